"""The resistance and power of a hull, and of her original."""

from collections.abc import Mapping

from facts.numbers import show
from knowledge.language.outside import Evaluation
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    TEST,
    Phase,
    Then,
    Violation,
    every,
    formula,
    rule,
)
from knowledge.language.sources import HOLTROP_MENNEN, OWN_METHOD
from knowledge.mechanics.hull.recipe import Hull, Recipe
from knowledge.mechanics.hull.series import Series
from knowledge.mechanics.powering.evaluator import Evaluator
from knowledge.mechanics.powering.prediction import ANSWERS


@rule(
    NOT(Violation(subject="hull")),
    every("hulls", MATCH.series),
    stage=DERIVE,
    phase=Phase.SETTLED,
    source=HOLTROP_MENNEN,
)
def evaluate_hull(
    then: Then,
    hulls_abreast: int,
    hull: Hull,
    chosen_recipe: Recipe,
    evaluation_method: Evaluator,
    series: Mapping[str, Series],
) -> None:
    """The evaluator gives a sound hull's resistance, and her effective and brake power."""
    variants = [each for one in series.values() for each in one.variants if each.evaluation]
    known_before = (each.evaluation for each in variants if each.amounts == chosen_recipe.amounts)
    found = next(known_before, None)
    then.derive("evaluations", len(variants) + (found is None))
    found = found or next(then.outside.evaluate([hull], evaluation_method))[1]
    then.derive("evaluation", found)
    for name, value in found.figures.items():
        then.derive(name, value, _working(name, evaluation_method, found.figures))
    if hulls_abreast > 1 and "wake_fraction" in found.figures:
        then.warn(
            "The brake power rests on the wake and thrust deduction of one wide hull, which she is "
            "not. Let your program print brake_power_kw."
        )


def _working(name: str, evaluator: Evaluator, figures: Mapping[str, float]) -> str:
    parts = {
        n.removesuffix("_resistance_kn"): v
        for n, v in figures.items()
        if n.endswith("_resistance_kn")
    }
    if name in ("resistance_kn", "effective_power_kw") and parts:
        summed = " + ".join(f"{part} {show(value)}" for part, value in parts.items())
        return f"By {evaluator}: resistance = {summed} = {show(figures['resistance_kn'], 'kN')}."
    if name == "brake_power_kw" and "wake_fraction" in figures:
        power = formula(
            "PE * (1 - w) / (1 - t) / (eta0 * etaR * etaS)",
            PE=figures["effective_power_kw"],
            w=figures["wake_fraction"],
            t=figures["thrust_deduction"],
            eta0=figures["open_water_efficiency"],
            etaR=figures["rotative_efficiency"],
            etaS=evaluator.service.shaft_efficiency,
        )
        return power.working()[0]
    return f"By {evaluator}."


@rule(
    TEST("evaluator in ('holtrop', 'michell')"),
    stage=DERIVE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def evaluate_original(then: Then, original: Hull, evaluation_method: Evaluator) -> None:
    """A quick evaluator gives the original's power too, to compare with."""
    figures = next(then.outside.evaluate([original], evaluation_method))[1].figures
    for name in (name for name in ANSWERS if name in figures):
        then.derive(f"original.{name}", figures[name])


@rule(
    TEST("evaluation.failure", "the hull's evaluation failed"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def hull_evaluated(then: Then, evaluation: Evaluation) -> None:
    """A hull whose evaluation fails has no power, and the case is not satisfied."""
    then.check("evaluation", 0, at_least=1, unit="results")
    then.warn(f"The hull has no power: {evaluation.failure}.")
