"""Extreme von Mises stress in waves, after Matsui."""

from knowledge.language.kind import Kind

KIND = Kind("predict extreme von Mises stress from RAOs", place=4, evident_from=("raos",))
