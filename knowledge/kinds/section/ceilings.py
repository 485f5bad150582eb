"""A repair that ceilings on the plates stand in the way of. A designed ship is resized instead."""

from collections.abc import Iterable, Mapping

from facts.statements import HULL_GIRDER
from knowledge.language.rule import MATCH, REVISE, TEST, Phase, Then, Violation, every, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING, GirderCriterion
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.limits import ALL_LIMITS, limits_in
from knowledge.sizing.member_remedies import offer_lightest
from knowledge.sizing.resizing import Changes

_HEAVIER_BY = [1 + step / 20 for step in range(1, 41)]


@rule(
    ALL_LIMITS,
    TEST("limits"),
    Violation(part=HULL_GIRDER, criterion=MATCH.criterion),
    every("*", MATCH.pinned, origins=[Origin.GIVEN]),
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def enlarge_flange_at_ceiling(
    then: Then,
    limits: Mapping[str, object],
    criterion: GirderCriterion,
    pinned: Mapping[str, object],
    catalogue: str,
    section: Section,
) -> None:
    """Where ceilings on the plates leave the hull girder too weak, take those of the top quarter,
    the bottom quarter or both to their ceilings, with longitudinals up to three times as heavy."""
    within, depth_m = limits_in(limits.values()), criterion.loads.depth_m
    capped = [plate for plate in section.plates if within.thickest_mm(plate.name)]
    top = {plate.name: None for plate in capped if plate.heights_m[0] >= 0.75 * depth_m}
    bottom = {plate.name: None for plate in capped if plate.heights_m[1] <= 0.25 * depth_m}
    found = []
    for members in filter(None, (top, bottom, top and bottom and top | bottom)):
        thickest = {
            f"{member}.{PLATING}": max(
                within.thickest_mm(member) or 0, section.thickness_mm(member)
            )
            for member in members
        }
        rungs = (thickest | _heavier(section, members, catalogue, f) for f in _HEAVIER_BY)
        ladder = [{name: rung[name] for name in rung if name not in pinned} for rung in rungs]
        found.append(resizing.lowest_rung(criterion.holds, section, ladder))
    offer_lightest(then, section, found)


def _heavier(section: Section, members: Iterable[str], catalogue: str, factor: float) -> Changes:
    """Each member's lightest profile that is heavier by the factor, or else its heaviest."""
    changes = {}
    for member in members:
        plate = section.members[member][0]
        if present := plate.profile:
            heavier = resizing.heavier_profiles(plate, catalogue) or [present]
            enough = (each for each in heavier if each.area_cm2 >= factor * present.area_cm2)
            changes[f"{member}.{LONGITUDINALS}"] = next(enough, heavier[-1]).name
    return changes
