"""Holding a given number against what is usual, in words that say what may have gone wrong."""

from collections.abc import Iterable
from typing import NamedTuple

from facts.numbers import show
from facts.statements import Estimate, Value
from knowledge.language.conditions import MATCH, TEST, Condition, every
from knowledge.language.then import STATED, Then

# The units that a number may have been meant in, and its share of the right one if so.
_SLIPS = {
    "kN·m": {"GN·m": 1e-6, "MN·m": 1e-3, "t·m": 1 / 9.81, "N·m": 1e3},
    "kN": {"MN": 1e-3, "tonnes": 1 / 9.81, "N": 1e3},
}


class Band(NamedTuple):
    """The least and the greatest of what is usual."""

    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def words(self, unit: str = "") -> str:
        high = show(self.high, unit)
        return f"{show(self.low)} to {high}" if self.low else f"up to {high}"


# A unit is suggested if the value, taken in it, would be so many times our estimate.
_AFTER_SLIP = Band(0.2, 5)


def beside_estimate(names: Iterable[str]) -> tuple[Condition, ...]:
    """Conditions that bind one of these `name`s, its `given` value and our `estimate` of it.

    A start value counts as given until a rule revises it.
    """
    return (
        Estimate(name=MATCH.name, value=MATCH.estimate, unit=MATCH.unit),
        TEST(f"name in {tuple(names)}"),
        every("*", MATCH.stated, origins=STATED),
        TEST("name in stated"),
        Value(name=MATCH.name, value=MATCH.given),
    )


def question(then: Then, name: str, given: float, estimate: float, unit: str, band: Band) -> None:
    """Warn if a given value over our estimate of it lies outside the band."""
    if not estimate or band.holds(ratio := given / estimate):
        return
    meant = [
        slip for slip, share in _SLIPS.get(unit, {}).items() if _AFTER_SLIP.holds(ratio / share)
    ]
    size = f"{show(ratio, digits=3)} times" if given else "none of"
    then.warn(
        f"{name} = {show(given, unit)} is {size} our estimate, {show(estimate, unit)}; "
        f"{band.words()} times that is usual." + "".join(f" Is it in {slip}?" for slip in meant)
    )


def question_range(then: Then, what: str, value: float, unit: str, band: Band, of: str) -> None:
    """Warn if a value lies outside what is usual for things of a sort."""
    if not band.holds(value):
        then.warn(f"{what} = {show(value, unit, 3)} is unusual: {of} have {band.words(unit)}.")
