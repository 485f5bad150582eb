"""Part 3, Chapter 7: the plates and longitudinals of a double bottom."""

from dataclasses import dataclass, replace

from facts.numbers import show
from knowledge.codes.korean_register.grillage import Grillage
from knowledge.codes.korean_register.pt3_ch01_general import (
    beam_symbols,
    bottom_term,
    capped_length_m,
    panel_symbols,
    stiff_enough,
)
from knowledge.codes.korean_register.pt3_ch08_frames import for_her_type
from knowledge.codes.korean_register.pt3_ch15_deep_tanks.heads import Filling
from knowledge.codes.korean_register.wear import wear_mm
from knowledge.codes.plates import BOTTOM_SHELL, FLANGES, GIRDERS, TANK_TOP, in_role
from knowledge.codes.scope import (
    BUT_CONTAINER_SHIPS,
    GENERAL_CARGO_SHIPS,
    WITH_LOADED_BOTTOMS,
    WITH_PLAIN_BOTTOMS,
)
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.elementwise import where
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, TEST, Phase, Then, formula, only_for, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.survey import (
    Survey,
    bottom_member,
    has_double_bottom,
    plates_in,
    widest_bottom_bay,
)
from knowledge.mechanics.tables import in_band

APPLIES_TO = WITH_PLAIN_BOTTOMS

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
    "h": "head on the inner bottom, m",
    "c": "coefficient for the direction of the framing",
    "Zb": "modulus that the bottom's longitudinals need, cm³",
    "e": "allowance for wear: 2.5 mm under grabs, and else 2 mm under the hatch",
}


@dataclass(frozen=True)
class PlainGrillage(Grillage):
    """The grillage under one hold of containers or general cargo."""

    is_framed_across: bool = False

    def shear_coefficient(self) -> Figure:
        """203 (1)."""
        return formula(
            "(3 - min(max(r, 0.4), 1.4)) / c",
            r=self.aspect_ratio,
            c=0.09 if self.is_framed_across else 0.103,
        )

    def bending_coefficient(self, alpha: Figure) -> Figure:
        """The first formula of 501 for the inner bottom, and of 505 for the bottom."""
        b0, b1 = in_band(self.aspect_ratio, _PLATING_B)
        c = 1.1 if self.is_framed_across else 1
        return formula("max(b0, c * alpha * b1)", b0=b0, b1=b1, alpha=alpha, c=c)

    def __str__(self) -> str:
        return f"girders {show(self.girder_spacing_m)} m apart, B / lH = {show(self.aspect_ratio)}"


def plain_grillage(
    spaces: Survey, breadth_m: float, draught_m: float, hold_length_m: float
) -> PlainGrillage:
    bottom = spaces.under_hold
    return PlainGrillage(breadth_m, draught_m, bottom.height_m, hold_length_m, bottom.widest_bay_m)


def inner_panel_mm(plate: Plate, head_m: float) -> Figure:
    """The second formula of 501."""
    sizes = panel_symbols(plate)
    c = where(sizes["l"] / sizes["S"] >= 3.5, 4.0, formula("0.43 * l / S + 2.5", **sizes))
    return formula("C * S * sqrt(h * K) + 1.5", **sizes, C=c, h=head_m)


