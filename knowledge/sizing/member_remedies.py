"""Remedies for a member that fails a check. Each finds the least that cures it."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from knowledge.language.rule import MATCH, NOT, REVISE, TEST, Phase, Pinned, Then, Violation, rule
from knowledge.language.sources import OHTSUBO_KITAMURA, OWN_METHOD
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING, MemberCriterion
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.limits import ALL_LIMITS, limits_in

_SPACING_IS_FREE = (
    NOT(Pinned(owner=MATCH.member, quantity="spacing_mm")),
    NOT(Pinned(owner=MATCH.member, quantity="longitudinal_count")),
)


@rule(
    Violation(subject=MATCH.member, part=PLATING, criterion=MATCH.criterion),
    NOT(Pinned(owner=MATCH.member, quantity="thickness_mm")),
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=OHTSUBO_KITAMURA.at("section 4"),
)
def thicken_plate(
    then: Then,
    member: str,
    criterion: MemberCriterion,
    limits: Mapping[str, object],
    hull_girder: HullGirder,
    section: Section,
) -> None:
    """Take the thinnest plate, in steps of 0.5 mm, that passes the check."""
    ladder = limits_in(limits.values()).allowed(section, resizing.thickening(section, [member]))
    if criterion.monotone and not criterion.local:  # Each trial takes an analysis of the section.
        verdict_on = partial(criterion.verdict, member, girder=hull_girder)
        offer(then, section, resizing.aimed_rung(verdict_on, section, ladder))
    else:
        cures = _cure(criterion, member, hull_girder)
        offer(then, section, resizing.lowest_rung(cures, section, ladder))


@rule(
    Violation(subject=MATCH.member, part=LONGITUDINALS, criterion=MATCH.criterion),
    NOT(Pinned(owner=MATCH.member, quantity="profile")),
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=OHTSUBO_KITAMURA.at("section 4"),
)
def enlarge_longitudinals(
    then: Then,
    member: str,
    criterion: MemberCriterion,
    catalogue: str,
    hull_girder: HullGirder,
    section: Section,
) -> None:
    """Take the lightest heavier profile that passes the check."""
    heavier = resizing.enlarging(section, member, catalogue)
    heavier = resizing.not_ruled_out([criterion], member, section, hull_girder, heavier)
    offer(
        then, section, resizing.first_that(_cure(criterion, member, hull_girder), section, heavier)
    )


@rule(
    Violation(rule=MATCH.check, subject=MATCH.member, criterion=MATCH.criterion),
    TEST("check in ('plate_buckling', 'shear_buckling')"),
    *_SPACING_IS_FREE,
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def add_longitudinals(
    then: Then,
    member: str,
    criterion: MemberCriterion,
    limits: Mapping[str, object],
    hull_girder: HullGirder,
    section: Section,
) -> None:
    """Narrow the panels of a plate that buckles, with more longitudinals, 600 mm apart or more."""
    offer_closer(
        then, section, member, criterion, hull_girder, limits, resizing.CLOSEST_USUAL_SPACING_MM
    )


@rule(
    Violation(subject=MATCH.member, part=MATCH.part, criterion=MATCH.criterion),
    Pinned(owner=MATCH.member, quantity=MATCH.part),
    *_SPACING_IS_FREE,
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def relieve_pinned_scantling(
    then: Then,
    member: str,
    criterion: MemberCriterion,
    limits: Mapping[str, object],
    hull_girder: HullGirder,
    section: Section,
) -> None:
    """Where a pinned plate or profile is too weak, set the longitudinals closer, down to 450 mm."""
    offer_closer(then, section, member, criterion, hull_girder, limits, resizing.CLOSEST_SPACING_MM)


def offer(then: Then, section: Section, changes: resizing.Changes | None) -> None:
    """Offer the changes, if a search found any, at the price of the steel that they add."""
    if changes:
        note = "The least that passes the check."
        then.offer(changes, resizing.added_steel_cm2(section, changes), note)


def offer_closer(
    then: Then,
    section: Section,
    member: str,
    criterion: MemberCriterion,
    girder: HullGirder,
    limits: Mapping[str, object],
    closest_mm: float,
) -> None:
    """Offer the widest closer spacing that cures the member, within its limits."""
    closer = resizing.closing_up(section, member, closest_mm)
    allowed = limits_in(limits.values()).allowed(section, closer)
    offer(then, section, resizing.first_that(_cure(criterion, member, girder), section, allowed))


def offer_lightest(then: Then, section: Section, found: Iterable[resizing.Changes | None]) -> None:
    added_cm2 = partial(resizing.added_steel_cm2, section)
    offer(then, section, min(filter(None, found), key=added_cm2, default=None))


def _cure(criterion: MemberCriterion, member: str, girder: HullGirder) -> Callable[[Section], bool]:
    return partial(criterion.holds, member, girder=girder)
