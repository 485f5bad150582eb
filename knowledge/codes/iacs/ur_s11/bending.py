"""IACS UR S11.3: bending strength."""

from functools import lru_cache

from knowledge.codes.iacs.ur_s5 import greatest_lever_m
from knowledge.codes.iacs.ur_s11.loads import MODULUS_FACTOR, rule_formula
from knowledge.codes.strength_rule import girder_rule
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, Phase, Then, formula, known, rule
from knowledge.language.sources import UR_S11
from knowledge.language.verdict import UTILISATION, Verdict, at_least, at_most
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.hull_girder import HullGirder, flange, flange_steel
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.steel import Steel

SYMBOLS = {
    "M": "greater still-water and wave moment, kN·m",
    "find_required_modulus.kflange": "material factor of the weakest steel there",
    "y": "greatest distance from the neutral axis, m",
}


@rule(known("wave_coefficient"), stage=DERIVE, phase=Phase.MEMBERS, source=UR_S11.at("S11.3.1.1"))
def assume_modulus_factor(then: Then) -> None:
    """Mild steel may be stressed to 175 N/mm², which takes 5.72 cm³ for each kN·m."""
    then.assume("modulus_factor", MODULUS_FACTOR)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=UR_S11.at("S11.3.1.1"))
def find_required_modulus(
    then: Then,
    modulus_bending_m3: float,
    modulus_minimum_m3: float,
    material_factor: float,
    layout: Section,
    depth_m: float,
) -> None:
    """Deck and bottom each require the greater of the modulus for bending and the minimum modulus,
    for their own steel."""
    moduli = {"ZR": modulus_bending_m3, "Zmin": modulus_minimum_m3}
    required = []
    for part, height_m in (("deck", depth_m), ("bottom", 0)):
        k = flange_steel(flange(layout, height_m)).material_factor
        required.append(
            formula("max(ZR, Zmin)", **moduli)
            if k == material_factor
            else formula("max(ZR, Zmin) * kflange / k", **moduli, kflange=k, k=material_factor)
        )
        then.derive(f"modulus_required_{part}_m3", required[-1])
    then.derive("modulus_required_m3", max(required))


@girder_rule(of_bending=True, source=f"{UR_S11.at('S11.3.1.1')}, with the coaming's lever of UR S5")
def bending_stress(
    section: Section, hull_girder: HullGirder, modulus_factor: float, breadth_m: float
) -> dict[str, Verdict]:
    """The hull girder's bending stress, in still water and waves together, is nowhere above what
    the steel permits."""
    moment_knm = max(hull_girder.loads.hogging_knm, hull_girder.loads.sagging_knm)

    def at(points: list[Point], steel: Steel) -> Verdict:
        lever = greatest_lever_m(section, hull_girder, points, breadth_m)
        stress = formula("M * y / (1000 * I)", M=moment_knm, y=lever, I=hull_girder.inertia_m4)
        return at_most(stress, _permitted_mpa(modulus_factor, steel), "MPa", "gross")

    def of_member(plates: list[Plate]) -> Verdict:
        plating = at([corner for plate in plates for corner in plate.corners_m], plates[0].steel)
        if not (weaker := [plate for plate in plates if plate.has_weaker_longitudinals]):
            return plating
        longitudinals = (at(plate.outer_feet_m, plate.longitudinal_steel) for plate in weaker)
        return max((plating, *longitudinals), key=UTILISATION)

    return {member: of_member(plates) for member, plates in section.members.items()}


@girder_rule(of_bending=True, source=UR_S11.at("S11.3.1.2"))
def minimum_inertia(
    hull_girder: HullGirder,
    wave_coefficient: float,
    length_m: float,
    breadth_m: float,
    block_coefficient: float,
) -> Verdict:
    """The midship section's inertia has a minimum that high-tensile steel does not lower."""
    ship = (wave_coefficient, length_m, breadth_m, block_coefficient)
    required = rule_formula("3 * C * L**3 * B * (Cb + 0.7) / 1e8", *ship)
    return at_least(hull_girder.inertia_m4, required, "m⁴", "gross")


@lru_cache(maxsize=16)
def _permitted_mpa(modulus_factor: float, steel: Steel) -> Figure:
    return formula("1000 / (f * k)", f=modulus_factor, k=steel.material_factor)
