"""The rules that join a consultation only with a user's own, to cure and to keep what those ask."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from facts.vocabulary import Variable
from knowledge.language.rule import (
    DIAGNOSE,
    MATCH,
    NOT,
    REVISE,
    TEST,
    Phase,
    Pinned,
    Rule,
    Then,
    Value,
    Violation,
    formula,
    rule,
    rules_in,
)
from knowledge.language.sources import OWN_METHOD
from knowledge.mechanics.section.criteria import COUNT, SPACING, MemberCriterion
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing import kept_revisions, resizing
from knowledge.sizing.limits import ALL_LIMITS
from knowledge.sizing.member_remedies import offer_closer


def rules_beside(own: Sequence[Rule], arrangement: Iterable[Variable] = ()) -> Iterator[Rule]:
    """A designed ship has an `arrangement`: the variables of her layout, which rules may move."""
    if any(each.stage >= REVISE for each in own):
        yield from rules_in(kept_revisions)
    movable = {variable.name: variable for variable in arrangement if variable.between}
    checks = [each for each in own if each.stage is DIAGNOSE]
    if movable and (plain := [each.name for each in checks if not each.part]):
        yield _moving(plain, movable)
    if movable and (of_members := [each.name for each in checks if each.part]):
        yield _closing_up(of_members)


def _moving(checks: list[str], movable: Mapping[str, Variable]) -> Rule:
    @rule(
        Violation(rule=MATCH.check, subject=MATCH.name, provided=MATCH.now, required=MATCH.bound),
        TEST(f"check in {checks}"),
        TEST(f"name in {list(movable)}"),
        Value(name=MATCH.name, value=MATCH.now),
        NOT(Pinned(name=MATCH.name)),
        stage=REVISE,
        phase=Phase.MEMBERS,
        source=OWN_METHOD,
    )
    def rearrange_for_own_check(then: Then, name: str, now: float, bound: float) -> None:
        """Move a height, breadth, angle or spacing of the layout to what your own check asks."""
        variable, way = movable[name], "up" if bound > now else "down"
        value = formula(f"round_{way}(x, {1 if variable.whole else 0.01})", x=bound)
        if variable.between and variable.between[0] <= value <= variable.between[1]:
            then.revise(name, value)

    return rearrange_for_own_check


def _closing_up(checks: list[str]) -> Rule:
    @rule(
        Violation(rule=MATCH.check, subject=MATCH.member, criterion=MATCH.criterion),
        TEST(f"check in {checks}"),
        NOT(Pinned(owner=MATCH.member, quantity=SPACING)),
        NOT(Pinned(owner=MATCH.member, quantity=COUNT)),
        ALL_LIMITS,
        stage=REVISE,
        phase=Phase.COLLAPSE,
        source=OWN_METHOD,
    )
    def close_up_for_own_check(
        then: Then,
        member: str,
        criterion: object,
        limits: Mapping[str, object],
        hull_girder: HullGirder,
        section: Section,
    ) -> None:
        """Where no plate or profile passes your own check, set the longitudinals closer."""
        if isinstance(criterion, MemberCriterion):
            closest_mm = resizing.CLOSEST_SPACING_MM
            offer_closer(then, section, member, criterion, hull_girder, limits, closest_mm)

    return close_up_for_own_check
