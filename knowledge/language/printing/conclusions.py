"""What a rule concludes, requires or warns of."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from facts.vocabulary import CRITERION
from knowledge.language.conditions import Binding
from knowledge.language.printing.glossary import (
    Line,
    explained,
    fields_of,
    without_repeats,
    written_out,
)
from knowledge.language.printing.literals import Unreadable, in_a_list, with_holes_named
from knowledge.language.printing.wording import Symbol, Wording, name_of
from knowledge.language.quantities import variable_for
from knowledge.language.reading.effects import effects_of
from knowledge.language.reading.terms import (
    Bound,
    Effect,
    Formula,
    Operation,
    Quantity,
    Record,
    Term,
    is_fixed,
    negation,
)
from knowledge.language.rule import Rule
from knowledge.language.symbols import listed_meaning, meaning_of

# The verb of each call that gives a value, and the word that leads to its formula.
_GIVING = {
    "derive": ("give", "="),
    "propose": ("guess", "="),
    "assume": ("assume", "="),
    "revise": ("set", "to"),
    "ask": ("ask for", ""),
}
_DOING = {
    "warn": "warn",
    "not_checked": "list as not checked",
    "raise": "refuse the case",
    "offer": "offer this remedy, to be taken if it adds least steel",
}
_SIGNS = {"at_least": "≥", "at_most": "≤"}


class _When(NamedTuple):
    """The condition of one conclusion: in words, or that it has one which has no words."""

    words: str = ""
    is_unsaid: bool = False

    def does(self, verb: str) -> str:
        """As in `gives` or `may give`."""
        first, space, rest = verb.partition(" ")
        ending = "es" if first.endswith("s") else "s"
        return f"may {verb}" if self.is_unsaid else f"{first}{ending}{space}{rest}"

    def before(self, verb: str) -> str:
        """As in `gives, if x > 0,`; what follows may take several lines."""
        return self.does(verb) + f", if {self.words}," * bool(self.words)

    def after(self, verb: str, what: str = "") -> str:
        return f"{self.does(verb)} {what}".rstrip() + f" if {self.words}" * bool(self.words)


def conclusions_of(rule: Rule) -> list[Line]:
    """Each completes a sentence that begins with "It"."""
    effects = effects_of(rule)
    understood = [guard for guard, _ in shared_guards(rule)]
    # That the case was not refused goes without saying.
    understood += [negation(e.guards[-1]) for e in effects if e.verb == "raise" and e.guards]
    lines: list[Line] = []
    unworked: dict[tuple[str, str], list[_When]] = {}
    for effect in effects:
        wording, name = Wording(rule), _named(effect.arguments.get("name"))
        when = _when(wording, [guard for guard in effect.guards if guard not in understood])
        when = _When() if when.words == f"{name} is not given" else when
        if worked := list(_worked(wording, effect, when)):
            lines += worked
        elif effect.verb in _GIVING and name:
            unworked.setdefault((_GIVING[effect.verb][0], name), []).append(when)
    lines += _in_lists(unworked)
    sure = {line.text for line in lines}
    said = [line for line in dict.fromkeys(lines) if _if_sure(line.text) not in sure]
    return list(without_repeats(said))


def _in_lists(unworked: Mapping[tuple[str, str], list[_When]]) -> Iterator[Line]:
    """The values that have no formula, listed together where they are given alike."""
    alike: dict[tuple[str, _When], list[str]] = {}
    for (verb, name), whens in unworked.items():
        when = whens[0] if len(set(whens)) == 1 else _When(is_unsaid=_When() not in whens)
        alike.setdefault((verb, when), []).append(name)
    return (Line(when.after(verb, in_a_list(names))) for (verb, when), names in alike.items())


def shared_guards(rule: Rule) -> list[tuple[Any, str]]:
    """The conditions inside the rule that all its conclusions are under, with their words."""
    effects, shared = effects_of(rule), []
    for guard in effects[0].guards if effects else ():
        wording = Wording(rule)
        words = _when(wording, [guard]).words
        if words and not wording.used and all(guard in effect.guards for effect in effects):
            shared.append((guard, words))
    return shared


def _if_sure(text: str) -> str:
    """What `may give x` adds nothing to."""
    return _When().does(text.removeprefix("may ")) if text.startswith("may ") else ""


def _named(name: Any) -> str:
    """The name of a value, unless the rule finds that only as it fires, or it is the engine's."""
    if isinstance(name, Bound):
        return str(Binding(name.name))
    is_told = isinstance(name, str) and not name.startswith(CRITERION)
    return with_holes_named(name) if is_told else ""


