"""The nodes by which facts enter experta's network and are joined.

experta's own copy and hash every fact and value of a token at each join, which took a third of a
design's time. These carry the facts in the token's context alone, and know a token by their ids.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from facts import rete
from knowledge.language.conditions import match

_NO_DATA: frozenset[object] = frozenset()


def _token(tag: object, context: Mapping[str, Any]) -> Any:
    return tuple.__new__(rete.Token, (tag, _NO_DATA, context))


class Entry(rete.FeatureTesterNode):  # type: ignore[misc]
    """Where the facts that fit one pattern enter the joins, each under the name `slot`."""

    def __init__(self, pattern: Any, slot: str) -> None:
        super().__init__(partial(match, pattern))
        self.slot = slot

    def offer(self, fact: Any, tag: object) -> None:
        if (bindings := self.matcher(fact, {})) is not None:
            bindings[self.slot] = fact
            token = _token(tag, bindings)
            for child in self.children:
                child.callback(token)


class Join(rete.OrdinaryMatchNode):  # type: ignore[misc]
    """Pairs the facts in some slots with a fact in one more, where they agree in `shared` names."""

    def __init__(self, left_slots: Sequence[str], right_slot: str, shared: Sequence[str]) -> None:
        super().__init__(rete.SameContextCheck())
        self._left_slots, self._right_slot, self._shared = left_slots, right_slot, shared

    def _reset(self) -> None:
        self.left_memory: dict[object, Mapping[str, Any]] = {}
        self.right_memory: dict[object, Mapping[str, Any]] = {}

    def _activate_left(self, token: Any) -> None:
        key = tuple([id(token.context[slot]) for slot in self._left_slots])
        self._meet(token, key, self.left_memory, self.right_memory)

    def _activate_right(self, token: Any) -> None:
        self._meet(token, id(token.context[self._right_slot]), self.right_memory, self.left_memory)

    def _meet(
        self, token: Any, key: object, own: dict[object, Any], others: dict[object, Any]
    ) -> None:
        tag, _, context = token
        if tag is rete.VALID:
            own[key] = context
        else:
            own.pop(key, None)
        for other in others.values():
            for name in self._shared:
                if other[name] != context[name]:
                    break
            else:
                joined = _token(tag, other | context)
                for child in self.children:
                    child.callback(joined)
