"""The double bottom as a grillage, after Part 3 Chapter 7 of the Korean Register's rules."""

from facts.numbers import show
from knowledge.codes.korean_register.grillage import Grillage
from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.tables import in_band

# Table 3.7.7: b0 and b1 for each band of B / hold length.
_PLATING_B = {
    0.0: (4.4, 0),
    0.4: (3.9, 0),
    0.6: (3.3, 0),
    0.8: (2.2, 2.2),
    1.0: (1.6, 2.1),
    1.2: (0, 1.9),
    1.4: (0, 1.7),
    1.6: (0, 1.4),
}


class DoubleBottom(Grillage):
    """The grillage under one hold of containers."""

    def shear_coefficient(self) -> Figure:
        """203 (1)."""
        return formula("(3 - min(max(r, 0.4), 1.4)) / 0.103", r=self.aspect_ratio)

    def bending_coefficient(self, alpha: Figure) -> Figure:
        """The first formula of 501 for the inner bottom, and of 505 for the bottom."""
        b0, b1 = in_band(self.aspect_ratio, _PLATING_B)
        return formula("max(b0, alpha * b1)", b0=b0, b1=b1, alpha=alpha)

    def inner_panel_mm(self, plate: Plate) -> Figure:
        """The second formula of 501, with the head of Pt 7 Ch 4 304."""
        slender = plate.span_m / plate.spacing_m >= 3.5
        return formula(
            "C * S * sqrt(h * K) + 1.5",
            C=4.0 if slender else formula("0.43 * l / S + 2.5", l=plate.span_m, S=plate.spacing_m),
            S=plate.spacing_m,
            h=formula("1.13 * max(d - d0, 0)", d=self.draught_m, d0=self.height_m),
            K=plate.steel.material_factor,
        )

    def __str__(self) -> str:
        return f"girders {show(self.girder_spacing_m)} m apart, B / lH = {show(self.aspect_ratio)}"
