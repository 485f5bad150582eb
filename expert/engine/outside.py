"""The outside of a run whose caller gave it none."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from facts.errors import InputError
from knowledge.language.outside import Evaluation, Item, Outcome, one_by_one


class Isolated:
    """No workers and no programs: all is done in this process."""

    has_command = False

    def each(
        self, work: Callable[[Item], Outcome], items: Iterable[Item]
    ) -> Iterator[tuple[int, Outcome]]:
        return one_by_one(work, items)

    def evaluate(self, hulls: Sequence[Any], evaluator: Any) -> Iterator[tuple[int, Evaluation]]:
        raise InputError("this run was given no way to evaluate a hull")
