"""experta's engine, repaired: an exact agenda in a fixed order, and an index on the facts."""

import bisect
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from expert.engine.joins import Entry, Join
from facts import rete
from facts.errors import RuleError
from facts.statements import Fact
from knowledge.language.conditions import NOT, TEST, Binding, bound_by
from knowledge.language.rule import Rule

_INDEXED_FIELDS = ("name", "quantity", "rule", "names")
_AGREE = rete.SameContextCheck()


@dataclass(frozen=True, order=True)
class Match:
    """A rule with the facts that fit it. The order is total, so every run fires alike."""

    priority: tuple[int, ...]
    rule_index: int
    fact_ids: tuple[int, ...]
    rule: Rule = field(compare=False)
    facts: tuple[Fact, ...] = field(compare=False)
    bindings: Mapping[str, Any] = field(compare=False)


class _IndexedMatcher(rete.ReteMatcher):  # type: ignore[misc]
    """experta's join network, fed only with the facts that a pattern could fit.

    Its nodes are wired here, since experta's wiring is slow and keeps every test for ever. They are
    called past their public methods, which only copy a token that none of them changes.
    """

    def build_network(self) -> None:
        self._entries: dict[Any, Entry] = {}
        self._index: defaultdict[tuple[object, ...], list[Entry]] = defaultdict(list)
        self._changed: dict[tuple[int, tuple[int, ...]], tuple[bool, Match]] = {}
        for index, rule in enumerate(self.engine.rules):
            self._wire(rule, index)

    def _wire(self, rule: Rule, index: int) -> None:
        conditions = list(rule.conditions)
        opens_with_pattern = conditions and isinstance(conditions[0], Fact)
        first = conditions.pop(0) if opens_with_pattern else rete.InitialFact()
        last = self._entry(first)
        slots, bound = [last.slot], set(bound_by(first) if isinstance(first, Fact) else ())
        for condition in conditions:
            if isinstance(condition, TEST):
                node = rete.WhereNode(partial(_holds, condition, rule))
                last.add_child(node, node._activate)
            else:
                if isinstance(condition, NOT):
                    right, node = self._entry(condition.pattern), rete.NotNode(_AGREE)
                else:
                    right, names = self._entry(condition), bound_by(condition)
                    node = Join(slots, right.slot, [name for name in names if name in bound])
                    slots, bound = [*slots, right.slot], bound.union(names)
                last.add_child(node, node._activate_left)
                right.add_child(node, node._activate_right)
            last = node
        last.add_child(
            self, partial(self._reach, rule, rule.priority, index, slots[not opens_with_pattern :])
        )

    def _entry(self, pattern: Any) -> Entry:
        if pattern not in self._entries:
            entry = self._entries[pattern] = Entry(pattern, f"__fact_{len(self._entries)}__")
            self._index[_keys(pattern)[0]].append(entry)
        return self._entries[pattern]

    def _reach(
        self, rule: Rule, priority: tuple[int, ...], index: int, slots: list[str], token: Any
    ) -> None:
        """A match that comes and goes within one batch cancels."""
        facts = tuple([token.context[slot] for slot in slots])
        ids = tuple([fact["__factid__"] for fact in facts])
        if self._changed.pop((index, ids), None) is None:
            found = Match(priority, index, ids, rule, facts, token.context)
            self._changed[index, ids] = token.tag is rete.VALID, found

    def changes(self, adding: Sequence[Any], deleting: Sequence[Any]) -> tuple[list[Any], ...]:
        # Stock experta removes before it adds, so a fact that came and went in one batch stays.
        fleeting = {id(fact) for fact in adding} & {id(fact) for fact in deleting}
        for facts, tag in ((deleting, rete.INVALID), (adding, rete.VALID)):
            for fact in facts:
                if id(fact) not in fleeting:
                    for key in _keys(fact):
                        for entry in self._index.get(key, ()):
                            entry.offer(fact, tag)
        changed, self._changed = self._changed.values(), {}
        return [m for is_new, m in changed if is_new], [m for is_new, m in changed if not is_new]


def _holds(test: TEST, rule: Rule, bindings: Mapping[str, Any]) -> bool:
    try:
        return test.holds(bindings)
    except Exception as error:
        raise RuleError(f"rule {rule.name}: TEST {test.text} failed: {error}") from error


def _keys(fact: Any) -> list[tuple[object, ...]]:
    """Where a fact or a pattern belongs in the index, the narrowest place first."""
    sort = type(fact)
    literal = [f for f in _INDEXED_FIELDS if f in fact and type(fact.get(f)) is not Binding]
    return [*[(sort, f, fact.get(f)) for f in literal], (sort,)]


class _ExactStrategy(rete.Strategy):  # type: ignore[misc]
    """Keeps the agenda sorted. Stock experta misses cancelled activations among equals."""

    def __init__(self) -> None:
        super().__init__()
        self.alive: set[Match] = set()
        self.ended: list[Match] = []

    def _update_agenda(self, agenda: Any, added: list[Match], removed: list[Match]) -> None:
        for gone in removed:
            self.alive.remove(gone)
            self.ended.append(gone)
            place = bisect.bisect_left(agenda.activations, gone)
            if agenda.activations[place : place + 1] == [gone]:
                del agenda.activations[place]
        for new in added:
            self.alive.add(new)
            bisect.insort(agenda.activations, new)


class _Facts(rete.FactList):  # type: ignore[misc]
    """Equal facts from two rules each have their own support, so none is sought by its fields."""

    def __init__(self) -> None:
        super().__init__()
        self.duplication = True

    _get_fact_id = staticmethod(id)


class Network(rete.KnowledgeEngine):  # type: ignore[misc]
    """Matches rules against facts, and keeps the agenda. It fires nothing itself."""

    __matcher__ = _IndexedMatcher
    __strategy__ = _ExactStrategy

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules = rules
        super().__init__()
        self.running = True  # experta then leaves changes to be matched in one batch.
        self.facts = _Facts()
        self.facts.declare(rete.InitialFact())

    def refresh(self) -> list[Match]:
        """Bring the agenda up to date. Returns the matches that ceased to hold, fired or not."""
        self.strategy.update_agenda(self.agenda, *self.get_activations())
        ended, self.strategy.ended = self.strategy.ended, []
        return sorted(ended)

    @property
    def waiting(self) -> list[Match]:
        """The agenda, next to fire first."""
        return self.agenda.activations  # type: ignore[no-any-return]

    def requeue(self, fired: Match) -> None:
        """Let a match fire once more, if it still holds."""
        if fired in self.strategy.alive and fired not in self.waiting:
            bisect.insort(self.waiting, fired)
