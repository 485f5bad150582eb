"""Splines and ellipses as the straight lines and arcs that plates are."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import shapely

from expert.formats.dxf.sheet import Stroke
from knowledge.mechanics.ndarrays import Floats, cross, length
from knowledge.mechanics.section.geometry import Arc

# As shares of the section's size. A spline through points of a bilge strays from their circle by
# some millimetres, and has to stay one arc to count as a curved plate.
_OFF_LINE, _OFF_ARC = 5e-5, 1e-3
_OFF_ARC_BY_CHORD = 0.005


def as_lines_and_arcs(stroke: Stroke, size_m: float) -> Iterator[Stroke]:
    """From its start, the longest line or arc that follows the curve, and so on to its end."""
    if stroke.is_straight or stroke.arc:
        yield stroke
        return
    points = shapely.get_coordinates(shapely.segmentize(stroke.line, stroke.length / 200))
    slack_m = max(stroke.slack_m, _OFF_ARC * size_m)
    while len(points) > 1:
        straight = _reach(points, lambda run: _off_line(run) <= _OFF_LINE * size_m)
        curved = _reach(points, lambda run: _is_arc(run, _OFF_ARC * size_m))
        # An arc can always run a little further than a line, by bending within its tolerance.
        is_straight = _length(points[: straight + 1]) >= 0.7 * _length(points[: curved + 1])
        run = points[: (straight if is_straight else curved) + 1]
        yield replace(stroke, points=run[[0, -1]] if is_straight else _three(run), slack_m=slack_m)
        points = points[len(run) - 1 :]


def _reach(points: Floats, fits: Callable[[Floats], bool]) -> int:
    """The index of the last point of the longest run that fits."""
    if fits(points):
        return len(points) - 1
    return 1 + bisect_left(range(3, len(points)), True, key=lambda count: not fits(points[:count]))


def _length(run: Floats) -> float:
    return float(length(np.diff(run, axis=0)).sum())


def _off_line(run: Floats) -> float:
    chord = run[-1] - run[0]
    return float(abs(cross(chord, run - run[0])).max() / length(chord)) if chord.any() else math.inf


def _three(run: Floats) -> Floats:
    middle = shapely.LineString(run).interpolate(0.5, normalized=True)
    return np.array([run[0], middle.coords[0], run[-1]])


def _is_arc(run: Floats, within_m: float) -> bool:
    try:
        arc = Arc.through(*map(tuple, _three(run)))
    except ValueError:
        return True
    off_m = abs(length(run - arc.centre) - arc.radius_m).max()
    return bool(off_m <= min(within_m, _OFF_ARC_BY_CHORD * math.dist(run[0], run[-1])))
