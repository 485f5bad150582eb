"""Why a value is what it is: the tree of its causes, as data."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from expert.engine.run import Run
from expert.engine.trace import Belief, Check
from facts.errors import InputError
from facts.statements import HULL_GIRDER, Estimate, Group, Pinned
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import Criteria
from knowledge.sizing.resizing import PLATE_STEP_MM, resized

_GROUNDS = (Origin.GIVEN, Origin.START, Origin.DEFAULT)


@dataclass(eq=False)
class Reason:
    """A belief and its causes. Each is explained once, nearest the root; elsewhere it `repeats`."""

    belief: Belief
    repeats: bool = False
    causes: list["Reason"] = field(default_factory=list)

    def breadth_first(self) -> Iterator["Reason"]:
        pending = deque([self])
        while pending:
            yield (reason := pending.popleft())
            pending += reason.causes

    def to_dict(self) -> dict[str, Any]:
        belief, step = self.belief, self.belief.step
        return {
            "fact": str(belief),
            "name": belief.name,
            "value": belief.value if belief.is_plain else None,
            "origin": str(belief.origin),
            "step": step and step.number,
            "rule": step and step.rule.name,
            "source": step and step.rule.source,
            "formula": belief.working,
            "repeats": self.repeats,
            "because": [cause.to_dict() for cause in self.causes],
        }


@dataclass(frozen=True)
class Explanation:
    """The causes of a value, and the checks that bear on it now, the most nearly failing first.

    Of a plate, `if_thinner` says which check one step less would fail. Of a pinned number,
    `estimate` is what the rules would have given.
    """

    root: Reason
    checks: list[Check]
    if_thinner: str | None = None
    estimate: Belief | None = None

    @property
    def grounds(self) -> list[Belief]:
        """The answers, start values and defaults that it all comes down to."""
        beliefs = (reason.belief for reason in self.root.breadth_first())
        found = {b.name: b for b in beliefs if b.is_plain and b.origin in _GROUNDS}
        return sorted(found.values(), key=lambda belief: _GROUNDS.index(belief.origin))

    def to_dict(self) -> dict[str, Any]:
        return self.root.to_dict() | {
            "checks": [str(check) for check in self.checks],
            "if_thinner": self.if_thinner,
            "estimate": self.estimate and self.estimate.value,
        }


def held(run: Run, name: str) -> Belief:
    """The belief about a name, or an error that says why there is none."""
    if name not in run.memory.values:
        run.vocabulary.variable(name)
        raise InputError(f"{name} has no value in this consultation", name=name)
    return run.memory.values[name]


def why(run: Run, name: str) -> Explanation:
    belief = held(run, name)
    cured = {cause.check.rule for b in belief.lineage() for cause in causes_of(b) if cause.check}
    owner, _, quantity = name.rpartition(".")
    checks = [
        check
        for check in run.checks
        if check.subject == name
        or (check.subject == owner and check.part == quantity)
        or (check.rule in cured and (check.subject == owner or check.subject == check.part))
    ]
    ranked = sorted(checks, key=lambda check: -check.verdict.utilisation)
    estimates = (b for b in run.memory.beliefs if type(b.fact) is Estimate)
    estimate = next((b for b in estimates if b.fact["name"] == name), None)
    return Explanation(tree_of(belief), ranked, _if_thinner(run, name), estimate)


def _if_thinner(run: Run, name: str) -> str | None:
    if not name.endswith(".thickness_mm") or not run.checks or not run.satisfied:
        return None
    if not (run.value("section") and run.value("girder_loads")):
        return None
    if (thinner_mm := run.value(name) - PLATE_STEP_MM) <= 0:
        return None
    held = (belief.value for belief in run.memory.values.values())
    trial = resized(run.value("section"), {name: thinner_mm})
    failure = next(
        Criteria(held, run.value("girder_loads")).failures(trial, [name.rpartition(".")[0]]), None
    )
    if failure is None:
        return f"At {thinner_mm:g} mm, every check of strength would still hold."
    rule = run.rule_base.rule_named(failure.criterion.name)
    return f"At {thinner_mm:g} mm, {Check(rule, failure.member or HULL_GIRDER, failure.verdict)}."


def tree_of(belief: Belief) -> Reason:
    root, seen = Reason(belief), {belief}
    pending = deque([root])
    while pending:
        reason = pending.popleft()
        for cause in causes_of(reason.belief):
            reason.causes.append(Reason(cause, repeats=cause in seen and bool(causes_of(cause))))
            if cause not in seen:
                seen.add(cause)
                pending.append(reason.causes[-1])
    return root


def causes_of(belief: Belief) -> list[Belief]:
    """The facts that its rule matched, or a group's members; for a revision, the old value too."""
    causes = [*belief.parts, *(belief.step.because if belief.step else ())]
    if belief.origin is Origin.REVISED and belief.replaces:
        causes.append(belief.replaces)
    causes = [c.parts[0] if type(c.fact) is Pinned and c.parts else c for c in causes]
    return [c for c in dict.fromkeys(causes) if c.parts or type(c.fact) is not Group]


def history(run: Run, name: str) -> list[Belief]:
    """Each value that a name has held, oldest first."""
    latest = run.memory.last_held.get(name) or held(run, name)
    lineage = list(latest.lineage())[::-1]
    return [b for b in lineage if not b.replaces or b.replaces.value != b.value]
