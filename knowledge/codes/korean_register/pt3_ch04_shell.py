"""Part 3, Chapter 4: plate keels and shell plating."""

from knowledge.codes.korean_register.pt3_ch01_general import (
    bottom_term,
    capped_length_m,
    length_factor,
    side_term,
)
from knowledge.codes.plates import BILGE, BOTTOM_SHELL, KEEL, SHELL, SIDE_SHELL, Plates
from knowledge.codes.scope import ALL_SHIPS
from knowledge.codes.strength_rule import link_rule, member_rule, thick_enough
from knowledge.language.elementwise import least, where
from knowledge.language.formula import Figure
from knowledge.language.rule import DIAGNOSE, Phase, Then, formula, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import PLATING, Link
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.survey import (
    adjoining,
    bottom_member,
    flats_beside_bilge_m,
    plates_in,
    widest_bottom_bay,
)

APPLIES_TO = ALL_SHIPS

# A rounded gunwale is an arch.
_FLAT_SIDE = Plates("the flat side shell", lambda p: SIDE_SHELL.include(p) and not p.is_curved)

# Pt 3 Ch 4 303.
SHEER_STRAKE_TO_DECK = 0.75
# A flatter plate under the side is a chine, which stands for the bilge. Our own estimate.
_CHINE_DEG = 65

