"""IACS UR S33: measures against brittle fracture of extremely thick plates."""

from facts.numbers import listed
from facts.schemas.spaces import BULK, OIL
from knowledge.codes.iacs.ur_w31 import of_grade_47
from knowledge.language.rule import DIAGNOSE, Phase, Then, known, rule
from knowledge.language.sources import UR_S33
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import STEELS

_EXTREMELY_THICK_MM = 50


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_S33.at("1.2 to 1.4"))
def omit_measures_for_grade_47(then: Then, section: Section) -> None:
    """Say that what grade 47 needs beside its strength is not checked."""
    if names := listed(plate.name for plate in of_grade_47(section)):
        then.not_checked(
            f"Grade 47 ({names}): UR S33 asks for brittle crack arrest, testing "
            "of the butts and an assessment of fatigue."
        )


@rule(known("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_S33.at("1.2.1 and 1.3"))
def omit_crack_arrest(then: Then, section: Section) -> None:
    """Say that plates of grade 36 or 40 over 50 mm are not checked against brittle fracture. A ship
    for oil or bulk is outside the UR."""
    if any(plate.surroundings.contents & {BULK, OIL} for plate in section.plates):
        return
    weakest, strongest = (STEELS[name].yield_mpa for name in ("HT36", "HT47"))
    if names := listed(
        plate.name
        for plate in section.plates
        if plate.thickness_mm > _EXTREMELY_THICK_MM and weakest <= plate.steel.yield_mpa < strongest
    ):
        then.not_checked(
            "Brittle fracture: in a container ship's upper deck region, UR S33 asks for measures "
            f"against it in high-tensile plates over {_EXTREMELY_THICK_MM} mm ({names})."
        )
