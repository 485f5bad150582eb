"""A container ship's midship section, after Zhang and Wang."""

from knowledge.language.kind import Kind

KIND = Kind(
    "design a midship section from dimensions and stowage",
    place=2,
    evident_from=("container_rows",),
)