def bottom_longitudinal_cm3(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """403.1, without struts."""
    return formula(
        "100 * K * S * l**2 * (d + 0.026 * L) / (24 - 15 * fB * K)",
        **beam_symbols(plate),
        d=draught_m,
        L=capped_length_m(girder.loads.length_m),
        fB=bottom_term(girder, plate.longitudinal_steel.material_factor),
    )


def inner_bottom_longitudinal_cm3(
    plate: Plate, girder: HullGirder, head_m: float, density_t_m3: float
) -> Figure:
    """403.2 and Pt 7 Table 7.3.5, without struts."""
    return formula(
        "max(100 * g, 90) * K * S * h * l**2 / (24 - 11.4 * fB * K)",
        **beam_symbols(plate),
        g=density_t_m3,
        h=head_m,
        fB=bottom_term(girder, plate.longitudinal_steel.material_factor),
    )


@only_for(GENERAL_CARGO_SHIPS)
@rule(TEST(has_double_bottom), stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 3 Ch 7 101.7"))
def model_plain_double_bottom(
    then: Then,
    layout: Section,
    spaces: Survey,
    breadth_m: float,
    draught_m: float,
    hold_length_m: float,
) -> None:
    """The double bottom is a grillage between sides and bulkheads, under cargo of 0.9 t/m³. Where
    a plate of it has no longitudinals, it counts as framed across."""
    grillage = plain_grillage(spaces, breadth_m, draught_m, hold_length_m)
    is_bare = not all(plate.profile for plate in plates_in(layout, Role.INNER_BOTTOM, Role.BOTTOM))
    then.derive("double_bottom", replace(grillage, is_framed_across=is_bare))
    then.derive("tank_top_load_t_m3", 0.9, "The heaviest that this chapter is for.")


@member_rule(of=GIRDERS, part=PLATING, source=KR.at("Pt 3 Ch 7 203"))
def double_bottom_girders(plate: Plate, double_bottom: PlainGrillage) -> Verdict:
    """A girder carries the double bottom's shear, and its panels are not too slender."""
    return thick_enough(plate, double_bottom.girder_mm(plate))


@only_for(GENERAL_CARGO_SHIPS)
@member_rule(
    of=in_role("the inner bottom and its girders", Role.INNER_BOTTOM, Role.GIRDER),
    part=PLATING,
    source=KR.at("Pt 3 Ch 7 109"),
)
def double_bottom_minimum(plate: Plate) -> Verdict:
    """No plate of the double bottom is under 6 mm thick."""
    return thick_enough(plate, 6.0)


@only_for(BUT_CONTAINER_SHIPS)
@member_rule(
    of=BOTTOM_SHELL,
    part=LONGITUDINALS,
    source=KR.at("Pt 3 Ch 7 403.1, Pt 7 Ch 3 305 and 403.3, and Pt 7 Ch 10 301.1"),
)
def bottom_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, draught_m: float, ship_type: str
) -> Verdict:
    """Bottom longitudinals carry the sea's pressure between floors."""
    needed = bottom_longitudinal_cm3(plate, hull_girder, draught_m)
    return stiff_enough(plate, profile, for_her_type(needed, ship_type, hull_girder.loads.length_m))


@only_for(WITH_LOADED_BOTTOMS)
@member_rule(
    of=TANK_TOP,
    part=LONGITUDINALS,
    follows=bottom_member,
    source=KR.at("Pt 3 Ch 7 403.2 and Pt 7 Ch 3 305"),
)
def inner_bottom_longitudinals(
    plate: Plate,
    profile: Profile,
    arrangement: Section,
    hull_girder: HullGirder,
    spaces: Survey,
    draught_m: float,
    tank_top_load_t_m3: float,
) -> Verdict:
    """Inner bottom longitudinals carry the cargo, and have at least three quarters of the modulus
    that the bottom's need."""
    head_m = spaces.hold_depth_m
    for_cargo = inner_bottom_longitudinal_cm3(plate, hull_girder, head_m, tank_top_load_t_m3)
    bottom = bottom_longitudinal_cm3(widest_bottom_bay(arrangement), hull_girder, draught_m)
    return stiff_enough(plate, profile, for_cargo, formula("0.75 * Zb", Zb=bottom))


@member_rule(
    of=FLANGES,
    part=PLATING,
    source=KR.at("Pt 3 Ch 7 501 and 505, and Pt 7 Ch 4 304.1, 305.1 and 305.3"),
)
def double_bottom_flanges(
    plate: Plate,
    arrangement: Section,
    hull_girder: HullGirder,
    double_bottom: PlainGrillage,
    filling: Filling,
) -> Verdict:
    """Bottom and inner bottom are thick enough to be the flanges of the double bottom. The keel has
    2 mm more, and an inner bottom under grabs 2.5 mm."""
    if plate.surroundings.role == Role.KEEL:
        needed = double_bottom.flange_mm(widest_bottom_bay(arrangement), hull_girder)
        return thick_enough(plate, formula("treq + 2", treq=needed))
    needed = double_bottom.flange_mm(plate, hull_girder)
    is_worn = filling.has_grabs and plate.surroundings.role == Role.INNER_BOTTOM
    return thick_enough(plate, formula("t + 2.5", t=needed) if is_worn else needed)


@only_for(GENERAL_CARGO_SHIPS)
@member_rule(of=TANK_TOP, part=PLATING, source=KR.at("Pt 3 Ch 7 501"))
def tank_top_panels(plate: Plate, spaces: Survey, grabs: bool) -> Verdict:
    """The inner bottom's panels carry general cargo up to the deck, and are worn by it."""
    needed = inner_panel_mm(plate, spaces.hold_depth_m)
    return thick_enough(plate, formula("t + e", t=needed, e=wear_mm(plate, grabs)))
