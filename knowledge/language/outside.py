"""What rules need from outside the knowledge: workers, and the evaluation of hulls."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# It takes the work done, and the work in all.
Progress = Callable[[int, int], None]
# Like `map`, but it gives each outcome with its item's place, as soon as it is there.
Each = Callable[[Callable[[Item], Outcome], Iterable[Item]], Iterator[tuple[int, Outcome]]]
# Does some long work, whose outcome JSON can hold, unless that outcome is at hand.
Remembered = Callable[[Callable[[], Any]], Any]


def afresh(work: Callable[[], Any]) -> Any:
    return work()


def silently(done: int, total: int) -> None:
    """The progress that nobody watches."""


def one_by_one(
    work: Callable[[Item], Outcome], items: Iterable[Item]
) -> Iterator[tuple[int, Outcome]]:
    return enumerate(map(work, items))


def in_order(outcomes: Iterable[tuple[int, Outcome]]) -> Iterator[Outcome]:
    early, due = {}, 0
    for place, outcome in outcomes:
        early[place] = outcome
        while due in early:
            yield early.pop(due)
            due += 1


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Figures by their names in the result, or else why there are none."""

    figures: dict[str, float]
    failure: str = ""

    def __str__(self) -> str:
        return self.failure or "done"


class Outside(Protocol):
    @property
    def has_command(self) -> bool:
        """Whether the user named a program that evaluates hulls."""

    def each(
        self, work: Callable[[Item], Outcome], items: Iterable[Item]
    ) -> Iterator[tuple[int, Outcome]]:
        """The work and the items may go to other processes."""

    def evaluate(self, hulls: Sequence[Any], evaluator: Any) -> Iterator[tuple[int, Evaluation]]:
        """Of some `Hull` by an `Evaluator`. What was evaluated before is not evaluated again."""
