"""A given section's spaces for cargo, and the type of ship that each belongs to."""

from collections.abc import Mapping

from facts.schemas.cargo import (
    BULK_CARRIER,
    CONTAINER_SHIP,
    GENERAL_CARGO_SHIP,
    NO_NOTATION,
    TANKER,
)
from facts.schemas.spaces import BULK, CONTAINERS, DRY, DRY_CARGOES, OIL
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import Role, Space

_TYPES = {OIL: TANKER, BULK: BULK_CARRIER, CONTAINERS: CONTAINER_SHIP, DRY: GENERAL_CARGO_SHIP}
# KR Pt 3 Ch 7 101.7.
_HEAVIEST_GENERAL_CARGO_T_M3 = 0.9


def type_for(space: Space | None, layout: Section, said: Mapping[str, object]) -> str:
    """`said` holds what the case gives of a bulk cargo."""
    if not space:
        return GENERAL_CARGO_SHIP
    if space.contents != DRY:
        return _TYPES[space.contents]
    factor = said.get("stowage_factor_m3_t")
    density_t_m3 = space.density_t_m3 or (1 / factor if isinstance(factor, float) else 0)
    is_in_bulk = "cargo" in said or said.get("notation", NO_NOTATION) != NO_NOTATION
    sides = (p for p in layout.plates_round[space] if p.surroundings.role is Role.HOLD_SIDE)
    has_hoppers = any(p.slope_deg < 80 and p.heights_m[0] < space.heights_m[0] + 0.1 for p in sides)
    is_heavy = density_t_m3 > _HEAVIEST_GENERAL_CARGO_T_M3
    return BULK_CARRIER if is_heavy or is_in_bulk or has_hoppers else GENERAL_CARGO_SHIP


def suits(hold: Space, ship_type: str) -> bool:
    """Whether the clauses for a type of ship load a hold with its cargo."""
    return ship_type == _TYPES[hold.contents] or (hold.contents, ship_type) == (DRY, BULK_CARRIER)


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
