"""Local strength of the shell and the deck, which every designed ship has alike."""

from collections.abc import Iterator
from itertools import permutations

from knowledge.codes.korean_register import formulas as kr
from knowledge.codes.strength_rule import PLATING, link_rule, member_rule, thick_enough
from knowledge.language.formula import formula
from knowledge.language.sources import KR, own_estimate
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import Link
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section

SIDE_SHELL = ("lower_side", "side", "upper_side", "sheer_strake")


@member_rule("bottom", part=PLATING, source=KR.at("Pt 3 Ch 4 304"))
def bottom_plating(plate: Plate, hull_girder: HullGirder, draught_m: float) -> Verdict:
    """The bottom shell carries the sea's pressure on top of the hull girder's stress."""
    return thick_enough(plate, kr.bottom_plating_mm(plate, hull_girder, draught_m))


@member_rule("keel", part=PLATING, source=KR.at("Pt 3 Ch 4 202"))
def keel_plating(
    plate: Plate, arrangement: Section, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """The keel is 2 mm thicker than the bottom needs to be."""
    widest_bay = max(arrangement.members["bottom"], key=lambda bay: bay.spacing_m)
    needed = kr.bottom_plating_mm(widest_bay, hull_girder, draught_m)
    return thick_enough(plate, formula("treq + 2", treq=needed))


@member_rule("bilge", part=PLATING, source=KR.at("Pt 3 Ch 4 305"))
def bilge_plating(
    plate: Plate, bilge_radius_m: float, length_m: float, draught_m: float
) -> Verdict:
    """The bilge carries the sea's pressure as an arch."""
    return thick_enough(
        plate, kr.bilge_plating_mm(bilge_radius_m, plate.span_m, length_m, draught_m)
    )


@member_rule(*SIDE_SHELL, part=PLATING, source=KR.at("Pt 3 Ch 4 302"))
def side_plating(plate: Plate, hull_girder: HullGirder, draught_m: float) -> Verdict:
    """Each strake of the side carries the sea's pressure at its lower edge."""
    return thick_enough(plate, kr.side_plating_mm(plate, hull_girder, draught_m))


@member_rule("bottom", *SIDE_SHELL, part=PLATING, source=KR.at("Pt 3 Ch 4 301 and Pt 7 Ch 3 106"))
def shell_minimum(plate: Plate, length_m: float) -> Verdict:
    """The shell has a least thickness; beside a hold, high-tensile steel does not lower it."""
    k = plate.steel.material_factor if plate.tank_sides else 1
    return thick_enough(plate, formula("sqrt(K * L)", K=k, L=length_m))


@member_rule("deck", part=PLATING, source=KR.at("Pt 3 Ch 5 301"))
def deck_plating(plate: Plate, length_m: float, freeboard_m: float) -> Verdict:
    """The deck carries green seas."""
    load_kpa = kr.deck_load_kpa(length_m, freeboard_m)
    return thick_enough(plate, kr.deck_plating_mm(plate, length_m, load_kpa))


@link_rule(source=KR.at("Pt 3 Ch 4 202 and 305"))
def keel_and_bilge_strakes(layout: Section) -> list[Link]:
    """Keel and bilge are no thinner than the bottom."""
    return [Link("keel", 1, "bottom"), Link("bilge", 1, "bottom")]


@link_rule(source=KR.at("Pt 3 Ch 4 303"))
def sheer_strake_plating(layout: Section) -> list[Link]:
    """The sheer strake is three quarters as thick as the deck, and no thinner than the side."""
    return [
        Link("sheer_strake", kr.SHEER_STRAKE_TO_DECK, "deck"),
        Link("sheer_strake", 1, "upper_side"),
    ]


@link_rule(source=own_estimate("the greatest step that a tapered butt takes"))
def strake_step(layout: Section) -> Iterator[Link]:
    """No strake is under half as thick as one that it continues, straight or round a corner."""
    leaving: dict[tuple[float, ...], list[tuple[str, complex]]] = {}
    for plate in layout.plates:
        for end, inner in (plate.chords[0], plate.chords[-1][::-1]):
            way = complex(*inner) - complex(*end)
            leaving.setdefault(tuple(round(x, 4) for x in end), []).append(
                (plate.name, way / abs(way))
            )
    for joint in leaving.values():
        for (one, a), (other, b) in permutations(joint, 2):
            if one != other and (abs(a + b) < 0.2 or len(joint) == 2):
                yield Link(one, 0.5, other)
