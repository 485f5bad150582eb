"""The means that a consultation has: workers, the designer's own program, and the store."""

import os
import shlex
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from os import PathLike
from typing import Any

from expert.solvers.workers import in_processes
from facts.errors import InputError
from knowledge.language.outside import Evaluation, Item, Outcome, one_by_one

_MOST_JOBS = 1024


class Means:
    """The rules' `Outside`. These come from the command line or from Python, never from a case."""

    def __init__(
        self,
        jobs: int = 1,
        scheduler: str | None = None,
        command: str | Sequence[str] = (),
        cache: str | PathLike[str] | None = None,
        *,
        runs_programs: bool = True,
    ) -> None:
        if not 1 <= jobs <= _MOST_JOBS:
            raise InputError(f"--jobs: {jobs} is outside 1 to {_MOST_JOBS}")
        if scheduler and jobs > 1:
            raise InputError("give --jobs or --scheduler, not both")
        self.jobs, self.scheduler, self.cache = jobs, scheduler, cache
        self.runs_programs = runs_programs
        self.command = _words(command) if isinstance(command, str) else [str(w) for w in command]

    @property
    def has_command(self) -> bool:
        return bool(self.command)

    def for_a_worker(self) -> "Means":
        return Means(command=self.command, cache=None if self.scheduler else self.cache)

    def each(
        self, work: Callable[[Item], Outcome], items: Iterable[Item]
    ) -> Iterator[tuple[int, Outcome]]:
        if isinstance(items, Sequence) and not items:
            return iter(())
        work = partial(_on_one_thread, work)
        if self.scheduler:
            from expert.solvers.cluster import on_cluster

            return on_cluster(self.scheduler, work, items)
        return in_processes(self.jobs, work, items) if self.jobs > 1 else one_by_one(work, items)

    def evaluate(self, hulls: Sequence[Any], evaluator: Any) -> Iterator[tuple[int, Evaluation]]:
        from expert.solvers.evaluators import evaluations
        from expert.solvers.store import Store

        if not (self.runs_programs or evaluator.is_quick):
            cause = "the page starts no other program; download the case, and run it"
            raise InputError(f"evaluator = {evaluator.name}: {cause}", name="evaluator")
        return evaluations(hulls, evaluator, self.command, Store(self.cache), self.each)


def _on_one_thread(work: Callable[[Item], Outcome], item: Item) -> Outcome:
    """The last bits of a sum depend on how many threads share it, and workers are given fewer."""
    with _thread_pools().limit(limits=1):
        return work(item)


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  Its pool must be loaded to be found.
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def _words(command: str) -> list[str]:
    try:
        return (
            [word.strip('"') for word in shlex.split(command, posix=False)]
            if os.name == "nt"
            else shlex.split(command)
        )
    except ValueError as error:
        raise InputError(f"--evaluator-command: {error}") from None
