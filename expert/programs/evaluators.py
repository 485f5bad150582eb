"""The four evaluators behind one call, with the store in front of them."""

import json
import logging
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from expert.programs import openfoam
from expert.programs.command import by_command, require_program
from expert.programs.store import Store, key_of
from facts.errors import InputError
from knowledge.language.outside import Each, Evaluation, one_by_one
from knowledge.mechanics.hull.geometry import Geometry
from knowledge.mechanics.hull.recipe import Hull
from knowledge.mechanics.powering.evaluator import Evaluator
from knowledge.mechanics.powering.prediction import (
    EvaluationError,
    Powering,
    by_holtrop,
    by_michell,
    form_of,
)

# A change to what an evaluator gives needs a new number here, or stored results would hide it.
_REVISIONS = {"holtrop": 2, "michell": 3, "openfoam": 1, "command": 1}

# Takes a hull's surfaces, and the file that they were read from.
IgesWriter = Callable[[Geometry, Any], bytes]

_log = logging.getLogger(__name__)


def evaluations(
    hulls: Sequence[Hull],
    evaluator: Evaluator,
    command: Sequence[str],
    store: Store,
    each: Each[Hull, Evaluation],
    iges_of: IgesWriter,
) -> Iterator[tuple[int, Evaluation]]:
    """Each result is stored as it comes. A failure is not, so that the next run tries again."""
    name, is_quick = evaluator.name, evaluator.is_quick
    own = {"openfoam": evaluator.mesh_level, "command": command}.get(name)
    settings = {"evaluator": [name, _REVISIONS[name], own], **evaluator.service._asdict()}
    lacking = defaultdict(list)
    for place, hull in enumerate(hulls):
        if figures := store.get(key := key_of(hull, settings)):
            yield place, Evaluation(_refreshed(figures, hull, evaluator))
        else:
            lacking[key].append(place)
    if lacking and not is_quick:
        store.require_writable()
    keys, work = list(lacking), partial(_evaluation, evaluator, command, iges_of)
    for index, outcome in (one_by_one if is_quick else each)(
        work, [hulls[lacking[k][0]] for k in keys]
    ):
        try:
            if not outcome.failure:
                store.put(keys[index], outcome.figures)
        except InputError as error:
            # A quick result is simply found again. A slow one is shown, in case the run stops.
            if not is_quick:
                _log.warning("%s. Not stored: %s", error, json.dumps(outcome.figures))
        yield from ((place, outcome) for place in lacking[keys[index]])


def _refreshed(figures: dict[str, float], hull: Hull, evaluator: Evaluator) -> dict[str, float]:
    """Of OpenFOAM's figures only the flow is dear. The regression's part is found afresh."""
    if evaluator.name != "openfoam" or "viscous_resistance_kn" not in figures:
        return figures
    flow_kn = figures["viscous_resistance_kn"]
    afresh = by_holtrop(form_of(hull.afloat), evaluator.service, flow_kn)
    return figures | {name: float(value) for name, value in afresh.items()}


def _evaluation(
    evaluator: Evaluator, command: Sequence[str], iges_of: IgesWriter, hull: Hull
) -> Evaluation:
    try:
        figures = _powering(evaluator, command, iges_of, hull)
    except EvaluationError as error:
        return Evaluation({}, str(error))
    except OSError as error:
        return Evaluation({}, f"its temporary files cannot be written: {error.strerror}")
    return Evaluation({name: float(value) for name, value in figures.items()})


def _powering(
    evaluator: Evaluator, command: Sequence[str], iges_of: IgesWriter, hull: Hull
) -> Powering:
    afloat, service, limit_s = hull.afloat, evaluator.service, evaluator.time_limit_s
    if evaluator.name == "holtrop":
        return by_holtrop(form_of(afloat), service)
    if evaluator.name == "michell":
        return by_michell(afloat, service)
    with tempfile.TemporaryDirectory(prefix="ship-expert-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        if evaluator.name == "command":
            require_program(command)
            iges = iges_of(hull.geometry, evaluator.source)
            return by_command(command, afloat, iges, service, limit_s, folder)
        flow = openfoam.double_body(afloat, service, evaluator.mesh_level, limit_s, folder)
    return {**by_holtrop(form_of(afloat), service, flow.resistance_kn), "cell_count": flow.cells}
