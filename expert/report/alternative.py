"""The answer to `why-not NAME=VALUE`: what fails at that value, or what it would cost."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType

from expert.engine.conflicts import conflicting_pins
from expert.engine.trace import Check
from expert.report.changes import Changes
from expert.report.explanations import Line, Need
from expert.report.phrases import failure, scatter_remark, steel_change
from expert.report.why_text import on_one_screen
from facts.numbers import counted, first_few, show

_CHECKS_SHOWN, _PINS_NAMED = 3, 4


def alternative_text(changes: Changes, held: Sequence[Check]) -> RenderableType:
    """`held` are the checks that the change newly fails if the rules may mend nothing."""
    new, failing = changes.new, changes.failing
    lines = [Line("answer", f"{_proposal(changes)} {_outcome(changes, held)}.")]
    if failing:
        pins = [str(pin) for pin in conflicting_pins(new.run, failing[0])]
        clash = Line("more", f"{first_few(pins, _PINS_NAMED)}.", lead="These pins clash:")
        is_clash = len(pins) > 1 and not new.only_checks
        return on_one_screen([*lines, *_failures(failing), *[clash] * is_clash])
    if (added := changes.added_steel) and (remark := scatter_remark(new.run, added[:1])):
        lines.append(Line("rule", remark))
    if held:
        count = counted(len(held), "check")
        lines += [Line("trial", f"With all else as it is, {count} would fail:"), *_failures(held)]
    apparent = (
        n for n in changes.headline if show(changes.old.values.get(n)) != show(new.values.get(n))
    )
    if figures := [f"{name} {changes.from_to(name)}" for name in apparent]:
        lines.append(Line("more", f"{', '.join(figures)}.", lead="It changes:"))
    if changes.members:
        lines.append(Line("more", f"{changes.members}.", Need.USEFUL, "Members most changed:"))
    lines += (Line("more", warning, Need.USEFUL, "Warning:") for warning in changes.warnings)
    return on_one_screen(lines)


def _proposal(changes: Changes) -> str:
    entries, unit = changes.new.run.case.entries, changes.new.run.vocabulary.unit
    stated = (
        f"{key} = {show(entries[key], unit(key), 5)}" for key in changes.entries if key in entries
    )
    return " and ".join(stated) or "That is as the case has it. It"


def _outcome(changes: Changes, held: Sequence[Check]) -> str:
    old, new = changes.old, changes.new
    if changes.failing:
        mending = "" if new.only_checks else ", and the rules find no cure"
        return f"fails {counted(len(changes.failing), 'check')}{mending}"
    if new.run.fights and not old.run.fights:
        return "keeps the rules from settling"
    passes = "passes every check" if new.run.satisfied else "fails no further check"
    passes = passes if new.run.checks else "is possible"
    passes += " once the rest is designed anew" * bool(held)
    return f"{passes}, and {steel_change(*added)}" if (added := changes.added_steel) else passes


def _failures(checks: Sequence[Check]) -> Iterator[Line]:
    """Of the first few rules, each with its words and its source."""
    rules = list(dict.fromkeys(check.rule for check in checks))[:_CHECKS_SHOWN]
    for rule in rules:
        words = f"{failure([check for check in checks if check.rule is rule])}."
        need = Need.CORE if rule is rules[0] else Need.DETAIL
        yield Line("failure", words, need, gloss=f"{rule.text} Source: {rule.source}")
