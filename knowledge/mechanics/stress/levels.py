"""The von Mises level that is crossed once: over a duration, or over a life of many sea states.

A cell is a state at one wave height, and its exposure is the time spent in it. A crude rate,
which costs one exponential, finds the level roughly and says which cells matter. The chosen
method's rate is then summed over an even sample of the cells, drawn by what each contributes.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Flags, Floats, Indices
from knowledge.mechanics.stress.crossing import (
    COARSE,
    Process,
    circle_rate,
    exact_rate,
    laplace_rate,
)
from knowledge.mechanics.stress.states import States

Rate = Callable[[Process, Floats], Floats]


class Method(NamedTuple):
    rate: Rate
    samples: int


METHODS = {
    "laplace": Method(laplace_rate, 96),
    "circle": Method(circle_rate, 96),
    "exact": Method(exact_rate, 160),
}
QUICK_EXACT = Method(partial(exact_rate, nodes=COARSE), 48)

_SPOT_CHECKS = 3
_MOST_SAMPLES = 640
# Smaller shares would be denormal numbers, which are slow.
_LEAST_LOG_SHARE = -40
_GOLDEN = (5**0.5 - 1) / 2
# Rates of so many cells at once still fit the processor's cache.
_CELLS_AT_ONCE = 1024


class Cells(NamedTuple):
    """In the order of their states. `exposure_s` is by element and cell.

    `effort` multiplies the number that are sampled.
    """

    state: Indices
    height_m: Floats
    exposure_s: Floats
    effort: float = 1


class Rough(NamedTuple):
    """For each element: the crude level, each cell's share of it, and d ln(crossings) / d level."""

    level: Floats
    shares: Floats
    slope: Floats


class Sample(NamedTuple):
    """Cells by element, as one flat process; `weights` make their rates sum to the crossings."""

    process: Process
    weights: Floats
    cells: Indices

    def crossings(self, rate: Rate, level: Floats) -> Floats:
        """By element and sampled cell."""
        levels = np.repeat(level, self.weights.shape[1])
        parts = (slice(at, at + _CELLS_AT_ONCE) for at in range(0, len(levels), _CELLS_AT_ONCE))
        rates = np.concatenate([rate(self.process.taken(part), levels[part]) for part in parts])
        return rates.reshape(self.weights.shape) * self.weights

    def one_of_each(self, which: Indices) -> "Sample":
        """For each element, that one of its cells."""
        rows = np.arange(len(which))
        taken = (rows[:, None], which[:, None])
        process = self.process.taken(rows * self.weights.shape[1] + which)
        return Sample(process, self.weights[taken], self.cells[taken])


def still_water_level(states: States) -> Floats:
    return np.asarray(np.linalg.norm(states.mean, axis=-1).max(axis=1))


def rough_level(states: States, cells: Cells) -> Rough:
    """Takes the level as a plane, at the nearest of the mean's own direction and the three axes."""
    mean, deviation = (
        np.moveaxis(abs(each), -1, 0).copy() for each in (states.mean, states.deviation)
    )
    size = np.linalg.norm(mean, axis=0)
    across = size**2 - mean**2
    along_mean = np.linalg.norm(mean * deviation, axis=0) / (size + 1e-30) + 1e-30
    # Single precision is ample for a crude rate, and three times as quick over all the cells.
    counts = np.bincount(cells.state, minlength=size.shape[1])
    softness = (cells.height_m**-2.0).astype(np.float32)

    def by_cell(of_states: Floats) -> Floats:
        return np.repeat(np.clip(of_states, -1e20, 1e20).astype(np.float32), counts, axis=1)

    def distances(level: Floats) -> Floats:
        by_axis = (np.sqrt(level**2 - across) - mean) / deviation
        return np.asarray(np.minimum(by_axis.min(axis=0), (level - size) / along_mean) ** 2 / 2)

    log_cycles = np.log(cells.exposure_s.astype(np.float32) * by_cell(states.cycles_1_s) + 1e-30)
    floor = still_water_level(states)[:, None]
    reach = np.sqrt(2 * np.maximum(log_cycles, 0.5) / softness) * by_cell(deviation[0])
    rise = reach.max(axis=1, keepdims=True) + 1e-9 * floor + 1e-12
    for _ in range(5):
        near, further = (distances(floor + rise * factor) for factor in (1, 1.001))
        logs = log_cycles - by_cell(near) * softness
        top = logs.max(axis=1, keepdims=True)
        shares = np.exp(np.maximum(logs - top, _LEAST_LOG_SHARE))
        total = shares.sum(axis=1, keepdims=True)
        # A calm cell's share is far under the least kept, and its fall is vast.
        falls = by_cell(further - near) * softness * (logs - top > _LEAST_LOG_SHARE)
        fall = (shares * falls).sum(axis=1, keepdims=True)
        steepness = np.maximum(1000 * fall / total, 1e-3)
        slope = -steepness / rise
        rise = rise * np.exp(np.clip((top + np.log(total)) / steepness, -1.5, 0.5))
    even = shares.astype(float)
    return Rough((floor + rise)[:, 0], even / even.sum(axis=1, keepdims=True), slope[:, 0])


