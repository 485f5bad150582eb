"""What is to be said of a given section once it has been lightened."""

from knowledge.language.rule import DIAGNOSE, Phase, Then, known, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.mechanics.section.balance import stays_level
from knowledge.mechanics.section.clashes import pierced_members
from knowledge.mechanics.section.model import Section


@rule(known("area_optimised_m2"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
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
            "bound leaves out the stresses of bending and shear, and with them buckling."
        )
