"""Words, without the differences of spelling that leave their meaning as it is."""

import re
from collections.abc import Iterable, Set
from functools import lru_cache
from itertools import islice, product

from facts.numbers import normalised

Words = tuple[str, ...]

# One spelling for each word, whatever name it stands in. A plural is looked up as its singular.
_SAME_AS = {
    "draft": "draught",
    "width": "breadth",
    "center": "centre",
    "meter": "metre",
    "molded": "moulded",
    "optimizer": "optimiser",
    "minimize": "minimise",
    "catalog": "catalogue",
    "stiffener": "longitudinal",
    "longl": "longitudinal",
    "plating": "plate",
    "thk": "thickness",
    "coeff": "coefficient",
    "max": "maximum",
    "most": "maximum",
    "min": "minimum",
    "least": "minimum",
    "number": "count",
    "hog": "hogging",
    "sag": "sagging",
    "bodie": "body",
}
_SMALL_D = "d0small"
_SHORTEST_MISSPELT, _SHORTEST_MISSPELT_TWICE = 4, 8
_LONGEST_RESPELT, _MOST_RESPELLINGS = 120, 16


@lru_cache(maxsize=4096)
def words_of(text: str) -> Words:
    """`Deck stiffeners` and `deck.longitudinal` have the same words."""
    return tuple(map(_usual, _as_typed(text)))


def _as_typed(text: str) -> list[str]:
    # Only here does case matter: D is the depth, but the rule books write d for the draught.
    marked = re.sub(r"(?<!\S)d(?!\S)", _SMALL_D, text)
    return re.findall(r"[^\W_]+|[*∇]", re.sub("['\u2019]s\\b", "", normalised(marked)))


def _usual(word: str) -> str:
    singular = re.sub(r"(?<=\w\w[^su])s$", "", word)
    return _SAME_AS.get(singular, singular)


def respelt(text: str, known: Set[str]) -> list[Words]:
    """What the text's words may have been before a slip of the fingers; nothing if it has none."""
    if len(text) > _LONGEST_RESPELT:
        return []
    spellings = sorted(known | {other for other, usual in _SAME_AS.items() if usual in known})
    spellings += [f"{word}s" for word in spellings if _usual(f"{word}s") == _usual(word)]

    def meant(word: str) -> Iterable[str]:
        near = () if _usual(word) in known else nearest_words(word, spellings)
        return dict.fromkeys(map(_usual, near or [word]))

    phrases = islice(product(*map(meant, _as_typed(text))), _MOST_RESPELLINGS)
    return [words for words in phrases if words != words_of(text)]


def nearest_words(word: str, known: Iterable[str]) -> list[str]:
    """Those that the word is the least slip away from; else those that it abbreviates."""
    if not word.replace("-", "").isalpha():
        return []
    known = list(known)
    if len(word) < _SHORTEST_MISSPELT:
        # Most short words are a letter away from another, so none may be exchanged.
        return [each for each in known if _slips(word, each) == 1 and set(word) <= set(each)]
    alike = [each for each in known if each[0] in word[:2] and abs(len(each) - len(word)) <= 2]
    for slips in (1, 2)[: 1 + (len(word) >= _SHORTEST_MISSPELT_TWICE)]:
        if near := [each for each in alike if _slips(word, each) == slips]:
            return near
    return [each for each in known if each.startswith(word)]


def _slips(typed: str, meant: str) -> int:
    """How many letters are missing, extra, wrong, or swapped with their neighbour."""
    rows = [list(range(len(meant) + 1))]
    for at, letter in enumerate(typed, start=1):
        row = [at]
        for to, wanted in enumerate(meant, start=1):
            least = min(rows[-1][to] + 1, row[-1] + 1, rows[-1][to - 1] + (letter != wanted))
            if at > 1 and to > 1 and (typed[at - 2], letter) == (wanted, meant[to - 2]):
                least = min(least, rows[-2][to - 2] + 1)
            row.append(least)
        rows.append(row)
    return rows[-1][-1]
