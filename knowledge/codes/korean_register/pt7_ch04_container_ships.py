"""Part 7, Chapter 4: the double hull of container ships."""

from knowledge.codes.imo.load_lines import AIR_PIPE_HEIGHT_M
from knowledge.codes.korean_register.pt3_ch01_general import stiff_enough, stress_term, symbols
from knowledge.codes.korean_register.pt3_ch07_double_bottoms import PlainGrillage
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.s1_general import tank_minimum_mm
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.s3_double_bottom import (
    bottom_longitudinal_cm3,
)
from knowledge.codes.scope import CONTAINER_SHIPS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, Phase, Then, formula, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.double_hull import DoubleHull
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile

APPLIES_TO = CONTAINER_SHIPS

_TANK_WALLS = ("inner_bottom", "lower_inner_side", "inner_side", "upper_inner_side", "second_deck")
_TANK_SHELL = ("lower_side", "side", "upper_side")
_GIRDERS = ("centre_girder", "side_girder")
_WEBS = ("wing_girder", "lower_stringer", "upper_stringer")
_ABOVE_THE_TANKS = ("box_side", "coaming", "coaming_top")

SYMBOLS = {
    "C": "coefficient for the hull girder's stress",
    "h1": "head to midway between tank top and air pipe, m",
    "h": "greater of the rule's heads h2 and h3, m",
    "top": "height of the tank's top, m",
    "pipe": "height of the air pipe's top, m",
    "_heads_m.lt": "length of the tank, at least 10 m",
    "bt": "breadth of the tank, at least 10 m",
    "Z": "modulus of a bulk carrier's bottom longitudinal, cm³",
}


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 4 301"))
def model_container_double_bottom(
    then: Then, outline: DoubleHull, draught_m: float, hold_length_m: float, side_girder_count: int
) -> None:
    """The double bottom is a grillage between wings and bulkheads, pressed up by the sea."""
    grillage = PlainGrillage(
        breadth_m=outline.breadth_m,
        draught_m=draught_m,
        height_m=outline.double_bottom_height_m,
        hold_length_m=hold_length_m,
        girder_spacing_m=outline.girder_spacing_m(side_girder_count),
    )
    then.derive("double_bottom", grillage)


@member_rule(
    *_TANK_WALLS,
    *_GIRDERS,
    *_WEBS,
    *_ABOVE_THE_TANKS,
    part=PLATING,
    source=f"{KR.at('Pt 7 Ch 3 106')}, which is for bulk carriers",
)
def inner_hull_minimum(plate: Plate, length_m: float) -> Verdict:
    """The inner structure has a least thickness for the ship's length."""
    return thick_enough(plate, tank_minimum_mm(length_m))


@member_rule(*_WEBS, part=PLATING, source=f"{KR.at('Pt 7 Ch 4 402')}; we add the wing girder")
def web_plating(plate: Plate) -> Verdict:
    """The panels of the stringers and the wing girder are not too slender."""
    k = plate.steel.material_factor
    return thick_enough(plate, formula("8.5 * S / sqrt(K) + 1.5", S=plate.spacing_m, K=k))


@member_rule(*_TANK_WALLS, part=PLATING, source=KR.at("Pt 7 Ch 4 304.2 and 403.1"))
def tank_wall_plating(
    plate: Plate, hull_girder: HullGirder, outline: DoubleHull, hold_length_m: float
) -> Verdict:
    """Inner bottom, inner side and second deck carry the ballast behind them."""
    z, k = plate.heights_m[0], plate.steel.material_factor
    sailing, other = _heads_m(plate, z, outline, hold_length_m, hull_girder.loads.length_m)
    c = formula("max(3.72 / sqrt(27.7 - a * K), 1)", a=stress_term(hull_girder, z), K=k)
    required = "3.6 * S * sqrt(K) * max(C * sqrt(h1), sqrt(h)) + 2"
    return thick_enough(plate, formula(required, S=plate.spacing_m, K=k, C=c, h1=sailing, h=other))


