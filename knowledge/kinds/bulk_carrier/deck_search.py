"""Ohtsubo and Kitamura's discrete search for the lightest deck that suits the hull girder."""

import math
from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

from facts.numbers import show
from knowledge.mechanics.section.criteria import Criteria, Link
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.resizing import PLATE_STEP_MM, Changes, resized

_DECK, _SLOPE, _SHEER = (f"{m}.thickness_mm" for m in ("deck", "topside_slope", "sheer_strake"))


def deck_ladder(
    section: Section, pinned: Container[str], links: Sequence[Link], *, with_slope: bool
) -> list[Changes]:
    """Ever thicker decks. The slope may gain 0.5 mm for each 1 mm; the sheer strake keeps up."""
    deck_mm, slope_mm = section.thickness_mm("deck"), section.thickness_mm("topside_slope")
    to_deck = [link for link in links if (link.member, link.other) == ("sheer_strake", "deck")]
    sheer_mm = math.inf if _SHEER in pinned else section.thickness_mm("sheer_strake")
    ladder = []
    for thicker in [] if _DECK in pinned else resizing.thicker_mm(deck_mm):
        rung = {_DECK: thicker}
        if with_slope and _SLOPE not in pinned:
            rung[_SLOPE] = slope_mm + PLATE_STEP_MM * int(thicker - deck_mm)
        for link in to_deck:
            if (needed_mm := link.share * thicker + link.plus_mm) > rung.get(_SHEER, sheer_mm):
                rung[_SHEER] = resizing.step_above_mm(needed_mm)
        ladder.append(rung)
    return ladder


@dataclass(frozen=True, eq=False)
class Option:
    """Changes to the settled section, and the area that it then has."""

    changes: Changes
    area_m2: float

    def __str__(self) -> str:
        return ", ".join(f"{name} = {show(value)}" for name, value in self.changes.items())


@dataclass(frozen=True, eq=False)
class DeckSearch:
    """The section with its deck, slope and sheer strake as local strength alone would have them."""

    local: Section
    to_settled: Changes
    criteria: Criteria
    pinned: Container[str]
    with_slope: bool
    catalogue: str

    @classmethod
    def start(
        cls,
        section: Section,
        criteria: Criteria,
        pinned: Container[str],
        untouched: Container[str],
        catalogue: str,
        *,
        with_slope: bool,
    ) -> "DeckSearch":
        """Strip the deck. What the user gave, as a pin or a start, is not made thinner."""
        girder = criteria.loads.on(section)
        to_settled: Changes = {}
        for name in (_DECK, _SHEER, _SLOPE) if with_slope else (_DECK, _SHEER):
            member = name.partition(".")[0]
            thinner = [] if name in untouched else resizing.thinner_mm(section.thickness_mm(member))
            holds = partial(criteria.member_holds, member, girder=girder)
            to_settled[name] = section.thickness_mm(member)
            thinnest = resizing.first_that(holds, section, [{name: t} for t in thinner])
            section = resized(section, thinnest or {})
        return cls(section, to_settled, criteria, pinned, with_slope, catalogue)

    def by_plate(self) -> Option:
        """Step 2: the thinnest deck, T1, that passes; failing that, the settled one."""
        found = resizing.first_that(self.criteria.all_hold, self.local, self._ladder())
        return self._option(self.to_settled if found is None else found)

    def by_longitudinals(self, by_plate: Option) -> Option | None:
        """Step 3: the deck one step below T1, with the lightest longitudinals that pass."""
        thinner = [rung for rung in self._ladder() if rung.get(_DECK, 0) < by_plate.changes[_DECK]]
        plates = thinner[-1]
        options = (
            self._option(plates | profile | spacing)
            for profile, spacing in product(self._profiles(), self._spacings())
        )
        lightest_first = sorted(options, key=lambda option: option.area_m2)
        return next(
            (o for o in lightest_first if self.criteria.all_hold(resized(self.local, o.changes))),
            None,
        )

    def _ladder(self) -> list[Changes]:
        links = self.criteria.links
        return [{}, *deck_ladder(self.local, self.pinned, links, with_slope=self.with_slope)]

    def _profiles(self) -> list[Changes]:
        if "deck.profile" in self.pinned:
            return [{}]
        profiles = resizing.profiles_for(self.local.members["deck"][0], self.catalogue)
        return [{"deck.profile": profile.name} for profile in profiles]

    def _spacings(self) -> list[Changes]:
        if "deck.spacing_mm" in self.pinned or "deck.longitudinal_count" in self.pinned:
            return [{}]
        closer = resizing.closing_up(self.local, "deck", resizing.CLOSEST_USUAL_SPACING_MM)
        return [{}, *closer]

    def _option(self, changes: Changes) -> Option:
        local = {name: self.local.thickness_mm(name.partition(".")[0]) for name in self.to_settled}
        return Option(local | changes, resized(self.local, changes).properties.area_m2)

    def __str__(self) -> str:
        return f"a deck of {show(self.local.thickness_mm('deck'))} mm"
