"""The whole tree of a value's causes, as `why --all` prints it."""

import re

from rich.console import Group, RenderableType
from rich.text import Text
from rich.tree import Tree

from expert.engine.causes import Reason
from expert.engine.trace import Belief
from expert.report.console import plain
from knowledge.language.then import Origin

_DEEPEST_INDENT = 8


def cause_tree(root: Reason) -> RenderableType:
    parts: list[RenderableType] = [
        plain("How it came about. What is marked `until step N` is of an earlier design.", "bold")
    ]
    trunks = [root]
    for trunk in trunks:
        parts.append(tree := Tree(_label(trunk, is_root=trunk is root), guide_style="dim"))
        trunks += _grow(tree, trunk, depth=1)
    return Group(*parts)


def _grow(tree: Tree, reason: Reason, depth: int) -> list[Reason]:
    """Add the branches. Those too deep to read at 80 columns are returned, to follow on."""
    deferred = []
    for cause in reason.causes:
        if depth >= _DEEPEST_INDENT and cause.causes:
            tree.add(Text.assemble(_headline(cause.belief), (" (see below)", "dim")))
            deferred.append(cause)
        else:
            deferred += _grow(tree.add(_label(cause)), cause, depth + 1)
    return deferred


def _label(reason: Reason, *, is_root: bool = False) -> Text:
    belief, label = reason.belief, _headline(reason.belief)
    if reason.repeats:
        return label.append(" (explained elsewhere)", "dim")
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
    ended = "" if belief.until is None else f", until step {belief.until}"
    return Text.assemble(plain(belief, "bold"), plain(_origin(belief), "green"), (ended, "yellow"))


def _origin(belief: Belief) -> str:
    if belief.step is None:
        return f"  {belief.origin}" if belief.name else ""
    if belief.check:
        return f"  at step {belief.step.number}"
    verb = "a default, by" if belief.origin is Origin.DEFAULT else f"{belief.origin} by"
    return f"  {verb} {belief.step.rule.name}"
