"""The THEN side of a rule.

A rule's body only states what follows. The engine applies all of it afterwards, so a body that
fails changes nothing.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from facts.statements import Fact, Question
from knowledge.language.outside import Outside, Progress, Remembered, afresh, silently
from knowledge.language.verdict import Basis, Verdict


class Origin(StrEnum):
    """How a value came to be."""

    GIVEN = "given"
    START = "start value"
    DEFAULT = "default"
    GUESS = "first guess"
    DERIVED = "derived"
    REVISED = "revised"


# What the user said, as a pin or as a start.
STATED = (Origin.GIVEN, Origin.START)


class Conclusion(NamedTuple):
    name: str
    value: object
    origin: Origin
    note: str = ""


class Finding(NamedTuple):
    """A verdict on a subject, and what a remedy needs in order to try its candidates."""

    subject: str
    verdict: Verdict
    part: str = ""
    criterion: object = None


@dataclass
class Then:
    """Collects what one firing of a rule concludes.

    `what_if` gives the values that would follow from some changes if nothing were revised, or None
    if they would break a check of the ship. `remembered(work)` gives what the work gives, or
    what it gave at this firing of an earlier run of the same case. Unless it `checks_steel`, a
    strength rule only states its criterion, which is all that a `what_if` wants of it.
    `waivers` holds the case's reasons for waiving the rule: by subject, and under "" for all.
    """

    outside: Outside
    what_if: Callable[[Mapping[str, object]], Mapping[str, object] | None] = lambda changes: None
    progress: Progress = silently
    remembered: Remembered = afresh
    checks_steel: bool = True
    rule_name: str = ""
    waivers: Mapping[str, str] = field(default_factory=dict)
    conclusions: list[Conclusion] = field(default_factory=list)
    revisions: list[Conclusion] = field(default_factory=list)
    steel_cm2: float | None = None
    findings: list[Finding] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    omissions: list[str] = field(default_factory=list)

    @property
    def names(self) -> list[str]:
        """The names that it gives a value to, or asks for."""
        concluded = (each.name for each in (*self.conclusions, *self.revisions))
        return [*concluded, *(question["name"] for question in self.questions)]

    def waives(self, *subject: str) -> str:
        """The reason, if the check is waived for a subject by one of these names."""
        return next(filter(None, map(self.waivers.get, (*subject, ""))), "") if self.waivers else ""

    def derive(self, name: str, value: object, note: str = "") -> None:
        """A value that follows from the matched facts, and goes when one of them changes."""
        self.conclusions.append(Conclusion(name, _finite(name, value), Origin.DERIVED, note))

    def propose(self, name: str, value: object, note: str = "") -> None:
        """A first guess at a design variable that has no value yet. Other rules may revise it."""
        self.conclusions.append(Conclusion(name, _finite(name, value), Origin.GUESS, note))

    def assume(self, name: str, value: object, note: str = "", *, ask: bool = False) -> None:
        """A default for what the user left out. With `ask`, a consultation offers it first."""
        self.conclusions.append(Conclusion(name, _finite(name, value), Origin.DEFAULT, note))
        if ask:
            self.questions.append(Question(name=name, suggestion=value, optional=True, options=()))

    def ask(
        self, name: str, suggestion: object = None, *, optional: bool = False, about: str = ""
    ) -> None:
        """A value that only the user can give. Unattended, its lack is an error unless optional.

        `about` is said before the question.
        """
        self.questions.append(
            Question(name=name, suggestion=suggestion, optional=optional, options=(), about=about)
        )

    def check(
        self,
        subject: str,
        provided: float,
        *,
        at_least: float | None = None,
        at_most: float | None = None,
        unit: str = "",
        basis: Basis = None,
    ) -> None:
        """Compare a value with its bound. A failure becomes a Violation fact."""
        if at_least is None and at_most is None:
            raise ValueError(f"the check of {subject} needs at_least or at_most")
        for bound, is_ceiling in ((at_least, False), (at_most, True)):
            if bound is not None:
                self.report(Finding(subject, Verdict(provided, bound, unit, basis, is_ceiling)))

    def report(self, finding: Finding) -> None:
        """Record a verdict that a function reached."""
        _finite(finding.subject, finding.verdict.provided)
        _finite(finding.subject, finding.verdict.required)
        self.findings.append(finding)

    def revise(self, name: str, value: object, note: str = "") -> None:
        """Change a design variable for good. A pinned one is never changed."""
        self.revisions.append(Conclusion(name, _finite(name, value), Origin.REVISED, note))

    def offer(self, changes: Mapping[str, object], steel_cm2: float, note: str = "") -> None:
        """A remedy with its cost. Of several for one violation, the lightest is taken."""
        _finite("the steel of a remedy", steel_cm2)
        self.steel_cm2 = steel_cm2
        for name, value in changes.items():
            self.revise(name, value, note)

    def declare(self, fact: Fact) -> None:
        """Any other fact, for as long as the matched ones hold."""
        self.facts.append(fact)

    def warn(self, text: str) -> None:
        self.warnings.append(text)

    def not_checked(self, text: str) -> None:
        """Something that bears on this case, and that no rule checks. The verdict points to it."""
        self.omissions.append(text)

    def warn_outside(
        self,
        what: str,
        value: float,
        method: str,
        *,
        low: float = -math.inf,
        high: float = math.inf,
    ) -> None:
        """Warn, with the value and the limit, when a method is used outside its range."""
        if not low <= value <= high:
            side, limit = ("below", low) if value < low else ("above", high)
            self.warn(f"{what} = {value:,.6g} is {side} {limit:,.6g}, the limit of {method}.")


def _finite(name: str, value: object) -> object:
    # NaN fails every comparison, so a check on it would pass unnoticed.
    if isinstance(value, complex) or (isinstance(value, float) and not math.isfinite(value)):
        raise ValueError(f"{name} came out as {value}")
    return value
