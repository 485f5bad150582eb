"""What keeps an optimiser out of the gaps in a given section's checks."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import cast

from facts.numbers import listed
from facts.schemas.wishes import AT_MOST
from knowledge.codes.practice import strakes
from knowledge.codes.strength_rule import link_rule, member_rule
from knowledge.kinds.section.lightening import LIGHTENING
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    TEST,
    Phase,
    Rule,
    Then,
    every,
    formula,
    known,
    rule,
)
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.language.then import Origin
from knowledge.language.verdict import Verdict, at_least, worst
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING, SPACING, Limit, Link
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import SHELL, Role
from knowledge.mechanics.section.survey import adjoining, plates_in
from knowledge.sizing import limits
from knowledge.sizing.resizing import step_below_mm
from knowledge.sizing.spacing import is_spacing_free, present_spacing_mm

SYMBOLS = {
    "A0": "area of the drawn profile, cm²",
    "Z0": "modulus of the drawn profile on a plate of 600 × 12 mm, cm³",
}

_UNCHECKED = f"{OWN_METHOD}: what no clause checks is left to whoever drew it"
_SOME_ARE_KEPT = TEST("kept_scantlings", "some scantlings are kept")


def _has_unknown_loads(plate: Plate, *, has_draught: bool) -> bool:
    around = plate.surroundings
    is_named = around.left.is_named and around.right.is_named
    return not (has_draught and (is_named or around.role in (*SHELL, Role.DECK)))


@rule(
    LIGHTENING,
    every("draught_m", MATCH.draughts),
    every("*", MATCH.pinned, origins=[Origin.GIVEN]),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=_UNCHECKED,
)
def find_unknown_loads(
    then: Then, draughts: Mapping[str, float], pinned: Mapping[str, object], layout_in_bays: Section
) -> None:
    """A member's local loads are unknown if there is no draught, or if it bounds a cell that has
    no name and is neither shell nor weather deck. Its scantlings are kept, unless pinned."""
    kept = []
    for member, plates in layout_in_bays.members.items():
        if any(_has_unknown_loads(plate, has_draught=bool(draughts)) for plate in plates):
            quantities = [PLATING, *[LONGITUDINALS] * bool(plates[0].profile)]
            quantities += [SPACING] * is_spacing_free(plates, pinned)
            kept += [name for each in quantities if (name := f"{member}.{each}") not in pinned]
    then.derive("kept_scantlings", tuple(kept))


@rule(
    _SOME_ARE_KEPT,
    every(f"*.{AT_MOST}", MATCH.ceilings),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=_UNCHECKED,
)
def plate_as_drawn(
    then: Then,
    kept_scantlings: tuple[str, ...],
    ceilings: Mapping[str, float],
    layout_in_bays: Section,
    section: Section,
) -> None:
    """A plate whose loads are unknown is no thinner than drawn, unless its at_most_mm is, and its
    longitudinals are no further apart."""
    kept = []
    for member, plates in layout_in_bays.members.items():
        drawn_mm = plates[0].thickness_mm
        if (most_mm := ceilings.get(f"{member}.{AT_MOST}", drawn_mm)) < drawn_mm:
            drawn_mm = step_below_mm(most_mm)
        kept.append(Limit(member, PLATING, drawn_mm, is_ceiling=False, is_fixed=True))
        kept.append(Limit(member, SPACING, present_spacing_mm(plates), True, is_fixed=True))
    limits.check(then, [limit for limit in kept if limit.name in kept_scantlings], section)


@member_rule(part=LONGITUDINALS, source=_UNCHECKED)
def profile_as_drawn(
    plate: Plate, profile: Profile, kept_scantlings: tuple[str, ...]
) -> Verdict | None:
    """Longitudinals whose loads are unknown have no less area or modulus than drawn."""
    drawn = plate.as_drawn and plate.as_drawn.profile
    if not drawn or f"{plate.name}.{LONGITUDINALS}" not in kept_scantlings:
        return None
    area = at_least(profile.area_cm2, formula("A0", A0=drawn.area_cm2), "cm²", "gross")
    modulus = at_least(
        profile.usual_modulus_cm3, formula("Z0", Z0=drawn.usual_modulus_cm3), "cm³", "gross"
    )
    return worst((area, modulus))


@rule(
    _SOME_ARE_KEPT,
    every("draught_m", MATCH.draughts),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=_UNCHECKED,
)
def name_kept_members(
    then: Then, kept_scantlings: tuple[str, ...], draughts: Mapping[str, float], layout: Section
) -> None:
    """Say which members are kept no lighter than drawn, and what would free them."""
    members = list(dict.fromkeys(name.rpartition(".")[0] for name in kept_scantlings))
    ways = ["give draught_m"] * (not draughts)
    ways += ["name each cell in [[section.spaces]]"] * (not all(s.is_named for s in layout.spaces))
    which = "Every member is" if len(members) == len(layout.members) else ""
    which = which or f"{listed(members)} {'is' if len(members) == 1 else 'are'}"
    then.warn(
        f"{which} kept no lighter than drawn, since the local loads are unknown, and any bound "
        f"holds only under that. To lighten more, {' and '.join(ways)}."
    )


def _steps_allowed(layout: Section) -> list[Link]:
    def as_drawn(link: Link) -> Link:
        drawn = layout.thickness_mm(link.member) / layout.thickness_mm(link.other)
        return link._replace(share=min(link.share, math.floor(1e3 * drawn) / 1e3))

    butts = cast(Iterator[Link], strakes.strake_step.written(layout))
    under_coamings = (
        Link(deck.name, 0.5, coaming.name)
        for deck in plates_in(layout, Role.DECK)
        for coaming, _ in adjoining(layout, deck, Role.COAMING)
    )
    return [as_drawn(link) for link in (*butts, *under_coamings) if link.member != link.other]


def _only_when_lightening(check: Rule) -> Rule:
    return replace(check, conditions=(known("optimiser"), LIGHTENING, *check.conditions))


@_only_when_lightening
@link_rule(source=own_estimate("the greatest step that a welded joint takes"))
def drawn_strake_step(layout: Section) -> Iterator[Link]:
    """An optimiser leaves no strake under half as thick as one that it continues, nor a deck
    under half its coaming. A step that was drawn greater grows no further."""
    for member, share, other, _ in _steps_allowed(layout):
        yield Link(member, share, other)
