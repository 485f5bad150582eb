"""From what the case says under `[sea]` to one seaway."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from facts.errors import InputError
from facts.schemas.stress import PERIODS, SCATTER, SCATTER_TABLE
from knowledge.kinds.stress.periods import ask_period, first_period
from knowledge.language.rule import DERIVE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import MATSUI, OWN_METHOD, REC_34, own_estimate
from knowledge.language.then import STATED
from knowledge.mechanics.waves.sea import YEAR_S, Scatter, Sea, shipped_original, shipped_scatter

_GIVEN = every("sea.*", MATCH.given, origins=STATED)
_REV_2 = "iacs-rec34-rev2"
_SHORT_TERM = ("sea.hs_m", *PERIODS, "sea.heading_deg", "sea.duration_h")
_LONG_TERM = (SCATTER, SCATTER_TABLE, "sea.probability", "sea.years", "sea.period")


def in_a_sea(given: Mapping[str, object], kind: str) -> bool:
    """Whether the case gives a sea, or is a stress analysis."""
    return bool(given) or kind == "stress"


def is_long_term(given: Mapping[str, object]) -> bool:
    return not given.keys().isdisjoint(_LONG_TERM)


@rule(_GIVEN, TEST(in_a_sea), stage=DERIVE, source=MATSUI.at("section 1"))
def ask_sea(then: Then, given: Mapping[str, object]) -> None:
    """A long-term analysis needs a scatter table. A short-term one needs a sea state, by default
    3 h of head seas."""
    stated = [name for name in _SHORT_TERM if name in given]
    if not is_long_term(given):
        if not stated:
            then.ask(SCATTER, optional=True)
        then.ask("sea.hs_m", 10)
        ask_period(then, given, 10)
        then.assume("sea.heading_deg", 180.0, ask=True)
        then.assume("sea.duration_h", 3.0, ask=True)
    elif stated:
        other = next(name for name in _LONG_TERM if name in given).removesuffix("_table")
        cause = f"is for the short term, but {other} asks for the long term"
        raise InputError(f"{stated[0]} {cause}; give one or the other", name=stated[0])
    elif given.keys() >= {"sea.years", "sea.probability"}:
        raise InputError("give sea.years or sea.probability, not both", name="sea.years")
    else:
        if "sea.years" not in given:
            then.assume("sea.probability", 1e-8, ask=True)
        if SCATTER_TABLE not in given:
            then.ask(SCATTER, "iacs-rec34-rev1")


@rule(_GIVEN, TEST(in_a_sea), stage=DERIVE, source=REC_34)
def assume_waves(then: Then, given: Mapping[str, object]) -> None:
    """The spectrum is Pierson-Moskowitz, or JONSWAP of gamma 1.5 with the table of
    Recommendation 34, Rev. 2. The waves are spread as cos²."""
    is_rev2 = given.get(SCATTER) == _REV_2
    assume_spectrum(then, given, usual_gamma=1.5 if is_rev2 else None)
    then.assume("sea.spreading", "cos2", ask=True)
    if is_rev2 and "sea.spreading" not in given:
        then.warn('The waves are spread as cos²; Rev. 2 goes with sea.spreading = "cos3".')


def assume_spectrum(
    then: Then, given: Mapping[str, object], usual_gamma: float | None = None
) -> None:
    """A gamma, given or usual, means JONSWAP; and JONSWAP without one has 3.3."""
    usual = "jonswap" if usual_gamma or "sea.gamma" in given else "pierson-moskowitz"
    spectrum = given.get("sea.spectrum", usual)
    if spectrum != "jonswap" and given.get("sea.gamma", 1) != 1:
        raise InputError("sea.gamma is for the jonswap spectrum", name="sea.gamma")
    then.assume("sea.spectrum", spectrum)
    then.assume("sea.gamma", (usual_gamma or 3.3) if spectrum == "jonswap" else 1.0)


@rule(_GIVEN, TEST(in_a_sea), stage=DERIVE, source=own_estimate("0.3% leaves room for sampling"))
def assume_stress_method(then: Then) -> None:
    """The closed form serves where it is within 0.3% of the exact integral. No RAO is mirrored."""
    then.assume("method", "auto")
    then.assume("closed_form_tolerance", 0.003)
    then.assume("sea.symmetric", False, ask=True)


@rule(known(SCATTER, MATCH.name), stage=DERIVE, source=REC_34)
def look_up_scatter(then: Then, name: str) -> None:
    """The North Atlantic's scatter tables, of both revisions of Recommendation 34, are shipped."""
    then.derive(SCATTER_TABLE, shipped_scatter(name))


@rule(known(SCATTER_TABLE, MATCH.table), _GIVEN, stage=DERIVE, source=OWN_METHOD)
def settle_scatter_period(then: Then, table: Scatter, given: Mapping[str, object]) -> None:
    """A scatter table is by the period that it names. If it names none, the user must, unless its
    figures are those of a shipped table."""
    named = _as_choice(table.period)
    if not named and "sea.period" not in given and (original := shipped_original(table)):
        period = shipped_scatter(original).period
        then.assume("sea.period", _as_choice(period), ask=True)
        lacks_gamma = original == _REV_2 and "sea.gamma" not in given
        then.warn(
            f"The scatter table names no kind of period. It is taken as {period}, since its "
            f"figures are those of {original}; sea.period settles it."
            + " That table goes with sea.gamma = 1.5."
            * lacks_gamma
        )
    elif not named:
        then.ask("sea.period")
    elif "sea.period" not in given:
        then.derive("sea.period", named)
    elif given["sea.period"] != named:
        cause = f"sea.period is {given['sea.period']}, but the scatter table is by {table.period}"
        raise InputError(f"{cause}; leave sea.period out", name="sea.period")


def _as_choice(period: str) -> str:
    return period.casefold().replace("t0m1", "te")


def is_whole(sea: Mapping[str, object]) -> bool:
    """Whether the sea is known in full."""
    needed = (SCATTER_TABLE, "sea.period") if is_long_term(sea) else _SHORT_TERM
    return sea.keys() >= {"sea.gamma", *needed}


@rule(
    every("sea.*", MATCH.sea),
    TEST(is_whole),
    _GIVEN,
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def gather_seaway(then: Then, sea: Mapping[str, Any], given: Mapping[str, object]) -> None:
    """A single sea state is a scatter table of one."""
    waves = (sea["sea.gamma"], sea["sea.spreading"])
    if SCATTER_TABLE in sea:
        table = sea[SCATTER_TABLE]
        table = replace(table, period=table.period or sea["sea.period"].capitalize())
        if "sea.years" in sea:
            then.derive("seaway", Sea(table, *waves, duration_s=YEAR_S * sea["sea.years"]))
        else:
            then.derive("seaway", Sea(table, *waves, probability=sea["sea.probability"]))
    else:
        period = first_period(given)
        state = Scatter((sea["sea.hs_m"],), (sea[period],), ((1.0,),), PERIODS[period])
        duration_s = 3600 * sea["sea.duration_h"]
        then.derive("seaway", Sea(state, *waves, sea["sea.heading_deg"], duration_s))
