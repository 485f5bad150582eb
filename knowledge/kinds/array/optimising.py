"""The search for the layout of least force."""

from collections.abc import Callable, Mapping
from typing import NoReturn

import numpy as np

from facts.errors import InputError
from facts.numbers import show
from facts.schemas.array import MOST_BODIES_SEARCHED
from facts.vocabulary import Listed
from knowledge.kinds.array.arrangement import PINNED_SPACINGS, rearrange
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    OPTIMISE,
    REVISE,
    TEST,
    Phase,
    Then,
    Value,
    Violation,
    every,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import KAGEMOTO, OWN_METHOD, own_estimate
from knowledge.language.then import STATED
from knowledge.mechanics.array.exposure import Exposure, regular_wave
from knowledge.mechanics.array.figures import Figures, Target, figures_of
from knowledge.mechanics.array.layouts import Layouts
from knowledge.mechanics.array.search import Minima, Problem
from knowledge.mechanics.array.site import Site

_RESTARTS = KAGEMOTO.at("section 4.2")


@rule(
    known("layouts"),
    every("sea.*", MATCH.sea, origins=STATED),
    stage=DERIVE,
    phase=Phase.MODEL,
    source=OWN_METHOD,
)
def assume_objective(then: Then, sea: Mapping[str, object]) -> None:
    """A global search makes the array's surge force least; in the sea, if one is given."""
    then.assume("layout.minimise", "surge", ask=True)
    then.assume("layout.minimise_in", "sea" if sea else "wave")
    then.assume("layout.search", "global")
    then.assume("layout.seed", 0)


@rule(
    known("layout.search", MATCH.search),
    TEST(
        "search != 'none' and layouts.freedom > 0",
        "a search is wanted, and some body is free to move",
    ),
    known("layout.minimise", MATCH.quantity),
    known("layout.minimise_in", MATCH.where),
    every("layout.body", MATCH.body),
    every("sea_state", MATCH.seas),
    stage=DERIVE,
    phase=Phase.SOLUTION,
    source=KAGEMOTO.at("section 3"),
)
def pose_layout_problem(
    then: Then,
    site: Site,
    layouts: Layouts,
    search: str,
    quantity: str,
    where: str,
    body: Mapping[str, int],
    regular_wave: Exposure,
    seas: Mapping[str, Exposure],
    accuracy: float,
) -> None:
    """The objective is the chosen amplitude; over several headings, its root mean square."""
    target = Target(quantity, body.get("layout.body", 0))
    _refuse_impossible(site, target, lacks_sea=where == "sea" and not seas)
    exposure = seas["sea_state"].serving(quantity) if where == "sea" else regular_wave
    problem = Problem(site, exposure, target, layouts, accuracy, by_sumt=search == "sumt")
    then.derive("layout_problem", problem)


def _refuse_impossible(site: Site, target: Target, *, lacks_sea: bool) -> None:
    def refuse(name: str, cause: str) -> NoReturn:
        raise InputError(f"{name}: {cause}", name=name)

    count = len(site.bodies)
    if count > MOST_BODIES_SEARCHED:
        refuse("layout.search", f"{count} bodies; the limit is {MOST_BODIES_SEARCHED}")
    if target.body > count:
        refuse("layout.body", f"the bodies are numbered 1 to {count}")
    if target.body and target.quantity == "motion":
        refuse("layout.body", "the bodies heave as one platform")
    if lacks_sea:
        refuse("layout.minimise_in", "there is no [sea]")
    if target.quantity == "motion" and not site.floats:
        refuse("layout.minimise", "a body stands on the seabed")
    counted = [site.bodies[target.body - 1]] if target.body else site.bodies
    if target.quantity == "heave" and all(each.is_mounted(site.water.depth_m) for each in counted):
        refuse("layout.minimise", "a body on the seabed feels no heave force")


@rule(
    unknown("minima"),
    NOT(Violation(subject="layout")),
    PINNED_SPACINGS,
    every("in_*", MATCH.solutions),
    stage=OPTIMISE,
    source=KAGEMOTO.at("equations 16 to 20"),
)
def descend_from_start(
    then: Then,
    layout_problem: Problem,
    arrangement: Listed,
    pins: Mapping[str, float],
    solutions: Mapping[str, Figures],
) -> None:
    """Follow the gradient to a minimum: by SUMT if that is asked for, and else by SLSQP."""
    start = _objective(layout_problem, solutions)
    variables = layout_problem.layouts.variables_of(arrangement.items)
    minima = _searched(then, lambda: layout_problem.descend(variables, then.progress))
    then.revise("objective_start", start)
    _take(then, layout_problem, minima, pins, f"From {show(start, layout_problem.target.unit)}")


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=_RESTARTS)
def poor_local_minimum(then: Then, layout_problem: Problem, minima: Minima) -> None:
    """Minima recur each half wavelength, so one that is not nil may be bettered there."""
    then.check("minima", len(layout_problem.restarts(minima)), at_most=0, unit="restarts untried")


