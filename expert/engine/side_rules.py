"""The rules that a side run needs in order to state a ship's criteria, and to check the ship."""

from collections.abc import Iterable, Sequence

from expert.engine.trace import Step
from facts.vocabulary import CRITERION
from knowledge.language.rule import DIAGNOSE, Phase, Rule, Stage
from knowledge.language.then import Origin


def is_of_the_ship(rule: Rule, part: str) -> bool:
    """Whether it is a check that no steel cures, and that waits for no settled stress."""
    return not part and rule.phase < Phase.FEEDBACK


def side_rules(rules: Sequence[Rule], standing: Iterable[Step], up_to: Stage) -> tuple[Rule, ...]:
    """Of the later phases, they are those that a criterion or such a check rests on in a run."""
    ends = [
        step
        for step in standing
        if any(is_of_the_ship(step.rule, check.part) for check in step.checks)
        or any(str(belief.name).startswith(CRITERION) for belief in step.results)
    ]
    needed = {step.rule for step in _with_all_causes(ends)}
    return tuple(
        rule
        for rule in rules
        if rule.stage <= up_to
        if rule in needed
        or rule.phase < (Phase.FEEDBACK if rule.stage is DIAGNOSE else Phase.HULL_GIRDER)
    )


def _with_all_causes(steps: Iterable[Step]) -> set[Step]:
    """The steps, and those that derived what they rest on, back to what was given or revised."""
    found, pending = set[Step](), list(steps)
    while pending:
        if (step := pending.pop()) not in found:
            found.add(step)
            causes = (each for belief in step.because for each in (belief, *belief.parts))
            pending += (c.step for c in causes if c.step and c.origin is not Origin.REVISED)
    return found
