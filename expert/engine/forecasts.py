"""What an optimised ship would weigh after a change, found in a fraction of a design's time."""

import math
from dataclasses import replace

from expert.engine.run import Run
from expert.engine.trace import Belief
from facts.case import START, Case
from facts.errors import InputError, RuleError
from knowledge.language.rule import OPTIMISE, REVISE, Phase
from knowledge.language.then import Origin
from knowledge.sizing.optimisers.descent import FROM_AFAR, approached
from knowledge.sizing.optimisers.from_values import problem_in
from knowledge.sizing.optimisers.margins import Neighbourhood


class Forecaster:
    """The rules settle the changed ship's dimensions, and the optimiser moves the finished run's
    scantlings to suit her, with plates between their steps."""

    def __init__(self, finished: Run) -> None:
        self._run = finished
        held = finished.memory.values.values()
        self._starts = {START + str(each.name): each.value for each in held if _is_carried(each)}
        optimum = finished.value("optimum")
        self._nearby = Neighbourhood(optimum.problem.criteria, optimum.section)
        self._present_m3 = self._steel_m3(finished.case)

    def change_in_steel(self, case: Case) -> float | None:
        """As a share of the present steel; infinite if the ship fails, and None if unknown."""
        steel_m3 = self._steel_m3(case)
        present_m3 = self._present_m3
        return (
            steel_m3 / present_m3 - 1 if steel_m3 and present_m3 and present_m3 < math.inf else None
        )

    def _steel_m3(self, case: Case) -> float | None:
        try:
            side = self._run.side_run(
                replace(case, entries={**case.entries, **self._starts}), REVISE
            )
            side.finish()
        except RuleError:
            raise
        except InputError:
            return None
        values = side.held_values
        if "section" not in values:
            return None
        if not side.ship_holds:
            return math.inf
        problem = problem_in(values, case.pinned).without_barring
        section, cost = approached(problem, problem.section, self._nearby, FROM_AFAR[:1])
        area_m2 = section.properties.area_m2 * cost / problem.prices.of(section)
        return float(area_m2 * values["length_m"])


def _is_carried(belief: Belief) -> bool:
    """What was revised for the section's sake, and not to find the ship's dimensions."""
    if belief.origin is not Origin.REVISED or not belief.is_plain or not belief.step:
        return False
    return belief.step.rule.stage is OPTIMISE or belief.step.rule.phase > Phase.DIMENSIONS
