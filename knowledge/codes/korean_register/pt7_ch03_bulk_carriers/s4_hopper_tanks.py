"""Part 7, Chapter 3, Section 4: hopper tanks."""

from knowledge.codes.korean_register.pt3_ch01_general import stiff_enough, stress_term, symbols
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.s3_double_bottom import plating_density
from knowledge.codes.scope import BULK_CARRIERS
from knowledge.codes.strength_rule import member_rule, thick_enough
from knowledge.language.formula import Figure
from knowledge.language.rule import formula
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.single_skin import SingleSkin

APPLIES_TO = BULK_CARRIERS

SYMBOLS = {
    "C": "coefficient for the cargo, the panel and the slope",
    "C1": "coefficient for the panel's proportions",
    "C2": "coefficient for the slope",
    "h": "from the longitudinal up to the deck, m",
}


def hopper_plating_mm(plate: Plate, head_m: float, density_t_m3: float) -> Figure:
    """Pt 7 Ch 3 402."""
    c1 = formula("min(0.11 * l / S + 0.615, 1)", **symbols(plate))
    c2 = formula("min(1.4 - 0.01 * b, 1)", b=plate.slope_deg)
    c = formula("max(4.25 * C1 * C2 * sqrt(g), 3.2)", C1=c1, C2=c2, g=density_t_m3)
    return formula("C * S * sqrt(h * K) + 1.5", **symbols(plate), C=c, h=head_m)


@member_rule("hopper", part=PLATING, source=KR.at("Pt 7 Ch 3 402"))
def hopper_plating(
    plate: Plate,
    outline: SingleSkin,
    cargo_density_t_m3: float,
    deadweight_t: float,
    hold_volume_m3: float,
) -> Verdict:
    """The hopper's plating carries the cargo. For the wear of grabs it has 2.5 mm more if it
    reaches under the hatch, and else 1 mm."""
    density = plating_density(cargo_density_t_m3, deadweight_t, hold_volume_m3)
    needed = hopper_plating_mm(plate, outline.cargo_height_m, density)
    wear_mm = 2.5 if outline.hopper_toe_y_m < outline.hatch_breadth_m / 2 else 1
    return thick_enough(plate, formula(f"t + {wear_mm}", t=needed))


def hopper_longitudinal_cm3(
    plate: Plate, girder: HullGirder, height_m: float, deck_m: float, density_t_m3: float
) -> Figure:
    """Pt 7 Ch 3 403."""
    return formula(
        "min(214 - 2.1 * b, 130) * g * K * S * h * l**2 / (24 - a * K)",
        **symbols(plate),
        b=plate.slope_deg,
        g=density_t_m3,
        h=deck_m - height_m,
        a=stress_term(girder, height_m),
    )


@member_rule("hopper", part=LONGITUDINALS, source=KR.at("Pt 7 Ch 3 403"))
def hopper_longitudinals(
    plate: Plate,
    profile: Profile,
    hull_girder: HullGirder,
    outline: SingleSkin,
    cargo_density_t_m3: float,
) -> Verdict:
    """Hopper longitudinals carry the cargo above them."""
    required = (
        hopper_longitudinal_cm3(plate, hull_girder, z, outline.crown_m, cargo_density_t_m3)
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)
