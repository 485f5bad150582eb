"""The hulls between the original and the whole recipe, in the paper's three modes."""

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from itertools import product
from typing import Any, NamedTuple

from facts.errors import InputError
from knowledge.language.outside import Evaluation
from knowledge.mechanics.hull.geometry import Geometry
from knowledge.mechanics.hull.hydrostatics import Hydrostatics
from knowledge.mechanics.hull.recipe import Hull, Recipe, Step, deformed
from knowledge.mechanics.hull.restoring import Targets, better_slides, with_slides

MOST_HULLS = 2000
# As shares of the wetted area and of the length: what rounding may leave.
FOLD_TOLERANCE, CROSSING_TOLERANCE = 1e-6, 1e-5
# By which the volume from depths may miss that from half-breadths.
VOLUME_MISS_PERCENT = 0.5
_MOST_RESTORATIONS = 4

Amounts = tuple[float, ...]


class Variant(NamedTuple):
    """`fault` is empty if the hull is sound, restored, within bounds, and did not fail.

    One that was saved as data has no `geometry`, which is large; its series builds that again.
    """

    amounts: Amounts
    geometry: Geometry | None
    hydrostatics: Hydrostatics
    fault: str
    reason: str = ""
    evaluation: Evaluation | None = None

    def to_data(self) -> list[Any]:
        evaluation = self.evaluation and astuple(self.evaluation)
        return [self.amounts, self.hydrostatics, self.fault, self.reason, evaluation]

    @classmethod
    def from_data(cls, data: list[Any]) -> "Variant":
        amounts, measured, fault, reason, evaluation = data
        outcome = evaluation and Evaluation(*evaluation)
        return cls(tuple(amounts), None, Hydrostatics(*measured), fault, reason, outcome)

    def figure(self, name: str) -> float | None:
        return self.evaluation.figures.get(name) if self.evaluation else None


@dataclass(frozen=True, eq=False)
class Series:
    original: Hull
    recipe: Recipe
    targets: Targets
    variants: Sequence[Variant]
    objective: str = ""

    @property
    def best(self) -> Variant | None:
        """The first of those with the least objective."""
        scored = [each for each in self.variants if each.figure(self.objective)]
        return min(scored, key=lambda each: each.figure(self.objective) or 0, default=None)

    def geometry_of(self, one: Variant) -> Geometry:
        if one.geometry is not None:
            return one.geometry
        return variant(self.original, self.recipe, self.targets, one.amounts)[1].geometry

    def __str__(self) -> str:
        return f"{len(self.variants)} hulls"


def amounts_of(recipe: Recipe, mode: str) -> list[Amounts]:
    """A pattern without steps keeps its whole amount in every hull."""
    varied = [step for step in recipe.steps if step.steps]
    if mode == "together":
        if len({step.steps for step in varied}) > 1:
            raise InputError(
                "series = together needs the same steps for each pattern", name="series"
            )
        return [
            tuple(amount_at(step, n) for step in recipe.steps) for n in range(varied[0].steps + 1)
        ]
    if mode == "one_at_a_time":
        turns = [(varied[0], 0), *((step, n + 1) for step in varied for n in range(step.steps))]
        return [
            tuple(amount_at(step, n * (step is one)) for step in recipe.steps) for one, n in turns
        ]
    if (count := math.prod(step.steps + 1 for step in varied)) > MOST_HULLS:
        raise InputError(f"the matrix has {count:,} hulls; the limit is {MOST_HULLS:,}")
    return list(
        product(*([amount_at(step, n) for n in range(step.steps + 1)] for step in recipe.steps))
    )


def variant(
    original: Hull, recipe: Recipe, targets: Targets, amounts: Amounts
) -> tuple[Variant, Hull]:
    """What the rules do for one hull, without their trace."""
    deformation, slides = deformed(original, recipe.with_amounts(amounts))[-1], (0.0, 0.0)
    for _ in range(_MOST_RESTORATIONS):
        whole = with_slides(deformation, slides)
        hull = whole.hull()
        measured = hull.afloat.hydrostatics
        is_restored = targets.are_met_by(measured)
        if is_restored or not (better := better_slides(deformation, slides, measured, targets)):
            break
        slides = better
    most_crossing_m = CROSSING_TOLERANCE * measured.waterline_length_m
    miss_percent = 100 * abs(hull.afloat.integrals.volume_by_z / measured.volume_m3 - 1)
    faults = {
        "open under water": miss_percent > VOLUME_MISS_PERCENT,
        "folded": whole.folded_m2 > FOLD_TOLERANCE * measured.wetted_area_m2,
        "negative half-breadth": whole.crossing_m > most_crossing_m,
        "not restored": not is_restored,
    }
    fault = ", ".join(name for name, is_there in faults.items() if is_there)
    return Variant(amounts, hull.geometry, measured, fault), hull


def amount_at(step: Step, count: float) -> float:
    """After so many of its steps. A pattern without steps has its whole amount."""
    if count == step.steps or not step.steps:
        return step.amount
    none = step.pattern.no_change
    return round(none + (step.amount - none) * count / step.steps, 12) + 0