def sample_of(states: States, cells: Cells, rough: Rough, count: int) -> Sample:
    elements, total = rough.shares.shape
    count = min(round(count * cells.effort), _MOST_SAMPLES) if total > 1 else 1
    offsets = np.arange(elements)[:, None]
    # Each mark has its own place in its step, or like headings would all be drawn at like cells.
    marks = (np.arange(count) + (0.5 + _GOLDEN * np.arange(count)) % 1) / count + offsets
    found = np.searchsorted((np.cumsum(rough.shares, axis=1) + offsets).ravel(), marks)
    drawn = found - total * offsets
    weights = cells.exposure_s[offsets, drawn] / (count * rough.shares[offsets, drawn])
    flat = drawn.ravel()
    process = states.process(np.repeat(offsets, count), cells.state[flat], cells.height_m[flat])
    return Sample(process, weights, drawn)


def level_by(method: Method, states: States, cells: Cells, rough: Rough) -> Floats:
    """NaN where the method gives no rate. It is never under the still-water stress."""
    return _solve(method.rate, sample_of(states, cells, rough, method.samples), states, rough)[0]


def _solve(rate: Rate, sample: Sample, states: States, rough: Rough) -> tuple[Floats, Floats]:
    """The level, and the sampled cells' crossings near it."""
    level, slope, before, floor = rough.level, rough.slope, None, still_water_level(states)
    for _ in range(30):
        crossings = sample.crossings(rate, level)
        excess = np.log(np.maximum(crossings.sum(axis=1), 1e-300))
        if before is not None:
            with np.errstate(all="ignore"):
                secant = (excess - before[1]) / (level - before[0])
            slope = np.where(
                secant < 0.05 * rough.slope, np.maximum(secant, 20 * rough.slope), slope
            )
        before, rise = (level, excess), level - floor
        level = level + np.clip(-excess / slope, -rise / 2, rise)
        if not (abs(level - before[0]) > 1e-3 * level).any():
            break
    return np.asarray(level), crossings


def checked_closed_form(states: States, cells: Cells, rough: Rough) -> tuple[Floats, Floats, Flags]:
    """The closed form's level; its error as a share of that, by the exact rate in a few cells;
    and whether the first two deviations are close there."""
    whole = sample_of(states, cells, rough, METHODS["laplace"].samples)
    level, crossings = _solve(laplace_rate, whole, states, rough)
    at = np.where(np.isfinite(level), level, rough.level)

    def misses(sample: Sample) -> Floats:
        ours, exact = (
            np.maximum(sample.crossings(rate, at), 1e-300)
            for rate in (laplace_rate, QUICK_EXACT.rate)
        )
        return np.asarray(abs(np.log(ours / exact)).mean(axis=1))

    first, second, _ = whole.process.deviation
    closeness = (second / first).reshape(len(level), -1).max(axis=1)
    miss = misses(sample_of(states, cells, rough, _SPOT_CHECKS))
    if crossings.shape[1] > 1:
        # The closed form leaps in a few cells of many, which an even spot check passes by: where
        # two deviations are nearly equal, and otherwise in the cell that then gives most.
        share = crossings.max(axis=1) / (crossings.sum(axis=1) + 1e-300)
        miss = np.maximum(miss, share * misses(whole.one_of_each(crossings.argmax(axis=1))))
        miss[closeness > 0.8] = np.inf
    error = miss / (-rough.slope * at)
    return level, np.where(np.isfinite(error + level), error, np.inf), closeness > 0.6
