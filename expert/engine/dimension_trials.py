"""A dimension, an angle or a steel one step either way, with the ship designed anew."""

import math
from collections.abc import Iterator
from typing import Any

from expert.engine import variants
from expert.engine.run import Run
from expert.engine.trace import Belief
from expert.engine.trial import Trial
from facts.errors import InputError, RuleError
from facts.vocabulary import Scalar, Variable
from knowledge.language.outside import Progress
from knowledge.language.then import Origin

_ANGLE_STEP_DEG, _STEP_SHARE = 5, 0.05


def dimension_trials(run: Run, belief: Belief, progress: Progress | None) -> list[Trial]:
    """The lower step first. What is derived, or has no step, has none."""
    if belief.origin is Origin.DERIVED or belief.fact["owner"]:
        return []
    variable = run.vocabulary.variable(str(belief.name))
    others = neighbours(variable, belief.value, _step_of(variable, belief.value))
    return [_tried(run, variable.name, way, value, progress) for way, value in others]


def neighbours(variable: Variable, value: Scalar, step: float) -> Iterator[tuple[str, Scalar]]:
    """The allowed values one step lower and higher; of choices, that many places along."""
    for way, change in (("lower", -step), ("higher", step)) if step else ():
        if variable.between:
            least, most = variable.between
            if least <= (other := round(float(value) + change, 6)) <= most:
                yield way, variable.read(other)
        elif value in variable.choices:
            place = variable.choices.index(value) + round(change)
            if 0 <= place < len(variable.choices):
                yield way, variable.choices[place]


def _step_of(variable: Variable, value: Any) -> float:
    """Its own step; or for a length, an angle or a count, a round one."""
    if variable.advice_step or not variable.between or variable.columns:
        return variable.advice_step
    if variable.unit == "deg":
        return _ANGLE_STEP_DEG
    if variable.unit in ("m", "mm") and value:
        most = _STEP_SHARE * abs(value)
        decade = 10.0 ** math.floor(math.log10(most))
        return max(figure * decade for figure in (1, 2, 5) if figure * decade <= most)
    return variable.name.endswith("_count")


def _tried(run: Run, name: str, way: str, value: Scalar, progress: Progress | None) -> Trial:
    case = run.case.with_values({name: value}, run.vocabulary)
    is_designed = run.value("revise") is not False
    try:
        held = variants.with_all_else_held(run, case, of_steel=not is_designed)
    except RuleError:
        raise
    except InputError as refusal:
        return Trial(way, value, remark=f"It is refused: {refusal}.")
    guesses = {b.name for b in run.memory.values.values() if b.origin is Origin.GUESS} - {name}
    # A first guess would follow the change, so its own check says nothing.
    failing = [check for check in variants.newly_failing(run, held) if check.subject not in guesses]
    if not is_designed or any(check.subject == name for check in failing):
        return Trial(way, value, failing)
    after = variants.designed_anew(run, case, progress)
    if isinstance(after, InputError):
        return Trial(way, value, failing, remark=f"It is refused: {after}.")
    left = variants.fresh_failures(run, after)
    if left or after.fights:
        return Trial(way, value, left or failing, sized_anew=True)
    is_in_doubt = any(name in warning for warning in run.warnings)
    doubt = next((each for each in after.warnings if name in each and not is_in_doubt), "")
    return Trial(way, value, failing, *variants.added_steel(run, after), True, doubt)
