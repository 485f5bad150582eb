"""The steels of a given section: which one sets the required modulus, and what is not checked."""

from collections.abc import Iterator, Mapping

from facts.case import Case
from facts.errors import InputError
from facts.notation.steels import grade_of
from facts.numbers import listed
from facts.schemas.drawing import Drawing, DrawnPlate
from facts.schemas.grades import GRADE, PROFILE_GRADE, STRUCTURAL_STEEL
from facts.vocabulary import Scalar
from knowledge.kinds.section.intake import DRAWING
from knowledge.language.rule import DERIVE, DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import OWN_METHOD, UR_S4
from knowledge.language.then import Origin
from knowledge.mechanics.section.hull_girder import flange, flange_steel
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import steel_named

_OF_A_MEMBER = ("steel", "yield_mpa", "profile_steel")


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
    every(STRUCTURAL_STEEL, MATCH.of_case),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_structural_steel(then: Then, drawing: Drawing, of_case: Mapping[str, str]) -> None:
    """Say that a steel of the building standards counts for its yield stress alone."""
    if structural := listed([*_structural_steels(drawing), *of_case.values()]):
        then.not_checked(
            f"Structural steel: class may not accept {structural} in a hull, and its nominal "
            "yield stress is taken at every thickness."
        )


def drawn_steels(plate: DrawnPlate, case: Case, prefix: str) -> dict[str, Scalar]:
    """A member's steels, which no repair changes, and under the `prefix` their letters as its
    grades. A steel that the case gives replaces the drawn one, or a drawn yield stress."""
    given, entries = case.starts | case.pinned, dict[str, Scalar]()
    steel, yield_mpa, of_profile = (f"{plate.name}.{key}" for key in _OF_A_MEMBER)
    if steel not in given and yield_mpa not in given:
        if plate.steel:
            entries[steel] = plate.steel
        elif plate.yield_mpa:
            entries[yield_mpa] = plate.yield_mpa
    if plate.profile and plate.profile_steel:
        entries[of_profile] = plate.profile_steel
    for name, quantity in ((steel, GRADE), (of_profile, PROFILE_GRADE)):
        if (grade := grade_of(str(given.get(name) or entries.get(name, "mild")))).letter:
            entries[f"{prefix}{plate.name}.{quantity}"] = grade.designation
    return entries


def _structural_steels(drawing: Drawing) -> Iterator[str]:
    for plate in drawing.plates:
        for written in filter(None, (plate.steel, plate.profile_steel)):
            if grade_of(written).is_structural:
                yield written
