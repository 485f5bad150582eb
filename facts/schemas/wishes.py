"""Variables for what a yard or an owner asks beyond the rules, and for what they excuse."""

from collections.abc import Iterable

from facts.schemas.ship import THICKNESS_RANGE_MM
from facts.vocabulary import CRITERION, Scalar, Variable

# `waive.CHECK`, or `waive.CHECK.SUBJECT`, holds the reason for which a check is waived.
WAIVE = "waive."
EXTRA, AT_MOST, AT_LEAST = "extra_mm", "at_most_mm", "at_least_mm"
# The criteria that set limits to scantlings, which the remedies gather.
LIMITS = f"{CRITERION}limits."
KEPT = "own_rules.kept"

_EXTRAS = ("owner's extra", "extra thickness", "owner's margin")
_CEILINGS = ("ceiling", "maximum", "maximum thickness", "greatest thickness")
_FLOORS = ("minimum", "minimum thickness", "least thickness")


class Wish(Variable):
    """One that gives way to a variable of the same name in a user's rule file."""


class Waiver(Wish):
    def read(self, given: object) -> Scalar:
        if not isinstance(given, str) or not given.strip():
            raise ValueError(
                'a waiver needs its reason in words, as "Agreed with class, letter 14"'
            )
        return super().read(given)


WAIVER = Waiver(f"{WAIVE}*", "the reason for which that check is waived", text=True)
KEPT_REVISIONS = Variable(KEPT, "the scantlings that your own rules revised, which are kept")


def wishes_for(
    members: Iterable[str], thickness_mm: tuple[float, float] | None = THICKNESS_RANGE_MM
) -> list[Variable]:
    """Of each member, such as `deck.extra_mm`."""
    wishes = (
        (EXTRA, "owner's extra, on top of what every check needs", (0, 20), _EXTRAS),
        (AT_MOST, "thickest that the plate may be, as built", thickness_mm, _CEILINGS),
        (AT_LEAST, "thinnest that the plate may be, as built", thickness_mm, _FLOORS),
    )
    return [
        Wish(f"{member}.{name}", meaning, "mm", between=between, synonyms=synonyms)
        for member in members
        for name, meaning, between, synonyms in wishes
    ]


def is_wish(name: str) -> bool:
    """Whether it is worded as one of a member's."""
    return name.endswith((f".{EXTRA}", f".{AT_MOST}", f".{AT_LEAST}"))
