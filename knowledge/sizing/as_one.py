"""Members of a given section that are sized as one: those that share a bay, and mirror images."""

from collections.abc import Mapping, Sequence
from typing import Any

from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING, SPACING
from knowledge.mechanics.section.model import Plate, Section

_HEAVINESS = {
    PLATING: lambda thickness_mm: thickness_mm,
    LONGITUDINALS: lambda name: profile_named(name).area_cm2,
    SPACING: lambda spacing_mm: -spacing_mm,
}


def is_drawn(section: Section) -> bool:
    """Whether it is a given section that may be sized anew, and no designed one."""
    return section.plates[0].as_drawn is not None


def sized_with(plates: Sequence[Plate], quantity: str) -> tuple[str, ...]:
    """The members that have this scantling in common with that of the plates, itself among them."""
    if not (drawn := plates[0].as_drawn):
        return (plates[0].name,)
    return drawn.shared.members if quantity == SPACING else drawn.mirror_pair


def as_one(section: Section, changes: Mapping[str, Any]) -> Mapping[str, Any]:
    """The changes, for all the members that they hold for. Of two that differ, the heavier."""
    if not is_drawn(section):
        return changes
    common = dict(changes)
    for name, size in changes.items():
        member, _, quantity = name.rpartition(".")
        if size and quantity in _HEAVINESS and member in section.members:
            for other in sized_with(section.members[member], quantity):
                if (sized := common.setdefault(key := f"{other}.{quantity}", size)) != size:
                    common[key] = max(sized, size, key=_HEAVINESS[quantity])
    return common
