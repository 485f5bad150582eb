"""An array's figures in a sea, over bands that are halved until the sums stand still."""

from collections.abc import Callable
from typing import NamedTuple

from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.figures import Figures

# The most solutions of a small array. One with so many unknowns counts as two.
_MOST_SOLUTIONS, _TWICE_THE_WORK = 1500, 250


class Summed(NamedTuple):
    figures: Figures
    band_count: int
    error: float


def summed_over(
    sea: Exposure, figures_in: Callable[[Exposure], Figures], accuracy: float
) -> Summed:
    """The error is the change at the last halving. Since two sums can agree by chance, it is at
    least a tenth of the change before that."""
    figures, division, count = figures_in(sea), 1, len(sea.bands)
    error = change = figures.change_from(figures_in(sea.divided(0.5)))
    work = 1 + (figures.unknown_count / _TWICE_THE_WORK) ** 2
    while division == 1 or (error > accuracy and 2 * count * work < _MOST_SOLUTIONS):
        division, before = 2 * division, figures
        finer = sea.divided(division)
        figures, count = figures_in(finer), len(finer.bands)
        earlier, change = change, figures.change_from(before)
        error = max(change, earlier / 10)
    return Summed(figures, count, error)
