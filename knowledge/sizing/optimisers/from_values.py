"""From the values of a consultation to what the optimisers work on."""

from collections.abc import Container, Mapping
from typing import Any

from facts.schemas.ship import STEELS
from facts.vocabulary import CRITERION
from knowledge.language.formula import formula
from knowledge.mechanics.section.criteria import Criteria
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.thin_wall import analyse
from knowledge.sizing.optimisers.problem import STEEL_T_M3, WIDEST_SPACING_MM, Prices, Problem
from knowledge.sizing.resizing import Changes

Values = Mapping[str, Any]

_FILLETS_TO_A_LONGITUDINAL = 2


def problem_in(values: Values, pinned: Container[str]) -> Problem:
    criteria = (value for name, value in values.items() if name.startswith(CRITERION))
    prices = prices_in(values) if values["objective"] == "cost" else Prices()
    checks = Criteria(criteria, values["girder_loads"])
    widest_mm = values["spacing_mm"] if "spacing_mm" in pinned else WIDEST_SPACING_MM
    return Problem(values["section"], checks, pinned, values["catalogue"], prices, widest_mm)


def prices_in(values: Values) -> Prices:
    of_area = {s: STEEL_T_M3 * values[f"price.{s}_t"] for s in STEELS if f"price.{s}_t" in values}
    return Prices(of_area, _FILLETS_TO_A_LONGITUDINAL * values.get("price.weld_m", 0))


def following(values: Values, pinned: Container[str], section: Section) -> Changes:
    """The wave torque is taken about the shear centre, which moves with the scantlings."""
    is_given = "torque_centre_m" in pinned or "wave_torque_knm" in pinned
    if is_given or "torque_centre_m" not in values:
        return {}
    centre_m = float(formula("round_down(z - 0.1, 0.25)", z=analyse(section).shear_centre_m[1]))
    return {} if centre_m == values["torque_centre_m"] else {"torque_centre_m": centre_m}
