"""Finding the cell of each space that a case names, and what each face of a plate looks on."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from facts.errors import InputError
from facts.schemas.spaces import DrawnSpace
from knowledge.mechanics.ndarrays import Floats, length
from knowledge.mechanics.section import polygons
from knowledge.mechanics.section.cells import Cell, cells_of, within_coamings
from knowledge.mechanics.section.faults import plate_text, point_text
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.mesh import Mesh, mesh_of
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import SEA, UNKNOWN, WEATHER, Space

# Of the depth, by our own estimate: a shallower basin is a deck between bulwarks, and no hold;
# and a deck that lies higher is open to the weather, even if it drains into a hold.
_SHALLOWEST_HOLD, _LOWEST_WEATHER_DECK = 0.3, 0.8
# The cosine of 25°.
FACING_UP = 0.906
# A narrower flat is a fender's top or a face bar.
NARROWEST_DECK_M = 1.0

Outlined = TypeVar("Outlined", Cell, Space)


def spaces_by_face(section: Section, drawn: Sequence[DrawnSpace], gunwale_m: float) -> list[Space]:
    """For each face of the mesh, as `cells` numbers them. Raises InputError for a misplaced one."""
    mesh, base_m = mesh_of(section), section.bounds_m[0][1]
    depth_m = gunwale_m - base_m
    deck_level_m = base_m + _LOWEST_WEATHER_DECK * depth_m
    run = mesh.lines_m[:, 1, 0] - mesh.lines_m[:, 0, 0]
    faces_up = (
        np.column_stack([run, -run]).ravel() > FACING_UP * mesh.lengths_m.repeat(2)
    ).tolist()
    heights_m = mesh.lines_m[:, :, 1].mean(axis=1).repeat(2).tolist()
    # What stands on a weather deck is out of the sea, even if it is the highest thing at the side.
    cells = cells_of(mesh)
    enclosed = {face for cell in cells for face in cell.faces}
    decks_m = (
        z + section.tolerance_m
        for face, z in enumerate(heights_m)
        if faces_up[face] and face not in enclosed and z > base_m + 0.6 * depth_m
        if section.plates[mesh.plate[face // 2]].width_m >= NARROWEST_DECK_M
    )
    sea_top_m = min(gunwale_m, *decks_m, math.inf)
    found = [
        WEATHER if is_up or z >= sea_top_m else SEA
        for is_up, z in zip(faces_up, heights_m, strict=True)
    ]
    for face in (face for cell in cells if cell.is_open for face in cell.faces):
        if heights_m[face] > base_m + depth_m / 2:  # Lower down, a bilge keel makes a basin too.
            found[face] = WEATHER
    cells = [within_coamings(cell, faces_up, deck_level_m) for cell in cells]
    for cell, space in _spaces(section, cells, drawn, _SHALLOWEST_HOLD * depth_m).items():
        lowest_deck_m = max(deck_level_m, space.heights_m[0] + 0.3)
        for face in cell.faces:
            is_deck = cell.is_open and faces_up[face] and heights_m[face] >= lowest_deck_m
            found[face] = WEATHER if is_deck else space
    return found


def _spaces(
    section: Section, cells: list[Cell], drawn: Sequence[DrawnSpace], shallowest_m: float
) -> dict[Cell, Space]:
    """Unnamed cells are numbered from the bottom up, and outward. Named ones keep their numbers."""
    unnamed = {
        cell: Space("", UNKNOWN, polygons.inner_point(cell.outline_m), cell.outline_m, cell.is_open)
        for cell in cells
    }
    own = [cell for cell in cells if not section.symmetric or unnamed[cell].reach_m[1] > 1e-6]
    own.sort(key=lambda c: (round(unnamed[c].heights_m[0], 3), round(unnamed[c].reach_m[0], 3)))
    counted = (cell for cell in own if not cell.is_open or unnamed[cell].height_m > shallowest_m)
    spaces = {
        cell: replace(unnamed[cell], name=f"cell {n}", number=n)
        for n, cell in enumerate(counted, 1)
    }
    for each in drawn:
        cell = cell_holding(each, section, own)
        named = replace(spaces.get(cell, unnamed[cell]), **vars(each))
        if (other := spaces.get(cell)) and other.is_named and other.contents != each.contents:
            raise InputError(
                f'the spaces "{other.name}" and "{each.name}" lie in one cell, but hold '
                f"{other.contents} and {each.contents}; no plate parts {point_text(other.at_m)} "
                f"from {point_text(each.at_m)}"
            )
        spaces[cell] = other if other and other.is_named else named
    for cell in set(cells).difference(own):
        y, z = unnamed[cell].at_m
        if (image := _cell_at((-y, z), own)) in spaces:
            spaces[cell] = spaces[image]
    return spaces


def _cell_at(point: Point, cells: Sequence[Outlined]) -> Outlined | None:
    return next((cell for cell in cells if polygons.contains(cell.outline_m, point)), None)


def cell_holding(space: DrawnSpace, section: Section, cells: Sequence[Outlined]) -> Outlined:
    """Raises InputError if its point lies on a plate, or in none of the cells."""
    y, z = space.at_m
    point, mesh = (abs(y) if section.symmetric else y, z), mesh_of(section)
    place = f'the space "{space.name}" at {point_text(space.at_m)}'
    distances_m = _distances_m(mesh, point)
    # Either side of a plate on the centreline is the same space.
    if section.symmetric:
        distances_m[~mesh.lines_m[:, :, 0].any(axis=1)] = np.inf
        point = (max(point[0], section.tolerance_m), z)
    if distances_m.min() <= section.tolerance_m:
        plate = section.plates[mesh.plate[distances_m.argmin()]]
        raise InputError(f"{place} lies on {plate_text(plate)}; give a point inside the space")
    if not (cell := _cell_at(point, cells)):
        raise InputError(f"{place} is outside the hull, in no closed cell and no open hold")
    return cell


def _distances_m(mesh: Mesh, point: Point) -> Floats:
    starts, runs = mesh.lines_m[:, 0], mesh.lines_m[:, 1] - mesh.lines_m[:, 0]
    shares = np.clip(((point - starts) * runs).sum(axis=1) / mesh.lengths_m**2, 0, 1)
    return length(starts + shares[:, None] * runs - point)
