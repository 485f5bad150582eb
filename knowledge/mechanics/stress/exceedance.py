"""How often one element's stress exceeds each level, and in which sea states."""

from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.stress.choice import Choice, exact_method
from knowledge.mechanics.stress.levels import METHODS, Method, Sample, level_by, rough_level
from knowledge.mechanics.stress.sea_cells import SeaCells
from knowledge.mechanics.stress.states import States

_POINTS = 16


class Curve(NamedTuple):
    """An element's crossings of each level, for each cycle; and the share of each sea state."""

    element: str
    levels_mpa: Floats
    probabilities: Floats
    shares: Floats


def curve_of(
    element: str, extreme_mpa: float, choice: Choice, states: States, sea_cells: SeaCells
) -> Curve:
    """Each probability is solved for as if it were an element; the shares are over every cell."""
    once = sea_cells.cells(states, probability=1.0)
    rate = (exact_method(once) if choice.method == "exact" else METHODS[choice.method]).rate
    process = states.process(np.zeros_like(once.state), once.state, once.height_m)
    every_cell = Sample(process, once.exposure_s, once.state)
    crossings = np.nan_to_num(every_cell.crossings(rate, np.array([extreme_mpa])), posinf=0)
    shares = sea_cells.by_sea_state(crossings / (crossings.sum() or 1))[0]

    rarest = np.clip(crossings.sum() / 30, 1e-16, 1e-4)
    probabilities = np.geomspace(0.1, rarest, _POINTS)
    copies = states.of_elements(np.zeros(_POINTS, dtype=np.intp))
    cells = once._replace(exposure_s=once.exposure_s / probabilities[:, None])
    method = Method(rate, METHODS["laplace"].samples)
    found = level_by(method, copies, cells, rough_level(copies, cells))
    return Curve(element, found[np.isfinite(found)], probabilities[np.isfinite(found)], shares)
