"""IACS UR S5: the section's moduli, and the lever of what stands above the deck."""

from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, Phase, Then, formula, rule
from knowledge.language.sources import UR_S5
from knowledge.language.verdict import Verdict, at_least, worst
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder, flange_steel
from knowledge.mechanics.section.model import Plate, Section

# What stands no higher than this above the deck line is no coaming.
_FLUSH_M = 0.01

SYMBOLS = {
    "y": "height above the neutral axis, m",
    "x": "distance from the centreline, m",
    "yt": "greatest lever above the deck line, less near the centreline, m",
    "yD": "lever of the deck line, m",
    "I": "second moment of area, m⁴",
    "required_modulus_m3.kflange": "material factor of the weakest steel there",
}


@rule(stage=DERIVE, phase=Phase.HULL_GIRDER, source=UR_S5)
def sum_section(then: Then, section: Section) -> None:
    """Area, neutral axis and inertias are sums over all continuous plates and longitudinals."""
    properties = section.properties
    then.derive("area_m2", properties.area_m2, "The sum of A.")
    then.derive("neutral_axis_m", properties.neutral_axis_m, "The sum of A z, over the area.")
    then.derive("inertia_m4", properties.inertia_m4, "The sum of A z² about the neutral axis.")
    then.derive("inertia_horizontal_m4", properties.inertia_horizontal_m4, "The sum of A y².")


@rule(stage=DERIVE, phase=Phase.HULL_GIRDER, source=UR_S5)
def find_moduli(
    then: Then, inertia_m4: float, neutral_axis_m: float, depth_m: float, baseline_m: float
) -> None:
    """The deck modulus is taken at the deck line at side, the bottom modulus at the baseline."""
    sizes = {"I": inertia_m4, "zn": neutral_axis_m, "z0": baseline_m}
    then.derive("modulus_deck_m3", formula("I / (z0 + D - zn)", D=depth_m, **sizes))
    then.derive("modulus_bottom_m3", formula("I / (zn - z0)", **sizes))


@rule(stage=DERIVE, phase=Phase.HULL_GIRDER, source=UR_S5)
def find_coaming_modulus(
    then: Then,
    section: Section,
    inertia_m4: float,
    neutral_axis_m: float,
    depth_m: float,
    baseline_m: float,
    breadth_m: float,
) -> None:
    """A continuous coaming or trunk has a modulus of its own, with a lever that is less near the
    centreline."""
    corners = (corner for plate in section.plates for corner in plate.corners_m)
    above = [(y, z - neutral_axis_m) for y, z in corners if z > baseline_m + depth_m + _FLUSH_M]
    if above:
        deck_m = baseline_m + depth_m - neutral_axis_m
        lever = max(_coaming_lever_m(section, y, rise, breadth_m) for y, rise in above)
        then.derive(
            "modulus_coaming_m3", formula("I / max(yt, yD)", I=inertia_m4, yt=lever, yD=deck_m)
        )


@rule(stage=DERIVE, phase=Phase.SETTLED, source=UR_S5)
def find_required_coaming_modulus(
    then: Then, section: Section, girder_loads: GirderLoads, breadth_m: float
) -> None:
    """A coaming or trunk above the deck line needs the modulus of its own steel."""
    if verdict := coaming_verdict(section, girder_loads.on(section), breadth_m):
        then.derive("modulus_required_coaming_m3", verdict.required)


def coaming_verdict(section: Section, girder: HullGirder, breadth_m: float) -> Verdict | None:
    """The modulus of the plate above the deck line that is most used, for its steel."""
    verdicts = []
    for plate in section.plates:
        if above := [c for c in plate.corners_m if c[1] > girder.loads.depth_m + _FLUSH_M]:
            lever = greatest_lever_m(section, girder, above, breadth_m)
            modulus_coaming_m3 = formula("I / yt", I=girder.inertia_m4, yt=lever)
            required = required_modulus_m3([plate], girder)
            verdicts.append(at_least(modulus_coaming_m3, required, "m³", "gross"))
    return worst(verdicts)


def required_modulus_m3(plates: list[Plate], girder: HullGirder) -> float:
    modulus_m3, k = girder.loads.modulus_required_m3, flange_steel(plates).material_factor
    if k == girder.loads.material_factor:
        return modulus_m3
    return formula("Z * kflange / k", Z=modulus_m3, kflange=k, k=girder.loads.material_factor)


def greatest_lever_m(
    section: Section, girder: HullGirder, points: list[Point], breadth_m: float
) -> float:
    """The furthest that a point is from the neutral axis. Above the deck line, that is reduced."""
    depth_m, greatest_m = girder.loads.depth_m, 0.0
    for y, z in points:
        if z > depth_m:
            above = _coaming_lever_m(section, y, girder.lever_m((y, z)), breadth_m)
            greatest_m, z = max(greatest_m, float(above)), depth_m
        if (lever_m := abs(girder.lever_m((y, z)))) > greatest_m:
            greatest_m = lever_m
    return greatest_m


def _coaming_lever_m(section: Section, y_m: float, rise_m: float, breadth_m: float) -> Figure:
    (least, _), (most, _) = section.bounds_m
    return formula(
        "y * (0.9 + 0.2 * x / B)", y=rise_m, x=abs(y_m - (least + most) / 2), B=breadth_m
    )
