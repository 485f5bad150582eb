"""The hull's natural frequencies by Schlick's formula, and the engine speeds that they bar."""

from typing import NamedTuple

from knowledge.language.formula import Figure, formula

PANAMAX_CONTAINER_SHIP_CONSTANT = 2.8e6


class Mode(NamedTuple):
    """A vertical mode: its frequency over the first, and half the width of its barred band."""

    nodes: int
    ratio: float
    margin: float

    def frequency_cpm(
        self, constant: float, inertia_m4: float, mass_t: float, length_m: float
    ) -> Figure:
        expression = f"{self.ratio:g} * C * sqrt(I / (M * L**3))".removeprefix("1 * ")
        return formula(expression, C=constant, I=inertia_m4, M=mass_t, L=length_m)

    def barred_rpm(self, frequency_cpm: float) -> tuple[float, float]:
        return (1 - self.margin) * frequency_cpm, (1 + self.margin) * frequency_cpm


MODES = (Mode(2, 1, 0.03), Mode(3, 1.8, 0.04), Mode(4, 2.53, 0.05))
