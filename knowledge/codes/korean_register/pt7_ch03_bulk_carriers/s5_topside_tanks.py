"""Part 7, Chapter 3, Section 5: topside tanks."""

from knowledge.codes.imo.load_lines import AIR_PIPE_HEIGHT_M
from knowledge.codes.korean_register.pt3_ch01_general import (
    beam_symbols,
    panel_symbols,
    stiff_enough,
    stress_term,
)
from knowledge.codes.plates import Plates
from knowledge.codes.scope import BULK_CARRIERS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.formula import Figure
from knowledge.language.rule import DIAGNOSE, Phase, Then, formula, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.survey import Survey

APPLIES_TO = BULK_CARRIERS

_SLOPES = Plates(
    "the slope under a topside tank",
    lambda p: p.surroundings.role == Role.TOPSIDE and p.surroundings.tanks and p.slope_deg < 80,
)

SYMBOLS = {
    "h": "head of ballast, m",
    "zpipe": "height of the air pipe's top, m",
}


def topside_head_m(plate: Plate, spaces: Survey, height_m: float) -> Figure:
    """To the top of the air pipe, and at least half the tank's breadth (502)."""
    pipe_m = plate.surroundings.tanks[0].pipe_top_m(
        spaces.crown_m, spaces.depth_m, AIR_PIPE_HEIGHT_M
    )
    breadth_m = plate.surroundings.topside_breadth_m
    return formula("max(zpipe - z, b / 2)", zpipe=pipe_m, z=height_m, b=breadth_m)


def topside_plating_mm(plate: Plate, head_m: float) -> Figure:
    """Pt 7 Ch 3 502."""
    return formula("4.6 * S * sqrt(K * h) + 1.5", **panel_symbols(plate), h=head_m)


@member_rule(of=_SLOPES, part=PLATING, source=KR.at("Pt 7 Ch 3 502.1"))
def topside_plating(plate: Plate, spaces: Survey) -> Verdict:
    """The slope of the topside tank carries the ballast above it."""
    head_m = topside_head_m(plate, spaces, plate.heights_m[0])
    return thick_enough(plate, topside_plating_mm(plate, head_m))


def topside_longitudinal_cm3(
    plate: Plate, girder: HullGirder, height_m: float, head_m: float
) -> Figure:
    """Pt 7 Ch 3 503."""
    alpha = stress_term(girder, height_m, plate.longitudinal_steel.material_factor)
    return formula(
        "100 * K * S * h * l**2 / (24 - a * K)", **beam_symbols(plate), h=head_m, a=alpha
    )


@member_rule(of=_SLOPES, part=LONGITUDINALS, source=KR.at("Pt 7 Ch 3 503.1"))
def topside_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, spaces: Survey
) -> Verdict:
    """The longitudinals on the topside tank's slope carry the ballast above them."""
    required = (
        topside_longitudinal_cm3(plate, hull_girder, z, topside_head_m(plate, spaces, z))
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 3 506.1"))
def web_spacing(then: Then, web_spacing_m: float) -> None:
    """The webs of the topside tank are at most 5 m apart."""
    then.check("web_spacing_m", web_spacing_m, at_most=5)
