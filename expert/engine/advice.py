"""Advice: single changes to a case that cure a violation or save steel, each tried in full."""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from expert.engine.conflicts import conflicting_pins
from expert.engine.dimension_trials import neighbours
from expert.engine.run import Run
from expert.engine.variants import added_steel, designed_anew
from facts.case import Case
from facts.errors import InputError
from facts.numbers import typed
from facts.schemas.wishes import is_wish
from facts.vocabulary import Scalar

if TYPE_CHECKING:
    from expert.engine.forecasts import Forecaster

# As shares of the steel: what a change must be forecast to save, and the saving one way after
# which the other way is not tried.
_LEAST_SAVING, _PLAIN_SAVING = 2e-4, 5e-3
# A cure that adds steel is not advised if another cures as much for this share less.
_FAR_CHEAPER = 0.01


class Advice(NamedTuple):
    """One change, the shell command that makes it, and what a run with it gave."""

    name: str
    direction: str
    old: Scalar
    new: Scalar | None
    command: str
    cures: list[str]
    steel_saved_t: float | None
    area_saved_cm2: float
    status: str


class Counsel(NamedTuple):
    """`dearer` cures add steel, where one of the `advised` does as much for far less."""

    advised: list[Advice]
    dearer: list[Advice]


class _Change(NamedTuple):
    name: str
    command: str
    case: Case


def advise(run: Run, progress: Callable[[int, int], None] | None = None) -> Counsel:
    """The best change of each variable: first those that cure most, then those that save most."""
    changes = [*_releases(run), *_nudges(run)] if run.value("area_m2") else []
    forecaster, found = _forecaster(run), list[Advice]()
    for done, change in enumerate(changes):
        if progress:
            progress(done, len(changes))
        if forecaster and not _is_hopeful(change, forecaster, run, found):
            continue
        if advice := _tried(change, run):
            found.append(advice)
    best: dict[str, Advice] = {}
    for advice in sorted(found, key=lambda advice: (-len(advice.cures), -_saving(advice))):
        best.setdefault(advice.name, advice)
    dearer = [each for each in best.values() if _is_outdone(each, best.values(), run)]
    return Counsel([each for each in best.values() if each not in dearer], dearer)


def _is_outdone(advice: Advice, others: Iterable[Advice], run: Run) -> bool:
    steel = run.value("longitudinal_steel_t") or 1e4 * run.value("area_m2")
    rivals = (other for other in others if set(advice.cures) <= set(other.cures))
    if advice.status == "satisfied":
        rivals = (other for other in rivals if other.status == "satisfied")
    best = max(map(_saving, rivals))
    return _saving(advice) < min(0, best - _FAR_CHEAPER * steel)


def _forecaster(run: Run) -> "Forecaster | None":
    """A run of the full optimiser is long, so there only the hopeful changes get one."""
    if not (run.satisfied and run.value("optimiser") == "full" and run.value("optimum")):
        return None
    from expert.engine.forecasts import Forecaster

    return Forecaster(run)


def _is_hopeful(change: _Change, forecaster: "Forecaster", run: Run, found: list[Advice]) -> bool:
    """Whether it may save steel, and more than another change of its variable was found to."""
    saved_t = max((_saving(each) for each in found if each.name == change.name), default=0)
    saved = saved_t / run.value("longitudinal_steel_t")
    if saved > _PLAIN_SAVING:
        return False
    added = forecaster.change_in_steel(change.case)
    return added is None or -added > saved + _LEAST_SAVING


def _releases(run: Run) -> Iterator[_Change]:
    """Let the rules choose what is pinned: a scantling, or anything that conflicts with a check."""
    failing = (check for check in run.checks if not check.ok)
    conflicting = {pin.name for check in failing for pin in conflicting_pins(run, check)}
    members = run.value("section").members
    for name in run.case.pinned:
        if name in conflicting or name.rpartition(".")[0] in members:
            yield _Change(name, f"unset {name}", run.case.without(name))


def _nudges(run: Run) -> Iterator[_Change]:
    for variable in run.vocabulary:
        if variable.advice_step and (value := run.value(variable.name)) is not None:
            for _, other in neighbours(variable, value, variable.advice_step):
                case = run.case.with_values({variable.name: other}, run.vocabulary)
                yield _Change(variable.name, f"set {variable.name}={typed(other)}", case)


def _tried(change: _Change, before: Run) -> Advice | None:
    """None if the change breaks a check, takes a method out of its range, or gains nothing."""
    after = designed_anew(before, change.case)
    if isinstance(after, InputError):
        return None
    old, new = before.value(change.name), after.value(change.name)
    is_lost = new is None and not is_wish(change.name)
    if is_lost or after.questions or len(after.fights) > len(before.fights):
        return None
    if _violated(after) - _violated(before) or len(after.warnings) > len(before.warnings):
        return None
    added_cm2, added_t = added_steel(before, after)
    advice = Advice(
        name=change.name,
        direction=_direction(old, new),
        old=old,
        new=new,
        command=change.command,
        cures=sorted({rule for rule, _ in _violated(before) - _violated(after)}),
        steel_saved_t=None if added_t is None else round(0 - added_t, 1),
        area_saved_cm2=round(0 - added_cm2, 1),
        status="satisfied" if after.satisfied else "violated",
    )
    return advice if advice.cures or (before.satisfied and _saving(advice) > 0) else None


def _direction(old: Any, new: Any) -> str:
    if new is None:
        return "drop"
    return "change" if isinstance(new, str) or new == old else "raise" if new > old else "lower"


def _violated(run: Run) -> set[tuple[str, str]]:
    return {(check.rule.name, check.subject) for check in run.checks if not check.ok}


def _saving(advice: Advice) -> float:
    return advice.area_saved_cm2 if advice.steel_saved_t is None else advice.steel_saved_t
