"""A double bottom as a grillage. The Korean Register's chapters differ only in coefficients."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from knowledge.codes.korean_register.pt3_ch01_general import bottom_term
from knowledge.language.elementwise import greatest
from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.tables import interpolate

# Pt 3 Table 3.7.1 and Pt 7 Table 7.3.2.
_PANEL_RATIOS = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.2, 1.4, 1.6)
_CENTRE_GIRDER_C = (4.4, 5.4, 6.3, 7.1, 7.7, 8.2, 8.6, 8.9, 9.3, 9.6, 9.7)
_SIDE_GIRDER_C = (3.6, 4.4, 5.1, 5.8, 6.3, 6.7, 7.0, 7.3, 7.6, 7.9, 8.0)

SYMBOLS = {
    "flange_mm.C": "coefficient of the double bottom's bending",
    "girder_mm.C": "coefficient for the panel's proportions",
    "C1": "coefficient of the double bottom's shear",
    "S": "spacing of the girders, m",
}


@dataclass(frozen=True)
class Grillage(ABC):
    """The double bottom under one hold."""

    breadth_m: float
    draught_m: float
    height_m: float
    hold_length_m: float
    girder_spacing_m: float

    @property
    def aspect_ratio(self) -> Figure:
        return formula("B / lH", B=self.breadth_m, lH=self.hold_length_m)

    @abstractmethod
    def shear_coefficient(self) -> Figure: ...

    @abstractmethod
    def bending_coefficient(self, alpha: Figure) -> Figure:
        """`alpha` raises the bending along the ship, which adds to the hull girder's."""

    def girder_mm(self, plate: Plate) -> Figure:
        """For shear at the ends of the hold, where no openings are cut, and for slenderness."""
        shear = formula(
            "C1 * K * S * B * d / d0 * (1 - 4 * (y / B)**2) + 1.5",
            C1=self.shear_coefficient(),
            S=self.girder_spacing_m,
            y=plate.surroundings.off_centre_m,
            **self._symbols(plate),
        )
        column = _CENTRE_GIRDER_C if plate.surroundings.is_central else _SIDE_GIRDER_C
        c = interpolate(plate.span_m / plate.spacing_m, _PANEL_RATIOS, column)
        return greatest(
            shear,
            formula("C * S / sqrt(K) + 1.5", S=plate.spacing_m, K=plate.steel.material_factor, C=c),
        )

    def flange_mm(self, plate: Plate, girder: HullGirder) -> Figure:
        """Of the bottom or the inner bottom."""
        share, sizes = 15 if plate.surroundings.is_in_the_sea else 10.6, self._symbols(plate)
        alpha = formula(
            f"13.8 / (24 - {share} * fB * K)", fB=bottom_term(girder, sizes["K"]), K=sizes["K"]
        )
        return formula("C * K * B**2 * d / d0 + 1.5", C=self.bending_coefficient(alpha), **sizes)

    def _symbols(self, plate: Plate) -> dict[str, float]:
        sizes = {"B": self.breadth_m, "d": self.draught_m, "d0": 1e3 * self.height_m}
        return sizes | {"K": plate.steel.material_factor}
