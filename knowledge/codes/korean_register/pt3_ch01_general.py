"""Part 3, Chapter 1: the symbols and definitions that the other chapters share.

Symbols are the rules' own. Scantlings are gross, and those amidships.
"""

from functools import lru_cache

from knowledge.language.elementwise import greatest, least, where
from knowledge.language.formula import Figure
from knowledge.language.rule import formula
from knowledge.language.verdict import Verdict, at_least
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.tables import interpolate

# Too small a modulus fails its own check; local formulas would break down beyond 1 / k.
_SHARE_OF_MODULUS = "min(Zreq / Z, 1) / k"
# They would too at alpha K = 24, which a weak steel reaches among much stronger ones. It has then
# yielded under the hull girder alone, and this much asks for scantlings that show it.
_MOST_TERM = 23

SYMBOLS = {
    "deck_ratio.Z": "section modulus at the deck, m³",
    "bottom_ratio.Z": "section modulus at the bottom, m³",
    "b": "coefficient for the ship's length",
    "modulus_cm3": "section modulus of the longitudinal, on plate min(0.2 × span, spacing) wide",
}


def panel_symbols(plate: Plate) -> dict[str, float]:
    """S is the shorter side of a panel, whichever way the plate is framed."""
    sides_m = plate.spacing_m, plate.span_m
    return {"S": least(*sides_m), "l": greatest(*sides_m), "K": plate.steel.material_factor}


def beam_symbols(plate: Plate) -> dict[str, float]:
    """Of a plate's longitudinals, which may be of another steel."""
    return {"S": plate.spacing_m, "l": plate.span_m, "K": plate.longitudinal_steel.material_factor}


def length_factor(length_m: float) -> float:
    """C1 of the rules."""
    return interpolate(length_m, (230, 400), (1, 1.07))


def capped_length_m(length_m: float) -> float:
    """L' of the rules."""
    return min(length_m, 230)


@lru_cache(maxsize=64)
def deck_ratio(girder: HullGirder) -> Figure:
    """fD of 124: the modulus that mild steel would need, over the actual one."""
    return formula(_SHARE_OF_MODULUS, **_moduli(girder.loads, girder.modulus_deck_m3))


@lru_cache(maxsize=64)
def bottom_ratio(girder: HullGirder) -> Figure:
    """fB of 124: likewise at the bottom, where it has a floor."""
    return formula(
        f"max({_SHARE_OF_MODULUS}, min(0.85, 0.0015 * L + 0.5))",
        L=girder.loads.length_m,
        **_moduli(girder.loads, girder.modulus_bottom_m3),
    )


def _moduli(loads: GirderLoads, modulus_m3: float) -> dict[str, float]:
    return {"Zreq": loads.modulus_required_m3, "Z": float(modulus_m3), "k": loads.material_factor}


def bottom_term(girder: HullGirder, factor: float) -> Figure:
    """fB, for a steel of that material factor."""
    return least(bottom_ratio(girder), _MOST_TERM / 15 / factor)  # type: ignore[return-value]


def stress_term(girder: HullGirder, height_m: float, factor: float) -> Figure:
    """Alpha of the rules: the hull girder's share of the stress at a height."""
    axis_m = girder.neutral_axis_m
    below = formula("15 * fB * (yB - y) / yB", fB=bottom_ratio(girder), y=height_m, yB=axis_m)
    above = formula(
        "15 * fD * (y - yB) / (D - yB)",
        fD=deck_ratio(girder),
        y=height_m,
        yB=axis_m,
        D=girder.loads.depth_m,
    )
    return least(where(height_m < axis_m, below, above), _MOST_TERM / factor)  # type: ignore[return-value]


@lru_cache(maxsize=64)
def least_term(length_m: float, factor: float) -> Figure:
    """Beta of the rules, for horizontal bending at the ship's side."""
    return formula("b / sqrt(K)", b=interpolate(length_m, (230, 400), (6, 10.5)), K=factor)


def side_term(girder: HullGirder, factor: float, *heights_m: float) -> Figure:
    terms = [stress_term(girder, height, factor) for height in heights_m]
    return greatest(*terms, least_term(girder.loads.length_m, factor))


def modulus_cm3(plate: Plate, profile: Profile) -> float:
    """Of a longitudinal with its effective plate (Pt 3 Ch 1 602)."""
    width_m = least(0.2 * plate.span_m, plate.spacing_m)
    return profile.on_plate(1e3 * width_m, plate.thickness_mm).modulus_cm3


def stiff_enough(plate: Plate, profile: Profile, *required_cm3: float) -> Verdict:
    return at_least(modulus_cm3(plate, profile), greatest(*required_cm3), "cm³", "gross")
