"""What the case says of its sea, held against the seas that there are."""

import math

from facts.numbers import show
from facts.schemas.stress import SCATTER
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Then, formula, known, rule
from knowledge.language.sources import own_estimate
from knowledge.mechanics.physics import GRAVITY_M_S2
from knowledge.mechanics.waves.sea import (
    BREAKING_STEEPNESS,
    MOST_TOO_STEEP,
    USUAL_CYCLE_S,
    YEAR_S,
    Sea,
)

_STEEP = own_estimate("a regular wave breaks at 1/7, and storm seas stay under about 1/10")
_STORM_STEEPNESS = 1 / 10
_HIGHEST_SEA_M = 20

SYMBOLS = {
    "g": "acceleration of gravity, m/s²",
}


@rule(known("sea.hs_m", MATCH.hs_m), known("sea.tz_s", MATCH.tz_s), stage=DIAGNOSE, source=_STEEP)
def steepness_of_sea(then: Then, hs_m: float, tz_s: float) -> None:
    """No sea is higher than 1/7 of the length of a wave of its Tz, and few pass 1/10."""
    length_m = GRAVITY_M_S2 * tz_s**2 / (2 * math.pi)
    if hs_m > BREAKING_STEEPNESS * length_m:
        highest = formula("g * Tz**2 / (2 * pi) / 7", g=GRAVITY_M_S2, Tz=tz_s)
        then.check("sea.hs_m", hs_m, at_most=highest)
    if hs_m > _STORM_STEEPNESS * length_m:
        then.warn(
            f"A sea of Hs {hs_m:g} m and Tz {tz_s:.3g} s has a steepness of "
            f"{hs_m / length_m:.3g}; storm seas stay under about 0.1, and waves break at 0.143."
        )


def is_a_table(seaway: Sea) -> bool:
    """Whether the sea is a scatter table."""
    return seaway.is_long_term


@rule(TEST(is_a_table), stage=DIAGNOSE, phase=Phase.MEMBERS, source=_STEEP)
def steepness_of_scatter(then: Then, seaway: Sea) -> None:
    """A scatter table has seas steeper than 1/7 for at most 5% of the time; one that has seas
    steeper than 1/10 for longer is doubted."""
    breaking, steep = (
        seaway.scatter.share_steeper_than(limit, seaway.gamma)
        for limit in (BREAKING_STEEPNESS, _STORM_STEEPNESS)
    )
    if breaking > MOST_TOO_STEEP:
        then.check(SCATTER, 100 * breaking, at_most=100 * MOST_TOO_STEEP, unit="% too steep")
    if steep > MOST_TOO_STEEP:
        then.warn(
            f"The scatter table's seas are steeper than 1/10 for {steep:.0%} of the time; the limit"
            f" is {MOST_TOO_STEEP:.0%}. Are its heights in feet, or is its period not "
            f"{seaway.scatter.period}? Write its corner as Hs (ft)/Tz, for example."
        )


@rule(
    known("sea.speed_kn", MATCH.speed_kn),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=own_estimate("the seas that are met, and the speeds that are kept in them"),
)
def range_of_sea(then: Then, seaway: Sea, speed_kn: float) -> None:
    """Warn of a single sea over 20 m high or of a peak period over 25 s, of a gamma over 7, and of
    a speed over 30 kn."""
    if not seaway.is_long_term:
        then.warn_outside(
            "sea.hs_m", seaway.scatter.heights_m[0], "the seas that are met", high=_HIGHEST_SEA_M
        )
        peak_s = round(2 * math.pi / seaway.spectrum.peak_rad_s(seaway.scatter.periods_s[0]), 1)
        then.warn_outside("sea.tp_s", peak_s, "the longest swell", high=25)
    then.warn_outside("sea.gamma", seaway.gamma, "the spectra that are met", high=7)
    then.warn_outside("sea.speed_kn", speed_kn, "a displacement ship in a seaway", high=30)


@rule(
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=own_estimate("a storm lasts hours, and a ship some 25 years"),
)
def range_of_exposure(then: Then, seaway: Sea) -> None:
    """Warn of a sea state that lasts under 20 minutes or over 48 hours, and of a long term that is
    under a year or over 10,000."""
    if not seaway.is_long_term:
        hours = (seaway.duration_s or 0) / 3600
        then.warn_outside("sea.duration_h", hours, "a sea state's statistics", low=0.33)
        then.warn_outside("sea.duration_h", hours, "a sea state that stays the same", high=48)
        return
    years = (seaway.duration_s or USUAL_CYCLE_S / (seaway.probability or 1)) / YEAR_S
    given = "sea.years" if seaway.duration_s else f"sea.probability = {seaway.probability:g}"
    if years < 1:
        then.warn(
            f"By {given}, the extreme is passed about {show(1 / years, digits=2)} times a year;"
            " for strength, a ship's life is 25 years, or a probability of 1e-8."
        )
    elif years > 1e4:
        then.warn(
            f"By {given}, the extreme is that of {show(years, digits=2)} years; a scatter table"
            " says nothing of seas that are rarer than once in 10,000."
        )


@rule(
    TEST("method == 'auto' and closed_form_tolerance > 0.01"),
    stage=DIAGNOSE,
    source=own_estimate("an error of 1% matters little"),
)
def range_of_tolerance(then: Then, closed_form_tolerance: float) -> None:
    """Warn if the closed form is allowed an error of over 1%."""
    then.warn(
        f"closed_form_tolerance lets an extreme be {closed_form_tolerance:.1%} too low; "
        "the usual is 0.3%."
    )
