"""The three styles of trim, 141/143, 142/144 and 508/510, as one."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from expert.formats.iges.document import Cursor, Document, Entity
from knowledge.mechanics.hull.splines import Basis, Spline, divided, parameters_of
from knowledge.mechanics.ndarrays import Floats, cross

FACES = (143, 144, 510)


class Edge(NamedTuple):
    """The curve in space, if there is one, and the same as curves of u and v, if there are any.

    `vertices` are the numbers of the lists that hold its ends.
    """

    in_space: Entity | None
    in_parameters: Sequence[Entity]
    vertices: Sequence[int] = ()


class Face(NamedTuple):
    """`is_framed` if the surface's own edge is the outer loop."""

    surface: Entity
    loops: Sequence[Entity]
    is_framed: bool


class Piece(NamedTuple):
    """An edge once it is read: its curves in space, and its points of u and v."""

    in_space: Sequence[Spline]
    in_parameters: Sequence[Floats]


def face_of(entity: Entity, document: Document) -> Face:
    read, is_framed = Cursor(entity), False
    if entity.kind == 143:
        _, surface, count = read.flags(3)
        loops = read.wholes(count)
    elif entity.kind == 144:
        surface, has_outer, count, outer = read.flags(4)
        is_framed = not (has_outer and outer)
        loops = [outer] * (not is_framed) + read.wholes(count)
    else:
        surface, count, _ = read.wholes(3)
        loops = read.wholes(count)
    found = [document.pointed_at(loop, entity) for loop in loops]
    return Face(document.pointed_at(surface, entity), found, is_framed)


def edges_of(loop: Entity, document: Document) -> Iterator[Edge]:
    def edge(in_space: int, in_parameters: Sequence[int]) -> Edge:
        curve = document.pointed_at(in_space, loop) if in_space else None
        return Edge(curve, [document.pointed_at(each, loop) for each in in_parameters if each])

    read = Cursor(loop)
    if loop.kind == 142:
        _, _, in_parameters, in_space = read.flags(4)
        yield edge(in_space, [in_parameters])
    elif loop.kind == 141:
        for _ in range(read.wholes(4)[3]):
            in_space, (_, count) = read.whole(), read.flags(2)
            yield edge(in_space, read.wholes(count))
    elif loop.kind == 508:
        for _ in range(read.whole()):
            (is_vertex, listed, index), (_, count) = read.wholes(3), read.flags(2)
            in_space, vertices = 0, [listed]
            if not is_vertex:
                edges = Cursor(document.pointed_at(listed, loop))
                if not 1 <= index <= edges.whole():
                    raise loop.error(f"it names edge {index} of D{listed}, which has no such edge")
                edges.used += 5 * (index - 1)
                in_space, first, _, last, _ = edges.flags(5)
                vertices = [first, last]
            yield edge(in_space, read.wholes(2 * count)[1::2])._replace(vertices=vertices)
    else:
        raise loop.error("a face takes it for a boundary, which it is not")


def along(curve: Spline) -> Floats:
    """Points close enough together for a trim."""
    basis = curve.bases[0]
    parts = 1 if basis.degree == 1 else max(2, 96 // basis.size)
    return curve.on_grid(divided(basis.breaks, parts))


def loops_on(
    surface: Spline, rims: Sequence[Sequence[Piece]], is_framed: bool
) -> tuple[Floats, ...]:
    """Empty if the face is the whole surface. An edge that is given in space alone is projected."""

    def pairs_of(piece: Piece) -> Sequence[Floats]:
        points = (curve.on_grid(divided(curve.bases[0].breaks, 24)) for curve in piece.in_space)
        return piece.in_parameters or [parameters_of(surface, each) for each in points]

    runs = ([pairs for piece in rim for pairs in pairs_of(piece)] for rim in rims)
    outlines = (_chained(each) for each in runs if each)
    loops = [_frame_of(surface)] * is_framed + [each for each in outlines if len(each) > 2]
    # One of no area runs along the seam of a closed surface.
    is_whole = len(loops) == 1 and not 1e-9 < _share_within(loops[0], surface) < 1 - 1e-7
    return () if is_whole else tuple(loops)


def turned_to(surface: Spline, pieces: Sequence[Piece]) -> Spline:
    """The same surface of revolution, with its angles moved by whole turns to meet its trims."""
    if not (pairs := [each for piece in pieces for each in piece.in_parameters]):
        return surface
    low, high = np.concatenate(pairs).min(axis=0), np.concatenate(pairs).max(axis=0)
    shifts = math.tau * np.round((low + high - surface.ranges.sum(axis=0)) / (2 * math.tau))
    is_within = abs(low + high - surface.ranges.sum(axis=0)) < np.ptp(surface.ranges, axis=0)
    bases = (
        Basis(basis.degree, basis.knots + shift, basis.start + shift, basis.end + shift)
        for basis, shift in zip(surface.bases, np.where(is_within, 0, shifts).tolist(), strict=True)
    )
    return Spline(tuple(bases), surface.net)


def misfit(surface: Spline, pieces: Sequence[Piece]) -> float:
    """How far edges in u and v end from where they do in space, over the surface's size."""
    gaps = [0.0]
    for piece in (piece for piece in pieces if piece.in_space and piece.in_parameters):
        ends = np.concatenate([curve.on_grid(curve.ranges.ravel()) for curve in piece.in_space])
        ours = surface.at(np.concatenate([pairs[[0, -1]] for pairs in piece.in_parameters]))
        gaps.append(np.linalg.norm(ends[:, None] - ours, axis=-1).min(axis=1).max())
    return max(gaps) / (float(np.ptp(surface.points.reshape(-1, 3), axis=0).max()) + 1e-300)


def _chained(pieces: Sequence[Floats]) -> Floats:
    """One loop. Writers disagree on the sense of a piece, so each is turned to meet the last."""

    def gap(a: Floats, b: Floats) -> float:
        return float(abs(a - b).sum())

    loop = [pieces[0]]
    if len(pieces) > 1:
        first, last = (min(gap(pieces[0][end], pieces[1][e]) for e in (0, -1)) for end in (0, -1))
        loop = [pieces[0][:: -1 if first < last else 1]]
    for piece in pieces[1:]:
        loop.append(
            piece[:: -1 if gap(loop[-1][-1], piece[-1]) < gap(loop[-1][-1], piece[0]) else 1]
        )
    return np.concatenate(loop)


def _frame_of(surface: Spline) -> Floats:
    (u0, v0), (u1, v1) = surface.ranges
    return np.array([(u0, v0), (u1, v0), (u1, v1), (u0, v1)])


def _share_within(loop: Floats, surface: Spline) -> float:
    """Of the surface's whole range of u and v."""
    low, high = surface.ranges
    unit = np.clip((loop - low) / (high - low), 0, 1)
    return abs(float(cross(unit, np.roll(unit, -1, axis=0)).sum())) / 2
