"""The last steps from a design that nearly passes to one that does."""

import math
from collections.abc import Iterator

from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import GirderCriterion, MemberCriterion
from knowledge.mechanics.section.model import Section
from knowledge.sizing.optimisers.problem import Problem
from knowledge.sizing.resizing import Changes, resized

_MOST_REPAIRS = 40
_MOST_STEPS, _MOST_STEPS_FOR_LONGITUDINALS = 99, 8


def repaired(problem: Problem, section: Section, ceiling: float = math.inf) -> Section | None:
    """The section with the cheapest additions that cure each failure in turn.

    None if none do, or if it would cost as much as the `ceiling`.
    """
    for _ in range(_MOST_REPAIRS):
        if problem.prices.of(section) >= ceiling:
            return None
        failure = next(problem.criteria.failures(section), None)
        if failure is None:
            return section
        criterion, member, verdict = failure
        if isinstance(criterion, GirderCriterion):
            mended = _girder_strengthened(problem, section, criterion, verdict)
        else:
            mended = _member_cured(problem, section, criterion, member)
        if mended is None:
            return None
        section = mended
    return None


def _girder_strengthened(
    problem: Problem, section: Section, criterion: GirderCriterion, verdict: Verdict
) -> Section | None:
    """By the one step of one plate that gains most for its cost."""
    cost, gains = problem.prices.of(section), []
    foreseen = criterion.gains and criterion.gains(section)
    for member in section.members:
        for changes in _thicker(problem, section, member, 1):
            trial = resized(section, changes)
            if foreseen:
                added = foreseen[member].per_mm * (
                    trial.thickness_mm(member) - section.thickness_mm(member)
                )
                after = verdict._replace(provided=verdict.provided + added)
            else:
                after = criterion.verdict(trial)
            gain = verdict.utilisation - max(after.utilisation, 1)
            gains.append((gain / (problem.prices.of(trial) - cost), trial))
    gain, best = max(gains, key=lambda each: each[0], default=(0, section))
    return best if gain > 0 else None


def _member_cured(
    problem: Problem, section: Section, criterion: MemberCriterion, member: str
) -> Section | None:
    """By a thicker plate or a heavier profile, whichever is cheaper."""

    def first_cure(ladder: Iterator[Changes]) -> Section | None:
        trials = (resized(section, changes) for changes in ladder)
        loads = problem.criteria.loads
        return next((t for t in trials if criterion.holds(member, t, loads.on(t))), None)

    if not criterion.of_longitudinals:
        return first_cure(_thicker(problem, section, member, _MOST_STEPS))
    present = section.members[member][0].profile
    heavier = (
        {f"{member}.profile": profile.name}
        for profile in problem.freedoms[member].profiles
        if present and profile.area_cm2 > present.area_cm2
    )
    thicker = _thicker(problem, section, member, _MOST_STEPS_FOR_LONGITUDINALS)
    return problem.cheapest(map(first_cure, (thicker, heavier)))


def _thicker(problem: Problem, section: Section, member: str, most: int) -> Iterator[Changes]:
    steps = [t for t in problem.freedoms[member].thicknesses_mm if t > section.thickness_mm(member)]
    return ({f"{member}.thickness_mm": thickness} for thickness in steps[:most])