@rule(
    Violation(rule="poor_local_minimum"),
    PINNED_SPACINGS,
    stage=REVISE,
    phase=Phase.MODEL,
    source=_RESTARTS,
)
def restart_half_a_wave_away(
    then: Then, layout_problem: Problem, minima: Minima, pins: Mapping[str, float]
) -> None:
    """Descend again from each layout half a wavelength away, and keep the least."""
    more = _searched(then, lambda: layout_problem.restart(minima, then.progress))
    _take_better(then, layout_problem, minima, more, pins)


@rule(
    Value(name="layout.search", value="global"),
    TEST("not minima.is_global", "no global search has been made yet"),
    known("layout.seed", MATCH.seed),
    PINNED_SPACINGS,
    stage=OPTIMISE,
    source=OWN_METHOD,
)
def search_all_layouts(
    then: Then, layout_problem: Problem, minima: Minima, seed: int, pins: Mapping[str, float]
) -> None:
    """Descend from the best of many random layouts, and keep the least."""
    more = _searched(then, lambda: layout_problem.search_everywhere(minima, seed, then.progress))
    _take_better(then, layout_problem, minima, more, pins)


@rule(
    every("in_*", MATCH.solutions),
    TEST("solutions"),
    stage=DERIVE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def state_objective(
    then: Then, layout_problem: Problem, minima: Minima, solutions: Mapping[str, Figures]
) -> None:
    """The objective is that of the full solution, not the search's own."""
    target = layout_problem.target
    note = f"The {target}, {target.state}, in {target.unit}."
    then.derive("objective", _objective(layout_problem, solutions), note)
    then.derive("minimum_count", len(minima.found))


@rule(
    Value(name="layout.minimise_in", value="wave"),
    known("objective"),
    stage=DERIVE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def try_other_wavelengths(
    then: Then, layout_problem: Problem, positions_m: Listed, accuracy: float
) -> None:
    """An optimum for one wave is tried in waves 10% shorter and longer."""
    site, wave = layout_problem.site, layout_problem.exposure

    def objective_at(ratio: float) -> float:
        other = regular_wave(site.water, ratio * wave.wavelength_m, wave.headings_deg)
        figures = figures_of(site, other, np.array(positions_m.items), 2 * accuracy)
        return figures.of(layout_problem.target)

    shorter, longer = then.remembered(lambda: [objective_at(0.9), objective_at(1.1)])
    then.derive("objective_shorter_wave", shorter)
    then.derive("objective_longer_wave", longer)


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=own_estimate("a force that doubles within 10%"))
def optimum_of_one_wavelength(
    then: Then,
    layout_problem: Problem,
    minima: Minima,
    objective: float,
    objective_shorter_wave: float,
    objective_longer_wave: float,
) -> None:
    """Warn of an optimum that is lost in a wave 10% shorter or longer, and suggest a sea."""
    figures = (objective, objective_shorter_wave, objective_longer_wave)
    if max(figures) > 2 * max(objective, minima.nil):
        here, shorter, longer = (show(each, layout_problem.target.unit) for each in figures)
        then.warn(
            f"The optimum holds at one wavelength only: the {layout_problem.target} is {here}, but "
            f"{shorter} in a wave 10% shorter and {longer} in one 10% longer. "
            "Give sea.hs_m and sea.tz_s to make it least over a spectrum."
        )


def _searched(then: Then, search: Callable[[], Minima]) -> Minima:
    return Minima.from_data(then.remembered(lambda: search().to_data()))


def _objective(problem: Problem, solutions: Mapping[str, Figures]) -> float:
    figures = solutions["in_sea" if problem.exposure.is_sea else "in_wave"]
    return figures.of(problem.target)


def _take_better(
    then: Then, problem: Problem, before: Minima, after: Minima, pins: Mapping[str, float]
) -> None:
    if after.found.index(after.best) == before.found.index(before.best):
        then.revise("minima", after, "None is better than the present one.")
    else:
        lead = f"From a poorer minimum of {show(before.best.value, problem.target.unit)}"
        _take(then, problem, after, pins, lead)


def _take(
    then: Then, problem: Problem, minima: Minima, pins: Mapping[str, float], lead: str
) -> None:
    best = minima.best
    note = f"{lead}, the {problem.target} falls to {show(best.value, problem.target.unit)}."
    then.revise("minima", minima)
    rearrange(then, problem.layouts, best.variables, pins, note)
