"""The grades that a written section has to state, since its own rules would not find them."""

from collections.abc import Mapping
from dataclasses import replace

from expert.engine.grades import grades_in
from expert.engine.run import Run
from facts.schemas.drawing import DrawnPlate
from facts.schemas.grades import GRADE, LEAST_GRADE, PROFILE_GRADE
from knowledge.language.then import Origin


def stated_grades(run: Run) -> dict[str, str]:
    """Those that were given or raised; and all, if the case asks for more than grade A."""
    values = run.memory.values
    asks_more = any(b.value != "A" for name, b in values.items() if name.endswith(LEAST_GRADE))
    return {
        name: belief.value
        for name, belief in grades_in(run).items()
        if asks_more or belief.origin is not Origin.DERIVED
    }


def lettered(plate: DrawnPlate, grades: Mapping[str, str]) -> DrawnPlate:
    """With its member's stated grades as its steels."""
    of_profile = grades.get(f"{plate.name}.{PROFILE_GRADE}") if plate.profile else None
    return replace(
        plate,
        steel=grades.get(f"{plate.name}.{GRADE}", plate.steel),
        profile_steel=of_profile or plate.profile_steel,
    )
