"""Rules as IF-THEN text. The terminal, JSON and the docs all render `rule_row`."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import partial
from typing import Any

from rich.console import Console, ConsoleOptions, Group, RenderableType
from rich.table import Table
from rich.text import Text

from expert.report.console import plain
from knowledge.language.rule import Rule
from knowledge.language.rule_base import rule_named

_MARGIN = 7
_BUT = "BUT"
# The sign before a formula, unless that is in a condition or a quotation.
_SIGN = re.compile(r"^(?!•)(?:(?! if |\").)*?( [=≥≤] )")


def select(rules: Iterable[Rule], wanted: str | None) -> list[Rule]:
    """The rule of that name; or those whose names fit the pattern or hold the word; or all."""
    listed = list(rules)
    if wanted is None:
        return listed
    exact = [rule for rule in listed if rule.name == wanted]
    alike = [rule for rule in listed if wanted in rule.name or fnmatchcase(rule.name, wanted)]
    return exact or alike or [rule_named(wanted, listed)]


def rule_row(rule: Rule) -> dict[str, Any]:
    """`then` is the rule's own sentence, and `concludes` says it exactly, as a tree of lines."""
    # A design that is not asked about has no need of these.
    from expert.report.rule_scope import scope_of
    from knowledge.language.printing.conclusions import conclusions_of
    from knowledge.language.printing.premises import inputs_of, premises_of

    return {
        "name": rule.name,
        "stage": rule.stage.name.lower(),
        "phase": rule.phase.name.lower(),
        "applies_to": scope_of(rule),
        "if": premises_of(rule) or ["always"],
        "then": rule.text,
        "concludes": [line.to_dict() for line in conclusions_of(rule)],
        "inputs": inputs_of(rule),
        "source": rule.source,
    }


def printed_lines(rule: Rule) -> list[tuple[str, int, str]]:
    """The label, the depth of indentation and the text of each line."""
    row = rule_row(rule)
    lines = [("FOR", 0, row["applies_to"])]
    lines += [("AND" if n else "IF", 0, text) for n, text in enumerate(row["if"])]
    lines += [("THEN", 0, row["then"])]
    for conclusion in row["concludes"]:
        lines += _unfolded(conclusion, 0)
    has_symbols = any(conclusion["below"] for conclusion in row["concludes"])
    inputs = _not_yet_named(row["inputs"], " ".join(text for _, _, text in lines))
    if inputs and not has_symbols:
        lines.append(("Reads", 0, "; ".join(inputs)))
    return [*lines, ("Source", 0, row["source"])]


def _unfolded(line: Mapping[str, Any], depth: int) -> Iterator[tuple[str, int, str]]:
    yield "" if depth else "It", depth, line["text"]
    for below in line["below"]:
        yield from _unfolded(below, depth + 1)


def _not_yet_named(inputs: Mapping[str, str], text: str) -> list[str]:
    return [
        f"{meaning} ({name})" if meaning else name
        for name, meaning in inputs.items()
        if not re.search(rf"(?<![\w.]){re.escape(name.removeprefix('the '))}(?!\w)", text)
    ]


def rules_text(
    rules: Iterable[Rule], left_out: Mapping[Rule, Sequence[str]] | None = None
) -> RenderableType:
    """`left_out` has the kinds of case that a rule file keeps a rule from."""
    kinds = left_out or {}
    parts = [part for rule in rules for part in ("", *_rule_text(rule, kinds.get(rule, ())))]
    return Group(*parts[1:])


def _rule_text(rule: Rule, left_out_of: Sequence[str]) -> tuple[Text, "_Hanging"]:
    heading = Text.assemble(plain(rule.name, "bold"), (f"  {rule.stage.name.lower()}", "green"))
    scope, *rest = printed_lines(rule)
    exception = (_BUT, 0, f"left out by a rule file, for {', '.join(left_out_of)}")
    return heading, _Hanging([scope, *[exception] * bool(left_out_of), *rest])


@dataclass(frozen=True)
class _Hanging:
    """Lines that each hang from a label, and wrap within their own indentation."""

    lines: Sequence[tuple[str, int, str]]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Text]:
        for label, text in wrapped(self.lines, options.max_width):
            yield Text.assemble((label, "cyan"), plain(text, "yellow" * (label.strip() == _BUT)))


def wrapped(lines: Iterable[tuple[str, int, str]], width: int) -> Iterator[tuple[str, str]]:
    """The margin and the rest of each line of the screen or the page."""
    room = max(width - _MARGIN - 1, 1)
    for label, depth, text in lines:
        indent = min(2 * depth, room // 2)
        hanging = " " * min(indent + 4 * (depth > 0 or label == "It"), room // 2)
        wrap = partial(textwrap.wrap, width=room, subsequent_indent=hanging, break_on_hyphens=False)
        parts = wrap(text, initial_indent=" " * indent)
        # A formula is easier to read on a line of its own than broken in two.
        if len(parts) > 1 and (depth or label == "It") and (sign := _SIGN.search(text)):
            lead, formula = text[: sign.start(1)], text[sign.start(1) + 1 :]
            parts = wrap(lead, initial_indent=" " * indent) + wrap(formula, initial_indent=hanging)
        for n, part in enumerate(parts):
            yield f"{'' if n else label:>{_MARGIN}} ", part


def labelled(lines: Iterable[tuple[str, object]], indent: int = _MARGIN) -> Table:
    """Lines that each hang from a short label."""
    grid = Table.grid(padding=(0, 1))
    grid.add_column(justify="right", style="cyan", min_width=indent, no_wrap=True)
    grid.add_column(overflow="fold")
    for label, text in lines:
        grid.add_row(plain(label), plain(text))
    return grid
