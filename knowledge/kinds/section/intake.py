"""What is to be known of the user's plates and their ship: questions and defaults."""

from collections.abc import Mapping

from facts.notation.steels import Grade
from facts.schemas.drawing import Drawing
from facts.schemas.section import FILE, LEAST_GAP, PLATES, SYMMETRIC, TOLERANCE
from knowledge.language.rule import (
    DERIVE,
    MATCH,
    TEST,
    Pinned,
    Then,
    every,
    formula,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.mechanics.section.model import TOLERANCE_MM, USUAL_FRAME_SHAPE

DRAWING = known(PLATES, MATCH.drawing)

SYMBOLS = {
    "size": "greater of the section's breadth and height, m",
}


@rule(unknown(PLATES), stage=DERIVE, source=OWN_METHOD)
def ask_plates(then: Then) -> None:
    """A section starts from its plates."""
    then.ask(FILE)


@rule(DRAWING, every("yield_mpa", MATCH.yields), stage=DERIVE, source=OWN_METHOD)
def assume_whole_section(then: Then, drawing: Drawing, yields: Mapping[str, float]) -> None:
    """The whole section is given, in mild steel, and its plates join within 2 mm."""
    then.assume(SYMMETRIC, False, ask=True)
    if yields:
        then.assume("steel", Grade(yields["yield_mpa"]).name, "The steel of that yield stress.")
    else:
        then.assume("steel", "mild", ask=not all(p.steel or p.yield_mpa for p in drawing.plates))
    then.assume(TOLERANCE, TOLERANCE_MM)
    for note in drawing.notes:
        then.warn(note)


@rule(DRAWING, stage=DERIVE, source=own_estimate("no real opening is as narrow"))
def assume_least_gap(then: Then, drawing: Drawing) -> None:
    """A gap of under 100 mm, or under 1% of a small section's size, is a slip in the input."""
    ends = [end for plate in drawing.plates for end in (plate.from_m, plate.to_m)]
    size_m = max(max(axis) - min(axis) for axis in zip(*ends, strict=True))
    then.assume(LEAST_GAP, formula("min(10 * size, 100)", size=size_m))


@rule(DRAWING, unknown("length_m"), stage=DERIVE, source=OWN_METHOD)
def offer_rule_checks(then: Then) -> None:
    """With the ship's length, the section is checked too; without, it gets properties alone."""
    then.ask("length_m", optional=True)


@rule(
    Pinned(name=MATCH.name, value=MATCH.value),
    TEST(
        "name.endswith(('_knm', '_kn', '_rpm', 'coefficient')) or name == 'revise' and value",
        "the variable is a load, the engine's speed or a coefficient, or it is revise and true",
    ),
    unknown("length_m"),
    stage=DERIVE,
    source=OWN_METHOD,
)
def ask_length(then: Then) -> None:
    """Loads, an engine speed or a repair mean nothing without the ship's length."""
    then.ask("length_m")


@rule(known("length_m"), unknown("block_coefficient"), stage=DERIVE, source=OWN_METHOD)
def ask_block_coefficient(then: Then) -> None:
    """The rule loads depend on the fullness of the hull."""
    then.ask("block_coefficient")


@rule(known("engine_rpm"), unknown("draught_m"), stage=DERIVE, source=OWN_METHOD)
def ask_draught(then: Then) -> None:
    """The natural frequencies depend on the draught."""
    then.ask("draught_m")


@rule(known("length_m"), stage=DERIVE, source=OWN_METHOD)
def assume_no_repair(then: Then) -> None:
    """Unless the user allows it, no scantling is changed."""
    then.assume("revise", False, ask=True)


def lacks_frames(drawing: Drawing) -> bool:
    """Whether some plate has no frame spacing of its own."""
    return not all(plate.frame_spacing_m for plate in drawing.plates)


@rule(
    DRAWING,
    known("length_m"),
    TEST(lacks_frames),
    stage=DERIVE,
    source=own_estimate("a usual spacing of webs"),
)
def assume_frame_spacing(then: Then) -> None:
    """A plate whose frames are not given is supported every 3 m."""
    then.assume("frame_spacing_m", 3.0, ask=True)


@rule(known("length_m"), stage=DERIVE, source=own_estimate("the usual frames of a hold"))
def assume_frame_shape(then: Then) -> None:
    """Frames are tees. Bulbs and flat bars restrain a transversely framed panel less."""
    then.assume("frame_shape", USUAL_FRAME_SHAPE)


@rule(
    known("length_m"), unknown("draught_m"), unknown("engine_rpm"), stage=DERIVE, source=OWN_METHOD
)
def offer_draught(then: Then) -> None:
    """With the draught, the shell and the deck are checked under the sea's pressure too."""
    about = "Without the scantling draught, no plate is checked under the sea's pressure."
    then.ask("draught_m", optional=True, about=about)