@member_rule(
    *_TANK_WALLS, *_TANK_SHELL, part=LONGITUDINALS, source=KR.at("Pt 7 Ch 4 302, 403.2 and 406.2")
)
def tank_wall_longitudinals(
    plate: Plate,
    profile: Profile,
    hull_girder: HullGirder,
    outline: DoubleHull,
    hold_length_m: float,
) -> Verdict:
    """The longitudinals of the ballast tanks' walls, and of the shell beside them, carry the
    ballast."""

    def required_cm3(z: float) -> Figure:
        sailing, other = _heads_m(plate, z, outline, hold_length_m, hull_girder.loads.length_m)
        return formula(
            "100 * K * S * l**2 * max(h1 / min(24 - a * K, 18), h / 18)",
            **symbols(plate),
            a=stress_term(hull_girder, z),
            h1=sailing,
            h=other,
        )

    return stiff_enough(plate, profile, *map(required_cm3, plate.longitudinal_heights_m))


@member_rule(
    "bottom", "inner_bottom", part=LONGITUDINALS, follows="bottom", source=KR.at("Pt 7 Ch 4 302")
)
def double_bottom_profiles(
    plate: Plate, profile: Profile, arrangement: Section, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """Bottom longitudinals carry the sea's pressure; those of the inner bottom have three quarters
    of their modulus."""
    is_bottom = plate.name == "bottom"
    bay = plate if is_bottom else max(arrangement.members["bottom"], key=lambda p: p.spacing_m)
    bottom = bottom_longitudinal_cm3(bay, hull_girder, draught_m)
    return stiff_enough(
        plate, profile, formula("0.9 * Z" if is_bottom else "0.75 * 0.9 * Z", Z=bottom)
    )


@member_rule(
    "keel", "bottom", "inner_bottom", part=PLATING, source=KR.at("Pt 7 Ch 4 304.1, 305.1 and 305.3")
)
def double_bottom_flanges(
    plate: Plate, arrangement: Section, hull_girder: HullGirder, double_bottom: PlainGrillage
) -> Verdict:
    """Bottom and inner bottom are thick enough to be the flanges of the double bottom. The keel has
    2 mm more."""
    if plate.name == "keel":
        needed = double_bottom.flange_mm(arrangement.members["bottom"][0], hull_girder)
        return thick_enough(plate, formula("treq + 2", treq=needed))
    return thick_enough(plate, double_bottom.flange_mm(plate, hull_girder))


@member_rule("inner_bottom", part=PLATING, source=KR.at("Pt 7 Ch 4 304.1"))
def inner_bottom_panels(plate: Plate, double_bottom: PlainGrillage) -> Verdict:
    """The inner bottom's panels carry the sea's head at their own height."""
    return thick_enough(plate, double_bottom.inner_panel_mm(plate))


def _heads_m(
    plate: Plate, height_m: float, outline: DoubleHull, tank_length_m: float, length_m: float
) -> tuple[Figure, Figure]:
    """h1, which acts with the hull girder's stress, and the greater of h2 and h3."""
    in_bottom = plate.name == "inner_bottom"
    top_m = outline.double_bottom_height_m if in_bottom else outline.second_deck_m
    pipe_m = outline.depth_m + AIR_PIPE_HEIGHT_M
    h1 = formula("(top + pipe) / 2 - z", top=top_m, pipe=pipe_m, z=height_m)
    return h1, formula(
        "max(0.85 * (h1 + 16 / L * (lt - 10) + 0.25 * (bt - 10)), 0.7 * (pipe + 2 - z))",
        h1=+h1,  # Without its working, which is shown once.
        L=length_m,
        lt=max(tank_length_m, 10),
        bt=max(outline.hold_breadth_m / 2 if in_bottom else 0, 10),
        pipe=pipe_m,
        z=height_m,
    )
