"""What a bulk carrier's checks leave out."""

from knowledge.language.rule import DIAGNOSE, Phase, Then, rule
from knowledge.language.sources import LOAD_LINES


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=LOAD_LINES.at("regulation 27"))
def omit_stability(then: Then, freeboard_type: str) -> None:
    """Stability is one figure, and a reduced freeboard needs far more."""
    reduced = ", which her B-60 freeboard requires" * (freeboard_type == "B-60")
    then.not_checked(
        "Stability: only the laden GM is checked. There is no curve of righting levers, and no "
        f"calculation of damage{reduced}."
    )
