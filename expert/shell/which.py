"""Asking which of several names some words were meant for."""

from collections.abc import Mapping
from typing import NamedTuple

from rich.console import Group, RenderableType

from expert.report.console import plain
from expert.report.rule_text import labelled
from facts.errors import InputError
from facts.phrases.lexicon import AmbiguousError
from facts.phrases.spelling import words_of
from facts.schemas.members import synonyms_of

PROMPT = "which? "


class Which(NamedTuple):
    """The `line` waits for the answer. `chosen` has the answers that it has had so far."""

    line: str
    chosen: Mapping[str, str]
    doubt: AmbiguousError

    def text(self) -> RenderableType:
        options = enumerate(self.doubt.options.items(), start=1)
        listed = [(f"{number}.", f"{name}: {meaning}") for number, (name, meaning) in options]
        more = f"There are {self.doubt.unlisted:,} more. " * bool(self.doubt.unlisted)
        return Group(
            plain(f"Which is meant by {self.doubt.words}?", "bold"),
            labelled(listed, indent=4),
            plain(f"{more}Type its number or a word of it; Enter drops the question.", "dim"),
        )

    def answered(self, reply: str) -> dict[str, str] | None:
        """The answers so far with this one; None if the reply is about none of the options."""
        names = list(self.doubt.options)
        numbered = {str(number): name for number, name in enumerate(names, start=1)}
        exact = numbered.get(reply.rstrip("."), reply)
        fitting = [exact] if exact in names else _with_words(names, reply)
        if len(fitting) > 1:
            raise InputError(f"{reply} fits {' and '.join(fitting)}; type the number of one")
        return {**self.chosen, self.doubt.words: fitting[0]} if fitting else None


def _with_words(names: list[str], reply: str) -> list[str]:
    """`side` is the member of that name, before it is a word of `lower_side`."""
    words = words_of(reply)
    owners = {name: name.rpartition(".")[0] for name in names}
    called = {name: (owner, *synonyms_of(owner)) for name, owner in owners.items()}
    whole = [name for name in names if words in map(words_of, called[name])]
    return (whole or [name for name in names if set(words) <= set(words_of(name))]) if words else []
