"""The questions that every door can put to a run, each answered as data and as text."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from rich.console import RenderableType

from expert.api.consultation import to_the_end
from expert.engine import why as explaining
from expert.engine.run import Run
from expert.engine.why_not import why_not as replay
from expert.formats.attachments import with_given
from expert.kinds import view_of
from expert.report.comparisons import changes_table
from expert.report.explanations import why_tree
from expert.report.reasoning import why_not_text
from facts.errors import InputError
from knowledge.language.outside import Progress, silently


class Answer(NamedTuple):
    """The data is made only if it is asked for."""

    data: Callable[[], object]
    text: RenderableType


def why(run: Run, subject: str, *, everything: bool = False) -> Answer:
    """The subject is the exact name of a value, a member or a check."""
    explanation = explaining.why(run, subject)
    return Answer(explanation.to_dict, why_tree(explanation, everything=everything))


def why_not_rule(run: Run, rule: str) -> Answer:
    reason = replay(run, rule)
    return Answer(reason.to_dict, why_not_text(reason))


def why_not_values(run: Run, values: Mapping[str, object], progress: Progress = silently) -> Answer:
    """What fails with those values, by exact name, or what they would cost."""
    return what_if(run, values, progress)


def what_if(
    run: Run,
    values: Mapping[str, object],
    progress: Progress = silently,
    *,
    everything: bool = False,
) -> Answer:
    """The design before and after a change of those values, by exact name."""
    after = view_of(_run_with(run, values, progress))
    return Answer(after.to_dict, changes_table(view_of(run), after, everything=everything))


def _run_with(run: Run, values: Mapping[str, object], progress: Progress) -> Run:
    if "kind" in values:
        raise InputError("kind cannot be changed; `new` starts another consultation")
    case = with_given(run.case, values, run.rule_base)
    hurried = run.hurried and "optimiser" not in case.pinned
    after = Run(run.rule_base, case, hurried=hurried, progress=progress, outside=run.outside)
    return to_the_end(after)
