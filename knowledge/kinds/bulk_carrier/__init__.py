"""A bulk carrier from her deadweight and speed, after Ohtsubo and Kitamura."""

from knowledge.language.kind import Kind

KIND = Kind(
    "design a midship section from deadweight and speed", place=1, evident_from=("deadweight_t",)
)
