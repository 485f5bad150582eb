"""Kanai and Tahara's 28 patterns, by name, each a small field of displacements."""

from knowledge.mechanics.hull.patterns import frames, lengthwise, overall, profile
from knowledge.mechanics.hull.patterns.pattern import Field, Pattern

PATTERNS = {
    each.name: each
    for module in (overall, lengthwise, profile, frames)
    for each in vars(module).values()
    if isinstance(each, Pattern)
}

__all__ = ["PATTERNS", "Field", "Pattern"]
