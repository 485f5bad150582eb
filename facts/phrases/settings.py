"""Which variable a value is given to, as in `beam=32`, `beam to 32`, `18 mm deck` or `HT36`."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from facts.case import START
from facts.errors import InputError
from facts.notation.profiles import sizes_of
from facts.numbers import unit_in, unquoted
from facts.phrases import grammar
from facts.phrases.lexicon import Lexicon, of_the_whole, preferring
from facts.phrases.spelling import Words, respelt, words_of
from facts.schemas.grades import GRADE
from facts.schemas.members import PROFILE, STEEL, THICKNESS


class Setting(NamedTuple):
    """`words` are what was typed for the exact `name`."""

    words: str
    name: str
    value: object


def settings_of(
    lexicon: Lexicon, given: Iterable[tuple[str, object]], *, may_guess: bool = False
) -> list[Setting]:
    """Each value with its exact name. Two spellings of one name are refused."""
    settings: dict[str, Setting] = {}
    for words, value in given:
        name = _name_for(lexicon, words, value, may_guess)
        if name in settings and (first := settings[name].words) != words:
            raise InputError(f"{name} is given twice, as {first} and as {words}", name=words)
        settings[name] = Setting(words, name, value)
    return list(settings.values())


def _name_for(lexicon: Lexicon, text: str, value: object, may_guess: bool) -> str:
    start, words = split_start(text)
    if sure := names_taking(lexicon, names_called(lexicon, words), value):
        if sure != [words]:
            sure = list(dict.fromkeys(_steel_for_grade(lexicon, name, value) for name in sure))
        # The value shortens the list of a question, but never answers it.
        fitting = [name for name in sure if len(sure) > 2 and _reads(lexicon, name, value)]
        return start + lexicon.one_of(fitting if len(fitting) > 1 else sure, text)
    related = [name for name in lexicon.holding(words_of(words)) if _is_settable(lexicon, name)]
    spellings = () if related else respelt(words, lexicon.words)
    near = related or [name for each in spellings for name in _called(lexicon, each)]
    fitting = [name for name in names_taking(lexicon, near, value) if _reads(lexicon, name, value)]
    if len(fitting) > 1 or (fitting and may_guess):
        return start + lexicon.one_of(fitting, text)
    error = lexicon.unknown(words, list(dict.fromkeys(near)))
    raise InputError(str(error), name=text)


def _steel_for_grade(lexicon: Lexicon, name: str, value: object) -> str:
    """In words, `deck grade=AH36` gives a member its strength too, where it may have its own."""
    steel = name.removesuffix(f".{GRADE}") + STEEL
    says_strength = any(map(str.isdigit, str(value)))
    return (
        steel
        if name.endswith(f".{GRADE}") and says_strength and _reads(lexicon, steel, value)
        else name
    )


def split_start(text: str) -> tuple[str, str]:
    """`start.` if the name begins so, and the rest of it."""
    words = re.sub(r"(?i)^start[. ]\s*", "", text)
    return START * (words != text), words


def names_called(lexicon: Lexicon, text: str) -> list[str]:
    """The values or members that surely go by these words."""
    if lexicon.vocabulary.find(text) or text in lexicon.members:
        return [text]
    return _called(lexicon, words_of(text)) if text.count(" ") < grammar.MOST_WORDS else []


def _called(lexicon: Lexicon, words: Words) -> list[str]:
    phrases = grammar.names_in_a_setting(words, lexicon.words_of_members)
    found = next(filter(None, map(lexicon.named, phrases)), [])
    return of_the_whole(preferring(found, lambda name: _is_settable(lexicon, name)))


def names_taking(lexicon: Lexicon, names: Iterable[str], value: object) -> list[str]:
    """For a member, that of its values which this one is: a profile, steel, grade or thickness."""

    def of_member(member: str) -> str:
        if lexicon.vocabulary.find(member + PROFILE) and _is_a_profile(value):
            return member + PROFILE
        worded = (member + STEEL, f"{member}.{GRADE}") if unit_in(str(value)) is None else ()
        return next((name for name in worded if _reads(lexicon, name, value)), member + THICKNESS)

    return list(dict.fromkeys(n if lexicon.vocabulary.find(n) else of_member(n) for n in names))


def _is_a_profile(value: object) -> bool:
    with suppress(ValueError):
        return bool(sizes_of(str(value)))
    return False


def _is_settable(lexicon: Lexicon, name: str) -> bool:
    variable = lexicon.vocabulary.find(name)
    return variable.settable if variable else name in lexicon.members


def _reads(lexicon: Lexicon, name: str, value: object) -> bool:
    if name.endswith(PROFILE):
        return _is_a_profile(value)
    with suppress(InputError):
        lexicon.vocabulary.read(name, value)
        return True
    return False


def stated(lexicon: Lexicon, text: str) -> tuple[str, str] | None:
    """The words for a name and for its value, in a phrase with no equals sign.

    A choice that stands alone has no words for its name; it gets the name itself.
    """
    name, _, value = text.partition(" ")
    if lexicon.vocabulary.find(split_start(name)[1]) and _reads_whole(lexicon, name, value):
        return name, unquoted(value.strip())
    cuts = [(words, value) for words, value in _cuts(text) if _names_in(lexicon, words, value)]
    readable = (
        (words, value)
        for words, value in cuts
        if any(_reads(lexicon, name, value) for name in _names_in(lexicon, words, value))
    )
    if found := next(readable, None):
        return found
    if choice := _lone_choice(lexicon, text):
        return choice
    # The variable will then say what is wrong with the value.
    cuts = [cut for cut in cuts if not all(map(grammar.is_link, cut[0].split()))]
    numbers = (cut for cut in cuts if unit_in(cut[1]) is not None)
    return next(numbers, cuts[-1] if cuts else None)


def stated_names(lexicon: Lexicon, text: str) -> list[str]:
    """What `21.5 mm deck` or `HT36` is a value of."""
    words, value = stated(lexicon, text) or ("", "")
    names = _names_in(lexicon, words, value) if words else []
    return [name for name in names if unit_in(value) is not None or _reads(lexicon, name, value)]


def _reads_whole(lexicon: Lexicon, name: str, value: str) -> bool:
    """An exact name and then its value needs no search, unless a word such as `to` links them."""
    is_linked = re.match(r"(?i)\s*(to|is|are|was|were)\s", value)
    return not is_linked and _reads(lexicon, split_start(name)[1], unquoted(value.strip()))


def _names_in(lexicon: Lexicon, words: str, value: str) -> list[str]:
    return names_taking(lexicon, names_called(lexicon, split_start(words)[1]), value)


def _cuts(text: str) -> Iterator[tuple[str, str]]:
    """Each run of words as the value, the longest first, with the others as the name."""
    parts = text.split()
    for size in reversed(range(1, len(parts))):
        for at in reversed(range(min(len(parts) - size, grammar.MOST_WORDS) + 1)):
            others = parts[:at] + parts[at + size :]
            if len(others) <= grammar.MOST_WORDS and not grammar.is_link(parts[at]):
                yield " ".join(others), unquoted(" ".join(parts[at : at + size]))


def _lone_choice(lexicon: Lexicon, text: str) -> tuple[str, str] | None:
    value = " ".join(part for part in text.split() if not grammar.is_link(part))
    if unit_in(value) is not None or len(value) < 3 or names_called(lexicon, value):
        return None
    choosers = (v for v in lexicon.vocabulary if v.choices and "*" not in v.name)
    names = [v.name for v in choosers if _reads(lexicon, v.name, value)]
    # Every zone and member has a steel, but `steel` is that of them all.
    general = [name for name in names if all(other.endswith(name) for other in names)]
    return (lexicon.one_of(general or names, value), value) if names else None
