"""Local strength of the longitudinals."""

from knowledge.codes.korean_register import formulas as kr
from knowledge.codes.strength_rule import LONGITUDINALS, member_rule, stiff_enough
from knowledge.kinds.bulk_carrier.layout import Outline
from knowledge.language.formula import formula
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile


@member_rule("bottom", part=LONGITUDINALS, source=KR.at("Pt 7 Ch 3 305"))
def bottom_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """Bottom longitudinals carry the sea's pressure between floors."""
    return stiff_enough(plate, profile, kr.bottom_longitudinal_cm3(plate, hull_girder, draught_m))


@member_rule("inner_bottom", part=LONGITUDINALS, source=KR.at("Pt 7 Ch 3 305"))
def inner_bottom_longitudinals(
    plate: Plate,
    profile: Profile,
    arrangement: Section,
    hull_girder: HullGirder,
    outline: Outline,
    draught_m: float,
    cargo_density_t_m3: float,
) -> Verdict:
    """Inner bottom longitudinals carry the cargo, and have three quarters of the bottom's need."""
    head_m = outline.cargo_height_m
    for_cargo = kr.inner_bottom_longitudinal_cm3(plate, hull_girder, head_m, cargo_density_t_m3)
    widest_bay = max(arrangement.members["bottom"], key=lambda bay: bay.spacing_m)
    bottom = kr.bottom_longitudinal_cm3(widest_bay, hull_girder, draught_m)
    return stiff_enough(plate, profile, for_cargo, formula("0.75 * Zb", Zb=bottom))


@member_rule("hopper", part=LONGITUDINALS, source=KR.at("Pt 7 Ch 3 403"))
def hopper_longitudinals(
    plate: Plate,
    profile: Profile,
    hull_girder: HullGirder,
    outline: Outline,
    cargo_density_t_m3: float,
) -> Verdict:
    """Hopper longitudinals carry the cargo above them."""
    required = (
        kr.hopper_longitudinal_cm3(plate, hull_girder, z, outline.crown_m, cargo_density_t_m3)
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)


@member_rule(
    "lower_side",
    "upper_side",
    "sheer_strake",
    part=LONGITUDINALS,
    source=KR.at("Pt 3 Ch 8 401 and Pt 7 Ch 3 505"),
)
def side_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, outline: Outline, draught_m: float
) -> Verdict:
    """Side longitudinals carry the sea's pressure, and in the topside tank the ballast's too."""
    least_head_m = 0 if plate.name == "lower_side" else outline.topside_breadth_m / 2
    required = (
        kr.side_longitudinal_cm3(plate, hull_girder, draught_m, z, least_head_m)
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)


@member_rule("topside_slope", part=LONGITUDINALS, source=KR.at("Pt 7 Ch 3 503"))
def topside_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, outline: Outline
) -> Verdict:
    """The longitudinals on the topside tank's slope carry the ballast above them."""
    required = (
        kr.topside_longitudinal_cm3(plate, hull_girder, z, outline.topside_head_m(z))
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)


@member_rule("deck", part=LONGITUDINALS, source=KR.at("Pt 3 Ch 10 303 and Pt 7 Ch 3 504"))
def deck_longitudinals(
    plate: Plate, profile: Profile, outline: Outline, length_m: float, freeboard_m: float
) -> Verdict:
    """Deck longitudinals carry green seas from above, or the ballast from below."""
    ballast_kpa = formula("9.81 * b / 2", b=outline.topside_breadth_m)
    load_kpa = max(kr.deck_load_kpa(length_m, freeboard_m), ballast_kpa)
    return stiff_enough(plate, profile, kr.deck_longitudinal_cm3(plate, load_kpa))
