"""Handing a given section to an optimiser: its start values, and the bays that may be respaced."""

from collections.abc import Hashable, Mapping
from contextlib import suppress

from facts.errors import InputError
from facts.schemas.section import OPTIMISERS
from knowledge.language.rule import (
    DERIVE,
    MATCH,
    REVISE,
    TEST,
    Phase,
    Then,
    every,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.language.then import STATED, Origin
from knowledge.mechanics.section.bays import with_bays
from knowledge.mechanics.section.catalogue import choices, profile_named
from knowledge.mechanics.section.criteria import SPACING
from knowledge.mechanics.section.mirror_members import mirror_pairs
from knowledge.mechanics.section.model import Section
from knowledge.sizing.as_one import sized_with
from knowledge.sizing.resizing import by_member
from knowledge.sizing.spacing import can_be_respaced, present_spacing_mm

LIGHTENING = TEST(f"optimiser in {OPTIMISERS}")
_SLOW_MEMBERS, _MOST_MEMBERS = 200, 500

_PINNED_SPACINGS = every("*.spacing_mm", MATCH.pinned, origins=[Origin.GIVEN])


@rule(LIGHTENING, every("revise", MATCH.said, origins=STATED), stage=DERIVE, source=OWN_METHOD)
def repair_before_lightening(then: Then, optimiser: str, said: Mapping[str, bool]) -> None:
    """An optimiser changes scantlings, and first repairs what fails."""
    if said.get("revise") is False:
        raise InputError(
            f"optimiser = {optimiser} changes scantlings, which revise = false forbids; "
            "leave revise out, or set it to true",
            name="revise",
        )
    then.derive("revise", True)


@rule(LIGHTENING, known("section.plates"), unknown("length_m"), stage=DERIVE, source=OWN_METHOD)
def ask_length_to_lighten(then: Then) -> None:
    """Without the ship's length there is no check to lighten a section to."""
    then.ask("length_m")


@rule(
    every("optimiser", MATCH.asked),
    every("price.*", MATCH.prices),
    TEST(f"prices or asked.get('optimiser') in {OPTIMISERS}", "there are prices or an optimiser"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def assume_objective(then: Then, prices: Mapping[str, float]) -> None:
    """A section is lightened for cost if there are prices, else for area."""
    then.assume("objective", "cost" if prices else "area")


@rule(
    LIGHTENING,
    TEST("catalogue != 'all'"),
    every("*.profile", MATCH.profiles, origins=[Origin.START]),
    stage=REVISE,
    source=OWN_METHOD,
)
def start_within_catalogue(then: Then, catalogue: str, profiles: Mapping[str, str]) -> None:
    """A drawn profile that the catalogue lacks starts as its lightest that is no weaker."""
    listed = choices(catalogue)
    for name, written in profiles.items():
        with suppress(ValueError):  # A name that is no profile is refused where its plate is known.
            if (drawn := profile_named(written)) not in listed:
                matching = (each for each in listed if each.is_no_weaker_than(drawn))
                then.revise(name, next(matching, listed[-1]).name)


@rule(
    every("optimiser", MATCH.asked),
    every("*.spacing_mm", MATCH.stated, origins=STATED),
    every("*.*", MATCH.given, origins=[Origin.GIVEN]),
    TEST(
        f"stated or asked.get('optimiser') in {OPTIMISERS}",
        "a member's spacing is given, or there is an optimiser",
    ),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def find_bays(then: Then, given: Mapping[str, Hashable], layout: Section) -> None:
    """Longitudinals that were drawn by their spacing or number may be spread anew between joints.
    Members that share such a bay are spaced as one. Two that are drawn as mirror images stay so,
    unless the case treats them differently."""
    said: dict[str, frozenset[Hashable]] = {}
    for name, value in given.items():
        member, _, quantity = name.rpartition(".")
        said[member] = said.get(member, frozenset()) | {(quantity, value)}
    then.derive("layout_in_bays", with_bays(layout, mirror_pairs(layout, said)))


@rule(
    TEST("layout_in_bays", "the bays have been found"),
    _PINNED_SPACINGS,
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def space_bays(then: Then, pinned: Mapping[str, float], layout_in_bays: Section) -> None:
    """A spacing starts as drawn. One that is pinned holds for all members that share its bays."""
    given = by_member(pinned)
    for member, plates in layout_in_bays.members.items():
        name = f"{member}.spacing_mm"
        shared = {other: given[other] for other in sized_with(plates, SPACING) if other in given}
        if len(set(shared.values())) > 1:
            listed = " and ".join(f"{other}.spacing_mm = {mm:g}" for other, mm in shared.items())
            cause = "those members share a bay, and so a spacing; give one, or draw them apart"
            raise InputError(f"{listed} differ, but {cause}", name=name)
        if member in given and not can_be_respaced(plates):
            cause = "each of its panels reaches onto a plate whose longitudinals cannot move"
            raise InputError(f"{name} cannot be changed: {cause}; change the drawing", name=name)
        if shared and member not in given:
            then.derive(name, max(shared.values()), f"It shares a bay with {min(shared)}.")
        elif can_be_respaced(plates):
            then.propose(name, present_spacing_mm(plates), "The widest panel, as drawn.")


@rule(
    LIGHTENING,
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("a wait of half a minute, and of several"),
)
def limit_members_to_lighten(then: Then, layout: Section) -> None:
    """Warn that lightening over 200 members is slow, and refuse over 500."""
    count, cure = len(layout.members), "give plates that are alike one name"
    if count > _MOST_MEMBERS:
        cause = f"an optimiser takes at most {_MOST_MEMBERS} members, and this section has {count}"
        raise InputError(f"{cause}; {cure}", name="optimiser")
    if count > _SLOW_MEMBERS:
        then.warn(f"An optimiser is slow on {count} members; {cure}.")
