"""Part 7, Chapter 4: the double hull of container ships."""

from facts.numbers import show
from knowledge.codes.korean_register.pt3_ch01_general import (
    beam_symbols,
    panel_symbols,
    stiff_enough,
    stress_term,
)
from knowledge.codes.korean_register.pt3_ch07_double_bottoms.scantlings import (
    bottom_longitudinal_cm3,
    inner_panel_mm,
    plain_grillage,
)
from knowledge.codes.korean_register.pt3_ch15_deep_tanks.boundaries import tank_minimum_mm
from knowledge.codes.korean_register.pt3_ch15_deep_tanks.heads import Filling, heads_m
from knowledge.codes.plates import (
    BOTTOM_SHELL,
    FLANGES,
    GIRDERS,
    SIDE_SHELL,
    TANK_TOP,
    WEATHER_DECK,
    Plates,
)
from knowledge.codes.scope import CONTAINER_SHIPS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.elementwise import greatest, where
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, DIAGNOSE, TEST, Phase, Then, formula, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import Role, Tank
from knowledge.mechanics.section.survey import (
    Survey,
    bottom_member,
    has_double_bottom,
    widest_bottom_bay,
)

APPLIES_TO = CONTAINER_SHIPS

_INNER_HULL = Plates(
    "all but the shell and the deck",
    lambda p: not (p.surroundings.is_in_the_sea or WEATHER_DECK.include(p)),
)
_WEBS = Plates(
    "stringers, and girders that part tanks",
    lambda p: (
        p.surroundings.role is Role.STRINGER or (GIRDERS.include(p) and p.surroundings.is_tight)
    ),
)
_TANK_WALLS = Plates(
    "the walls of tanks, but for the shell",
    lambda p: p.surroundings.tanks and not p.surroundings.is_in_the_sea,
)
_WALLS_AND_SIDE = Plates(
    "the walls of tanks, and the side shell beside them",
    lambda p: p.surroundings.tanks and not BOTTOM_SHELL.include(p),
)

SYMBOLS = {
    "C": "coefficient for the hull girder's stress",
    "d0": "height of the double bottom, m",
    "Z": "modulus of another ship's bottom longitudinal, cm³",
}


@rule(TEST(has_double_bottom), stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 4 301.1"))
def model_container_double_bottom(
    then: Then, spaces: Survey, breadth_m: float, draught_m: float, hold_length_m: float
) -> None:
    """The double bottom is a grillage between wings and bulkheads, pressed up by the sea."""
    then.derive("double_bottom", plain_grillage(spaces, breadth_m, draught_m, hold_length_m))


@member_rule(
    of=_INNER_HULL,
    part=PLATING,
    source=f"{KR.at('Pt 3 Ch 15 104')}, without the 1 mm that Pt 7 Ch 4 401.4 takes off; we hold "
    "all inner structure to it",
)
def inner_hull_minimum(plate: Plate, length_m: float) -> Verdict:
    """The inner structure has a least thickness for the ship's length."""
    return thick_enough(plate, tank_minimum_mm(length_m))


@member_rule(of=_WEBS, part=PLATING, source=f"{KR.at('Pt 7 Ch 4 402')}; we add the wing girder")
def web_plating(plate: Plate) -> Verdict:
    """The panels of the stringers and the wing girder are not too slender."""
    return thick_enough(plate, formula("8.5 * S / sqrt(K) + 1.5", **panel_symbols(plate)))


@member_rule(of=_TANK_WALLS, part=PLATING, source=KR.at("Pt 7 Ch 4 304.2 and 403.1"))
def tank_wall_plating(plate: Plate, hull_girder: HullGirder, filling: Filling) -> Verdict:
    """The walls of the tanks carry the liquid behind them."""
    z, k = plate.heights_m[0], plate.steel.material_factor
    alpha = greatest(*(stress_term(hull_girder, edge_m, k) for edge_m in plate.heights_m))
    c = where(
        plate.spacing_m <= plate.span_m,
        formula("max(3.72 / sqrt(27.7 - a * K), 1)", a=alpha, K=k),
        formula("27.7 / sqrt(767 - (a * K)**2)", a=alpha, K=k),
    )

    def required_mm(tank: Tank) -> Figure:
        sailing, other = heads_m(tank, z, filling)
        required = "3.6 * S * sqrt(w * K) * max(C * sqrt(h1), sqrt(h2)) + 2"
        return formula(
            required, **panel_symbols(plate), C=c, h1=sailing, h2=other, w=tank.heaviness
        )

    return thick_enough(plate, greatest(*map(required_mm, plate.surroundings.tanks)))


@member_rule(of=_WALLS_AND_SIDE, part=LONGITUDINALS, source=KR.at("Pt 7 Ch 4 302, 403.2 and 406.2"))
def tank_wall_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, filling: Filling
) -> Verdict:
    """The longitudinals of the tanks' walls, and of the shell beside them, carry the liquid."""

    def required_cm3(tank: Tank, z: float) -> Figure:
        sailing, other = heads_m(tank, z, filling)
        return formula(
            "100 * w * K * S * l**2 * max(h1 / min(24 - a * K, 18), h2 / 18)",
            **beam_symbols(plate),
            a=stress_term(hull_girder, z, plate.longitudinal_steel.material_factor),
            h1=sailing,
            h2=other,
            w=tank.heaviness,
        )

    tanks, heights_m = plate.surroundings.tanks, plate.longitudinal_heights_m
    return stiff_enough(plate, profile, *(required_cm3(t, z) for t in tanks for z in heights_m))


