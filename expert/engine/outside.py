"""What a run needs from its caller: the rules' `Outside`, and long work that was done before."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Protocol

from facts.case import Case
from facts.errors import InputError
from knowledge.language.outside import Evaluation, Item, Outcome, Outside, one_by_one
from knowledge.language.rule import Rule

# Takes the place of some work in a run, and the work. Gives its outcome, perhaps without doing it.
Recall = Callable[[str, Callable[[], Any]], Any]


def recall_nothing(place: str, work: Callable[[], Any]) -> Any:
    return work()


class Host(Outside, Protocol):
    def recall_for(self, case: Case, rules: Sequence[Rule], hurried: bool) -> Recall:
        """Runs that agree in these three fire alike, and so do the same work at each place."""


class Isolated:
    """The host of a run that was given none: no workers, no programs, and nothing saved."""

    has_command = False

    def each(
        self, work: Callable[[Item], Outcome], items: Iterable[Item]
    ) -> Iterator[tuple[int, Outcome]]:
        return one_by_one(work, items)

    def evaluate(self, hulls: Sequence[Any], evaluator: Any) -> Iterator[tuple[int, Evaluation]]:
        raise InputError("this run was given no way to evaluate a hull")

    def recall_for(self, case: Case, rules: Sequence[Rule], hurried: bool) -> Recall:
        return recall_nothing
