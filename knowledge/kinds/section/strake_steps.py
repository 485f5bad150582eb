"""The steps in thickness that an optimiser may leave in a given section."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from knowledge.codes.practice import strakes
from knowledge.codes.strength_rule import link_rule
from knowledge.kinds.section.lightening import LIGHTENING
from knowledge.language.rule import Rule, known
from knowledge.language.sources import own_estimate
from knowledge.mechanics.section.criteria import Link
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.survey import adjoining, plates_in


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
