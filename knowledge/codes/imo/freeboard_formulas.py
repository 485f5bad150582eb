"""Summer freeboard of a flush-decked ship, after the Load Line Convention's chapter III."""

from knowledge.language.formula import Figure, formula
from knowledge.mechanics.tables import interpolate, rows


def tabular_mm(length_m: float, freeboard_type: str) -> float:
    """Regulation 28, and 27(9) for B-60. The shipped table has every fifth metre."""
    lengths, type_a, type_b = zip(
        *(map(float, row.values()) for row in rows("tabular_freeboard")), strict=True
    )
    a, b = interpolate(length_m, lengths, type_a), interpolate(length_m, lengths, type_b)
    return formula("FB - 0.6 * (FB - FA)", FA=a, FB=b) if freeboard_type == "B-60" else b


def missing_sheer_mm(length_m: float, sheer_ratio: float) -> Figure:
    """Regulation 38: three quarters of the mean deficiency against the standard profile."""
    return formula("0.75 * 12.5 * (L / 3 + 10) * (1 - s)", L=length_m, s=sheer_ratio)


def required_m(
    length_m: float,
    depth_m: float,
    draught_m: float,
    block: float,
    freeboard_type: str,
    sheer_ratio: float,
) -> Figure:
    """With the corrections of regulations 29 to 31 and 38, and no credit for superstructures."""
    tabular = tabular_mm(length_m, freeboard_type)
    if length_m < 100:
        tabular = formula("F0 + 7.5 * (100 - L) * 0.35", F0=tabular, L=length_m)
    # The Convention's block coefficient is at 85% of the depth; this carries ours up to there.
    deep_block = formula(
        "min(Cb + (1 - Cb) * (0.85 * D - T) / (3 * T), 1)", Cb=block, D=depth_m, T=draught_m
    )
    return formula(
        "(F * max((Cb85 + 0.68) / 1.36, 1) + depth + sheer) / 1000",
        F=tabular,
        Cb85=deep_block,
        depth=formula("max(D - L / 15, 0) * min(L / 0.48, 250)", D=depth_m, L=length_m),
        sheer=missing_sheer_mm(length_m, sheer_ratio),
    )
