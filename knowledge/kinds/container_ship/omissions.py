"""What a container ship's checks leave out."""

from knowledge.language.rule import DIAGNOSE, Phase, Then, known, rule
from knowledge.language.sources import KR, OWN_METHOD, UR_S11A


@rule(known("wave_loads"), stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_S11A.at("S11A.3 to 6"))
def omit_net_rules(then: Then) -> None:
    """A new container ship comes under UR S11A, of which only the ultimate strength is checked."""
    then.not_checked(
        "Net scantlings: a new container ship is built to the stiffness, yield and buckling "
        "checks of IACS UR S11A. Here those are UR S11's, which excludes container ships."
    )
    then.not_checked(
        "Warping and whipping: neither stress is computed. The torsion box's area stands in for "
        "the first."
    )


@rule(
    known("container_rows"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=KR.at("Pt 3 Ch 7 and Pt 7 Ch 4"),
)
def omit_local_clauses(then: Then) -> None:
    """Some clauses of the Korean Register's chapters are not applied."""
    then.not_checked(
        "Some local clauses: the greatest spacing of floors and girders, the load under container "
        "feet, tug zones, and horizontal bending in the local formulas."
    )


@rule(known("container_tiers"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_container_stability(then: Then) -> None:
    """Stability and freeboard are only held against what no ship could have."""
    then.not_checked(
        "Stability and freeboard: they are only held against what no container ship could have. "
        "No GM is estimated, and no load line assigned."
    )
