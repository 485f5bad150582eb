"""Published figures, and look-ups in them. docs/sources.md says where each table is from."""

import csv
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from knowledge.language.elementwise import any_array


@cache
def rows(table: str) -> tuple[dict[str, str], ...]:
    """The rows of a shipped table."""
    with Path(__file__).with_name(f"{table}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear between rising `xs`, and level beyond their ends."""
    if any_array(x):
        return np.interp(x, xs, ys)
    after = min(max(bisect_right(xs, x), 1), len(xs) - 1)
    share = min(max((x - xs[after - 1]) / (xs[after] - xs[after - 1]), 0), 1)
    return ys[after - 1] + share * (ys[after] - ys[after - 1])


def in_band(x: float, table: Mapping[float, Sequence[float]]) -> Sequence[float]:
    """The row of the band that holds x, in a table keyed by where each band begins."""
    return table[max(start for start in table if start <= x)]
