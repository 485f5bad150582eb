"""Running a search for a rule, and turning what it finds into revisions."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache

from facts.schemas.grades import GRADE
from knowledge.language.outside import Progress
from knowledge.language.rule import Then
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.as_one import is_drawn
from knowledge.sizing.layout_freedom import LayoutFreedom
from knowledge.sizing.optimisers.from_values import Values, problem_in
from knowledge.sizing.optimisers.problem import Optimum, Problem, Relaid
from knowledge.sizing.resizing import Changes

# A thicker plate needs a design against brittle fracture, which is for whoever drew it to choose.
_THICKEST_BY_CHOICE_MM = 50


def bound_or_none(problem: Problem, section: Section, progress: Progress) -> float | None:
    from knowledge.sizing.bound.branching import lower_bound
    from knowledge.sizing.bound.provable import provable

    bare, cost_of = section.without_extras, problem.prices.of
    bound = lower_bound(provable(problem), bare, progress)
    return bound + (cost_of(section) - cost_of(bare)) if bound <= cost_of(bare) else None


def resize_together(then: Then, values: Values, pinned: Values) -> None:
    changes = _sized_together(values, pinned)
    then.revise("resized_around_pins", bool(changes))
    for name, value in changes.items():
        then.revise(name, value)


@lru_cache(maxsize=1)  # Each violation of a round asks for the same search.
def _sized_together(values: Values, pinned: Values) -> Changes:
    from knowledge.sizing.optimisers.full import lightest

    problem = problem_in(values, pinned)
    found = lightest(problem)
    return with_its_stress(problem, found) if found else {}


def freedom_in(values: Values) -> LayoutFreedom:
    return values.get("layout_freedom") or LayoutFreedom()


def take_up(
    then: Then, values: Values, pinned: Values, search: Callable[[Problem, Relaid], Optimum | None]
) -> None:
    """Run a search, or recall what it found, and revise the design to that if it is cheaper."""
    start = problem_in(values, pinned)
    if is_drawn(start.section):
        start = replace(start, thickest_mm=_thickest_by_choice_mm(start.section, pinned))

    @cache
    def problem_with(*layout: tuple[str, object]) -> Problem | None:
        other, kept = then.what_if(dict(layout)), freedom_in(values).kept_up
        if not other or any(other[name] < values[name] for name in kept):
            return None
        return problem_in(other, pinned)

    def relaid(layout: Changes) -> Problem | None:
        return problem_with(*layout.items())

    def choices() -> tuple[Changes, Changes]:
        found = search(start, relaid)
        if found is None or found.cost > start.prices.of(start.section):
            return {}, {}
        return found.layout, found.problem.changes_to(found.section)

    layout, scantlings = then.remembered(choices)
    problem = (layout and relaid(layout)) or start
    section = resizing.resized(problem.section, scantlings)
    then.revise("optimum", Optimum(layout, problem, section))
    for name, value in layout.items():
        then.revise(name, value, "The optimiser's choice.")
    if layout:  # The remedies would otherwise mend the old scantlings for the new layout.
        for name, value in with_its_stress(problem, section).items():
            then.revise(name, value)


def _thickest_by_choice_mm(section: Section, pinned: Values) -> dict[str, float]:
    """A plate whose grade is pinned stays as thin as it is, lest it come to need a tougher one."""
    return {
        member: section.thickness_mm(member)
        if f"{member}.{GRADE}" in pinned
        else _THICKEST_BY_CHOICE_MM
        for member in section.members
    }


def with_its_stress(problem: Problem, section: Section) -> Changes:
    """A designed ship's members would otherwise be checked under the stress of the section before.
    That of a given section is derived from it."""
    if is_drawn(section):
        return problem.changes_to(section)
    return problem.changes_to(section) | {"hull_girder": problem.criteria.loads.on(section)}
