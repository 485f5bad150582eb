"""What a question is about: a value, a member or a rule."""

import re
from collections.abc import Callable, Iterable

from facts.errors import InputError, did_you_mean
from facts.phrases import grammar
from facts.phrases.lexicon import Lexicon, of_the_whole, preferring, without_unit
from facts.phrases.settings import stated_names
from facts.phrases.spelling import Words, respelt, words_of
from facts.vocabulary import Vocabulary

Search = Callable[[Words], list[str]]


def subject_of(lexicon: Lexicon, text: str, *, may_guess: bool = True) -> str:
    """The exact name of the value, the member or the rule that `why` is asked about."""
    if lexicon.vocabulary.find(text) or text in lexicon.members:
        return text
    if text in lexicon.rules:
        return next((v.name for v in lexicon.vocabulary if without_unit(v) == text), text)
    if sure := called(lexicon, text, with_rules=True) or stated_names(lexicon, text):
        return lexicon.one_of(sure, text)
    near = near_to(lexicon, text, with_rules=True)
    if not near or (len(near) == 1 and not may_guess):
        raise lexicon.unknown(text, near or _mentioned(lexicon, text))
    return lexicon.one_of(near, text)


def values_meant(lexicon: Lexicon, text: str) -> list[str]:
    """The values or members that the text names, or else comes near to."""
    if lexicon.vocabulary.find(text) or text in lexicon.members:
        return [text]
    if found := called(lexicon, text) or near_to(lexicon, text) or _listed(lexicon, text):
        return found
    raise lexicon.unknown(text, _mentioned(lexicon, text))


def value_of(lexicon: Lexicon, text: str, *, may_guess: bool = True) -> str:
    """The exact name of one value. Of a member, that is its thickness."""
    found = values_meant(lexicon, text)
    if len(found) == 1 and not (may_guess or found == [text] or called(lexicon, text)):
        raise lexicon.unknown(text, found)
    return lexicon.value_for(lexicon.one_of(found, text))


def called(lexicon: Lexicon, text: str, *, with_rules: bool = False) -> list[str]:
    """What surely goes by these words, in a question or alone."""
    return _first(lexicon, _sure_searches(lexicon, with_rules), words_of(text))


def near_to(lexicon: Lexicon, text: str, *, with_rules: bool = False) -> list[str]:
    """What has these words among others, or would but for a slip of the fingers."""

    def values(words: Words) -> list[str]:
        return [n for n in lexicon.holding(words) if n in lexicon.held or n in lexicon.members]

    def checks(words: Words) -> list[str]:
        return [name for name in lexicon.rules_holding(words) if name in lexicon.checks]

    partial = [values, checks, lexicon.holding] if with_rules else [values, lexicon.holding]
    searches = [*_sure_searches(lexicon, with_rules), *partial]
    return _first(lexicon, partial, words_of(text)) or _despite_slips(lexicon, text, searches)


def rules_named(lexicon: Lexicon, text: str) -> list[str]:
    return [text] if text in lexicon.rules else lexicon.rules_named(words_of(text))


def rules_meant(lexicon: Lexicon, text: str) -> list[str]:
    """The rule that the text names, or else those that it comes near to."""
    searches = (lexicon.rules_named, lexicon.rules_holding)
    found = rules_named(lexicon, text) or _first(lexicon, searches, words_of(text))
    return found or _despite_slips(lexicon, text, searches)


def rule_of(lexicon: Lexicon, text: str, *, may_guess: bool = True) -> str:
    found = rules_meant(lexicon, text)
    if not found or (len(found) == 1 and not (may_guess or rules_named(lexicon, text))):
        hint = did_you_mean(text, found or lexicon.rules)
        raise InputError(f"there is no rule named {text}{hint}")
    return lexicon.one_of(found, text)


def find_rules(text: str, names: Iterable[str]) -> list[str]:
    """As `rules_meant`, where there is no consultation: `plate buckling` is `plate_buckling`."""
    return rules_meant(Lexicon(Vocabulary(()), rules=dict.fromkeys(names, "")), text)


def _sure_searches(lexicon: Lexicon, with_rules: bool) -> list[Search]:
    def values(words: Words) -> list[str]:
        return preferring(of_the_whole(lexicon.named(words)), lexicon.held.__contains__)

    return [values, lexicon.rules_named] if with_rules else [values]


def _first(lexicon: Lexicon, searches: Iterable[Search], words: Words) -> list[str]:
    phrases = list(grammar.paraphrases(words, lexicon.words_of_members))
    found = (search(phrase) for search in searches for phrase in phrases)
    return next(filter(None, found), [])


def _despite_slips(lexicon: Lexicon, text: str, searches: Iterable[Search]) -> list[str]:
    spellings = respelt(text, lexicon.words | grammar.KNOWN)
    for search in searches:
        if found := [name for words in spellings for name in _first(lexicon, [search], words)]:
            return preferring(list(dict.fromkeys(found)), lambda name: name not in lexicon.rules)
    return []


def _listed(lexicon: Lexicon, text: str) -> list[str]:
    """All that a list names, such as `beam, draft and tank top`, or `L B D`."""
    for items in (re.split(r",|\sand\s", text), text.split()):
        if all(found := [called(lexicon, item) for item in items]):
            return list(dict.fromkeys(name for names in found for name in names))
    return []


def _mentioned(lexicon: Lexicon, text: str) -> list[str]:
    """The values and members that are named somewhere in a question that was not understood."""
    words = tuple(word for word in words_of(text) if word not in grammar.KNOWN)
    for size in (3, 2, 1) if " " in text else ():
        runs = (words[at : at + size] for at in range(len(words) - size + 1))
        found = (name for run in runs for name in of_the_whole(lexicon.named(run)))
        if names := list(dict.fromkeys(found)):
            return names
    return []
