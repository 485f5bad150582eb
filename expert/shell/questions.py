"""A question as the designer meets it. All that it says comes from the rule that raised it."""

from dataclasses import dataclass

from rich.console import Group, RenderableType

from expert.engine.remedies import LIGHTEST
from expert.engine.trace import Step
from expert.report.console import plain
from expert.report.rule_text import labelled, rules_text
from expert.shell.session import Session
from facts.numbers import show, unquoted
from facts.vocabulary import Scalar, Variable, is_no, is_yes
from knowledge.kinds import kinds

HELP = """\
Type the answer, with or without its unit. Enter takes the [suggestion].
  why    which rule needs this
  back   the question before
  auto   leave every question that is not essential to the rules
Commands work here too; `help commands` lists them."""
SKIP, SKIP_ALL = "skip", "skip all"


@dataclass(frozen=True)
class Asked:
    """`options` are answers with their meanings, which may be given by number.

    A suggestion that `is_a_guess` is no default: it counts only if it is accepted.
    """

    variable: Variable
    suggestion: object
    optional: bool = False
    options: tuple[tuple[str, str], ...] = ()
    step: Step | None = None
    about: str = ""
    is_a_guess: bool = False

    @property
    def prompt(self) -> str:
        suggested = "" if self.suggestion is None else f" [{show(self.suggestion, digits=6)}]"
        suggested = suggested or " [none]" * self.optional
        return plain(f"{self.variable.name}{suggested}: ").plain

    @property
    def words(self) -> list[str]:
        """The answers that can be completed."""
        answers = [name for name, _ in self.options] or [str(c) for c in self.variable.choices]
        return [*answers, *(SKIP, SKIP_ALL) * self.is_a_guess]

    @property
    def words_asked(self) -> str:
        if self.options:
            return self._lead()
        meaning = self.variable.meaning[:1].upper() + self.variable.meaning[1:]
        return f"{meaning} ({self.variable.allowed})?"

    @property
    def has_fellows(self) -> bool:
        """Whether its rule asks for more, which can be skipped with it."""
        return self.is_a_guess and self.step is not None and len(self.step.questions) > 1

    def text(self) -> RenderableType:
        if not self.options:
            skipping = (
                f"`{SKIP}` leaves this open{f', and `{SKIP_ALL}` the rest' * self.has_fellows}."
            )
            lines = (
                (self.about, ""),
                (self.words_asked, "bold"),
                (skipping * self.is_a_guess, "dim"),
            )
            return Group(*(plain(line, style) for line, style in lines if line))
        listed = [(f"{n}.", f"{name}: {what}") for n, (name, what) in enumerate(self.options, 1)]
        return Group(plain(self._lead(), "bold"), labelled(listed, indent=4))

    def why(self) -> RenderableType:
        if self.step is None:
            return "The kind of job decides which rules are consulted."
        if self.options:
            causes = (plain(f"  {b}") for b in self.step.because if b.check)
            return Group(
                "More than one rule can cure this; each price is the steel added.", *causes
            )
        return Group("This rule needs it:", rules_text([self.step.rule]))

    def read(self, typed: str) -> Scalar:
        """Raises ValueError with the reason."""
        names = tuple(name for name, _ in self.options)
        if not names:
            return self.variable.read(unquoted(typed))
        numbered = {str(number): name for number, name in enumerate(names, start=1)}
        allowed = Variable("", "", choices=(*names, LIGHTEST) if self.optional else names)
        return numbered.get(typed.rstrip(".")) or allowed.read(typed)

    def is_accepted_by(self, typed: str) -> bool:
        """Where yes and no are no answers, yes takes a suggestion, and no declines an offer."""
        if not (is_no(typed) and self.optional if self.suggestion is None else is_yes(typed)):
            return False
        try:
            self.read(typed)
        except ValueError:
            return True
        return self.variable.text

    def skipped_by(self, typed: str) -> list[str]:
        """The names that these words leave open: none, this one, or all that its rule asks for."""
        words = " ".join(typed.casefold().split())
        if not (self.is_a_guess and self.step):
            return []
        if words == SKIP_ALL:
            return self.step.questions
        choices = self.variable.choices
        declines = (words in ("none", "unknown") or is_no(words)) and not {False, "none"} & {
            *choices
        }
        return [self.variable.name] * (words == SKIP or declines)

    def _lead(self) -> str:
        cured = next((b.check for b in self.step.because if b.check), None) if self.step else None
        return f"{cured}. Which remedy?" if cured else "What do you want to do?"


def pending(session: Session) -> Asked | None:
    """The question that the session is waiting at."""
    if session.case is None:
        options = tuple((name, kind.purpose) for name, kind in kinds().items())
        return Asked(Variable("kind", ""), options[0][0], options=options)
    if (belief := session.run.paused_at) is None:
        return None
    fact = belief.fact
    variable = session.run.vocabulary.variable(fact["name"])
    suggestion, optional, options = fact["suggestion"], fact["optional"], fact["options"]
    is_the_default = options or session.run.value(variable.name) == suggestion
    is_a_guess = optional and suggestion is not None and not is_the_default
    return Asked(
        variable, suggestion, optional, options, belief.step, fact.get("about", ""), is_a_guess
    )


def answer(session: Session, asked: Asked, typed: str) -> None:
    """Take an answer. A default that is accepted stays a default, and is not pinned."""
    name = asked.variable.name
    if skipped := asked.skipped_by(typed):
        return session.leave_to_rules(*skipped)
    if asked.is_accepted_by(typed):
        typed = ""
    if not typed and asked.optional and not asked.is_a_guess:
        return session.leave_to_rules(name)
    if not typed and asked.suggestion is None:
        raise ValueError("this has no suggestion, so it needs an answer")
    value = asked.read(typed) if typed else asked.suggestion
    return session.begin(str(value)) if name == "kind" else session.give({name: value})
