"""Hull girder loads, and the modulus that they call for."""

from knowledge.language.rule import DERIVE, DIAGNOSE, Phase, Then, formula, known, rule
from knowledge.language.sources import (
    CSR_STILL_WATER,
    OHTSUBO_KITAMURA,
    UR_S7,
    UR_S11,
    own_estimate,
)
from knowledge.mechanics.section.hull_girder import (
    LEAST_BLOCK_COEFFICIENT,
    GirderLoads,
    flange,
    flange_steel,
    rule_formula,
)
from knowledge.mechanics.section.hull_girder import wave_coefficient as coefficient
from knowledge.mechanics.section.model import Section

# 1000 over UR S11's 175 N/mm², rounded up. The paper's 5.27 is taken for a misprint.
MODULUS_FACTOR = 5.72


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=UR_S11.at("S11.2.2.1"))
def find_wave_coefficient(then: Then, length_m: float) -> None:
    """The design wave grows with the ship's length, taken between perpendiculars."""
    then.derive("wave_coefficient", coefficient(length_m))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=UR_S11.at("S11.2.2.1"))
def find_wave_moments(
    then: Then, wave_coefficient: float, length_m: float, breadth_m: float, block_coefficient: float
) -> None:
    """The wave moments amidships follow from the wave coefficient and the dimensions."""
    ship = (wave_coefficient, length_m, breadth_m, block_coefficient)
    then.derive("wave_hogging_knm", rule_formula("0.19 * C * L**2 * B * Cb", *ship))
    then.derive("wave_sagging_knm", rule_formula("0.11 * C * L**2 * B * (Cb + 0.7)", *ship))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=CSR_STILL_WATER)
def estimate_still_water_moments(
    then: Then, wave_coefficient: float, length_m: float, breadth_m: float, block_coefficient: float
) -> None:
    """Without loading conditions, the still-water moments are the least that CSR allows."""
    ship = (wave_coefficient, length_m, breadth_m, block_coefficient)
    hogging = rule_formula("C * L**2 * B * (0.171 * (Cb + 0.7) - 0.19 * Cb)", *ship)
    sagging = rule_formula("0.85 * (0.171 - 0.11) * C * L**2 * B * (Cb + 0.7)", *ship)
    then.derive("still_water_hogging_knm", hogging)
    then.derive("still_water_sagging_knm", sagging)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=UR_S11.at("S11.2.2.2"))
def find_wave_shear(
    then: Then, wave_coefficient: float, length_m: float, breadth_m: float, block_coefficient: float
) -> None:
    """Amidships, the wave shear force is 0.7 of its greatest."""
    ship = (wave_coefficient, length_m, breadth_m, block_coefficient)
    then.derive("wave_shear_kn", rule_formula("0.3 * 0.7 * C * L * B * (Cb + 0.7)", *ship))


@rule(
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("the steepest slope of a parabolic moment curve"),
)
def estimate_still_water_shear(
    then: Then, still_water_hogging_knm: float, still_water_sagging_knm: float, length_m: float
) -> None:
    """Without loading conditions, the still-water shear force follows from the greater moment."""
    moment_knm = max(still_water_hogging_knm, still_water_sagging_knm)
    then.derive("still_water_shear_kn", formula("4 * Ms / L", Ms=moment_knm, L=length_m))


@rule(known("wave_coefficient"), stage=DERIVE, phase=Phase.MEMBERS, source=UR_S11.at("S11.3.1.1"))
def assume_modulus_factor(then: Then) -> None:
    """Mild steel may be stressed to 175 N/mm², which takes 5.72 cm³ for each kN·m."""
    then.assume("modulus_factor", MODULUS_FACTOR)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=OHTSUBO_KITAMURA.at("section 5"))
def find_bending_modulus(
    then: Then,
    modulus_factor: float,
    material_factor: float,
    still_water_hogging_knm: float,
    wave_hogging_knm: float,
    still_water_sagging_knm: float,
    wave_sagging_knm: float,
) -> None:
    """Z_R carries the greater of the hogging and sagging moments, less for high-tensile steel."""
    still_water, wave = max(
        (still_water_hogging_knm, wave_hogging_knm),
        (still_water_sagging_knm, wave_sagging_knm),
        key=sum,
    )
    modulus = formula(
        "f * k * (Ms + Mw) / 1e6", f=modulus_factor, k=material_factor, Ms=still_water, Mw=wave
    )
    then.derive("modulus_bending_m3", modulus)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=UR_S7.at("S7.1"))
def find_minimum_modulus(
    then: Then,
    wave_coefficient: float,
    length_m: float,
    breadth_m: float,
    block_coefficient: float,
    material_factor: float,
) -> None:
    """However small the moments, the modulus has a minimum."""
    ship = (wave_coefficient, length_m, breadth_m, block_coefficient)
    least = rule_formula("C * L**2 * B * (Cb + 0.7) * k / 1e6", *ship, k=material_factor)
    then.derive("modulus_minimum_m3", least)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=UR_S11.at("S11.3.1.1"))
def find_required_modulus(
    then: Then,
    modulus_bending_m3: float,
    modulus_minimum_m3: float,
    material_factor: float,
    layout: Section,
    depth_m: float,
) -> None:
    """Deck and bottom each require the greater of Z_R and the minimum, for their own steel."""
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


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=UR_S11.at("S11.5.4.1"))
def combine_girder_loads(
    then: Then,
    still_water_hogging_knm: float,
    wave_hogging_knm: float,
    still_water_sagging_knm: float,
    wave_sagging_knm: float,
    modulus_bending_m3: float,
    modulus_minimum_m3: float,
    material_factor: float,
    length_m: float,
    depth_m: float,
) -> None:
    """Still-water and wave moments act together, in hogging and in sagging."""
    loads = GirderLoads(
        hogging_knm=still_water_hogging_knm + wave_hogging_knm,
        sagging_knm=still_water_sagging_knm + wave_sagging_knm,
        modulus_required_m3=max(modulus_bending_m3, modulus_minimum_m3),
        material_factor=material_factor,
        length_m=length_m,
        depth_m=depth_m,
    )
    then.derive("girder_loads", loads)


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=UR_S11.at("S11.1 and S11.3.1.1"))
def range_of_ur_s11(
    then: Then,
    length_m: float,
    breadth_m: float,
    depth_m: float,
    block_coefficient: float,
    modulus_factor: float,
) -> None:
    """Warn of proportions that UR S11 leaves to each society, and of too low a modulus factor."""
    then.warn_outside("length_m", length_m, "UR S11", low=90)
    then.warn_outside("L/B", length_m / breadth_m, "UR S11", low=5)
    then.warn_outside("B/D", breadth_m / depth_m, "UR S11", high=2.5)
    on_limits = (("length_m", length_m, 500), ("L/B", length_m / breadth_m, 5))
    for what, value, limit in (*on_limits, ("B/D", breadth_m / depth_m, 2.5)):
        if value == limit:
            then.warn(f"{what} = {value:g} is on the limit of UR S11, which leaves it to class.")
    then.warn_outside("block_coefficient", block_coefficient, "UR S11", low=LEAST_BLOCK_COEFFICIENT)
    then.warn_outside("modulus_factor", modulus_factor, "UR S11's 175 N/mm²", low=MODULUS_FACTOR)
