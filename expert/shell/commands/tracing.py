"""Commands that show the engine at work."""

from fnmatch import fnmatchcase
from glob import escape
from itertools import islice

from expert.api.enquiry import Enquiry
from expert.engine.run import Run
from expert.report import reasoning
from expert.shell.commands.looking import fits
from expert.shell.context import Shell, command
from expert.shell.stepper import Stepper, concerns
from facts.errors import InputError, did_you_mean
from facts.phrases.subjects import called, rule_of, rules_named


@command("step [COUNT | RULE | NAME]", "names and rules")
def step(shell: Shell, rest: str) -> None:
    """Go through the run from its start: so many firings, or up to a rule or a change."""
    stepper = shell.stepping or Stepper(shell.session.finished())
    if rest and not rest.isdecimal():
        patterns = _patterns(shell.enquiry(stepper.finished), "step", rest)
        wanted = islice((each for each in stepper.steps() if concerns(each, patterns)), 1)
    else:
        wanted = islice(stepper.steps(), min(int(rest or 1), len(stepper.finished.steps)))
    shell.stepper = stepper
    for each in wanted:
        shell.say(reasoning.step_text(each))
    if not stepper.run.agenda:
        _finish(shell, stepper.run)


@command("run")
def run(shell: Shell, _: str) -> None:
    """Stop stepping, and run to the end."""
    finished = shell.session.finished()
    show_watched(shell, finished, after=len(shell.stepping.run.steps) if shell.stepping else 0)
    _finish(shell, finished)


def _finish(shell: Shell, finished: Run) -> None:
    shell.stepper = None
    shell.say(f"The agenda is empty after {len(finished.steps)} steps.")


@command("agenda", only_looks=True)
def agenda(shell: Shell, _: str) -> None:
    """The matches that wait to fire, in order."""
    inspected = shell.inspected()
    empty = "The agenda is empty; `step` goes through the run from its start."
    shell.say(reasoning.agenda_table(inspected) if inspected.agenda else empty)


@command("facts [WORD]", "names", only_looks=True)
def facts(shell: Shell, wanted: str) -> None:
    """Working memory, or the facts with that word in them."""
    held = [belief for belief in shell.inspected().memory.beliefs if fits(str(belief), wanted)]
    shell.say(reasoning.facts_table(held) if held else f"No fact mentions {wanted}.")


@command("matches RULE", "rules", only_looks=True)
def matches(shell: Shell, words: str) -> None:
    """The facts that fit each condition of a rule."""
    enquiry = shell.enquiry()
    name = enquiry.taken("matches", words, rule_of(enquiry.lexicon, words))
    shell.say(reasoning.matches_table(enquiry.run, enquiry.run.rule_base.rule_named(name)))


@command("watch [RULE | NAME]", "names and rules")
def watch(shell: Shell, rest: str) -> None:
    """In each run, print the firings of a rule or that change a name; * fits any."""
    patterns = _patterns(shell.enquiry(shell.session.run), "watch", rest or "*")
    shell.watched += [pattern for pattern in patterns if pattern not in shell.watched]
    shell.say(f"Watching {', '.join(shell.watched)}; `run` or a change shows the firings.")


@command("unwatch")
def unwatch(shell: Shell, _: str) -> None:
    """Watch nothing."""
    shell.watched.clear()


def show_watched(shell: Shell, finished: Run, after: int = 0) -> None:
    for each in finished.steps[after:]:
        if concerns(each, shell.watched):
            shell.say(reasoning.step_text(each))


def _patterns(enquiry: Enquiry, command: str, rest: str) -> list[str]:
    """For the names and rules in a line, which is one phrase or else a list of words."""
    lexicon = enquiry.lexicon
    known = [*lexicon.vocabulary.names, *lexicon.held, *lexicon.rules]

    def exact(words: str) -> str | None:
        if any(fnmatchcase(name, words) for name in known):
            return words
        if not (meant := rules_named(lexicon, words) or called(lexicon, words)):
            return None
        name = lexicon.one_of(meant, words)
        return f"{escape(name)}.*" if name in lexicon.members else name

    is_a_list = all(word in known or "*" in word for word in rest.split())
    patterns = []
    for words in [rest] if not is_a_list and exact(rest) else rest.split():
        if not (pattern := exact(words)):
            raise InputError(f"{words} is neither a rule nor a name{did_you_mean(words, known)}")
        patterns.append(pattern)
    enquiry.taken(command, " ".join(rest.split()), " ".join(patterns))
    return patterns
