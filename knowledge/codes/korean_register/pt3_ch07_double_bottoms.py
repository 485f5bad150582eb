"""Part 3, Chapter 7: double bottoms. A bulk carrier's has clauses of its own in Part 7."""

from facts.numbers import show
from knowledge.codes.korean_register.grillage import Grillage
from knowledge.codes.scope import CONTAINER_SHIPS, DESIGNED_SHIPS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.elementwise import where
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, DIAGNOSE, Phase, Then, formula, only_for, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import PLATING
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.tables import in_band

APPLIES_TO = CONTAINER_SHIPS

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

SYMBOLS = {
    "C": "coefficient for the panel's proportions",
    "inner_panel_mm.d0": "height of the double bottom, m",
    "h": "head of the sea at the inner bottom, m",
}


class PlainGrillage(Grillage):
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
            C=where(slender, 4.0, formula("0.43 * l / S + 2.5", l=plate.span_m, S=plate.spacing_m)),
            S=plate.spacing_m,
            h=formula("1.13 * max(d - d0, 0)", d=self.draught_m, d0=self.height_m),
            K=plate.steel.material_factor,
        )

    def __str__(self) -> str:
        return f"girders {show(self.girder_spacing_m)} m apart, B / lH = {show(self.aspect_ratio)}"


@rule(stage=DERIVE, source=f"{KR.at('Pt 3 Ch 7 101')}; the metre is our own estimate")
def propose_low_double_bottom(then: Then, breadth_m: float) -> None:
    """Start with the lowest double bottom that the breadth allows, and at least a metre."""
    then.propose("double_bottom_height_m", formula("max(round_up(B / 20, 0.01), 1)", B=breadth_m))


@rule(stage=DIAGNOSE, source=f"{KR.at('Pt 3 Ch 7 101')}, without its cap of 2 m")
def least_double_bottom(then: Then, breadth_m: float, double_bottom_height_m: float) -> None:
    """The double bottom is at least a twentieth of the breadth high, and 0.76 m."""
    least = formula("max(B / 20, 0.76)", B=breadth_m)
    then.check("double_bottom_height_m", double_bottom_height_m, at_least=least)


@member_rule("centre_girder", "side_girder", part=PLATING, source=KR.at("Pt 3 Ch 7 203"))
def double_bottom_girders(plate: Plate, double_bottom: PlainGrillage) -> Verdict:
    """A girder carries the double bottom's shear, and its panels are not too slender."""
    return thick_enough(plate, double_bottom.girder_mm(plate))


@only_for(DESIGNED_SHIPS)
@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 3 Ch 7 402"))
def propose_standard_spacing(then: Then, length_m: float) -> None:
    """The standard spacing of longitudinals grows with the length, up to a metre."""
    then.propose("spacing_mm", formula("round(min(2 * L + 550, 1000))", L=length_m))
