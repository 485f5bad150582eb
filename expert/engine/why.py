"""Why a value is what it is: what holds it there in the present design, as data."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from expert.engine import variants
from expert.engine.causes import Reason, causes_of, tree_of
from expert.engine.dimension_trials import dimension_trials
from expert.engine.run import Run
from expert.engine.scantling_trials import Scantling, checks_on_scantling, is_scantling
from expert.engine.trace import Belief, Check, worst_first
from expert.engine.trial import Trial
from expert.engine.working import SIZES, Working, working_of_check, working_of_value
from facts.errors import InputError
from facts.statements import HULL_GIRDER, Estimate
from knowledge.language.outside import Progress
from knowledge.language.rule import OPTIMISE, Rule
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import LIMIT, LONGITUDINALS, PLATING, SPACING

# The sizes of its own member that a check of the plating, or of the longitudinals, takes.
_TAKEN_BY = {PLATING: (PLATING, SPACING), LONGITUDINALS: SIZES}
# An optimiser's choice is held by a limit only if it has come this near to it.
_AT_ITS_LIMIT = 0.97


@dataclass(frozen=True)
class Explanation:
    """Of a value, which is the `belief`; or of a check, which has none.

    `checks` bear on it, the most nearly failing first. The `governing` one fails, or would at one
    of the `trials`. Of a whole member, `other_sizes` explain its profile and spacing.
    """

    run: Run
    subject: str
    belief: Belief | None
    checks: list[Check]
    governing: Check | None = None
    trials: Sequence[Trial] = ()
    other_sizes: Sequence["Explanation"] = ()

    @cached_property
    def leading_check(self) -> Check | None:
        """The check to spell out. Where none governs, a value that rules chose shows its rule."""
        if self.governing or not self.belief:
            return self.governing
        is_open = self.belief.step is None or is_scantling(self.run, self.belief)
        return next((check for check in self.checks if is_open or check.is_of_a_grade), None)

    @cached_property
    def rule(self) -> Rule | None:
        """The rule to spell out. An optimiser's choice is among those that a rule allows it."""
        if self.leading_check:
            return self.leading_check.rule
        if not (self.belief and self.belief.step):
            return None
        freedom = self.run.memory.values.get("layout_freedom")
        if freedom and freedom.step and self.is_optimised and self.subject in freedom.value.levers:
            return freedom.step.rule
        return self.belief.step.rule

    @property
    def is_optimised(self) -> bool:
        step = self.belief and self.belief.step
        return bool(step and step.rule.stage is OPTIMISE and self.trials)

    @property
    def is_lightest_profile(self) -> bool:
        is_profile = self.subject.endswith(f".{LONGITUDINALS}") and variants.has_criteria(self.run)
        return is_profile and all(trial.way == "heavier" for trial in self.trials)

    @property
    def is_held_through_stress(self) -> bool:
        """Whether the governing check is of another member, and does not itself take this size."""
        member, _, quantity = self.subject.rpartition(".")
        if quantity not in (PLATING, LONGITUDINALS) or not (check := self.governing):
            return False
        is_elsewhere = check.patient not in (member, self.subject, HULL_GIRDER)
        return is_elsewhere and self.belief not in working_of_check(self.run, check).inputs

    @cached_property
    def working(self) -> Working:
        """Of the leading check, or else of the value itself."""
        if not (check := self.leading_check):
            if self.belief and not self.is_optimised:
                return working_of_value(self.run, self.belief)
            return Working([], [], [])  # An optimiser's choice rests on the whole design.
        working = working_of_check(self.run, check)
        inputs = dict.fromkeys([*_of_its_member(self.run, check), *working.inputs])
        others = [b for b in inputs if b.is_plain and b is not self.belief]
        given = [b for b in working.given if b not in inputs and b is not self.belief]
        return working._replace(inputs=others, given=given)

    @cached_property
    def estimate(self) -> Belief | None:
        """Of a number that the user gave, what the rules would have put in its place."""
        estimates = (b for b in self.run.memory.beliefs if type(b.fact) is Estimate)
        return next((b for b in estimates if b.fact["name"] == self.subject), None)

    @property
    def takers(self) -> list[str]:
        """The rules that take the value as it is."""
        steps = (step for step in self.run.steps if step.had_effect and self.belief in step.because)
        return list(dict.fromkeys(step.rule.name for step in steps))

    @cached_property
    def root(self) -> Reason | None:
        """How the value came about."""
        return tree_of(self.belief) if self.belief else None

    def to_dict(self) -> dict[str, Any]:
        return (self.root.to_dict() if self.root else {"name": self.subject}) | {
            "governing": self.governing and _described(self.governing),
            "trials": [trial.to_dict() for trial in self.trials],
            "inputs": {b.name: b.value for b in self.working.inputs if b.is_plain},
            "checks": [str(check) for check in self.checks],
            "if_thinner": self._if_thinner(),
            "estimate": self.estimate and self.estimate.value,
        }

    def _if_thinner(self) -> str | None:
        for trial in (trial for trial in self.trials if trial.way == "thinner"):
            outcome = next(iter(trial.failing), "every check of strength would still hold")
            return f"At {trial.value:g} mm, {outcome}."
        return None


