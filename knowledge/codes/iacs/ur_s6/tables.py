"""The least grades of Tables 1 to 7."""

from collections.abc import Sequence

from facts.numbers import show
from facts.schemas.grades import DEMANDS
from knowledge.codes.iacs.ur_s6.categories import (
    ABOVE_DECK,
    BILGE,
    COAMING,
    SHEER_STRAKE,
    STRINGER_PLATE,
    Category,
    Strakes,
)
from knowledge.codes.iacs.ur_s6.demands import Demand, Demands, Piece, asked_of
from knowledge.language.rule import DERIVE, MATCH, TEST, Phase, Then, every, rule
from knowledge.language.sources import UR_S6
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import SIDE_SHELL, Role

# Table 7. Up to each thickness in mm: the mild and the high-tensile grade of classes I, II and III.
_GRADES = {
    15: {"I": ("A", "AH"), "II": ("A", "AH"), "III": ("A", "AH")},
    20: {"I": ("A", "AH"), "II": ("A", "AH"), "III": ("B", "AH")},
    25: {"I": ("A", "AH"), "II": ("B", "AH"), "III": ("D", "DH")},
    30: {"I": ("A", "AH"), "II": ("D", "DH"), "III": ("D", "DH")},
    35: {"I": ("B", "AH"), "II": ("D", "DH"), "III": ("E", "EH")},
    40: {"I": ("B", "AH"), "II": ("D", "DH"), "III": ("E", "EH")},
    50: {"I": ("D", "DH"), "II": ("E", "EH"), "III": ("E", "EH")},
}
THICKEST_MM = max(_GRADES)


@rule(TEST("length_m >= 90"), stage=DERIVE, phase=Phase.FINAL, source=UR_S6.at("Table 1"))
def sort_strakes(then: Then, section: Section, length_m: float, depth_m: float) -> None:
    """Each plate falls in the categories that its place shows, whatever its name."""
    then.derive("strakes", Strakes(section, length_m, depth_m))


@rule(stage=DERIVE, phase=Phase.FINAL, source=UR_S6.at("Tables 1 and 7"))
def grades_by_class(then: Then, strakes: Strakes) -> None:
    """A member takes the highest class among its categories, and the grade of that class at its
    thickness as built. One that is in no category may be A/AH, as may longitudinals."""
    then.derive(f"{DEMANDS}by_class", Demands(_by_member(strakes)))


@rule(stage=DERIVE, phase=Phase.FINAL, source=UR_S6.at("Table 1, C8"))
def grades_of_coamings(then: Then, strakes: Strakes) -> None:
    """A continuous hatch coaming is at least D/DH. So is a longitudinal on its free edge, which is
    its flange and of class III."""
    then.derive(f"{DEMANDS}of_coamings", Demands(_of_coamings(strakes)))


@rule(TEST("length_m > 150"), stage=DERIVE, phase=Phase.FINAL, source=UR_S6.at("Table 2"))
def grades_over_150_m(then: Then, strakes: Strakes, length_m: float) -> None:
    """The strength deck and what stands above it are at least B/AH. So is a single side, in a ship
    with no longitudinal bulkhead."""
    lead = f"Table 2, as {show(length_m, 'm')} is over 150 m, for"
    top = [*strakes.strength_deck, *strakes.holding(ABOVE_DECK, COAMING)]
    side = [] if strakes.bulkhead_tops else strakes.single_side
    demands = asked_of(top, "B", "AH", f"{lead} the strength deck and above")
    demands += asked_of(side, "B", "AH", f"{lead} a single side")
    then.derive(f"{DEMANDS}over_150_m", Demands(demands))


@rule(TEST("length_m > 250"), stage=DERIVE, phase=Phase.FINAL, source=UR_S6.at("Table 4"))
def grades_over_250_m(then: Then, strakes: Strakes, length_m: float) -> None:
    """The sheer strake and the stringer plate are at least E/EH, and the bilge strake D/DH."""
    lead = f"Table 4, as {show(length_m, 'm')} is over 250 m, for"
    demands = asked_of(strakes.holding(SHEER_STRAKE), "E", "EH", f"{lead} the sheer strake")
    demands += asked_of(strakes.holding(STRINGER_PLATE), "E", "EH", f"{lead} the stringer plate")
    demands += asked_of(strakes.holding(BILGE), "D", "DH", f"{lead} the bilge strake")
    then.derive(f"{DEMANDS}over_250_m", Demands(demands))


@rule(
    TEST("length_m >= 150"),
    every("notation", MATCH.notations),
    TEST("'BC-C' not in notations.values()", "the notation is not BC-C"),
    stage=DERIVE,
    phase=Phase.FINAL,
    source=f"{UR_S6.at('Table 5')}; SOLAS XII/6.4 as IACS UI SC209 quotes it",
)
def grades_of_single_side_bulk_carriers(then: Then, strakes: Strakes, length_m: float) -> None:
    """In a bulk carrier that may load cargo of 1 t/m³, the side shell is at least D/DH within an
    eighth of the frames' span above and below their foot."""
    then.derive(f"{DEMANDS}of_single_sides", Demands(_at_foot_of_frames(strakes, length_m)))


def _by_member(strakes: Strakes) -> list[Demand]:
    demands = []
    for plates in strakes.section.members.values():
        held = {category for plate in plates for category in strakes.categories[plate]}
        demands.append(_by_class(Piece.plating(plates[0]), sorted(held, key=_highest_first)))
    return demands


def _highest_first(category: Category) -> tuple[int, Category]:
    return -len(category.material_class), category


def _by_class(piece: Piece, categories: Sequence[Category]) -> Demand:
    if not categories:
        return Demand(piece, "A", "It is in no category of Table 1, and so may be A/AH.")
    first, *others = categories
    row = _GRADES[next((mm for mm in _GRADES if piece.thickness_mm <= mm), THICKEST_MM)]
    what = f"It is {first}, of class {first.material_class} in Table 1."
    if others:
        held = f"{', '.join(map(str, categories[:-1]))} and {categories[-1]}"
        what = f"It holds {held}, and takes their highest class in Table 1, {first.material_class}."
    beyond = ", by its last row" * (piece.thickness_mm > THICKEST_MM)
    table = f"Table 7, at {show(piece.thickness_mm, 'mm')}{beyond}"
    return piece.at_least(*row[first.material_class], f"{what} {table}")


def _of_coamings(strakes: Strakes) -> list[Demand]:
    coamings, reason = strakes.holding(COAMING), "Table 1, for a hatch coaming"
    demands = asked_of(coamings, "D", "DH", reason)
    flanged = filter(strakes.joints.has_flange, coamings)
    for flange in dict.fromkeys(map(Piece.longitudinals, flanged)):
        demands.append(_by_class(flange, [COAMING._replace(words="the flange of a hatch coaming")]))
        demands.append(flange.at_least("D", "DH", reason))
    return demands


def _at_foot_of_frames(strakes: Strakes, length_m: float) -> list[Demand]:
    if not strakes.side_frames_m:
        return []
    foot_m, head_m = strakes.side_frames_m
    low_m, high_m = (foot_m + share * (head_m - foot_m) for share in (-0.125, 0.125))
    shell = strakes.with_role(*SIDE_SHELL, Role.BILGE)
    within = (p for p in shell if p.heights_m[0] < high_m and p.heights_m[1] > low_m)
    ship = f"a single-side bulk carrier of {show(length_m, 'm')}"
    where = f"the shell from {low_m:.2f} to {high_m:.2f} m above the base, at the frames' foot"
    return asked_of(within, "D", "DH", f"Table 5, in {ship}, for {where}")
