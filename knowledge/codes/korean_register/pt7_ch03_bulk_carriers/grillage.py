"""The double bottom as a grillage, after Part 7 Chapter 3 of the Korean Register's rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from facts.numbers import show
from knowledge.codes.korean_register.grillage import Grillage
from knowledge.codes.korean_register.pt3_ch01_general import capped_length_m
from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.survey import DoubleBottom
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
    "a": "load factor of holds that are loaded alike, as in model_double_bottom",
    "a1": "greatest load factor of a hold that is loaded unlike its neighbours",
    "a2": "load factor of a ballast hold",
    "l": "girth of the hopper tank, m",
    "e": "breadth of the hopper tank, m",
    "d1": "height of the hopper's top, m",
    "d0": "height of the double bottom, m",
    "h": "from the inner bottom up to the deck, m",
    "b": "coefficient from Table 7.3.2, by B / lH and the hopper's restraint",
    "b0": "coefficient of bending across the ship, from Table 7.3.4",
    "b1": "coefficient of bending along the ship, from Table 7.3.4",
    "n": "coefficient for the hold's proportions",
}


@dataclass(frozen=True)
class HopperedGrillage(Grillage):
    """The grillage under one hold (Pt 7 Ch 3 301 to 304). `load_factor` is for holds that are
    loaded alike, and `lone_factor` for the worst hold that is loaded unlike its neighbours."""

    hopper_fixity: float
    load_factor: Figure
    lone_factor: float
    ballast_factor: float = 0.0

    def _from(self, table: Mapping[float, Sequence[float]]) -> float:
        row = in_band(self.aspect_ratio, table)
        return interpolate(self.hopper_fixity, _HOPPER_FIXITIES, row)

    def shear_coefficient(self) -> Figure:
        """Table 7.3.2, and Guidance 1501.2 for a ballast hold, with no load on its neighbours."""
        n = formula("(7 - 2 * min(max(r, 0.5), 1.8)) / 3", r=self.aspect_ratio)
        return formula(
            "max(n * a, a1, (5 - min(max(r, 0.5), 1.8)) / 3 * a2) * b",
            n=n,
            r=self.aspect_ratio,
            a=self.load_factor,
            a1=self.lone_factor,
            a2=self.ballast_factor,
            b=self._from(_GIRDER_B),
        )

    def bending_coefficient(self, alpha: Figure) -> Figure:
        """The first formula of 304, with its 1.2 for neighbouring holds that are loaded alike."""
        b0, b1 = self._from(_PLATING_B0), self._from(_PLATING_B1)
        return formula(
            "max(1.2 * a, a1) * max(b0, alpha * b1)",
            a=self.load_factor,
            a1=self.lone_factor,
            b0=b0,
            b1=b1,
            alpha=alpha,
        )

    def __str__(self) -> str:
        lone = f", and {show(self.lone_factor)} under a lone hold" * bool(self.lone_factor)
        return f"k = {show(self.hopper_fixity)}, a = {show(self.load_factor)}{lone}"


def hopper_fixity(bottom: DoubleBottom, hold_length_m: float) -> float:
    """k of Pt 7 Ch 3 301: how freely the hopper tank lets the double bottom's edge turn. With no
    hopper tank it is the tables' last column, which asks the most."""
    if not bottom.hopper:
        return _HOPPER_FIXITIES[-1]
    return formula(
        "2.1 * l * lh / (e**2 * (1 + d1 / d0)**2)",
        l=bottom.hopper.girth_m,
        lh=hold_length_m,
        e=bottom.hopper.breadth_m,
        d1=bottom.hopper.top_m,
        d0=bottom.height_m,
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
