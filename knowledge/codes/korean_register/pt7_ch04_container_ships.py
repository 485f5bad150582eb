"""Local strength of the double hull, after the Korean Register's chapter on container ships."""

from knowledge.codes.korean_register import formulas as kr
from knowledge.codes.korean_register.pt3_ch04_shell import SIDE_SHELL
from knowledge.codes.strength_rule import (
    LONGITUDINALS,
    PLATING,
    member_rule,
    stiff_enough,
    thick_enough,
)
from knowledge.kinds.container_ship.layout import Outline
from knowledge.language.formula import Figure, formula
from knowledge.language.sources import KR, own_estimate
from knowledge.language.verdict import Verdict, at_most
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile

_TANK_WALLS = ("inner_bottom", "lower_inner_side", "inner_side", "upper_inner_side", "second_deck")
_TANK_SHELL = ("lower_side", "side", "upper_side")
_GIRDERS = ("centre_girder", "side_girder")
_WEBS = ("wing_girder", "lower_stringer", "upper_stringer")
_ABOVE_THE_TANKS = ("box_side", "coaming", "coaming_top")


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
    return thick_enough(plate, kr.tank_minimum_mm(length_m))


@member_rule(*_WEBS, part=PLATING, source=f"{KR.at('Pt 7 Ch 4 402')}; we add the wing girder")
def web_plating(plate: Plate) -> Verdict:
    """The panels of the stringers and the wing girder are not too slender."""
    k = plate.steel.material_factor
    return thick_enough(plate, formula("8.5 * S / sqrt(K) + 1.5", S=plate.spacing_m, K=k))


@member_rule(*_TANK_WALLS, part=PLATING, source=KR.at("Pt 7 Ch 4 304.2 and 403.1"))
def tank_wall_plating(
    plate: Plate, hull_girder: HullGirder, outline: Outline, hold_length_m: float
) -> Verdict:
    """Inner bottom, inner side and second deck carry the ballast behind them."""
    z, k = plate.heights_m[0], plate.steel.material_factor
    sailing, other = _heads_m(plate, z, outline, hold_length_m, hull_girder.loads.length_m)
    c = formula("max(3.72 / sqrt(27.7 - a * K), 1)", a=kr.stress_term(hull_girder, z), K=k)
    required = "3.6 * S * sqrt(K) * max(C * sqrt(h1), sqrt(h)) + 2"
    return thick_enough(plate, formula(required, S=plate.spacing_m, K=k, C=c, h1=sailing, h=other))


@member_rule(
    *_TANK_WALLS, *_TANK_SHELL, part=LONGITUDINALS, source=KR.at("Pt 7 Ch 4 302, 403.2 and 406.2")
)
def tank_wall_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, outline: Outline, hold_length_m: float
) -> Verdict:
    """Their longitudinals, and those of the shell beside the tanks, carry that ballast."""

    def required_cm3(z: float) -> Figure:
        sailing, other = _heads_m(plate, z, outline, hold_length_m, hull_girder.loads.length_m)
        return formula(
            "100 * K * S * l**2 * max(h1 / min(24 - a * K, 18), h / 18)",
            **kr.symbols(plate),
            a=kr.stress_term(hull_girder, z),
            h1=sailing,
            h=other,
        )

    return stiff_enough(plate, profile, *map(required_cm3, plate.longitudinal_heights_m))


@member_rule("bottom", "inner_bottom", part=LONGITUDINALS, source=KR.at("Pt 7 Ch 4 302"))
def double_bottom_profiles(
    plate: Plate, profile: Profile, arrangement: Section, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """Bottom longitudinals carry the sea at the bilge; the inner bottom's have three quarters."""
    is_bottom = plate.name == "bottom"
    bay = plate if is_bottom else max(arrangement.members["bottom"], key=lambda p: p.spacing_m)
    bottom = kr.bottom_longitudinal_cm3(bay, hull_girder, draught_m)
    return stiff_enough(
        plate, profile, formula("0.9 * Z" if is_bottom else "0.75 * 0.9 * Z", Z=bottom)
    )


@member_rule(*SIDE_SHELL, part=LONGITUDINALS, source=KR.at("Pt 3 Ch 8 401"))
def wing_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """Side longitudinals carry the sea's pressure."""
    heights = plate.longitudinal_heights_m
    required = (kr.side_longitudinal_cm3(plate, hull_girder, draught_m, z, 0) for z in heights)
    return stiff_enough(plate, profile, *required)


@member_rule("deck", part=LONGITUDINALS, source=KR.at("Pt 3 Ch 10 303"))
def box_deck_longitudinals(
    plate: Plate, profile: Profile, length_m: float, freeboard_m: float
) -> Verdict:
    """Deck longitudinals carry green seas."""
    load_kpa = kr.deck_load_kpa(length_m, freeboard_m)
    return stiff_enough(plate, profile, kr.deck_longitudinal_cm3(plate, load_kpa))


@member_rule(
    "coaming", "coaming_top", part=LONGITUDINALS, source=own_estimate("room to weld and walk")
)
def coaming_clearance(plate: Plate, profile: Profile) -> Verdict:
    """A longitudinal of the coaming is at most half as deep as its plate is wide."""
    return at_most(profile.height_mm, formula("500 * b", b=plate.width_m), "mm", "gross")


def _heads_m(
    plate: Plate, height_m: float, outline: Outline, tank_length_m: float, length_m: float
) -> tuple[Figure, Figure]:
    """h1, which acts with the hull girder's stress, and the greater of h2 and h3."""
    in_bottom = plate.name == "inner_bottom"
    top_m = outline.double_bottom_height_m if in_bottom else outline.second_deck_m
    h1 = formula("(top + pipe) / 2 - z", top=top_m, pipe=outline.overflow_m, z=height_m)
    return h1, formula(
        "max(0.85 * (h1 + 16 / L * (lt - 10) + 0.25 * (bt - 10)), 0.7 * (pipe + 2 - z))",
        h1=float(h1),
        L=length_m,
        lt=max(tank_length_m, 10),
        bt=max(outline.hold_breadth_m / 2 if in_bottom else 0, 10),
        pipe=outline.overflow_m,
        z=height_m,
    )
