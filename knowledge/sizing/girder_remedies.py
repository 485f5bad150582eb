"""Remedies for a weak hull girder of any shape. Each thickens some plates by the same steps."""

from collections.abc import Callable, Iterable, Mapping

from facts.statements import HULL_GIRDER
from facts.vocabulary import CRITERION
from knowledge.language.rule import MATCH, REVISE, Phase, Rule, Then, Violation, every, make_rule
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import GirderCriterion, links_in
from knowledge.mechanics.section.hull_girder import flange
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing import resizing
from knowledge.sizing.limits import ALL_LIMITS, limits_in
from knowledge.sizing.member_remedies import offer

STRAKES = every(f"{CRITERION}*strake*", MATCH.strakes)
_WEAK_GIRDER = (
    Violation(part=HULL_GIRDER, criterion=MATCH.criterion),
    every("*.thickness_mm", MATCH.pinned, origins=[Origin.GIVEN]),
    STRAKES,
    ALL_LIMITS,
)


def _remedy(plates_in: Callable[[Section, float], Iterable[Plate]]) -> Rule:
    """A rule that thickens the plates that a function picks, given the section and her depth.

    Strakes that must keep up with them are part of the price; a pinned one is a ceiling. A plate
    that reaches its own ceiling stays there, while the others go on.
    """

    def action(
        then: Then,
        criterion: GirderCriterion,
        pinned: Mapping[str, float],
        strakes: Mapping[str, object],
        limits: Mapping[str, object],
        section: Section,
    ) -> None:
        plates = plates_in(section, criterion.loads.depth_m)
        members = dict.fromkeys(p.name for p in plates if f"{p.name}.thickness_mm" not in pinned)
        links, within = links_in(strakes.values()), limits_in(limits.values())
        ladder = within.clipped(section, resizing.thickening(section, list(members)))
        if least := resizing.lowest_rung_for_girder(criterion, section, ladder):
            rungs = (
                resizing.kept_up(section, each, links) for each in ladder[: ladder.index(least) + 1]
            )
            free = within.allowed(section, [r for r in rungs if pinned.keys().isdisjoint(r)])
            offer(then, section, resizing.lowest_rung_for_girder(criterion, section, free))

    takes = ("criterion", "pinned", "strakes", "limits", "section")
    return make_rule(plates_in, action, _WEAK_GIRDER, takes, REVISE, Phase.HULL_GIRDER, OWN_METHOD)


@_remedy
def thicken_upper_flange(section: Section, depth_m: float) -> Iterable[Plate]:
    """Strengthen the hull girder with thicker plates at the deck."""
    return flange(section, depth_m)


@_remedy
def thicken_upper_works(section: Section, depth_m: float) -> Iterable[Plate]:
    """Strengthen the hull girder with all in the top quarter: deck, sheer strake, coaming."""
    return _top_quarter(section, depth_m)


@_remedy
def thicken_lower_flange(section: Section, depth_m: float) -> Iterable[Plate]:
    """Strengthen the hull girder with thicker plates at the bottom."""
    return flange(section, 0)


@_remedy
def thicken_upper_and_lower_flange(section: Section, depth_m: float) -> Iterable[Plate]:
    """Strengthen the hull girder at the top and the bottom alike."""
    return [*flange(section, depth_m), *_top_quarter(section, depth_m), *flange(section, 0)]


@_remedy
def thicken_every_plate(section: Section, depth_m: float) -> Iterable[Plate]:
    """Strengthen the hull girder with all plates thicker."""
    return section.plates


def _top_quarter(section: Section, depth_m: float) -> list[Plate]:
    return [plate for plate in section.plates if plate.heights_m[0] >= 0.75 * depth_m]
