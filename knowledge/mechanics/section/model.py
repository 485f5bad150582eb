"""A thin-walled section as a list of plates, each with its longitudinals."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from knowledge.language.elementwise import greatest
from knowledge.language.formula import formula
from knowledge.mechanics.section.as_drawn import AsDrawn
from knowledge.mechanics.section.geometry import Arc, Point, between, left_normal
from knowledge.mechanics.section.moments import Feet, Moments, Properties, across, of_line, total
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import NOWHERE, Space, Surroundings
from knowledge.mechanics.section.steel import MILD, Steel

# Plates join where they come this near.
TOLERANCE_MM = 2.0
# Our own estimate.
_WIDEST_BILGE_M = 8
USUAL_FRAME_SHAPE = "tee"
_OF_THE_LINE = ("arc", "chords", "width_m", "heights_m", "slope_deg", "moments_per_mm")

# Where a strip between supports begins and ends, along its plate's line.
Panel = tuple[float, float]
Held = TypeVar("Held")


class Stiffener(NamedTuple):
    """One longitudinal: its foot on the plate's mid-line, and the way that its web points.

    `share` is how much of its area counts.
    """

    foot_m: Point
    direction: Point
    centroid_m: Point
    share: float


class _of_the_shape(Generic[Held]):
    """A cached property that no thickness or profile changes, so all sizes of a plate share it."""

    def __init__(self, compute: Callable[["Plate"], Held]) -> None:
        self._compute, self._name, self.__doc__ = compute, compute.__name__, compute.__doc__

    def __get__(self, plate: "Plate", owner: object = None) -> Held:
        unsized = vars(plate).get("_unsized")
        value: Held = getattr(unsized, self._name) if unsized else self._compute(plate)
        vars(plate)[self._name] = value
        return value


@dataclass(frozen=True, eq=False)
class Plate:
    """A plate's mid-thickness line: straight, or an arc through `via_m`.

    Plates of one name are one member. Longitudinals stand on the left, looking from `from_m`
    to `to_m`, at `positions_m` along the line. `span_m` is the distance between the frames
    of `frame_shape` that support it, and `tank_sides` counts its faces that meet ballast or oil.
    `corrosion_mm` replaces the standard deduction. `effectiveness` scales its area in bending.
    The longitudinals are of the plate's steel, unless they have a `profile_steel`.
    Each half of a symmetric section has that `centreline_share` of a longitudinal at y = 0.
    The thickness is as built, and `extra_mm` of it is the owner's extra. `watertight` is what
    the user says of it, if anything, and its `surroundings` are what it is found to bound.

    Its panels lie between its ends and longitudinals, unless `edges_m` says otherwise. Those may
    lie beyond an end that is a mere seam, and the `free_m` among them have no support.

    A given plate's longitudinals are `spread_at_mm` or closer, unless each was given its place, and
    it is known `as_drawn` once it may be sized anew. See `profiles_for` for `takes_deck_flats`.
    """

    name: str
    from_m: Point
    to_m: Point
    thickness_mm: float
    via_m: Point | None = None
    steel: Steel = MILD
    span_m: float = 0.0
    tank_sides: int = 0
    profile: Profile | None = None
    positions_m: tuple[float, ...] = ()
    corrosion_mm: float | None = None
    effectiveness: float = 1.0
    centreline_share: float = 1.0
    edges_m: tuple[float, ...] = ()
    free_m: tuple[float, ...] = ()
    frame_shape: str = USUAL_FRAME_SHAPE
    profile_steel: Steel | None = None
    extra_mm: float = 0.0
    watertight: bool | None = None
    surroundings: Surroundings = NOWHERE
    spread_at_mm: float = 0.0
    as_drawn: AsDrawn | None = None
    takes_deck_flats: bool = False

    def resized(
        self,
        thickness_mm: float | None = None,
        profile: Profile | None = None,
        positions_m: tuple[float, ...] | None = None,
    ) -> "Plate":
        """With other scantlings. Like sizes give one object, so nothing is computed twice."""
        return _resized(
            vars(self).get("_origin", self),
            thickness_mm or self.thickness_mm,
            profile or self.profile,
            self.positions_m if positions_m is None else positions_m,
        )

    @property
    def without_extra(self) -> "Plate":
        return self._bare if self.extra_mm else self

    @cached_property
    def _bare(self) -> "Plate":
        """Not made by `resized`, whose cache would mix its thickness up with a plain number."""
        origin = _unmarked(vars(self).get("_origin", self))
        thickness_mm = less_extra_mm(self.thickness_mm, self.extra_mm)
        return _resized.__wrapped__(origin, thickness_mm, self.profile, self.positions_m)

    @property
    def longitudinal_steel(self) -> Steel:
        return self.profile_steel or self.steel

    @property
    def steels(self) -> tuple[Steel, ...]:
        """The plate's, and that of its longitudinals if it has any of their own steel."""
        own = self.profile_steel if self.positions_m else None
        return (self.steel, own) if own else (self.steel,)

    @cached_property
    def has_weaker_longitudinals(self) -> bool:
        return self.steels[-1].yield_mpa < self.steel.yield_mpa

    @_of_the_shape
    def arc(self) -> Arc | None:
        return self.via_m and Arc.through(self.from_m, self.via_m, self.to_m)

    @_of_the_shape
    def is_curved(self) -> bool:
        """Whether it is bent enough not to buckle as a flat, like a bilge and unlike a camber."""
        arc = self.arc
        return bool(
            arc and arc.radius_m <= _WIDEST_BILGE_M and abs(arc.sweep_radians) > math.pi / 6
        )

    @_of_the_shape
    def chords(self) -> tuple[tuple[Point, Point], ...]:
        corners = self.arc.inner_corners() if self.arc else []
        return tuple(pairwise([self.from_m, *corners, self.to_m]))

    @_of_the_shape
    def width_m(self) -> float:
        return sum(math.dist(*chord) for chord in self.chords)

    @_of_the_shape
    def panels(self) -> tuple[Panel, ...]:
        edges = pairwise(self.edges_m or [0.0, *self.positions_m, self.width_m])
        return tuple((start, end) for start, end in edges if end - start > 1e-6)

    def panel_at(self, position_m: float) -> Panel:
        return self.panels[max(bisect_right(self.panels, (position_m, math.inf)) - 1, 0)]

    def is_outstand(self, panel: Panel) -> bool:
        """Whether one of the panel's edges is free."""
        return bool(self.free_m) and any(
            abs(edge - free) < 1e-3 for free in self.free_m for edge in panel
        )

    @_of_the_shape
    def outer_panels(self) -> list[tuple[float, bool, list[Point]]]:
        """The width, freedom and edges of the first and the last of like panels, one of which
        governs any check of a flat. Of an arc, those of all."""
        alike: dict[object, list[Panel]] = {}
        for panel in self.panels:
            key = panel if self.arc else (round(panel[1] - panel[0], 6), self.is_outstand(panel))
            alike.setdefault(key, []).append(panel)
        outer = sorted({panels[end] for panels in alike.values() for end in (0, -1)})
        return [(b - a, self.is_outstand((a, b)), [*map(self.point_at, (a, b))]) for a, b in outer]

    @_of_the_shape
    def spacing_m(self) -> float:
        """The width of the widest panel."""
        return max(end - start for start, end in self.panels)

    @_of_the_shape
    def slope_deg(self) -> float:
        (y1, z1), (y2, z2) = self.from_m, self.to_m
        return math.degrees(math.atan2(abs(z2 - z1), abs(y2 - y1)))

    @_of_the_shape
    def heights_m(self) -> tuple[float, float]:
        """Of the lower and the upper edge."""
        return min(self.from_m[1], self.to_m[1]), max(self.from_m[1], self.to_m[1])

    @_of_the_shape
    def outer_feet_m(self) -> list[Point]:
        """Of the first and the last longitudinal, one of which governs any check of a flat."""
        positions = self.positions_m if self.arc else (self.positions_m[0], self.positions_m[-1])
        return [self.point_at(position) for position in positions]

    @_of_the_shape
    def longitudinal_heights_m(self) -> set[float]:
        return {z for _, z in self.outer_feet_m}

    @_of_the_shape
    def corners_m(self) -> list[Point]:
        return [self.from_m, *(end for _, end in self.chords)]

    @_of_the_shape
    def on_centreline(self) -> bool:
        return self.from_m[0] == self.to_m[0] == 0 and not self.via_m

    def point_at(self, position_m: float) -> Point:
        share = position_m / self.width_m
        return self.arc.at(share) if self.arc else between(self.from_m, self.to_m, share)

    @_of_the_shape
    def feet(self) -> list[tuple[Point, Point, float]]:
        """Of each longitudinal: where it stands, the way that its web points, and its share."""
        feet, normal = [], None if self.arc else left_normal(self.from_m, self.to_m)
        for position in self.positions_m:
            foot = self.point_at(position)
            way = normal or left_normal(*(self.point_at(position + by) for by in (-0.01, 0.01)))
            share = self.effectiveness * (self.centreline_share if abs(foot[0]) < 1e-6 else 1)
            feet.append((foot, way, share))
        return feet

    @_of_the_shape
    def feet_sums(self) -> Feet:
        return Feet.of(self.feet)

    @cached_property
    def stiffeners(self) -> tuple[Stiffener, ...]:
        if not self.profile:
            return ()
        reach_m = (self.thickness_mm / 2 + self.profile.centroid_mm) / 1e3
        return tuple(
            Stiffener((y, z), (dy, dz), (y + reach_m * dy, z + reach_m * dz), share)
            for (y, z), (dy, dz), share in self.feet
        )

    @property
    def longitudinal_count(self) -> int:
        return len(self.positions_m) if self.profile else 0

    @property
    def stiffener_outlines(self) -> list[list[Point]]:
        """Each longitudinal's web and flange as a line to draw."""
        if not (profile := self.profile):
            return []
        height_m, flange_m = profile.height_mm / 1e3, profile.flange_width_mm / 1e3
        back_m = flange_m / 2 if profile.shape == "tee" else 0
        reaches = [(0, 0), (height_m, 0), (height_m, -back_m), (height_m, flange_m - back_m)]
        return [
            [(y + up * dy + out * dz, z + up * dz - out * dy) for up, out in dict.fromkeys(reaches)]
            for (y, z), (dy, dz), *_ in self.stiffeners
        ]

    @_of_the_shape
    def moments_per_mm(self) -> Moments:
        """Of the plating alone."""
        return total(of_line(*chord, self.effectiveness / 1e3) for chord in self.chords)

    @cached_property
    def moments(self) -> Moments:
        """With its longitudinals."""
        return self._moments(of_plating=1)

    @cached_property
    def mirrored_moments(self) -> Moments:
        """With its mirror image too. A plate on the centreline is its own."""
        return self._moments(of_plating=0.5 if self.on_centreline else 1).with_mirror_image()

    def _moments(self, of_plating: float) -> Moments:
        thickness_m = of_plating * self.effectiveness * self.thickness_mm / 1e3
        plating = total(of_line(*chord, thickness_m) for chord in self.chords)
        if not (self.profile and self.positions_m):
            return plating
        return total((plating, self.feet_sums.moments(self.profile, self.thickness_mm)))

    @property
    def thickness_moments(self) -> Moments:
        """The inertia through the plate's thickness and across its longitudinals."""
        cubed = self.effectiveness * (self.thickness_mm / 1e3) ** 3 / 12
        lateral_m4 = self.profile.lateral_inertia_cm4 / 1e8 if self.profile else 0
        of_plating = (
            across(((y2 - y1) / length, (z2 - z1) / length), cubed * length)
            for (y1, z1), (y2, z2) in self.chords
            for length in [math.hypot(y2 - y1, z2 - z1)]
        )
        of_longitudinals = (across(s.direction, s.share * lateral_m4) for s in self.stiffeners)
        return total((*of_plating, *of_longitudinals))


