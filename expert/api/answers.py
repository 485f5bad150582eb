"""The questions that every door can put to a run, each answered as data and as text."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from rich.console import RenderableType

from expert.api.consultation import case_with, to_the_end
from expert.engine import variants
from expert.engine import why as explaining
from expert.engine.run import Run
from expert.engine.why_not import why_not as replay
from expert.kinds import view_of
from expert.report.alternative import alternative_text
from expert.report.changes import Changes
from expert.report.comparisons import advice_table, changes_table
from expert.report.reasoning import history_table, why_not_text
from expert.report.why_text import why_text
from knowledge.language.outside import Progress, silently


class Answer(NamedTuple):
    """The data is made only if it is asked for."""

    data: Callable[[], object]
    text: RenderableType


def why(
    run: Run, subject: str, progress: Progress = silently, *, everything: bool = False
) -> Answer:
    """The subject is the exact name of a value, a member or a rule."""
    is_rule = any(rule.name == subject for rule in run.rules) and not run.vocabulary.find(subject)
    if is_rule and not explaining.checks_about(run, subject):
        return why_not_rule(run, subject)
    explanation = explaining.why(run, subject, progress)
    return Answer(explanation.to_dict, why_text(explanation, everything=everything))


def history(run: Run, name: str) -> Answer:
    held = explaining.history(run, name)

    def data() -> list[dict[str, object]]:
        return [
            {
                "step": each.step.number if each.step else 0,
                "value": each.value if each.is_plain else str(each.value),
                "origin": str(each.origin),
                "rule": each.step and each.step.rule.name,
            }
            for each in held
        ]

    return Answer(data, history_table(held))


def why_not_rule(run: Run, rule: str) -> Answer:
    reason = replay(run, rule)
    return Answer(reason.to_dict, why_not_text(reason))


def why_not_values(run: Run, values: Mapping[str, object], progress: Progress = silently) -> Answer:
    """What fails with those values, by exact name, or what they would cost."""
    new = view_of(_run_with(run, values, progress))
    changes, held = Changes(view_of(run), new), []
    if variants.has_criteria(run) and not new.only_checks:
        failing = variants.with_all_else_held(run, new.run.case, of_steel=True)
        held = variants.newly_failing(run, failing)

    def data() -> dict[str, object]:
        added = changes.added_steel or (None, None)
        return {
            "status": new.status,
            "fails": [str(check) for check in new.run.checks if not check.ok],
            "fails_with_all_else_held": [str(check) for check in held],
            "added_cm2": added[0],
            "added_t": added[1],
            "values": new.values,
        }

    return Answer(data, alternative_text(changes, held))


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


def advice(run: Run, progress: Progress = silently) -> Answer:
    view = view_of(run)
    advised = view.advise(progress)
    return Answer(view.to_dict, advice_table(advised, view.dearer_cures))


def _run_with(run: Run, values: Mapping[str, object], progress: Progress) -> Run:
    case = case_with(run, values)
    hurried = run.hurried and "optimiser" not in case.pinned
    after = Run(run.rule_base, case, hurried=hurried, progress=progress, outside=run.outside)
    return to_the_end(after)