SYMBOLS = {
    "C1": "coefficient for the ship's length",
    "C2": "coefficient for the hull girder's stress",
    "S": "shorter side of the panel, m",
    "h": "head of the sea, m",
    "y": "height of the plate's lower edge, at most the draught, m",
    "K": "material factor",
    "R": "radius of the bilge, m",
    "ab": "from both turns of the bilge together, to the nearest longitudinals, m",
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
    c1 = length_factor(length_m)
    spacing_m = least(plate.spacing_m, plate.span_m)
    return formula("C1 * C2 * S * sqrt(h) + 1.5", C1=c1, C2=c2, S=spacing_m, h=head_m)


def bottom_plating_mm(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """Pt 3 Ch 4 304."""
    length_m = girder.loads.length_m
    head_m = formula("d + 0.035 * L", d=draught_m, L=capped_length_m(length_m))
    alpha = formula("15 * fB", fB=bottom_term(girder, plate.steel.material_factor))
    return _shell_mm(plate, length_m, alpha, head_m)


def side_plating_mm(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """Pt 3 Ch 4 302."""
    length_m = girder.loads.length_m
    lower_edge_m = min(plate.heights_m[0], draught_m)
    head_m = formula("d - y + 0.05 * L", d=draught_m, y=lower_edge_m, L=capped_length_m(length_m))
    alpha = side_term(girder, plate.steel.material_factor, *plate.heights_m)
    return _shell_mm(plate, length_m, alpha, head_m)


def bilge_plating_mm(
    radius_m: float, flats_m: float, span_m: float, length_m: float, draught_m: float
) -> Figure:
    """Pt 3 Ch 4 305."""
    return formula(
        "(5.22 * (d + 0.035 * L) * (R + ab / 2)**1.5 * l)**0.4 + 1.5",
        d=draught_m,
        L=capped_length_m(length_m),
        R=radius_m,
        ab=flats_m,
        l=span_m,
    )


@member_rule(of=BOTTOM_SHELL, part=PLATING, source=KR.at("Pt 3 Ch 4 304"))
def bottom_plating(plate: Plate, hull_girder: HullGirder, draught_m: float) -> Verdict:
    """The bottom shell carries the sea's pressure on top of the hull girder's stress."""
    return thick_enough(plate, bottom_plating_mm(plate, hull_girder, draught_m))


@member_rule(of=KEEL, part=PLATING, follows=bottom_member, source=KR.at("Pt 3 Ch 4 202"))
def keel_plating(
    plate: Plate, arrangement: Section, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """The keel is 2 mm thicker than the bottom needs to be."""
    needed = bottom_plating_mm(widest_bottom_bay(arrangement), hull_girder, draught_m)
    return thick_enough(plate, formula("treq + 2", treq=needed))


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=KR.at("Pt 3 Ch 4 201 and 202"))
def keel_strake(then: Then, section: Section, girder_loads: GirderLoads, draught_m: float) -> None:
    """The keel strake is 2 L + 1000 mm broad. If none so broad is drawn, say what it needs."""
    breadth_m = 2 * keel_half_breadth_m(girder_loads.length_m)
    drawn_m = (1 + section.symmetric) * sum(p.width_m for p in plates_in(section, Role.KEEL))
    if bottom_member(section) and drawn_m < breadth_m - 1e-3:
        bottom = bottom_plating_mm(widest_bottom_bay(section), girder_loads.on(section), draught_m)
        then.not_checked(
            f"Keel strake: none of the rule's breadth is drawn. It needs {bottom + 2:.1f} mm over "
            f"{breadth_m:.2f} m, and no less than the bottom beside it."
        )


@member_rule(of=BILGE, part=PLATING, source=KR.at("Pt 3 Ch 4 305"))
def bilge_plating(
    plate: Plate, arrangement: Section, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """The bilge carries the sea's pressure as an arch, out to the longitudinals beside it. With
    longitudinals of its own, it may be sized as the bottom is."""
    radius_m, flats_m = plate.arc.radius_m, flats_beside_bilge_m(arrangement, plate)  # type: ignore[union-attr]
    length_m = hull_girder.loads.length_m
    as_arch = bilge_plating_mm(radius_m, flats_m, plate.span_m, length_m, draught_m)
    as_bottom = bottom_plating_mm(plate, hull_girder, draught_m)
    return thick_enough(plate, where(plate.spacing_m <= 1, least(as_arch, as_bottom), as_arch))


@member_rule(of=_FLAT_SIDE, part=PLATING, source=KR.at("Pt 3 Ch 4 302"))
def side_plating(plate: Plate, hull_girder: HullGirder, draught_m: float) -> Verdict:
    """Each strake of the side carries the sea's pressure at its lower edge."""
    return thick_enough(plate, side_plating_mm(plate, hull_girder, draught_m))


@member_rule(of=SHELL, part=PLATING, source=KR.at("Pt 3 Ch 4 301 and Pt 7 Ch 3 106.2"))
def shell_minimum(plate: Plate, length_m: float) -> Verdict:
    """The shell has a least thickness; beside a bulk hold, high-tensile steel does not lower it."""
    k = 1 if plate.surroundings.bounds_bulk else plate.steel.material_factor
    return thick_enough(plate, formula("sqrt(K * L)", K=k, L=length_m))


def _no_thinner(layout: Section, role: Role, share: float, beside: Role) -> list[Link]:
    return [
        Link(plate.name, share, other.name)
        for plate in plates_in(layout, role)
        for other, _ in adjoining(layout, plate, beside)
        if other.name != plate.name and not (beside == Role.SIDE and other.slope_deg < _CHINE_DEG)
    ]


@link_rule(source=KR.at("Pt 3 Ch 4 202 and 305"))
def keel_and_bilge_strakes(layout: Section) -> list[Link]:
    """Keel and bilge are no thinner than the bottom beside them."""
    return [
        *_no_thinner(layout, Role.KEEL, 1, Role.BOTTOM),
        *_no_thinner(layout, Role.BILGE, 1, Role.BOTTOM),
    ]


@link_rule(source=KR.at("Pt 3 Ch 4 303"))
def sheer_strake_plating(layout: Section) -> list[Link]:
    """The sheer strake is three quarters as thick as the deck, and no thinner than the side."""
    return [
        *_no_thinner(layout, Role.SHEER_STRAKE, SHEER_STRAKE_TO_DECK, Role.DECK),
        *_no_thinner(layout, Role.SHEER_STRAKE, 1, Role.SIDE),
    ]
