"""The owner's extras: a check holds only if it does so both as built and without them.

Without them is nearly always the worse. It is not so where a thicker plate draws more load, moves
the neutral axis, or has to be matched by its neighbour.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from knowledge.language.verdict import Verdict, WithoutExtras, worst
from knowledge.mechanics.section.criteria import Link, MemberCriterion
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section

GirderJudge = Callable[[Section, HullGirder], Mapping[str, Verdict]]


def with_extras(layout: Section, extras_mm: Mapping[str, float]) -> Section:
    """The layout, with each member's extra marked on its plates."""
    given = tuple((member, mm) for member, mm in extras_mm.items() if mm)
    return _marked(layout, given) if given else layout


@lru_cache(maxsize=16)
def _marked(layout: Section, given: tuple[tuple[str, float], ...]) -> Section:
    extras_mm = dict(given)
    return layout.with_plates(
        replace(plate, extra_mm=extras_mm[plate.name]) if plate.name in extras_mm else plate
        for plate in layout.plates
    )


def of_members_both_ways(
    criterion: MemberCriterion, section: Section, *, is_stressed: bool
) -> MemberCriterion:
    """Unless it `is_stressed` by the hull girder, a local one feels only its own plate's extra."""
    if not section.extras_mm:
        return criterion
    judge, feels_others = criterion.judge, is_stressed or not criterion.local

    def both_ways(
        plate: Plate, profile: Any, _: Section, built: Section, girder: HullGirder
    ) -> Verdict | None:
        as_built = judge(plate, profile, built, built, girder)
        if not (plate.extra_mm or feels_others):
            return as_built
        bare = built.without_extras
        bare_girder = _without_extras(girder, built) if feels_others else girder
        return _worse(as_built, judge(plate.without_extra, profile, bare, bare, bare_girder))

    links = tuple(_raised(link, section.extras_mm) for link in criterion.links)
    return replace(criterion, judge=both_ways, links=links, one_way=criterion)


def of_girder_both_ways(judge: GirderJudge) -> GirderJudge:
    def both_ways(built: Section, girder: HullGirder) -> Mapping[str, Verdict]:
        as_built = judge(built, girder)
        bare = judge(built.without_extras, _without_extras(girder, built))
        found = {each: _worse(as_built.get(each), bare.get(each)) for each in {**as_built, **bare}}
        return {subject: verdict for subject, verdict in found.items() if verdict}

    return both_ways


def _worse(as_built: Verdict | None, bare: Verdict | None) -> Verdict | None:
    return worst((as_built, bare and WithoutExtras(*bare)))


def _raised(link: Link, extras_mm: Mapping[str, float]) -> Link:
    own_mm, other_mm = (extras_mm.get(member, 0) for member in (link.member, link.other))
    return link._replace(plus_mm=max(own_mm - link.share * other_mm, 0))


@lru_cache(maxsize=64)
def _without_extras(girder: HullGirder, built: Section) -> HullGirder:
    """A stress that is not the section's own, as a first guess is not, changes as that does."""
    own, bare = girder.loads.on(built), girder.loads.on(built.without_extras)
    if girder == own:
        return bare
    return replace(
        girder,
        inertia_m4=girder.inertia_m4 * bare.inertia_m4 / own.inertia_m4,
        neutral_axis_m=girder.neutral_axis_m + bare.neutral_axis_m - own.neutral_axis_m,
    )
