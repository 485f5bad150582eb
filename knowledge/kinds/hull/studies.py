"""Series of hulls, and the search for the best of them."""

from collections.abc import Mapping
from functools import partial

from facts.errors import InputError
from facts.numbers import show
from facts.vocabulary import Listed
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    TEST,
    Phase,
    Then,
    Value,
    Violation,
    every,
    rule,
)
from knowledge.language.sources import KANAI_TAHARA, OWN_METHOD
from knowledge.mechanics.hull.recipe import Hull, Recipe
from knowledge.mechanics.hull.restoring import Targets
from knowledge.mechanics.hull.series import Series, amounts_of
from knowledge.mechanics.powering.evaluator import Evaluator
from knowledge.mechanics.powering.study import Bounds, Study

_SECTION_2, _SECTION_3 = KANAI_TAHARA.at("section 2"), KANAI_TAHARA.at("section 3")
_BOUNDS = every("at_*", MATCH.bounds)
_SOUND_ORIGINAL = [NOT(Violation(rule=name)) for name in ("volume_integrals", "shell_closed")]
# Working memory holds the first so many; the table has all.
_TRIALS_ASSERTED = 60


def has_steps(recipe: Recipe) -> bool:
    return any(step.steps for step in recipe.steps)


@rule(stage=DERIVE, phase=Phase.MODEL, source=_SECTION_2)
def assume_series(then: Then, recipe: Recipe) -> None:
    """No hull is searched for. Steps span a matrix of all their combinations."""
    then.assume("optimiser", "none", ask=has_steps(recipe))
    if has_steps(recipe):
        then.assume("series", "matrix")


@rule(TEST("optimiser != 'none'"), stage=DERIVE, phase=Phase.MODEL, source=_SECTION_3)
def assume_search(then: Then, optimiser: str, recipe: Recipe) -> None:
    """A search needs a speed and steps. It seeks the least brake power, from the grid's centre."""
    if not has_steps(recipe):
        raise InputError(
            f"optimiser = {optimiser} needs steps in a [[deform]] table", name="optimiser"
        )
    then.ask("speed_kn")
    then.assume("objective", "brake_power_kw")
    then.assume("search_from", "centre")


@rule(Value(name="optimiser", value="none"), stage=DERIVE, phase=Phase.MODEL, source=OWN_METHOD)
def take_whole_recipe(then: Then, recipe: Recipe) -> None:
    """Without a search, the hull gets each pattern's whole amount."""
    then.derive("chosen_recipe", recipe)


@rule(
    Value(name="optimiser", value="none"),
    *_SOUND_ORIGINAL,
    _BOUNDS,
    every("evaluation_method", MATCH.evaluators),
    stage=DERIVE,
    phase=Phase.SERIES,
    source=_SECTION_2,
    slow=True,
)
def make_series(
    then: Then,
    original: Hull,
    recipe: Recipe,
    series: str,
    targets: Targets,
    bounds: Mapping[str, float],
    evaluators: Mapping[str, Evaluator],
) -> None:
    """Each hull of the series is deformed, restored, measured and, with a speed, evaluated."""
    if not has_steps(recipe):
        raise InputError("series needs steps in a [[deform]] table", name="series")
    evaluator = evaluators.get("evaluation_method")
    study = Study(
        original, recipe, targets, _bounds(bounds), then.outside, then.progress, evaluator
    )
    study.carry_out(partial(study.take_all, amounts_of(recipe, series)), then.remembered)
    then.derive("hulls", study.series)


