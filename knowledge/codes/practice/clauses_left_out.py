"""The clauses of the gross rules that bear on a case and are not applied."""

from collections.abc import Mapping

from knowledge.codes.left_out import left_out_lines, ship_of
from knowledge.language.rule import DIAGNOSE, MATCH, Phase, Then, every, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import Origin
from knowledge.mechanics.section.model import Section


@rule(
    every("ship_type", MATCH.told),
    every("still_water_*", MATCH.given, origins=[Origin.GIVEN]),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_listed_clauses(
    then: Then,
    kind: str,
    layout: Section,
    length_m: float,
    breadth_m: float,
    told: Mapping[str, str],
    given: Mapping[str, float],
) -> None:
    """Name, by topic, each clause that the list of clauses leaves out and that bears on the
    ship's type, size and spaces."""
    ship = ship_of(layout, told.get("ship_type", ""), length_m, breadth_m, kind)
    loads = (
        f"The loads are taken as given in {' and '.join(given)}, and are otherwise estimated."
        if given
        else "The loads are the rules' least moments and our estimate of the shear force."
    )
    for line in left_out_lines(ship, {"conditions": loads}):
        then.not_checked(line)
