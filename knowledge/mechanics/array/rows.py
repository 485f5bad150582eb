"""Bodies in equal rows, whose variables are the spacings."""

import itertools
from collections.abc import Mapping

import numpy as np

from knowledge.mechanics.array.layouts import Layouts, pairs_apart
from knowledge.mechanics.ndarrays import Floats

_MOST_TRANSFERS = 500


def row_positions(rows: int, spacings: int, row_gap_m: float) -> Floats:
    """`to_positions` for rows along x from 0, numbered row by row from the least y."""
    made = np.zeros((rows, spacings + 1, 2, spacings + 1))
    made[:, :, 0, :-1] = np.tri(spacings + 1, spacings, -1)
    made[:, :, 1, -1] = row_gap_m * (np.arange(rows)[:, None] - (rows - 1) / 2)
    return made.reshape(-1, 2, spacings + 1)


def in_rows(
    radii_m: Floats,
    least_gap_m: float,
    rows: int,
    row_gap_m: float,
    total_length_m: float,
    symmetric: bool,
    pinned_m: Mapping[int, float],
) -> Layouts:
    """`pinned_m` holds some spacings, counted from 0."""
    radii = radii_m.reshape(rows, -1)
    least_m = (radii[:, 1:] + radii[:, :-1]).max(axis=0) + least_gap_m
    each, count = np.eye(len(least_m), len(least_m) + 1), len(least_m)
    constant = np.eye(count + 1)[-1]
    ties = [each.sum(axis=0) - total_length_m * constant]
    ties += [each[n] - each[-1 - n] for n in range(count // 2 * symmetric)]
    ties += [each[n] - value * constant for n, value in pinned_m.items()]
    groups = np.unique((each + each[::-1] * symmetric)[:, :-1] > 0, axis=0)
    free = [group for group in groups if not group[list(pinned_m)].any()]
    transfers = itertools.islice(itertools.combinations(free, 2), _MOST_TRANSFERS)
    moves = [a - b * a.sum() / b.sum() for pair in transfers for a, b in (pair, pair[::-1])]
    moves += [-move for move in moves]
    pairs, apart_m = pairs_apart(radii_m, least_gap_m)
    # Near columns of two rows can meet if the rows are closer than their bodies may be.
    rows_apart, columns_apart = (abs(np.diff(each))[:, 0] for each in np.divmod(pairs, count + 1))
    can_meet = (rows_apart > 0) & (columns_apart <= 3) & (apart_m > row_gap_m * rows_apart)
    loose = [n for n in range(count) if n not in pinned_m or pinned_m[n] < least_m[n]] or [0]
    return Layouts(
        True,
        radii_m,
        row_positions(rows, count, row_gap_m),
        (each - np.outer(least_m, constant))[loose],
        _independent(ties),
        pairs[can_meet],
        apart_m[can_meet],
        np.unique(np.reshape(moves, (-1, count)) + 0.0, axis=0),
        np.array([least_m, least_m + total_length_m - least_m.sum()]),
        np.zeros(count),
    )


def _independent(ties: list[Floats]) -> Floats:
    """Without those that follow from the others. Those that contradict them stay."""
    kept: list[Floats] = []
    for tie in ties:
        if np.linalg.matrix_rank(np.array([*kept, tie]), tol=1e-7) > len(kept):
            kept.append(tie)
    return np.array(kept)
