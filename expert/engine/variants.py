"""A finished design with other values: with all else as it is, or designed anew."""

from collections.abc import Sequence
from dataclasses import replace

from expert.engine.run import Run
from expert.engine.side_rules import is_of_the_ship
from expert.engine.trace import Check, worst_first
from facts.case import START, Case
from facts.errors import InputError, RuleError
from facts.statements import HULL_GIRDER
from knowledge.language.outside import Progress
from knowledge.language.rule import DIAGNOSE, Rule
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import (
    COUNT,
    LIMIT,
    LONGITUDINALS,
    PLATING,
    SPACING,
    Criteria,
    Failure,
    GirderCriterion,
)
from knowledge.mechanics.section.model import Section

_CHOSEN = (Origin.GUESS, Origin.REVISED)


def has_criteria(run: Run) -> bool:
    """Whether the run has finished checking a section, so that other sizes can be tried."""
    is_under_way = run.paused_at or run.agenda
    return bool(run.value("section") and run.value("girder_loads") and not is_under_way)


def criteria_of(run: Run) -> Criteria:
    return Criteria(run.held_values.values(), run.value("girder_loads"))


def failing_on(run: Run, criteria: Criteria, section: Section, *, slow: bool) -> list[Check]:
    """The checks of steel that a section fails, the worst first."""
    return worst_first(_as_check(run, each) for each in criteria.failures(section, slow=slow))


def _as_check(run: Run, failure: Failure) -> Check:
    criterion, member, verdict = failure
    rule = run.rule_base.rule_named(criterion.name)
    if isinstance(criterion, GirderCriterion):
        return Check(rule, HULL_GIRDER, verdict, HULL_GIRDER)
    part = LIMIT if criterion.limits else LONGITUDINALS if criterion.of_longitudinals else PLATING
    return Check(rule, member, verdict, part)


def counterparts(run: Run, checks: Sequence[Check]) -> list[Check | None]:
    """For each check of another design, the run's own verdict of that rule on that subject."""
    rules, own = {check.rule for check in checks}, dict[tuple[Rule, str], Check]()
    for each in worst_first(c for c in run.checks if c.rule in rules) if checks else ():
        own.setdefault((each.rule, each.patient), each)
        own.setdefault((each.rule, each.member), each)
    return [own.get((check.rule, check.patient)) for check in checks]


def newly_failing(run: Run, failing: Sequence[Check]) -> list[Check]:
    paired = zip(failing, counterparts(run, failing), strict=True)
    return [check for check, own in paired if not own or own.ok]


def fresh_failures(before: Run, after: Run) -> list[Check]:
    """The checks that fail only in the later run, the worst first."""
    return newly_failing(before, worst_first(check for check in after.checks if not check.ok))


def with_all_else_held(run: Run, case: Case, *, of_steel: bool) -> list[Check]:
    """The checks that a case fails if every value that the run's rules chose is kept.

    Unless `of_steel`, they are only those of the ship, which no steel could cure.
    """
    chosen = (b for b in run.memory.values.values() if b.origin in _CHOSEN and b.is_plain)
    counted = {name.rpartition(".")[0] for name in case.pinned if name.endswith(f".{COUNT}")}
    starts = {
        START + str(belief.name): belief.value
        for belief in chosen
        if not (belief.fact["quantity"] == SPACING and belief.fact["owner"] in counted)
    }
    side = run.side_run(replace(case, entries={**case.entries, **starts}), DIAGNOSE).finish()
    failing = [c for c in side.checks if is_of_the_ship(c.rule, c.part) and not c.ok]
    if of_steel and side.value("section") and side.value("girder_loads"):
        failing += failing_on(run, criteria_of(side), side.value("section"), slow=True)
    return worst_first(failing)


def designed_anew(run: Run, case: Case, progress: Progress | None = None) -> Run | InputError:
    """A whole run of a like case, but for the bound; or the error that refuses the case."""
    rule_base = run.rule_base
    if run.value("area_lower_bound_m2"):
        rule_base = rule_base.without("prove_lower_bound")
    try:
        return Run(
            rule_base, case, hurried=run.hurried, progress=progress, outside=run.outside
        ).finish()
    except RuleError:
        raise
    except InputError as refusal:
        return refusal


def added_steel(before: Run, after: Run) -> tuple[float, float | None]:
    """In cm² of section, and in tonnes over the ship's length if that is known."""
    old_t, new_t = (each.value("longitudinal_steel_t") for each in (before, after))
    added_cm2 = 1e4 * (after.value("area_m2") - before.value("area_m2"))
    return added_cm2, new_t - old_t if old_t and new_t else None
