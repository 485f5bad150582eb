"""The floors and ceilings that a user's rule sets without saying so."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from knowledge.language.then import Finding, Then
from knowledge.mechanics.section.criteria import (
    COUNT,
    LIMIT,
    PLATING,
    SPACING,
    Limit,
    MemberCriterion,
)
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing import limits, resizing

_STEPS_MM = resizing.thicker_mm(0)


def state_own_limits(then: Then, value_of: Callable[[str], Any]) -> None:
    """Add them to what a firing concluded, so that remedies and optimisers keep to them."""
    found = []
    for place, finding in enumerate(then.findings):
        if limit := _of_plain_check(finding, value_of):
            then.findings[place] = finding._replace(part=LIMIT)
            found.append(limit)
    for each in (conclusion.value for conclusion in then.conclusions):
        if isinstance(each, MemberCriterion) and not each.of_longitudinals:
            found += _ceilings(each, value_of("section"), value_of("hull_girder"))
    limits.state(then, found)


def _of_plain_check(finding: Finding, value_of: Callable[[str], Any]) -> Limit | None:
    """Its subject is a scantling, or the scantling's member, and it provides just that value."""
    subject, verdict, part, _ = finding
    names = [subject, *(f"{subject}.{quantity}" for quantity in (PLATING, SPACING, COUNT))]
    for name in () if part else names:
        member, _, quantity = name.rpartition(".")
        is_scantling = quantity in (PLATING, SPACING, COUNT) and value_of(f"{member}.{PLATING}")
        if is_scantling and value_of(name) == verdict.provided:
            return Limit(member, quantity, float(verdict.required), verdict.is_ceiling)
    return None


def _ceilings(criterion: MemberCriterion, section: Section, girder: HullGirder) -> Iterator[Limit]:
    for member in filter(criterion.concerns, section.members):
        # A rule that reads a table may have no answer for a plate that it was never meant for.
        with suppress(Exception):
            if most_mm := _ceiling_mm(criterion, member, section, girder):
                yield Limit(member, PLATING, most_mm, is_ceiling=True)


def _ceiling_mm(
    criterion: MemberCriterion, member: str, section: Section, girder: HullGirder
) -> float | None:
    """Found by trial, so it does not matter how the rule is worded."""

    def used(thickness_mm: float) -> float:
        trial = resizing.resized(section, {f"{member}.{PLATING}": thickness_mm})
        verdict = criterion.verdict(member, trial, girder)
        return 0 if not verdict or verdict.ok else verdict.utilisation

    def is_too_thick(step_mm: float) -> bool:
        return bool(now := used(step_mm)) and now > used(step_mm - resizing.PLATE_STEP_MM)

    if not is_too_thick(_STEPS_MM[-1]):
        return None
    most_mm = _STEPS_MM[bisect_left(_STEPS_MM, True, lo=1, key=is_too_thick) - 1]
    now_mm = section.thickness_mm(member)
    return most_mm if used(now_mm) else max(most_mm, now_mm)
