"""What a bulk carrier's checks leave out."""

from facts.numbers import show
from knowledge.language.rule import DIAGNOSE, Phase, Then, rule
from knowledge.language.sources import LOAD_LINES, OWN_METHOD


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_uneven_loading(then: Then, cargo_density_t_m3: float) -> None:
    """All holds are loaded alike, and no tank is checked as a deep tank."""
    then.not_checked(
        "Heavy cargo and empty holds: every hold is taken as evenly filled with "
        f"{show(cargo_density_t_m3, 't/m³', 2)}, and none as a ballast hold."
    )
    then.not_checked(
        "Deep tanks: the heads of KR Pt 3 Ch 15 are not applied to the double bottom, hopper and "
        "topside tanks."
    )


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=LOAD_LINES.at("regulation 27"))
def omit_stability(then: Then, freeboard_type: str) -> None:
    """Stability is one figure, and a reduced freeboard needs far more."""
    reduced = ", which her B-60 freeboard requires" * (freeboard_type == "B-60")
    then.not_checked(
        "Stability: only the laden GM is checked. There is no curve of righting levers, and no "
        f"calculation of damage{reduced}."
    )
