"""Limits on scantlings outlast the match that stated them, until their rule has had its next turn.

A late check of a plate ends when that plate changes. The remedies of earlier phases fire before it
can again, and would otherwise undo what it asked.
"""

from expert.engine.memory import Memory
from expert.engine.network import Match
from expert.engine.trace import Belief
from facts.schemas.wishes import LIMITS


class Lingering:
    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self._priorities: dict[Belief, tuple[int, ...]] = {}

    def __contains__(self, belief: Belief) -> bool:
        return belief in self._priorities

    def takes(self, belief: Belief, ended: Match) -> bool:
        """Whether the belief is one that lingers."""
        if is_limit := str(belief.name).startswith(LIMITS):
            self._priorities[belief] = ended.priority
        return is_limit

    def drop_passed(self, following: Match | None) -> bool:
        """Remove those whose rules the agenda has gone past. Returns whether any was still held."""
        passed = [
            b for b, at in self._priorities.items() if not following or at < following.priority
        ]
        for belief in passed:
            del self._priorities[belief]
        return any([self._memory.remove(belief) for belief in passed])  # noqa: C419  All must go.
