"""The shell's loop: put the pending question or the prompt, and act on the line that comes."""

import shlex
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from expert.api.resources import Resources
from expert.engine.run import Run
from expert.formats.rule_file import OwnRules
from expert.report.console import plain, terminal
from expert.shell import questions
from expert.shell.commands import looking, tracing
from expert.shell.context import COMMANDS, Shell
from expert.shell.questions import Asked
from expert.shell.session import Session
from facts.errors import InputError, did_you_mean
from facts.numbers import typed
from facts.schemas.section import FILE, PLACING, PLATES, PlacedDrawing
from facts.vocabulary import Listed

_SYNONYMS = {
    "exit": "quit",
    "q": "quit",
    "?": "help",
    "optimize": "optimise",
    "whynot": "why-not",
    "whatif": "what-if",
}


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
    if session.is_asking:
        shell.say("Enter takes the [suggestion]. At any question: why, help, back.")
    else:
        _present(shell)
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
            _respond(shell, asked, _next_line(shell, asked, read))
        except InputError as error:
            shell.refused = True
            terminal(stderr=True).print(plain(error, "red"))
        except OSError as error:
            if error.filename is None:
                raise
            terminal(stderr=True).print(plain(f"{error.filename}: {error.strerror}", "red"))
        except KeyboardInterrupt:
            shell.say("Cancelled; the answers are kept. Ctrl-D leaves.")


def _next_line(shell: Shell, asked: Asked | None, read: Callable[[str], str]) -> str:
    place = f"step {len(shell.stepping.run.steps)}" if shell.stepping else "ship-expert"
    try:
        return read(asked.prompt if asked else f"{place}> ").strip()
    except EOFError:
        # A script that gave the essential answers has asked for a design.
        shell.leaving = True
        return "show" if asked and asked.optional and not sys.stdin.isatty() else "quit"


def _respond(shell: Shell, asked: Asked | None, line: str) -> None:
    session = shell.session
    before = session.run if session.case else None
    word, _, rest = " ".join(line.split(maxsplit=1)).partition(" ")
    word = word.casefold().replace("_", "-")
    word = _SYNONYMS.get(word, word)
    is_reply = asked and not line.startswith("#") and _reply(shell, asked, line, word, rest)
    if not is_reply and line and not line.startswith("#"):
        _obey(shell, word, rest)
    if not session.is_asking and session.run is not before:
        tracing.show_watched(shell, session.run)
        if asked and (is_reply or word == "set"):
            _present(shell)


def _reply(shell: Shell, asked: Asked, line: str, word: str, rest: str) -> bool:
    """Act on a line typed at a question. Returns False if it is a command instead."""
    session = shell.session
    if word == "why" and not rest:
        shell.say(asked.why())
    elif word == "help" and not rest:
        shell.say(asked.text())
        shell.say(questions.HELP)
    elif word == "back":
        session.back()
    elif word == "auto" and session.case:
        session.stop_asking()
    elif word in COMMANDS and line not in asked.words:
        return False
    else:
        try:
            questions.answer(session, asked, line)
        except InputError:
            raise
        except ValueError as error:
            raise InputError(f"{asked.variable.name}: {error}") from None
    return True


def _obey(shell: Shell, word: str, rest: str) -> None:
    if word not in COMMANDS:
        hint = did_you_mean(word, COMMANDS) or "; `help` lists them"
        raise InputError(f"{word} is not a command{hint}")
    chosen = COMMANDS[word]
    if (chosen.needs_argument and not rest) or (rest and chosen.usage == word):
        raise InputError(f"write it as: {chosen.usage}")
    chosen.action(shell, rest)


def _present(shell: Shell) -> None:
    looking.show(shell, "")
    shell.say(plain("Try why NAME, set NAME=VALUE, advise or save FILE; help lists all.", "dim"))


def _say_how_to_return(shell: Shell) -> None:
    case = shell.session.run.case
    inline = [str(case.path)] if PLATES in case.attachments and not case.files else []
    words = ["ship-expert", "consult", *inline, "--set", f"kind={case.kind}"]
    words += [
        word for name, value in case.entries.items() for word in ("--set", f"{name}={typed(value)}")
    ]
    words += [word for path in case.files for word in ("--set", f"{FILE}={path}")]
    if isinstance(drawing := case.attachments.get(PLATES), PlacedDrawing):
        for name, value in zip(PLACING, drawing.placing, strict=True):
            if value is not None and name not in case.entries:
                text = Listed.of(value) if isinstance(value, tuple) else typed(value)
                words += ["--set", f"{name}={text}"]
    words += [word for each in case.named_files for word in ("--set", f"{each.key}={each.path}")]
    words += [word for file in shell.session.own for word in ("--rules", str(file.path))]
    shell.say("The answers are not saved. To return to them:")
    terminal().print(plain(shlex.join(words)), soft_wrap=True)
