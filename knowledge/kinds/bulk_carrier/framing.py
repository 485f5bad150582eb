"""Steel, girders, floors and frames: what is decided before any plate is sized."""

from collections.abc import Mapping

from facts.errors import InputError
from facts.schemas.bulk_carrier import MEMBERS, WITHOUT_LONGITUDINALS
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers import grillage as double_bottom
from knowledge.kinds.bulk_carrier.layout import Framing, Outline, fault_in, lay_out
from knowledge.language.formula import Figure
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    REVISE,
    TEST,
    Member,
    Phase,
    Pinned,
    Then,
    Value,
    Violation,
    every,
    formula,
    rule,
)
from knowledge.language.sources import KR, OHTSUBO_KITAMURA, own_estimate
from knowledge.mechanics.section.steel import STEELS
from knowledge.mechanics.section.zones import zoned


@rule(
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("high-tensile steel pays once the hull girder governs the deck"),
)
def choose_steel(then: Then, length_m: float) -> None:
    """Build in mild steel below 150 m, in HT32 below 270 m, and in HT36 from there."""
    steel = "mild" if length_m < 150 else "HT32" if length_m < 270 else "HT36"
    then.assume("steel", steel, ask=True)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 301"))
def find_cargo_density(then: Then, deadweight_t: float, hold_volume_m3: float) -> None:
    """The design cargo is the deadweight, spread evenly over all holds."""
    then.derive("cargo_density_t_m3", formula("DWT / V", DWT=deadweight_t, V=hold_volume_m3))


def _widest_floor_spacing_m(density: float) -> Figure:
    return formula("min(max(5.6 - 2.8 * g, 2.5), 3.65)", g=density)


def _widest_girder_spacing_m(density: float) -> Figure:
    # The rule's line would reach zero for cargo of 3.6 t/m³; 1.5 m is our own floor.
    return formula("min(max(5.7 - 1.6 * g, 1.5), 4.6)", g=density)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 303"))
def propose_floors(then: Then, cargo_density_t_m3: float) -> None:
    """Floors stand as far apart as the cargo's density allows."""
    widest = _widest_floor_spacing_m(cargo_density_t_m3)
    then.propose("floor_spacing_m", formula("round_down(l, 0.05)", l=widest))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 3 Ch 10 304"))
def propose_webs(then: Then, floor_spacing_m: float) -> None:
    """The webs of the topside tank stand in line with the floors."""
    then.propose("web_spacing_m", floor_spacing_m)


@rule(
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("frames stand about as far apart as longitudinals"),
)
def propose_frames(then: Then, floor_spacing_m: float, spacing_mm: float) -> None:
    """Hold frames divide the floor spacing evenly, no further apart than the standard spacing."""
    spacing = formula("round(l / ceil(1000 * l / S), 3)", l=floor_spacing_m, S=spacing_mm)
    then.propose("frame_spacing_m", spacing)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 302"))
def propose_side_girders(then: Then, outline: Outline, cargo_density_t_m3: float) -> None:
    """There is a girder at the hopper's toe, and as few more as the cargo's density allows."""
    widest = _widest_girder_spacing_m(cargo_density_t_m3)
    count = formula("max(ceil(y / S), 1)", y=outline.hopper_toe_y_m, S=widest)
    then.propose("side_girder_count", count)


@rule(
    Value(name="kind", value="bulk_carrier"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OHTSUBO_KITAMURA.at("section 4"),
)
def name_members(then: Then) -> None:
    """The section consists of double bottom, hopper tank, side and topside tank."""
    for name in MEMBERS:
        then.declare(Member(name=name, stiffened=name not in WITHOUT_LONGITUDINALS))


@rule(
    every("*_zone_steel", MATCH.zones),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=f"{OHTSUBO_KITAMURA.at('section 4')}; the sheer strake after IACS UR S6",
)
def lay_out_section(
    then: Then,
    zones: Mapping[str, str],
    outline: Outline,
    length_m: float,
    steel: str,
    side_girder_count: int,
    floor_spacing_m: float,
    web_spacing_m: float,
    frame_spacing_m: float,
) -> None:
    """The plates follow the outline, and are divided at each girder. The sheer strake is
    0.8 + 0.005 L broad, but at most 1.8 m and half the topside tank's side."""
    strake_m = min(0.8 + 0.005 * length_m, 1.8, (outline.depth_m - outline.topside_foot_m) / 2)
    framing = Framing(side_girder_count, floor_spacing_m, web_spacing_m, frame_spacing_m, strake_m)
    if fault := fault_in(outline, framing, length_m):
        name, cause = fault
        raise InputError(f"{name} does not fit the rest of the section: {cause}", name=name)
    layout = lay_out(outline, framing, length_m, STEELS[steel])
    then.derive("layout", zoned(layout, outline.depth_m, zones))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 301 and Table 7.3.2"))
def model_double_bottom(
    then: Then,
    outline: Outline,
    length_m: float,
    draught_m: float,
    hold_length_m: float,
    side_girder_count: int,
    cargo_density_t_m3: float,
) -> None:
    """The double bottom is a grillage between hoppers and bulkheads, under cargo and sea."""
    o = outline
    grillage = double_bottom.DoubleBottom(
        breadth_m=o.breadth_m,
        draught_m=draught_m,
        height_m=o.double_bottom_height_m,
        hold_length_m=hold_length_m,
        girder_spacing_m=o.hopper_toe_y_m / side_girder_count,
        hopper_fixity=double_bottom.hopper_fixity(
            o.hopper_girth_m,
            hold_length_m,
            o.hopper_breadth_m,
            o.hopper_top_m,
            o.double_bottom_height_m,
        ),
        load_factor=double_bottom.load_factor(
            length_m, draught_m, o.cargo_height_m, cargo_density_t_m3
        ),
    )
    then.derive("double_bottom", grillage)


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 303"))
def floor_spacing(then: Then, floor_spacing_m: float, cargo_density_t_m3: float) -> None:
    """Denser cargo needs closer floors."""
    widest = _widest_floor_spacing_m(cargo_density_t_m3)
    then.check("floor_spacing_m", floor_spacing_m, at_most=widest)


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 506"))
def web_spacing(then: Then, web_spacing_m: float) -> None:
    """The webs of the topside tank are at most 5 m apart."""
    then.check("web_spacing_m", web_spacing_m, at_most=5)


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 302"))
def girder_spacing(
    then: Then, side_girder_count: int, outline: Outline, cargo_density_t_m3: float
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


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 101"))
def range_of_local_rules(then: Then, length_m: float) -> None:
    """Warn of a ship that is shorter or longer than the local formulas are framed for."""
    then.warn_outside("length_m", length_m, "KR's bulk carrier chapter", low=100, high=250)
