"""Strength of the double bottom between the wings and the bulkheads."""

from knowledge.codes.korean_register.container_grillage import DoubleBottom
from knowledge.codes.strength_rule import PLATING, member_rule, thick_enough
from knowledge.kinds.container_ship.layout import Outline
from knowledge.language.rule import DERIVE, Phase, Then, formula, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 7 Ch 4 301"))
def model_container_double_bottom(
    then: Then, outline: Outline, draught_m: float, hold_length_m: float, side_girder_count: int
) -> None:
    """The double bottom is a grillage between wings and bulkheads, pressed up by the sea."""
    grillage = DoubleBottom(
        breadth_m=outline.breadth_m,
        draught_m=draught_m,
        height_m=outline.double_bottom_height_m,
        hold_length_m=hold_length_m,
        girder_spacing_m=outline.girder_spacing_m(side_girder_count),
    )
    then.derive("double_bottom", grillage)


@member_rule("centre_girder", "side_girder", part=PLATING, source=KR.at("Pt 3 Ch 7 203"))
def double_bottom_girders(plate: Plate, double_bottom: DoubleBottom) -> Verdict:
    """A girder carries the double bottom's shear, and its panels are not too slender."""
    return thick_enough(plate, double_bottom.girder_mm(plate))


@member_rule(
    "keel", "bottom", "inner_bottom", part=PLATING, source=KR.at("Pt 7 Ch 4 304.1, 305.1 and 305.3")
)
def double_bottom_flanges(
    plate: Plate, arrangement: Section, hull_girder: HullGirder, double_bottom: DoubleBottom
) -> Verdict:
    """Bottom and inner bottom are thick enough to be its flanges; the keel has 2 mm more."""
    if plate.name == "keel":
        needed = double_bottom.flange_mm(arrangement.members["bottom"][0], hull_girder)
        return thick_enough(plate, formula("treq + 2", treq=needed))
    return thick_enough(plate, double_bottom.flange_mm(plate, hull_girder))


@member_rule("inner_bottom", part=PLATING, source=KR.at("Pt 7 Ch 4 304.1"))
def inner_bottom_panels(plate: Plate, double_bottom: DoubleBottom) -> Verdict:
    """The inner bottom's panels carry the sea's head at their own height."""
    return thick_enough(plate, double_bottom.inner_panel_mm(plate))
