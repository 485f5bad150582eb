"""Part 7, Chapter 3, Section 4: hopper tanks. An inner side counts as an upright hopper."""

from knowledge.codes.korean_register.pt3_ch01_general import (
    beam_symbols,
    panel_symbols,
    stiff_enough,
    stress_term,
)
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.s3_double_bottom import plating_density
from knowledge.codes.korean_register.wear import wear_mm
from knowledge.codes.plates import Plates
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
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.survey import Survey

APPLIES_TO = BULK_CARRIERS

_WALLS = (Role.HOLD_SIDE, Role.INNER_DECK, Role.BULKHEAD)


def _holds_cargo_back(plate: Plate) -> bool:
    """What stands above the deck does so only if the cargo lies on the deck too."""
    hold, role = plate.surroundings.hold, plate.surroundings.role
    if hold and role == Role.COAMING:
        return plate.heights_m[0] < hold.heights_m[0] + 0.5
    return bool(hold) and role in _WALLS


_HOPPERS = Plates("hoppers, and the other inner walls and ledges of the hold", _holds_cargo_back)

SYMBOLS = {
    "C": "coefficient for the cargo, the panel and the slope",
    "C1": "coefficient for the panel's proportions",
    "C2": "coefficient for the slope",
    "h": "from the plate's lower edge, or the longitudinal, up to the deck, m",
    "e": "allowance for the wear of grabs, mm",
}


def hopper_plating_mm(plate: Plate, head_m: float, density_t_m3: float) -> Figure:
    """Pt 7 Ch 3 402."""
    sizes = panel_symbols(plate)
    c1 = formula("min(0.11 * l / S + 0.615, 1)", **sizes)
    c2 = formula("min(max(1.4 - 0.01 * b, 0.6), 1)", b=plate.slope_deg)
    c = formula("max(4.25 * C1 * C2 * sqrt(g), 3.2)", C1=c1, C2=c2, g=density_t_m3)
    return formula("C * S * sqrt(h * K) + 1.5", **sizes, C=c, h=head_m)


@member_rule(of=_HOPPERS, part=PLATING, source=KR.at("Pt 7 Ch 3 402"))
def hopper_plating(
    plate: Plate,
    spaces: Survey,
    hold_load_t_m3: float,
    deadweight_t: float,
    hold_volume_m3: float,
    grabs: bool,
) -> Verdict:
    """The hopper's plating carries the cargo. For the wear of grabs it has 2.5 mm more if it
    reaches under the hatch, and else 1 mm."""
    top_m = spaces.cargo_top_m(plate.surroundings.hold)
    density = plating_density(hold_load_t_m3, deadweight_t, hold_volume_m3)
    needed = hopper_plating_mm(plate, max(top_m - plate.heights_m[0], 0), density)
    return thick_enough(plate, formula("t + e", t=needed, e=wear_mm(plate, grabs)))


def hopper_longitudinal_cm3(
    plate: Plate, girder: HullGirder, height_m: float, deck_m: float, density_t_m3: float
) -> Figure:
    """Pt 7 Ch 3 403."""
    return formula(
        "min(max(214 - 2.1 * b, 46), 130) * g * K * S * h * l**2 / (24 - a * K)",
        **beam_symbols(plate),
        b=plate.slope_deg,
        g=density_t_m3,
        h=deck_m - height_m,
        a=stress_term(girder, height_m, plate.longitudinal_steel.material_factor),
    )


@member_rule(of=_HOPPERS, part=LONGITUDINALS, source=KR.at("Pt 7 Ch 3 403.1"))
def hopper_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, spaces: Survey, hold_load_t_m3: float
) -> Verdict:
    """Hopper longitudinals carry the cargo above them."""
    top_m = spaces.cargo_top_m(plate.surroundings.hold)
    required = (
        hopper_longitudinal_cm3(plate, hull_girder, z, top_m, hold_load_t_m3)
        for z in plate.longitudinal_heights_m
    )
    return stiff_enough(plate, profile, *required)
