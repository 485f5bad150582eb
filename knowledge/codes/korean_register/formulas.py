"""Local scantlings amidships, gross, after Parts 3 and 7 of the Korean Register's rules.

Symbols are the rules' own: S spacing, l span, h head, d draught, K material factor.
"""

from bisect import bisect_right

from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.tables import interpolate

# Load Line Convention, regulation 20.
AIR_PIPE_HEIGHT_M = 0.76
# Pt 3 Ch 4 303.
SHEER_STRAKE_TO_DECK = 0.75
_MINIMUM_THICKNESS_LENGTHS_M = (105, 120, 135, 150, 165, 180, 195, 225, 275, 325, 375)


def keel_half_breadth_m(length_m: float) -> float:
    """Pt 3 Ch 4 201."""
    return (2 * length_m + 1000) / 2e3


def tank_minimum_mm(length_m: float) -> float:
    """Pt 7 Table 7.3.1."""
    return 8 + 0.5 * bisect_right(_MINIMUM_THICKNESS_LENGTHS_M, length_m)


def capped_length_m(length_m: float) -> float:
    """L' of the rules."""
    return min(length_m, 230)


def modulus_cm3(plate: Plate, profile: Profile) -> float:
    """Of a longitudinal with its effective plate (Pt 3 Ch 1 602)."""
    width_m = min(0.2 * plate.span_m, plate.spacing_m)
    return profile.on_plate(1e3 * width_m, plate.thickness_mm).modulus_cm3


def symbols(plate: Plate) -> dict[str, float]:
    return {"S": plate.spacing_m, "l": plate.span_m, "K": plate.steel.material_factor}


def stress_term(girder: HullGirder, height_m: float) -> Figure:
    """Alpha of the rules: the hull girder's share of the stress at a height."""
    axis_m = girder.neutral_axis_m
    if height_m < axis_m:
        return formula("15 * fB * (yB - y) / yB", fB=girder.bottom_ratio, y=height_m, yB=axis_m)
    return formula(
        "15 * fD * min((y - yB) / (D - yB), 1)",
        fD=girder.deck_ratio,
        y=height_m,
        yB=axis_m,
        D=girder.loads.depth_m,
    )


def _side_term(plate: Plate, girder: HullGirder, *heights_m: float) -> Figure:
    least = interpolate(girder.loads.length_m, (230, 400), (6, 10.5))
    terms = [stress_term(girder, height) for height in heights_m]
    return max(*terms, formula("b / sqrt(K)", b=least, K=plate.steel.material_factor))


def _shell_mm(plate: Plate, length_m: float, alpha: float, head_m: Figure) -> Figure:
    # The public text of Pt 3 lacks the extra head h1. Pt 7 Table 7.4.5 makes it zero amidships.
    k = plate.steel.material_factor
    if plate.spacing_m <= plate.span_m:
        c2 = formula("max(13 * sqrt(K / (24 - a * K)), 3.78 * sqrt(K))", K=k, a=alpha)
    else:
        c2 = formula("91 * sqrt(K / (576 - (a * K)**2))", K=k, a=alpha)
    c1 = interpolate(length_m, (230, 400), (1, 1.07))
    spacing_m = min(plate.spacing_m, plate.span_m)
    return formula("C1 * C2 * S * sqrt(h) + 1.5", C1=c1, C2=c2, S=spacing_m, h=head_m)


