"""Commands for files, help and leaving."""

from expert.formats.case_file import save_case
from expert.formats.text import path_from
from expert.kinds import view_of
from expert.report.console import plain, table
from expert.shell.context import COMMANDS, Shell, command
from facts.errors import InputError, did_you_mean


@command("save [FILE]", "paths")
def save(shell: Shell, rest: str) -> None:
    """Write the answers as a case file."""
    path = path_from(rest) if rest else shell.session.file
    if path is None:
        raise InputError("name the file, as in `save ship.toml`")
    run = shell.session.run
    copy = save_case(path, run.case, run.rule_base, ours=path == shell.session.file)
    shell.session.saved_as(path)
    shell.saved = run.case
    shell.say(f"Saved {path}." + (f" What it held before is in {copy}." if copy else ""))
    if own := shell.session.own:
        options = " ".join(f"--rules {file.path}" for file in own)
        shell.say(f"A case holds no rules: run it with {options}.")


@command("load FILE", "paths")
def load(shell: Shell, rest: str) -> None:
    """Take up a case file; undo returns to the present answers."""
    shell.session.load(path_from(rest), {})
    shell.saved = shell.session.case
    if not shell.session.is_asking:
        COMMANDS["show"].action(shell, "")


@command("export FOLDER", "paths")
def export(shell: Shell, rest: str) -> None:
    """Optimise, and write the result, the case, the drawing and the tables."""
    run = shell.session.optimised()
    shell.say(str(view_of(run).write(path_from(rest))))


@command("new")
def new(shell: Shell, _: str) -> None:
    """Start again from the first question."""
    shell.session.clear()


@command("help [COMMAND | NAME]", "commands")
def explain(shell: Shell, wanted: str) -> None:
    """The commands, or what a name means."""
    vocabulary = shell.session.run.vocabulary if shell.session.case else None
    if vocabulary and (variable := vocabulary.find(wanted)):
        allowed = variable.allowed if variable.settable else f"a result {variable.unit}".strip()
        return shell.say(f"{variable.name}: {variable.meaning} ({allowed})")
    if wanted not in ("", "commands", *COMMANDS):
        hint = did_you_mean(wanted, [*COMMANDS, *(vocabulary.names if vocabulary else ())])
        raise InputError(f"{wanted} is neither a command nor a name{hint}")
    made = table("Command", "Does")
    for each in [COMMANDS[wanted]] if wanted in COMMANDS else COMMANDS.values():
        made.add_row(plain(each.usage), plain(each.summary))
    return shell.say(made)


@command("quit")
def leave(shell: Shell, _: str) -> None:
    """Leave, as Ctrl-D does."""
    shell.leaving = True
