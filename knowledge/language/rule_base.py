"""The rules of a consultation: those of its kind of case, around those of a rule set."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from facts.case import START, Case
from facts.errors import InputError, RuleError, did_you_mean
from facts.schemas.grades import GradeVariable
from facts.schemas.wishes import WAIVER, Wish
from facts.vocabulary import RULE_SET, Scalar, Variable, Vocabulary
from knowledge.language.rule import Rule


class Implied(NamedTuple):
    """The variables and entries that a case's attachments bring with them."""

    variables: Sequence[Variable] = ()
    entries: Mapping[str, Scalar] = {}


class RuleSet(NamedTuple):
    """The rules of some codes, and what they do to the rules of any kind that takes them."""

    rules: tuple[Rule, ...] = ()
    left_out: tuple[str, ...] = ()
    replacements: tuple[Rule, ...] = ()


@dataclass(frozen=True)
class RuleBase:
    """The `opening` rules, those of one rule set, and the `closing` ones. That order breaks ties.

    A rule set is loaded when it is first needed. The first serves a case that names none.
    `rules_beside` gives the rules that cure and keep what some of a user's `own` ask. Each shipped
    rule is `adapted` to the names that the user's file has taken, of which `remarks` may warn.
    Rules that are `dormant_for` a case cannot fire in it, and so need not be matched.
    """

    opening: tuple[Rule, ...]
    vocabulary: Vocabulary
    implied_by: Callable[[Case], Implied] = lambda case: Implied()
    rule_sets: Mapping[str, Callable[[], RuleSet]] = field(default_factory=dict)
    closing: tuple[Rule, ...] = ()
    rule_set: str = ""
    left_out: tuple[str, ...] = ()
    replacements: tuple[Rule, ...] = ()
    own: tuple[Rule, ...] = ()
    rules_beside: Callable[[Sequence[Rule]], Iterable[Rule]] = lambda own: ()
    adapted: Callable[[Rule], Rule] = lambda rule: rule
    remarks: tuple[str, ...] = ()
    dormant_for: Callable[[Case], Container[Rule]] = lambda case: ()

    def __post_init__(self) -> None:
        if not self.vocabulary.find(WAIVER.name):
            object.__setattr__(self, "vocabulary", Vocabulary([*self.vocabulary, WAIVER]))
        if self.rule_sets and not self.vocabulary.find(RULE_SET):
            choice = Variable(RULE_SET, "the rule books to apply", choices=tuple(self.rule_sets))
            object.__setattr__(self, "vocabulary", Vocabulary([*self.vocabulary, choice]))

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        name = self.rule_set or next(iter(self.rule_sets), None)
        codes = self.rule_sets[name]() if name else RuleSet()
        standing_in = {rule.name: rule for rule in (*codes.replacements, *self.replacements)}
        return tuple(
            standing_in.get(rule.name) or (rule if rule in self.own else self.adapted(rule))
            for rule in (*self.opening, *codes.rules, *self.closing)
            if rule.name not in (*codes.left_out, *self.left_out)
        )

    @property
    def rules_of_every_set(self) -> list[Rule]:
        bases = [self.under(name) for name in self.rule_sets] or [self]
        return list(dict.fromkeys(rule for base in bases for rule in base.rules))

    def under(self, rule_set: str) -> "RuleBase":
        return self if rule_set == self.rule_set else replace(self, rule_set=rule_set)

    def for_case(self, case: Case) -> "RuleBase":
        """Under the rule set that the case names. With none to choose from, as it is."""
        if not self.rule_sets:
            return self
        named = (case.starts | case.pinned).get(RULE_SET)
        # Any other value belongs to a variable of this name in a user's rule file.
        return self.under(str(named) if named in self.rule_sets else "")

    def awake_in(self, case: Case) -> tuple[Rule, ...]:
        """A user's rule may wake any other."""
        dormant = () if self.own or self.replacements else self.dormant_for(case)
        return tuple(each for each in self.rules if each not in dormant) if dormant else self.rules

    def with_first(self, *rules: Rule) -> "RuleBase":
        """With more rules, whose defaults and derivations outrank the others."""
        return replace(self, opening=(*rules, *self.opening))

    def without(self, *names: str) -> "RuleBase":
        self._require(names)
        return replace(self, left_out=(*self.left_out, *names))

    def replacing(self, *rules: Rule) -> "RuleBase":
        """With each rule in the place of the one of its name."""
        self._require(rule.name for rule in rules)
        return replace(self, replacements=(*self.replacements, *rules))

    def vocabulary_for(self, case: Case) -> Vocabulary:
        implied, own = self.implied_by(case).variables, self.vocabulary.find
        more = [
            each
            for each in implied
            if not (isinstance(each, Wish | GradeVariable) and own(each.name))
        ]
        return Vocabulary([*self.vocabulary, *more]) if more else self.vocabulary

    def completed(self, case: Case) -> Case:
        """The case with what it implies for the names that it does not give itself."""
        given = {key.removeprefix(START) for key in case.entries}
        variables, implied = self.implied_by(case)
        more = {
            key: value for key, value in implied.items() if key.removeprefix(START) not in given
        }
        of_case, entries = {each.name: each for each in variables}, dict[str, Scalar]()
        for key, value in {**case.entries, **more}.items():
            name = key.removeprefix(START)
            variable = self.vocabulary.find(name) or of_case.get(name)
            for other, meant in (variable.meant_by(value) if variable else {name: value}).items():
                if other == name or other not in given:
                    entries[key.removesuffix(name) + other] = meant
        return replace(case, entries=entries)

    def rule_named(self, name: str) -> Rule:
        if name in self.left_out:
            raise InputError(f"{name} is left out of this consultation")
        return rule_named(name, self.rules)

    def _require(self, names: Iterable[str]) -> None:
        known = [*self.left_out, *(rule.name for rule in self.rules_of_every_set)]
        for name in (name for name in names if name not in known):
            raise RuleError(f"there is no rule named {name}{did_you_mean(name, known)}")


def rule_named(name: str, rules: Iterable[Rule]) -> Rule:
    by_name = {rule.name: rule for rule in rules}
    if name not in by_name:
        raise InputError(f"there is no rule named {name}{did_you_mean(name, by_name)}")
    return by_name[name]
