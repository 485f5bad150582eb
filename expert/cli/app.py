"""What the commands share: their options, and how they answer."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from cyclopts import App, Parameter
from rich.console import RenderableType

from expert.api.consultation import CaseSource, run_case
from expert.api.resources import Resources
from expert.api.typed_names import real_names
from expert.engine.run import Run
from expert.formats.output.data_text import json_text
from expert.formats.rule_file import read_rule_files
from expert.programs.saved_work import OnDisk
from expert.report.console import display, plain, progress, terminal
from facts.case import Case, assignments

SATISFIED, VIOLATED, BAD_INPUT = 0, 1, 2

Rules = Annotated[
    tuple[Path, ...], Parameter(help="A Python file of your own rules, which is run. Repeatable.")
]
Settings = Annotated[
    tuple[str, ...],
    Parameter(name="--set", help="NAME=VALUE: pin a value, or start.NAME=VALUE. Repeatable."),
]
Jobs = Annotated[int, Parameter(help="Processes for series, studies and stress elements.")]
Json = Annotated[bool, Parameter(name="--json", help="Print JSON and nothing else.")]
Out = Annotated[Path | None, Parameter(help="Write the result, the report and the drawings here.")]


@Parameter(name="*")
@dataclass(frozen=True)
class Extras:
    """What the command line adds to a case."""

    settings: Settings = ()
    rules: Rules = ()
    jobs: Jobs = 1
    scheduler: Annotated[
        str | None, Parameter(help="A Dask scheduler to do that work instead.")
    ] = None
    evaluator_command: Annotated[
        str, Parameter(help="Your own program, which is given a hull's file and prints JSON.")
    ] = ""
    cache: Annotated[
        Path | None, Parameter(help="The folder that keeps hull evaluations and searches.")
    ] = None

    @property
    def resources(self) -> Resources:
        return Resources(self.jobs, self.scheduler, self.evaluator_command, self.cache)

    def run(self, case: CaseSource, *, afresh: bool = False) -> Run:
        """Long work is saved, and unless `afresh`, what an earlier command saved is used."""
        own = read_rule_files(self.rules)
        resources = self.resources.saving_in(OnDisk(self.cache, reads=not afresh), own)
        with progress("Working") as report:
            finished = run_case(case, assignments(self.settings), own, report, resources)
        note_real_names(finished.case)
        return finished


NO_EXTRAS = Extras()


def _version() -> str:
    from importlib.metadata import version

    return version("ship-expert")


app = App(
    name="ship-expert",
    help="An expert system for early ship design, whose every number can answer why.",
    version=_version,
    default_parameter=Parameter(negative=(), show_default=False),
    result_action="return_value",
    suppress_keyboard_interrupt=False,
)


def answer(data: Callable[[], object], rendering: RenderableType, as_json: bool) -> None:
    """The data is made only if it is printed, since a result's tables take time."""
    if as_json:
        sys.stdout.write(json_text(data()))
    else:
        display(rendering)


def status_of(finished: Run) -> int:
    return SATISFIED if finished.satisfied else VIOLATED


def note_real_names(case: Case) -> None:
    if case.typed_as:
        note(real_names(case.typed_as))


def note(text: str) -> None:
    """On standard error, so that standard output holds the answer alone."""
    terminal(stderr=True).print(plain(text), soft_wrap=True)
