"""What the checks of a given section leave out."""

from facts.schemas.spaces import DRY_CARGOES, OIL
from knowledge.language.rule import DIAGNOSE, Phase, Then, Value, known, rule, unknown
from knowledge.language.sources import OWN_METHOD
from knowledge.mechanics.section.model import Section

_SECTION = Value(name="kind", value="section")


@rule(known("section"), unknown("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_strength(then: Then) -> None:
    """Without the ship, a section has properties and no checks."""
    then.not_checked("Strength: these are a thin-walled section's properties, under no load.")


@rule(_SECTION, known("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_other_girder_checks(then: Then) -> None:
    """A given section's girder is checked in vertical bending and shear, by the gross rules."""
    then.not_checked(
        "Torsion and horizontal bending: the checks are of vertical bending and shear, with "
        "compression and shear taken apart."
    )


@rule(_SECTION, known("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_rules_of_her_type(then: Then, layout: Section) -> None:
    """With no cargo named, she may be of a type that has rules of its own."""
    if not any(space.contents in (OIL, *DRY_CARGOES) for space in layout.spaces):
        then.not_checked(
            "Net scantlings: a new tanker, bulk carrier or container ship is built to the Common "
            "Structural Rules or IACS UR S11A, which can ask for more than UR S11."
        )
