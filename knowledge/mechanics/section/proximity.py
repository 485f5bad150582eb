"""Which of many straight lines come near one another, without trying every pair."""

from typing import NamedTuple

import numpy as np

from facts.errors import InputError
from knowledge.mechanics.ndarrays import Floats, Indices, cross, length, numbered

# A section's plates line up along y, z or 45°. Swept in this direction, few of them tie.
_SWEEP = np.array([0.8, 0.6])
MOST_PAIRS, _LINES_AT_ONCE = 500_000, 256


class Approaches(NamedTuple):
    """End `end` (0 or 1) of a `line` is `distance_m` from the `other`, at a `share` along it."""

    line: Indices
    end: Indices
    other: Indices
    share: Floats
    distance_m: Floats


def neighbours(lines: Floats, reach_m: float) -> tuple[Indices, Indices]:
    """Each pair, once, whose boxes come within reach. `lines` is indexed by line, end and axis."""
    swept = lines @ _SWEEP
    order = np.argsort(swept.min(axis=1))
    last = np.searchsorted(swept.min(axis=1)[order], swept.max(axis=1)[order] + reach_m, "right")
    low, high = lines.min(axis=1) - reach_m, lines.max(axis=1)
    counts, found = last - np.arange(len(lines)) - 1, []
    for start in range(0, len(lines), _LINES_AT_ONCE):
        place, offset = numbered(counts[start : start + _LINES_AT_ONCE])
        first, second = order[start + place], order[start + place + 1 + offset]
        near = ((low[first] <= high[second]) & (low[second] <= high[first])).all(axis=1)
        found.append(np.array([first[near], second[near]]))
        if sum(pairs.shape[1] for pairs in found) > MOST_PAIRS:
            raise InputError(f"the plates are past the limit of {MOST_PAIRS:,} neighbouring pairs")
    first, second = np.hstack(found)
    return first, second


def approaches(lines: Floats, pairs: tuple[Indices, Indices], reach_m: float) -> Approaches:
    """The ends that lie within reach of the other line of their pair."""
    line, other = np.tile(np.concatenate(pairs), 2), np.tile(np.concatenate(pairs[::-1]), 2)
    end = np.repeat([0, 1], len(line) // 2)
    along, offset = lines[other, 1] - lines[other, 0], lines[line, end] - lines[other, 0]
    share = np.clip((offset * along).sum(axis=1) / (along**2).sum(axis=1), 0, 1)
    distance = length(offset - share[:, None] * along)
    near = distance <= reach_m
    return Approaches(line[near], end[near], other[near], share[near], distance[near])


def crossings(
    lines: Floats, pairs: tuple[Indices, Indices], clear_m: float
) -> tuple[Indices, Floats, Indices, Floats]:
    """The pairs that cross with all four ends clear of the other line, and the share along each."""

    def sides(line: Indices, other: Indices) -> Floats:
        along = lines[other, 1] - lines[other, 0]
        return cross(along[:, None], lines[line] - lines[other, :1]) / length(along)[:, None]

    first, second = pairs
    a, b = sides(first, second), sides(second, first)
    cut = (
        (a.prod(axis=1) < 0) & (b.prod(axis=1) < 0) & (abs(np.hstack([a, b])) > clear_m).all(axis=1)
    )
    a, b = a[cut], b[cut]
    return first[cut], a[:, 0] / (a[:, 0] - a[:, 1]), second[cut], b[:, 0] / (b[:, 0] - b[:, 1])
