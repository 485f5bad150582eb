"""Diagnosing the drift of volume and LCB, and revising the Cp curve."""

from collections.abc import Mapping

from facts.vocabulary import Listed
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    REVISE,
    TEST,
    Phase,
    Then,
    Violation,
    every,
    formula,
    known,
    rule,
)
from knowledge.language.sources import KANAI_TAHARA, OWN_METHOD
from knowledge.mechanics.hull.recipe import Deformation, Hull
from knowledge.mechanics.hull.restoring import (
    LCB_TOLERANCE,
    VOLUME_TOLERANCE,
    Targets,
    better_slides,
)

_SOURCE = f"{KANAI_TAHARA.at('section 2')}; the tolerance is our own estimate"


@rule(known("original"), stage=DERIVE, phase=Phase.MODEL, source=OWN_METHOD)
def assume_no_restoring(then: Then) -> None:
    """Nothing is restored unless asked for, and the Cp curve starts as the recipe leaves it."""
    then.assume("restore", Listed.of([]))
    then.propose("restoring.fore_m", 0.0)
    then.propose("restoring.aft_m", 0.0)


@rule(stage=DERIVE, phase=Phase.MODEL, source=KANAI_TAHARA.at("section 2"))
def aim_at_original(then: Then, original: Hull, restore: Listed) -> None:
    """What is to be restored has the original's value as its target."""
    if "volume" in restore.items:
        then.assume("target_volume_m3", original.afloat.hydrostatics.volume_m3, "The original's.")
    if "lcb" in restore.items:
        then.assume("target_lcb_m", original.afloat.hydrostatics.lcb_m, "The original's.")


@rule(
    every("target_*", MATCH.given),
    known("restore"),
    stage=DERIVE,
    phase=Phase.SOLUTION,
    source=OWN_METHOD,
)
def gather_targets(then: Then, given: Mapping[str, float]) -> None:
    """What has no target is held as the recipe leaves it."""
    then.derive("targets", Targets(given.get("target_volume_m3"), given.get("target_lcb_m")))


@rule(stage=DIAGNOSE, phase=Phase.SOLUTION, source=_SOURCE)
def volume_drift(then: Then, volume_m3: float, target_volume_m3: float) -> None:
    """The volume is within 0.02% of its target."""
    drift = formula("100 * abs(V / Vt - 1)", V=volume_m3, Vt=target_volume_m3)
    then.check("volume_m3", drift, at_most=100 * VOLUME_TOLERANCE, unit="%")


@rule(stage=DIAGNOSE, phase=Phase.SOLUTION, source=_SOURCE)
def lcb_drift(then: Then, lcb_m: float, target_lcb_m: float, waterline_length_m: float) -> None:
    """The LCB is within 0.01% of the length from its target."""
    drift = formula("100 * abs(x - xt) / L", x=lcb_m, xt=target_lcb_m, L=waterline_length_m)
    then.check("lcb_m", drift, at_most=100 * LCB_TOLERANCE, unit="% of L")


@rule(
    Violation(rule=MATCH.check),
    TEST("check.endswith('_drift')"),
    known("restoring.fore_m", MATCH.fore_m),
    known("restoring.aft_m", MATCH.aft_m),
    stage=REVISE,
    phase=Phase.SOLUTION,
    source=KANAI_TAHARA.at("section 2"),
)
def revise_cp_curve(
    then: Then, deformation: Deformation, hull: Hull, targets: Targets, fore_m: float, aft_m: float
) -> None:
    """Slide the sections of the fore and the aft body, by up to 12% of the length."""
    if slides := better_slides(deformation, (fore_m, aft_m), hull.afloat.hydrostatics, targets):
        then.revise("restoring.fore_m", slides[0])
        then.revise("restoring.aft_m", slides[1])
    else:
        then.warn(
            "The targets need sections slid by more than 12% of the length; scale the hull first."
        )
