"""A sea state's period, given as that of the zero crossings, the peak, the energy or the mean."""

from collections.abc import Mapping
from itertools import combinations
from typing import Any

import numpy as np

from facts.errors import InputError
from facts.schemas.stress import PERIODS
from knowledge.language.rule import DERIVE, MATCH, TEST, Then, every, formula, known, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import STATED
from knowledge.mechanics.waves.spectra import Spectrum

# Two periods that are each rounded to a tenth of a second agree to within this.
_MOST_DISAGREEMENT = 0.03
_GAMMAS = np.arange(10, 101) / 10

SYMBOLS = {
    "T": "period that is given, s",
    "r": "ratio of the two periods in the spectrum",
}


def ask_period(then: Then, given: Mapping[str, object], suggestion_s: float) -> None:
    """Any one of the periods will do."""
    if given.keys().isdisjoint(PERIODS):
        then.ask("sea.tz_s", suggestion_s)


def first_period(given: Mapping[str, object]) -> str:
    """The name of the period that the others follow from."""
    return next(name for name in PERIODS if name in given)


@rule(
    every("sea.t?_s", MATCH.periods, origins=STATED),
    TEST("periods", "a period of the sea is given"),
    known("sea.gamma", MATCH.gamma),
    stage=DERIVE,
    source=OWN_METHOD,
)
def convert_sea_period(then: Then, periods: Mapping[str, Any], gamma: float) -> None:
    """One period gives the others, by the moments of the spectrum in use. Two that are given must
    agree within 3%."""
    if _disagreement(periods, gamma) > _MOST_DISAGREEMENT:
        raise InputError(_disagreement_text(periods, gamma), name=list(periods)[-1])
    given = first_period(periods)
    spectrum = Spectrum(gamma, PERIODS[given])
    for name, kind in PERIODS.items():
        if name not in periods:
            period_s = formula("r * T", r=spectrum.ratio_of(kind), T=periods[given])
            then.derive(name, period_s, f"r is {kind} / {PERIODS[given]} for gamma = {gamma:g}.")


def _disagreement(periods: Mapping[str, float], gamma: float) -> float:
    peaks = [Spectrum(gamma, PERIODS[name]).peak_rad_s(s) for name, s in periods.items()]
    return max((max(pair) / min(pair) - 1 for pair in combinations(peaks, 2)), default=0)


def _disagreement_text(periods: Mapping[str, float], gamma: float) -> str:
    given = first_period(periods)
    spectrum = Spectrum(gamma, PERIODS[given])
    others = " and ".join(
        f"{name} = {spectrum.ratio_of(PERIODS[name]) * periods[given]:.3g}, not {period_s:g}"
        for name, period_s in periods.items()
        if name != given
    )
    text = f"with sea.gamma = {gamma:g}, {given} = {periods[given]:g} means {others}; give just one"
    best = min(_GAMMAS, key=lambda each: _disagreement(periods, each))
    if _disagreement(periods, best) > _MOST_DISAGREEMENT:
        return text
    return f"{text}, or set sea.gamma = {best:g}, with which they agree"
