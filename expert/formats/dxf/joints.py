"""Closing the joints that mid-lines and fitted curves leave open."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from expert.formats.dxf.nearness import ends_of, lines_of, near
from expert.formats.dxf.sheet import Stroke
from knowledge.mechanics.ndarrays import Floats, cross, length
from knowledge.mechanics.section.mesh import components
from knowledge.mechanics.section.model import TOLERANCE_MM

TOUCHING_M = TOLERANCE_MM / 1e3
# Lines within about 11° of each other have no crossing worth moving an end to.
_LEAST_SPREAD = 0.1
# In slacks. Faces pair over no less than three thicknesses, so a mid-line may lack that much.
_LONGEST_BREAK = 3


def closed(strokes: Sequence[Stroke]) -> list[Stroke]:
    """Ends that are within the strokes' slack of each other, or of a stroke, are made to meet."""
    slack_m = np.repeat([stroke.slack_m for stroke in strokes], 2)
    ends = ends_of(strokes)
    if not slack_m.any() and not any(stroke.arc and not stroke.notes for stroke in strokes):
        return list(strokes)
    ways = np.array([stroke.outward(end) for stroke in strokes for end in (0, -1)])
    passing = _passing(strokes, ends, slack_m)
    joints = []
    for meeting in _meetings(ends, ways, slack_m):
        own = {end // 2 for end in meeting}
        through = sorted({other for end in meeting for other in passing[end]} - own)
        is_loose = slack_m[meeting].any() or any(strokes[n].slack_m for n in through)
        if is_loose:
            ends[meeting] = _crossing(ends[meeting], ways[meeting], [strokes[n] for n in through])
        if through and (is_loose or _is_off(strokes[through[0]], ends[meeting[0]])):
            joints.append((meeting, through[0]))
    # A stroke whose own ends have moved lies a little off where it did.
    for meeting, through_one in joints:
        chords = _as_taken(_moved(strokes[through_one], ends[2 * through_one :]))
        ends[meeting] = chords.interpolate(chords.project(shapely.Point(ends[meeting[0]]))).coords
    moved = (_moved(stroke, ends[2 * n :]) for n, stroke in enumerate(strokes))
    return [s for s in moved if not s.slack_m or math.dist(*s.points[[0, -1]]) > TOUCHING_M]


def _meetings(ends: Floats, ways: Floats, slack_m: Floats) -> list[list[int]]:
    """The ends, grouped by the joint that they are at."""
    points = shapely.points(ends)
    one, other = near(points, points, 2 * _LONGEST_BREAK * slack_m + 1e-9)
    apart, reach_m = ends[other] - ends[one], slack_m[one] + slack_m[other]
    facing = ((ways[one] * ways[other]).sum(axis=1) < -0.9) & ((apart * ways[one]).sum(axis=1) > 0)
    facing &= abs(cross(apart, ways[one])) <= reach_m / 2
    meet = (length(apart) <= np.where(facing, _LONGEST_BREAK, 1) * reach_m + 1e-9) & (
        one // 2 != other // 2
    )
    meetings = defaultdict(list)
    for end, joint in enumerate(components(len(ends), one[meet], other[meet]).tolist()):
        meetings[joint].append(end)
    return list(meetings.values())


def _passing(strokes: Sequence[Stroke], ends: Floats, slack_m: Floats) -> dict[int, list[int]]:
    """For each end, the strokes that pass within reach."""
    points, lines = shapely.points(ends), lines_of(strokes)
    passing = defaultdict(list)
    found = near(points, lines, slack_m + slack_m.max() + TOUCHING_M)
    for end, other in np.column_stack(found).tolist():
        if points[end].distance(lines[other]) <= slack_m[end] + slack_m[2 * other] + TOUCHING_M:
            passing[end].append(other)
    return passing


def _crossing(ends: Floats, ways: Floats, through: list[Stroke]) -> Floats:
    """The point nearest to all the lines; along lines that are parallel, amid their ends."""
    middle = ends.mean(axis=0)
    for stroke in through:
        along = float(stroke.along(middle))
        ends, ways = np.vstack([ends, stroke.at(along)]), np.vstack([ways, stroke.heading(along)])
    normals = ways[:, ::-1] * [-1, 1]
    offsets = (normals * (ends - middle)).sum(axis=1)
    return np.asarray(middle + np.linalg.lstsq(normals, offsets, rcond=_LEAST_SPREAD)[0])


def _is_off(stroke: Stroke, end: Floats) -> bool:
    """An end that is drawn on an arc may miss the chords that the section takes the arc as."""
    return bool(_as_taken(stroke).distance(shapely.Point(end)) > TOUCHING_M)


def _as_taken(stroke: Stroke) -> shapely.LineString:
    corners = stroke.arc.inner_corners() if stroke.arc else []
    return shapely.LineString([stroke.points[0], *corners, stroke.points[-1]])


def _moved(stroke: Stroke, ends: Floats) -> Stroke:
    return replace(stroke, points=np.array([ends[0], *stroke.points[1:-1], ends[1]]))
