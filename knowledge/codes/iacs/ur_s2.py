"""IACS UR S2: the block coefficient, and so the displacement."""

from knowledge.language.rule import DERIVE, Then, rule
from knowledge.language.sources import UR_S2
from knowledge.mechanics.dimensions import estimates


@rule(stage=DERIVE, source=f"{UR_S2.at('S2.2')}; the allowance is our own estimate")
def find_displacement(
    then: Then, length_m: float, breadth_m: float, draught_m: float, block_coefficient: float
) -> None:
    """The ship displaces her moulded volume of sea water, and 0.5% more for the shell."""
    displacement = estimates.displacement_t(length_m, breadth_m, draught_m, block_coefficient)
    then.derive("displacement_t", displacement)
