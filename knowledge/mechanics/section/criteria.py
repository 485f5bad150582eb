"""Checks kept as functions of the design, so that remedies and searches can try candidates."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, cast

import numpy as np

from knowledge.language.verdict import Verdict, worst
from knowledge.mechanics.section.candidates import Candidates
from knowledge.mechanics.section.demands import Demand
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile

# What a violation concerns: the quantity of a member that cures it.
PLATING = "thickness_mm"
LONGITUDINALS = "profile"
# Or a floor or a ceiling on one of those, or on one of these.
LIMIT = "limit"
SPACING, COUNT = "spacing_mm", "longitudinal_count"


class Gain(NamedTuple):
    """What a member adds to what is provided: for a millimetre of plate, and for a unit of the
    logarithm of its spacing, with its area unchanged."""

    per_mm: float
    per_log_spacing: float


class Link(NamedTuple):
    """A member is at least a `share` as thick as the `other`, and `plus_mm` more."""

    member: str
    share: float
    other: str
    plus_mm: float = 0.0


class Limit(NamedTuple):
    """A floor or a ceiling on one quantity of a member. `wish` names the value that gives it.

    Like a wish, one that `is_fixed` is the same for every design.
    """

    member: str
    quantity: str
    size: float
    is_ceiling: bool
    wish: str = ""
    is_fixed: bool = False

    @property
    def name(self) -> str:
        return f"{self.member}.{self.quantity}"

    @property
    def withholds_steel(self) -> bool:
        """Whether it can stand in the way of a cure."""
        return self.is_ceiling != (self.quantity == SPACING)


@dataclass(frozen=True, eq=False)
class MemberCriterion:
    """A check of each plate of some members, or of all. `judge` gives None where it is moot.

    It is `local` if no other member's scantlings bear on it, except through the hull girder. It is
    `monotone` if it gets no harder with thicker plate or less stress, and, where it checks plating,
    does not depend on the profile. If it has `links`, they are all that it asks. If it
    `takes_arrays`, it can judge `Candidates` in place of a plate. It depends on the spacing of any
    member that it `follows`. `demand` gives what else the bound may heed. If it has `limits`, they
    are all that it asks. Where it also judges without the owner's extras, `one_way` does not.
    """

    name: str
    members: tuple[str, ...]
    of_longitudinals: bool
    judge: Callable[[Plate, Profile | None, Section, Section, HullGirder], Verdict | None]
    local: bool = False
    monotone: bool = False
    links: tuple[Link, ...] = ()
    takes_arrays: bool = False
    follows: str = ""
    demand: Callable[[], Demand] | None = None
    limits: tuple[Limit, ...] = ()
    one_way: "MemberCriterion | None" = None

    def verdicts(
        self, plates: Iterable[Plate], section: Section, girder: HullGirder
    ) -> Iterator[Verdict]:
        for plate in plates:
            applies = (plate.profile and plate.positions_m) or not self.of_longitudinals
            if applies and (verdict := self.judge(plate, plate.profile, section, section, girder)):
                yield verdict

    def passes(
        self, candidates: Candidates, profiles: Profile | None, section: Section, girder: HullGirder
    ) -> Any:
        """For each candidate, or as one truth for all."""
        verdict = self.judge(cast(Plate, candidates), profiles, section, section, girder)
        if verdict is None:
            return True
        if profiles and candidates.has_longitudinals is not True:
            return verdict.ok | np.logical_not(candidates.has_longitudinals)
        return verdict.ok

    def concerns(self, member: str) -> bool:
        return not self.members or member in self.members

    def verdict(self, member: str, section: Section, girder: HullGirder) -> Verdict | None:
        if not self.concerns(member):
            return None
        return worst(self.verdicts(section.members[member], section, girder))

    def holds(self, member: str, section: Section, girder: HullGirder) -> bool:
        plates = section.members[member] if self.concerns(member) else ()
        return all(verdict.ok for verdict in self.verdicts(plates, section, girder))

    def __str__(self) -> str:
        return f"a check of {', '.join(self.members) or 'each member'}"


@dataclass(frozen=True, eq=False)
class GirderCriterion:
    """A check of the section as a whole. A `slow` one is tried only once all others hold.

    One `of_bending` asks only for an inertia, which is a convex function of the neutral axis.
    One that is `barring` can be met by less steel as well as by more. `gains` gives each
    member's, where that is quicker than trying each. `one_way` is as for a MemberCriterion.
    """

    name: str
    loads: GirderLoads
    judge: Callable[[Section, HullGirder], Verdict]
    slow: bool = False
    of_bending: bool = False
    barring: bool = False
    gains: Callable[[Section], Mapping[str, Gain]] | None = None
    demand: Callable[[], Demand] | None = None
    one_way: "GirderCriterion | None" = None

    def verdict(self, section: Section) -> Verdict:
        return self.judge(section, self.loads.on(section))

    def holds(self, section: Section) -> bool:
        return self.verdict(section).ok

    def __str__(self) -> str:
        return "a check of the whole section"


def links_in(criteria: Iterable[object]) -> list[Link]:
    return [link for each in criteria if isinstance(each, MemberCriterion) for link in each.links]


class Failure(NamedTuple):
    """A criterion that does not hold; `member` is empty if it is of the whole section."""

    criterion: MemberCriterion | GirderCriterion
    member: str
    verdict: Verdict


class Criteria:
    """All that a section has to meet."""

    def __init__(self, criteria: Iterable[object], loads: GirderLoads) -> None:
        listed = list(criteria)
        self.loads = loads
        of_members = (each for each in listed if isinstance(each, MemberCriterion))
        self.of_members = sorted(of_members, key=lambda each: not each.local)
        self.of_girder = [each for each in listed if isinstance(each, GirderCriterion)]

    @property
    def every(self) -> list[MemberCriterion | GirderCriterion]:
        return [*self.of_members, *self.of_girder]

    @property
    def demands(self) -> list[Demand]:
        return [each.demand() for each in self.every if each.demand]

    @property
    def links(self) -> list[Link]:
        return links_in(self.of_members)

    def without_barring(self) -> "Criteria":
        return Criteria(
            [*self.of_members, *(c for c in self.of_girder if not c.barring)], self.loads
        )

    def member_holds(self, member: str, section: Section, girder: HullGirder) -> bool:
        return all(each.holds(member, section, girder) for each in self.of_members)

    def all_hold(self, section: Section) -> bool:
        return next(self.failures(section), None) is None

    def failures(
        self, section: Section, first: Sequence[str] = (), *, slow: bool = True
    ) -> Iterator[Failure]:
        """Under the section's own stress: those of the `first` members, then the quickest."""
        girder = self.loads.on(section)
        yield from self._of_members(section, girder, first)
        yield from self._of_girder(section, slow=False)
        yield from self._of_members(section, girder, [m for m in section.members if m not in first])
        if slow:
            yield from self._of_girder(section, slow=True)

    def _of_members(
        self, section: Section, girder: HullGirder, members: Sequence[str]
    ) -> Iterator[Failure]:
        for each in self.of_members:
            for member in members:
                verdict = each.verdict(member, section, girder)
                if verdict and not verdict.ok:
                    yield Failure(each, member, verdict)

    def _of_girder(self, section: Section, *, slow: bool) -> Iterator[Failure]:
        verdicts = ((each, each.verdict(section)) for each in self.of_girder if each.slow == slow)
        return (Failure(each, "", verdict) for each, verdict in verdicts if not verdict.ok)
