"""The layouts that a search may choose among, and moving within their constraints."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import linalg, optimize

from knowledge.mechanics.ndarrays import Floats, Indices, length
from knowledge.mechanics.search.sumt import Smooth, in_units

# A constraint holds if it is met within this share of the smallest radius.
SLACK = 1e-4
_DECIMALS, _MOST_STEPS = 7, 150
# Of SLSQP: it converged, or found no way down that rounding does not hide.
_AT_REST = (0, 8)


class Descent(NamedTuple):
    path: list[Floats]
    came_to_rest: bool


@dataclass(frozen=True, eq=False)
class Layouts:
    """Positions are linear in the variables, which are lengths.

    Each of `limits` times the variables and 1 is at least 0, and each of `ties` is 0. The centres
    of each of the `pairs` are at least so far `apart_m`. `moves` shift a body or a column by 1.

    Variables count from `origin_m`, so that a search on a map grid loses no digits. Only the size
    of a force is sought, which is the same wherever the whole array stands.
    """

    is_rows: bool
    radii_m: Floats
    to_positions: Floats
    limits: Floats
    ties: Floats
    pairs: Indices
    apart_m: Floats
    moves: Floats
    box_m: Floats
    origin_m: Floats

    def __str__(self) -> str:
        return f"{self.freedom} free {'spacings' if self.is_rows else 'coordinates'}"

    @property
    def freedom(self) -> int:
        return len(self.limits.T) - 1 - len(self.ties)

    def variables_of(self, arrangement_m: Sequence[float]) -> Floats:
        """Of spacings or coordinates as a case gives them."""
        return np.round(arrangement_m - self.origin_m, _DECIMALS)

    def arrangement_m(self, variables: Floats) -> Floats:
        return np.round(variables + self.origin_m, _DECIMALS) + 0

    def positions_m(self, variables: Floats) -> Floats:
        return np.asarray(self.to_positions @ np.append(variables, 1))

    def of_variables(self, of_positions: Floats) -> Floats:
        """A gradient by the positions, as one by the variables."""
        return np.tensordot(of_positions, self.to_positions[..., :-1])

    def room_m(self, variables: Floats) -> tuple[Floats, Floats]:
        """What is left of each limit and gap, and the Jacobian."""
        between = self.to_positions[self.pairs[:, 0]] - self.to_positions[self.pairs[:, 1]]
        offsets = between @ (extended := np.append(variables, 1))
        distances = np.maximum(length(offsets), 1e-12)
        slopes = np.einsum("pa,pav->pv", offsets / distances[:, None], between)
        room = np.append(self.limits @ extended, distances - self.apart_m)
        return room, np.vstack([self.limits, slopes])[:, :-1]

    def miss_m(self, variables: Floats) -> tuple[Floats, Floats]:
        return self.ties @ np.append(variables, 1), self.ties[:, :-1]

    def holds(self, variables: Floats) -> bool:
        worst = abs(np.append(np.minimum(self.room_m(variables)[0], 0), self.miss_m(variables)[0]))
        return bool(worst.max() <= SLACK * self.radii_m.min() / 10)

    def minimise(
        self, function: Smooth, start: Floats, unit_m: float, tolerance: float, spare_m: float = 0
    ) -> Descent:
        """The iterates of SLSQP, whose first step is about a unit long for a function near 1."""
        constraints = [
            {
                "type": kind,
                "fun": lambda point, of=of, less=less: (of(point * unit_m)[0] - less) / unit_m,
                "jac": lambda point, of=of: of(point * unit_m)[1],
            }
            for kind, of, less in (("ineq", self.room_m, spare_m), ("eq", self.miss_m, 0))
            if len(of(start)[0])
        ]
        path = [start]
        found = optimize.minimize(
            in_units(function, unit_m),
            start / unit_m,
            jac=True,
            method="SLSQP",
            constraints=constraints,
            callback=lambda point: path.append(point * unit_m),
            options={"ftol": tolerance, "maxiter": _MOST_STEPS},
        )
        return Descent([*path, found.x * unit_m], found.status in _AT_REST)

    def nearest(self, wanted: Floats, spare_m: float = 0) -> Floats | None:
        """A layout near the wanted one that meets the constraints, with so much room to spare."""
        if self.holds(wanted) and (not spare_m or self.room_m(wanted)[0].min() >= spare_m):
            return wanted
        unit_m, random = float(self.radii_m.min()), np.random.default_rng(0)
        if not self.is_rows:  # From far outside the footprint, SLSQP loses its way.
            low, high = self.box_m
            wanted = np.clip(wanted, 2 * low - high, 2 * high - low)

        def distance(variables: Floats) -> tuple[float, Floats]:
            away = (variables - wanted) / unit_m
            return float(away @ away) / 2, away / unit_m

        # Bodies on one spot, or in one line, need a nudge to find their way past each other.
        for nudge in (1e-3,) if self.is_rows else (1e-3, 0.5, 2, 4):
            start = wanted + nudge * unit_m * random.normal(size=len(wanted))
            found = self.minimise(distance, start, unit_m, 1e-10, spare_m).path[-1]
            if self.holds(found) and self.room_m(found)[0].min() > spare_m / 2 - SLACK * unit_m:
                return found
        return None

    def plane(self) -> tuple[list[int], Floats]:
        """The first one or two variables that can vary, and for each a direction that keeps the
        ties and moves it alone of them by 1."""
        free, varied = linalg.null_space(self.ties[:, :-1]), list[int]()
        for n in range(len(free)):
            if len(varied) < 2 and np.linalg.matrix_rank(free[[*varied, n]], 1e-9) > len(varied):
                varied.append(n)
        return varied, (free @ np.linalg.pinv(free[varied])).T

    def drawn(self, random: np.random.Generator) -> Floats | None:
        low, high = self.box_m
        if self.is_rows:
            # Under 1, it favours the edges, where many minima lie.
            shares = random.dirichlet(np.full(len(low), 0.7))
            return self.nearest(low + (high - low) * shares)
        return self.nearest(random.uniform(low, high))


def pairs_apart(radii_m: Floats, least_gap_m: float) -> tuple[Indices, Floats]:
    """Each pair of bodies, and the least distance between their centres."""
    pairs = np.column_stack(np.triu_indices(len(radii_m), 1))
    return pairs, radii_m[pairs].sum(axis=1) + least_gap_m