def _described(check: Check) -> dict[str, Any]:
    rule = check.rule
    words = {"text": rule.text, "formula": check.working, "source": rule.source}
    return {"rule": rule.name, "check": str(check), **words}


def held(run: Run, name: str) -> Belief:
    """The belief about a name, or an error that says why there is none."""
    if name not in run.memory.values:
        run.vocabulary.variable(name)
        raise InputError(f"{name} has no value in this consultation", name=name)
    return run.memory.values[name]


def checks_about(run: Run, subject: str) -> list[Check]:
    """Those of a rule, or those made of something, the most nearly failing first."""
    return worst_first(c for c in run.checks if subject in (c.rule.name, c.subject))


def why(run: Run, subject: str, progress: Progress | None = None) -> Explanation:
    """The subject is a value, a member or a check. A step in a dimension takes a whole run."""
    if subject not in run.memory.values:
        if sizes := why_sizes(run, subject):
            return replace(why(run, sizes[0].subject), other_sizes=sizes[1:])
        if checks := checks_about(run, subject):
            return Explanation(run, subject, None, checks, checks[0])
    belief = held(run, subject)
    return _explained(run, belief, _trials(run, belief, progress))


def _trials(run: Run, belief: Belief, progress: Progress | None) -> list[Trial]:
    if not (belief.is_plain and variants.has_criteria(run)):
        return []
    if not is_scantling(run, belief):
        return dimension_trials(run, belief, progress)
    scantling = Scantling(run, belief)
    return [trial for trial in (scantling.lighter(), scantling.heavier()) if trial]


def why_sizes(run: Run, member: str) -> list[Explanation]:
    """Of a member's plate, profile and spacing, each with only its lighter step, which is quick."""
    names = (f"{member}.{size}" for size in SIZES)
    sizes = (run.memory.values[name] for name in names if name in run.memory.values)
    found = []
    for belief in (belief for belief in sizes if is_scantling(run, belief)):
        # No check chose a given size, and a given section may have hundreds.
        is_worth_a_step = belief.step or (belief.fact["quantity"] == PLATING and run.satisfied)
        is_tried = is_worth_a_step and variants.has_criteria(run)
        lighter = Scantling(run, belief).lighter() if is_tried else None
        found.append(_explained(run, belief, [lighter] if lighter else []))
    return found


def _of_its_member(run: Run, check: Check) -> list[Belief]:
    """What the case asks of a check's member, and the sizes and the steel that the check takes."""
    values = run.memory.values
    pins = (b for b in values.values() if b.step is None and b.fact["owner"] == check.member)
    sizes = [f"{check.subject}.{size}" for size in _TAKEN_BY.get(check.part, ())]
    names = [*sizes, "steel"] if check.part not in ("", LIMIT) else []
    return [*pins, *(values[name] for name in names if name in values)]


def _explained(run: Run, belief: Belief, trials: list[Trial]) -> Explanation:
    name = str(belief.name)
    if is_scantling(run, belief):
        own = checks_on_scantling(run, belief)
        holding = _broken_by(run, (each for each in trials if (each.added_cm2 or 0) < 0))
        near = holding[:1]
    else:
        own = [c for c in run.checks if name in (c.subject, f"{c.subject}.{c.part}")]
        holding, near = _limits(run, belief, trials), _broken_by(run, trials)
    failing = worst_first(check for check in own if not check.ok)
    checks = worst_first(dict.fromkeys([*own, *near]))
    return Explanation(run, name, belief, checks, next(iter([*failing, *holding]), None), trials)


def _broken_by(run: Run, trials: Iterable[Trial]) -> list[Check]:
    """The run's own checks that fail in the trials."""
    failing = [check for trial in trials for check in trial.failing]
    return list(filter(None, variants.counterparts(run, failing)))


def _limits(run: Run, belief: Belief, trials: list[Trial]) -> list[Check]:
    """The checks that keep a dimension from a step: its own first, then those it was revised for.

    Unless rules revised it, a check that they can mend by other means is no limit to it.
    """
    cured = {cause.check.rule for b in belief.lineage() for cause in causes_of(b) if cause.check}
    if not trials and belief.origin is Origin.REVISED and belief.is_plain:
        of_values = (c for c in run.checks if isinstance(run.value(c.subject), float))
        return worst_first(check for check in of_values if check.rule in cured)
    barred = (each for each in trials if belief.origin is Origin.REVISED or each.added_cm2 is None)
    limits = worst_first(_broken_by(run, barred))
    if belief.step and belief.step.rule.stage is OPTIMISE:
        limits = [check for check in limits if check.verdict.utilisation >= _AT_ITS_LIMIT]
    return sorted(limits, key=lambda check: (check.subject != belief.name, check.rule not in cured))


def history(run: Run, name: str) -> list[Belief]:
    """Each value that a name has held, oldest first."""
    latest = run.memory.last_held.get(name) or held(run, name)
    lineage = list(latest.lineage())[::-1]
    return [b for b in lineage if not b.replaces or b.replaces.value != b.value]
