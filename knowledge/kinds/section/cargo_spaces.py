"""A given section's spaces for cargo, and the type of ship that each belongs to."""

from facts.schemas.cargo import BULK_CARRIER, CONTAINER_SHIP, GENERAL_CARGO_SHIP, TANKER
from facts.schemas.spaces import BULK, CONTAINERS, DRY, DRY_CARGOES, OIL
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import Space

_TYPES = {OIL: TANKER, BULK: BULK_CARRIER, CONTAINERS: CONTAINER_SHIP, DRY: GENERAL_CARGO_SHIP}
# KR Pt 3 Ch 7 101.7.
_HEAVIEST_GENERAL_CARGO_T_M3 = 0.9


def type_for(space: Space | None) -> str:
    if not space:
        return GENERAL_CARGO_SHIP
    is_heavy = space.contents == DRY and (space.density_t_m3 or 0) > _HEAVIEST_GENERAL_CARGO_T_M3
    return BULK_CARRIER if is_heavy else _TYPES[space.contents]


def largest_for_cargo(layout: Section) -> Space | None:
    holds = (space for space in layout.spaces if space.contents in _TYPES)
    return max(holds, key=lambda space: space.area_m2, default=None)


def dry_cargo_area_m2(layout: Section) -> float:
    """With the mirror images of the holds that lie to one side."""
    return sum(
        space.area_m2 * (1 + (layout.symmetric and space.reach_m[0] > -1e-6))
        for space in layout.spaces
        if space.contents in DRY_CARGOES
    )
