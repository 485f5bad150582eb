"""A term written out over several lines: its cases, then each symbol in it, and theirs in turn."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from knowledge.language.printing.literals import Unreadable
from knowledge.language.printing.wording import Symbol, Wording, symbols_of
from knowledge.language.reading.terms import (
    Bound,
    Choice,
    Formula,
    Operation,
    Quantity,
    Record,
    formulas_in,
)
from knowledge.language.symbols import meaning_of, words_and_unit

_OTHERWISE = "otherwise"
_EXTREMES = {"max": ("greater", "greatest"), "min": ("lesser", "least")}


class Line(NamedTuple):
    """A line and those below it. If it explains a `symbol`, it need not be said twice."""

    text: str
    below: tuple["Line", ...] = ()
    symbol: str = ""

    def to_dict(self) -> dict[str, Any]:
        return {"text": self.text, "below": [line.to_dict() for line in self.below]}


class _Case(NamedTuple):
    term: Any
    condition: Any = None


def written_out(wording: Wording, lead: str, term: Any) -> Line:
    """`lead` and the term, over their symbols and those that the wording has used.

    Raises Unreadable.
    """
    own = Wording(wording.rule, _scope(wording, term))
    heading, cases = _cases(term)
    if not cases:
        text = f"{lead} {own.value(term)}"
        return Line(text, explained(own, [*wording.used, *own.used]))
    wordings = [replace(own, used=[]) for _ in cases]
    lines = [*map(_case, wordings, cases)]
    below = explained(own, [symbol for each in (wording, *wordings) for symbol in each.used])
    if len({line.symbol for line in below}) < len(below):
        # A letter means one thing in one case and another in the next, so each has its own list.
        below = explained(own, wording.used)
        lines = [
            line._replace(below=(*line.below, *explained(own, each.used)))
            for line, each in zip(lines, wordings, strict=True)
        ]
    return Line(f"{lead} {heading}".rstrip(), (*lines, *below))


def explained(wording: Wording, symbols: Iterable[Symbol]) -> tuple[Line, ...]:
    """A line for each. The plain ones come first, so that they stand next to their formula."""
    lines = dict.fromkeys(filter(None, (_entry(wording, symbol) for symbol in symbols)))
    return tuple(sorted(lines, key=lambda line: bool(line.below)))


def fields_of(wording: Wording, record: Record) -> tuple[Line, ...]:
    """Those fields of an object that are worked out, not just handed on."""
    fields = record.fields.items()
    worked = (
        Symbol(name, "", term)
        for name, term in fields
        if isinstance(term, Operation)
        or (isinstance(term, Formula | Choice) and any(formulas_in(term)))
    )
    return explained(wording, worked)


def without_repeats(
    lines: Sequence[Line], last: dict[str, Line] | None = None, coming: Sequence[Line] = ()
) -> Iterator[Line]:
    """A symbol is explained again only where it has come to mean something else.

    One that is `coming` further out is left to be explained there.
    """
    last = {} if last is None else last
    for at, line in enumerate(lines):
        is_known = last[line.symbol] == line if line.symbol in last else line in coming
        if not line.symbol or not is_known:
            further_out = [*coming, *lines[at + 1 :]]
            below = tuple(without_repeats(line.below, last, further_out))
            last[line.symbol] = line
            yield line._replace(below=below)


def _cases(term: Any) -> tuple[str, list[_Case]]:
    """A heading and the items of a branch or a list; nothing, of a term that fits on a line."""
    if isinstance(term, Operation) and term.operator in _EXTREMES:
        if len(items := term.operands) > 1 and any(formulas_in(items)):
            return f"the {_EXTREMES[term.operator][len(items) > 2]} of", [*map(_Case, items)]
    elif isinstance(term, Choice):
        cases = list(_branches(term))
        if len(cases) > 2 or any(
            isinstance(each.term, Formula | Operation | Choice) for each in cases
        ):
            return "", cases
    return "", []


def _branches(term: Choice) -> Iterator[_Case]:
    """Those of an `if`, its `elif`s and its `else`."""
    yield _Case(term.if_so, term.condition)
    has_symbol = isinstance(term.if_so, Formula) and term.otherwise in term.if_so.inputs.values()
    if isinstance(term.otherwise, Choice) and not has_symbol:
        yield from _branches(term.otherwise)
    else:
        yield _Case(term.otherwise, _OTHERWISE)


def _case(wording: Wording, case: _Case) -> Line:
    term, condition = case
    try:
        when = (
            condition if condition in (None, _OTHERWISE) else f"if {wording.condition(condition)}"
        )
    except Unreadable:
        when = "in some cases"
    heading, cases = _cases(term)
    if cases and not wording.symbol_for(term):
        words = ", ".join(filter(None, (when, heading or "one of")))
        return Line(f"• {words}", tuple(_case(wording, each) for each in cases))
    try:
        words = wording.part(term, by_label=not isinstance(term, Formula))
    except Unreadable:
        words = "what the rule finds"
    return Line(f"• {', '.join(filter(None, (words, when)))}")


def _scope(wording: Wording, term: Any) -> tuple[Symbol, ...]:
    """The symbols in which the term's conditions can be said: those that mean just one thing."""
    own = _own_symbols(wording, term)
    outer = [each for each in wording.in_scope if all(each.name != one.name for one in own)]
    clear = [
        each for each in own if all(one.term == each.term for one in own if one.name == each.name)
    ]
    return (*clear, *outer)


def _own_symbols(wording: Wording, term: Any) -> list[Symbol]:
    if isinstance(term, Formula):
        return symbols_of(wording.rule, term)
    terms = [case.term for case in _cases(term)[1]]
    inputs = [each for one in terms if isinstance(one, Formula) for each in one.inputs.values()]
    return [
        symbol for each in terms if each not in inputs for symbol in _own_symbols(wording, each)
    ]


def _entry(wording: Wording, symbol: Symbol) -> Line | None:
    name, meaning, term = symbol
    words, unit = words_and_unit(meaning)
    lead = f"{name}: {words}{f' ({unit})' * bool(unit)}" if meaning else name
    if _says_more(wording, symbol):
        others = Wording(wording.rule, tuple(s for s in wording.in_scope if s.term != term))
        try:
            return written_out(others, f"{lead} =", term)._replace(symbol=name)
        except Unreadable:
            pass
    return Line(lead, symbol=name) if meaning else None


def _says_more(wording: Wording, symbol: Symbol) -> bool:
    """Whether its term, written out, would say more than its meaning does."""
    name, meaning, term = symbol
    own = meaning_of(wording.rule, term, listed=False)
    if isinstance(term, Quantity) and not term.owner:
        return term.name != name
    return own != meaning if isinstance(term, Bound) and own else not (meaning and own)
