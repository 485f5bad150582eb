"""What a consultation may use: workers, the designer's own program, and the store."""

import os
import shlex
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from os import PathLike
from typing import Any

from expert.programs.workers import in_processes, on_one_thread
from facts.errors import InputError
from knowledge.language.outside import Evaluation, Item, Outcome, one_by_one

_MOST_JOBS = 1024


class Resources:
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

    def for_a_worker(self) -> "Resources":
        return Resources(command=self.command, cache=None if self.scheduler else self.cache)

    def each(
        self, work: Callable[[Item], Outcome], items: Iterable[Item]
    ) -> Iterator[tuple[int, Outcome]]:
        if isinstance(items, Sequence) and not items:
            return iter(())
        work = partial(on_one_thread, work)
        if self.scheduler:
            from expert.programs.cluster import on_cluster

            return on_cluster(self.scheduler, work, items)
        return in_processes(self.jobs, work, items) if self.jobs > 1 else one_by_one(work, items)

    def evaluate(self, hulls: Sequence[Any], evaluator: Any) -> Iterator[tuple[int, Evaluation]]:
        from expert.formats.iges.writing import iges_of
        from expert.programs.evaluators import evaluations
        from expert.programs.store import Store

        if not (self.runs_programs or evaluator.is_quick):
            cause = "the page starts no other program; download the case, and run it"
            raise InputError(f"evaluator = {evaluator.name}: {cause}", name="evaluator")
        return evaluations(hulls, evaluator, self.command, Store(self.cache), self.each, iges_of)


def _words(command: str) -> list[str]:
    try:
        return (
            [word.strip('"') for word in shlex.split(command, posix=False)]
            if os.name == "nt"
            else shlex.split(command)
        )
    except ValueError as error:
        raise InputError(f"--evaluator-command: {error}") from None
