"""What the shell's commands share, and the table that they enter themselves in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from rich.console import RenderableType

from expert.api.enquiry import TAKEN, Enquiry
from expert.engine.run import Run
from expert.report.console import display, plain
from expert.shell.session import Session
from expert.shell.stepper import Stepper
from expert.shell.which import Which
from facts.case import Case


@dataclass
class Shell:
    """Of the present line: `chosen` has what the user said that its ambiguous words mean, and
    `guess` what a misspelt command was taken as, until that has been said."""

    session: Session
    ship_lists: list[Path] = field(default_factory=list)
    watched: list[str] = field(default_factory=list)
    stepper: Stepper | None = None
    saved: Case | None = None
    refused: bool = False
    leaving: bool = False
    which: Which | None = None
    chosen: Mapping[str, str] = field(default_factory=dict)
    guess: str = ""

    @property
    def stepping(self) -> Stepper | None:
        """A change of answers ends the stepping."""
        is_current = (
            self.stepper and self.session.case and self.stepper.finished is self.session.run
        )
        return self.stepper if is_current else None

    def inspected(self) -> Run:
        """The run that questions are about: the one being stepped through, if any."""
        if self.stepping:
            return self.stepping.run
        waiting = self.session.run.paused_at
        return (
            self.session.run
            if waiting and not waiting.fact["optional"]
            else self.session.finished()
        )

    def enquiry(self, run: Run | None = None) -> Enquiry:
        """What reads the line's words; unless told otherwise, for the run that is inspected."""
        return Enquiry(run or self.inspected(), self.hint, may_guess=True, chosen=self.chosen)

    def say(self, what: RenderableType) -> None:
        if self.guess:
            self.hint(TAKEN + self.guess)
        display(plain(what) if isinstance(what, str) else what)

    def hint(self, line: str) -> None:
        """A dim line. One that says how the words were taken covers a guess at the command."""
        self.guess = ""
        display(plain(line, "dim"))


Action = Callable[[Shell, str], None]
Completes = Literal[
    "",
    "names",
    "settable",
    "given",
    "rules",
    "names and rules",
    "rules and settable",
    "paths",
    "commands",
]


class Command(NamedTuple):
    usage: str
    completes: Completes
    action: Action
    only_looks: bool

    @property
    def needs_argument(self) -> bool:
        return self.usage.partition(" ")[2][:1].isalpha()

    @property
    def summary(self) -> str:
        return " ".join((self.action.__doc__ or "").split())


COMMANDS: dict[str, Command] = {}


def command(
    usage: str, completes: Completes = "", *, only_looks: bool = False
) -> Callable[[Action], Action]:
    """Enter a function that takes the rest of the line. Its docstring is its help.

    One that `only_looks` is obeyed even when its name is misspelt.
    """

    def enter(action: Action) -> Action:
        COMMANDS[usage.split()[0]] = Command(usage, completes, action, only_looks)
        return action

    return enter


def without_all(rest: str) -> tuple[str, bool]:
    """The rest of a line without `--all`, and whether it had that."""
    return rest.replace("--all", "").strip(), "--all" in rest
