"""The shell's loop: put the pending question or the prompt, and act on the line that comes."""

import shlex
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from expert.api.resources import Resources
from expert.api.typed_names import real_names
from expert.engine.run import Run
from expert.formats.rule_file import OwnRules
from expert.report.console import plain, terminal
from expert.shell import questions, which
from expert.shell.context import COMMANDS, Shell
from expert.shell.obeying import present, respond
from expert.shell.questions import Asked
from expert.shell.session import Session
from facts.errors import InputError
from facts.numbers import typed
from facts.schemas.drawing import Drawing
from facts.schemas.section import FILE, PLACING, PLATES, PlacedDrawing
from facts.vocabulary import Listed

# With this module imported, every command has entered itself.
__all__ = ["COMMANDS", "consult_at_prompt"]


def consult_at_prompt(
    case: Path | None,
    overrides: Mapping[str, object],
    own: OwnRules,
    ship_lists: Iterable[Path],
    resources: Resources,
) -> Run | None:
    """Talk until the designer leaves. Returns the last run, if it came to its end."""
    shell = Shell(Session(own, resources), list(ship_lists))
    session = shell.session
    if case or overrides:
        session.load(case, overrides)
        shell.saved = None if overrides else session.case
        if typed_as := session.run.case.typed_as:
            shell.hint(real_names(typed_as))
    if session.is_asking:
        shell.say("Enter takes the [suggestion]. At any question: why, help, back.")
    else:
        present(shell)
    _converse(shell, _reader(shell))
    if session.case and session.case.entries and session.case != shell.saved:
        _say_how_to_return(shell)
    if session.case and session.is_asking and shell.refused and not sys.stdin.isatty():
        session.finished()  # A script whose answer was refused must not seem to have worked.
    return None if session.is_asking else session.run


def _reader(shell: Shell) -> Callable[[str], str]:
    if sys.stdin.isatty() and sys.stdout.isatty():
        from expert.shell.keyboard import Keyboard

        return Keyboard(shell)
    return _read_from_pipe


def _read_from_pipe(prompt: str) -> str:
    """Echoes the line, so that the output reads as a transcript."""
    print(prompt, end="", flush=True)
    data = sys.stdin.buffer.readline()
    line = data.decode(sys.stdin.encoding, errors="replace").strip().removeprefix("\ufeff")
    print(plain(line).plain)
    if not data:
        raise EOFError
    return line


def _converse(shell: Shell, read: Callable[[str], str]) -> None:
    put: Asked | None = None
    while not shell.leaving:
        try:
            asked = questions.pending(shell.session)
            if asked and asked != put:
                shell.say(asked.text())
            put = asked
            respond(shell, asked, _next_line(shell, asked, read))
        except InputError as error:
            shell.refused = True
            terminal(stderr=True).print(plain(error, "red"))
        except OSError as error:
            if error.filename is None:
                raise
            terminal(stderr=True).print(plain(f"{error.filename}: {error.strerror}", "red"))
        except KeyboardInterrupt:
            shell.which = None
            shell.say("Cancelled; the answers are kept. Ctrl-D leaves.")


def _next_line(shell: Shell, asked: Asked | None, read: Callable[[str], str]) -> str:
    place = f"step {len(shell.stepping.run.steps)}" if shell.stepping else "ship-expert"
    prompt = asked.prompt if asked else f"{place}> "
    try:
        return read(which.PROMPT if shell.which else prompt).strip()
    except EOFError:
        # A script that gave the essential answers has asked for a design.
        shell.leaving = True
        return "show" if asked and asked.optional and not sys.stdin.isatty() else "quit"


def _say_how_to_return(shell: Shell) -> None:
    case = shell.session.run.case
    drawing = case.attachments.get(PLATES)
    is_in_the_case = isinstance(drawing, Drawing) and (drawing.keeps_spaces or not case.files)
    inline = [str(case.path)] if is_in_the_case and case.path else []
    words = ["ship-expert", "consult", *inline, "--set", f"kind={case.kind}"]
    words += [
        word for name, value in case.entries.items() for word in ("--set", f"{name}={typed(value)}")
    ]
    words += [word for path in case.files for word in ("--set", f"{FILE}={path}")]
    if isinstance(drawing, PlacedDrawing):
        for name, value in zip(PLACING, drawing.placing, strict=True):
            if value is not None and name not in case.entries:
                text = Listed.of(value) if isinstance(value, tuple) else typed(value)
                words += ["--set", f"{name}={text}"]
    words += [word for each in case.named_files for word in ("--set", f"{each.key}={each.path}")]
    words += [word for file in shell.session.own for word in ("--rules", str(file.path))]
    shell.say("The answers are not saved. To return to them:")
    terminal().print(plain(shlex.join(words)), soft_wrap=True)
