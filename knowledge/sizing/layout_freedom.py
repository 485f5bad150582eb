"""What a kind of ship lets an optimiser do to her layout, beside double bottom and steels."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from knowledge.mechanics.section.model import Section
from knowledge.sizing.resizing import Changes

# For a layout value, the series of others to try in turn, until one is a loss.
Levers = Mapping[str, Sequence[Sequence[object]]]


@dataclass(frozen=True, eq=False)
class LayoutFreedom:
    """No layout is taken that lessens one of the values that are `kept_up`.

    `following` gives the layout values that must follow a section's scantlings, as a load may.
    """

    levers: Levers = field(default_factory=dict)
    kept_up: tuple[str, ...] = ()
    following: Callable[[Section], Changes] = lambda section: {}

    def __str__(self) -> str:
        tried = (f"{name} may change" for name in self.levers)
        return ", ".join([*tried, *(f"{name} is kept" for name in self.kept_up)])
