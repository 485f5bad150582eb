"""IACS UR S7: the least modulus of the midship section."""

from knowledge.codes.iacs.ur_s11.loads import rule_formula
from knowledge.language.rule import DERIVE, Phase, Then, rule
from knowledge.language.sources import UR_S7


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=UR_S7.at("S7.1"))
def find_minimum_modulus(
    then: Then,
    wave_coefficient: float,
    length_m: float,
    breadth_m: float,
    block_coefficient: float,
    material_factor: float,
) -> None:
    """However small the moments, the midship section modulus has a minimum."""
    ship = (wave_coefficient, length_m, breadth_m, block_coefficient)
    least = rule_formula("C * L**2 * B * (Cb + 0.7) * k / 1e6", *ship, k=material_factor)
    then.derive("modulus_minimum_m3", least)
