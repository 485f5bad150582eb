"""Remedies for a scantling that is outside its limits, or too weak at its ceiling."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from functools import partial

from facts.schemas.ship import SPACING_RANGE_MM
from facts.vocabulary import CRITERION
from knowledge.language.rule import MATCH, REVISE, TEST, Phase, Then, Violation, every, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import (
    COUNT,
    LONGITUDINALS,
    PLATING,
    SPACING,
    Criteria,
    Limit,
    MemberCriterion,
)
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing import resizing
from knowledge.sizing.limits import ALL_LIMITS, Limits, limits_in, size_of, verdict_on
from knowledge.sizing.member_remedies import offer, offer_lightest
from knowledge.sizing.resizing import Changes
from knowledge.sizing.spacing import present_spacing_mm, spacings_mm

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
    every_limit = limits_in(limits.values())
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
    within, name = limits_in(limits.values()), f"{member}.thickness_mm"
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


@rule(
    *_LIMITED,
    _WEAK_PLATE,
    _PINNED,
    every(f"{CRITERION}*", MATCH.criteria),
    stage=REVISE,
    phase=Phase.COLLAPSE,
    source=OWN_METHOD,
)
def thicken_round_plate_at_ceiling(
    then: Then,
    limits: Mapping[str, object],
    member: str,
    pinned: Mapping[str, object],
    criteria: Mapping[str, object],
    girder_loads: GirderLoads,
    section: Section,
) -> None:
    """Where a plate at its ceiling still fails, take load off it with other plates thicker: those
    at about its height, the upright ones, or all, by at most half of the section's steel."""
    own, checks = limits_in(limits.values()), Criteria(criteria.values(), girder_loads)
    within = own.through(checks.links)
    of_plating = [c for c in checks.of_members if not (c.of_longitudinals or c.links or c.limits)]

    def cures(trial: Section) -> bool:
        girder = girder_loads.on(trial)
        return all(each.holds(member, trial, girder) for each in of_plating)

    if own.thickest_mm(member) is None or cures(section):
        return
    added_cm2, found = partial(resizing.added_steel_cm2, section), []
    most_cm2 = 1e4 * section.properties.area_m2 / 2
    for plates in _helping(section, member, girder_loads.depth_m):
        free = dict.fromkeys(p.name for p in plates if f"{p.name}.thickness_mm" not in pinned)
        ladder = within.clipped(section, resizing.thickening(section, list(free)))
        modest = ladder[: bisect_right(ladder, most_cm2, key=added_cm2)]
        found.append(resizing.lowest_rung(cures, section, modest))
    offer_lightest(then, section, found)


def _helping(section: Section, member: str, depth_m: float) -> Iterator[list[Plate]]:
    others = [plate for plate in section.plates if plate.name != member]
    own_m = sum(section.members[member][0].heights_m) / 2
    yield [plate for plate in others if abs(sum(plate.heights_m) / 2 - own_m) <= depth_m / 4]
    yield [plate for plate in others if plate.slope_deg > 65]
    yield others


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
    allowed = limits.spacings_mm(plates, spacings_mm(plates, SPACING_RANGE_MM[0]))
    if not allowed or _is_spacing_pinned(member, pinned):
        return {}
    now_mm = present_spacing_mm(plates)
    return {f"{member}.{SPACING}": min(allowed, key=lambda each: abs(each - now_mm))}
