"""The double bottom as a grillage, after Part 7 Chapter 3 of the Korean Register's rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from facts.numbers import show
from knowledge.codes.korean_register.grillage import Grillage
from knowledge.codes.korean_register.pt3_ch01_general import capped_length_m
from knowledge.language.formula import Figure, formula
from knowledge.mechanics.tables import in_band, interpolate

# The tables of Pt 7 Ch 3: a row for each band of B / hold length, a column for each k.
_HOPPER_FIXITIES = (0, 1, 2, 5, 10)
_GIRDER_B = {
    0.0: (13, 14, 15, 16, 17),
    1.4: (13, 14, 15, 15, 16),
    1.6: (13, 14, 14, 14, 15),
    1.8: (12, 13, 13, 13, 14),
    2.0: (12, 12, 12, 12, 13),
    2.2: (11, 11, 11, 11, 12),
    2.4: (11, 11, 11, 11, 11),
}
_PLATING_B0 = {
    0.0: (2.0, 2.7, 3.3, 3.9, 4.6),
    0.4: (2.0, 2.4, 3.0, 3.5, 4.1),
    0.6: (1.9, 2.1, 2.4, 2.9, 3.4),
    0.8: (1.5, 1.7, 1.9, 2.1, 2.3),
    1.0: (1.3, 1.4, 1.5, 1.5, 1.7),
    1.2: (0, 0, 0, 0, 0),
}
_PLATING_B1 = {
    0.0: (0, 0, 0, 0, 0),
    0.8: (1.4, 1.4, 1.7, 2.0, 2.3),
    1.0: (1.3, 1.6, 1.7, 1.9, 2.2),
    1.2: (1.3, 1.4, 1.6, 1.8, 2.0),
    1.4: (1.2, 1.4, 1.5, 1.6, 1.8),
    1.6: (1.2, 1.3, 1.4, 1.4, 1.5),
    1.8: (1.2, 1.2, 1.2, 1.2, 1.3),
    2.0: (1.1, 1.1, 1.1, 1.1, 1.1),
    2.2: (1.0, 1.0, 1.0, 1.0, 1.0),
}

SYMBOLS = {
    "a": "load factor, as in model_double_bottom",
    "b": "coefficient from Table 7.3.2, by B / lH and the hopper's restraint",
    "b0": "coefficient of bending across the ship, from Table 7.3.4",
    "b1": "coefficient of bending along the ship, from Table 7.3.4",
    "n": "coefficient for the hold's proportions",
}


@dataclass(frozen=True)
class HopperedGrillage(Grillage):
    """The grillage under one hold, with all holds loaded alike (Pt 7 Ch 3 301 to 304)."""

    hopper_fixity: Figure
    load_factor: Figure

    def _from(self, table: Mapping[float, Sequence[float]]) -> float:
        row = in_band(self.aspect_ratio, table)
        return interpolate(self.hopper_fixity, _HOPPER_FIXITIES, row)

    def shear_coefficient(self) -> Figure:
        """Table 7.3.2."""
        n = formula("(7 - 2 * min(max(r, 0.5), 1.8)) / 3", r=self.aspect_ratio)
        return formula("n * a * b", n=n, a=self.load_factor, b=self._from(_GIRDER_B))

    def bending_coefficient(self, alpha: Figure) -> Figure:
        """The first formula of 304, with its 1.2 for neighbouring holds that are loaded alike."""
        b0, b1 = self._from(_PLATING_B0), self._from(_PLATING_B1)
        return formula(
            "1.2 * a * max(b0, alpha * b1)", a=self.load_factor, b0=b0, b1=b1, alpha=alpha
        )

    def __str__(self) -> str:
        return f"k = {show(self.hopper_fixity)}, a = {show(self.load_factor)}"


def hopper_fixity(
    girth_m: float, hold_length_m: float, breadth_m: float, top_m: float, double_bottom_m: float
) -> Figure:
    """k of Pt 7 Ch 3 301: how freely the hopper tank lets the double bottom's edge turn."""
    return formula(
        "2.1 * l * lh / (e**2 * (1 + d1 / d0)**2)",
        l=girth_m,
        lh=hold_length_m,
        e=breadth_m,
        d1=top_m,
        d0=double_bottom_m,
    )


def load_factor(length_m: float, draught_m: float, head_m: float, density_t_m3: float) -> Figure:
    """a of Pt 7 Table 7.3.2, for loaded holds."""
    return formula(
        "0.026 * L / d + max(abs(h * g / d - 1), 0.45)",
        L=capped_length_m(length_m),
        d=draught_m,
        h=head_m,
        g=density_t_m3,
    )
