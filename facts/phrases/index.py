"""Names, found by the phrases that stand for them."""

from collections.abc import Iterator

from facts.phrases.spelling import Words

_FILLERS = frozenset(("the", "of", "at", "her", "its", "their"))


class Index:
    """A phrase is found with its spaces left out, or else by its words in any order.

    Of the names that one phrase stands for, only those of the lowest rank are found.
    """

    def __init__(self) -> None:
        self._ranks: dict[str | frozenset[str], dict[str, int]] = {}

    def add(self, name: str, words: Words, rank: int = 0, unit: Words = ()) -> None:
        for key in ("".join(words), _telling(words), _telling(words + unit)):
            ranks = self._ranks.setdefault(key, {})
            ranks[name] = min(rank, ranks.get(name, rank))

    def named(self, words: Words) -> list[str]:
        ranks = self._ranks.get("".join(words)) or self._ranks.get(_telling(words)) or {}
        lowest = min(ranks.values(), default=0)
        return [name for name, rank in ranks.items() if rank == lowest and words]

    def holding(self, words: Words, below_rank: int = 1) -> list[str]:
        """The names with a phrase that has all of these words, and perhaps more."""
        wanted = _telling(words)
        found = (ranks for bag, ranks in self._bags() if wanted and wanted <= bag)
        return list(
            dict.fromkeys(n for ranks in found for n, rank in ranks.items() if rank < below_rank)
        )

    @property
    def words(self) -> set[str]:
        return {word for bag, _ in self._bags() for word in bag} | _FILLERS

    def _bags(self) -> Iterator[tuple[frozenset[str], dict[str, int]]]:
        return ((key, ranks) for key, ranks in self._ranks.items() if not isinstance(key, str))


def _telling(words: Words) -> frozenset[str]:
    return frozenset(words) - _FILLERS or frozenset(words)
