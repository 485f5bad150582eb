"""An explanation on one screen of the terminal."""

from itertools import pairwise

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from expert.engine.trace import Belief
from expert.engine.why import Explanation
from expert.report.cause_tree import cause_tree
from expert.report.console import as_text, plain
from expert.report.explanations import Line, Need, lines_of
from knowledge.language.then import Origin

# A screen of 80 by 24, less the line of the next prompt.
_COLUMNS, _ROWS = 80, 23
_STYLES = {"answer": "bold", "formula": "cyan", "source": "dim"}
_INDENTS = {"rule": 2, "formula": 2, "source": 2, "failure": 2}
_PARAGRAPHS = {"trial": 1, "failure": 1, "more": 2}


def why_text(explanation: Explanation, *, everything: bool = False) -> RenderableType:
    """As much as fits; or with `everything`, all of it and then the tree of causes."""
    lines, belief = lines_of(explanation), explanation.belief
    if everything:
        root = explanation.root
        return Group(_laid_out(lines), *(("", cause_tree(root)) if root and root.causes else ()))
    if belief and belief.step:
        lines.append(Line("more", _further_questions(explanation, belief), Need.USEFUL))
    return on_one_screen(lines)


def _further_questions(explanation: Explanation, belief: Belief) -> str:
    assert belief.step
    questions = ["`--all`"]
    if belief.origin is Origin.REVISED and belief.replaces:
        questions.append("`history`")
    if explanation.run.vocabulary.variable(explanation.subject).settable:
        questions.append("`why-not NAME=VALUE`")
    setter = f"Set by {belief.step.rule.name}. " * bool(explanation.governing)
    return f"{setter}See {', '.join(questions)}."


def on_one_screen(lines: list[Line]) -> RenderableType:
    """Without as many of the least needed lines as it takes."""
    rows = {line: as_text(_block(line), _COLUMNS).count("\n") + 1 for line in lines}
    kept = list(lines)
    for line in sorted(lines, key=lambda line: -line.need)[::-1]:
        gaps = len({_PARAGRAPHS.get(each.role) for each in kept}) - 1
        if line.need is not Need.CORE and gaps + sum(rows[each] for each in kept) > _ROWS:
            kept.remove(line)
    return _laid_out(kept)


def _laid_out(lines: list[Line]) -> RenderableType:
    parts = [_block(lines[0])]
    for before, line in pairwise(lines):
        parts += [""] * (_PARAGRAPHS.get(before.role) != _PARAGRAPHS.get(line.role))
        parts.append(_block(line))
    return Group(*parts)


def _block(line: Line) -> RenderableType:
    style, indent = _STYLES.get(line.role, ""), _INDENTS.get(line.role, 0)
    lead = plain(f"{line.lead} " * bool(line.lead), style or "bold")
    rows = _between_equals(line.text) if line.role == "formula" else [line.text]
    texts = [(Text.assemble(lead, plain(rows[0], style)), indent)]
    texts += [(plain(row, style), indent + 2) for row in rows[1:]]
    texts += [(plain(line.gloss, "dim"), indent + 2)] * bool(line.gloss)
    return Group(*(Padding(text, (0, 0, 0, left), expand=False) for text, left in texts))


def _between_equals(formula: str) -> list[str]:
    """A long formula breaks before an equals sign, so that its numbers stand under its symbols."""
    first, *stages = formula.split(" = ")
    rows = [first]
    for stage in stages:
        is_bare = " " not in rows[-1]
        if is_bare or len(rows[-1]) + len(stage) < _COLUMNS - 6 or len(rows[-1]) > _COLUMNS - 4:
            rows[-1] += f" = {stage}"
        else:
            rows.append(f"= {stage}")
    return rows
