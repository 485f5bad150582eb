"""Remedies for a hull girder that is too weak."""

from collections.abc import Mapping

from facts.statements import HULL_GIRDER
from knowledge.kinds.bulk_carrier.deck_search import deck_ladder
from knowledge.language.rule import (
    MATCH,
    NOT,
    REVISE,
    TEST,
    Phase,
    Pinned,
    Then,
    Violation,
    every,
    rule,
)
from knowledge.language.sources import OHTSUBO_KITAMURA, OWN_METHOD
from knowledge.language.then import Origin
from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.criteria import GirderCriterion, links_in
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.girder_remedies import STRAKES
from knowledge.sizing.limits import ALL_LIMITS, limits_in
from knowledge.sizing.member_remedies import offer
from knowledge.sizing.resizing import Changes

Gathered = Mapping[str, object]

# Above this deadweight, the paper thickens the topside tank's slope along with the deck.
SLOPE_FROM_T = 50_000

_WEAK_GIRDER = Violation(part=HULL_GIRDER, criterion=MATCH.criterion)
_PINNED_PLATES = every("*.thickness_mm", MATCH.pinned, origins=[Origin.GIVEN])
_TOPSIDE_TANK = ("sheer_strake", "upper_side", "topside_slope", "hatch_side")


@rule(
    _WEAK_GIRDER,
    TEST(f"deadweight_t <= {SLOPE_FROM_T}"),
    NOT(Pinned(name="deck.thickness_mm")),
    _PINNED_PLATES,
    STRAKES,
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OHTSUBO_KITAMURA.at("section 5, step 2"),
)
def thicken_deck(
    then: Then,
    criterion: GirderCriterion,
    pinned: Mapping[str, float],
    strakes: Gathered,
    limits: Gathered,
    section: Section,
) -> None:
    """Up to 50,000 t, strengthen the hull girder with a thicker deck."""
    ladder = deck_ladder(section, pinned, links_in(strakes.values()), with_slope=False)
    _offer_lowest(then, criterion, limits, section, ladder)


@rule(
    _WEAK_GIRDER,
    TEST(f"deadweight_t > {SLOPE_FROM_T}"),
    NOT(Pinned(name="deck.thickness_mm")),
    _PINNED_PLATES,
    STRAKES,
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OHTSUBO_KITAMURA.at("section 5, step 2"),
)
def thicken_deck_and_slope(
    then: Then,
    criterion: GirderCriterion,
    pinned: Mapping[str, float],
    strakes: Gathered,
    limits: Gathered,
    section: Section,
) -> None:
    """Over 50,000 t, thicken the deck, and the topside tank's slope by half as much."""
    ladder = deck_ladder(section, pinned, links_in(strakes.values()), with_slope=True)
    _offer_lowest(then, criterion, limits, section, ladder)


@rule(
    _WEAK_GIRDER,
    NOT(Pinned(name="deck.profile")),
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OHTSUBO_KITAMURA.at("section 5, step 3"),
)
def enlarge_deck_longitudinals(
    then: Then, criterion: GirderCriterion, catalogue: str, section: Section
) -> None:
    """Strengthen the hull girder with heavier deck longitudinals, short of built-up tees."""
    heavier = resizing.enlarging(section, "deck", catalogue)
    rolled = (each for each in heavier if profile_named(each["deck.profile"]).shape != "tee")
    offer(then, section, resizing.first_that(criterion.holds, section, rolled))


@rule(
    _WEAK_GIRDER,
    Pinned(name="deck.thickness_mm"),
    _PINNED_PLATES,
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def thicken_topside_tank(
    then: Then,
    criterion: GirderCriterion,
    pinned: Mapping[str, float],
    limits: Gathered,
    section: Section,
) -> None:
    """With the deck pinned, level up the rest of the topside tank, to at most 1.5 times it."""
    ladder = limits_in(limits.values()).clipped(section, _levelling(section, pinned))
    _offer_lowest(then, criterion, limits, section, ladder)


@rule(
    ALL_LIMITS,
    TEST("limits"),
    _WEAK_GIRDER,
    NOT(Pinned(name="deck.thickness_mm")),
    _PINNED_PLATES,
    STRAKES,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def thicken_topside_tank_at_ceiling(
    then: Then,
    criterion: GirderCriterion,
    pinned: Mapping[str, float],
    strakes: Gathered,
    limits: Gathered,
    section: Section,
) -> None:
    """Where a ceiling stops the deck short, take the thickest deck that it allows, and level up the
    rest of the topside tank, to at most 1.5 times that."""
    links = links_in(strakes.values())
    within = limits_in(limits.values()).through(links)
    decks = deck_ladder(section, pinned, links, with_slope=False)
    allowed = within.allowed(section, decks)
    thickest = allowed[-1] if allowed else {}
    stopped = resizing.resized(section, thickest)
    if len(allowed) < len(decks) and not criterion.holds(stopped):
        ladder = [thickest | rung for rung in within.clipped(stopped, _levelling(stopped, pinned))]
        _offer_lowest(then, criterion, limits, section, ladder)


@rule(
    _WEAK_GIRDER,
    NOT(Violation(rule="deck_modulus")),
    NOT(Pinned(name="bottom.thickness_mm")),
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def thicken_bottom(
    then: Then, criterion: GirderCriterion, limits: Gathered, section: Section
) -> None:
    """Once the deck is strong enough, strengthen the hull girder with a thicker bottom."""
    ladder = resizing.thickening(section, ["bottom"])
    _offer_lowest(then, criterion, limits, section, ladder)


@rule(
    _WEAK_GIRDER,
    NOT(Pinned(name="deck.thickness_mm")),
    NOT(Pinned(name="bottom.thickness_mm")),
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def thicken_both_flanges(
    then: Then, criterion: GirderCriterion, limits: Gathered, section: Section
) -> None:
    """Strengthen the hull girder with deck and bottom alike."""
    ladder = resizing.thickening(section, ["deck", "bottom"])
    _offer_lowest(then, criterion, limits, section, ladder)


def _levelling(section: Section, pinned: Mapping[str, float]) -> list[Changes]:
    free = [member for member in _TOPSIDE_TANK if f"{member}.thickness_mm" not in pinned]
    levels_mm = resizing.thinner_mm(1.5 * section.thickness_mm("deck") + resizing.PLATE_STEP_MM)
    return [
        {f"{member}.thickness_mm": level for member in free if section.thickness_mm(member) < level}
        for level in levels_mm
    ]


def _offer_lowest(
    then: Then,
    criterion: GirderCriterion,
    limits: Gathered,
    section: Section,
    ladder: list[Changes],
) -> None:
    allowed = limits_in(limits.values()).allowed(section, ladder)
    offer(then, section, resizing.lowest_rung_for_girder(criterion, section, allowed))
