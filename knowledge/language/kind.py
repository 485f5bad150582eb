"""What is known of a kind of case before its rules are loaded."""

from typing import NamedTuple


class Kind(NamedTuple):
    """Kinds are offered in the order of their `place`.

    A case that names no kind is of the first kind that it gives one of the `evident_from` of.
    """

    purpose: str
    place: float
    evident_from: tuple[str, ...] = ()
