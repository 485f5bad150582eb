"""A designed or given section in a sea: the extreme von Mises stress of each member."""

from collections.abc import Iterator
from typing import NamedTuple

from facts.statements import HULL_GIRDER
from knowledge.codes.strength_rule import girder_rule, member_rule
from knowledge.language.rule import DERIVE, Phase, Then, formula, rule
from knowledge.language.sources import MATSUI
from knowledge.language.verdict import Verdict, at_most, worst
from knowledge.mechanics.section.criteria import PLATING
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.steel import Steel
from knowledge.mechanics.section.thin_wall import analyse
from knowledge.mechanics.stress.law import StressLaw

_SOURCE = f"{MATSUI}; the limit is our own estimate"


@rule(stage=DERIVE, phase=Phase.COLLAPSE, source=MATSUI)
def find_section_extreme(
    then: Then, stress_law: StressLaw, girder_loads: GirderLoads, section: Section
) -> None:
    """The section's extreme is that of its worst point."""
    girder = girder_loads.on(section)
    stress_mpa, member = max(
        (point.extreme_mpa, plate.name)
        for plate in section.plates
        for point in _stresses(plate, section, girder, stress_law)
    )
    then.derive("extreme_mpa", stress_mpa, f"In {member}.")


@girder_rule(phase=Phase.COLLAPSE, source=_SOURCE)
def mises_stress_in_flanges(
    section: Section, hull_girder: HullGirder, stress_law: StressLaw, permissible_mpa: float
) -> dict[str, Verdict]:
    """Where bending outweighs shear, the sea's extreme von Mises stress is within its limit."""

    def of_plate(plate: Plate) -> Verdict | None:
        points = _stresses(plate, section, hull_girder, stress_law)
        bent = [p.extreme_mpa for p in points if p.is_of_bending]
        plating = _verdict(plate.steel, bent, permissible_mpa)
        if not plate.has_weaker_longitudinals:
            return plating
        # Longitudinals carry no shear.
        levers_m = [hull_girder.lever_m(foot) for foot in plate.outer_feet_m]
        feet = [stress_law.extreme(y / (1e3 * hull_girder.inertia_m4), 0) for y in levers_m]
        return worst([plating, _verdict(plate.longitudinal_steel, feet, permissible_mpa)])

    verdicts = {
        member: verdict
        for member, plates in section.members.items()
        if (verdict := worst(map(of_plate, plates)))
    }
    return verdicts or {HULL_GIRDER: at_most(0, permissible_mpa, "MPa")}


@member_rule(part=PLATING, phase=Phase.COLLAPSE, source=_SOURCE)
def mises_stress_in_webs(
    plate: Plate,
    section: Section,
    girder_loads: GirderLoads,
    stress_law: StressLaw,
    permissible_mpa: float,
) -> Verdict | None:
    """Where shear outweighs bending, the sea's extreme von Mises stress is within its limit."""
    points = _stresses(plate, section, girder_loads.on(section), stress_law)
    sheared = [p.extreme_mpa for p in points if not p.is_of_bending]
    return _verdict(plate.steel, sheared, permissible_mpa)


def _verdict(steel: Steel, stresses_mpa: list[float], permissible_mpa: float) -> Verdict | None:
    limit = formula("s / k", s=permissible_mpa, k=steel.material_factor)
    if not stresses_mpa:
        return None
    extreme_stress = max(stresses_mpa)
    return at_most(extreme_stress, limit, "MPa", "gross")


class _Stress(NamedTuple):
    extreme_mpa: float
    is_of_bending: bool


def _stresses(
    plate: Plate, section: Section, girder: HullGirder, law: StressLaw
) -> Iterator[_Stress]:
    """At the ends and the middle of each segment."""
    for point, flow in analyse(section).points_of(plate):
        per_moment = girder.lever_m(point) / (1e3 * girder.inertia_m4)
        per_force = flow / plate.thickness_mm
        is_of_bending = law.extreme(per_moment, 0) >= law.extreme(0, per_force)
        yield _Stress(law.extreme(per_moment, per_force), is_of_bending)
