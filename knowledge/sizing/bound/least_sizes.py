"""What a member needs at the very least, whatever the hull girder within a range."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from knowledge.language.formula import Figure, formula
from knowledge.mechanics.section.balance import lever_doubt_m, stays_level
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing.optimisers.problem import Problem, distinct
from knowledge.sizing.size_table import SizeTable

# The steps of plate, above what each profile is known to need, on which it is tried.
_STEPS_TRIED = np.array([*range(9), 10, 12, 15, 18, 22, 27, 33, 40, 60, 200])[:, None]


class Box(NamedTuple):
    """The designs whose neutral axis and inertia lie in these ranges."""

    lowest_m: float
    highest_m: float
    least_m4: float
    most_m4: float

    @property
    def middle_m(self) -> float:
        return (self.lowest_m + self.highest_m) / 2


class Least(NamedTuple):
    """The first of a member's thicknesses that could pass: at all, and with each profile."""

    step: int
    step_with: tuple[int, ...]


@dataclass(frozen=True)
class _Unstressed(HullGirder):
    def compression_mpa(self, lever_m: float) -> Figure:
        return formula("0")


def mildest(problem: Problem, section: Section, member: str, box: Box) -> HullGirder:
    """A hull girder that stresses the member no more than any in the box does."""
    plates, loads = section.members[member], problem.criteria.loads
    heights = [z for plate in plates for z in _heights_m(plate)]
    if stays_level(section):
        doubt_m = lever_doubt_m(section)
        if max(heights) < (lowest_m := box.lowest_m - doubt_m):
            return HullGirder(loads, box.most_m4, lowest_m)
        if min(heights) > (highest_m := box.highest_m + doubt_m):
            return HullGirder(loads, box.most_m4, highest_m)
    # A stronger steel has a least stress of its own, whose spread over a panel is not known here.
    factors = (steel.material_factor for steel in plates[0].steels)
    loads = replace(loads, material_factor=min(loads.material_factor, *factors))
    return _Unstressed(loads, math.inf, min(max(min(heights), 1e-3), 0.999 * loads.depth_m))


def _heights_m(plate: Plate) -> Sequence[float]:
    """Between which it is judged. A given arc may bulge, and a panel may reach past a seam."""
    if not plate.as_drawn:
        return plate.heights_m
    edges_m = (plate.panels[0][0], *plate.positions_m, plate.panels[-1][1])
    return [z for _, z in (*plate.corners_m, *map(plate.point_at, edges_m))]


def least_sizes(
    problem: Problem, section: Section, member: str, girder: HullGirder, known: Least
) -> Least:
    """What is `known` under a milder stress, raised. Only checks that are monotone are heeded."""
    freedom, plates = problem.freedoms[member], section.members[member]
    steps = freedom.thickness_array_mm
    if known.step == len(steps):
        return known
    monotone = (each for each in problem.criteria.of_members if each.monotone)
    table = SizeTable(monotone, [[plates[n] for n in distinct(plates)]], section, girder)
    passing = table.plating(steps[known.step :])[0]
    step = known.step + int(passing.argmax() if passing.any() else len(passing))
    if step == len(steps) or not freedom.profiles:
        return Least(step, known.step_with)

    # A profile needs more plate than the thickest that it fails on.
    tried = np.minimum(np.maximum(known.step_with, step) + _STEPS_TRIED, len(steps) - 1)
    fails = ~table.stiffening(steps[tried][None], freedom.side_by_side)[0]
    needs = np.maximum(known.step_with, (fails * (tried + 1)).max(axis=0))
    return Least(step, tuple(needs.tolist()))
