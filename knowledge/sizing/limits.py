"""Floors and ceilings on scantlings: as a criterion, and as what a search may try."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from facts.schemas.wishes import LIMITS
from knowledge.language.conditions import MATCH, every
from knowledge.language.then import Finding, Then
from knowledge.language.verdict import Basis, Verdict, worst
from knowledge.mechanics.section.criteria import (
    COUNT,
    LIMIT,
    LONGITUDINALS,
    PLATING,
    SPACING,
    Limit,
    Link,
    MemberCriterion,
)
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing import resizing
from knowledge.sizing.resizing import Changes
from knowledge.sizing.spacing import present_spacing_mm, respaced

# The condition by which a rule gets the criteria for `limits_in`.
ALL_LIMITS = every(f"{LIMITS}*", MATCH.limits)

_UNITS = {PLATING: "mm", SPACING: "mm", COUNT: "", LONGITUDINALS: "cm²"}


def size_of(plates: Sequence[Plate], quantity: str) -> float:
    """A member's scantling as a limit measures it. A profile counts by its area."""
    if quantity == PLATING:
        return plates[0].thickness_mm
    if quantity == SPACING:
        return present_spacing_mm(plates)
    if quantity == COUNT:
        return sum(plate.longitudinal_count for plate in plates)
    return plates[0].profile.area_cm2 if plates[0].profile else 0


def verdict_on(limit: Limit, size: float) -> Verdict:
    basis: Basis = "gross" if limit.quantity == PLATING else None
    return Verdict(size, limit.size, _UNITS[limit.quantity], basis, limit.is_ceiling)


def state(then: Then, limits: Iterable[Limit]) -> None:
    """Assert, as a criterion of the firing rule, those of its limits that are not waived."""
    heeded = tuple(limit for limit in limits if not then.waives(limit.member, limit.name))
    if not heeded:
        return

    def judge(plate: Plate, _: object, __: object, section: Section, ___: object) -> Verdict | None:
        plates = section.members[plate.name]
        own = (limit for limit in heeded if limit.member == plate.name)
        return worst(verdict_on(limit, size_of(plates, limit.quantity)) for limit in own)

    members = tuple(dict.fromkeys(limit.member for limit in heeded))
    criterion = MemberCriterion(then.rule_name, members, False, judge, limits=heeded)
    # A rule may fire once for each member, and each firing needs a name of its own.
    about = dict.fromkeys(f"{each.name}{'≤' if each.is_ceiling else '≥'}" for each in heeded)
    then.derive(f"{LIMITS}{then.rule_name}({', '.join(about)})", criterion)


def check(then: Then, limits: Sequence[Limit], section: Section) -> None:
    """State the limits, and hold the section against each."""
    state(then, limits)
    for limit in limits if then.checks_steel else ():
        size = size_of(section.members[limit.member], limit.quantity)
        then.report(Finding(limit.member, verdict_on(limit, size), LIMIT))


def limits_in(criteria: Iterable[object]) -> "Limits":
    stating = (each for each in criteria if isinstance(each, MemberCriterion))
    return Limits([(each.name, limit) for each in stating for limit in each.limits])


@dataclass(frozen=True)
class Limits:
    """Each with the name of the rule that sets it."""

    by_rule: list[tuple[str, Limit]]

    def __iter__(self) -> Iterator[Limit]:
        return (limit for _, limit in self.by_rule)

    def through(self, links: Sequence[Link]) -> "Limits":
        """With the ceilings that follow for the strakes that a plate has to keep up with."""
        implied = [
            (rule, limit._replace(member=link.other, size=(limit.size - link.plus_mm) / link.share))
            for rule, limit in self.by_rule
            if limit.quantity == PLATING and limit.is_ceiling
            for link in links
            if link.member == limit.member
        ]
        return Limits(self.by_rule + implied)

    def on(self, member: str, *quantities: str) -> list[Limit]:
        return [each for each in self if each.member == member and each.quantity in quantities]

    def thicknesses_mm(self, member: str, steps_mm: list[float]) -> list[float]:
        """Those of the steps that are within the member's limits."""
        for limit in self.on(member, PLATING):
            steps_mm = [step for step in steps_mm if verdict_on(limit, step).ok]
        return steps_mm

    def spacings_mm(self, plates: Sequence[Plate], spacings_mm: list[float]) -> list[float]:
        """Those of the spacings that are within the limits on spacing and count."""
        for limit in self.on(plates[0].name, SPACING, COUNT):
            spacings_mm = [each for each in spacings_mm if _keeps_to(limit, plates, each)]
        return spacings_mm

    def thickest_mm(self, member: str) -> float | None:
        """The last step of plate under the member's ceiling, if it has one."""
        ceilings = [limit.size for limit in self.on(member, PLATING) if limit.is_ceiling]
        return resizing.step_below_mm(min(ceilings)) if ceilings else None

    def allowed(self, section: Section, ladder: list[Changes]) -> list[Changes]:
        """The rungs that add steel, and take no scantling past a limit on that."""
        for limit in (limit for limit in self if limit.withholds_steel):
            name = f"{limit.member}.{PLATING if limit.quantity == PLATING else SPACING}"
            plates = section.members[limit.member]
            ladder = [r for r in ladder if name not in r or _keeps_to(limit, plates, r[name])]
        return ladder

    def clipped(self, section: Section, ladder: list[Changes]) -> list[Changes]:
        """A ladder of thicknesses on which a plate stops at its ceiling, while the rest go on."""
        for limit in (each for each in self if each.quantity == PLATING and each.is_ceiling):
            now_mm = section.thickness_mm(limit.member)
            name, most_mm = limit.name, max(resizing.step_below_mm(limit.size), now_mm)
            ladder = [r | {name: min(r[name], most_mm)} if name in r else r for r in ladder]
        return ladder


def _keeps_to(limit: Limit, plates: Sequence[Plate], size_mm: float) -> bool:
    """Of a thickness, or of a spacing: both as it is named, and as it divides the plates."""
    sizes = [size_mm] * (limit.quantity != COUNT)
    if limit.quantity != PLATING:
        sizes.append(size_of(respaced(plates, size_mm), limit.quantity))
    return all(verdict_on(limit, size).ok for size in sizes)
