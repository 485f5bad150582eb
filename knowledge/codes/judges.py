"""Calling the function of a strength rule, which takes only the arguments that it names."""

import inspect
from collections.abc import Callable, Mapping
from functools import cache, lru_cache, partial
from typing import Any

from knowledge.language.verdict import Verdict
from knowledge.mechanics.section.demands import Demand
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate

OF_THE_CANDIDATE = ("plate", "profile", "arrangement", "section", "hull_girder")
_MOST_REMEMBERED = 500


@cache
def parameters_of(judge: Callable[..., object]) -> tuple[str, ...]:
    return tuple(inspect.signature(judge).parameters)


def values_taken(judge: Callable[..., object]) -> list[str]:
    return [name for name in parameters_of(judge) if name not in OF_THE_CANDIDATE]


def with_values(
    demand: Callable[..., Demand] | None, values: Mapping[str, Any]
) -> Callable[[], Demand] | None:
    return demand and partial(demand, **{name: values[name] for name in parameters_of(demand)})


def adapted_to(
    judge: Callable[..., Any], offered: tuple[str, ...], values: dict[str, Any]
) -> Callable[..., Any]:
    """The judge with its fixed values filled in, taking all the `offered` arguments in order."""
    wanted = [(name, place) for place, name in enumerate(offered) if name in parameters_of(judge)]
    bound = partial(judge, **values)
    return lambda *candidate: bound(**{name: candidate[place] for name, place in wanted})


def only_of(include: Callable[[Plate], object], judge: Callable[..., Any]) -> Callable[..., Any]:
    """For a member of which the clause concerns some plates, and not others."""
    return lambda plate, *others: judge(plate, *others) if include(plate) else None


def remembering(
    judge: Callable[..., Any], offered: tuple[str, ...], values: dict[str, Any]
) -> Callable[..., Any]:
    """Likewise. A revision leaves most plates as they were, and those are not judged again."""
    adapted = adapted_to(judge, offered, values)
    if {"section", "arrangement"} & set(parameters_of(judge)):
        return adapted
    verdicts = _verdicts_so_far(judge, tuple(values.items()))
    is_stressed = "hull_girder" in parameters_of(judge)

    def remembered(plate: Plate, *others: Any) -> Any:
        if not isinstance(plate, Plate):
            return adapted(plate, *others)
        girder, (judged_under, verdict) = others[-1], verdicts.get(plate, (None, None))
        if not judged_under or (is_stressed and judged_under != girder):
            if len(verdicts) > _MOST_REMEMBERED:
                verdicts.clear()
            verdicts[plate] = _, verdict = girder, adapted(plate, *others)
        return verdict

    return remembered


@lru_cache(maxsize=128)
def _verdicts_so_far(
    judge: Callable[..., Any], values: tuple[object, ...]
) -> dict[Plate, tuple[HullGirder, Verdict | None]]:
    return {}
