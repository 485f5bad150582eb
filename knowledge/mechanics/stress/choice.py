"""Which method each element gets, and its level by that method."""

from enum import IntEnum

import numpy as np

from knowledge.mechanics.ndarrays import Floats, Indices
from knowledge.mechanics.stress.levels import (
    METHODS,
    QUICK_EXACT,
    Cells,
    Method,
    Rough,
    checked_closed_form,
    level_by,
)
from knowledge.mechanics.stress.states import States


class Choice(IntEnum):
    """A method, with the reason for it."""

    LAPLACE = 0
    CIRCLE = 1
    EXACT = 2
    SPOT_CHECKED = 3
    # From here on, the exact integral steps in for the closed form.
    CLOSE_DEVIATIONS = 4
    MEAN_OFF_AXIS = 5
    NO_VALUE = 6

    @property
    def method(self) -> str:
        return _WORDS[self][0]

    @property
    def reason(self) -> str:
        return _WORDS[self][1]


_WORDS = {
    Choice.LAPLACE: ("laplace", "as asked"),
    Choice.CIRCLE: ("circle", "as asked"),
    Choice.EXACT: ("exact", "as asked"),
    Choice.SPOT_CHECKED: (
        "laplace",
        "the closed form agrees with a spot check by the exact integral",
    ),
    Choice.CLOSE_DEVIATIONS: (
        "exact",
        "its second principal stress varies nearly as much as its first",
    ),
    Choice.MEAN_OFF_AXIS: (
        "exact",
        "its mean lies off the axis along which its stress varies most",
    ),
    Choice.NO_VALUE: ("exact", "the closed form has no value for it"),
}


def chosen_levels(
    states: States, cells: Cells, rough: Rough, method: str, tolerance: float
) -> tuple[Floats, Indices]:
    """By element: the level, and the `Choice` that gave it."""
    if method == "auto":
        level, error, is_close = checked_closed_form(states, cells, rough)
        doubt = np.where(is_close, Choice.CLOSE_DEVIATIONS, Choice.MEAN_OFF_AXIS)
        choice = np.where(error <= tolerance, Choice.SPOT_CHECKED, doubt)
    else:
        level = level_by(METHODS[method], states, cells, rough)
        choice = np.where(np.isfinite(level), Choice[method.upper()], Choice.NO_VALUE)
    if (hard := np.flatnonzero(choice > Choice.SPOT_CHECKED)).size:
        level[hard] = level_by(
            exact_method(cells),
            states.of_elements(hard),
            cells._replace(exposure_s=cells.exposure_s[hard]),
            Rough(*(field[hard] for field in rough)),
        )
    return level, choice


def exact_method(cells: Cells) -> Method:
    """A single cell can afford the finer quadrature."""
    return QUICK_EXACT if len(cells.state) > 1 else METHODS["exact"]
