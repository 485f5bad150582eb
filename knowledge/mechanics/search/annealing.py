"""Adaptive simulated annealing over variables that each take one of an ordered list of values.

After Ingber: a move's length has his fat-tailed law, at a temperature of that variable's own.
Temperatures fall exponentially, and a variable whose moves are often accepted is kept hotter.
"""

import math
import random
from collections.abc import Callable, Sequence

from knowledge.language.outside import Progress, silently

Point = tuple[int, ...]
# The energy of a point, and whether it is feasible. Any energy above the ceiling will do for one.
Energy = Callable[[Point, float], tuple[float, bool]]

# Of the cost, as a share of the start's; then of the moves, as a share of a variable's range.
_HOT, _COLD = 3e-3, 8e-5
_WIDE, _NARROW = 1e-2, 1e-4
_WANTED_ACCEPTANCE = 0.2


def anneal(
    energy: Energy,
    counts: Sequence[int],
    start: Point,
    moves: int,
    seed: int,
    progress: Progress = silently,
) -> Point | None:
    """The feasible point of least energy that it met, if any."""
    draw, free = random.Random(seed), [place for place, count in enumerate(counts) if count > 1]
    here, (level, feasible) = start, energy(start, math.inf)
    best, lowest, scale = (start, level, level) if feasible else (None, math.inf, level)
    warmth = [1.0] * len(counts)
    for move in range(moves if free else 0):
        gone = move / moves
        first = draw.randrange(len(free))
        # Neighbours in the list belong together, and a gain in one is often paid for in another.
        partner = draw.choice([first, (first + 1) % len(free), draw.randrange(len(free))])
        moved, trial = dict.fromkeys([free[first], free[partner]]), list(here)
        for place in moved:
            temperature = warmth[place] * _WIDE * (_NARROW / _WIDE) ** gone
            trial[place] = _moved(here[place], counts[place], temperature, draw)
        # Drawn before the trial, the threshold lets a poor one be dropped early.
        ceiling = level - scale * _HOT * (_COLD / _HOT) ** gone * math.log(1 - draw.random())
        found, feasible = energy(tuple(trial), ceiling)
        accepted = found <= ceiling
        for place in moved:
            warmth[place] = min(warmth[place] * 2 ** (accepted - _WANTED_ACCEPTANCE), 100)
            warmth[place] = max(warmth[place], 1e-2)
        if accepted:
            here, level = tuple(trial), found
            if feasible and found < lowest:
                best, lowest = here, found
        progress(move, moves)
    return best


def _moved(index: int, count: int, temperature: float, draw: random.Random) -> int:
    while True:
        share = temperature * ((1 + 1 / temperature) ** draw.random() - 1)
        other = index + draw.choice((-1, 1)) * max(round(share * (count - 1)), 1)
        if 0 <= other < count:
            return other
