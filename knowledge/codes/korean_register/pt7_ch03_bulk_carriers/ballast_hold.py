"""A hold that is flooded as ballast, and so is a deep tank (Part 7, Chapter 3, 201.5)."""

from facts.schemas.spaces import BALLAST
from knowledge.codes.korean_register.pt3_ch01_general import capped_length_m, stiff_enough
from knowledge.codes.korean_register.pt3_ch15_deep_tanks.boundaries import (
    wall_longitudinal_cm3,
    wall_plating_mm,
)
from knowledge.codes.korean_register.pt3_ch15_deep_tanks.heads import Filling
from knowledge.codes.korean_register.wear import wear_mm
from knowledge.codes.plates import Plates
from knowledge.codes.scope import BULK_CARRIERS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.rule import DERIVE, TEST, Phase, Then, Value, formula, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.physics import SEA_WATER_T_M3
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import Tank
from knowledge.mechanics.section.survey import Survey, has_double_bottom

APPLIES_TO = BULK_CARRIERS

_FLOODED = Value(name="ballast_hold", value=True)
_BOUNDARIES = Plates(
    "the boundaries of the hold",
    lambda p: p.surroundings.hold and p.surroundings.is_tight and not p.is_curved,
)
# It overflows at the top of its hatch, whose height is our own estimate.
_HATCH_HEIGHT_M = 1.5
_SOURCE = KR.at("Pt 7 Ch 3 201.5 and 1501.3, and Pt 3 Ch 15 105, 202 and 203")

SYMBOLS = {
    "wear": "allowance for the wear of cargo, mm",
    "dry": "saving where no sea water wets the other face, mm",
    "rho": "density of sea water, t/m³",
    "h": "from the inner bottom up to the deck, m",
    "db": "ballast draught, m",
    "d": "scantling draught, m",
}


def _as_tank(filling: Filling) -> Tank:
    return Tank(BALLAST, filling.crown_m, 2 / 3 * filling.breadth_m, air_pipe_m=_HATCH_HEIGHT_M)


@rule(
    _FLOODED,
    TEST(has_double_bottom),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=KR.at("Guidance to Pt 7 Ch 3 1501.2"),
)
def load_ballast_hold(
    then: Then, spaces: Survey, length_m: float, draught_m: float, ballast_draught_m: float
) -> None:
    """The double bottom carries the flooded hold at the ballast draught, in a wave's trough."""
    factor = formula(
        "(rho * h - db + 0.026 * L) / d",
        rho=SEA_WATER_T_M3,
        h=spaces.hold_depth_m,
        db=ballast_draught_m,
        L=capped_length_m(length_m),
        d=draught_m,
    )
    then.derive("ballast_hold_factor", factor)


@member_rule(of=_BOUNDARIES, when=[_FLOODED], part=PLATING, source=_SOURCE)
def ballast_hold_plating(plate: Plate, hull_girder: HullGirder, filling: Filling) -> Verdict:
    """The boundaries of a ballast hold carry its water, with the tanks around it empty."""
    dry_face_mm = 0 if plate.surroundings.salt_sides else 0.5
    allowance_mm = formula("wear - dry", wear=wear_mm(plate, filling.has_grabs), dry=dry_face_mm)
    needed = wall_plating_mm(plate, hull_girder, _as_tank(filling), filling, allowance_mm)
    return thick_enough(plate, needed)


@member_rule(of=_BOUNDARIES, when=[_FLOODED], part=LONGITUDINALS, source=_SOURCE)
def ballast_hold_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, filling: Filling
) -> Verdict:
    """The longitudinals of a ballast hold's boundaries carry its water."""
    required = (
        wall_longitudinal_cm3(plate, hull_girder, _as_tank(filling), filling, z)
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)
