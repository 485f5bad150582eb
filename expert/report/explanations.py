"""Explanations as the terminal shows them."""

import re

from rich.console import Group, RenderableType
from rich.text import Text
from rich.tree import Tree

from expert.engine.trace import Belief
from expert.engine.why import Explanation, Reason
from expert.report.console import plain
from knowledge.language.then import Origin

_LINES_OF_A_TREE = 60
_DEEPEST_INDENT = 8
_CHECKS_SHOWN = 3


def why_tree(explanation: Explanation, *, everything: bool = False) -> RenderableType:
    """The nearest causes in full and the rest folded, or with `everything` the whole tree."""
    root = explanation.root
    unfolded = set(root.breadth_first()) if everything else nearest(root)
    parts: list[RenderableType] = []
    trunks = [root]
    for trunk in trunks:
        parts.append(
            tree := Tree(_label(trunk, unfolded, is_root=trunk is root), guide_style="dim")
        )
        trunks += _grow(tree, trunk, unfolded, depth=1)
    if (estimate := explanation.estimate) and estimate.step:
        words = f"{estimate}, by {estimate.step.rule.name}"
        parts.append(Text.assemble(("\nWithout this pin: ", "bold"), plain(words)))
        parts += [plain(f"  {line}", "cyan") for line in estimate.working]
    if explanation.checks:
        parts.append(plain("\nChecks on it now:", "bold"))
        for check in explanation.checks[:_CHECKS_SHOWN]:
            parts.append(plain(f"  {check} (use {check.verdict.utilisation:.2f})"))
    if explanation.if_thinner:
        parts.append(Text.assemble(("\nOne step thinner: ", "bold"), plain(explanation.if_thinner)))
    if root.causes:
        grounds = ", ".join(f"{belief} ({belief.origin})" for belief in explanation.grounds)
        parts.append(Text.assemble(("\nIt all rests on: ", "bold"), plain(grounds)))
    if any(reason.causes and reason not in unfolded for reason in root.breadth_first()):
        parts.append(plain("[...] marks a folded branch; --all shows every one.", "dim"))
    return Group(*parts)


def nearest(root: Reason) -> set[Reason]:
    """As many causes as fit a page or so. Whole sections and groups stay folded."""
    unfolded, shown, lines = set(), {root}, 0
    for reason in root.breadth_first():
        is_bulky = not (reason.belief.is_plain or reason.belief.check or reason is root)
        cost = 2 + len(reason.belief.working) + len(reason.causes)
        if (
            reason in shown
            and not is_bulky
            and (reason is root or lines + cost <= _LINES_OF_A_TREE)
        ):
            unfolded.add(reason)
            shown.update(reason.causes)
            lines += cost if reason.belief.step else 0
    return unfolded


def _grow(tree: Tree, reason: Reason, unfolded: set[Reason], depth: int) -> list[Reason]:
    """Add the branches. Those too deep to read at 80 columns are returned, to follow on."""
    deferred = []
    for cause in reason.causes if reason in unfolded else ():
        if depth >= _DEEPEST_INDENT and cause.causes and cause in unfolded:
            tree.add(Text.assemble(_headline(cause.belief), (" (see below)", "dim")))
            deferred.append(cause)
        else:
            deferred += _grow(tree.add(_label(cause, unfolded)), cause, unfolded, depth + 1)
    return deferred


def _label(reason: Reason, unfolded: set[Reason], *, is_root: bool = False) -> Text:
    belief, label = reason.belief, _headline(reason.belief)
    if reason.repeats:
        return label.append(" (explained elsewhere)", "dim")
    if reason not in unfolded:
        return label.append(" [...]" if reason.causes else "", "dim")
    if belief.step:
        # A document's title is spelt out at the root only.
        source = belief.step.rule.source
        source = source if is_root else re.sub(r', ".*"', "", source)
        label.append("\n").append(plain(belief.step.rule.text))
        for line in belief.working:
            label.append("\n").append(plain(line, "cyan"))
        label.append("\n").append(plain(f"Source: {source}", "dim"))
    return label


def _headline(belief: Belief) -> Text:
    return Text.assemble(plain(belief, "bold"), plain(origin_text(belief), "green"))


def origin_text(belief: Belief) -> str:
    if belief.step is None:
        return f"  {belief.origin}" if belief.name else ""
    if belief.check:
        return f"  at step {belief.step.number}"
    verb = "a default, by" if belief.origin is Origin.DEFAULT else f"{belief.origin} by"
    return f"  {verb} {belief.step.rule.name}"
