"""What a container ship's checks leave out."""

from knowledge.language.rule import DIAGNOSE, Phase, Then, known, rule
from knowledge.language.sources import OWN_METHOD


@rule(known("container_tiers"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_container_stability(then: Then) -> None:
    """Stability and freeboard are only held against what no ship could have."""
    then.not_checked(
        "Stability and freeboard: they are only held against what no container ship could have. "
        "No GM is estimated, and no load line assigned."
    )
