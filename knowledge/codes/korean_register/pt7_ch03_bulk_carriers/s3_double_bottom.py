"""Part 7, Chapter 3, Section 3: a bulk carrier's double bottom."""

from collections.abc import Mapping

from facts.schemas.cargo import NO_NOTATION
from knowledge.codes.korean_register.pt3_ch01_general import capped_length_m, panel_symbols
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.grillage import (
    HopperedGrillage,
    hopper_fixity,
    load_factor,
)
from knowledge.codes.korean_register.wear import wear_mm
from knowledge.codes.plates import FLANGES, GIRDERS, TANK_TOP
from knowledge.codes.scope import BULK_CARRIERS, DESIGNED_BULK_CARRIERS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.elementwise import where
from knowledge.language.formula import Figure
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    TEST,
    Phase,
    Then,
    Value,
    every,
    formula,
    only_for,
    rule,
)
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.single_skin import SingleSkin
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.survey import Survey, has_double_bottom

APPLIES_TO = BULK_CARRIERS

SYMBOLS = {
    "C": "coefficient for the cargo and the panel's proportions",
    "h": "from the inner bottom up to the deck, m",
    "e": "allowance for wear: 2.5 mm under grabs, and else 2 mm under the hatch",
    "limit_framing.l": "greatest spacing under a loaded hold, m",
}


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 302.1 and 303.1"))
def limit_framing(then: Then, hold_load_t_m3: float, notation: str) -> None:
    """Denser cargo needs closer floors and girders. Under a hold that is left empty they stand at
    most 2.5 m and 3.5 m apart."""
    floors = formula("min(max(5.6 - 2.8 * g, 2.5), 3.65)", g=hold_load_t_m3)
    # The rule's line would reach zero for cargo of 3.6 t/m³; 1.5 m is our own floor.
    girders = formula("min(max(5.7 - 1.6 * g, 1.5), 4.6)", g=hold_load_t_m3)
    if notation == "BC-A":
        floors, girders = formula("min(l, 2.5)", l=floors), formula("min(l, 3.5)", l=girders)
    then.derive("floor_spacing_limit_m", floors)
    then.derive("girder_spacing_limit_m", girders)


@only_for(DESIGNED_BULK_CARRIERS)
@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 302.1"))
def propose_side_girders(then: Then, outline: SingleSkin, girder_spacing_limit_m: float) -> None:
    """There is a girder at the hopper's toe, and as few more as the cargo's density allows."""
    count = formula("max(ceil(y / S), 1)", y=outline.hopper_toe_y_m, S=girder_spacing_limit_m)
    then.propose("side_girder_count", count)


@only_for(DESIGNED_BULK_CARRIERS)
@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 303.1"))
def propose_floors(then: Then, floor_spacing_limit_m: float) -> None:
    """Floors stand as far apart as the cargo's density allows."""
    then.propose("floor_spacing_m", formula("round_down(l, 0.05)", l=floor_spacing_limit_m))


@rule(stage=DIAGNOSE, source=KR.at("Pt 7 Ch 3 302.2"))
def centre_girder_depth(
    then: Then,
    hold_length_m: float,
    breadth_m: float,
    depth_m: float,
    double_bottom_height_m: float,
) -> None:
    """The centre girder is deep enough for the size of a hold."""
    least = formula("0.015 * sqrt(l * B * D)", l=hold_length_m, B=breadth_m, D=depth_m)
    then.check("double_bottom_height_m", double_bottom_height_m, at_least=least)


@rule(
    TEST(f"notation != '{NO_NOTATION}'"),
    TEST(has_double_bottom),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 7 Ch 3 302 and Table 7.3.2"),
)
def load_heavy_hold(
    then: Then, spaces: Survey, length_m: float, draught_m: float, hold_load_t_m3: float
) -> None:
    """Under the most heavily loaded hold, the double bottom carries the cargo less the sea."""
    factor = load_factor(length_m, draught_m, spaces.hold_depth_m, hold_load_t_m3)
    then.derive("loaded_hold_factor", factor)


