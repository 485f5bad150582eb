"""The breadth of single strakes, and what the grades leave out."""

from collections.abc import Iterator, Mapping

from facts.notation.steels import LETTERS, grade_of
from facts.numbers import listed, show
from facts.schemas.grades import GRADE
from knowledge.codes.iacs.ur_s6.categories import (
    BILGE,
    DECK_AT_BULKHEAD,
    SHEER_STRAKE,
    STRINGER_PLATE,
    Strakes,
)
from knowledge.codes.iacs.ur_s6.tables import THICKEST_MM
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Then, every, rule
from knowledge.language.sources import UR_S6
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.spaces import SHELL


@rule(
    every(f"*.{GRADE}", MATCH.grades),
    stage=DIAGNOSE,
    phase=Phase.FINAL,
    source=UR_S6.at("the notes to Tables 1 and 4"),
)
def breadth_of_single_strakes(
    then: Then, grades: Mapping[str, str], strakes: Strakes, length_m: float
) -> None:
    """Warn of a strake of class III that is narrower than 800 + 5 L mm, or 1,800 mm if that is
    less, beside a lower grade. It is no violation: the UR excuses what the geometry limits."""
    least_mm = min(800 + 5 * length_m, 1800)
    if narrow := listed(_narrow_strakes(strakes, grades, least_mm)):
        then.warn(
            f"UR S6 asks that a single strake of class III be {show(least_mm, 'mm')} broad, unless "
            f"the ship's geometry limits it. These are narrower, beside a lower grade: {narrow}."
        )


@rule(stage=DIAGNOSE, phase=Phase.FINAL, source=UR_S6.at("Tables 1, 5 and 7"))
def omit_special_grades(then: Then, strakes: Strakes) -> None:
    """Grades are those of the longitudinal members, and the table of them ends at 50 mm."""
    plates, remarks = strakes.section.plates, []
    if any(plate.surroundings.left.is_open or plate.surroundings.right.is_open for plate in plates):
        frames = ", or for the side frames" * bool(strakes.side_frames_m)
        remarks.append(f"none is found for hatch corners and the ends of coamings{frames}")
    if thick := listed(plate.name for plate in plates if plate.thickness_mm > THICKEST_MM):
        remarks.append(f"UR S6 ends at {THICKEST_MM} mm, and its last row is taken for {thick}")
    if remarks:
        then.not_checked(f"Special grades: {'; '.join(remarks)}.")


@rule(TEST("length_m < 90"), stage=DIAGNOSE, phase=Phase.FINAL, source=UR_S6)
def omit_grades_of_small_ships(then: Then) -> None:
    """The UR is for ships of 90 m and more."""
    then.not_checked("Steel grades: UR S6 begins at 90 m, so no grade is found or checked.")


def _narrow_strakes(strakes: Strakes, grades: Mapping[str, str], least_mm: float) -> Iterator[str]:
    def toughness(plate: Plate) -> int:
        grade = grade_of(grades.get(f"{plate.name}.{GRADE}", "A"))
        return max(LETTERS.index(grade.letter), LETTERS.index("B") * grade.is_high_tensile)

    for category in (SHEER_STRAKE, STRINGER_PLATE, DECK_AT_BULKHEAD, BILGE):
        is_deck = category in (STRINGER_PLATE, DECK_AT_BULKHEAD)
        skin = strakes.strength_deck if is_deck else strakes.with_role(*SHELL)
        for plate in strakes.holding(category):
            as_tough = [each for each in skin if toughness(each) >= toughness(plate)]
            run = strakes.joints.connected(as_tough, [plate])
            breadth_mm = 1e3 * _girth_m(strakes.section, run)
            if breadth_mm < least_mm - 1 and strakes.joints.meeting({*skin} - run, run):
                yield f"{plate.name} {breadth_mm:.0f} mm"


def _girth_m(section: Section, plates: set[Plate]) -> float:
    """With the mirror image, of a run that crosses the centreline."""
    is_half = section.symmetric and any(p.surroundings.off_centre_m < 1e-6 for p in plates)
    return sum(plate.width_m for plate in plates) * (2 if is_half else 1)
