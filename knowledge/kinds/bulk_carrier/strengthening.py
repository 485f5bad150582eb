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
from knowledge.mechanics.section.criteria import GirderCriterion
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.member_remedies import offer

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
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OHTSUBO_KITAMURA.at("section 5, step 2"),
)
def thicken_deck(
    then: Then, criterion: GirderCriterion, pinned: Mapping[str, float], section: Section
) -> None:
    """Up to 50,000 t, strengthen the hull girder with a thicker deck."""
    ladder = deck_ladder(section, pinned, with_slope=False)
    offer(then, section, resizing.lowest_rung_for_girder(criterion, section, ladder))


@rule(
    _WEAK_GIRDER,
    TEST(f"deadweight_t > {SLOPE_FROM_T}"),
    NOT(Pinned(name="deck.thickness_mm")),
    _PINNED_PLATES,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OHTSUBO_KITAMURA.at("section 5, step 2"),
)
def thicken_deck_and_slope(
    then: Then, criterion: GirderCriterion, pinned: Mapping[str, float], section: Section
) -> None:
    """Over 50,000 t, thicken the deck, and the topside tank's slope by half as much."""
    ladder = deck_ladder(section, pinned, with_slope=True)
    offer(then, section, resizing.lowest_rung_for_girder(criterion, section, ladder))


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
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def thicken_topside_tank(
    then: Then, criterion: GirderCriterion, pinned: Mapping[str, float], section: Section
) -> None:
    """With the deck pinned, level up the rest of the topside tank, to at most 1.5 times it."""
    free = [member for member in _TOPSIDE_TANK if f"{member}.thickness_mm" not in pinned]
    ladder = [
        {f"{member}.thickness_mm": level for member in free if section.thickness_mm(member) < level}
        for level in resizing.thinner_mm(
            1.5 * section.thickness_mm("deck") + resizing.PLATE_STEP_MM
        )
    ]
    offer(then, section, resizing.lowest_rung_for_girder(criterion, section, ladder))


@rule(
    _WEAK_GIRDER,
    NOT(Violation(rule="deck_modulus")),
    NOT(Pinned(name="bottom.thickness_mm")),
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def thicken_bottom(then: Then, criterion: GirderCriterion, section: Section) -> None:
    """Once the deck is strong enough, strengthen the hull girder with a thicker bottom."""
    ladder = resizing.thickening(section, ["bottom"])
    offer(then, section, resizing.lowest_rung_for_girder(criterion, section, ladder))


@rule(
    _WEAK_GIRDER,
    NOT(Pinned(name="deck.thickness_mm")),
    NOT(Pinned(name="bottom.thickness_mm")),
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def thicken_both_flanges(then: Then, criterion: GirderCriterion, section: Section) -> None:
    """Strengthen the hull girder with deck and bottom alike."""
    ladder = resizing.thickening(section, ["deck", "bottom"])
    offer(then, section, resizing.lowest_rung_for_girder(criterion, section, ladder))
