"""Advice: single changes to a case that cure a violation or save steel, each tried in full."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from expert.engine.conflicts import conflicting_pins
from expert.engine.run import Run
from facts.case import Case
from facts.errors import InputError, RuleError
from facts.numbers import typed
from facts.vocabulary import Scalar, Variable
from knowledge.language.rule_base import RuleBase

if TYPE_CHECKING:
    from expert.engine.forecasts import Forecaster

# As shares of the steel: what a change must be forecast to save, and the saving one way after
# which the other way is not tried.
_LEAST_SAVING, _PLAIN_SAVING = 2e-4, 5e-3


class Advice(NamedTuple):
    """One change, the shell command that makes it, and what a run with it gave."""

    name: str
    direction: str
    old: Scalar
    new: Scalar
    command: str
    cures: list[str]
    steel_saved_t: float | None
    area_saved_cm2: float
    status: str


class _Trial(NamedTuple):
    name: str
    command: str
    case: Case


def advise(run: Run, progress: Callable[[int, int], None] | None = None) -> list[Advice]:
    """The best change of each variable: first those that cure most, then those that save most."""
    trials = [*_releases(run), *_nudges(run)] if run.value("area_m2") else []
    forecaster, found = _forecaster(run), list[Advice]()
    rule_base = run.rule_base
    if run.value("area_lower_bound_m2"):  # A trial has no use for the bound.
        rule_base = rule_base.without("prove_lower_bound")
    for done, trial in enumerate(trials):
        if progress:
            progress(done, len(trials))
        if forecaster and not _is_hopeful(trial, forecaster, run, found):
            continue
        if advice := _tried(trial, run, rule_base):
            found.append(advice)
    best: dict[str, Advice] = {}
    for advice in sorted(found, key=lambda advice: (-len(advice.cures), -_saving(advice))):
        best.setdefault(advice.name, advice)
    return list(best.values())


def _forecaster(run: Run) -> "Forecaster | None":
    """A run of the full optimiser is long, so there only the hopeful changes get one."""
    if not (run.satisfied and run.value("optimiser") == "full" and run.value("optimum")):
        return None
    from expert.engine.forecasts import Forecaster

    return Forecaster(run)


def _is_hopeful(trial: _Trial, forecaster: "Forecaster", run: Run, found: list[Advice]) -> bool:
    """Whether it may save steel, and more than another change of its variable was found to."""
    saved_t = max((_saving(each) for each in found if each.name == trial.name), default=0)
    saved = saved_t / run.value("longitudinal_steel_t")
    if saved > _PLAIN_SAVING:
        return False
    change = forecaster.change_in_steel(trial.case)
    return change is None or -change > saved + _LEAST_SAVING


def _releases(run: Run) -> Iterator[_Trial]:
    """Let the rules choose what is pinned: a scantling, or anything that conflicts with a check."""
    failing = (check for check in run.checks if not check.ok)
    conflicting = {pin.name for check in failing for pin in conflicting_pins(run, check)}
    members = run.value("section").members
    for name in run.case.pinned:
        if name in conflicting or name.rpartition(".")[0] in members:
            yield _Trial(name, f"unset {name}", run.case.without(name))


def _nudges(run: Run) -> Iterator[_Trial]:
    for variable in run.vocabulary:
        if variable.advice_step and (value := run.value(variable.name)) is not None:
            for other in _neighbours(variable, value):
                case = run.case.with_values({variable.name: other}, run.vocabulary)
                yield _Trial(variable.name, f"set {variable.name}={typed(other)}", case)


def _neighbours(variable: Variable, value: Scalar) -> list[Scalar]:
    steps = (-variable.advice_step, variable.advice_step)
    if variable.between:
        least, most = variable.between
        numbers = (round(float(value) + step, 6) for step in steps)
        return [number for number in numbers if least <= number <= most]
    choices: list[Scalar] = list(variable.choices)
    places = (choices.index(value) + round(step) for step in steps if value in choices)
    return [choices[place] for place in places if 0 <= place < len(choices)]


def _tried(trial: _Trial, before: Run, rule_base: RuleBase) -> Advice | None:
    """None if the change breaks a check, takes a method out of its range, or gains nothing."""
    try:
        after = Run(rule_base, trial.case, hurried=before.hurried, outside=before.outside).finish()
    except RuleError:
        raise
    except InputError:
        return None
    old, new = before.value(trial.name), after.value(trial.name)
    if new is None or after.questions or len(after.fights) > len(before.fights):
        return None
    if _violated(after) - _violated(before) or len(after.warnings) > len(before.warnings):
        return None
    weights = [each.value("longitudinal_steel_t") for each in (before, after)]
    advice = Advice(
        name=trial.name,
        direction="change"
        if isinstance(new, str) or new == old
        else "raise"
        if new > old
        else "lower",
        old=old,
        new=new,
        command=trial.command,
        cures=sorted({rule for rule, _ in _violated(before) - _violated(after)}),
        steel_saved_t=round(weights[0] - weights[1], 1) if all(weights) else None,
        area_saved_cm2=round(1e4 * (before.value("area_m2") - after.value("area_m2")), 1),
        status="satisfied" if after.satisfied else "violated",
    )
    return advice if advice.cures or (before.satisfied and _saving(advice) > 0) else None


def _violated(run: Run) -> set[tuple[str, str]]:
    return {(check.rule.name, check.subject) for check in run.checks if not check.ok}


def _saving(advice: Advice) -> float:
    return advice.area_saved_cm2 if advice.steel_saved_t is None else advice.steel_saved_t
