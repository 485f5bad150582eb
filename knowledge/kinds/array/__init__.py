"""Floating columns in waves, and their layout, after Kagemoto."""

from knowledge.language.kind import Kind

KIND = Kind(
    "find wave forces on floating columns, and lay them out",
    place=6,
    evident_from=("water_depth_m",),
)
