"""Conflict resolution among the remedies that one round of revision offers."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from expert.engine.network import Match
from expert.engine.trace import Check, Step
from facts.case import Case
from facts.errors import InputError, did_you_mean
from facts.numbers import show
from facts.statements import Question
from facts.vocabulary import REMEDY
from knowledge.language.rule import REVISE, Rule
from knowledge.language.then import Conclusion, Finding
from knowledge.sizing.kept_revisions import Kept

LIGHTEST = "lightest"


@dataclass(frozen=True, eq=False)
class Remedy:
    """The revisions of one firing, not yet made."""

    match: Match
    step: Step
    revisions: Sequence[Conclusion]
    steel_cm2: float | None

    @property
    def rule_name(self) -> str:
        return self.match.rule.name

    @property
    def cures(self) -> Check | None:
        return next((belief.check for belief in self.step.because if belief.check), None)

    def added_to(self, kept: Kept) -> Kept:
        """What is kept once this remedy, which is a user's, has been taken."""
        changes, check = {change.name: change.value for change in self.revisions}, self.cures
        if check is None:
            return kept.after(self.rule_name, changes)
        cured = Finding(check.subject, check.verdict, check.part)
        return kept.after(self.rule_name, changes, check.rule.name, cured)

    def __str__(self) -> str:
        changes = ", ".join(f"{change.name} to {show(change.value)}" for change in self.revisions)
        return changes if self.steel_cm2 is None else f"{changes}: {self.steel_cm2:+,.0f} cm²"


def contests(remedies: Sequence[Remedy]) -> list[list[Remedy]]:
    """For each subject, the rival remedies for its most pressing violation, best first.

    One violation a subject is cured in a round, since that cure often settles the others.
    Remedies with a price rank by it; those without keep the order of their rules, and go first.
    """
    by_violation: defaultdict[object, list[Remedy]] = defaultdict(list)
    for remedy in sorted(remedies, key=lambda remedy: remedy.match):
        by_violation[remedy.cures or remedy].append(remedy)
    by_subject: dict[object, list[Remedy]] = {}
    for rivals in sorted(by_violation.values(), key=_urgency):
        subject = rivals[0].cures.patient if rivals[0].cures else rivals[0]
        by_subject.setdefault(subject, sorted(rivals, key=_price))
    return list(by_subject.values())


def _price(remedy: Remedy) -> float:
    return float("-inf") if remedy.steel_cm2 is None else remedy.steel_cm2


def _urgency(rivals: list[Remedy]) -> tuple[int, float, float]:
    first = rivals[0]
    utilisation = first.cures.verdict.utilisation if first.cures else 0.0
    return (first.match.rule_index, -(first.steel_cm2 or 0.0), -utilisation)


def choice_among(rivals: Sequence[Remedy]) -> Question | None:
    """The question that lets a designer pick, where there is a choice with prices to compare."""
    cures = rivals[0].cures
    if cures is None or len(rivals) < 2 or any(rival.steel_cm2 is None for rival in rivals):
        return None
    options = tuple((rival.rule_name, str(rival)) for rival in rivals)
    name = f"{cures.patient}{REMEDY}"
    return Question(name=name, suggestion=options[0][0], optional=True, options=options)


def refuse_unknown_remedies(case: Case, rules: Sequence[Rule]) -> None:
    """A misspelt preference would otherwise be passed over in silence."""
    known = [LIGHTEST, *(rule.name for rule in rules if rule.stage is REVISE)]
    for name, value in case.entries.items():
        if name.endswith(REMEDY) and value not in known:
            hint = did_you_mean(str(value), known)
            raise InputError(f"{name}: {value!r} is not a rule that revises{hint}", name=name)
