"""The few turns of English in which a designer asks about a value, or proposes one."""

from collections.abc import Iterator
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
        ("heavy heavier light lighter weigh", ("weight",)),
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
        " equal instead only just"
    )
)
_ASIDES = _LINKS | frozenset(
    words_of(
        "so too very such much far quite really still then here value what how why need needed"
        " must should got get chosen choose chose come from out together"
        " fail failing failed violated"
    )
)
KNOWN = _ASIDES | _ADJECTIVES.keys()
_MOST_PARAPHRASES = 16


def paraphrases(words: Words) -> Iterator[Words]:
    """What a question may be about, likeliest first.

    `is the deck so thick` gives those words, then `deck thick`, `deck thickness` and `deck`.
    """
    yield words
    telling = tuple(word for word in words if word not in _ASIDES)
    yield telling
    # The adjective comes last; in `lower side` the word is part of a name.
    for at in reversed([at for at, word in enumerate(telling) if word in _ADJECTIVES]):
        before, after = telling[:at], telling[at + 1 :]
        yield from ((*before, noun, *after) for noun in _ADJECTIVES[telling[at]])
        yield before + after


def names_in_a_setting(words: Words) -> Iterator[Words]:
    """As `paraphrases`, but no word is dropped that could change what the value means."""
    yield words
    telling = [word for word in words if word not in _LINKS]
    yield from islice(
        product(*(_MEASURES.get(word, (word,)) for word in telling)), _MOST_PARAPHRASES
    )


def is_link(word: str) -> bool:
    """Whether a word only joins a name to its value, as in `beam to 32`."""
    return word.isalpha() and words_of(word)[0] in _LINKS
