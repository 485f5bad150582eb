"""Plane polygons, whose corners run anticlockwise."""

import math
from collections.abc import Callable, Iterator, Sequence

from knowledge.mechanics.section.geometry import Point, between


def _sides(corners: Sequence[Point]) -> Iterator[tuple[Point, Point]]:
    return zip(corners, (*corners[1:], *corners[:1]), strict=True)


def area_m2(corners: Sequence[Point]) -> float:
    """Negative if they run clockwise."""
    return sum(y1 * z2 - y2 * z1 for (y1, z1), (y2, z2) in _sides(corners)) / 2


def perimeter_m(corners: Sequence[Point]) -> float:
    return sum(math.dist(start, end) for start, end in _sides(corners))


def _crossings_m(corners: Sequence[Point], height_m: float) -> list[float]:
    return sorted(
        y1 + (height_m - z1) * (y2 - y1) / (z2 - z1)
        for (y1, z1), (y2, z2) in _sides(corners)
        if (z1 > height_m) != (z2 > height_m)
    )


def contains(corners: Sequence[Point], point: Point) -> bool:
    return sum(y > point[0] for y in _crossings_m(corners, point[1])) % 2 == 1


def inner_point(corners: Sequence[Point]) -> Point:
    """The middle of the widest stretch across, a little above half height to be clear of decks."""
    heights_m = [z for _, z in corners]
    z = min(heights_m) + 0.53 * (max(heights_m) - min(heights_m))
    crossings = _crossings_m(corners, z)
    stretches = zip(crossings[::2], crossings[1::2], strict=True)
    start, end = max(stretches, key=lambda ends: (round(ends[1] - ends[0], 6), ends[0]))
    return (start + end) / 2, z


def clipped(corners: Sequence[Point], excess: Callable[[Point], float]) -> list[Point]:
    """The part where a linear function is not above zero."""
    kept = []
    for start, end in _sides(corners):
        first, second = excess(start), excess(end)
        if first <= 0:
            kept.append(start)
        if first * second < 0:
            kept.append(between(start, end, first / (first - second)))
    return kept
