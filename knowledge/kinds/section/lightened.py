"""What is to be said of a given section once it has been lightened."""

from collections.abc import Mapping

from facts.numbers import listed
from facts.schemas.wishes import AT_LEAST
from facts.vocabulary import CRITERION
from knowledge.kinds.section.lightening import LIGHTENING
from knowledge.language.rule import (
    DIAGNOSE,
    MATCH,
    Phase,
    Then,
    Violation,
    every,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import OWN_METHOD
from knowledge.mechanics.section.balance import stays_level
from knowledge.mechanics.section.clashes import pierced_members
from knowledge.mechanics.section.criteria import MemberCriterion
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import SHELL, Role

_LIGHTENED = known("area_optimised_m2")


@rule(
    LIGHTENING,
    Violation(),
    unknown("area_optimised_m2"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def explain_idle_optimiser(then: Then) -> None:
    """Say what stands between a failing section and its optimiser."""
    then.warn(
        "An optimiser starts only from a section that passes. Change the drawing or the pins "
        "where a check still fails, or waive that check."
    )


@rule(_LIGHTENED, stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def doubt_unnamed_cells(then: Then, layout: Section, section: Section) -> None:
    """Warn of a shell or deck that was lightened for the sea alone, with an unnamed cell behind."""
    lighter = [
        plate.name
        for plate in layout.plates
        if not (plate.surroundings.left.is_named and plate.surroundings.right.is_named)
        if section.area_m2(plate.name) < layout.area_m2(plate.name) - 1e-9
        if plate.surroundings.role in (*SHELL, Role.DECK)
    ]
    if lighter:
        then.warn(
            f"What lies behind {listed(lighter)} has no name, so the steel there was lightened "
            "for the sea's pressure alone. A tank may need more; name it in [[section.spaces]]."
        )


@rule(
    _LIGHTENED,
    every(f"{CRITERION}*", MATCH.criteria),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def doubt_plates_without_clause(
    then: Then, criteria: Mapping[str, object], layout: Section, section: Section
) -> None:
    """Warn of a plate that was thinned although no local clause is about it."""
    covered = {
        member
        for each in criteria.values()
        if isinstance(each, MemberCriterion) and each.local and not each.of_longitudinals
        for member in each.members
    }
    thinner = (m for m in layout.members if section.thickness_mm(m) < layout.thickness_mm(m))
    if bare := [member for member in thinner if member not in covered]:
        then.warn(
            f"No local clause sets the thickness of {listed(bare)}, which the hull girder and "
            f"buckling alone hold. Give your own floor, as in {bare[0]}.{AT_LEAST}."
        )


@rule(_LIGHTENED, stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def doubtful_fit(then: Then, layout: Section, section: Section) -> None:
    """Warn of longitudinals that an optimiser has run through another plate."""
    members = [
        member
        for member, plates in section.members.items()
        if plates[0].profile != layout.members[member][0].profile
    ]
    for member, pierced in pierced_members(section, members).items():
        then.warn(
            f"The longitudinals that were chosen for {member} run through {pierced}; "
            f"pin {member}.profile to a lower one."
        )


@rule(known("area_lower_bound_m2"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def explain_loose_bound(then: Then, section: Section) -> None:
    """Say why the bound of an unsymmetric section lies far under its design."""
    if not stays_level(section):
        then.warn(
            "The bound is loose, since the two sides differ: the neutral axis may tilt, so the "
            "bound leaves out the stresses of bending and shear, and with them buckling. "
            "Where they are meant to be alike, give one half, with section.symmetric = true."
        )
