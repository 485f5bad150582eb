"""Hull girder stress and local scantlings depend on each other. These rules let both settle."""

from collections.abc import Container, Mapping
from functools import partial

from knowledge.language.rule import DERIVE, MATCH, REVISE, Phase, Then, every, rule, unknown
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import Criteria
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Section
from knowledge.sizing.resizing import resized
from knowledge.sizing.trimming import trimmed


@rule(
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("a first guess, which the section's own figures replace"),
)
def guess_hull_girder_stress(then: Then, girder_loads: GirderLoads) -> None:
    """At first, take the deck to have just the required modulus and the bottom 30% more."""
    neutral_axis_m = girder_loads.depth_m / 2.3
    inertia_m4 = girder_loads.modulus_required_m3 * (girder_loads.depth_m - neutral_axis_m)
    then.propose("hull_girder", HullGirder(girder_loads, inertia_m4, neutral_axis_m))


@rule(stage=REVISE, phase=Phase.FEEDBACK, source=OWN_METHOD)
def feed_back_hull_girder_stress(
    then: Then, girder_loads: GirderLoads, inertia_m4: float, neutral_axis_m: float
) -> None:
    """Check the members again, under the stress that the section now has."""
    then.revise("hull_girder", HullGirder(girder_loads, inertia_m4, neutral_axis_m))


@rule(
    unknown("area_settled_m2"),
    every("criterion.*", MATCH.criteria),
    every("*", MATCH.given, origins=(Origin.GIVEN, Origin.START)),
    stage=REVISE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def trim_members(
    then: Then,
    criteria: Mapping[str, object],
    given: Mapping[str, object],
    catalogue: str,
    girder_loads: GirderLoads,
    section: Section,
) -> None:
    """Once the stress has settled, take back any steel that no check needs any more."""
    checks = Criteria(criteria.values(), girder_loads)
    lighter = take_back_steel(then, section, checks, given, catalogue)
    if section.extras_mm:  # Without them, the stress of the section before is only estimated.
        then.revise("hull_girder", girder_loads.on(lighter))


def take_back_steel(
    then: Then,
    section: Section,
    criteria: Criteria,
    fixed: Container[str],
    catalogue: str,
    floor: Section | None = None,
) -> Section:
    """Note the settled area, and revise the section to its trimmed scantlings, which it returns."""
    then.revise("area_settled_m2", section.properties.area_m2)
    changes = then.remembered(partial(trimmed, section, criteria, fixed, catalogue, floor))
    for name, value in changes.items():
        then.revise(name, value, "The lightest that passes every check.")
    return resized(section, changes)
