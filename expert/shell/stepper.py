"""A second run of the same answers, taken a firing at a time."""

from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase

from expert.engine.run import Run
from expert.engine.trace import Step


class Stepper:
    def __init__(self, finished: Run) -> None:
        self.finished = finished
        self._run: Run | None = None
        self._position = 0

    @property
    def run(self) -> Run:
        if self._run is None:
            run = Run(
                self.finished.rule_base,
                self.finished.case,
                hurried=self.finished.hurried,
                outside=self.finished.outside,
            )
            for _ in range(self._position):
                run.step()
            self._run = run
        return self._run

    def steps(self) -> Iterator[Step]:
        while True:
            # A firing that Ctrl-C cuts short leaves no run behind; it is replayed when needed.
            run, self._run = self.run, None
            step = run.step()
            self._run, self._position = run, len(run.steps)
            if step is None:
                return
            # A revision is made when its round ends; the finished run knows what came of it.
            yield self.finished.steps[step.number - 1]


def concerns(step: Step, patterns: Iterable[str]) -> bool:
    """Whether a pattern fits the rule of a firing that had an effect, or a name that it changed."""
    names = [step.rule.name, *(str(belief.name) for belief in step.changes)]
    return step.had_effect and any(fnmatchcase(n, p) for p in patterns for n in names)
