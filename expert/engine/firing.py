"""Calling a rule's body. Whatever is wrong with it becomes an error that names the rule."""

import gc
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from expert.engine.network import Match
from facts.errors import InputError, RuleError, did_you_mean
from facts.statements import Fact, Value, frozen
from facts.vocabulary import Vocabulary
from knowledge.language.then import Then


def fire(match: Match, then: Then, vocabulary: Vocabulary) -> Then:
    rule = match.rule
    try:
        with collector_paused() if rule.slow else nullcontext():
            rule.action(then, **{name: match.bindings[name] for name in rule.takes})
    except InputError:
        raise
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        written = [frame for frame in frames if rule.place.startswith(f"{frame.filename},")]
        place = (written or frames[:2])[-1]
        raise RuleError(
            f"{place.filename}, line {place.lineno}: rule {rule.name} failed: "
            f"{type(error).__name__}: {error}"
        ) from error
    if fault := next(_faults(then, vocabulary), None):
        raise RuleError(f"{rule.place}: rule {rule.name}: {fault}")
    return then


def _faults(then: Then, vocabulary: Vocabulary) -> Iterator[str]:
    """What working memory could not hold."""
    for name in then.names:
        if not vocabulary.find(name):
            hint = did_you_mean(name, vocabulary.names) or "; declare it as a Variable"
            yield f"unknown name {name}{hint}"
    held = [(each.name, each.value) for each in (*then.conclusions, *then.revisions)]
    for fact in then.facts:
        if not isinstance(fact, Fact) or type(fact) is Value:
            yield "declare takes a Fact other than a Value; a value is given by derive"
        else:
            held += fact.fields().items()
    for name, value in held:
        try:
            hash(frozen(value))
        except TypeError:
            yield f"{name} cannot be hashed, as a fact must be; give a list, or a frozen dataclass"


@contextmanager
def collector_paused() -> Iterator[None]:
    """Rules make many objects and few cycles; seeking those took up to a quarter of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
