"""The section's bending properties, checked against what the hull girder needs."""

from operator import attrgetter

from knowledge.codes.strength_rule import girder_rule
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, Phase, Then, formula, rule
from knowledge.language.sources import OHTSUBO_KITAMURA, UR_S5, UR_S11, own_estimate
from knowledge.language.verdict import Verdict, at_least, at_most
from knowledge.mechanics.section.criteria import worst
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.hull_girder import (
    GirderLoads,
    HullGirder,
    flange,
    flange_steel,
    rule_formula,
)
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.steel import Steel

# What stands no higher than this above the deck line is no coaming.
_FLUSH_M = 0.01
_UTILISATION = attrgetter("utilisation")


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
    """What stands above the deck line counts with a lever that is less near the centreline."""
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
    """What stands above the deck line needs the modulus of its own steel."""
    if verdict := _coaming(section, girder_loads.on(section), breadth_m):
        then.derive("modulus_required_coaming_m3", verdict.required)


@rule(stage=DERIVE, phase=Phase.HULL_GIRDER, source=own_estimate("a measure to compare designs by"))
def weigh_section(then: Then, area_m2: float, length_m: float) -> None:
    """Ships of unlike length are compared by their section's weight over the whole length."""
    then.derive("longitudinal_steel_t", formula("7.85 * A * L", A=area_m2, L=length_m))


@girder_rule(
    of_bending=True,
    source=f"{OHTSUBO_KITAMURA.at('section 5, constraint 1')}, with the coaming's lever of UR S5",
)
def deck_modulus(section: Section, hull_girder: HullGirder, breadth_m: float) -> Verdict:
    """The modulus at the deck, and at any coaming, is at least that required for its steel."""
    required = _required_m3(flange(section, hull_girder.loads.depth_m), hull_girder)
    deck = at_least(hull_girder.modulus_deck_m3, required, "m³", "gross")
    return max(deck, _coaming(section, hull_girder, breadth_m) or deck, key=_UTILISATION)


@girder_rule(of_bending=True, source=OHTSUBO_KITAMURA.at("section 5, constraint 2"))
def bottom_modulus(section: Section, hull_girder: HullGirder) -> Verdict:
    """The modulus at the bottom is at least the required modulus, for the bottom's steel."""
    required = _required_m3(flange(section, 0), hull_girder)
    return at_least(hull_girder.modulus_bottom_m3, required, "m³", "gross")


@girder_rule(of_bending=True, source=f"{UR_S11.at('S11.3.1.1')}, with the coaming's lever of UR S5")
def bending_stress(
    section: Section, hull_girder: HullGirder, modulus_factor: float, breadth_m: float
) -> dict[str, Verdict]:
    """Still water and wave stress no plate or longitudinal beyond what its steel permits."""
    moment_knm = max(hull_girder.loads.hogging_knm, hull_girder.loads.sagging_knm)

    def at(points: list[Point], steel: Steel) -> Verdict:
        lever = max(_lever_m(section, hull_girder, point, breadth_m) for point in points)
        stress = formula("M * y / (1000 * I)", M=moment_knm, y=lever, I=hull_girder.inertia_m4)
        permitted = formula("1000 / (f * k)", f=modulus_factor, k=steel.material_factor)
        return at_most(stress, permitted, "MPa", "gross")

    def of_member(plates: list[Plate]) -> Verdict:
        plating = at([corner for plate in plates for corner in plate.corners_m], plates[0].steel)
        weaker = (plate for plate in plates if plate.has_weaker_longitudinals)
        longitudinals = (at(plate.outer_feet_m, plate.longitudinal_steel) for plate in weaker)
        return max((plating, *longitudinals), key=_UTILISATION)

    return {member: of_member(plates) for member, plates in section.members.items()}


@girder_rule(of_bending=True, source=OHTSUBO_KITAMURA.at("section 5, constraint 3"))
def inertia_for_moments(
    hull_girder: HullGirder, modulus_bending_m3: float, length_m: float
) -> Verdict:
    """The inertia in cm⁴ is at least 3 Z_R L, with Z_R in cm³."""
    required = formula("3 * ZR * L / 100", ZR=modulus_bending_m3, L=length_m)
    return at_least(hull_girder.inertia_m4, required, "m⁴", "gross")


@girder_rule(of_bending=True, source=UR_S11.at("S11.3.1.2"))
def minimum_inertia(
    hull_girder: HullGirder,
    wave_coefficient: float,
    length_m: float,
    breadth_m: float,
    block_coefficient: float,
) -> Verdict:
    """The inertia has a minimum that high-tensile steel does not lower."""
    ship = (wave_coefficient, length_m, breadth_m, block_coefficient)
    required = rule_formula("3 * C * L**3 * B * (Cb + 0.7) / 1e8", *ship)
    return at_least(hull_girder.inertia_m4, required, "m⁴", "gross")


def _coaming(section: Section, girder: HullGirder, breadth_m: float) -> Verdict | None:
    """The modulus of the plate above the deck line that is most used, for its steel."""
    verdicts = []
    for plate in section.plates:
        if above := [c for c in plate.corners_m if c[1] > girder.loads.depth_m + _FLUSH_M]:
            lever = max(_lever_m(section, girder, corner, breadth_m) for corner in above)
            modulus = formula("I / yt", I=girder.inertia_m4, yt=lever)
            verdicts.append(at_least(modulus, _required_m3([plate], girder), "m³", "gross"))
    return worst(verdicts)


def _required_m3(plates: list[Plate], girder: HullGirder) -> float:
    modulus_m3, k = girder.loads.modulus_required_m3, flange_steel(plates).material_factor
    if k == girder.loads.material_factor:
        return modulus_m3
    return formula("Z * kflange / k", Z=modulus_m3, kflange=k, k=girder.loads.material_factor)


def _lever_m(section: Section, girder: HullGirder, point: Point, breadth_m: float) -> float:
    """The distance from the neutral axis; above the deck line, as UR S5 reduces it."""
    if point[1] <= girder.loads.depth_m:
        return abs(girder.lever_m(point))
    above = _coaming_lever_m(section, point[0], girder.lever_m(point), breadth_m)
    return max(float(above), abs(girder.lever_m((point[0], girder.loads.depth_m))))


def _coaming_lever_m(section: Section, y_m: float, rise_m: float, breadth_m: float) -> Figure:
    (least, _), (most, _) = section.bounds_m
    return formula(
        "y * (0.9 + 0.2 * x / B)", y=rise_m, x=abs(y_m - (least + most) / 2), B=breadth_m
    )
