"""Commands for files, help and leaving."""

from collections.abc import Iterable, Sequence

from rich.table import Table

from expert.formats.case_file import save_case
from expert.formats.text import path_from
from expert.kinds import view_of
from expert.report.console import plain, table
from expert.shell.context import COMMANDS, Command, Shell, command
from expert.shell.wording import order_in
from facts.errors import InputError, did_you_mean
from facts.phrases.lexicon import Lexicon
from facts.phrases.subjects import called, near_to
from facts.vocabulary import Variable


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


@command("help [COMMAND | NAME]", "commands", only_looks=True)
def explain(shell: Shell, wanted: str) -> None:
    """The commands, or what a name means; `help names` lists those that can be set."""
    enquiry = shell.enquiry(shell.session.run) if shell.session.case else None
    order = order_in(wanted)
    is_a_name = enquiry and enquiry.run.vocabulary.find(wanted)
    if wanted in ("", "commands"):
        shell.say(_commands_table(COMMANDS.values()))
        shell.hint("Plain words do too: beam; why is the deck so thick; what if draft is 45 ft.")
    elif order and not order.rest and order.command in COMMANDS and not is_a_name:
        shell.say(_commands_table([COMMANDS[order.command]]))
    elif enquiry and (lines := _meanings(enquiry.lexicon, wanted)):
        shell.say("\n".join(lines))
    else:
        hint = did_you_mean(wanted, [*COMMANDS, *(enquiry.run.vocabulary.names if enquiry else ())])
        raise InputError(f"{wanted} is neither a command nor a name{hint}")


def _commands_table(commands: Iterable[Command]) -> Table:
    made = table("Command", "Does")
    for each in commands:
        made.add_row(plain(each.usage), plain(each.summary))
    return made


def _meanings(lexicon: Lexicon, words: str) -> list[str]:
    """A line for each variable, member or rule that the words could mean."""
    vocabulary = lexicon.vocabulary
    if words == "names":
        own = (v for v in vocabulary if v.name.rpartition(".")[0] not in lexicon.members)
        names = [variable.name for variable in own if variable.settable]
        return [
            ", ".join(names),
            *[f"Members: {', '.join(lexicon.members)}"] * bool(lexicon.members),
        ]
    is_exact = vocabulary.find(words) or words in lexicon.members
    names = [words] if is_exact else called(lexicon, words, with_rules=True)
    lines = []
    for name in names or near_to(lexicon, words, with_rules=True):
        if variable := vocabulary.find(name):
            lines.append(_described(variable, lexicon))
            continue
        lines.append(f"{name}: {lexicon.meaning(name)}{_also(lexicon.members.get(name, ()))}")
        lines += [_described(v, lexicon) for v in vocabulary if v.name.rpartition(".")[0] == name]
    return lines


def _described(variable: Variable, lexicon: Lexicon) -> str:
    allowed = variable.allowed if variable.settable else f"a result {variable.unit}".strip()
    of_a_member = variable.name.rpartition(".")[0] in lexicon.members
    also = "" if of_a_member else _also(variable.synonyms)
    return f"{variable.name}: {variable.meaning} ({allowed}){also}"


def _also(synonyms: Sequence[str]) -> str:
    return f"; also called {', '.join(synonyms)}" if synonyms else ""


@command("quit")
def leave(shell: Shell, _: str) -> None:
    """Leave, as Ctrl-D does."""
    shell.leaving = True
