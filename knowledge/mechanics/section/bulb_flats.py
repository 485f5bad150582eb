"""Bulb flats of EN 10067: the listed sizes, and any other from the standard's outline."""

import math
from functools import cache
from itertools import pairwise

from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.tables import rows

_SLOPE = math.radians(30)
_CHORDS = 64
_LOWEST_LISTED_MM = 160
# Mills roll a height in more thicknesses than any one table lists. The margin is our own.
_BEYOND_THE_LISTED = 1.25


def bulb_flat(height_mm: float, web_mm: float) -> Profile:
    """Raises ValueError for a size that is not rolled."""
    name = f"HP{height_mm:g}x{web_mm:g}"
    if name in listed_bulb_flats():
        return listed_bulb_flats()[name]
    lacking = f"{name} is not in the catalogue of bulb flats (EN 10067)"
    if height_mm not in _bulbs():
        heights = ", ".join(f"{height:g}" for height in _bulbs())
        raise ValueError(f"{lacking}, whose heights are {heights}; write another as an angle")
    reach, radius, thinnest, thickest = _bulbs()[height_mm]
    if not thinnest / _BEYOND_THE_LISTED <= web_mm <= thickest * _BEYOND_THE_LISTED:
        raise ValueError(f"{lacking}; that height is {thinnest:g} to {thickest:g} mm thick")
    return from_outline(height_mm, web_mm, reach, radius)


@cache
def listed_bulb_flats() -> dict[str, Profile]:
    """The sizes from HP160x7 up whose properties are published."""
    bulbs = []
    for row in rows("hp_bulb_flats"):
        height, web, reach, _, area, centroid_cm, inertia = map(float, row.values())
        bulbs.append(_profile(height, web, reach, area, 10 * centroid_cm, inertia))
    return {bulb.name: bulb for bulb in bulbs}


@cache
def small_bulb_flats() -> list[Profile]:
    """Those below the listed sizes, in whole millimetres of thickness, lightest first."""
    small = (
        bulb_flat(height, web)
        for height, (_, _, thinnest, thickest) in _bulbs().items()
        if height < _LOWEST_LISTED_MM
        for web in range(math.ceil(thinnest), int(thickest) + 1)
    )
    return sorted(small, key=lambda bulb: bulb.area_cm2)


def is_small_bulb(profile: Profile) -> bool:
    return profile.shape == "bulb" and round(profile.height_mm) < _LOWEST_LISTED_MM


def from_outline(height_mm: float, web_mm: float, reach_mm: float, radius_mm: float) -> Profile:
    """The bulb reaches out from the web's face. It is flat on top and slopes at 30° beneath,
    and has one radius at its nose and where it meets the web."""
    nose = (reach_mm - radius_mm, height_mm - radius_mm)
    fall = 2 * radius_mm / math.cos(_SLOPE) + (reach_mm - 2 * radius_mm) * math.tan(_SLOPE)
    root = (radius_mm, nose[1] - fall)
    outline = [
        (-web_mm, height_mm),
        (-web_mm, 0.0),
        (0.0, 0.0),
        *_arc(root, radius_mm, math.pi, math.pi / 2 + _SLOPE),
        *_arc(nose, radius_mm, _SLOPE - math.pi / 2, math.pi / 2),
    ]
    area = first_moment = second_moment = 0.0
    for (y1, z1), (y2, z2) in pairwise([*outline, outline[0]]):
        triangle = (y1 * z2 - y2 * z1) / 2
        area += triangle
        first_moment += triangle * (z1 + z2) / 3
        second_moment += triangle * (z1**2 + z1 * z2 + z2**2) / 6
    inertia = second_moment - first_moment**2 / area
    return _profile(height_mm, web_mm, reach_mm, area / 1e2, first_moment / area, inertia / 1e4)


def _arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    angles = (start + (end - start) * step / _CHORDS for step in range(_CHORDS + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def _profile(
    height: float, web: float, reach: float, area_cm2: float, centroid_mm: float, inertia_cm4: float
) -> Profile:
    # The flange that stands for the bulb has its breadth and its mean thickness.
    flange = (100 * area_cm2 - height * web) / reach
    sizes = (height - flange, web, reach + web, flange)
    return Profile(f"HP{height:g}x{web:g}", "bulb", *sizes, area_cm2, centroid_mm, inertia_cm4)


@cache
def _bulbs() -> dict[float, list[float]]:
    """For each height: the bulb's reach and radius, and the thinnest and thickest web."""
    table = ([float(cell) for cell in row.values()] for row in rows("hp_bulbs"))
    return {height: sizes for height, *sizes in table}
