"""Taking back the steel that no check needs."""

from bisect import bisect_left
from collections.abc import Callable, Container, Iterator
from itertools import cycle

from knowledge.mechanics.section.criteria import Criteria
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing import resizing
from knowledge.sizing.as_one import as_one
from knowledge.sizing.resizing import Changes, resized
from knowledge.sizing.shortlist import Shortlist


def trimmed(
    section: Section,
    criteria: Criteria,
    fixed: Container[str],
    catalogue: str,
    floor: Section | None = None,
) -> Changes:
    """Changes that leave no plate or profile able to be lighter while all criteria hold.

    None becomes lighter than it is in the `floor`.
    """

    def lightened(passes: Callable[[Section, str], bool]) -> Changes:
        changes: Changes = {}
        now, unchanged = section, 0
        # The heaviest first: a small member that took up the slack could hold back a large one.
        for member in cycle(sorted(section.members, key=section.area_m2, reverse=True)):
            before, least = now, floor.members[member][0] if floor else None
            for name, lighter in _lighter(now.members[member][0], catalogue, least):
                if name not in fixed and (found := _first(now, criteria, name, lighter, passes)):
                    changes |= as_one(now, found)
                    now = resized(now, found)
            unchanged = unchanged + 1 if now is before else 0
            if unchanged == len(section.members):
                break
        return changes

    # The shortlist is quick, and could let a failure through; then every check is asked each time.
    changes = lightened(Shortlist(criteria, section).passes)
    if not changes or criteria.all_hold(resized(section, changes)):
        return changes
    return lightened(lambda trial, member: criteria.all_hold(trial))


def _lighter(
    plate: Plate, catalogue: str, least: Plate | None
) -> Iterator[tuple[str, list[Changes]]]:
    name, thinner = f"{plate.name}.thickness_mm", resizing.thicknesses_for(plate)
    if least:
        steps = resizing.thinner_mm(plate.thickness_mm)
        thinner = [least.thickness_mm, *(t for t in steps if t > least.thickness_mm)]
    yield name, [{name: t} for t in thinner[: bisect_left(thinner, plate.thickness_mm)][-1:]]
    if plate.profile:
        name, profiles = f"{plate.name}.profile", resizing.profiles_for(plate, catalogue)
        if least and (given := least.profile):
            allowed = [given] if given in profiles or not plate.as_drawn else []
            profiles = (*allowed, *resizing.heavier_profiles(plate.resized(None, given), catalogue))
        yield name, [{name: p.name} for p in profiles if p.area_cm2 < plate.profile.area_cm2]


def _first(
    section: Section,
    criteria: Criteria,
    name: str,
    candidates: list[Changes],
    passes: Callable[[Section, str], bool],
) -> Changes | None:
    if not candidates:
        return None
    member, _, quantity = name.rpartition(".")
    girder = criteria.loads.on(section)
    if quantity == "profile":
        candidates = resizing.not_ruled_out(
            criteria.of_members, member, section, girder, candidates
        )

    def holds(trial: Section) -> bool:
        # Most candidates fail in the member's local checks, which are far the quickest.
        local = (each.holds(member, trial, girder) for each in criteria.of_members if each.local)
        return all(local) and passes(trial, member) and criteria.member_holds(member, trial, girder)

    return resizing.first_that(holds, section, candidates)
