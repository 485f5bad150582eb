"""The displacements of a network of springs, under two sets of loads that each balance.

A ship's section is nearly a tree, so taking its nodes out one by one costs next to nothing. A
dense solver's threads stall for a hundred times as long when the processor is busy.
"""

import heapq

import numpy as np

from knowledge.mechanics.ndarrays import Floats, Indices

# Beyond this, scipy's sparse solver repays the time that its import takes.
_MOST_NODES_BY_HAND = 1000


def potentials(
    ends: Indices, stiffness: Floats, first: Floats, second: Floats
) -> tuple[Floats, Floats]:
    """Each is fixed only up to a constant."""
    if len(first) > _MOST_NODES_BY_HAND:
        both = _factorised(ends, stiffness, np.column_stack([first, second]))
        return both[:, 0], both[:, 1]
    # As the parts of one complex load, both sets are solved in one pass.
    solved = np.array(
        _eliminated(ends.tolist(), stiffness.tolist(), (first + 1j * second).tolist())
    )
    return solved.real, solved.imag


def _eliminated(
    ends: list[list[int]], stiffness: list[float], loads: list[complex]
) -> list[complex]:
    """Star-mesh elimination, the node with the fewest neighbours first."""
    springs: list[dict[int, float]] = [{} for _ in loads]
    for (a, b), spring in zip(ends, stiffness, strict=True):
        springs[a][b] = springs[b][a] = springs[a].get(b, 0) + spring
    pending, removed = sorted((len(star), node) for node, star in enumerate(springs)), []
    while pending:
        degree, node = heapq.heappop(pending)
        if not (star := springs[node]):
            continue
        if len(star) > degree:
            heapq.heappush(pending, (len(star), node))
            continue
        springs[node], total = {}, sum(star.values())
        removed.append((node, star, total))
        for a, to_a in star.items():
            del springs[a][node]
            loads[a] += loads[node] * to_a / total
            for b, to_b in star.items():
                if a != b:
                    springs[a][b] = springs[a].get(b, 0) + to_a * to_b / total
    solved = [0j] * len(loads)
    for node, star, total in reversed(removed):
        solved[node] = (
            loads[node] + sum([spring * solved[a] for a, spring in star.items()])
        ) / total
    return solved


def _factorised(ends: Indices, stiffness: Floats, loads: Floats) -> Floats:
    """The loads balance, so one more spring to ground fixes the constant and carries nothing."""
    from scipy.sparse import csc_matrix
    from scipy.sparse.linalg import splu

    start, end = ends.T
    rows = np.concatenate([start, end, start, end, [0]])
    columns = np.concatenate([start, end, end, start, [0]])
    entries = np.concatenate([stiffness, stiffness, -stiffness, -stiffness, [stiffness.mean()]])
    return np.asarray(splu(csc_matrix((entries, (rows, columns)))).solve(loads))
