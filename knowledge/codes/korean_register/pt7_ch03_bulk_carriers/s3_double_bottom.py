"""Part 7, Chapter 3, Section 3: a bulk carrier's double bottom."""

from knowledge.codes.korean_register.pt3_ch01_general import (
    bottom_ratio,
    capped_length_m,
    stiff_enough,
    symbols,
)
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.grillage import (
    HopperedGrillage,
    hopper_fixity,
    load_factor,
)
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.s1_general import GIRDERS
from knowledge.codes.scope import BULK_CARRIERS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.elementwise import where
from knowledge.language.formula import Figure
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    REVISE,
    TEST,
    Phase,
    Pinned,
    Then,
    Violation,
    formula,
    rule,
)
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.single_skin import SingleSkin

APPLIES_TO = BULK_CARRIERS

SYMBOLS = {
    "C": "coefficient for the cargo and the panel's proportions",
    "S": "greatest spacing of girders, m",
    "propose_floors.l": "greatest spacing of floors, m",
    "close_up_transverses.l": "greatest spacing allowed, m",
    "add_side_girders.n": "side girders needed",
    "Zb": "modulus that the bottom's longitudinals need, cm³",
}


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 301"))
def find_cargo_density(then: Then, deadweight_t: float, hold_volume_m3: float) -> None:
    """The design cargo is the deadweight, spread evenly over all holds."""
    then.derive("cargo_density_t_m3", formula("DWT / V", DWT=deadweight_t, V=hold_volume_m3))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 301 and Table 7.3.2"))
def model_double_bottom(
    then: Then,
    outline: SingleSkin,
    length_m: float,
    draught_m: float,
    hold_length_m: float,
    side_girder_count: int,
    cargo_density_t_m3: float,
) -> None:
    """The double bottom is a grillage between hoppers and bulkheads, under cargo and sea."""
    o = outline
    grillage = HopperedGrillage(
        breadth_m=o.breadth_m,
        draught_m=draught_m,
        height_m=o.double_bottom_height_m,
        hold_length_m=hold_length_m,
        girder_spacing_m=o.hopper_toe_y_m / side_girder_count,
        hopper_fixity=hopper_fixity(
            o.hopper_girth_m,
            hold_length_m,
            o.hopper_breadth_m,
            o.hopper_top_m,
            o.double_bottom_height_m,
        ),
        load_factor=load_factor(length_m, draught_m, o.cargo_height_m, cargo_density_t_m3),
    )
    then.derive("double_bottom", grillage)


def _widest_girder_spacing_m(density: float) -> Figure:
    # The rule's line would reach zero for cargo of 3.6 t/m³; 1.5 m is our own floor.
    return formula("min(max(5.7 - 1.6 * g, 1.5), 4.6)", g=density)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 302"))
def propose_side_girders(then: Then, outline: SingleSkin, cargo_density_t_m3: float) -> None:
    """There is a girder at the hopper's toe, and as few more as the cargo's density allows."""
    widest = _widest_girder_spacing_m(cargo_density_t_m3)
    count = formula("max(ceil(y / S), 1)", y=outline.hopper_toe_y_m, S=widest)
    then.propose("side_girder_count", count)


@rule(stage=DIAGNOSE, source=KR.at("Pt 7 Ch 3 302"))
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


def _widest_floor_spacing_m(density: float) -> Figure:
    return formula("min(max(5.6 - 2.8 * g, 2.5), 3.65)", g=density)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 303"))
def propose_floors(then: Then, cargo_density_t_m3: float) -> None:
    """Floors stand as far apart as the cargo's density allows."""
    widest = _widest_floor_spacing_m(cargo_density_t_m3)
    then.propose("floor_spacing_m", formula("round_down(l, 0.05)", l=widest))


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 303"))
def floor_spacing(then: Then, floor_spacing_m: float, cargo_density_t_m3: float) -> None:
    """Denser cargo needs closer floors."""
    widest = _widest_floor_spacing_m(cargo_density_t_m3)
    then.check("floor_spacing_m", floor_spacing_m, at_most=widest)


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 302"))
def girder_spacing(
    then: Then, side_girder_count: int, outline: SingleSkin, cargo_density_t_m3: float
) -> None:
    """Denser cargo needs closer side girders."""
    widest = _widest_girder_spacing_m(cargo_density_t_m3)
    least = formula("y / S", y=outline.hopper_toe_y_m, S=widest)
    then.check("side_girder_count", side_girder_count, at_least=least)


@rule(
    Violation(rule=MATCH.check, subject=MATCH.name, required=MATCH.widest),
    TEST("check in ('floor_spacing', 'web_spacing')"),
    NOT(Pinned(name=MATCH.name)),
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 7 Ch 3 303 and 506"),
)
def close_up_transverses(then: Then, name: str, widest: float) -> None:
    """Bring floors or webs that are too far apart within their limit."""
    then.revise(name, formula("round_down(l, 0.05)", l=widest))


