"""What a consultation may use: workers, the designer's own program, and the cache."""

import os
import shlex
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from functools import partial
from os import PathLike
from typing import Any

from expert.api.recall import Recollection
from expert.engine.outside import Recall, recall_nothing
from expert.formats.rule_file import OwnRules
from expert.programs.saved_work import OnDisk, SavedWork
from expert.programs.workers import in_processes, on_one_thread
from facts.case import Case
from facts.errors import InputError
from knowledge.language.outside import Evaluation, Item, Outcome, one_by_one
from knowledge.language.rule import Rule

_MOST_JOBS = 1024


class Resources:
    """A run's `Host`. These come from the command line or from Python, never from a case."""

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
        self._recollection: Recollection | None = None
        self.command = _words(command) if isinstance(command, str) else [str(w) for w in command]

    @property
    def has_command(self) -> bool:
        return bool(self.command)

    def saving_in(self, saved: SavedWork, own: OwnRules) -> "Resources":
        """These resources, with a place for the long work of runs that have those rule files."""
        saving = copy(self)
        saving._recollection = Recollection(saved, own, self.command)
        return saving

    def saving_if_asked(self, own: OwnRules) -> "Resources":
        """A script or a sweep may make thousands of runs, so it saves only in a named cache."""
        return self.saving_in(OnDisk(self.cache), own) if self.cache else self

    def for_a_worker(self) -> "Resources":
        return Resources(command=self.command, cache=None if self.scheduler else self.cache)

    def recall_for(self, case: Case, rules: Sequence[Rule], hurried: bool) -> Recall:
        if not self._recollection:
            return recall_nothing
        return self._recollection.recall_for(case, rules, hurried)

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
