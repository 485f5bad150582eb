"""Floors and ceilings on scantlings: as a criterion, and as what a search may try."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress

from facts.schemas.wishes import LIMITS
from knowledge.language.conditions import MATCH, every
from knowledge.language.then import Finding, Then
from knowledge.language.verdict import Verdict, worst
from knowledge.mechanics.section.criteria import (
    COUNT,
    LIMIT,
    LONGITUDINALS,
    PLATING,
    SPACING,
    Limit,
    MemberCriterion,
)
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing import resizing
from knowledge.sizing.resizing import Changes

# The condition by which a rule gets the criteria that `Limits` is made of.
ALL_LIMITS = every(f"{LIMITS}*", MATCH.limits)

_UNITS = {PLATING: "mm", SPACING: "mm", COUNT: "", LONGITUDINALS: "cm²"}


def size_of(plates: Sequence[Plate], quantity: str) -> float:
    """A member's scantling as a limit measures it. A profile counts by its area."""
    if quantity == PLATING:
        return plates[0].thickness_mm
    if quantity == SPACING:
        return resizing.present_spacing_mm(plates)
    if quantity == COUNT:
        return sum(plate.longitudinal_count for plate in plates)
    return plates[0].profile.area_cm2 if plates[0].profile else 0


def verdict_on(limit: Limit, size: float) -> Verdict:
    basis = "gross" if limit.quantity == PLATING else None
    return Verdict(size, limit.size, _UNITS[limit.quantity], basis, limit.is_ceiling)  # type: ignore[arg-type]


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


class Limits:
    """Those that some criteria set."""

    def __init__(self, criteria: Iterable[object] | Mapping[str, object]) -> None:
        listed = criteria.values() if isinstance(criteria, Mapping) else criteria
        stating = (each for each in listed if isinstance(each, MemberCriterion))
        self.by_rule = [(each.name, limit) for each in stating for limit in each.limits]

    def __iter__(self) -> Iterator[Limit]:
        return (limit for _, limit in self.by_rule)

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
            sizes = (size_of(resizing.respaced(plates, s), limit.quantity) for s in spacings_mm)
            spacings_mm = list(compress(spacings_mm, [verdict_on(limit, s).ok for s in sizes]))
        return spacings_mm

    def thickest_mm(self, member: str) -> float | None:
        """The last step of plate under the member's ceiling, if it has one."""
        ceilings = [limit.size for limit in self.on(member, PLATING) if limit.is_ceiling]
        return resizing.step_below_mm(min(ceilings)) if ceilings else None

    def allowed(self, section: Section, ladder: list[Changes]) -> list[Changes]:
        """The rungs that add steel, and take no scantling past a limit on that."""
        for limit in (limit for limit in self if limit.withholds_steel):
            name = f"{limit.member}.{PLATING if limit.quantity == PLATING else SPACING}"
            ladder = [r for r in ladder if name not in r or _keeps_to(limit, section, r[name])]
        return ladder

    def clipped(self, section: Section, ladder: list[Changes]) -> list[Changes]:
        """A ladder of thicknesses on which a plate stops at its ceiling, while the rest go on."""
        for limit in (each for each in self if each.quantity == PLATING and each.is_ceiling):
            now_mm = section.thickness_mm(limit.member)
            name, most_mm = limit.name, max(resizing.step_below_mm(limit.size), now_mm)
            ladder = [r | {name: min(r[name], most_mm)} if name in r else r for r in ladder]
        return ladder


def _keeps_to(limit: Limit, section: Section, size_mm: float) -> bool:
    if limit.quantity != PLATING:
        size_mm = size_of(resizing.respaced(section.members[limit.member], size_mm), limit.quantity)
    return verdict_on(limit, size_mm).ok
