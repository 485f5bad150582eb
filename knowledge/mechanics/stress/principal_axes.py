"""Eigenvalues and axes of many symmetric 3 × 3 matrices at once, by Jacobi's rotations.

LAPACK takes the matrices one at a time, which was a quarter of a long-term prediction.
"""

import numpy as np

from knowledge.mechanics.ndarrays import Floats

# The error is squared by each sweep; the fifth is at the last bit.
_SWEEPS = 5


def principal_axes(upper: Floats) -> tuple[Floats, Floats]:
    """From upper triangles, row by row in the last axis: falling values, and axes as columns."""
    a, ab, ac, b, bc, c = upper.reshape(-1, 6).T.copy()
    # Each entry off the diagonal is listed under the index that it lacks.
    diagonal, off = [a, b, c], [bc, ac, ab]
    columns = list(np.eye(3)[:, :, None] * np.ones_like(a))
    for p, q, r in ((0, 1, 2), (0, 2, 1), (1, 2, 0)) * _SWEEPS:
        half = (diagonal[q] - diagonal[p]) / 2
        tangent = off[r] / (half + np.copysign(np.sqrt(half**2 + off[r] ** 2) + 1e-150, half))
        cosine = 1 / np.sqrt(1 + tangent**2)
        sine, shift = tangent * cosine, tangent * off[r]
        diagonal[p], diagonal[q], off[r] = diagonal[p] - shift, diagonal[q] + shift, 0 * shift
        off[q], off[p] = cosine * off[q] - sine * off[p], sine * off[q] + cosine * off[p]
        first, second = columns[p], columns[q]
        columns[p], columns[q] = cosine * first - sine * second, sine * first + cosine * second
    values = np.column_stack(diagonal)
    order, rows = np.argsort(-values, axis=1), np.arange(len(values))[:, None]
    axes = np.array(columns).transpose(2, 0, 1)[rows, order].swapaxes(1, 2)
    return values[rows, order].reshape(*upper.shape[:-1], 3), axes.reshape(*upper.shape[:-1], 3, 3)
