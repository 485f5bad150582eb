"""Part 7, Chapter 4: where tugs push a container ship, and where her stacks stand."""

from knowledge.codes.korean_register.pt3_ch01_general import beam_symbols, stiff_enough
from knowledge.codes.plates import SIDE_SHELL
from knowledge.codes.scope import CONTAINER_SHIPS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.rule import DERIVE, DIAGNOSE, TEST, Phase, Then, formula, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.survey import Survey, has_double_bottom, plates_in

APPLIES_TO = CONTAINER_SHIPS

_FEET = (
    f"{KR.at('Pt 7 Ch 4 304.3')}, which has no formula; the load and the limit are our own estimate"
)

SYMBOLS = {
    "W": "displacement, t",
    "F": "load under one corner of a stack, kN",
    "H": "height of the hold, m",
    "tw": "thickness of the thinnest girder under the hold, mm",
    "ti": "thickness of the inner bottom, mm",
    "tp": "thickness of the pad, mm",
    "R": "yield stress of the girder, MPa",
}


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 4 801.2"))
def find_tug_force(then: Then, displacement_t: float) -> None:
    """A tug pushes the harder, the heavier the ship."""
    then.derive("tug_force_kn", formula("min(max(W / 100, 200), 700)", W=displacement_t))


def _is_pushed(plate: Plate, ballast_draught_m: float, draught_m: float) -> bool:
    return plate.heights_m[1] > ballast_draught_m + 0.5 and plate.heights_m[0] < draught_m + 4


@member_rule(of=SIDE_SHELL, part=PLATING, source=KR.at("Pt 7 Ch 4 801.1 and 801.2"))
def tug_zone_plating(
    plate: Plate, tug_force_kn: float, ballast_draught_m: float, draught_m: float
) -> Verdict | None:
    """From 0.5 m above the ballast draught to 4 m above the draught, a tug pushes the side."""
    if not _is_pushed(plate, ballast_draught_m, draught_m):
        return None
    k = plate.steel.material_factor
    return thick_enough(plate, formula("0.65 * sqrt(P * K) + 1.5", P=tug_force_kn, K=k))


@member_rule(of=SIDE_SHELL, part=LONGITUDINALS, source=KR.at("Pt 7 Ch 4 801.1 and 801.3"))
def tug_zone_longitudinals(
    plate: Plate, profile: Profile, tug_force_kn: float, ballast_draught_m: float, draught_m: float
) -> Verdict | None:
    """Between the same heights, each side longitudinal takes a tug's push alone."""
    if not _is_pushed(plate, ballast_draught_m, draught_m):
        return None
    needed = formula("0.35 * P * l * K", **beam_symbols(plate), P=tug_force_kn)
    return stiff_enough(plate, profile, needed)


@rule(TEST(has_double_bottom), stage=DERIVE, phase=Phase.SETTLED, source=_FEET)
def load_container_feet(then: Then, spaces: Survey) -> None:
    """A stack of 30.5 t boxes, each 2.59 m high, fills the hold. It stands on four corners, and
    weighs 1.4 times as much in a seaway."""
    height_m = spaces.under_hold.hold.height_m
    then.derive(
        "container_foot_kn",
        formula("max(round_down(H / 2.59, 1), 1) * 30.5 * 9.81 * 1.4 / 4", H=height_m),
    )


def has_girders(section: Section) -> bool:
    """Whether the double bottom has girders."""
    return bool(plates_in(section, Role.GIRDER))


def _bearers(section: Section) -> tuple[Plate, Plate]:
    """The weakest girder, and the thinnest plate of the inner bottom."""
    girder = min(plates_in(section, Role.GIRDER), key=lambda p: p.thickness_mm * p.steel.yield_mpa)
    return girder, min(plates_in(section, Role.INNER_BOTTOM), key=lambda p: p.thickness_mm)


@rule(TEST(has_girders), stage=DERIVE, phase=Phase.SETTLED, source=_FEET)
def size_container_pads(then: Then, container_foot_kn: float, section: Section) -> None:
    """The pad under a corner is as thick as the inner bottom, or as the girder beneath it needs."""
    girder, floor = _bearers(section)
    pad = formula(
        "round_up(max((1000 * F / (0.9 * R * tw) - 178) / 5 - ti, ti), 1)",
        F=container_foot_kn,
        R=girder.steel.yield_mpa,
        tw=girder.thickness_mm,
        ti=floor.thickness_mm,
    )
    then.derive("container_pad_mm", pad)


@rule(TEST(has_girders), stage=DIAGNOSE, phase=Phase.SETTLED, source=_FEET)
def container_feet(
    then: Then, container_pad_mm: float, container_foot_kn: float, section: Section
) -> None:
    """A corner casting, 178 mm long, spreads its load through pad and inner bottom at 1 in 2.5. The
    web beneath bears that within nine tenths of its yield stress."""
    girder, floor = _bearers(section)
    stress = formula(
        "1000 * F / (tw * (178 + 5 * (ti + tp)))",
        F=container_foot_kn,
        tw=girder.thickness_mm,
        ti=floor.thickness_mm,
        tp=container_pad_mm,
    )
    limit = formula("0.9 * R", R=girder.steel.yield_mpa)
    then.check("container_bearing_mpa", stress, at_most=limit, unit="MPa", basis="gross")
