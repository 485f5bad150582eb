"""The cross-section of a stiffener, alone and with its plate."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from facts.notation.profiles import Shape
from knowledge.language.elementwise import greatest, where


class Beam(NamedTuple):
    """A stiffener with its attached plate. Heights are from the plate's far face."""

    area_cm2: float
    inertia_cm4: float
    neutral_axis_mm: float
    top_mm: float

    @property
    def modulus_cm3(self) -> float:
        """At whichever face is further from the neutral axis."""
        return (
            10
            * self.inertia_cm4
            / greatest(self.neutral_axis_mm, self.top_mm - self.neutral_axis_mm)
        )


@dataclass(frozen=True)
class Profile:
    """A web with a flange on top, which a flat bar lacks. A bulb counts as a small flange.

    Area, centroid and inertia are a catalogue's where there is one, so they include the fillets.
    """

    name: str
    shape: Shape
    web_height_mm: float
    web_thickness_mm: float
    flange_width_mm: float
    flange_thickness_mm: float
    area_cm2: float
    centroid_mm: float
    inertia_cm4: float

    def __hash__(self) -> int:
        return hash(self.area_cm2)

    @classmethod
    def built(
        cls, name: str, shape: Shape, web_mm: tuple[float, float], flange_mm: tuple[float, float]
    ) -> "Profile":
        """A profile of two plain rectangles: the web's height and thickness, then the flange's."""
        (height, web), (width, flange) = web_mm, flange_mm
        area, centroid, inertia = _stack((web, height), (width, flange))
        return cls(name, shape, height, web, width, flange, area / 1e2, centroid, inertia / 1e4)

    @cached_property
    def height_mm(self) -> float:
        return self.web_height_mm + self.flange_thickness_mm

    @cached_property
    def is_flat(self) -> bool:
        return self.shape == "flat"

    @cached_property
    def has_face_plate(self) -> bool:
        return (self.shape == "angle") | (self.shape == "tee")

    @property
    def lateral_inertia_cm4(self) -> float:
        """About the web's mid-line, with the flange centred on it."""
        web = self.web_height_mm * self.web_thickness_mm**3
        return (web + self.flange_thickness_mm * self.flange_width_mm**3) / 12e4

    @cached_property
    def usual_modulus_cm3(self) -> float:
        """On a plate of 600 × 12 mm, by which profiles are compared where no load is known."""
        return self.on_plate(600, 12).modulus_cm3

    def is_no_weaker_than(self, other: "Profile") -> bool:
        return self.area_cm2 >= other.area_cm2 and self.usual_modulus_cm3 >= other.usual_modulus_cm3

    def thinned(self, web_loss_mm: float, flange_loss_mm: float) -> "Profile":
        """What is left after corrosion."""
        flange = where(self.flange_thickness_mm, self.flange_thickness_mm - flange_loss_mm, 0)
        web = (self.web_height_mm, self.web_thickness_mm - web_loss_mm)
        return self.built(self.name, self.shape, web, (self.flange_width_mm, flange))

    def on_plate(self, width_mm: float, thickness_mm: float) -> Beam:
        plate_cm2 = width_mm * thickness_mm / 1e2
        area, apart_mm = plate_cm2 + self.area_cm2, thickness_mm / 2 + self.centroid_mm
        rise_mm = apart_mm * self.area_cm2 / area
        inertia = self.inertia_cm4 + plate_cm2 / 1e2 * (thickness_mm**2 / 12 + apart_mm * rise_mm)
        return Beam(area, inertia, thickness_mm / 2 + rise_mm, thickness_mm + self.height_mm)


def _stack(*rectangles: tuple[float, float]) -> tuple[float, float, float]:
    """Area, centroid and inertia of rectangles (width, height), each on top of the last."""
    area = first_moment = second_moment = base = 0.0
    for width, height in rectangles:
        top = base + height
        area = area + width * height
        first_moment = first_moment + width * (top**2 - base**2) / 2
        second_moment = second_moment + width * (top**3 - base**3) / 3
        base = top
    return area, first_moment / area, second_moment - first_moment**2 / area
