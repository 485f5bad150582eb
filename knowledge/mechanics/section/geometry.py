"""Points and arcs in the plane of a section: y to port, z up from the baseline."""

import math
from typing import NamedTuple

Point = tuple[float, float]

# With chords of 7.5°, an arc's length is short by 0.07%.
_CHORD_RADIANS = math.radians(7.5)


class Arc(NamedTuple):
    """Part of a circle; a positive sweep is anticlockwise."""

    centre: Point
    radius_m: float
    start_radians: float
    sweep_radians: float

    @classmethod
    def through(cls, start: Point, via: Point, end: Point) -> "Arc":
        """The arc through three points. Raises ValueError if they lie in a line."""
        (ay, az), (by, bz) = ((y - start[0], z - start[1]) for y, z in (via, end))
        turn = 2 * (ay * bz - az * by)
        if abs(turn) <= 1e-9 * math.hypot(ay, az) * math.hypot(by, bz):
            raise ValueError("its three points lie in a line")
        a, b = ay**2 + az**2, by**2 + bz**2
        centre = (start[0] + (bz * a - az * b) / turn, start[1] + (ay * b - by * a) / turn)
        first, last = (math.atan2(z - centre[1], y - centre[0]) for y, z in (start, end))
        sweep = (last - first) % math.copysign(math.tau, turn)
        return cls(centre, math.dist(centre, start), first, sweep)

    def at(self, share: float) -> Point:
        angle = self.start_radians + share * self.sweep_radians
        y, z = self.centre
        return (y + self.radius_m * math.cos(angle), z + self.radius_m * math.sin(angle))

    def inner_corners(self) -> list[Point]:
        """Where its chords meet."""
        count = max(2, math.ceil(abs(self.sweep_radians) / _CHORD_RADIANS - 1e-6))
        return [self.at(corner / count) for corner in range(1, count)]


def between(start: Point, end: Point, share: float) -> Point:
    return (start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))


def left_normal(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return ((start[1] - end[1]) / length, (end[0] - start[0]) / length)