def bottom_plating_mm(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """Pt 3 Ch 4 304."""
    length_m = girder.loads.length_m
    head_m = formula("d + 0.035 * L", d=draught_m, L=capped_length_m(length_m))
    return _shell_mm(plate, length_m, formula("15 * fB", fB=girder.bottom_ratio), head_m)


def side_plating_mm(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """Pt 3 Ch 4 302."""
    length_m = girder.loads.length_m
    lower_edge_m = min(plate.heights_m[0], draught_m)
    head_m = formula("d - y + 0.05 * L", d=draught_m, y=lower_edge_m, L=capped_length_m(length_m))
    return _shell_mm(plate, length_m, _side_term(plate, girder, *plate.heights_m), head_m)


def bilge_plating_mm(radius_m: float, span_m: float, length_m: float, draught_m: float) -> Figure:
    """Pt 3 Ch 4 305, with a longitudinal at each turn of the bilge."""
    return formula(
        "(5.22 * (d + 0.035 * L) * R**1.5 * l)**0.4 + 1.5",
        d=draught_m,
        L=capped_length_m(length_m),
        R=radius_m,
        l=span_m,
    )


def bottom_longitudinal_cm3(plate: Plate, girder: HullGirder, draught_m: float) -> Figure:
    """Pt 7 Table 7.3.5, without struts."""
    return formula(
        "100 * K * S * l**2 * (d + 0.026 * L) / (24 - 15 * fB * K)",
        **symbols(plate),
        d=draught_m,
        L=capped_length_m(girder.loads.length_m),
        fB=girder.bottom_ratio,
    )


def side_longitudinal_cm3(
    plate: Plate, girder: HullGirder, draught_m: float, height_m: float, least_head_m: float
) -> Figure:
    """Pt 3 Ch 8 401."""
    length_m = girder.loads.length_m
    head_m = formula(
        "max(d + 0.038 * L - y, h0)",
        d=draught_m,
        L=capped_length_m(length_m),
        y=height_m,
        h0=least_head_m,
    )
    alpha = _side_term(plate, girder, height_m)
    return max(
        formula("100 * K * S * h * l**2 / (24 - a * K)", **symbols(plate), h=head_m, a=alpha),
        formula("2.9 * K * sqrt(L) * S * l**2", **symbols(plate), L=length_m),
    )


def inner_bottom_plating_mm(plate: Plate, head_m: float, density_t_m3: float) -> Figure:
    """Pt 7 Ch 3 304, second formula."""
    slender = plate.span_m / plate.spacing_m >= 3.5
    coefficient = "4.25" if slender else "(0.46 * l / S + 2.64)"
    c = formula(f"{coefficient} * sqrt(g)", **symbols(plate), g=density_t_m3)
    return formula("C * S * sqrt(h * K) + 1.5", **symbols(plate), C=c, h=head_m)


def inner_bottom_longitudinal_cm3(
    plate: Plate, girder: HullGirder, head_m: float, density_t_m3: float
) -> Figure:
    """Pt 7 Table 7.3.5, without struts."""
    return formula(
        "max(100 * g, 90) * K * S * h * l**2 / (24 - 11.4 * fB * K)",
        **symbols(plate),
        g=density_t_m3,
        h=head_m,
        fB=girder.bottom_ratio,
    )


def hopper_plating_mm(plate: Plate, head_m: float, density_t_m3: float) -> Figure:
    """Pt 7 Ch 3 402."""
    c1 = formula("min(0.11 * l / S + 0.615, 1)", **symbols(plate))
    c2 = formula("min(1.4 - 0.01 * b, 1)", b=plate.slope_deg)
    c = formula("max(4.25 * C1 * C2 * sqrt(g), 3.2)", C1=c1, C2=c2, g=density_t_m3)
    return formula("C * S * sqrt(h * K) + 1.5", **symbols(plate), C=c, h=head_m)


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


def topside_plating_mm(plate: Plate, head_m: float) -> Figure:
    """Pt 7 Ch 3 502."""
    return formula("4.6 * S * sqrt(K * h) + 1.5", **symbols(plate), h=head_m)


def topside_longitudinal_cm3(
    plate: Plate, girder: HullGirder, height_m: float, head_m: float
) -> Figure:
    """Pt 7 Ch 3 503."""
    alpha = stress_term(girder, height_m)
    return formula("100 * K * S * h * l**2 / (24 - a * K)", **symbols(plate), h=head_m, a=alpha)


def deck_load_kpa(length_m: float, freeboard_m: float) -> Figure:
    """On the weather deck amidships (Pt 3 Ch 10 201), without the optional cut below 150 m."""
    if length_m < 150:
        f = formula("L / 10 * exp(-L / 300) + (L / 150)**2 - 1", L=length_m)
    else:
        f = formula("L / 10 * exp(-L / 300)", L=min(length_m, 300))
    return formula(
        "max(6.9 * (f - y), 2.05 * sqrt(L + 50))", f=f, y=freeboard_m, L=capped_length_m(length_m)
    )


def deck_plating_mm(plate: Plate, length_m: float, load_kpa: float) -> Figure:
    """Pt 3 Table 3.5.1."""
    c = formula("0.905 + L / 2430", L=min(max(length_m, 230), 400))
    return formula("1.47 * S * C * sqrt(K * h) + 1.5", **symbols(plate), C=c, h=load_kpa)


def deck_longitudinal_cm3(plate: Plate, load_kpa: float) -> Figure:
    """Pt 3 Ch 10 303."""
    return formula("1.14 * K * S * h * l**2", **symbols(plate), h=load_kpa)
