"""The steels of a given section: which one sets the required modulus, and what is not checked."""

from collections.abc import Iterator, Mapping

from facts.errors import InputError
from facts.notation.steels import Grade, grade_of
from facts.numbers import listed
from facts.schemas.drawing import Drawing
from knowledge.kinds.section.intake import DRAWING
from knowledge.language.rule import DERIVE, DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import OWN_METHOD, UR_S4, UR_S6, UR_S33
from knowledge.language.then import Origin
from knowledge.mechanics.section.hull_girder import flange, flange_steel
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import STEELS, steel_named

_EXTREMELY_THICK_MM = 50


@rule(
    every("*steel", MATCH.grades, origins=[Origin.GIVEN]),
    every("*yield_mpa", MATCH.yields),
    TEST("grades and yields"),
    stage=DERIVE,
    source=OWN_METHOD,
)
def refuse_two_steels(then: Then, grades: Mapping[str, str], yields: Mapping[str, float]) -> None:
    """A yield stress stands in place of a grade, and may not contradict one."""
    for name, yield_mpa in yields.items():
        grade = grades.get(name.removesuffix("yield_mpa") + "steel")
        if grade and (of_grade := steel_named(grade).yield_mpa) != yield_mpa:
            cause = f"{name} is {yield_mpa:g}, but that of {grade} is {of_grade:g}"
            raise InputError(f"{cause}; give one of them", name=name)


@rule(known("length_m"), stage=DERIVE, phase=Phase.MEMBERS, source=UR_S4)
def find_flange_material_factor(then: Then, layout: Section, depth_m: float) -> None:
    """A given section's moduli are required for the weakest steel of its deck and its bottom."""
    steel = flange_steel([*flange(layout, depth_m), *flange(layout, 0)])
    then.derive("material_factor", steel.material_factor, f"That of {steel.name} steel.")


@rule(
    DRAWING,
    every("length_m", MATCH.ship),
    every("*steel", MATCH.pinned, origins=[Origin.GIVEN]),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=UR_S6,
)
def omit_toughness(
    then: Then, drawing: Drawing, ship: Mapping[str, float], pinned: Mapping[str, str]
) -> None:
    """Say that a grade counts for its yield stress alone."""
    grades = dict(_grades(drawing))
    lettered = listed(written for written, grade in grades.items() if grade.letter)
    if lettered or ship:
        # A steel that the case gives is kept by its yield stress, so it may have been any.
        acceptance = " Class may not accept a structural steel such as S355." if pinned else ""
        then.not_checked(
            f"Steel grades: only the yield stress counts. The letter of {lettered or 'a grade'} is "
            f"not held against the toughness that IACS UR S6 asks of each strake.{acceptance}"
        )
    if structural := listed(written for written, grade in grades.items() if grade.is_structural):
        then.not_checked(
            f"Structural steel: class may not accept {structural} in a hull, and its nominal "
            "yield stress is taken at every thickness."
        )


@rule(known("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_S33.at("1.2.1 and 1.3"))
def omit_crack_arrest(then: Then, section: Section) -> None:
    """Say that plates of grade 36 or 40 over 50 mm are not checked against brittle fracture."""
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


def _grades(drawing: Drawing) -> Iterator[tuple[str, Grade]]:
    for plate in drawing.plates:
        for written in filter(None, (plate.steel, plate.profile_steel)):
            yield written, grade_of(written)
