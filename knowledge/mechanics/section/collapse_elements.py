"""A section divided into the elements of IACS UR S11A, Annex 3, 2.2.2."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Flags, Floats, Indices, numbered, sum_by
from knowledge.mechanics.section.collapse_curves import (
    Elements,
    PlateElements,
    StiffenerElements,
    profile_figures,
)
from knowledge.mechanics.section.mesh import mesh_of
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.panels import panels_of
from knowledge.mechanics.section.profile import Profile

# S11A.1.3.2: 0.5 mm in reserve, and 1 mm for each face in sea, weather, ballast or a hold. A plate
# does not say if a face is in a void or in oil, which would take less.
_CORROSION_ADDITION_MM = 2.5
_STRIPS_IN_THE_DEPTH = 50
# With one edge free, a panel buckles as a supported one of √(4 / 0.425) times the width does.
_OUTSTAND_WIDENING = 3.07


class _Plating(NamedTuple):
    """Each panel's means over its plates, and the width that it gives to either edge."""

    thickness_m: Floats
    yield_mpa: Floats
    span_m: Floats
    effectiveness: Floats
    shares_m: Floats


@lru_cache(maxsize=4)
def elements_of(section: Section) -> list[Elements]:
    """Corners, strips and then longitudinals. Of a symmetric section, those to port, with the area
    of their mirror images."""
    plating, panels = _plating(section), panels_of(section)
    at_longitudinal = _is_longitudinal(section)[panels.ends]
    reach = plating.shares_m / panels.widths_m[:, None]
    hard = np.where(at_longitudinal, 0, reach)
    every, nothing = np.arange(len(reach)), np.zeros(len(reach))
    both = (
        np.tile(every, 2),
        np.append(nothing, 1 - hard[:, 1]),
        np.append(hard[:, 0], nothing + 1),
    )
    cornered, *corners = _strips(section, plating, *both)

    panel, *middles = _strips(section, plating, every, reach[:, 0], 1 - reach[:, 1])
    width, span = panels.widths_m[panel], plating.span_m[panel]
    widened = width * np.where(
        panels.free_nodes[panels.ends[panel]].any(axis=1), _OUTSTAND_WIDENING, 1
    )
    slenderness = np.minimum(widened, span) / plating.thickness_m[panel]
    plates = PlateElements(
        middles[0], middles[1], middles[2], panel, slenderness, np.minimum(span / widened, 1)
    )
    return [
        Elements(corners[0], corners[1], corners[2], cornered),
        plates,
        *_longitudinals(section, plating),
    ]


def shared_among_plates(
    section: Section, elements: Sequence[Elements], values: Sequence[Floats]
) -> Floats:
    """A value of each of `elements_of`, shared among the plates by the width that each gives."""
    mesh, panels, plating = mesh_of(section), panels_of(section), _plating(section)
    at_nodes, in_panels = np.zeros(len(mesh.nodes_m)), np.zeros(len(panels.ends))
    for index, (group, value) in enumerate(zip(elements, values, strict=True)):
        np.add.at(in_panels if index < 2 else at_nodes, group.place, value)
    attached_m = sum_by(panels.ends.ravel(), plating.shares_m.ravel(), len(at_nodes))
    per_m = np.divide(at_nodes, attached_m, out=np.zeros_like(at_nodes), where=attached_m > 0)
    in_panels += (per_m[panels.ends] * plating.shares_m).sum(axis=1)
    in_segments = (in_panels / panels.widths_m)[panels.of_segment] * mesh.lengths_m
    return sum_by(mesh.plate, in_segments, len(section.plates))


def _loss_mm(plate: Plate, thickness_mm: float) -> float:
    """Half the corrosion addition (S11A.1.3.1), which is never over half the thickness."""
    addition_mm = _CORROSION_ADDITION_MM if plate.corrosion_mm is None else plate.corrosion_mm
    return min(addition_mm, thickness_mm / 2) / 2


def _net_profile(plate: Plate, profile: Profile) -> Profile:
    return profile.thinned(
        _loss_mm(plate, profile.web_thickness_mm), _loss_mm(plate, profile.flange_thickness_mm)
    )


@lru_cache(maxsize=4)
def _is_longitudinal(section: Section) -> Flags:
    """For each node, whether a longitudinal stands there and it is no corner."""
    stiffened = np.zeros(len(mesh_of(section).nodes_m), dtype=bool)
    stiffened[mesh_of(section).feet] = True
    return stiffened & ~panels_of(section).corner_nodes


