"""Part 3, Chapter 4: plate keels and shell plating."""

from knowledge.codes.korean_register.pt3_ch01_general import (
    bottom_ratio,
    capped_length_m,
    side_term,
)
from knowledge.codes.scope import DESIGNED_SHIPS
from knowledge.codes.strength_rule import link_rule, member_rule, thick_enough
from knowledge.language.elementwise import least, where
from knowledge.language.formula import Figure
from knowledge.language.rule import formula
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import PLATING, Link
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.tables import interpolate

APPLIES_TO = DESIGNED_SHIPS

SIDE_SHELL = ("lower_side", "side", "upper_side", "sheer_strake")


# Pt 3 Ch 4 303.
SHEER_STRAKE_TO_DECK = 0.75

SYMBOLS = {
    "C1": "coefficient for the ship's length",
    "C2": "coefficient for the hull girder's stress",
    "S": "shorter side of the panel, m",
    "h": "head of the sea, m",
    "y": "height of the plate's lower edge, at most the draught, m",
    "K": "material factor",
}


def keel_half_breadth_m(length_m: float) -> float:
    """Pt 3 Ch 4 201."""
    return (2 * length_m + 1000) / 2e3


def _shell_mm(plate: Plate, length_m: float, alpha: float, head_m: Figure) -> Figure:
    # The public text of Pt 3 lacks the extra head h1. Pt 7 Table 7.4.5 makes it zero amidships.
    k = plate.steel.material_factor
    c2 = where(
        plate.spacing_m <= plate.span_m,
        formula("max(13 * sqrt(K / (24 - a * K)), 3.78 * sqrt(K))", K=k, a=alpha),
        formula("91 * sqrt(K / (576 - (a * K)**2))", K=k, a=alpha),
    )
    c1 = interpolate(length_m, (230, 400), (1, 1.07))
    spacing_m = least(plate.spacing_m, plate.span_m)
    return formula("C1 * C2 * S * sqrt(h) + 1.5", C1=c1, C2=c2, S=spacing_m, h=head_m)


def bottom_plating_mm(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """Pt 3 Ch 4 304."""
    length_m = girder.loads.length_m
    head_m = formula("d + 0.035 * L", d=draught_m, L=capped_length_m(length_m))
    return _shell_mm(plate, length_m, formula("15 * fB", fB=bottom_ratio(girder)), head_m)


def side_plating_mm(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """Pt 3 Ch 4 302."""
    length_m = girder.loads.length_m
    lower_edge_m = min(plate.heights_m[0], draught_m)
    head_m = formula("d - y + 0.05 * L", d=draught_m, y=lower_edge_m, L=capped_length_m(length_m))
    return _shell_mm(plate, length_m, side_term(plate, girder, *plate.heights_m), head_m)


def bilge_plating_mm(radius_m: float, span_m: float, length_m: float, draught_m: float) -> Figure:
    """Pt 3 Ch 4 305, with a longitudinal at each turn of the bilge."""
    return formula(
        "(5.22 * (d + 0.035 * L) * R**1.5 * l)**0.4 + 1.5",
        d=draught_m,
        L=capped_length_m(length_m),
        R=radius_m,
        l=span_m,
    )


@member_rule("bottom", part=PLATING, source=KR.at("Pt 3 Ch 4 304"))
def bottom_plating(plate: Plate, hull_girder: HullGirder, draught_m: float) -> Verdict:
    """The bottom shell carries the sea's pressure on top of the hull girder's stress."""
    return thick_enough(plate, bottom_plating_mm(plate, hull_girder, draught_m))


@member_rule("keel", part=PLATING, follows="bottom", source=KR.at("Pt 3 Ch 4 202"))
def keel_plating(
    plate: Plate, arrangement: Section, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """The keel is 2 mm thicker than the bottom needs to be."""
    widest_bay = max(arrangement.members["bottom"], key=lambda bay: bay.spacing_m)
    needed = bottom_plating_mm(widest_bay, hull_girder, draught_m)
    return thick_enough(plate, formula("treq + 2", treq=needed))


@member_rule("bilge", part=PLATING, source=KR.at("Pt 3 Ch 4 305"))
def bilge_plating(
    plate: Plate, bilge_radius_m: float, length_m: float, draught_m: float
) -> Verdict:
    """The bilge carries the sea's pressure as an arch."""
    return thick_enough(plate, bilge_plating_mm(bilge_radius_m, plate.span_m, length_m, draught_m))


@member_rule(*SIDE_SHELL, part=PLATING, source=KR.at("Pt 3 Ch 4 302"))
def side_plating(plate: Plate, hull_girder: HullGirder, draught_m: float) -> Verdict:
    """Each strake of the side carries the sea's pressure at its lower edge."""
    return thick_enough(plate, side_plating_mm(plate, hull_girder, draught_m))


@member_rule("bottom", *SIDE_SHELL, part=PLATING, source=KR.at("Pt 3 Ch 4 301 and Pt 7 Ch 3 106"))
def shell_minimum(plate: Plate, length_m: float) -> Verdict:
    """The shell has a least thickness; beside a hold, high-tensile steel does not lower it."""
    k = plate.steel.material_factor if plate.tank_sides else 1
    return thick_enough(plate, formula("sqrt(K * L)", K=k, L=length_m))


@link_rule(source=KR.at("Pt 3 Ch 4 202 and 305"))
def keel_and_bilge_strakes(layout: Section) -> list[Link]:
    """Keel and bilge are no thinner than the bottom."""
    return [Link("keel", 1, "bottom"), Link("bilge", 1, "bottom")]


@link_rule(source=KR.at("Pt 3 Ch 4 303"))
def sheer_strake_plating(layout: Section) -> list[Link]:
    """The sheer strake is three quarters as thick as the deck, and no thinner than the side."""
    return [
        Link("sheer_strake", SHEER_STRAKE_TO_DECK, "deck"),
        Link("sheer_strake", 1, "upper_side"),
    ]
