"""The grades that a run holds."""

from expert.engine.run import Run
from expert.engine.trace import Belief
from facts.schemas.grades import GradeVariable, is_a_grade


def grades_in(run: Run) -> dict[str, Belief]:
    """By name, such as `deck.grade`. A user's own variable of such a name is none of them."""
    return {
        name: belief
        for name, belief in run.memory.values.items()
        if is_a_grade(name) and isinstance(run.vocabulary.find(name), GradeVariable)
    }
