"""Acting on one line: an answer to a question, or an order."""

from expert.shell import questions
from expert.shell.commands import looking, tracing
from expert.shell.context import COMMANDS, Shell
from expert.shell.questions import Asked
from expert.shell.which import Which
from expert.shell.wording import LOOK_UP, Order, despite_a_slip, order_in
from facts.errors import InputError, did_you_mean
from facts.phrases.lexicon import AmbiguousError
from facts.phrases.settings import names_called, split_start, stated_names
from facts.phrases.subjects import called, near_to
from facts.schemas.synonyms import SEE_INSTEAD


def respond(shell: Shell, asked: Asked | None, line: str) -> None:
    if line.startswith("#"):
        return
    shell.chosen, shell.guess = {}, ""
    if (which := shell.which) and (chosen := _answer_to(which, asked, line)):
        line, shell.chosen = which.line, chosen
    elif which:
        shell.hint(f"Dropped: {which.line}")
    shell.which = None
    try:
        if line or not which:
            _act_on(shell, asked, line)
    except AmbiguousError as doubt:
        shell.which = Which(line, shell.chosen, doubt)
        shell.say(shell.which.text())


def _answer_to(which: Which, asked: Asked | None, line: str) -> dict[str, str] | None:
    """Any other line is a fresh one, so that a script goes on as it was written."""
    if order_in(line) or "=" in line:
        return None
    if not (chosen := which.answered(line)) and line.isdecimal() and not asked:
        raise InputError(f"type a number from 1 to {len(which.doubt.options)}")
    return chosen


def _act_on(shell: Shell, asked: Asked | None, line: str) -> None:
    session = shell.session
    before = session.run if session.case else None
    order = order_in(line)
    if asked and _reply(shell, asked, line, order):
        order = None
    elif line:
        order = order or _implied(shell, line)
        _obey(shell, order)
    if not session.is_asking and session.run is not before:
        tracing.show_watched(shell, session.run)
        if asked and (order is None or order.command == "set"):
            present(shell)


def _reply(shell: Shell, asked: Asked, line: str, order: Order | None) -> bool:
    """Act on a line typed at a question. Returns False if it is a command instead."""
    session, word = shell.session, line.casefold().partition(" ")[0]
    if order == Order("why", ""):
        shell.say(asked.why())
    elif order == Order("help", ""):
        shell.say(asked.text())
        shell.say(questions.HELP)
    elif word == "back":
        session.back()
    elif word == "auto" and session.case:
        session.stop_asking()
    elif line not in asked.words and (order or ("=" in line and not asked.variable.text)):
        return False
    else:
        try:
            questions.answer(session, asked, line)
        except InputError:
            raise
        except ValueError as error:
            raise InputError(f"{asked.variable.name}: {error}") from None
    return True


def _implied(shell: Shell, line: str) -> Order:
    """With no word of command, `beam=32` sets a value and `beam` shows it."""
    words, equals, _ = line.rstrip("? ").partition("=")
    # With a question mark, it is not meant to be done.
    setting = Order("what-if", line.rstrip("? ")) if line.endswith("?") else Order("set", line)
    if shell.session.case is None:
        return setting
    lexicon = shell.enquiry(shell.session.run).lexicon
    if equals and names_called(lexicon, split_start(words.strip())[1]):
        return setting
    if not equals and (names_called(lexicon, words) or called(lexicon, words)):
        return Order(LOOK_UP, words)
    if order := despite_a_slip(line):
        shell.guess = " ".join(order).strip()
        return order
    if equals:
        return setting
    if stated_names(lexicon, words):
        raise InputError(f"to make that change, type `set {words}`; to try it, `what if {words}`")
    if near_to(lexicon, words) or words.casefold() in SEE_INSTEAD:
        return Order(LOOK_UP, words)
    word = line.split()[0].casefold()
    hint = did_you_mean(word, COMMANDS) or "; `help` lists them"
    raise InputError(f"{word} is not a command{hint}")


def _obey(shell: Shell, order: Order) -> None:
    if order.command == LOOK_UP:
        return looking.look_up(shell, order.rest)
    chosen = COMMANDS[order.command]
    if (chosen.needs_argument and not order.rest) or (order.rest and chosen.usage == order.command):
        raise InputError(f"write it as: {chosen.usage}")
    return chosen.action(shell, order.rest)


def present(shell: Shell) -> None:
    looking.show(shell, "")
    shell.hint("Try why NAME, set NAME=VALUE, advise or save FILE; help lists all.")
