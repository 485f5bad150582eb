"""What lies on each side of a plate, and what that makes of the plate."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from facts.schemas.spaces import BALLAST, BULK, DRY_CARGOES, LIQUIDS, OIL
from knowledge.mechanics.physics import SEA_WATER_T_M3
from knowledge.mechanics.section import polygons
from knowledge.mechanics.section.geometry import Point

UNKNOWN = "unknown"


@dataclass(frozen=True, eq=False)
class Space:
    """One cell of a section, or what is outside it. Of a symmetric section, the port one of a pair.

    An open cell is a hold under its hatch, which is the last side of its outline.
    """

    name: str
    contents: str
    at_m: Point = (0.0, 0.0)
    outline_m: tuple[Point, ...] = ()
    is_open: bool = False
    density_t_m3: float | None = None
    air_pipe_m: float | None = None
    number: int | None = None

    @property
    def is_outside(self) -> bool:
        return not self.outline_m

    @property
    def is_named(self) -> bool:
        return self.contents != UNKNOWN

    @property
    def is_tank(self) -> bool:
        return self.contents in LIQUIDS

    @cached_property
    def heights_m(self) -> tuple[float, float]:
        """Of its lowest and its highest point."""
        return min(z for _, z in self.outline_m), max(z for _, z in self.outline_m)

    @cached_property
    def reach_m(self) -> tuple[float, float]:
        """Its least and its greatest y."""
        return min(y for y, _ in self.outline_m), max(y for y, _ in self.outline_m)

    @property
    def height_m(self) -> float:
        return self.heights_m[1] - self.heights_m[0]

    @property
    def breadth_m(self) -> float:
        return self.reach_m[1] - self.reach_m[0]

    @cached_property
    def area_m2(self) -> float:
        return polygons.area_m2(self.outline_m)

    @property
    def hatch_m(self) -> tuple[float, float]:
        """The least and the greatest y of its hatch. Where none is drawn, it may be anywhere."""
        first, last = self.outline_m[0][0], self.outline_m[-1][0]
        return (min(first, last), max(first, last)) if self.is_open else self.reach_m

    def __str__(self) -> str:
        return self.name


SEA, WEATHER = Space("sea", "sea"), Space("weather", "air")


class Role(StrEnum):
    """What a plate is to the ship, as its place shows. A hold is any space for cargo, even oil."""

    KEEL = "keel"
    BOTTOM = "bottom"
    BILGE = "bilge"
    SIDE = "side"
    SHEER_STRAKE = "sheer strake"
    DECK = "deck"
    # What stands above the deck: a coaming and its top, the side of a trunk, a bulwark.
    COAMING = "coaming"
    # In the sea with both faces, as a bilge keel is.
    APPENDAGE = "appendage"
    INNER_BOTTOM = "inner bottom"
    GIRDER = "girder"
    STRINGER = "stringer"
    # A hopper or an inner side.
    HOLD_SIDE = "hold side"
    # Between a hold and a tank that overhangs it.
    TOPSIDE = "topside"
    INNER_DECK = "inner deck"
    BULKHEAD = "bulkhead"
    # With one cell on both faces, as a deck girder and its face flat have.
    WEB = "web"


BOTTOM_SHELL = (Role.KEEL, Role.BOTTOM)
SIDE_SHELL = (Role.SIDE, Role.SHEER_STRAKE)
SHELL = (*BOTTOM_SHELL, Role.BILGE, *SIDE_SHELL)


@dataclass(frozen=True)
class Tank:
    """The cells that hold one body of liquid, on one side of any plate on the centreline."""

    contents: str
    top_m: float
    breadth_m: float
    density_t_m3: float | None = None
    air_pipe_m: float | None = None
    is_topside: bool = False

    @property
    def is_oil(self) -> bool:
        return self.contents == OIL

    @property
    def least_head_m(self) -> float:
        """When the ship heels, the ballast in a topside tank stands this high over its corner."""
        return self.breadth_m / 2 if self.is_topside else 0.0

    def pipe_top_m(self, crown_m: float, depth_m: float, usual_m: float) -> float:
        """No air pipe is as tall as its ship is deep, so such a figure is a height above base."""
        above_m = usual_m if self.air_pipe_m is None else self.air_pipe_m
        return max(above_m, self.top_m) if above_m >= depth_m else crown_m + above_m

    @property
    def heaviness(self) -> float:
        """The density of its liquid over that of sea water, which the rules take as the least."""
        return max((self.density_t_m3 or 0) / SEA_WATER_T_M3, 1.0)


@dataclass(frozen=True, eq=False)
class Surroundings:
    """`left` is the side that a plate's longitudinals stand on.

    A plate that `is_tight` has no openings, and `tanks` are those that press on it. Its nearer
    edge lies `off_centre_m` from the ship's centreline.
    """

    role: Role
    left: Space
    right: Space
    is_tight: bool = True
    off_centre_m: float = 0.0
    tanks: tuple[Tank, ...] = ()
    is_under_hatch: bool = False
    is_tank_top: bool = False

    @cached_property
    def contents(self) -> frozenset[str]:
        return frozenset((self.left.contents, self.right.contents))

    @cached_property
    def hold(self) -> Space | None:
        """The space for dry cargo that it bounds; of two, the higher."""
        holds = (space for space in (self.left, self.right) if space.contents in DRY_CARGOES)
        return max(holds, key=lambda space: space.heights_m, default=None)

    @property
    def hold_top_m(self) -> float:
        assert self.hold
        return self.hold.heights_m[1]

    @cached_property
    def topside_breadth_m(self) -> float:
        """Of any topside tank that presses on it."""
        return max((tank.breadth_m for tank in self.tanks if tank.is_topside), default=0.0)

    @property
    def tank_breadth_m(self) -> float:
        """Of the broadest cell of liquid that it touches."""
        return max(
            (side.breadth_m for side in (self.left, self.right) if side.is_tank), default=0.0
        )

    @property
    def is_central(self) -> bool:
        return self.off_centre_m < 1e-3

    @property
    def bounds_bulk(self) -> bool:
        return BULK in self.contents

    @property
    def bounds_oil(self) -> bool:
        return OIL in self.contents

    @property
    def is_in_the_sea(self) -> bool:
        return SEA.contents in self.contents

    @property
    def salt_sides(self) -> int:
        """How many of its faces meet the sea or ballast."""
        return sum(side.contents in (SEA.contents, BALLAST) for side in (self.left, self.right))

    @property
    def wet_sides(self) -> int:
        """How many of its faces meet a tank's liquid."""
        return self.left.is_tank + self.right.is_tank

    def __str__(self) -> str:
        return f"{self.role} between {self.left} and {self.right}"


# Of a lone panel.
NOWHERE = Surroundings(Role.BULKHEAD, WEATHER, WEATHER)
