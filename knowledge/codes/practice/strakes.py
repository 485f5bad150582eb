"""The steps in thickness that a yard makes between strakes."""

from collections.abc import Iterator
from itertools import permutations

from knowledge.codes.scope import DESIGNED_SHIPS
from knowledge.codes.strength_rule import link_rule
from knowledge.language.sources import own_estimate
from knowledge.mechanics.section.criteria import Link
from knowledge.mechanics.section.model import Section

APPLIES_TO = DESIGNED_SHIPS


@link_rule(source=own_estimate("the greatest step that a tapered butt takes"))
def strake_step(layout: Section) -> Iterator[Link]:
    """No strake is under half as thick as one that it continues, straight or round a corner."""
    leaving: dict[tuple[float, ...], list[tuple[str, complex]]] = {}
    for plate in layout.plates:
        for end, inner in (plate.chords[0], plate.chords[-1][::-1]):
            way = complex(*inner) - complex(*end)
            leaving.setdefault(tuple(round(x, 4) for x in end), []).append(
                (plate.name, way / abs(way))
            )
    for joint in leaving.values():
        for (one, a), (other, b) in permutations(joint, 2):
            if one != other and (abs(a + b) < 0.2 or len(joint) == 2):
                yield Link(one, 0.5, other)
