"""First scantlings for each member of a designed ship, and the section that they make."""

from collections.abc import Mapping

from facts.errors import InputError
from facts.schemas.ship import SPACING_RANGE_MM
from facts.schemas.wishes import EXTRA
from knowledge.language.rule import (
    DERIVE,
    MATCH,
    NOT,
    REVISE,
    Member,
    Phase,
    Pinned,
    Then,
    Value,
    Violation,
    every,
    round_up,
    rule,
)
from knowledge.language.sources import OHTSUBO_KITAMURA, OWN_METHOD
from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.extras import with_extras
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import STEELS
from knowledge.sizing import resizing
from knowledge.sizing.spacing import even_spacing_mm, longitudinal_count, spacings_mm


@rule(
    Violation(subject="double_bottom_height_m", provided=MATCH.height, required=MATCH.required),
    NOT(Pinned(name="double_bottom_height_m")),
    stage=REVISE,
    source=OHTSUBO_KITAMURA.at("section 3"),
)
def raise_double_bottom(then: Then, height: float, required: float) -> None:
    """Raise a low double bottom to the required height."""
    if required > height:
        then.revise("double_bottom_height_m", round_up(required, 0.01))


@rule(every("*_zone_steel", MATCH.zones), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def refuse_stronger_zone(then: Then, zones: Mapping[str, str], steel: str) -> None:
    """`steel` names the strongest steel of the hull; a zone may be of a lower grade."""
    for name, grade in zones.items():
        if STEELS[grade].yield_mpa > STEELS[steel].yield_mpa:
            raise InputError(
                f"{name}: {grade} is stronger than steel, {steel}; raise that", name=name
            )


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def assume_catalogue(then: Then) -> None:
    """Longitudinals come from any catalogue, and are built-up tees beyond those."""
    then.assume("catalogue", "all")


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def assume_baseline(then: Then) -> None:
    """Heights are from the bottom plating."""
    then.assume("baseline_m", 0.0)


@rule(
    Member(name=MATCH.member, stiffened=True),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OHTSUBO_KITAMURA.at("section 4"),
)
def propose_profile(then: Then, member: str, catalogue: str, layout: Section) -> None:
    """Longitudinals start as the lightest profile of their catalogue."""
    lightest = resizing.profiles_for(layout.members[member][0], catalogue)[0]
    then.propose(f"{member}.profile", lightest.name)


@rule(
    Member(name=MATCH.member, stiffened=True),
    NOT(Pinned(owner=MATCH.member, quantity="longitudinal_count")),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OHTSUBO_KITAMURA.at("section 4"),
)
def propose_spacing(then: Then, member: str, spacing_mm: float, layout: Section) -> None:
    """Longitudinals divide each plate evenly, no further apart than the standard spacing."""
    then.propose(f"{member}.spacing_mm", even_spacing_mm(layout.members[member], spacing_mm))


@rule(
    Pinned(owner=MATCH.member, quantity="longitudinal_count", value=MATCH.count),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def space_given_longitudinals(then: Then, member: str, count: int, layout: Section) -> None:
    """A given number of longitudinals sets their spacing."""
    plates, name = layout.members[member], f"{member}.longitudinal_count"
    spacings = spacings_mm(plates, closest_mm=SPACING_RANGE_MM[0])
    by_count = {longitudinal_count(plates, spacing): spacing for spacing in spacings}
    if count not in by_count:
        nearest = sorted(sorted(by_count, key=lambda other: abs(other - count))[:2])
        raise InputError(
            f"{name}: {count} longitudinals cannot be spread evenly over this member; "
            f"the nearest that can are {' and '.join(map(str, nearest))}",
            name=name,
        )
    then.derive(f"{member}.spacing_mm", by_count[count])


@rule(
    Pinned(owner=MATCH.member, quantity="longitudinal_count", value=MATCH.count),
    Pinned(owner=MATCH.member, quantity="spacing_mm", value=MATCH.spacing),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def count_agrees_with_spacing(
    then: Then, member: str, count: int, spacing: float, layout: Section
) -> None:
    """A number of longitudinals and a spacing that are both given must mean the same."""
    implied = longitudinal_count(layout.members[member], spacing)
    if implied != count:
        name = f"{member}.longitudinal_count"
        cause = f"{member}.spacing_mm = {spacing:g} makes {implied}; give one of the two"
        raise InputError(f"{name} is {count}, but {cause}", name=name)
    then.derive(f"{member}.longitudinal_count", implied)


@rule(
    Value(owner=MATCH.member, quantity="spacing_mm", value=MATCH.spacing),
    Member(name=MATCH.member),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OHTSUBO_KITAMURA.at("section 4"),
)
def count_longitudinals(then: Then, member: str, spacing: float, layout: Section) -> None:
    """The spacing sets the number of longitudinals."""
    count = longitudinal_count(layout.members[member], spacing)
    then.derive(f"{member}.longitudinal_count", count)


@rule(
    every("*.thickness_mm", MATCH.thicknesses),
    every("*.profile", MATCH.profiles),
    every("*.spacing_mm", MATCH.spacings),
    every(f"*.{EXTRA}", MATCH.extras),
    every("layout_in_bays", MATCH.in_bays),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def assemble_section(
    then: Then,
    layout: Section,
    thicknesses: Mapping[str, float],
    profiles: Mapping[str, str],
    spacings: Mapping[str, float],
    extras: Mapping[str, float],
    in_bays: Mapping[str, Section],
) -> None:
    """The section is the layout with each member's scantlings."""
    for name, profile in profiles.items():
        try:
            profile_named(profile)
        except ValueError as error:
            raise InputError(f"{name}: {error}", name=name) from None
    marked = with_extras(in_bays.get("layout_in_bays", layout), resizing.by_member(extras))
    then.derive("section", resizing.resized(marked, {**thicknesses, **profiles, **spacings}))
