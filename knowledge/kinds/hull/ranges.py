"""Warnings where a method of powering is used outside its range."""

from collections.abc import Mapping

from facts.numbers import show
from knowledge.language.rule import (
    DIAGNOSE,
    MATCH,
    TEST,
    Phase,
    Then,
    Value,
    every,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import HOLTROP_MENNEN, own_estimate
from knowledge.mechanics.hull.recipe import Hull
from knowledge.mechanics.powering.prediction import Service
from knowledge.mechanics.powering.propeller import AREA_RATIOS

_LOCAL_SHARE = 0.15


@rule(
    known("resistance_kn"),
    unknown("brake_power_kw"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=HOLTROP_MENNEN,
)
def range_of_propulsion(then: Then, prismatic_coefficient: float) -> None:
    """Warn of a form for which the propulsion factors have no sound value."""
    then.warn(
        "There is no brake power: Holtrop and Mennen's propulsion factors have no sound value for "
        f"this form, whose Cp is {prismatic_coefficient:.3f}. A search can take "
        "objective = effective_power_kw."
    )


@rule(TEST("evaluator != 'command'"), stage=DIAGNOSE, phase=Phase.SETTLED, source=HOLTROP_MENNEN)
def range_of_holtrop(
    then: Then,
    froude_number: float,
    prismatic_coefficient: float,
    waterline_length_m: float,
    waterline_breadth_m: float,
    draught_m: float,
) -> None:
    """Warn outside the ships that the regressions were fitted to."""
    method = "Holtrop and Mennen's regressions"
    then.warn_outside("froude_number", froude_number, method, high=0.4)
    then.warn_outside("prismatic_coefficient", prismatic_coefficient, method, low=0.55, high=0.85)
    then.warn_outside("L / B", waterline_length_m / waterline_breadth_m, method, low=3.9, high=9.5)
    then.warn_outside("B / T", waterline_breadth_m / draught_m, method, low=2.1, high=4)


@rule(
    TEST("evaluator != 'command'"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("full ships are slow, and a slow model's flow is partly laminar"),
)
def doubtful_speed(
    then: Then, service: Service, hull: Hull, froude_number: float, block_coefficient: float
) -> None:
    """Warn of a full hull driven hard, and of a speed too low for a ship or for turbulence."""
    if block_coefficient > 0.75:
        full = f"ships as full as this, whose block coefficient is {block_coefficient:.2f}"
        then.warn_outside("froude_number", froude_number, full, high=0.24)
    then.warn_outside("froude_number", froude_number, "a ship under way", low=0.03)
    reynolds = service.speed_m_s * hull.afloat.length_m / service.viscosity_m2_s
    then.warn_outside("the Reynolds number", reynolds, "turbulent friction", low=1e6)


@rule(
    TEST("evaluator in ('holtrop', 'openfoam')"),
    known("resistance_kn"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("the regression knows a bulb only by its section at the stem"),
)
def emerged_bulb(then: Then, hull: Hull, entrance_angle_deg: float) -> None:
    """Warn if the waterline runs on along a bulb for over 0.5% of its length."""
    afloat = hull.afloat
    if (ahead_m := abs(afloat.ends_m[1] - afloat.stem_x_m)) > 0.005 * afloat.length_m:
        then.warn(
            f"The bulb breaks the surface, up to {show(ahead_m, 'm', digits=3)} ahead of the stem, "
            "which Holtrop and Mennen's waves do not allow for. The entrance angle, "
            f"{entrance_angle_deg:.1f}°, is read above it."
        )


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=own_estimate("the B-series' largest blades"))
def range_of_propeller(
    then: Then, blade_area_ratio: float, propeller_diameter_m: float, draught_m: float
) -> None:
    """Warn of a propeller that would cavitate, or that stands out of the water."""
    then.warn_outside("blade_area_ratio", blade_area_ratio, "the B-series", high=AREA_RATIOS[1])
    then.warn_outside(
        "propeller_diameter_m", propeller_diameter_m, "a propeller under water", high=draught_m
    )


@rule(
    Value(name="evaluator", value="michell"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("it holds for Wigley's hull, and is 7 times too high for KCS"),
)
def range_of_michell(
    then: Then, block_coefficient: float, waterline_length_m: float, waterline_breadth_m: float
) -> None:
    """Warn that thin-ship theory makes a full or a wide hull's waves far too large."""
    method = "thin-ship theory, which overstates a fuller hull's waves several times"
    then.warn_outside("block_coefficient", block_coefficient, method, high=0.5)
    then.warn_outside("B / L", waterline_breadth_m / waterline_length_m, method, high=0.125)


@rule(
    Value(name="evaluator", value="holtrop"),
    every("shift.*.area_share", MATCH.shares),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("a regression sees a dozen overall figures"),
)
def too_local_for_holtrop(then: Then, shares: Mapping[str, float]) -> None:
    """Warn of a pattern that moves under 15% of the wetted surface."""
    for name, share in shares.items():
        if 0 < share < _LOCAL_SHARE:
            then.warn(
                f"deform.{name.split('.')[1]} moves {share:.0%} of the wetted surface, under "
                f"{_LOCAL_SHARE:.0%}. A regression sees only overall figures; judge it by CFD."
            )
