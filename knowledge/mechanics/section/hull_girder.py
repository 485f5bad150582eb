"""The ship as a beam: her moments, and the stress that they cause."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from facts.numbers import show
from knowledge.language.elementwise import where
from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.steel import Steel

SYMBOLS = {
    "M": "still-water and wave moment that compresses there, kN·m",
    "y": "distance from the neutral axis, m",
    "I": "second moment of area, m⁴",
}


@lru_cache(maxsize=8)
def flange(section: Section, height_m: float) -> list[Plate]:
    """The flat plates at a height, as of the deck or the bottom; else the nearest of any slope."""

    def off_m(plate: Plate) -> float:
        return max(plate.heights_m[0] - height_m, height_m - plate.heights_m[1], 0)

    nearest_m = min(map(off_m, section.plates))
    near = [plate for plate in section.plates if off_m(plate) <= nearest_m + 0.05]
    return [plate for plate in near if plate.slope_deg <= 25] or near


def flange_steel(plates: Iterable[Plate]) -> Steel:
    """The weakest. Longitudinals count where their plate lies flat, and so bears them at its own
    stress."""
    steels = (s for p in plates for s in (p.steels if p.slope_deg <= 25 else [p.steel]))
    return min(steels, key=lambda steel: steel.yield_mpa)


@dataclass(frozen=True)
class GirderLoads:
    """Still-water and wave moments together, and the modulus that they call for in a steel of
    that material factor."""

    hogging_knm: float
    sagging_knm: float
    modulus_required_m3: float
    material_factor: float
    length_m: float
    depth_m: float

    def on(self, section: Section) -> "HullGirder":
        return _girder(self, section)

    def __str__(self) -> str:
        return f"{show(self.hogging_knm)} kN·m hogging, {show(self.sagging_knm)} kN·m sagging"


@dataclass(frozen=True)
class HullGirder:
    """The loads on a section of a certain inertia.

    An unsymmetric section bends about a neutral axis that rises by `tilt` to port from its
    centroid, and `inertia_m4` is then the lesser inertia that is effective.
    """

    loads: GirderLoads
    inertia_m4: float
    neutral_axis_m: float
    tilt: float = 0.0
    centroid_y_m: float = 0.0

    @property
    def modulus_deck_m3(self) -> Figure:
        return formula(
            "I / (D - zn)", I=self.inertia_m4, D=self.loads.depth_m, zn=self.neutral_axis_m
        )

    @property
    def modulus_bottom_m3(self) -> Figure:
        return formula("I / zn", I=self.inertia_m4, zn=self.neutral_axis_m)

    def lever_m(self, point: Point) -> float:
        """The height above the neutral axis."""
        return point[1] - self.neutral_axis_m - self.tilt * (point[0] - self.centroid_y_m)

    def compression_mpa(self, lever_m: float) -> Figure:
        """The greatest compression: sagging above the neutral axis, hogging below (S11.5.4.1)."""
        return formula(
            "max(M * y / (1000 * I), 30 / k)",
            M=where(lever_m > 0, self.loads.sagging_knm, self.loads.hogging_knm),
            y=abs(lever_m),
            I=self.inertia_m4,
            k=self.loads.material_factor,
        )

    def __str__(self) -> str:
        return f"I = {show(self.inertia_m4)} m⁴ about {show(self.neutral_axis_m)} m above the base"


@dataclass(frozen=True)
class AnyTilt(HullGirder):
    """What holds however the neutral axis tilts: the moduli stand, but any point may lie on it."""

    def lever_m(self, point: Point) -> float:
        return 1e-9


@lru_cache(maxsize=32)
def _girder(loads: GirderLoads, section: Section) -> HullGirder:
    of = section.properties
    tilt = round(of.inertia_product_m4 / of.inertia_horizontal_m4, 9)
    inertia_m4 = of.inertia_m4 - tilt * of.inertia_product_m4
    return HullGirder(loads, inertia_m4, of.neutral_axis_m, tilt, of.centroid_y_m)
