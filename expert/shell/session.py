"""What a consultation knows: the answers so far, and the run that they give.

Every change runs the rules afresh, so the design never depends on the order of the answers.
A change counts only once its run has succeeded, so an error or Ctrl-C loses nothing.
"""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from pathlib import Path

from expert.api.consultation import (
    CaseSource,
    blamed_on,
    case_with,
    open_case,
    refuse_open_questions,
)
from expert.api.resources import Resources
from expert.engine.run import Run
from expert.formats.rule_file import OwnRules, with_own_rules
from expert.kinds import view_of
from expert.programs.saved_work import InMemory
from expert.report.console import progress
from facts.case import START, Case
from facts.errors import InputError
from facts.statements import Question

Watcher = Callable[[str], AbstractContextManager[Callable[[int, int], None]]]


@dataclass(frozen=True)
class Answers:
    """While `asking`, optional questions are put too, except those left to their suggestion."""

    case: Case | None = None
    asking: bool = True
    left_to_rules: frozenset[str] = frozenset()
    file: Path | None = None
    optimised: bool = False

    def wants(self, question: Question) -> bool:
        offered = self.asking and question["name"] not in self.left_to_rules
        return offered or not question["optional"]


class Session:
    def __init__(
        self, own: OwnRules = (), resources: Resources | None = None, watcher: Watcher = progress
    ) -> None:
        self.own, self._watcher = own, watcher
        self.resources = (resources or Resources()).saving_in(InMemory(), own)
        self._state: tuple[tuple[Answers, ...], Run | None] = ((Answers(),), None)

    @property
    def case(self) -> Case | None:
        return self._answers.case

    @property
    def file(self) -> Path | None:
        """Where these answers came from, or were saved."""
        return self._answers.file

    def take_over(self, other: "Session") -> None:
        """Go on from where another session stands, without changing it."""
        self._state, self.resources = other._state, other.resources

    def saved_as(self, file: Path) -> None:
        history, run = self._state
        self._state = ((*history[:-1], replace(history[-1], file=file)), run)

    @property
    def run(self) -> Run:
        """The run of the present answers, which may be waiting at a question."""
        if self._state[1] is None:
            raise InputError("there is no case yet; say what you want to do, or load one")
        return self._state[1]

    @property
    def is_asking(self) -> bool:
        return self.case is None or self.run.paused_at is not None

    def finished(self) -> Run:
        """The run at its end. Any optional questions left are settled by their suggestions."""
        if self.run.paused_at and self.run.paused_at.fact["optional"]:
            self.stop_asking()
        refuse_open_questions(self.run)
        return self.run

    def optimised(self) -> Run:
        """The finished run with its slow rules too, as the command `run` would make it."""
        if self.finished().has_slow_work:
            self._push(replace(self._answers, asking=False, optimised=True))
        return self.run

    def lightened(self) -> Run:
        """Likewise, and with the optimiser that a given section has only when it is asked for."""
        if values := view_of(self.finished()).with_search:
            self.give(values)
        return self.optimised()

    def as_shown(self) -> Run:
        """A run whose case replays to the design that is shown, which may not be optimised yet."""
        run = self.finished()
        if not (run.has_slow_work and (values := view_of(run).without_search)):
            return run
        return Run(run.rule_base, case_with(run, values), outside=run.outside).finish()

    def load(self, source: CaseSource, overrides: Mapping[str, object]) -> None:
        """Take up a case. Only an incomplete one leads to questions."""
        case = open_case(source, overrides, self.own)[0]
        with blamed_on(case.path, except_for={*overrides, *case.typed_as}):
            run = self._run_of(answers := Answers(case, asking=False, file=case.path))
            if run and run.paused_at:
                run = self._run_of(answers := replace(answers, asking=True))
        self._state = ((*self._state[0], answers), run)

    def begin(self, kind: str) -> None:
        self._push(Answers(Case(kind)))

    def give(self, values: Mapping[str, object]) -> None:
        if self.case is None:
            self._push(Answers(open_case(None, values, self.own)[0]))
        else:
            self._push(replace(self._still(), case=case_with(self.run, values)))

    def withdraw(self, names: list[str]) -> None:
        case = self.run.case
        for name in (name.removeprefix(START) for name in names):
            if case.without(name) == case:
                self.run.vocabulary.variable(name)
                raise InputError(f"{name} was not given, so there is nothing to unset")
            case = case.without(name)
        self._push(replace(self._still(), case=case))

    def leave_to_rules(self, *names: str) -> None:
        self._push(replace(self._answers, left_to_rules=self._answers.left_to_rules | {*names}))

    def stop_asking(self) -> None:
        self._push(replace(self._answers, asking=False))

    def ask_again(self) -> None:
        self._push(Answers(self.run.case, file=self.file))

    def clear(self) -> None:
        self._push(Answers())

    def back(self) -> None:
        """Return to the last question."""
        if len(self._state[0]) == 1:
            raise InputError("this is the first question")
        self._go_to(self._state[0][:-1])

    def undo(self) -> None:
        """Return to the case as it was before its last change."""
        earlier = list(self._state[0])
        while earlier and earlier[-1].case == self.case:
            earlier.pop()
        if not earlier or (earlier[-1].case is None and not self.is_asking):
            raise InputError("there is nothing to undo")
        asking = self.is_asking and earlier[-1].asking
        self._go_to((*earlier[:-1], replace(earlier[-1], asking=asking)))

    @property
    def _answers(self) -> Answers:
        return self._state[0][-1]

    def _still(self) -> Answers:
        """Once the questions are over, a change does not start them again."""
        return replace(
            self._answers, asking=self._answers.asking and self.is_asking, optimised=False
        )

    def _push(self, answers: Answers) -> None:
        self._go_to((*self._state[0], answers))

    def _go_to(self, history: tuple[Answers, ...]) -> None:
        self._state = (history, self._run_of(history[-1]))

    def _run_of(self, answers: Answers) -> Run | None:
        if answers.case is None:
            return None
        rule_base = with_own_rules(answers.case.kind, self.own)
        hurried = not answers.optimised and "optimiser" not in answers.case.pinned
        with self._watcher("Working") as report:
            run = Run(
                rule_base,
                answers.case,
                answers.wants,
                hurried=hurried,
                progress=report,
                outside=self.resources,
            )
            return run.finish()
