"""Working memory: the facts that hold now, each with the belief behind it."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from functools import lru_cache

from expert.engine.network import Network
from expert.engine.trace import Belief, Step
from facts.schemas.wishes import WAIVE
from facts.statements import Fact, Group, Pinned, Value, name_fields
from facts.vocabulary import Vocabulary
from knowledge.language.rule import Rule
from knowledge.language.then import Conclusion, Origin

# The `names` and the `origins` of a group.
_GroupKey = tuple[str, str]


class Memory:
    """Holds at most one value for each name, and gathers the groups that rules ask for."""

    def __init__(self, rules: Sequence[Rule], vocabulary: Vocabulary) -> None:
        self.network = Network(rules)
        self.values: dict[str, Belief] = {}
        self.ever_held: list[Belief] = []
        self.last_held: dict[str, Belief] = {}
        self.now = 0
        self._vocabulary = vocabulary
        self._beliefs: dict[int, Belief] = {}
        self._groups: dict[_GroupKey, Belief | None] = {
            (pattern["names"], pattern["origins"]): None
            for rule in rules
            for pattern in rule.patterns
            if type(pattern) is Group
        }
        self._members: dict[_GroupKey, dict[str, Belief]] = {key: {} for key in self._groups}

    @property
    def beliefs(self) -> list[Belief]:
        return list(self._beliefs.values())

    def belief_in(self, fact: Fact) -> Belief:
        return self._beliefs[fact["__factid__"]]

    def is_pinned(self, name: str) -> bool:
        return name in self.values and self.values[name].origin is Origin.GIVEN

    def add(self, belief: Belief) -> Belief:
        self.network.facts.declare(belief.fact)
        self._beliefs[belief.fact["__factid__"]] = belief
        belief.since = self.now
        self.ever_held.append(belief)
        return belief

    def set(self, conclusion: Conclusion, step: Step | None = None) -> Belief:
        """Give a name its value, in place of any that it has."""
        name, value, origin, note = conclusion
        if name in self.values:
            self.remove(self.values[name])
        fact = Value(**name_fields(name), value=self.plain(name, value))
        unit = self._vocabulary.unit(name)
        belief = Belief(fact, origin, step, unit, note, value, self.last_held.get(name))
        self.values[name] = self.last_held[name] = self.add(belief)
        for key in self._outdate_groups(name, origin):
            self._members[key][name] = belief
        if origin is Origin.GIVEN and not name.startswith(WAIVE):
            self.add(Belief(Pinned(**fact.fields()), origin, parts=(belief,)))
        return belief

    def plain(self, name: str, value: object) -> object:
        """A value as it is kept: a figure without its working, a count as a whole number."""
        if not isinstance(value, float):
            return value
        variable = self._vocabulary.find(name)
        return round(value) if variable and variable.whole else float(value)

    def remove(self, belief: Belief) -> bool:
        """Take a belief out, if it is still held."""
        if self._beliefs.pop(belief.fact["__factid__"], None) is None:
            return False
        self.network.facts.retract(belief.fact)
        belief.until = self.now
        if (name := belief.name) is not None:
            del self.values[name]
            for key in self._outdate_groups(name, belief.origin):
                del self._members[key][name]
        return True

    def gather(self) -> bool:
        """Declare the groups that are out of date. Returns whether there were any."""
        outdated = [key for key, belief in self._groups.items() if belief is None]
        for key in outdated:
            parts = tuple(self._members[key].values())
            members = {name: part.value for name, part in self._members[key].items()}
            fact = Group(names=key[0], origins=key[1], members=members)
            self._groups[key] = self.add(Belief(fact, Origin.DERIVED, parts=parts))
        return bool(outdated)

    def _outdate_groups(self, name: str, origin: Origin) -> list[_GroupKey]:
        """Returns the groups that such a value belongs to."""
        keys = _groups_for(name, origin, tuple(self._groups))
        for key in keys:
            if group := self._groups[key]:
                self._groups[key] = None
                self.remove(group)
        return keys


@lru_cache(maxsize=4096)
def _groups_for(name: str, origin: Origin, keys: tuple[_GroupKey, ...]) -> list[_GroupKey]:
    # A waiver ends in the name of a check or its subject, and must not pass for that.
    return [
        (names, origins)
        for names, origins in keys
        if names.startswith(WAIVE) or not name.startswith(WAIVE)
        if (not origins or origin in origins.split(" or ")) and fnmatchcase(name, names)
    ]
