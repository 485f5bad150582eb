"""What is given of a section's ship, held against the section and against our estimates."""

from facts.numbers import show
from facts.schemas.section import TOLERANCE
from knowledge.language.plausibility import Band, beside_estimate, question, question_range
from knowledge.language.rule import (
    DIAGNOSE,
    MATCH,
    TEST,
    Phase,
    Pinned,
    Then,
    formula,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import OWN_METHOD, UR_S11, own_estimate
from knowledge.mechanics.physics import SEA_WATER_T_M3
from knowledge.mechanics.section.model import Section

_CLOSEST_FRAMES_M = 0.3
_WIDEST_JOINT_MM = 50
_LEAST_DEDUCTION_MM = 0.5
_DRAUGHT_OVER_DEPTH = Band(0.2, 0.9)
_DRAUGHTS = own_estimate("from a high-sided car carrier to a laden barge")

SYMBOLS = {
    "rho": "density of sea water, t/m³",
}


@rule(*beside_estimate(["displacement_t"]), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def doubtful_displacement(then: Then, name: str, given: float, estimate: float, unit: str) -> None:
    """Question a given displacement that the dimensions and the block coefficient do not give."""
    question(then, name, given, estimate, unit, Band(0.9, 1.1))


@rule(Pinned(name="displacement_t"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def displacement_fits_hull(
    then: Then, displacement_t: float, length_m: float, breadth_m: float, depth_m: float
) -> None:
    """A given displacement is at most that of the box around the hull, sunk to the deck."""
    box = formula("rho * L * B * D", rho=SEA_WATER_T_M3, L=length_m, B=breadth_m, D=depth_m)
    then.check("displacement_t", displacement_t, at_most=box)


@rule(known("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=_DRAUGHTS)
def doubtful_draught(then: Then, draught_m: float, depth_m: float) -> None:
    """Question a draught under a fifth or over nine tenths of the depth."""
    share = draught_m / depth_m
    question_range(then, "draught_m over depth_m", share, "", _DRAUGHT_OVER_DEPTH, "ships")


@rule(unknown("draught_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=_DRAUGHTS)
def doubtful_immersion(
    then: Then,
    displacement_t: float,
    length_m: float,
    breadth_m: float,
    depth_m: float,
    block_coefficient: float,
) -> None:
    """With no draught given, question a displacement that needs one under a fifth or over nine
    tenths of the depth."""
    draught_m = displacement_t / (SEA_WATER_T_M3 * length_m * breadth_m * block_coefficient)
    if not _DRAUGHT_OVER_DEPTH.holds(draught_m / depth_m):
        then.warn(
            f"displacement_t = {show(displacement_t, 't')} needs a draught of "
            f"{show(draught_m, 'm', 3)} in a depth of {show(depth_m, 'm')}; ships draw "
            f"{_DRAUGHT_OVER_DEPTH.words()} of their depth."
        )


@rule(
    known("length_m"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("room to weld between frames"),
)
def doubtful_frames(then: Then, layout: Section) -> None:
    """Question frames under 0.3 m apart, between which nothing could buckle."""
    plate = min(layout.plates, key=lambda plate: plate.span_m)
    if plate.span_m < _CLOSEST_FRAMES_M:
        then.warn(
            f"The frame_spacing_m of {plate.name} is {plate.span_m:g} m; no ship has her frames "
            f"under {_CLOSEST_FRAMES_M} m apart."
        )


@rule(
    Pinned(name=TOLERANCE, value=MATCH.tolerance_mm),
    TEST(f"tolerance_mm > {_WIDEST_JOINT_MM}"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("half the thickest plate"),
)
def doubtful_tolerance(then: Then, tolerance_mm: float) -> None:
    """Warn of a tolerance so wide that it joins plates which no weld could."""
    then.warn(
        f"{TOLERANCE} = {tolerance_mm:g} is over {_WIDEST_JOINT_MM}: plates that far apart are "
        "taken as welded, which may close cells that are open."
    )


@rule(
    known("length_m"),
    TEST(f"corrosion_mm < {_LEAST_DEDUCTION_MM}"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=UR_S11.at("S11.5.2.1"),
)
def doubtful_corrosion(then: Then, corrosion_mm: float) -> None:
    """Warn of a deduction for corrosion that is under the least of the standard ones."""
    method = "UR S11's deductions; buckling and collapse are checked on plates as good as new"
    then.warn_outside("corrosion_mm", corrosion_mm, method, low=_LEAST_DEDUCTION_MM)