@member_rule(of=FLANGES, part=LONGITUDINALS, follows=bottom_member, source=KR.at("Pt 7 Ch 4 302"))
def double_bottom_profiles(
    plate: Plate, profile: Profile, arrangement: Section, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """Bottom longitudinals carry the sea's pressure; those of the inner bottom have three quarters
    of their modulus."""
    is_bottom = plate.surroundings.is_in_the_sea
    bay = plate if is_bottom else widest_bottom_bay(arrangement)
    bottom = bottom_longitudinal_cm3(bay, hull_girder, draught_m)
    return stiff_enough(
        plate, profile, formula("0.9 * Z" if is_bottom else "0.75 * 0.9 * Z", Z=bottom)
    )


@member_rule(of=TANK_TOP, part=PLATING, source=KR.at("Pt 7 Ch 4 304.1"))
def inner_bottom_panels(plate: Plate, draught_m: float) -> Verdict:
    """The inner bottom's panels carry the sea's head at their own height."""
    head_m = formula("1.13 * max(d - d0, 0)", d=draught_m, d0=plate.heights_m[0])
    return thick_enough(plate, inner_panel_mm(plate, head_m))


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=KR.at("Pt 7 Ch 4 403, 405.2 and 406.1"))
def omit_horizontal_bending(
    then: Then,
    wave_coefficient: float,
    length_m: float,
    breadth_m: float,
    draught_m: float,
    block_coefficient: float,
    inertia_horizontal_m4: float,
    section: Section,
) -> None:
    """The formulas for the side have floors that cover a stress term of 6 / K. Say so if horizontal
    bending gives more."""
    moment_knm = 0.45 * wave_coefficient * length_m**2 * draught_m * (block_coefficient + 0.05)
    stress_mpa = moment_knm * breadth_m / 2 / inertia_horizontal_m4 / 1e3
    factors = (
        p.longitudinal_steel.material_factor for p in section.plates if SIDE_SHELL.include(p)
    )
    if stress_mpa > (covered_mpa := 6 * 9.81 / max(factors, default=1)):
        then.not_checked(
            f"Horizontal bending: it stresses the side to {stress_mpa:.0f} MPa, and the wing's "
            f"longitudinals are sized for no more than {covered_mpa:.0f} MPa of it."
        )


@rule(
    TEST("double_bottom_height_m < breadth_m / 16"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=KR.at("Pt 3 Ch 7 202 and Pt 7 Ch 4 301.1"),
)
def omit_centre_girder_height(then: Then, double_bottom_height_m: float, breadth_m: float) -> None:
    """A container ship's double bottom is usually lower than a sixteenth of her breadth, by special
    approval."""
    then.not_checked(
        f"Low double bottom: it is {show(double_bottom_height_m, 'm')} high, and under "
        f"{show(breadth_m / 16, 'm', 3)} it needs the special approval of KR Pt 3 Ch 7 202."
    )
