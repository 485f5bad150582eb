"""The Common Structural Rules: the least still-water moments."""

from knowledge.codes.iacs.ur_s11.loads import rule_formula
from knowledge.language.rule import DERIVE, Phase, Then, rule
from knowledge.language.sources import CSR_STILL_WATER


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
