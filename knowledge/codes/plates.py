"""The sorts of plate that clauses speak of. Each is known by what it bounds, never by its name."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from knowledge.mechanics.section import spaces
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.spaces import Role


class Plates(NamedTuple):
    words: str
    include: Callable[[Plate], object]


@lru_cache(maxsize=256)
def members_with(plates: Plates, layout: Section) -> tuple[tuple[str, ...], bool]:
    """Those that have such a plate, and whether they have no other."""
    members = tuple(dict.fromkeys(plate.name for plate in layout.plates if plates.include(plate)))
    return members, all(plates.include(p) for member in members for p in layout.members[member])


def in_role(words: str, *roles: Role) -> Plates:
    return Plates(words, lambda plate: plate.surroundings.role in roles)


def beside_cargo(words: str, *roles: Role) -> Plates:
    """Those that bound a hold for dry cargo."""
    return Plates(words, lambda p: p.surroundings.role in roles and p.surroundings.hold)


KEEL = in_role("the keel strake", Role.KEEL)
BOTTOM_SHELL = in_role("the bottom shell", *spaces.BOTTOM_SHELL)
BILGE = in_role("the bilge", Role.BILGE)
SIDE_SHELL = in_role("the side shell", *spaces.SIDE_SHELL)
SIDE_AND_BILGE = in_role("the side shell and the bilge", Role.BILGE, *spaces.SIDE_SHELL)
SHELL = in_role("the shell", *spaces.SHELL)
WEATHER_DECK = in_role("the weather deck", Role.DECK)
GIRDERS = in_role("the double bottom's girders", Role.GIRDER)
TANK_TOP = beside_cargo("the inner bottom under dry cargo", Role.INNER_BOTTOM)
CARGO_DECKS = beside_cargo("inner decks under dry cargo", Role.INNER_DECK)
FLANGES = Plates(
    "the bottom shell, and the inner bottom under dry cargo",
    lambda plate: BOTTOM_SHELL.include(plate) or TANK_TOP.include(plate),
)
