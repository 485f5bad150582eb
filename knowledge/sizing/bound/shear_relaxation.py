"""Linear conditions that the shear and torsion of every passing design meet.

A designed section's plates meet only at their ends, so each is one wall with one torsion flow.
Flows are in kN/m, and stresses in MPa.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from knowledge.mechanics.search.linear import Programme
from knowledge.mechanics.section.balance import lever_doubt_m, stays_level
from knowledge.mechanics.section.demands import Demand, Shear
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.thin_wall import analyse
from knowledge.sizing.as_one import is_drawn
from knowledge.sizing.bound.relaxation import Relaxation, Thickness

Terms = list[tuple[int, float]]

# The stresses at which flow² / t gets a tangent, as shares of that in the best design.
_TANGENTS = np.array([0.5, 0.8, 0.93, 1.05, 1.2, 1.6])


def provable_shear(demands: Iterable[Demand], section: Section) -> Shear | None:
    """Of the demands, the one that says most. A tilted neutral axis has flows of another kind.

    A given section's torsion is left out, since its plates are no single walls. Its joints may
    move by the tolerance, which lessens the force that is sure.
    """
    shears = (each for each in demands if isinstance(each, Shear))
    shear = max(shears, key=lambda each: each.torque_knm, default=None)
    if not (shear and is_drawn(section)):
        return shear
    (_, lowest_m), (_, highest_m) = section.bounds_m
    sure = max(1 - 8 * (section.tolerance_m + lever_doubt_m(section)) / (highest_m - lowest_m), 0)
    return Shear(sure * shear.force_kn, 0, shear.permitted_mpa) if stays_level(section) else None


def require_shear(made: Relaxation, shear: Shear, most_area_m2: float) -> None:
    """The plates at any height carry F S / I, within what torsion leaves of their limit."""
    twisting = _require_torsion(made, shear) if shear.torque_knm else {}
    box, programme, section = made.box, made.programme, made.layout.section
    middle_m = box.middle_m

    def beyond(power: int, axis_m: float, more: float = 0) -> int:
        """A variable up to a bound on how far the flow's solver, which has each longitudinal at
        its foot, overstates a moment."""
        over = programme.variable()
        excess = made.lumped(power, axis_m) - made.moment(power, axis_m, at_most=False)
        programme.require_sum(-np.maximum(excess, 0), [(over, 1)], high=more)
        return over

    excess = beyond(2, middle_m, most_area_m2 * (box.highest_m - middle_m) ** 2)
    rise = beyond(1, box.highest_m)
    # S is at most half of √(A I), and 1 / (I + e) at least 1 / I - e / I².
    per_moment = shear.force_kn / box.most_m4
    per_excess = per_moment * math.sqrt(most_area_m2 / box.most_m4) / 2

    # Given plates may stop short of their joints, and no cut may pass through such a gap.
    clear_m = 2 * section.tolerance_m if is_drawn(section) else 1e-4
    levels = sorted({round(z, 6) for plate in section.plates for z in plate.heights_m})
    for low, high in pairwise(levels):
        if high - low < 2 * clear_m:
            continue
        cut_m = min(max(middle_m, low + clear_m), high - clear_m)
        terms: list[tuple[int, float]] = [(rise, per_moment), (excess, per_excess)]
        for plate in section.plates:
            if crossings := sum((a[1] <= cut_m) != (b[1] <= cut_m) for a, b in plate.chords):
                count = crossings * made.layout.copies(plate)
                terms.append(
                    (made.thickness(plate.name).variable, count * shear.permitted_mpa(plate))
                )
                terms += [(twisting[plate], -count)] if plate in twisting else []
        programme.require_sum(-per_moment * made.lumped(1, box.highest_m, cut_m), terms, low=0)


def _require_torsion(made: Relaxation, shear: Shear) -> dict[Plate, int]:
    """Equilibrium of flows and compatibility of stresses; flow = t × stress is relaxed to its hull.

    Returns, for each wall, a variable that is at least the size of its flow.
    """
    programme, section = made.programme, made.layout.section
    wall = analyse(section)
    twist, sizes_of_flow = programme.variable(), {}
    warping: dict[tuple[float, ...], int] = {}
    balance: defaultdict[int, Terms] = defaultdict(list)
    torque: Terms = []
    work: Terms = []
    for index, plate in enumerate(section.plates):
        if plate.on_centreline:
            continue
        # The flow around a cell always runs with the torque, so only a web's may change its sense.
        flows = wall.torsion_flow_1_m2[(wall.mesh.plate == index) & ~wall.mesh.mirrored]
        limit, sizes = float(shear.permitted_mpa(plate)), made.thickness(plate.name)
        least = -limit if plate.name in shear.webs or flows[0] < 0 else 0
        most = limit if plate.name in shear.webs or flows[0] >= 0 else 0
        least, most = made.ranges.get(plate, (least, most))
        stress, flow = programme.variable(0, least, most), programme.variable(0, -math.inf)
        made.stresses[plate] = stress
        _require_product(programme, flow, sizes, stress)
        sizes_of_flow[plate] = size = _size_of(programme, flow)
        usual_mpa = shear.torque_knm * abs(flows[0]) / plate.thickness_mm
        work.append((_energy_of(programme, size, sizes.variable, usual_mpa), 2 * plate.width_m))

        swept = sum(a[0] * b[1] - a[1] * b[0] for a, b in plate.chords)
        slip: Terms = [(stress, plate.width_m), (twist, -swept)]
        for sense, end in ((-1, plate.from_m), (1, plate.to_m)):
            if end[0]:  # A symmetric section does not warp on its centreline.
                key = tuple(round(x, 5) for x in end)
                if key not in warping:
                    warping[key] = programme.variable(0, -math.inf)
                slip.append((warping[key], sense))
                balance[warping[key]].append((flow, sense))
        programme.require(slip, 0, 0)
        torque.append((flow, 2 * swept))
    for terms in balance.values():
        programme.require(terms, 0, 0)
    own = sum(
        2 * p.width_m * (made.thickness(p.name).thickest_mm / 1e3) ** 3 / 3 for p in section.plates
    )
    programme.require([*torque, (twist, 1e3 * own)], low=shear.torque_knm)
    # The work of the stresses on the flows is that of the torque on the twist.
    programme.require([*work, (twist, -shear.torque_knm)], high=0)
    return sizes_of_flow


def _require_product(programme: Programme, flow: int, sizes: Thickness, stress: int) -> None:
    """The convex hull of flow = t × stress, over the ranges of the two."""
    least, most = programme.limits[stress]
    for t, tau, sense in (
        (sizes.thinnest_mm, least, 1),
        (sizes.thickest_mm, most, 1),
        (sizes.thinnest_mm, most, -1),
        (sizes.thickest_mm, least, -1),
    ):
        terms = [(flow, sense), (stress, -sense * t), (sizes.variable, -sense * tau)]
        programme.require(terms, low=-sense * t * tau)


def _size_of(programme: Programme, flow: int) -> int:
    """A variable that is at least |flow|."""
    size = programme.variable()
    for sense in (1, -1):
        programme.require([(size, 1), (flow, sense)], low=0)
    return size


def _energy_of(programme: Programme, size: int, thickness: int, usual_mpa: float) -> int:
    """A variable for flow² / t, which is convex and so lies above its tangents."""
    energy = programme.variable()
    for tau in (usual_mpa * _TANGENTS).tolist():
        programme.require([(energy, 1), (size, -2 * tau), (thickness, tau**2)], low=0)
    return energy