def _when(wording: Wording, guards: list[Any]) -> _When:
    trial = Wording(wording.rule)
    try:
        said = [trial.condition(guard, within=2 * (len(guards) > 1)) for guard in guards]
    except Unreadable:
        return _When(is_unsaid=True)
    wording.used += trial.used
    return _When(" and ".join(dict.fromkeys(said)))


def _worked(wording: Wording, effect: Effect, when: _When) -> Iterator[Line]:
    verb, given, _ = effect
    if verb == "verdict":
        if is_fixed(given["provided"]):
            return
        side = "at_most" if given["is_ceiling"] is True else "at_least"
        yield _requirement(wording, when, {**given, side: given["required"]}, side)
    elif verb == "check":
        sides = (side for side in _SIGNS if given[side] is not None)
        yield from (_requirement(wording, when, given, side) for side in sides)
    elif verb == "warn_outside":
        yield _range(wording, when, given)
    elif verb in _DOING:
        said = given.get("text")
        quoted = f': "{said}"' if isinstance(said, str) and "{" not in said else ""
        yield Line(when.after(_DOING[verb]) + quoted, explained(wording, wording.used))
    elif verb in _GIVING and "value" in given and _named(given["name"]):
        yield from _giving(wording, when.before(_GIVING[verb][0]), _GIVING[verb][1], given)


def _giving(wording: Wording, does: str, link: str, given: Mapping[str, Any]) -> Iterator[Line]:
    name, value, note = _named(given["name"]), given["value"], given["note"]
    try:
        yield written_out(wording, f"{does} {name} {link}", value)
    except Unreadable:
        if isinstance(value, Record) and (fields := fields_of(wording, value)):
            yield Line(f"{does} {name}, with", fields)
        elif isinstance(note, str) and note and "{" not in note:
            yield Line(f"{does} {name} ({note[0].lower()}{note[1:].removesuffix('.')})")


def _requirement(wording: Wording, when: _When, given: Mapping[str, Any], side: str) -> Line:
    """A check of what has no words only names its subject; the rule's sentence says the rest."""
    subject, limit = _named(given.get("subject")), given[side]
    name, is_explained = _provided(wording, subject or "value", given["provided"])
    unit = None if variable_for(wording.rule, name) else given["unit"]
    basis = ", ".join(each for each in (unit, given["basis"]) if each and isinstance(each, str))
    lead = f"{when.before('require')} {name}{f' ({basis})' * bool(basis)} {_SIGNS[side]}"
    with suppress(Unreadable):
        if is_explained or "subject" not in given:
            is_symbol = listed_meaning(limit) and not isinstance(limit, Formula)
            return written_out(wording, lead, wording.part(limit) if is_symbol else limit)
    if "subject" in given:
        return Line(when.after("check", subject or "that"))
    return written_out(wording, lead, "its limit")


def _provided(wording: Wording, subject: str, provided: Any) -> tuple[str, bool]:
    """What it is called, and whether the text says what it is: by that name, or below."""
    if isinstance(provided, Quantity | Bound):
        with suppress(Unreadable):
            return wording.value(provided), True
    if not isinstance(provided, Term):
        return subject, False
    is_variable = provided.label and variable_for(wording.rule, provided.label)
    name = provided.label if is_variable else name_of(provided) or subject
    symbol = Symbol(name, meaning_of(wording.rule, provided), provided)
    wording.used.append(symbol)
    return name, bool(explained(wording, [symbol]))


def _range(wording: Wording, when: _When, given: Mapping[str, Any]) -> Line:
    what = _named(given["what"]).replace("The ", "the ")
    if not what:
        return Line(_When(is_unsaid=True).does("warn"))
    limits = [
        Operation(sign, (what, given[key]))
        for key, sign in (("low", "<"), ("high", ">"))
        if given[key] not in (math.inf, -math.inf)
    ]
    try:
        outside = " or ".join(map(wording.condition, limits))
    except Unreadable:
        outside = f"{what} is out of range"
    if when.words:
        outside = f"{when.words} and {f'({outside})' if ' or ' in outside else outside}"
    return Line(when._replace(words=outside).after("warn"), explained(wording, wording.used))