@rule(
    TEST("optimiser != 'none'"),
    *_SOUND_ORIGINAL,
    _BOUNDS,
    stage=DERIVE,
    phase=Phase.SOLUTION,
    source=_SECTION_3,
)
def search_hulls(
    then: Then,
    optimiser: str,
    original: Hull,
    recipe: Recipe,
    series: str,
    targets: Targets,
    bounds: Mapping[str, float],
    evaluation_method: Evaluator,
    objective: str,
    search_from: str,
) -> None:
    """Evaluate every hull of the series, or those of the matrix that SQP asks for."""
    means = (then.outside, then.progress, evaluation_method, objective)
    study = Study(original, recipe, targets, _bounds(bounds), *means)
    if optimiser == "all":
        plan = partial(study.take_all, amounts_of(recipe, series))
    elif series != "matrix":
        raise InputError(
            f"optimiser = {optimiser} searches the matrix, not {series}", name="series"
        )
    else:
        search = study.search_grid if optimiser == "sqp" else study.search_between
        plan = partial(search, from_centre=search_from == "centre")
    study.carry_out(plan, then.remembered)
    then.derive("hulls", study.series)
    tried = [each for each in study.series.variants if each.evaluation][:_TRIALS_ASSERTED]
    for number, each in enumerate(tried, start=1):
        outcome = each.fault or f"{objective} = {show(each.figure(objective), digits=6)}"
        note = f"Tried as {each.reason}; {outcome}."
        then.derive(f"trial.{number}.amounts", Listed.of(each.amounts), note)


@rule(TEST("optimiser != 'none'"), stage=DERIVE, phase=Phase.SOLUTION, source=_SECTION_3)
def choose_best_hull(then: Then, hulls: Series, recipe: Recipe) -> None:
    """The hull gets the best amounts found. If none had a result, she stays the original."""
    best = hulls.best
    amounts = best.amounts if best else [step.pattern.no_change for step in recipe.steps]
    then.derive("chosen_recipe", recipe.with_amounts(amounts))
    if best:
        note = f"The least {hulls.objective} of the {hulls} in the table."
        for step, amount in zip(recipe.steps, amounts, strict=True):
            then.derive(f"best.{step.number}.amount", amount, note)


@rule(TEST("optimiser != 'none'"), stage=DIAGNOSE, phase=Phase.SOLUTION, source=OWN_METHOD)
def best_hull_on_edge(then: Then, hulls: Series) -> None:
    """Warn if the best hull has none or all of a pattern's amount."""
    if not hulls.best:
        return
    edges = [
        step.name
        for step, amount in zip(hulls.recipe.steps, hulls.best.amounts, strict=True)
        if step.steps and amount in (step.pattern.no_change, step.amount)
    ]
    if edges:
        then.warn(
            f"The best hull lies on the grid's edge in {' and '.join(edges)}; "
            "a better one may lie beyond."
        )


@rule(TEST("optimiser != 'none'"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def hull_found(then: Then, hulls: Series) -> None:
    """A search finds a hull that is sound, within bounds and has a result."""
    then.check("hulls", sum(not each.fault for each in hulls.variants), at_least=1, unit="hulls")


@rule(stage=DERIVE, phase=Phase.SETTLED, source=OWN_METHOD)
def count_hulls(then: Then, hulls: Series) -> None:
    """Hulls with a fault or a failed evaluation are reported, and never taken as good."""
    then.derive("hull_count", len(hulls.variants))
    if faults := [each.fault for each in hulls.variants if each.fault]:
        then.warn(
            f"{len(faults)} of {hulls} have a fault, which the table hulls names; "
            f"the first: {faults[0]}."
        )


@rule(_BOUNDS, TEST("bounds"), stage=DIAGNOSE, phase=Phase.SOUNDNESS, source=OWN_METHOD)
def hull_bounds(then: Then, hull: Hull, bounds: Mapping[str, float]) -> None:
    """The hull's hydrostatics are within the designer's bounds."""
    measured, limits = hull.afloat.hydrostatics._asdict(), _bounds(bounds)
    for name in dict.fromkeys([*limits.at_least, *limits.at_most]):
        then.check(
            name,
            measured[name],
            at_least=limits.at_least.get(name),
            at_most=limits.at_most.get(name),
        )


def _bounds(given: Mapping[str, float]) -> Bounds:
    def under(prefix: str) -> dict[str, float]:
        return {n.removeprefix(prefix): v for n, v in given.items() if n.startswith(prefix)}

    return Bounds(under("at_least."), under("at_most."))
