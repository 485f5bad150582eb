"""From the values of a consultation to what the optimisers work on."""

from collections.abc import Container, Mapping
from typing import Any

from facts.vocabulary import CRITERION
from knowledge.mechanics.section.criteria import Criteria
from knowledge.sizing.optimisers.problem import WIDEST_SPACING_MM, Problem
from knowledge.sizing.prices import BY_AREA, prices_in

Values = Mapping[str, Any]


def problem_in(values: Values, pinned: Container[str]) -> Problem:
    criteria = (value for name, value in values.items() if name.startswith(CRITERION))
    prices = prices_in(values) if values["objective"] == "cost" else BY_AREA
    checks = Criteria(criteria, values["girder_loads"])
    widest_mm = values["spacing_mm"] if "spacing_mm" in pinned else WIDEST_SPACING_MM
    return Problem(values["section"], checks, pinned, values["catalogue"], prices, widest_mm)
