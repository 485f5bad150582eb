"""The elements' RAOs, still water and permissible stress, held against the sea and steel."""

from collections.abc import Mapping

import numpy as np

from facts.numbers import show
from knowledge.kinds.stress.rao_quality import (
    COARSE_RAOS,
    warn_of_coarse_raos,
    warn_of_missed_band,
    warn_of_sharp_peaks,
)
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.mechanics.stress.extremes import Extremes
from knowledge.mechanics.stress.states import Conditions, Grid
from knowledge.mechanics.stress.survey import survey
from knowledge.mechanics.waves.sea import Sea

_STEELS = own_estimate("marine steels yield at 690 MPa or less, and no plate at over 1300")
_STRONG_STEEL_MPA, _STRONGEST_STEEL_MPA = 690, 1300
# A hull girder has some 10 MPa for each metre of wave.
_LEAST_RAO_MPA_M = 0.05


@rule(
    known("sea.symmetric", MATCH.symmetric),
    stage=DIAGNOSE,
    phase=Phase.SOLUTION,
    source=COARSE_RAOS,
)
def range_of_element_raos(
    then: Then, conditions: Conditions, seaway: Sea, extremes: Extremes, symmetric: bool
) -> None:
    """Warn of RAOs that hold 5% more or less than the energy of a sea state that governs some
    element, whose headings are over 30° apart, that peak outside the sea's band, that do not
    resolve a resonance, or that are too small to be in MPa."""
    periods = extremes.governing[:, 1]
    periods_s = np.array(seaway.scatter.periods_s)[periods]

    def name(at: int) -> str:
        return f"element {extremes.elements[at]}"

    for condition in conditions:
        raos, grid = condition.raos, Grid(condition, seaway, 0, symmetric)
        # RAOs that are cut short lower the very elements that they matter to, so all are heeded.
        warn_of_coarse_raos(then, seaway, grid.headings_deg, raos.omega_rad_s, np.unique(periods_s))
        found = survey(raos, grid, periods)
        warn_of_missed_band(then, found, seaway, periods_s, name)
        warn_of_sharp_peaks(then, found, extremes.extreme_mpa, name)
        if 0 < (peak := found.peak.max()) < _LEAST_RAO_MPA_M:
            then.warn(
                f"The greatest RAO is {peak:.2g} MPa for a metre of wave, where a hull has some 10;"
                f" the limit is {_LEAST_RAO_MPA_M}. If the file is not in MPa, put its unit in "
                "the headings."
            )


@rule(
    known("sea.symmetric", MATCH.symmetric),
    TEST("symmetric"),
    stage=DIAGNOSE,
    phase=Phase.SOLUTION,
    source=OWN_METHOD,
)
def mirrored_elements(then: Then, conditions: Conditions, seaway: Sea) -> None:
    """Warn, where the sea needs a mirrored heading, that an element is its own mirror image only
    on the centreline."""
    if any(Grid(each, seaway, 0, symmetric=True).needs_mirror for each in conditions):
        then.warn(
            "sea.symmetric mirrors each element onto itself, which holds only on the centreline. "
            "An element to one side may have a far higher extreme. Give it headings all round: "
            "at 360° - β it has the RAOs that its mirror element has at β."
        )


@rule(stage=DIAGNOSE, phase=Phase.SOLUTION, source=_STEELS)
def range_of_stresses(then: Then, extremes: Extremes) -> None:
    """Warn of a stress that no marine steel bears, since its file may not be in MPa."""
    still = extremes.still_water_mpa.max() > _STRONG_STEEL_MPA
    stresses = extremes.still_water_mpa if still else extremes.extreme_mpa
    if stresses[at := int(stresses.argmax())] > _STRONG_STEEL_MPA:
        what, file = ("still-water stress", "still_water") if still else ("extreme", "raos")
        then.warn(
            f"The {what} of element {extremes.elements[at]} is {show(stresses[at], 'MPa')}, and "
            f"marine steels yield at {_STRONG_STEEL_MPA} or less. If {file} is in Pa or kPa, "
            "put that unit in its headings."
        )


@rule(TEST(f"permissible_mpa > {_STRONG_STEEL_MPA}"), stage=DIAGNOSE, source=_STEELS)
def permissible_within_steel(then: Then, permissible_mpa: float) -> None:
    """The permissible stress is within some steel's yield stress, and seldom over 690 MPa."""
    then.warn_outside("permissible_mpa", permissible_mpa, "marine steels", high=_STRONG_STEEL_MPA)
    if permissible_mpa > _STRONGEST_STEEL_MPA:
        then.check("permissible_mpa", permissible_mpa, at_most=_STRONGEST_STEEL_MPA)


@rule(every("condition.*.share", MATCH.shares), TEST("shares"), stage=DIAGNOSE, source=OWN_METHOD)
def sum_of_shares(then: Then, shares: Mapping[str, float]) -> None:
    """Warn if the conditions' shares make neither 1 nor 100, or if one is next to none."""
    total = sum(shares.values())
    if min(abs(total - 1), abs(total / 100 - 1)) > 0.011:
        scaled = ", ".join(f"{show(100 * share / total, digits=3)}%" for share in shares.values())
        then.warn(f"The conditions' shares sum to {show(total)}, not 1; they count as {scaled}.")
    for name, share in shares.items():
        then.warn_outside(name, share / total, "a condition that counts in the extreme", low=0.001)
