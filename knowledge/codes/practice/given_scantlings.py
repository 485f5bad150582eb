"""Scantlings that pass every check of strength, and that a yard would still ask about."""

from collections.abc import Mapping

from facts.numbers import show
from knowledge.language.plausibility import Band, question_range
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import LR, OWN_METHOD, own_estimate
from knowledge.language.then import STATED
from knowledge.mechanics.section.clashes import pierced_members
from knowledge.mechanics.section.model import Section

_SPACING_MM = Band(400, 1100)
_DEEPEST_LONGITUDINAL_MM = 900


@rule(
    known("length_m"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=f"{LR.at('Pt 4 Ch 8 2.3')}, which is for container ships; we apply it to all",
)
def thick_plate(then: Then, section: Section) -> None:
    """Warn of a plate over 50 mm, which needs a design against brittle fracture."""
    for member in section.members:
        method = "a design without brittle crack arrest"
        then.warn_outside(f"{member}.thickness_mm", section.thickness_mm(member), method, high=50)


@rule(
    every("*spacing_mm", MATCH.spacings, origins=STATED),
    TEST("spacings"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("room to weld between longitudinals, and about a metre at most"),
)
def doubtful_spacing(then: Then, spacings: Mapping[str, float]) -> None:
    """Question a given spacing of longitudinals under 400 or over 1,100 mm."""
    for name, spacing_mm in spacings.items():
        question_range(then, name, spacing_mm, "mm", _SPACING_MM, "ships' longitudinals")


@rule(
    every("*.profile", MATCH.profiles, origins=STATED),
    TEST("profiles"),
    known("length_m"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def doubtful_profile(then: Then, profiles: Mapping[str, str], section: Section) -> None:
    """Question given longitudinals that run through another plate, or are as deep as a girder."""
    members = [name.rpartition(".")[0] for name in profiles]
    pierced = pierced_members(section, members)
    for member in members:
        if not (profile := section.members[member][0].profile):
            continue
        words = f"The longitudinals of {member}, {show(profile.height_mm, 'mm')} high,"
        if member in pierced:
            then.warn(f"{words} run through {pierced[member]}; they could not be fitted.")
        elif profile.height_mm > _DEEPEST_LONGITUDINAL_MM:
            then.warn(f"{words} are over {_DEEPEST_LONGITUDINAL_MM} mm, as only girders are.")


@rule(
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("what the ends save, the transverse structure and outfit add"),
)
def section_floats(then: Then, displacement_t: float, longitudinal_steel_t: float) -> None:
    """The ship displaces at least what her section weighs over the whole length."""
    then.check("displacement_t", displacement_t, at_least=longitudinal_steel_t)
