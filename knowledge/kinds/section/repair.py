"""With `revise = true`: the last touch to a repair, and the account of what was added."""

from collections.abc import Mapping

from facts.schemas.section import OPTIMISERS
from knowledge.kinds.section.given_holds import OF_THE_DRAWING
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    REVISE,
    TEST,
    Phase,
    Then,
    Value,
    Violation,
    every,
    formula,
    rule,
    unknown,
)
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import STATED
from knowledge.mechanics.section.criteria import Criteria
from knowledge.mechanics.section.hull_girder import GirderLoads
from knowledge.mechanics.section.model import Section
from knowledge.sizing.feedback import take_back_steel

_REPAIRING = Value(name="revise", value=True)


@rule(
    _REPAIRING,
    unknown("area_settled_m2"),
    every("criterion.*", MATCH.criteria),
    every("*", MATCH.kept, origins=STATED),
    stage=REVISE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def trim_additions(
    then: Then,
    criteria: Mapping[str, object],
    kept: Mapping[str, object],
    catalogue: str,
    girder_loads: GirderLoads,
    layout: Section,
    section: Section,
) -> None:
    """Take back what later repairs have made needless, but nothing that was given."""
    checks = Criteria(criteria.values(), girder_loads)
    take_back_steel(then, section, checks, kept, catalogue, floor=layout)


@rule(
    _REPAIRING,
    every("optimiser", MATCH.asked),
    stage=DERIVE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def sum_additions(then: Then, asked: Mapping[str, str], layout: Section, area_m2: float) -> None:
    """Changes are measured against the section as given. An optimiser starts from its repair."""
    is_lightened = asked.get("optimiser") in OPTIMISERS
    then.derive("area_drawn_m2" if is_lightened else "area_start_m2", layout.properties.area_m2)
    then.derive(
        "area_added_cm2", formula("1e4 * (A - A0)", A=area_m2, A0=layout.properties.area_m2)
    )


@rule(
    Value(name="revise", value=False),
    Violation(subject=MATCH.subject),
    TEST(f"subject not in {('displacement_t', *OF_THE_DRAWING)}"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def suggest_repair(then: Then) -> None:
    """Say how a failing section can be repaired. No steel cures a displacement or a layout."""
    then.warn("Nothing was changed. With revise = true, the rules add the steel that is needed.")
