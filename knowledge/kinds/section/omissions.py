"""What the checks of a given section leave out."""

from knowledge.language.rule import DIAGNOSE, Phase, Then, Value, known, rule, unknown
from knowledge.language.sources import OWN_METHOD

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
    then.not_checked(
        "Net scantlings: a new tanker, bulk carrier or container ship is built to the Common "
        "Structural Rules or IACS UR S11A, which can ask for more than UR S11."
    )
