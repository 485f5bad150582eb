from expert.api.consultation import run_case
from expert.api.result import Result
from knowledge.sizing.optimisers.from_values import problem_in


def posed(case, pinned=(), **values):
    """What an optimiser is given for a case, the values behind it, and the unoptimised result."""
    run = run_case(case, {"optimiser": "none"} | values)
    held = {name: belief.value for name, belief in run.memory.values.items()}
    return problem_in(held, pinned), held, Result(run)
