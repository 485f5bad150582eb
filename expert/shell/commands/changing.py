"""Commands that change the answers, or try a change."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

from expert.api.consultation import to_the_end
from expert.engine.run import Run
from expert.formats.ship_list import known_ships, read_ships
from expert.formats.text import path_from
from expert.kinds import view_of
from expert.report.comparisons import advice_table, changes_table, ships_table
from expert.report.console import progress
from expert.shell.context import Shell, command
from facts.case import START, assignments
from facts.errors import InputError
from knowledge.mechanics.dimensions.similarity import nearest, start_values


def _assigned(shell: Shell, rest: str) -> dict[str, object]:
    """`a=1 b = 2 t`, or `a 1`. A member's name may hold spaces, so known names go first."""
    known = shell.session.run.vocabulary.names if shell.session.case else []
    spaced = "".join(f"(?:start\\.)?{re.escape(name)}|" for name in known if " " in name)
    name = rf"(?:{spaced}[A-Za-z_][\w.]*)"
    text = rest if "=" in rest else re.sub(rf"^({name})\s+", r"\1=", rest)
    starts = [found.start(1) for found in re.finditer(rf"(?:^|[\s,;])({name})\s*=", text)]
    cuts = pairwise([0, *starts[1:], len(text)])
    return assignments(text[start:end].rstrip(" ,;") for start, end in cuts)


@contextmanager
def _showing_changes(shell: Shell) -> Iterator[None]:
    session = shell.session
    before = None if session.is_asking else session.run
    yield
    if before and not session.is_asking:
        shell.say(changes_table(view_of(before), view_of(session.run), everything=False))


@command("set NAME=VALUE", "settable")
def set_values(shell: Shell, rest: str) -> None:
    """Pin one or more values; start.NAME gives a first guess instead."""
    with _showing_changes(shell):
        shell.session.give(_assigned(shell, rest))


@command("unset NAME", "given")
def unset(shell: Shell, rest: str) -> None:
    """Leave a value to the rules again."""
    with _showing_changes(shell):
        is_one = shell.session.run.vocabulary.find(rest.removeprefix(START))
        shell.session.withdraw([rest] if is_one else rest.replace(",", " ").split())


@command("undo")
def undo(shell: Shell, _: str) -> None:
    """Take back the last change."""
    with _showing_changes(shell):
        shell.session.undo()


@command("what-if NAME=VALUE", "settable")
def what_if(shell: Shell, rest: str) -> None:
    """The design before and after a change, which is not made."""
    before = shell.session.finished()
    case = shell.session.with_values(_assigned(shell, rest))
    hurried = before.hurried and "optimiser" not in case.pinned
    with progress("Optimising") as report:
        after = to_the_end(
            Run(before.rule_base, case, hurried=hurried, progress=report, outside=before.outside)
        )
    shell.say(changes_table(view_of(before), view_of(after), everything=True))


@command("optimise")
def optimise(shell: Shell, _: str) -> None:
    """Run the optimiser, which otherwise waits so that the prompt stays quick."""
    before = shell.session.finished()
    after = shell.session.optimised()
    shell.say("There is nothing left to optimise." if after is before else view_of(after).summary())


@command("advise")
def advise(shell: Shell, _: str) -> None:
    """Rank the single changes that cure a violation or save steel."""
    result = view_of(shell.session.finished())
    with progress("Trying changes") as report:
        advice = result.advise(report)
    shell.say(advice_table(advice))


@command("similar [FILE | NUMBER]", "paths")
def similar(shell: Shell, rest: str) -> None:
    """The nearest known ships, with those of your own list; or start from one of them."""
    if rest and not rest.isdecimal() and (path := path_from(rest)) not in shell.ship_lists:
        read_ships(path)
        shell.ship_lists.append(path)
    shell.stepper = None
    run = shell.inspected()
    ranked = nearest(known_ships(run.case.kind, shell.ship_lists, shell.say), view_of(run).values)
    if not rest.isdecimal():
        shell.say(ships_table(ranked))
        return
    if not 1 <= int(rest) <= len(ranked):
        raise InputError(f"{rest} is not among the {len(ranked)} ships that `similar` lists")
    ship = ranked[int(rest) - 1][0]
    free = {START + n: v for n, v in start_values(ship).items() if n not in run.case.pinned}
    if not free:
        raise InputError(f"every dimension that {ship.name} states is pinned; unset some first")
    shell.say(f"Starting from {ship.name}.")
    with _showing_changes(shell):
        shell.session.give(free)


@command("ask")
def ask(shell: Shell, _: str) -> None:
    """Be asked the optional questions, and to choose among remedies."""
    shell.session.ask_again()
    if not shell.session.is_asking:
        shell.say("The rules have no question left.")
