"""The four steps of Ohtsubo and Kitamura's limited optimisation, a rule for each."""

from collections.abc import Mapping

from knowledge.kinds.bulk_carrier.deck_search import DeckSearch, Option
from knowledge.kinds.bulk_carrier.strengthening import SLOPE_FROM_T
from knowledge.language.rule import (
    MATCH,
    NOT,
    OPTIMISE,
    Then,
    Value,
    Violation,
    every,
    formula,
    rule,
    unknown,
)
from knowledge.language.sources import OHTSUBO_KITAMURA
from knowledge.language.then import STATED, Origin
from knowledge.mechanics.section.criteria import Criteria
from knowledge.mechanics.section.hull_girder import GirderLoads
from knowledge.mechanics.section.model import Section


@rule(
    Value(name="optimiser", value="deck"),
    Value(name="area_start_m2"),
    unknown("deck_search"),
    NOT(Violation()),
    every("criterion.*", MATCH.criteria),
    every("*", MATCH.pinned, origins=[Origin.GIVEN]),
    every("*", MATCH.untouched, origins=STATED),
    stage=OPTIMISE,
    source=OHTSUBO_KITAMURA.at("section 5, step 1"),
)
def deck_step_1_shortfall(
    then: Then,
    criteria: Mapping[str, object],
    pinned: Mapping[str, object],
    untouched: Mapping[str, object],
    deadweight_t: float,
    catalogue: str,
    modulus_bending_m3: float,
    girder_loads: GirderLoads,
    section: Section,
) -> None:
    """Take the deck back to what local strength asks, and over 50,000 t the topside tank's slope
    too. Find what the hull girder then lacks."""
    checks = Criteria(criteria.values(), girder_loads)
    with_slope = deadweight_t > SLOPE_FROM_T
    search = DeckSearch.start(section, checks, pinned, untouched, catalogue, with_slope=with_slope)
    girder = girder_loads.on(search.local)
    modulus = formula("Zreq - Z", Zreq=girder_loads.modulus_required_m3, Z=girder.modulus_deck_m3)
    inertia = formula(
        "3 * ZR * L / 100 - I", ZR=modulus_bending_m3, L=girder_loads.length_m, I=girder.inertia_m4
    )
    then.revise("deck_search", search)
    then.revise("modulus_shortfall_m3", modulus)
    then.revise("inertia_shortfall_m4", inertia)


@rule(stage=OPTIMISE, source=OHTSUBO_KITAMURA.at("section 5, step 2"))
def deck_step_2_plate(then: Then, deck_search: DeckSearch) -> None:
    """Make up the shortfall with the thinnest deck plate that does it."""
    option = deck_search.by_plate()
    then.derive("deck_by_plate", option)
    then.derive("added_by_plate_m2", _added_m2(option, deck_search))


@rule(stage=OPTIMISE, source=OHTSUBO_KITAMURA.at("section 5, step 3"))
def deck_step_3_longitudinals(then: Then, deck_search: DeckSearch, deck_by_plate: Option) -> None:
    """With that plate 0.5 mm thinner, make up the rest by the type and number of longitudinals."""
    option = deck_search.by_longitudinals(deck_by_plate) or deck_by_plate
    then.derive("deck_by_longitudinals", option)
    then.derive("added_by_longitudinals_m2", _added_m2(option, deck_search))


@rule(stage=OPTIMISE, source=OHTSUBO_KITAMURA.at("section 5, step 4"))
def deck_step_4_lighter(
    then: Then, deck_by_plate: Option, deck_by_longitudinals: Option, area_start_m2: float
) -> None:
    """Adopt the lighter of the two decks, unless the one that the ship has is lighter still."""
    lighter = min(deck_by_plate, deck_by_longitudinals, key=lambda option: option.area_m2)
    if lighter.area_m2 < area_start_m2 - 1e-9:
        for name, value in lighter.changes.items():
            then.revise(name, value, f"The section comes to {lighter.area_m2:.4f} m².")


def _added_m2(option: Option, search: DeckSearch) -> float:
    return formula("A - Alocal", A=option.area_m2, Alocal=search.local.properties.area_m2)
