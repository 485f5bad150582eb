"""Building and evaluating the hulls of a series, all of them or as a search asks."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from facts.errors import InputError
from knowledge.language.outside import Outside, Progress, Remembered
from knowledge.language.verdict import Verdict
from knowledge.mechanics.hull.recipe import Hull, Recipe
from knowledge.mechanics.hull.restoring import Targets
from knowledge.mechanics.hull.series import Amounts, Series, Variant, amount_at, variant
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.powering.evaluator import Evaluator
from knowledge.mechanics.search.discrete_sqp import Point, Trial, discrete_sqp, outward

MOST_SEARCHED = 8
# So many hulls are built before they are evaluated, which bounds the meshes held in memory.
_BATCH = 32
# A search cannot know its length, so its progress is shown with so many hulls still to come.
_MORE_EXPECTED = 3


class Bounds(NamedTuple):
    """On hydrostatics, by name."""

    at_least: Mapping[str, float]
    at_most: Mapping[str, float]

    def broken_by(self, measured: Mapping[str, float]) -> list[str]:
        under = (
            f"{name} under {least:g} ({measured[name]:.8g})"
            for name, least in self.at_least.items()
            if not Verdict(measured[name], least).ok
        )
        over = (
            f"{name} over {most:g} ({measured[name]:.8g})"
            for name, most in self.at_most.items()
            if not Verdict(measured[name], most, is_ceiling=True).ok
        )
        return [*under, *over]


@dataclass
class Study:
    """A hull that is unsound or out of bounds is never evaluated."""

    original: Hull
    recipe: Recipe
    targets: Targets
    bounds: Bounds
    outside: Outside
    progress: Progress
    evaluator: Evaluator | None = None
    objective: str = ""
    _built: dict[Amounts, tuple[Variant, Hull | None]] = field(default_factory=dict)
    _listed: dict[Amounts, Variant] = field(default_factory=dict)

    @property
    def series(self) -> Series:
        variants = list(self._listed.values())
        return Series(self.original, self.recipe, self.targets, variants, self.objective)

    def carry_out(self, plan: Callable[[], None], remembered: Remembered) -> None:
        """Another program's results are left to the store, which tries a failure again."""
        if self.evaluator and not self.evaluator.is_quick:
            plan()
            return

        def listed() -> list[object]:
            plan()
            return [each.to_data() for each in self._listed.values()]

        saved = map(Variant.from_data, remembered(listed))
        self._listed = self._listed or {each.amounts: each for each in saved}

    def take_all(self, planned: Sequence[Amounts]) -> None:
        for first in range(0, len(planned), _BATCH):
            batch = planned[first : first + _BATCH]
            self._take(dict.fromkeys(batch, "one of the series"), len(planned))

    def search_grid(self, from_centre: bool) -> None:
        def evaluate(trials: Sequence[Trial]) -> list[float | None]:
            return self._take({self._amounts(trial.point): trial.reason for trial in trials})

        discrete_sqp(self._steps, self._start(from_centre), evaluate, self._admits)
        self._list_faulty()

    def _admits(self, point: Point) -> bool:
        self._build([amounts := self._amounts(point)])
        return not self._built[amounts][0].fault

    def _list_faulty(self) -> None:
        self._listed |= {
            amounts: each
            for amounts, (each, _) in self._built.items()
            if each.fault and amounts not in self._listed
        }

    def search_between(self, from_centre: bool) -> None:
        """Plain SQP with forward differences, free of the grid, as the paper has for comparison."""
        from scipy.optimize import minimize

        found: list[float] = []

        def per_cent(point: Floats) -> float:
            (value,) = self._take({self._amounts(point.tolist()): "asked for by continuous SQP"})
            if value:
                found.append(value)
            # A hull without a result counts as a tenth worse than the worst.
            return 100 * (value or 1.1 * max(found)) / found[0] if found else 110

        options = {"eps": 0.05, "ftol": 1e-3, "maxiter": 30}
        ranges = [(0, steps) for steps in self._steps]
        sound = filter(self._admits, outward(self._start(from_centre), self._steps))
        if start := next(sound, None):
            minimize(
                per_cent, np.array(start, float), method="SLSQP", bounds=ranges, options=options
            )
        self._list_faulty()

    @property
    def _steps(self) -> list[int]:
        steps = [step.steps for step in self.recipe.steps if step.steps]
        if len(steps) > MOST_SEARCHED:
            raise InputError(
                f"a search varies at most {MOST_SEARCHED} patterns, not {len(steps)}",
                name="optimiser",
            )
        return steps

    def _start(self, from_centre: bool) -> Point:
        return tuple(steps // 2 if from_centre else 0 for steps in self._steps)

    def _amounts(self, point: Sequence[float]) -> Amounts:
        counts = iter(point)
        return tuple(
            amount_at(step, next(counts) if step.steps else 0) for step in self.recipe.steps
        )

    def _build(self, planned: Sequence[Amounts], total: int = 0) -> None:
        new = [amounts for amounts in planned if amounts not in self._built]
        work = partial(variant, self.original, self.recipe, self.targets)
        for place, (made, hull) in self.outside.each(work, new):
            broken = self.bounds.broken_by(made.hydrostatics._asdict())
            made = made._replace(fault=", ".join(filter(None, [made.fault, *broken])))
            self._built[new[place]] = (made, hull if self.evaluator and not made.fault else None)
            if total and not self.evaluator:
                self.progress(len(self._built), total)

    def _take(self, reasons: Mapping[Amounts, str], total: int = 0) -> list[float | None]:
        """Lists these hulls, and gives each one's objective if it has one."""
        self._build(list(reasons), total)
        new = [amounts for amounts in reasons if amounts not in self._listed]
        self._listed |= {
            amounts: self._built[amounts][0]._replace(reason=reasons[amounts]) for amounts in new
        }
        if self.evaluator:
            hulls = {amounts: hull for amounts in new if (hull := self._built[amounts][1])}
            self._evaluate(hulls, self.evaluator, total or len(self._listed) + _MORE_EXPECTED)
        return [self._listed[amounts].figure(self.objective) for amounts in reasons]

    def _evaluate(self, hulls: Mapping[Amounts, Hull], evaluator: Evaluator, total: int) -> None:
        done, keys = len(self._listed) - len(hulls), list(hulls)
        self.progress(done, total)
        for place, outcome in self.outside.evaluate(list(hulls.values()), evaluator):
            fault = outcome.failure
            if not fault and self.objective and self.objective not in outcome.figures:
                fault = f"no {self.objective}"
            made = self._listed[keys[place]]._replace(evaluation=outcome, fault=fault)
            self._listed[keys[place]], self._built[keys[place]] = made, (made, None)
            self.progress(done := done + 1, total)