@lru_cache(maxsize=4)
def _plating(section: Section) -> _Plating:
    mesh, panels = mesh_of(section), panels_of(section)
    rows = [
        (
            (p.thickness_mm - _loss_mm(p, p.thickness_mm)) / 1e3,
            p.steel.yield_mpa,
            p.span_m,
            p.effectiveness,
        )
        for p in section.plates
    ]
    thickness, strength, span, effectiveness = np.array(rows)[mesh.plate].T

    def mean(values: Floats, weights: Floats) -> Floats:
        return sum_by(panels.of_segment, values * weights, 0) / sum_by(
            panels.of_segment, weights, 0
        )

    area = thickness * mesh.lengths_m
    thickness, span = mean(thickness, mesh.lengths_m), mean(span, mesh.lengths_m)
    half = panels.widths_m / 2
    at_longitudinal, free = _is_longitudinal(section)[panels.ends], panels.free_nodes[panels.ends]
    stiffened = (panels.widths_m <= span) & at_longitudinal.any(axis=1) & ~free.any(axis=1)

    # From any other panel a corner takes 20 t, and a longitudinal as much as on its other side.
    usual = np.zeros(len(mesh.nodes_m))
    np.maximum.at(usual, panels.ends[stiffened], half[stiffened, None])
    claim = np.where(
        at_longitudinal & (usual[panels.ends] > 0), usual[panels.ends], 20 * thickness[:, None]
    )
    claim = np.where(free.any(axis=1, keepdims=True), claim / _OUTSTAND_WIDENING, claim)
    shares = np.where((stiffened | panels.curved)[:, None], np.inf, np.where(free, 0, claim))
    shares = np.minimum(shares, half[:, None])
    return _Plating(thickness, mean(strength, area), span, mean(effectiveness, area), shares)


def _strips(
    section: Section, plating: _Plating, panel: Indices, first: Floats, last: Floats
) -> tuple[Indices, Floats, Floats, Floats]:
    """Panel, height, area and yield stress of thin strips between two shares of panels' widths."""
    panels, nodes_m = panels_of(section), mesh_of(section).nodes_m
    start, end = nodes_m[panels.ends[panel, 0]], nodes_m[panels.ends[panel, 1]]
    rise = abs(end - start)[:, 1] * (last - first) / np.ptp(nodes_m[:, 1])
    counts = np.maximum(np.ceil(rise * _STRIPS_IN_THE_DEPTH - 1e-6), 1).astype(np.intp)
    weight = _weight(section, (start + end)[:, 0] / 2)
    piece, place = numbered(np.where((last - first > 1e-9) & (weight > 0), counts, 0))
    step = ((last - first) / counts)[piece]
    height = start[piece, 1] + (first[piece] + (place + 0.5) * step) * (end - start)[piece, 1]
    area = (weight * (panels.widths_m * plating.thickness_m * plating.effectiveness)[panel])[piece]
    return panel[piece], height, step * area, plating.yield_mpa[panel[piece]]


def _weight(section: Section, y_m: Floats) -> Floats:
    return np.asarray(1 + np.sign(y_m.round(6)) * section.symmetric)


@lru_cache(maxsize=256)
def _longitudinals_of(plate: Plate) -> Floats:
    """A row for each: its height, its share, its yield stress, its span and its net figures."""
    assert plate.profile
    net = profile_figures(_net_profile(plate, plate.profile))
    of_plate = (plate.longitudinal_steel.yield_mpa, 1e3 * plate.span_m, *net)
    return np.array([(each.centroid_m[1], each.share, *of_plate) for each in plate.stiffeners])


def _longitudinals(section: Section, plating: _Plating) -> list[Elements]:
    mesh, panels = mesh_of(section), panels_of(section)
    tables = [_longitudinals_of(plate) for plate in section.plates if plate.longitudinal_count]
    if not tables:
        return []
    weight = _weight(section, mesh.nodes_m[mesh.feet, 0])
    feet, table = mesh.feet[weight > 0], np.concatenate(tables)[mesh.foot_index[weight > 0]]
    height, share, profile_mpa, span, *figures = table.T
    weight, own = weight[weight > 0], share * figures[4] / 1e6

    def attached(values: Floats) -> Floats:
        """Summed over the plating of each longitudinal. Two on one node share it."""
        count, nodes = len(mesh.nodes_m), panels.ends.ravel()
        sums = sum_by(nodes, (values * plating.shares_m).ravel(), count) * _is_longitudinal(section)
        return sums[feet] / np.bincount(mesh.feet, minlength=count)[feet]

    edge_m = mesh.nodes_m[panels.ends, 1]
    middle_m = edge_m + (edge_m[:, ::-1] - edge_m) * plating.shares_m / panels.widths_m[:, None] / 2
    carrying = (plating.thickness_m * plating.effectiveness)[:, None]
    area = own + attached(carrying)
    height = (own * height + attached(carrying * middle_m)) / area
    plate_force = attached(carrying * plating.yield_mpa[:, None])
    strength = (own * profile_mpa + plate_force) / area
    spacing, plate_m2 = attached(np.ones_like(carrying)), attached(plating.thickness_m[:, None])
    hard, rest = spacing == 0, spacing > 0
    sharing = np.bincount(mesh.feet)[feet]
    common: tuple[Any, ...] = (height, weight * area, strength, feet)
    own_sizes = (
        plate_force / np.where(hard, 1, attached(carrying)),
        profile_mpa,
        1e3 * spacing * sharing,
        1e3 * plate_m2 / np.where(hard, 1, spacing),
        span,
        *figures,
    )
    return [
        Elements(*(column[hard] for column in common)),
        StiffenerElements(*(column[rest] for column in common + own_sizes)),
    ]
