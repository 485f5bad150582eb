"""A sea as cells, each a heading, a period and a height, with the time that is spent in it."""

import math
from collections.abc import Sequence

import numpy as np

from knowledge.mechanics.ndarrays import Floats, Indices, sum_by
from knowledge.mechanics.stress.levels import Cells
from knowledge.mechanics.stress.states import Condition, Grid, States
from knowledge.mechanics.waves.sea import USUAL_CYCLE_S, Sea


class SeaCells:
    """Ordered by heading (of each condition in turn), period and height."""

    def __init__(self, conditions: Sequence[Condition], grids: Sequence[Grid], sea: Sea) -> None:
        pairs = list(zip(conditions, grids, strict=True))
        self.sea = sea
        self.headings = [(c.name, float(h)) for c, grid in pairs for h in grid.weights.headings_deg]
        of_heading = np.concatenate([each.share * grid.weights.shares for each, grid in pairs])
        shares = of_heading[:, None, None] * np.array(sea.scatter.counts).T
        self.heading, self.period, self.height = np.nonzero(shares)
        self._shares = shares[self.heading, self.period, self.height] / shares.sum()

    def cells(self, states: States, probability: float | None) -> Cells:
        """For the sea's duration, or for so long that one cycle in it has that probability."""
        state = self.heading * len(self.sea.scatter.periods_s) + self.period
        heights_m = np.array(self.sea.scatter.heights_m)[self.height]
        if probability is None:
            time_s = np.full((len(states.mean), 1), self.sea.duration_s)
        else:
            cycles = (states.cycles_1_s[:, state] * self._shares).sum(axis=1, keepdims=True)
            time_s = 1 / (probability * np.maximum(cycles, 1e-6))
        # The less rare a level, the further an error in its rate moves it.
        effort = max(math.log(1e-8) / math.log(self._rarity), 1) ** 2
        return Cells(state, heights_m, time_s * self._shares, effort)

    @property
    def _rarity(self) -> float:
        """About the extreme's probability in a cycle. The short term has no cells to sample."""
        if self.sea.duration_s and self.sea.is_long_term:
            return USUAL_CYCLE_S / self.sea.duration_s
        return self.sea.probability or 1e-8

    def by_sea_state(self, shares: Floats) -> Floats:
        """The cells' shares summed, by element, height and period."""
        heights, periods = np.shape(self.sea.scatter.counts)
        summed = _summed(shares, self.height * periods + self.period, heights * periods)
        return summed.reshape(-1, heights, periods)

    def governing(self, shares: Floats) -> Indices:
        """By element: the height, the period and the heading that contribute most."""
        of_state = self.by_sea_state(shares)
        state = np.unravel_index(
            of_state.reshape(len(shares), -1).argmax(axis=1), of_state.shape[1:]
        )
        heading = _summed(shares, self.heading, len(self.headings)).argmax(axis=1)
        return np.column_stack([*state, heading])


def _summed(shares: Floats, groups: Indices, count: int) -> Floats:
    """Each row's sum in each of `count` groups of its columns."""
    places = np.arange(len(shares))[:, None] * count + groups
    return sum_by(places.ravel(), shares.ravel(), len(shares) * count).reshape(-1, count)
