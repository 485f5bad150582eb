"""The displacements of a network of springs, under sets of loads that each balance.

Most nodes of a ship's section lie along chains between a few junctions. Each chain acts as one
spring, so only the junctions are solved for.
"""

from dataclasses import dataclass

import numpy as np

from knowledge.mechanics.ndarrays import Floats, Indices

# From here a dense solver starts threads, which stall for long when the processor is busy.
_FEWEST_FOR_SPARSE = 100


@dataclass(frozen=True, eq=False)
class Chains:
    """The springs `in_order` along the chains, each with its `chain` and the node it `reaches`.

    A chain runs between two of the `junctions`, which its `ends` count among.
    """

    in_order: Indices
    chain: Indices
    reaches: Indices
    ends: Indices
    junctions: Indices

    @classmethod
    def of(cls, ends: Indices, springs_at: list[list[int]]) -> "Chains":
        nodes_of = ends.tolist()
        # A bare ring has no junction, so the first node always counts as one.
        junctions = [node for node, met in enumerate(springs_at) if len(met) != 2 or not node]
        place = {node: place for place, node in enumerate(junctions)}
        walked: dict[int, tuple[int, int]] = {}
        chains: list[tuple[int, int]] = []
        for start in junctions:
            for spring in (each for each in springs_at[start] if each not in walked):
                node = start
                while True:
                    node = sum(nodes_of[spring]) - node
                    walked[spring] = len(chains), node
                    if node in place:
                        break
                    spring = sum(springs_at[node]) - spring
                chains.append((place[start], place[node]))
        chain, reaches = np.array(list(walked.values())).T
        return cls(np.array(list(walked)), chain, reaches, np.array(chains), np.array(junctions))

    def potentials(self, stiffness: Floats, loads: Floats) -> Floats:
        """For each row of loads, a row of displacements that is fixed only up to a constant."""
        firsts = np.flatnonzero(np.diff(self.chain, prepend=-1))
        start, end = self.ends.T

        def before(values: Floats) -> Floats:
            """The sum over the earlier springs of the same chain."""
            sums = np.cumsum(values, axis=-1) - values
            return sums - sums[..., firsts[self.chain]]

        give = 1 / stiffness[self.in_order]
        chain_give = np.add.reduceat(give, firsts)
        inner = loads[:, self.reaches]
        inner[:, firsts - 1] = 0
        to_end = np.add.reduceat(inner * (before(give) + give), firsts, axis=1) / chain_give
        to_start = np.add.reduceat(inner, firsts, axis=1) - to_end

        gathered = loads[:, self.junctions].T.copy()
        np.add.at(gathered, start, to_start.T)
        np.add.at(gathered, end, to_end.T)
        at_junctions = _solved(self.ends, 1 / chain_give, gathered).T

        first_force = (at_junctions[:, end] - at_junctions[:, start]) / chain_give + to_start
        stretch = give * (first_force[:, self.chain] - before(inner))
        found = np.empty_like(loads)
        found[:, self.reaches] = at_junctions[:, start[self.chain]] + before(stretch) + stretch
        found[:, self.junctions] = at_junctions
        return found


def _solved(ends: Indices, stiffness: Floats, loads: Floats) -> Floats:
    """The loads balance, so one more spring to ground fixes the constant and carries nothing."""
    (start, end), count = ends.T, len(loads)
    rows = np.concatenate([start, end, start, end, [0]])
    columns = np.concatenate([start, end, end, start, [0]])
    entries = np.concatenate([stiffness, stiffness, -stiffness, -stiffness, [stiffness.mean()]])
    if count < _FEWEST_FOR_SPARSE:
        matrix = np.bincount(rows * count + columns, entries, count**2).reshape(count, count)
        return np.asarray(np.linalg.solve(matrix, loads), dtype=float)

    from scipy.sparse import csc_matrix
    from scipy.sparse.linalg import splu

    return np.asarray(splu(csc_matrix((entries, (rows, columns)))).solve(loads))
