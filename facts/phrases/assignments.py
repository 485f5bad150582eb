"""Cutting a line such as `beam=32 m tank top=18` into the words for each name and its value."""

import re
from collections.abc import Collection

from facts.case import START
from facts.numbers import QUOTES, unquoted
from facts.phrases.grammar import is_link
from facts.phrases.lexicon import Lexicon, preferring
from facts.phrases.settings import names_called, split_start, stated
from facts.phrases.subjects import near_to
from facts.units import is_unit

_BETWEEN = re.compile(r"(?:[\s,;]|\band\b)*")
_WORD_START = re.compile(r"(?<=[\s,;])[^\s,;]")


def assignments_in(lexicon: Lexicon, line: str) -> list[tuple[str, str]]:
    """Nothing, if the line gives no value to anything."""
    if "=" in line:
        return _equations(lexicon, line)
    parts = re.split(r"[,;]\s+(?:and\s)?|\sand\s", line)
    several = [stated(lexicon, part) for part in parts] if len(parts) > 1 else [None]
    return list(filter(None, several if all(several) else [stated(lexicon, line)]))


def _equations(lexicon: Lexicon, line: str) -> list[tuple[str, str]]:
    """A value runs up to the next name. In quotes, it may hold anything."""
    pairs: list[tuple[str, str]] = []
    name, _, rest = line.partition("=")
    while True:
        name, rest = name.strip(), rest.strip()
        at = _next_name(lexicon, rest, is_text=_takes_text(lexicon, name))
        if at is None:
            return [*pairs, (name, unquoted(rest))]
        pairs.append((name, unquoted(re.sub(r"(?:[\s,;]|\s(?:and|the)\b)+$", "", rest[:at]))))
        name, _, rest = rest[at:].partition("=")


def _takes_text(lexicon: Lexicon, words: str) -> bool:
    found = map(lexicon.vocabulary.find, names_called(lexicon, split_start(words)[1]))
    return any(variable and variable.text for variable in found)


def _next_name(lexicon: Lexicon, rest: str, *, is_text: bool) -> int | None:
    """Where the next name begins, in all that follows an equals sign."""
    closing = re.match(rf"{rest[0]}.*?{rest[0]}(?=[\s,;]|$)", rest) if rest[:1] in QUOTES else None
    if closing and "=" not in rest[closing.end() :]:
        return None
    if closing and (gap := _BETWEEN.match(rest, closing.end())):
        return gap.end()
    for equals in (found.start() for found in re.finditer("=", rest)):
        head = rest[:equals].rstrip()
        starts = [found.start() for found in _WORD_START.finditer(head)]
        exact = [at for at in starts if lexicon.vocabulary.find(split_start(head[at:])[1])]
        if is_text:  # In a sentence, such as a waiver's reason, `T=12` is more likely a part of it.
            starts = [at for at in starts[:1] if not is_link(head[at:].split()[0])]
        possible = [at for at in starts if _may_begin(head[at:])]
        named = [at for at in possible if names_called(lexicon, split_start(head[at:])[1])]
        if places := exact + named or possible:
            return min(places)
    return None


def _may_begin(words: str) -> bool:
    """Whether a name could begin here. In `2100 mm deck thickness`, the unit is the value's."""
    first, *others = words.split()
    is_the_values = is_unit(first) or first == "and"
    return first[0].isalpha() and not re.search("[,;]", words) and not (others and is_the_values)


def names_to_unset(lexicon: Lexicon, line: str, given: Collection[str]) -> list[str]:
    """The exact names in a list of them. A member stands for all that was given of it."""

    def exact(text: str) -> list[str]:
        start, words = split_start(text)
        if lexicon.vocabulary.find(words):
            return [start + words]
        if not (names := names_called(lexicon, words)):
            raise lexicon.unknown(words, near_to(lexicon, words))
        name = lexicon.one_of(preferring(names, pinned.__contains__), text)
        if name not in lexicon.members:
            return [start + name]
        return [each for each in pinned if each.rpartition(".")[0] == name] or [
            lexicon.value_for(name)
        ]

    def parts(text: str, *separators: str) -> list[str]:
        is_a_list = " " in text and all(word in pinned for word in text.replace(",", " ").split())
        if not separators or (not is_a_list and names_called(lexicon, split_start(text)[1])):
            return [text]
        pieces = filter(None, map(str.strip, re.split(separators[0], text)))
        return [part for piece in pieces for part in parts(piece, *separators[1:])]

    pinned = dict.fromkeys(key.removeprefix(START) for key in given)
    listed = parts(line, r",|\sand\s", r"\s")
    return list(dict.fromkeys(name for text in listed for name in exact(text)))
