"""Which strokes lie near which, without trying every pair."""

from collections.abc import Sequence

import numpy as np
import shapely

from expert.formats.dxf.sheet import Stroke
from knowledge.mechanics.ndarrays import Floats, Indices
from knowledge.mechanics.section.mesh import components
from knowledge.mechanics.section.proximity import MOST_PAIRS

_AT_ONCE = 256


class TooCrowded(ValueError):
    pass


def near(
    shapes: Sequence[shapely.Geometry], others: Sequence[shapely.Geometry], reach: float | Floats
) -> tuple[Indices, Indices]:
    """The numbers of each shape and of each other that is within its reach."""
    tree, reaches = shapely.STRtree(others), np.broadcast_to(reach, len(shapes))
    found, count = [np.empty((2, 0), np.intp)], 0
    for start in range(0, len(shapes), _AT_ONCE):
        some = slice(start, start + _AT_ONCE)
        pairs = tree.query(shapes[some], "dwithin", reaches[some])
        found.append(pairs + np.array([[start], [0]]))
        if (count := count + pairs.shape[1]) > 2 * MOST_PAIRS:
            raise TooCrowded(f"its lines are past the limit of {MOST_PAIRS:,} neighbouring pairs")
    first, second = np.hstack(found)
    return first, second


def lines_of(strokes: Sequence[Stroke]) -> list[shapely.LineString]:
    return [stroke.line for stroke in strokes]


def ends_of(strokes: Sequence[Stroke]) -> Floats:
    """Stroke n has the ends 2n and 2n + 1."""
    return np.array([stroke.points[end] for stroke in strokes for end in (0, -1)]).reshape(-1, 2)


def groups_of(strokes: Sequence[Stroke], reach_m: float) -> Indices:
    """For each stroke, the number of the group of touching strokes that it is in."""
    return components(len(strokes), *near(lines_of(strokes), lines_of(strokes), reach_m))