@rule(
    Violation(rule="girder_spacing", required=MATCH.least),
    NOT(Pinned(name="side_girder_count")),
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 7 Ch 3 302"),
)
def add_side_girders(then: Then, least: float) -> None:
    """Add side girders until they stand close enough."""
    then.revise("side_girder_count", formula("ceil(n)", n=least))


def plating_density(density: float, deadweight_t: float, hold_volume_m3: float) -> Figure:
    return formula("max(g0, 1.2 * DWT / V)", g0=density, DWT=deadweight_t, V=hold_volume_m3)


def inner_bottom_plating_mm(plate: Plate, head_m: float, density_t_m3: float) -> Figure:
    """Pt 7 Ch 3 304, second formula."""
    c = where(
        plate.span_m / plate.spacing_m >= 3.5,
        formula("4.25 * sqrt(g)", g=density_t_m3),
        formula("(0.46 * l / S + 2.64) * sqrt(g)", **symbols(plate), g=density_t_m3),
    )
    return formula("C * S * sqrt(h * K) + 1.5", **symbols(plate), C=c, h=head_m)


@member_rule("inner_bottom", part=PLATING, source=KR.at("Pt 7 Ch 3 304"))
def inner_bottom_plating(
    plate: Plate,
    outline: SingleSkin,
    cargo_density_t_m3: float,
    deadweight_t: float,
    hold_volume_m3: float,
) -> Verdict:
    """The inner bottom carries the cargo, with 2.5 mm more for the wear of grabs."""
    density = plating_density(cargo_density_t_m3, deadweight_t, hold_volume_m3)
    needed = inner_bottom_plating_mm(plate, outline.cargo_height_m, density)
    return thick_enough(plate, formula("t + 2.5", t=needed))


@member_rule(
    "inner_bottom", "bottom", part=PLATING, source=KR.at("Pt 7 Ch 3 304 and Pt 3 Ch 7 505")
)
def double_bottom_bending(
    plate: Plate, hull_girder: HullGirder, double_bottom: HopperedGrillage
) -> Verdict:
    """Bottom and inner bottom are thick enough to be the flanges of the double bottom."""
    needed = double_bottom.flange_mm(plate, hull_girder)
    return thick_enough(plate, needed if plate.name == "bottom" else formula("t + 2.5", t=needed))


@member_rule(*GIRDERS, part=PLATING, source=KR.at("Pt 7 Ch 3 302"))
def girder_plating(plate: Plate, double_bottom: HopperedGrillage) -> Verdict:
    """A girder carries the double bottom's shear, and its panels are not too slender."""
    return thick_enough(plate, double_bottom.girder_mm(plate))


def bottom_longitudinal_cm3(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """Pt 7 Table 7.3.5, without struts."""
    return formula(
        "100 * K * S * l**2 * (d + 0.026 * L) / (24 - 15 * fB * K)",
        **symbols(plate),
        d=draught_m,
        L=capped_length_m(girder.loads.length_m),
        fB=bottom_ratio(girder),
    )


def inner_bottom_longitudinal_cm3(
    plate: Plate, girder: HullGirder, head_m: float, density_t_m3: float
) -> Figure:
    """Pt 7 Table 7.3.5, without struts."""
    return formula(
        "max(100 * g, 90) * K * S * h * l**2 / (24 - 11.4 * fB * K)",
        **symbols(plate),
        g=density_t_m3,
        h=head_m,
        fB=bottom_ratio(girder),
    )


@member_rule("bottom", part=LONGITUDINALS, source=KR.at("Pt 7 Ch 3 305"))
def bottom_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """Bottom longitudinals carry the sea's pressure between floors."""
    return stiff_enough(plate, profile, bottom_longitudinal_cm3(plate, hull_girder, draught_m))


@member_rule("inner_bottom", part=LONGITUDINALS, follows="bottom", source=KR.at("Pt 7 Ch 3 305"))
def inner_bottom_longitudinals(
    plate: Plate,
    profile: Profile,
    arrangement: Section,
    hull_girder: HullGirder,
    outline: SingleSkin,
    draught_m: float,
    cargo_density_t_m3: float,
) -> Verdict:
    """Inner bottom longitudinals carry the cargo, and have at least three quarters of the modulus
    that the bottom's need."""
    head_m = outline.cargo_height_m
    for_cargo = inner_bottom_longitudinal_cm3(plate, hull_girder, head_m, cargo_density_t_m3)
    widest_bay = max(arrangement.members["bottom"], key=lambda bay: bay.spacing_m)
    bottom = bottom_longitudinal_cm3(widest_bay, hull_girder, draught_m)
    return stiff_enough(plate, profile, for_cargo, formula("0.75 * Zb", Zb=bottom))
