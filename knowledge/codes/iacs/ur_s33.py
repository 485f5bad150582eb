"""IACS UR S33: measures against brittle fracture of extremely thick plates."""

from facts.numbers import listed
from knowledge.codes.iacs.ur_w31 import of_grade_47
from knowledge.language.rule import DIAGNOSE, Phase, Then, rule
from knowledge.language.sources import UR_S33
from knowledge.mechanics.section.model import Section


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_S33.at("1.2 to 1.4"))
def omit_measures_for_grade_47(then: Then, section: Section) -> None:
    """Say that what grade 47 needs beside its strength is not checked."""
    if names := listed(plate.name for plate in of_grade_47(section)):
        then.not_checked(
            f"Grade 47 ({names}): UR S33 asks for the toughness of EH47, brittle crack arrest, "
            "testing of the butts and an assessment of fatigue."
        )
