"""The Load Line Convention: the summer freeboard of a flush-decked ship, and air pipes."""

from knowledge.codes.scope import ALL_SHIPS, DESIGNED_BULK_CARRIERS
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, DIAGNOSE, TEST, Then, formula, only_for, rule
from knowledge.language.sources import LOAD_LINES
from knowledge.mechanics.tables import interpolate, rows

APPLIES_TO = DESIGNED_BULK_CARRIERS

# Regulation 20.
AIR_PIPE_HEIGHT_M = 0.76

SYMBOLS = {
    "F": "tabular freeboard, mm",
    "F0": "tabular freeboard before the correction for a short ship, mm",
    "FA": "freeboard of table A for the length, mm",
    "FB": "freeboard of table B for the length, mm",
    "Cb85": "block coefficient at 85% of the depth",
    "depth": "correction for depth, mm",
    "sheer": "correction for sheer, mm",
    "s": "sheer as a share of the standard sheer",
}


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


def required_freeboard_m(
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


@rule(stage=DERIVE, source=f"{LOAD_LINES.at('regulation 27')}; 150 m is our own estimate")
def assume_freeboard_type(then: Then, length_m: float) -> None:
    """From 150 m, a bulk carrier is subdivided to sail at the reduced B-60 freeboard."""
    then.assume("freeboard_type", "B-60" if length_m >= 150 else "B")


@rule(stage=DERIVE, source=LOAD_LINES.at("regulations 28 to 31 and 38"))
def find_required_freeboard(
    then: Then,
    length_m: float,
    depth_m: float,
    draught_m: float,
    block_coefficient: float,
    freeboard_type: str,
    sheer_ratio: float,
) -> None:
    """The least freeboard is the tabular one, corrected for fullness, depth and sheer."""
    required = required_freeboard_m(
        length_m, depth_m, draught_m, block_coefficient, freeboard_type, sheer_ratio
    )
    then.derive("freeboard_required_m", required)


@only_for(ALL_SHIPS)
@rule(stage=DERIVE, source=LOAD_LINES.at("regulation 28"))
def find_freeboard(then: Then, depth_m: float, draught_m: float) -> None:
    """The freeboard is the depth less the draught."""
    then.derive("freeboard_m", formula("round(D - T, 6)", D=depth_m, T=draught_m))


@rule(stage=DIAGNOSE, source=LOAD_LINES.at("regulation 27"))
def freeboard(then: Then, freeboard_m: float, freeboard_required_m: float) -> None:
    """The freeboard is at least that of the Load Line Convention."""
    then.check("freeboard_m", freeboard_m, at_least=freeboard_required_m)


@rule(
    TEST("freeboard_type == 'B-60' and length_m <= 100"),
    stage=DIAGNOSE,
    source=LOAD_LINES.at("regulation 27(8)"),
)
def range_of_reduced_freeboard(then: Then, freeboard_type: str, length_m: float) -> None:
    """Only a ship of over 100 m may have a reduced freeboard."""
    then.warn(f"length_m = {length_m:g}, but a {freeboard_type} ship must be over 100 m long.")
