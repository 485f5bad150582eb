"""What Tab offers: commands, answers, names, synonyms, members, choices, rules and paths."""

import re
from collections.abc import Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document

from expert.shell.context import COMMANDS, Completes, Shell
from expert.shell.questions import pending
from expert.shell.wording import order_in
from facts.phrases.lexicon import Lexicon, without_unit
from facts.phrases.settings import names_called, split_start
from facts.vocabulary import Variable


class Words(Completer):
    def __init__(self, shell: Shell) -> None:
        self._shell = shell

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        line = document.text_before_cursor.lstrip()
        order = order_in(line) if " " in line else None
        completes: Completes = "names"
        if order:
            completes = COMMANDS[order.command].completes if order.command in COMMANDS else "names"
            line = order.rest + " " * bool(order.rest and line.endswith(" "))
        if completes == "paths":
            yield from PathCompleter(expanduser=True).get_completions(Document(line), event)
            return
        # A name may be several words, so the most that fit are completed.
        for begun, words in self._offers(line, completes, is_first=not order):
            if fitting := [word for word in words if word.casefold().startswith(begun.casefold())]:
                yield from (Completion(word, -len(begun)) for word in dict.fromkeys(fitting))
                return

    def _offers(
        self, text: str, completes: Completes, *, is_first: bool
    ) -> Iterator[tuple[str, list[str]]]:
        """Each end of the text with the words that it may begin, in order of preference."""
        shell, session = self._shell, self._shell.session
        if is_first and shell.which:
            yield text, list(shell.which.doubt.options)
        if is_first or completes == "commands":
            asked = pending(session) if is_first else None
            yield text, [*(asked.words if asked else ()), *COMMANDS]
        if session.case is None or not completes:
            return
        lexicon = shell.enquiry(session.run).lexicon
        name, equals, value = text.rpartition("=")
        if equals and " " not in value.lstrip():
            yield value.lstrip(), _choices(lexicon, name)
            return
        exact, others = _names(lexicon, completes, list(session.run.case.entries))
        for ending in _endings(text):
            yield from ((ending, exact), (ending, others))


def _endings(text: str) -> list[str]:
    """The text from each of its words on."""
    return [text, *(text[space.end() :] for space in re.finditer(" +", text))]


def _choices(lexicon: Lexicon, before: str) -> list[str]:
    found = (names_called(lexicon, split_start(words)[1]) for words in _endings(before.strip()))
    variables = filter(None, map(lexicon.vocabulary.find, next(filter(None, found), [])))
    return [str(choice) for variable in variables for choice in variable.choices]


def _names(lexicon: Lexicon, completes: Completes, given: list[str]) -> tuple[list[str], list[str]]:
    """The exact names that a command takes, and the other words for them."""
    rules = list(lexicon.rules) if "rules" in completes else []
    if completes == "rules":
        return [*rules, *lexicon.members], []
    variables = list(lexicon.vocabulary)
    if completes == "given":
        return given, [w for v in variables if v.name in given for w in _synonyms(lexicon, v)]
    end = "=" * ("settable" in completes)
    variables = [variable for variable in variables if variable.settable or not end]
    others = [word for variable in variables for word in _synonyms(lexicon, variable)]
    others += [word for synonyms in lexicon.members.values() for word in synonyms]
    exact = [*(variable.name + end for variable in variables), *rules]
    return [*exact, *(() if end else lexicon.members)], [word + end for word in others]


def _synonyms(lexicon: Lexicon, variable: Variable) -> list[str]:
    spaced = re.sub("[._]", " ", without_unit(variable))
    member = variable.name.rpartition(".")[0]
    if member in lexicon.members:
        return [spaced]
    return [*variable.synonyms, spaced, spaced.replace("draught", "draft")]
