"""Part 3, Chapter 8: frames and side longitudinals."""

from knowledge.codes.korean_register.pt3_ch01_general import (
    capped_length_m,
    side_term,
    stiff_enough,
    symbols,
)
from knowledge.codes.korean_register.pt3_ch04_shell import SIDE_SHELL
from knowledge.codes.scope import BULK_CARRIERS, CONTAINER_SHIPS
from knowledge.codes.strength_rule import member_rule
from knowledge.language.elementwise import greatest
from knowledge.language.formula import Figure
from knowledge.language.rule import formula, only_for
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.single_skin import SingleSkin

SYMBOLS = {
    "h": "head of the sea, m",
    "h0": "least head, m",
}


def side_longitudinal_cm3(
    plate: Plate, girder: HullGirder, draught_m: float, height_m: float, least_head_m: float
) -> Figure:
    """Pt 3 Ch 8 401."""
    length_m = girder.loads.length_m
    head_m = formula(
        "max(d + 0.038 * L - y, h0)",
        d=draught_m,
        L=capped_length_m(length_m),
        y=height_m,
        h0=least_head_m,
    )
    alpha = side_term(plate, girder, height_m)
    return greatest(
        formula("100 * K * S * h * l**2 / (24 - a * K)", **symbols(plate), h=head_m, a=alpha),
        formula("2.9 * K * sqrt(L) * S * l**2", **symbols(plate), L=length_m),
    )


@only_for(BULK_CARRIERS)
@member_rule(
    "lower_side",
    "upper_side",
    "sheer_strake",
    part=LONGITUDINALS,
    source=KR.at("Pt 3 Ch 8 401 and Pt 7 Ch 3 505"),
)
def side_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, outline: SingleSkin, draught_m: float
) -> Verdict:
    """Side longitudinals carry the sea's pressure, and in the topside tank the ballast's too."""
    least_head_m = 0 if plate.name == "lower_side" else outline.topside_breadth_m / 2
    required = (
        side_longitudinal_cm3(plate, hull_girder, draught_m, z, least_head_m)
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)


@only_for(CONTAINER_SHIPS)
@member_rule(*SIDE_SHELL, part=LONGITUDINALS, source=KR.at("Pt 3 Ch 8 401"))
def wing_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """Side longitudinals carry the sea's pressure."""
    heights = plate.longitudinal_heights_m
    required = (side_longitudinal_cm3(plate, hull_girder, draught_m, z, 0) for z in heights)
    return stiff_enough(plate, profile, *required)
