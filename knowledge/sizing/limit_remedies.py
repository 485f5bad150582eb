"""Remedies for a scantling that is outside its limits, or too weak at its ceiling."""

from collections.abc import Mapping
from functools import partial

from facts.schemas.ship import SPACING_RANGE_MM
from knowledge.language.rule import MATCH, REVISE, TEST, Phase, Then, Violation, every, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import (
    COUNT,
    LONGITUDINALS,
    PLATING,
    SPACING,
    Limit,
    MemberCriterion,
)
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.limits import ALL_LIMITS, Limits, size_of, verdict_on
from knowledge.sizing.member_remedies import offer
from knowledge.sizing.resizing import Changes

_LIMITED = (ALL_LIMITS, TEST("limits"))
_WEAK_PLATE = Violation(subject=MATCH.member, part=PLATING, criterion=MATCH.criterion)
_PINNED = every("*", MATCH.pinned, origins=[Origin.GIVEN])


@rule(
    *_LIMITED,
    Violation(rule=MATCH.check, subject=MATCH.subject),
    _PINNED,
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def move_within_limits(
    then: Then,
    limits: Mapping[str, object],
    check: str,
    subject: str,
    pinned: Mapping[str, object],
    section: Section,
) -> None:
    """Take a plate or a spacing that is outside its limits to the nearest step within them."""
    every_limit = Limits(limits)
    for name, limit in every_limit.by_rule:
        if name == check and subject in (limit.member, limit.name):
            changes = _nearest_within(every_limit, limit, section, pinned)
            for scantling, value in changes.items():
                then.revise(scantling, value, "The nearest that is within the limit.")


@rule(*_LIMITED, _WEAK_PLATE, _PINNED, stage=REVISE, phase=Phase.MEMBERS, source=OWN_METHOD)
def relieve_plate_at_ceiling(
    then: Then,
    limits: Mapping[str, object],
    member: str,
    criterion: MemberCriterion,
    pinned: Mapping[str, object],
    kind: str,
    hull_girder: HullGirder,
    section: Section,
) -> None:
    """Where no plate under the ceiling passes, take the thickest, and set a designed ship's
    longitudinals closer, down to 450 mm."""
    within, name = Limits(limits), f"{member}.thickness_mm"
    most_mm = within.thickest_mm(member)
    if most_mm is None or name in pinned or not _asks_for_steel(criterion, member, within):
        return
    thickest = {name: most_mm} if most_mm > section.thickness_mm(member) else {}
    cures = partial(criterion.holds, member, girder=hull_girder)
    if cures(resizing.resized(section, thickest)):
        return
    is_free = kind != "section" and not _is_spacing_pinned(member, pinned)
    closer = resizing.closing_up(section, member, resizing.CLOSEST_SPACING_MM) if is_free else []
    ladder = [thickest | each for each in within.allowed(section, closer)]
    if found := resizing.first_that(cures, section, ladder):
        offer(then, section, found)
    elif thickest:
        then.offer(
            thickest, resizing.added_steel_cm2(section, thickest), "The most that it may be."
        )


@rule(*_LIMITED, _WEAK_PLATE, _PINNED, stage=REVISE, phase=Phase.COLLAPSE, source=OWN_METHOD)
def thicken_round_plate_at_ceiling(
    then: Then,
    limits: Mapping[str, object],
    member: str,
    criterion: MemberCriterion,
    pinned: Mapping[str, object],
    girder_loads: GirderLoads,
    section: Section,
) -> None:
    """Where a plate at its ceiling still fails, take load off it with all other plates thicker,
    to at most twice the steel."""
    within = Limits(limits)
    if within.thickest_mm(member) is None or not _asks_for_steel(criterion, member, within):
        return
    others = [m for m in section.members if m != member and f"{m}.thickness_mm" not in pinned]
    ladder = within.clipped(section, resizing.thickening(section, others))
    most_cm2 = 1e4 * section.properties.area_m2
    modest = [rung for rung in ladder if resizing.added_steel_cm2(section, rung) <= most_cm2]

    def cures(trial: Section) -> bool:
        return criterion.holds(member, trial, girder_loads.on(trial))

    if not cures(section):
        offer(then, section, resizing.lowest_rung(cures, section, modest))


def _asks_for_steel(criterion: MemberCriterion, member: str, limits: Limits) -> bool:
    """A user's ceiling is a check of the plating too."""
    own = (limit for name, limit in limits.by_rule if name == criterion.name)
    return all(limit.member != member for limit in own)


def _is_spacing_pinned(member: str, pinned: Mapping[str, object]) -> bool:
    return any(f"{member}.{quantity}" in pinned for quantity in (SPACING, COUNT))


def _nearest_within(
    limits: Limits, limit: Limit, section: Section, pinned: Mapping[str, object]
) -> Changes:
    """Nothing, if the member's limits contradict each other."""
    member, plates = limit.member, section.members[limit.member]
    if limit.quantity == LONGITUDINALS:
        return {}
    if limit.quantity == PLATING:
        if verdict_on(limit, size_of(plates, PLATING)).ok:
            return {}
        nearest = resizing.step_below_mm if limit.is_ceiling else resizing.step_above_mm
        step_mm = nearest(limit.size)
        return {limit.name: step_mm} if step_mm and limits.thicknesses_mm(member, [step_mm]) else {}
    allowed = limits.spacings_mm(plates, resizing.spacings_mm(plates, SPACING_RANGE_MM[0]))
    if not allowed or _is_spacing_pinned(member, pinned):
        return {}
    now_mm = resizing.present_spacing_mm(plates)
    return {f"{member}.{SPACING}": min(allowed, key=lambda each: abs(each - now_mm))}
