"""IACS UR W31: where steel of grade 47 may be used."""

from collections.abc import Iterator

from facts.numbers import listed
from facts.schemas.grades import DEMANDS
from knowledge.codes.iacs.ur_s6.demands import Demand, Demands, Piece
from knowledge.language.rule import DERIVE, DIAGNOSE, Phase, Then, known, rule
from knowledge.language.sources import UR_W31
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.steel import STEELS

_GRADE_47 = STEELS["HT47"]
_EXTREMELY_THICK_MM = (50, 100)


@rule(known("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_W31.at("1.2.2 and 1.2.3"))
def range_of_grade_47(then: Then, section: Section, depth_m: float) -> None:
    """Warn of grade 47 other than in the thick plates of the upper deck region."""
    least_mm, most_mm = _EXTREMELY_THICK_MM

    def is_covered(plate: Plate) -> bool:
        at_the_deck = plate.heights_m[0] >= 0.95 * depth_m
        return at_the_deck and least_mm < plate.thickness_mm <= most_mm

    if names := listed(p.name for p in of_grade_47(section) if not is_covered(p)):
        then.warn(
            f"Steel of {_GRADE_47.yield_mpa:g} MPa or more is used in {names}. UR W31 covers grade "
            f"47 only in a container ship's upper deck and coaming, over {least_mm} and up to "
            f"{most_mm} mm thick; elsewhere k = {_GRADE_47.material_factor} is for class to accept."
        )


@rule(known("strakes"), stage=DERIVE, phase=Phase.FINAL, source=UR_W31.at("2.1"))
def toughness_of_grade_47(then: Then, section: Section) -> None:
    """Steel of grade 47 is made as EH47, and no lower."""
    then.derive(f"{DEMANDS}of_grade_47", Demands(_as_eh47(section)))


def _as_eh47(section: Section) -> list[Demand]:
    pieces = [Piece.plating(plate) for plate in section.plates]
    pieces += [Piece.longitudinals(plate) for plate in section.plates if plate.longitudinal_count]
    strongest = dict.fromkeys(piece for piece in pieces if piece.yield_mpa == _GRADE_47.yield_mpa)
    return [Demand(piece, "E", "UR W31 has grade 47 as EH47 alone.") for piece in strongest]


def of_grade_47(section: Section) -> Iterator[Plate]:
    for plate in section.plates:
        if any(steel.yield_mpa >= _GRADE_47.yield_mpa for steel in plate.steels):
            yield plate
