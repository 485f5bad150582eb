"""What a user's rule does to a scantling is kept from trimming and from the optimisers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from facts.numbers import show
from facts.schemas.wishes import KEPT
from facts.vocabulary import CRITERION
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    Fact,
    Phase,
    Then,
    Value,
    formula,
    known,
    rule,
)
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import Finding
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.criteria import (
    LONGITUDINALS,
    PLATING,
    SPACING,
    Limit,
    MemberCriterion,
)
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing import limits, resizing

_SOURCE = f"{OWN_METHOD}: what a rule of your own revised"


class Revision(NamedTuple):
    """`margin_mm` is how far, in whole steps, it went beyond the `check` that it answered."""

    member: str
    quantity: str
    value: Any
    rule: str
    check: str = ""
    margin_mm: float = 0.0

    @property
    def limit(self) -> Limit:
        is_profile = self.quantity == LONGITUDINALS
        size = profile_named(self.value).area_cm2 if is_profile else float(self.value)
        figure = formula(f"by_{self.rule}", **{f"by_{self.rule}": size})
        return Limit(self.member, self.quantity, figure, is_ceiling=self.quantity == SPACING)


@dataclass(frozen=True)
class Kept:
    """The last revision that users' rules made of each scantling."""

    revisions: tuple[Revision, ...] = ()

    def after(
        self, rule: str, changes: Mapping[str, Any], check: str = "", cured: Finding | None = None
    ) -> "Kept":
        """`cured` is the finding of the `check` that the rule answered, if any."""
        latest = {each[:2]: each for each in self.revisions}
        for name, value in changes.items():
            member, _, quantity = name.rpartition(".")
            if member and quantity in (PLATING, SPACING, LONGITUDINALS):
                is_plate = quantity == PLATING
                margin = _margin(member, value, check, cured) if cured and is_plate else ()
                latest[member, quantity] = Revision(member, quantity, value, rule, *margin)
        return Kept(tuple(latest.values()))

    def __str__(self) -> str:
        return ", ".join(f"{r.member}.{r.quantity} = {show(r.value)}" for r in self.revisions)


def _margin(member: str, thickness_mm: float, check: str, cured: Finding) -> tuple[Any, ...]:
    subject, verdict, part, _ = cured
    if (subject, part, verdict.unit) != (member, PLATING, "mm") or verdict.is_ceiling:
        return ()
    return check, resizing.step_below_mm(thickness_mm - verdict.required)


class Margin(Fact):
    """A member's plate stays this much thicker than the criterion of that name asks."""

    member: str
    criterion: str
    margin_mm: float


_KEPT = known(KEPT, MATCH.kept)


@rule(_KEPT, stage=DIAGNOSE, phase=Phase.MEMBERS, source=_SOURCE)
def own_revision_kept(then: Then, kept: Kept, section: Section) -> None:
    """No plate or profile is lighter, and no spacing wider, than a rule of your own made it."""
    limits.check(then, [r.limit for r in kept.revisions if r.member in section.members], section)


@rule(_KEPT, stage=DERIVE, phase=Phase.MEMBERS, source=_SOURCE)
def note_own_margins(then: Then, kept: Kept) -> None:
    """A rule of your own that cures a plate with steel to spare means that as a margin."""
    for each in (revision for revision in kept.revisions if revision.margin_mm > 0):
        name = CRITERION + each.check
        then.declare(Margin(member=each.member, criterion=name, margin_mm=each.margin_mm))


@rule(
    Margin(member=MATCH.member, criterion=MATCH.name, margin_mm=MATCH.margin_mm),
    Value(name=MATCH.name, value=MATCH.answered),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=_SOURCE,
)
def own_margin_kept(
    then: Then,
    member: str,
    answered: MemberCriterion,
    margin_mm: float,
    hull_girder: HullGirder,
    section: Section,
) -> None:
    """A plate keeps the margin that a rule of your own gave it over a check, whatever that check
    comes to ask."""

    def judge(plate: Plate, *others: Any) -> Verdict | None:
        if not (asked := answered.judge(plate, *others)):
            return None
        required = formula("t_rule + margin", t_rule=asked.required, margin=margin_mm)
        return asked._replace(required=required)

    criterion = MemberCriterion(
        then.rule_name, (member,), False, judge, answered.local, follows=answered.follows
    )
    if not then.waives(member):
        then.derive(f"{CRITERION}{then.rule_name}({member})", criterion)
    if then.checks_steel and (verdict := criterion.verdict(member, section, hull_girder)):
        then.report(Finding(member, verdict, PLATING, criterion))
