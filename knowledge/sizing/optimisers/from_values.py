"""From the values of a consultation to what the optimisers work on."""

from collections.abc import Container, Mapping
from typing import Any

from facts.schemas.ship import STEELS
from facts.vocabulary import CRITERION
from knowledge.mechanics.section.criteria import Criteria
from knowledge.sizing.optimisers.problem import STEEL_T_M3, WIDEST_SPACING_MM, Prices, Problem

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
