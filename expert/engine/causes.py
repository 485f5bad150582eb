"""How a belief came about: the tree of its causes, those that have since changed included."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from expert.engine.trace import Belief
from facts.statements import Group, Pinned
from knowledge.language.then import Origin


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
            "until_step": belief.until,
            "rule": step and step.rule.name,
            "source": step and step.rule.source,
            "formula": belief.working,
            "repeats": self.repeats,
            "because": [cause.to_dict() for cause in self.causes],
        }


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
