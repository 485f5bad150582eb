"""What a given section's spaces say of her ship: her type, her holds and her double bottom."""

from collections.abc import Mapping

from facts.schemas.cargo import BULK_CARRIER
from facts.schemas.spaces import BULK, DRY, DrawnSpace
from knowledge.kinds.section.cargo_spaces import dry_cargo_area_m2, largest_for_cargo, type_for
from knowledge.kinds.section.geometry import is_hull
from knowledge.language.rule import (
    DERIVE,
    MATCH,
    TEST,
    Phase,
    Then,
    Value,
    every,
    formula,
    known,
    rule,
)
from knowledge.language.sources import KR, OWN_METHOD, own_estimate
from knowledge.language.then import STATED
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.survey import Survey, has_double_bottom, plates_in

USUAL_SHIPS = own_estimate("the usual arrangement of cargo ships")

SYMBOLS = {
    "A": "area of the holds across the ship, m²",
    "rho": "density of the cargo, t/m³",
    "l": "length of one hold or tank, m",
    "W": "displacement, t",
}


@rule(
    known("length_m"),
    every("draught_m", MATCH.draughts),
    every("*", MATCH.said, origins=STATED),
    TEST(is_hull),
    TEST("draughts or drawn_spaces", "she has a draught or some spaces"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 3 Ch 7 101.7"),
)
def class_by_spaces(then: Then, layout: Section, said: Mapping[str, object]) -> None:
    """Her largest space for cargo decides her type. A dry hold comes under the clauses for bulk
    carriers if it has hoppers, a bulk cargo, a notation or cargo of over 0.9 t/m³. A ship with no
    cargo named comes under the general ones."""
    largest = largest_for_cargo(layout)
    note = f'From the {largest.contents} in "{largest.name}".' if largest else "No cargo is named."
    then.derive("ship_type", type_for(largest, layout, said), note)


@rule(
    known("ship_type"),
    every("hold_length_m", MATCH.given, origins=STATED),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=USUAL_SHIPS,
)
def assume_hold_count(then: Then, length_m: float, given: Mapping[str, float]) -> None:
    """Holds of a given length fill about three quarters of the ship's. Otherwise there is a hold or
    a tank for every 30 m: three at least, nine at most."""
    count = formula("min(max(round(L / 30), 3), 9)", L=length_m)
    if given:
        count = formula("max(round(0.78 * L / l), 1)", L=length_m, l=given["hold_length_m"])
    then.assume("hold_count", count)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=USUAL_SHIPS)
def assume_hold_length(
    then: Then, length_m: float, hold_count: int, drawn_spaces: tuple[DrawnSpace, ...]
) -> None:
    """The holds or tanks share four fifths of the length."""
    length = formula("round(0.8 * L / n, 1)", L=length_m, n=hold_count)
    then.assume("hold_length_m", length, ask=bool(drawn_spaces))


@rule(
    Value(name="ship_type", value=BULK_CARRIER),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=USUAL_SHIPS,
)
def assume_cargo_capacity(
    then: Then,
    layout: Section,
    displacement_t: float,
    block_coefficient: float,
    hold_count: int,
    hold_length_m: float,
) -> None:
    """The deadweight is 85% of the displacement. The end holds taper half as much as the hull."""
    then.assume("deadweight_t", formula("round(0.85 * W)", W=displacement_t), ask=True)
    area_m2 = dry_cargo_area_m2(layout)
    volume = formula(
        "round(A * n * l * (1 + Cb) / 2)",
        A=area_m2,
        n=hold_count,
        l=hold_length_m,
        Cb=block_coefficient,
    )
    then.assume("hold_volume_m3", volume)


@rule(stage=DERIVE, source=OWN_METHOD)
def stow_by_density(then: Then, drawn_spaces: tuple[DrawnSpace, ...]) -> None:
    """The density of a dry cargo, where a space gives it, sets the stowage factor."""
    densities = [
        s.density_t_m3 for s in drawn_spaces if s.contents in (BULK, DRY) and s.density_t_m3
    ]
    if densities:
        then.derive("stowage_factor_m3_t", formula("1 / rho", rho=max(densities)))


@rule(TEST(has_double_bottom), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def measure_double_bottom(then: Then, spaces: Survey, ship_type: str) -> None:
    """The double bottom is as drawn. The girder at its edge counts as a side girder under a bulk
    carrier's hopper, and not under an inner side."""
    bottom = spaces.under_hold
    then.derive("double_bottom_height_m", bottom.height_m)
    then.derive("floor_spacing_m", bottom.floor_spacing_m)
    then.derive("side_girder_count", bottom.bay_count - (ship_type != BULK_CARRIER))


@rule(
    Value(name="ship_type", value=BULK_CARRIER),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def measure_topside_webs(then: Then, layout: Section) -> None:
    """The webs of a topside tank are as far apart as its plates' frames."""
    if walls := plates_in(layout, Role.TOPSIDE):
        then.derive("web_spacing_m", max(plate.span_m for plate in walls))
