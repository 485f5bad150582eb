"""The few turns of English in which a designer asks about a value, or proposes one."""

from collections.abc import Container, Iterator
from itertools import islice, product

from facts.phrases.spelling import Words, words_of

# Those that also state an amount, as in `18 mm thick`.
_MEASURES = {
    "thick": ("thickness",),
    "long": ("length",),
    "deep": ("depth", "height"),
    "wide": ("breadth",),
    "high": ("height", "depth"),
    "apart": ("spacing",),
}
_ADJECTIVES = _MEASURES | {
    adjective: nouns
    for adjectives, nouns in (
        ("thicker thin thinner", ("thickness",)),
        ("longer short shorter", ("length",)),
        ("deeper shallow shallower", ("depth", "height")),
        ("wider broad broader beamy narrow narrower", ("breadth",)),
        ("higher tall taller low lower", ("height", "depth")),
        ("heavy heavier light lighter weigh much", ("weight",)),
        ("big bigger large larger small smaller", ("size", "displacement")),
        ("fast faster slow slower", ("speed",)),
        ("full fuller fine finer", ("block",)),
        ("steep steeper", ("angle",)),
        ("many few fewer", ("count",)),
        ("close closer closely spaced", ("spacing",)),
        ("expensive costly cheap", ("cost",)),
    )
    for adjective in adjectives.split()
}
_LINKS = frozenset(
    words_of(
        "is are was were be been being to the a an she it ship vessel hull we i my our this that"
        " has have had with of at in on for there do does did use used using make made take took"
        " equal instead only just you me choose chose chosen"
    )
)
_CHANGES = frozenset(
    words_of(
        "change changed set go goes went increase increased raise raised decrease decreased"
        " reduce reduced lowered"
    )
)
_ASIDES = (
    _LINKS
    | _CHANGES
    | frozenset(
        words_of(
            "so too very such far quite really still then here value what how why need needed"
            " must should got get come from out together"
            " fail failing failed violated"
        )
    )
)
KNOWN = _ASIDES | _ADJECTIVES.keys()
_MOST_PARAPHRASES = 16
# No name has more, so a pasted paragraph is not searched.
MOST_WORDS = 20


def paraphrases(words: Words, kept: Container[str]) -> Iterator[Words]:
    """What a question may be about, likeliest first. No word that is `kept` is taken for an aside.

    `is the deck so thick` gives those words, then `deck thick`, `deck thickness` and `deck`.
    """
    yield words
    if len(words) > MOST_WORDS:
        return
    telling = tuple(word for word in words if word in kept or word not in _ASIDES)
    yield telling
    if telling[-2:-1] == ("much",) and telling[-1] in _ADJECTIVES:
        telling = telling[:-2] + telling[-1:]
    # The adjective comes last; in `lower side` the word is part of a name.
    for at in reversed([at for at, word in enumerate(telling) if word in _ADJECTIVES]):
        before, after = telling[:at], telling[at + 1 :]
        yield from ((*before, noun, *after) for noun in _ADJECTIVES[telling[at]])
        yield before + after


def names_in_a_setting(words: Words, kept: Container[str]) -> Iterator[Words]:
    """As `paraphrases`, but no word is dropped that could change what the value means."""
    yield words
    # To increase the beam to 32 is to set it; to increase it by 2 is not.
    dropped = _LINKS | _CHANGES if "to" in words else _LINKS
    telling = (word for word in words if word in kept or word not in dropped)
    nouns = (_MEASURES.get(word, (word,)) for word in telling)
    yield from islice(product(*nouns), _MOST_PARAPHRASES)


def is_link(word: str) -> bool:
    """Whether a word only joins a name to its value, as in `beam to 32`."""
    return word.isalpha() and words_of(word)[0] in _LINKS
