"""One browser tab's consultation, and what the page can do to it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from expert.api.enquiry import Enquiry
from expert.api.resources import Resources
from expert.engine.why import checks_about, held
from expert.formats.case_file import example
from expert.formats.rule_file import OwnRules
from expert.formats.text import path_from
from expert.shell import questions
from expert.shell.session import Session
from facts.errors import InputError


class Tab:
    """`member` or `name` is what the designer last asked about."""

    def __init__(self, folder: Path, own: OwnRules, resources: Resources) -> None:
        self.folder, self.session = folder, Session(own, resources, self._progress)
        self.member = self.name = ""
        self.done, self.total, self.is_stopping = 0, 0, False

    def act(self, action: str, text: str, values: Mapping[str, str]) -> None:
        session = self.session
        actions: dict[str, Callable[[], object]] = {
            "show": lambda: None,
            "new": session.clear,
            "begin": lambda: session.begin(text),
            "open": lambda: session.load(path_from(text, self.folder), {}),
            "example": lambda: session.load(example(text), {}),
            "answer": lambda: self._answer(text),
            "back": session.back,
            "auto": session.stop_asking,
            "give": lambda: self._give(values),
            "unset": lambda: session.withdraw([text]),
            "undo": session.undo,
            "optimise": session.lightened,
            "member": lambda: self._ask_about(member=text),
            "why": lambda: self._explain(text),
            "close": self._ask_about,
            "add_pattern": lambda: self._add_pattern(text),
            "remove_pattern": lambda: session.withdraw(self._names_in(text)),
        }
        if action not in actions:
            raise InputError(f"there is no action named {action}")
        self.total, self.is_stopping = 0, False
        actions[action]()
        if action in ("new", "begin", "open", "example"):
            self._ask_about()

    @contextmanager
    def _progress(self, doing: str) -> Iterator[Callable[[int, int], None]]:
        def report(done: int, total: int) -> None:
            if self.is_stopping:
                raise InputError("Stopped; nothing was changed.")
            self.done, self.total = done, total

        yield report

    def _answer(self, text: str) -> None:
        if not (asked := questions.pending(self.session)):
            raise InputError("no question is waiting")
        try:
            questions.answer(self.session, asked, text.strip())
        except InputError:
            raise
        except ValueError as error:
            raise InputError(f"{asked.variable.name}: {error}") from None

    def _give(self, values: Mapping[str, str]) -> None:
        """A field that is emptied is left to the rules again."""
        if given := {name.strip(): value for name, value in values.items() if value.strip()}:
            session = self.session
            session.give(
                Enquiry(session.run).values("set", given.items()) if session.case else given
            )
        else:
            self.session.withdraw(list(values))

    def _explain(self, question: str) -> None:
        run = self.session.run
        enquiry = Enquiry(run, may_guess=True)
        subject, lexicon = enquiry.subject(question), enquiry.lexicon
        if subject in lexicon.members and subject not in run.memory.values:
            return self._ask_about(member=subject)
        if run.vocabulary.find(subject):
            held(run, subject)
        elif not checks_about(run, subject):
            raise InputError(f"the rule {subject} makes no check in this consultation")
        return self._ask_about(name=subject)

    def _ask_about(self, *, member: str = "", name: str = "") -> None:
        self.member, self.name = member, name

    def _names_in(self, table: str) -> list[str]:
        return [name for name in self.session.run.case.entries if name.startswith(f"{table}.")]

    def _add_pattern(self, name: str) -> None:
        from knowledge.mechanics.hull.patterns import PATTERNS
        from knowledge.mechanics.hull.patterns.suggestions import suggested_settings

        run = self.session.finished()
        if not run.value("hull"):
            raise InputError("a pattern needs a hull that floats")
        pattern = PATTERNS[str(run.vocabulary.read("deform.1.pattern", name))]
        taken = (int(step.name.partition(".")[2]) for step in run.value("recipe").steps)
        table = {"pattern": pattern.name, "amount": pattern.no_change}
        table |= suggested_settings(pattern, run.value("deformation").preview)
        number = max(taken, default=0) + 1
        self.session.give({f"deform.{number}.{key}": value for key, value in table.items()})
