"""The local loads that a given section leaves unknown, or that no clause takes."""

from facts.numbers import first_few
from facts.schemas.cargo import GENERAL_CARGO_SHIP
from knowledge.codes.plates import BOTTOM_SHELL
from knowledge.kinds.section.cargo_spaces import suits
from knowledge.language.rule import DIAGNOSE, Phase, Then, Value, known, rule, unknown
from knowledge.language.sources import OWN_METHOD
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import Role


@rule(
    known("layout"),
    known("length_m"),
    unknown("ship_type"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_local_strength(then: Then) -> None:
    """With no draught and no spaces, a section is checked as a girder alone."""
    then.not_checked(
        "Local strength: no plate or longitudinal is checked under sea, cargo or tank pressure, "
        "nor for the least thickness that class asks. A shell that passes may be far too thin. "
        "draught_m and section.spaces bring these checks."
    )


@rule(
    known("ship_type"), unknown("draught_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD
)
def omit_sea_pressure(then: Then) -> None:
    """Without a draught, nothing that the sea or dry cargo loads is checked."""
    then.not_checked(
        "The sea and dry cargo: shell, deck and double bottom are not checked under their "
        "pressure. draught_m brings these checks."
    )


@rule(known("ship_type"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_open_webs(then: Then, layout: Section) -> None:
    """A web between tanks of like contents is taken to have openings, unless it is said not to."""
    webs = {
        plate.name: None
        for plate in layout.plates
        for around in [plate.surroundings]
        if around.wet_sides and not around.is_tight and plate.watertight is None
        if around.role is not Role.WEB
    }
    if webs:
        then.not_checked(
            f"Tight webs: {first_few([*webs], 6)} carry no pressure, being taken to have openings. "
            "Give watertight = true to any that has none."
        )


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_other_cargo(then: Then, layout: Section, ship_type: str) -> None:
    """Dry cargo is checked on a double bottom, and only by the clauses of the ship's own type."""
    holds = {plate.surroundings.hold: None for plate in layout.plates if plate.surroundings.hold}
    on_shell = {p.surroundings.hold for p in layout.plates if BOTTOM_SHELL.include(p)}
    if names := [h.name for h in holds if h and (h in on_shell or not suits(h, ship_type))]:
        then.not_checked(
            f"Cargo in {first_few(names, 4)}: its own pressure is not checked, since it lies on a "
            f"single bottom or is not the cargo of a {ship_type}."
        )


@rule(
    Value(name="ship_type", value=GENERAL_CARGO_SHIP),
    known("deck_load_kpa"),
    unknown("deck_cargo_t_m2"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_deck_cargo(then: Then) -> None:
    """A barge or a general cargo ship often carries cargo on deck, which only the case can say."""
    then.not_checked("Deck cargo: the deck carries green seas alone. deck_cargo_t_m2 loads it.")
