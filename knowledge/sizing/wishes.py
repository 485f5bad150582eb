"""What a yard or an owner asks of a plate: a ceiling, a floor, or an extra."""

from collections.abc import Mapping

from facts.errors import InputError
from facts.numbers import show
from facts.schemas.wishes import AT_LEAST, AT_MOST, EXTRA
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    TEST,
    Phase,
    Then,
    every,
    formula,
    rule,
)
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import PLATING, Limit
from knowledge.mechanics.section.model import Section
from knowledge.sizing import limits, resizing
from knowledge.sizing.resizing import by_member

_SOURCE = f"{OWN_METHOD}: a wish of the yard or the owner, as the case gives it"
_USUAL_EXTRA_MM = 5

_EXTRAS = every(f"*.{EXTRA}", MATCH.extras)
_CEILINGS = every(f"*.{AT_MOST}", MATCH.ceilings)
_FLOORS = every(f"*.{AT_LEAST}", MATCH.floors)
_PINNED_PLATES = every("*.thickness_mm", MATCH.pinned, origins=[Origin.GIVEN])


@rule(
    _CEILINGS,
    TEST("ceilings"),
    _FLOORS,
    _PINNED_PLATES,
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def refuse_floor_above_ceiling(
    then: Then,
    ceilings: Mapping[str, float],
    floors: Mapping[str, float],
    pinned: Mapping[str, float],
) -> None:
    """Some plate, in steps of 0.5 mm unless it is pinned, lies between a floor and a ceiling."""
    for member, most_mm in by_member(ceilings).items():
        name = f"{member}.{AT_LEAST}"
        least_mm = floors.get(name, 0)
        both = f"{name} = {least_mm:g} and {member}.{AT_MOST} = {most_mm:g}"
        if least_mm > most_mm:
            raise InputError(f"{both} leave no plate; the floor is above the ceiling", name=name)
        if least_mm > resizing.step_below_mm(most_mm) and member not in by_member(pinned):
            cure = f"widen them, or pin {member}.thickness_mm"
            raise InputError(f"{both} leave no plate in steps of 0.5 mm; {cure}", name=name)


@rule(_EXTRAS, TEST("extras"), _PINNED_PLATES, stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def refuse_extra_beyond_plate(
    then: Then, extras: Mapping[str, float], pinned: Mapping[str, float]
) -> None:
    """A pinned thickness is as built, so it holds its extra and some plate besides."""
    for name, extra_mm in extras.items():
        plate = f"{name.rpartition('.')[0]}.thickness_mm"
        if plate in pinned and extra_mm >= pinned[plate]:
            raise InputError(
                f"{name} = {extra_mm:g} leaves nothing of {plate} = {pinned[plate]:g}, "
                "which is the plate as built, with its extra",
                name=name,
            )


@rule(_CEILINGS, TEST("ceilings"), stage=DIAGNOSE, phase=Phase.MEMBERS, source=_SOURCE)
def wished_ceiling(then: Then, ceilings: Mapping[str, float], section: Section) -> None:
    """A plate, as built, is no thicker than its at_most_mm."""
    limits.check(then, _limits(ceilings, section, is_ceiling=True), section)


@rule(_FLOORS, TEST("floors"), stage=DIAGNOSE, phase=Phase.MEMBERS, source=_SOURCE)
def wished_floor(then: Then, floors: Mapping[str, float], section: Section) -> None:
    """A plate, as built, is no thinner than its at_least_mm."""
    limits.check(then, _limits(floors, section, is_ceiling=False), section)


@rule(
    _EXTRAS,
    TEST("extras and kind != 'section'"),
    _PINNED_PLATES,
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=own_estimate("the thinnest plate that a yard would still build"),
)
def thinnest_plate_under_extra(
    then: Then, extras: Mapping[str, float], pinned: Mapping[str, float], section: Section
) -> None:
    """The rules choose no plate under 6 mm, and the owner's extra comes on top of that."""
    floors = {
        name: formula(f"{resizing.THINNEST_PLATE_MM:g} + extra", extra=extra_mm)
        for name, extra_mm in extras.items()
        if extra_mm and name.rpartition(".")[0] not in by_member(pinned)
    }
    limits.check(then, _limits(floors, section, is_ceiling=False), section)


@rule(
    _EXTRAS,
    TEST("extras"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("owners ask for a millimetre or two"),
)
def doubtful_extra(then: Then, extras: Mapping[str, float]) -> None:
    """Question an owner's extra of over 5 mm."""
    for name, extra_mm in extras.items():
        if extra_mm > _USUAL_EXTRA_MM:
            then.warn(
                f"{name} = {show(extra_mm, 'mm')} is far more than owners ask for; "
                f"is it meant as {name.removesuffix(EXTRA)}{AT_LEAST}?"
            )


def _limits(sizes_mm: Mapping[str, float], section: Section, *, is_ceiling: bool) -> list[Limit]:
    wishes = ((name, name.rpartition(".")[0], size) for name, size in sizes_mm.items())
    return [
        Limit(member, PLATING, size_mm, is_ceiling, wish=name)
        for name, member, size_mm in wishes
        if member in section.members
    ]