def less_extra_mm(thickness_mm: float, extra_mm: float) -> float:
    """A first guess may be thinner than its extra. A sliver is then left, to fail the checks."""
    left_mm = formula("t_built - extra", t_built=thickness_mm, extra=extra_mm)
    return greatest(left_mm, thickness_mm / 20)


@lru_cache(maxsize=256)
def _unmarked(origin: Plate) -> Plate:
    return replace(origin, extra_mm=0.0)


@lru_cache(maxsize=4096)
def _resized(
    origin: Plate, thickness_mm: float, profile: Profile | None, positions_m: tuple[float, ...]
) -> Plate:
    unsized, plate = _spaced(origin, positions_m), object.__new__(Plate)
    vars(plate).update(vars(unsized), thickness_mm=thickness_mm, profile=profile, _unsized=unsized)
    return plate


@lru_cache(maxsize=1024)
def _spaced(origin: Plate, positions_m: tuple[float, ...]) -> Plate:
    """It is never handed out, so it holds nothing that depends on its size."""
    plate = replace(origin, positions_m=positions_m)
    vars(plate).update({name: getattr(origin, name) for name in _OF_THE_LINE}, _origin=origin)
    return plate


@dataclass(frozen=True, eq=False)
class Section:
    """With `symmetric`, the port half. A plate on the centreline then counts once.

    The plates of a lone panel lie in one line, so that the inertia through their thickness counts.
    """

    plates: tuple[Plate, ...]
    symmetric: bool = True
    tolerance_m: float = TOLERANCE_MM / 1e3
    is_lone_panel: bool = False

    @cached_property
    def members(self) -> dict[str, list[Plate]]:
        members: dict[str, list[Plate]] = {}
        for plate in self.plates:
            members.setdefault(plate.name, []).append(plate)
        return members

    @cached_property
    def spaces(self) -> list[Space]:
        """Its cells, named or not, from the bottom up and outward."""
        sides = (side for p in self.plates for side in (p.surroundings.left, p.surroundings.right))
        cells = (space for space in dict.fromkeys(sides) if not space.is_outside)
        return sorted(cells, key=lambda c: (round(c.heights_m[0], 3), round(c.reach_m[0], 3)))

    @cached_property
    def plates_round(self) -> dict[Space, list[Plate]]:
        """The plates that bound each space."""
        found: dict[Space, list[Plate]] = {}
        for plate in self.plates:
            for space in (plate.surroundings.left, plate.surroundings.right):
                found.setdefault(space, []).append(plate)
        return found

    @cached_property
    def bounds_m(self) -> tuple[Point, Point]:
        """The least and the greatest y and z of the whole section."""
        ys, zs = zip(*(corner for plate in self.plates for corner in plate.corners_m), strict=True)
        return (-max(ys) if self.symmetric else min(ys), min(zs)), (max(ys), max(zs))

    @cached_property
    def extras_mm(self) -> dict[str, float]:
        """The owner's extra of each member that has one."""
        return {plate.name: plate.extra_mm for plate in self.plates if plate.extra_mm}

    @cached_property
    def without_extras(self) -> "Section":
        return self.with_plates(p.without_extra for p in self.plates) if self.extras_mm else self

    def thickness_mm(self, member: str) -> float:
        return self.members[member][0].thickness_mm

    def moments_of(self, plate: Plate) -> Moments:
        """A plate's share of the whole section, with its longitudinals and its mirror image."""
        moments = plate.mirrored_moments if self.symmetric else plate.moments
        if not self.is_lone_panel:
            return moments
        through = plate.thickness_moments
        is_mirrored = self.symmetric and not plate.on_centreline
        return total((moments, through.with_mirror_image() if is_mirrored else through))

    def area_m2(self, member: str) -> float:
        return sum(self.moments_of(plate).area for plate in self.members[member])

    def moments_per_mm(self, member: str) -> Moments:
        """Of a member's plating alone."""
        return total(
            plate.moments_per_mm.with_mirror_image()
            if self.symmetric and not plate.on_centreline
            else plate.moments_per_mm
            for plate in self.members[member]
        )

    def with_plates(self, plates: Iterable[Plate]) -> "Section":
        """The same plates give one object, so a section that is met again is not analysed again."""
        return _section(tuple(plates), self.symmetric, self.tolerance_m, self.is_lone_panel)

    @cached_property
    def properties(self) -> Properties:
        return total(map(self.moments_of, self.plates)).about_centroid()

    def __str__(self) -> str:
        count = sum(plate.longitudinal_count for plate in self.plates)
        half = " on each side" if self.symmetric else ""
        return f"{len(self.members)} members, {count} longitudinals{half}"


_section = lru_cache(maxsize=128)(Section)
