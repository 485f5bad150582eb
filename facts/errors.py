"""The errors that a user can cause and mend."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the place and the cause; `name` is the value at fault."""

    def __init__(self, message: str, *, name: str | None = None) -> None:
        super().__init__(message)
        self.name = name


class RuleError(InputError):
    """A rule that is badly written, or that failed while firing."""


def did_you_mean(word: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """A hint at the nearest known word, to append to a message; empty if none is near."""
    candidates = list(known)
    folded = word.casefold()
    nearest = [name for name in candidates if name.casefold().startswith(folded + "_")]
    nearest = nearest or get_close_matches(folded, candidates, n=1, cutoff=cutoff)
    return f"; did you mean {nearest[0]}?" if nearest else ""