@rule(
    Value(name="notation", value="BC-A"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 7 Ch 3 302 and Table 7.3.2"),
)
def load_empty_hold(then: Then, length_m: float, draught_m: float) -> None:
    """Under a hold that is left empty, the double bottom carries the sea at a wave's crest."""
    factor = formula("0.026 * L / d + 1", L=capped_length_m(length_m), d=draught_m)
    then.derive("empty_hold_factor", factor)


@rule(
    TEST("notation in ('BC-B', 'BC-C')"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 7 Ch 3 201.5 and Guidance to Pt 7 Ch 3 1501.2"),
)
def load_hold_between_ports(then: Then, length_m: float, draught_m: float) -> None:
    """Between two ports, any hold may be empty at 83% of the draught."""
    factor = formula("0.026 * L / d + 0.83", L=capped_length_m(length_m), d=draught_m)
    then.derive("empty_hold_factor", factor)


@rule(
    TEST(has_double_bottom),
    every("*_hold_factor", MATCH.lone),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 7 Ch 3 301.4 and Table 7.3.2"),
)
def model_double_bottom(
    then: Then,
    lone: Mapping[str, float],
    spaces: Survey,
    length_m: float,
    breadth_m: float,
    draught_m: float,
    hold_length_m: float,
    cargo_density_t_m3: float,
) -> None:
    """The double bottom is a grillage between hoppers and bulkheads, under cargo and sea. The one
    section stands for every hold, and so is sized for the worst."""
    bottom = spaces.under_hold
    grillage = HopperedGrillage(
        breadth_m=breadth_m,
        draught_m=draught_m,
        height_m=bottom.height_m,
        hold_length_m=hold_length_m,
        girder_spacing_m=bottom.widest_bay_m,
        hopper_fixity=hopper_fixity(bottom, hold_length_m),
        load_factor=load_factor(length_m, draught_m, spaces.hold_depth_m, cargo_density_t_m3),
        lone_factor=max(lone.values(), default=0.0),
        ballast_factor=lone.get("ballast_hold_factor", 0.0),
    )
    then.derive("double_bottom", grillage)


def plating_density(density: float, deadweight_t: float, hold_volume_m3: float) -> Figure:
    return formula("max(g0, 1.2 * DWT / V)", g0=density, DWT=deadweight_t, V=hold_volume_m3)


def inner_bottom_plating_mm(plate: Plate, head_m: float, density_t_m3: float) -> Figure:
    """Pt 7 Ch 3 304, second formula."""
    sizes = panel_symbols(plate)
    c = where(
        sizes["l"] / sizes["S"] >= 3.5,
        formula("4.25 * sqrt(g)", g=density_t_m3),
        formula("(0.46 * l / S + 2.64) * sqrt(g)", **sizes, g=density_t_m3),
    )
    return formula("C * S * sqrt(h * K) + 1.5", **sizes, C=c, h=head_m)


@member_rule(of=TANK_TOP, part=PLATING, source=KR.at("Pt 7 Ch 3 304"))
def inner_bottom_plating(
    plate: Plate,
    spaces: Survey,
    tank_top_load_t_m3: float,
    deadweight_t: float,
    hold_volume_m3: float,
    grabs: bool,
) -> Verdict:
    """The inner bottom carries the cargo, with 2.5 mm more for the wear of grabs."""
    density = plating_density(tank_top_load_t_m3, deadweight_t, hold_volume_m3)
    needed = inner_bottom_plating_mm(plate, spaces.hold_depth_m, density)
    return thick_enough(plate, formula("t + e", t=needed, e=wear_mm(plate, grabs)))


@member_rule(of=FLANGES, part=PLATING, source=KR.at("Pt 7 Ch 3 304 and 804"))
def double_bottom_bending(
    plate: Plate, hull_girder: HullGirder, double_bottom: HopperedGrillage, grabs: bool
) -> Verdict:
    """Bottom and inner bottom are thick enough to be the flanges of the double bottom. An inner
    bottom under grabs has 2.5 mm more."""
    needed = double_bottom.flange_mm(plate, hull_girder)
    is_worn = grabs and plate.surroundings.role == Role.INNER_BOTTOM
    return thick_enough(plate, formula("t + 2.5", t=needed) if is_worn else needed)


@member_rule(of=GIRDERS, part=PLATING, source=KR.at("Pt 7 Ch 3 302"))
def girder_plating(plate: Plate, double_bottom: HopperedGrillage) -> Verdict:
    """A girder carries the double bottom's shear, and its panels are not too slender."""
    return thick_enough(plate, double_bottom.girder_mm(plate))
