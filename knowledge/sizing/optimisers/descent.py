"""Lightening a section in rounds, each of which may move it less than the last."""

import math

from knowledge.mechanics.section.model import Section
from knowledge.sizing.optimisers.linearised import Round
from knowledge.sizing.optimisers.problem import Problem
from knowledge.sizing.optimisers.repair import repaired

# For each round: the share of its thickness by which a plate may move, and the places by which a
# spacing may.
Rounds = tuple[tuple[float, int], ...]
THOROUGH: Rounds = ((0.5, 99), (0.3, 1), (0.15, 1), (0.06, 0))
# For a neighbouring layout. One more longitudinal on a girder can spare a fifth of its plate.
QUICK: Rounds = ((0.3, 1), (0.1, 1))
LAST: Rounds = ((0.15, 99), (0.045, 1), (0.045, 1))
# Under the first reach, plates keep to their steps; under the second, the solver tries harder.
_FINE, _FINEST = 0.2, 0.05


def descend(
    problem: Problem, section: Section, rounds: Rounds, ceiling: float = math.inf
) -> Section | None:
    """The cheapest passing design met on the way down from a section, which need not pass.

    It gives up if a rough round, which is hopeful, already costs more than the `ceiling`."""
    if not problem.changes_to(section):  # Every scantling is pinned.
        return section if problem.criteria.all_hold(section) else None
    met: list[Section] = []
    for reach, span in rounds:
        whole, gap = reach < _FINE, 2e-4 if reach < _FINEST else 1e-3
        section = Round(problem, section, reach, span, whole=whole).solved(gap)
        if problem.changes_to(section) in map(problem.changes_to, met):
            break
        if whole:
            met.append(section)
        elif problem.prices.of(section) > ceiling:
            return None
    best = None
    for candidate in reversed(met[-2:]):
        if best is None or problem.prices.of(candidate) < problem.prices.of(best):
            best = problem.cheapest([best, repaired(problem, candidate)])
    return best
