"""Local strength of the plates around the hold."""

from knowledge.codes.korean_register import formulas as kr
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.grillage import DoubleBottom
from knowledge.codes.strength_rule import PLATING, member_rule, thick_enough
from knowledge.kinds.bulk_carrier.layout import Outline
from knowledge.language.formula import Figure, formula
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate

_GIRDERS = ("centre_girder", "side_girder")


def _plating_density(density: float, deadweight_t: float, hold_volume_m3: float) -> Figure:
    return formula("max(g0, 1.2 * DWT / V)", g0=density, DWT=deadweight_t, V=hold_volume_m3)


@member_rule(
    "inner_bottom",
    *_GIRDERS,
    "hopper",
    "topside_slope",
    "hatch_side",
    part=PLATING,
    source=KR.at("Pt 7 Ch 3 106"),
)
def tank_minimum(plate: Plate, length_m: float) -> Verdict:
    """The structure of tanks has a least thickness for the ship's length."""
    return thick_enough(plate, kr.tank_minimum_mm(length_m))


@member_rule("inner_bottom", part=PLATING, source=KR.at("Pt 7 Ch 3 304"))
def inner_bottom_plating(
    plate: Plate,
    outline: Outline,
    cargo_density_t_m3: float,
    deadweight_t: float,
    hold_volume_m3: float,
) -> Verdict:
    """The inner bottom carries the cargo, with 2.5 mm more for the wear of grabs."""
    density = _plating_density(cargo_density_t_m3, deadweight_t, hold_volume_m3)
    needed = kr.inner_bottom_plating_mm(plate, outline.cargo_height_m, density)
    return thick_enough(plate, formula("t + 2.5", t=needed))


@member_rule(
    "inner_bottom", "bottom", part=PLATING, source=KR.at("Pt 7 Ch 3 304 and Pt 3 Ch 7 505")
)
def double_bottom_bending(
    plate: Plate, hull_girder: HullGirder, double_bottom: DoubleBottom
) -> Verdict:
    """Bottom and inner bottom are thick enough to be the flanges of the double bottom."""
    needed = double_bottom.flange_mm(plate, hull_girder)
    return thick_enough(plate, needed if plate.name == "bottom" else formula("t + 2.5", t=needed))


@member_rule(*_GIRDERS, part=PLATING, source=KR.at("Pt 7 Ch 3 302"))
def girder_plating(plate: Plate, double_bottom: DoubleBottom) -> Verdict:
    """A girder carries the double bottom's shear, and its panels are not too slender."""
    return thick_enough(plate, double_bottom.girder_mm(plate))


@member_rule("hopper", part=PLATING, source=KR.at("Pt 7 Ch 3 402"))
def hopper_plating(
    plate: Plate,
    outline: Outline,
    cargo_density_t_m3: float,
    deadweight_t: float,
    hold_volume_m3: float,
) -> Verdict:
    """The hopper carries the cargo, with more for grabs: 2.5 mm under the hatch, else 1 mm."""
    density = _plating_density(cargo_density_t_m3, deadweight_t, hold_volume_m3)
    needed = kr.hopper_plating_mm(plate, outline.cargo_height_m, density)
    wear_mm = 2.5 if outline.hopper_toe_y_m < outline.hatch_breadth_m / 2 else 1
    return thick_enough(plate, formula(f"t + {wear_mm}", t=needed))


@member_rule("topside_slope", part=PLATING, source=KR.at("Pt 7 Ch 3 502"))
def topside_plating(plate: Plate, outline: Outline) -> Verdict:
    """The slope of the topside tank carries the ballast above it."""
    head_m = outline.topside_head_m(plate.heights_m[0])
    return thick_enough(plate, kr.topside_plating_mm(plate, head_m))
