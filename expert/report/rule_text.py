"""Rules as IF-THEN text. The terminal, JSON and the docs all render `rule_row`."""

from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from itertools import groupby
from typing import Any

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from expert.report.console import plain
from facts.statements import Value
from knowledge.language.conditions import TEST, Condition, in_words, known
from knowledge.language.rule import Rule
from knowledge.language.rule_base import rule_named


def select(rules: Iterable[Rule], wanted: str | None) -> list[Rule]:
    """The rule of that name; or those whose names fit the pattern or hold the word; or all."""
    listed = list(rules)
    if wanted is None:
        return listed
    exact = [rule for rule in listed if rule.name == wanted]
    alike = [rule for rule in listed if wanted in rule.name or fnmatchcase(rule.name, wanted)]
    return exact or alike or [rule_named(wanted, listed)]


def rule_row(rule: Rule) -> dict[str, Any]:
    return {
        "name": rule.name,
        "stage": rule.stage.name.lower(),
        "phase": rule.phase.name.lower(),
        "if": _conditions_in_words(rule),
        "then": rule.text,
        "source": rule.source,
    }


def _conditions_in_words(rule: Rule) -> list[str]:
    lines: list[str] = []
    tested = [known(n) for each in rule.conditions if isinstance(each, TEST) for n in each.needs]
    stated = (condition for condition in rule.conditions if condition not in tested)
    for only_known, run in groupby(stated, key=_is_only_known):
        conditions = list(run)
        if only_known and len(conditions) > 1:
            names = [each["name"] for each in conditions if isinstance(each, Value)]
            lines.append(f"{', '.join(names[:-1])} and {names[-1]} are known")
        else:
            lines += map(in_words, conditions)
    return lines or ["always"]


def _is_only_known(condition: Condition) -> bool:
    name = condition.get("name") if isinstance(condition, Value) else None
    return isinstance(name, str) and condition == known(name)


def rules_text(
    rules: Iterable[Rule], left_out: Mapping[Rule, Sequence[str]] | None = None
) -> RenderableType:
    """`left_out` has the kinds of case that a rule file keeps a rule from."""
    kinds = left_out or {}
    parts = [part for rule in rules for part in ("", *_rule_text(rule, kinds.get(rule, ())))]
    return Group(*parts[1:])


def _rule_text(rule: Rule, left_out_of: Sequence[str]) -> tuple[Text, Table]:
    row = rule_row(rule)
    lines = [("IF" if n == 0 else "AND", text) for n, text in enumerate(row["if"])]
    heading = Text.assemble(plain(row["name"], "bold"), (f"  {row['stage']}", "green"))
    if left_out_of:
        heading.append(f"  left out by a rule file, for {', '.join(left_out_of)}", "yellow")
    return heading, labelled([*lines, ("THEN", row["then"]), ("Source", row["source"])])


def labelled(lines: Iterable[tuple[str, object]], indent: int = 7) -> Table:
    """Lines that each hang from a short label."""
    grid = Table.grid(padding=(0, 1))
    grid.add_column(justify="right", style="cyan", min_width=indent, no_wrap=True)
    grid.add_column(overflow="fold")
    for label, text in lines:
        grid.add_row(plain(label), plain(text))
    return grid
