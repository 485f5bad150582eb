"""A question in the designer's own words, put to a run. Every door reads its words here."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from expert.api import answers
from expert.api.answers import Answer
from expert.engine.run import Run
from expert.engine.set_aside import left_out
from facts.errors import InputError
from facts.numbers import unquoted
from facts.phrases.assignments import assignments_in
from facts.phrases.lexicon import Lexicon
from facts.phrases.settings import settings_of
from facts.phrases.subjects import called, rule_of, rules_named, subject_of, value_of
from knowledge.language.outside import Progress, silently

Pairs = Iterable[tuple[str, object]]

TAKEN = "Taking that as: "


@dataclass(frozen=True)
class Enquiry:
    """`tell` is given a line that says how words were taken, if they were no exact name.

    With `may_guess`, a question takes the one name that its words come near to. A change never
    does. `chosen` has what the user said that some ambiguous words mean.
    """

    run: Run
    tell: Callable[[str], None] = lambda line: None
    may_guess: bool = False
    chosen: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def lexicon(self) -> Lexicon:
        run = self.run
        held = dict.fromkeys(name for name, belief in run.memory.values.items() if belief.is_plain)
        rules = {rule.name: rule.text for rule in (*run.rules, *left_out(run.rule_base))}
        checks = {check.rule.name for check in run.checks}
        return Lexicon(run.vocabulary, held, rules, checks, self.chosen)

    def subject(self, text: str) -> str:
        """The exact name of the value, the member or the check that `why` is asked about."""
        text = _bare(self.lexicon, text)
        if any(text == check.subject for check in self.run.checks):  # Not all are values.
            return text
        return self.taken("why", text, subject_of(self.lexicon, text, may_guess=self.may_guess))

    def why(self, text: str, progress: Progress = silently, *, everything: bool = False) -> Answer:
        return answers.why(self.run, self.subject(text), progress, everything=everything)

    def history(self, text: str) -> Answer:
        name = value_of(self.lexicon, text, may_guess=self.may_guess)
        return answers.history(self.run, self.taken("history", text, name))

    def why_not(self, text: str, progress: Progress = silently) -> Answer:
        """Of a rule, or of other values."""
        lexicon = self.lexicon
        text = _bare(lexicon, text)
        if "=" in text or not rules_named(lexicon, text):
            if "=" not in text and called(lexicon, text):
                # With no other value named, as in `a thinner deck`, what holds this one answers.
                return self.why(text, progress)
            if given := assignments_in(lexicon, text):
                values = self.values("why-not", given, may_guess=self.may_guess)
                return answers.why_not_values(self.run, values, progress)
        rule = rule_of(lexicon, text, may_guess=self.may_guess)
        return answers.why_not_rule(self.run, self.taken("why-not", text, rule))

    def what_if(
        self, given: Pairs, progress: Progress = silently, *, everything: bool = False
    ) -> Answer:
        if not (values := self.values("what-if", given, may_guess=self.may_guess)):
            raise InputError("say what to change, as NAME=VALUE")
        return answers.what_if(self.run, values, progress, everything=everything)

    def pairs(self, text: str) -> Pairs:
        """The words for each name in a line of settings, with its value."""
        if not (given := assignments_in(self.lexicon, text)) and text:
            raise InputError(f"{text}: write it as NAME=VALUE")
        return given

    def values(self, command: str, given: Pairs, *, may_guess: bool = False) -> dict[str, object]:
        """By their exact names."""
        settings = settings_of(self.lexicon, given, may_guess=may_guess)
        typed = " ".join(f"{each.words}={each.value}" for each in settings)
        self.taken(command, typed, " ".join(f"{each.name}={each.value}" for each in settings))
        return {each.name: each.value for each in settings}

    def taken(self, command: str, typed: str, exact: str) -> str:
        if typed != exact:
            self.tell(f"{TAKEN}{command} {exact}")
        return exact


def _bare(lexicon: Lexicon, question: str) -> str:
    """Without its `why`, its question mark, or the quotes around it."""
    if question in lexicon.members:
        return question
    return re.sub(r"(?i)^why\s+", "", unquoted(question.strip().rstrip("? ")).rstrip("? "))
