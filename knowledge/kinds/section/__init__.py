"""A section that the user gives: analysed, checked or repaired."""

from knowledge.language.kind import Kind

KIND = Kind(
    "analyse, check or repair a section of your own",
    place=3,
    evident_from=(
        "section.plates",
        "section.file",
    ),
)
