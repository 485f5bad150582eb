"""Commands that change the answers, or try a change."""

from collections.abc import Iterator
from contextlib import contextmanager

from expert.api import answers
from expert.formats.ship_list import known_ships, read_ships
from expert.formats.text import path_from
from expert.kinds import view_of
from expert.report.comparisons import changes_table, ships_table
from expert.report.console import progress
from expert.shell.context import Shell, command, without_all
from facts.case import START
from facts.errors import InputError
from facts.phrases.assignments import assignments_in, names_to_unset
from facts.phrases.lexicon import Lexicon
from facts.vocabulary import Vocabulary
from knowledge.mechanics.dimensions.similarity import nearest, start_values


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
    if shell.session.case is None:
        return shell.session.give(dict(assignments_in(Lexicon(Vocabulary(())), rest)))
    enquiry = shell.enquiry(shell.session.run)
    with _showing_changes(shell):
        return shell.session.give(enquiry.values("set", enquiry.pairs(rest)))


@command("unset NAME", "given")
def unset(shell: Shell, rest: str) -> None:
    """Leave a value to the rules again."""
    enquiry = shell.enquiry(shell.session.run)
    names = names_to_unset(enquiry.lexicon, rest, enquiry.run.case.entries)
    enquiry.taken("unset", " ".join(rest.replace(",", " ").split()), " ".join(names))
    with _showing_changes(shell):
        shell.session.withdraw(names)


@command("undo")
def undo(shell: Shell, _: str) -> None:
    """Take back the last change."""
    with _showing_changes(shell):
        shell.session.undo()


@command("what-if NAME=VALUE [--all]", "settable", only_looks=True)
def what_if(shell: Shell, rest: str) -> None:
    """The design before and after a change, which is not made."""
    text, everything = without_all(rest)
    enquiry = shell.enquiry(shell.session.finished())
    with progress("Optimising") as report:
        answer = enquiry.what_if(enquiry.pairs(text), report, everything=everything)
    shell.say(answer.text)


@command("optimise")
def optimise(shell: Shell, _: str) -> None:
    """Run the optimiser, which otherwise waits so that the prompt stays quick."""
    before = shell.session.finished()
    after = shell.session.lightened()
    shell.say("There is nothing left to optimise." if after is before else view_of(after).summary())


@command("advise", only_looks=True)
def advise(shell: Shell, _: str) -> None:
    """Rank the single changes that cure a violation or save steel."""
    finished = shell.session.finished()
    with progress("Trying changes") as report:
        answer = answers.advice(finished, report)
    shell.say(answer.text)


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
