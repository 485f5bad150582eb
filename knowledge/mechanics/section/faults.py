"""Geometry that cannot be a section. Each fault names its plates and their coordinates."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from facts.numbers import first_few
from knowledge.mechanics.section import proximity
from knowledge.mechanics.section.mesh import Mesh, components, mesh_of
from knowledge.mechanics.section.model import Plate, Section

SMALLEST_M = 0.05
# Plates that close in on each other at 3° or more are a joint, not a gap.
_DETOUR = 40


def point_text(point: Iterable[float]) -> str:
    return f"[{', '.join(f'{round(float(x), 5) + 0.0:g}' for x in point)}]"


def plate_text(plate: Plate) -> str:
    return f'"{plate.name}" from {point_text(plate.from_m)} to {point_text(plate.to_m)}'


def faults_in(section: Section, least_gap_m: float) -> Iterator[str]:
    """Each test relies on those before it, so only the first fault is to be trusted."""
    yield from _faults_of_size(section)
    mesh = mesh_of(section)
    yield from _overlaps(section, mesh)
    yield from _gaps(section, mesh, least_gap_m)
    yield from _loose_parts(section, mesh)


def _faults_of_size(section: Section) -> Iterator[str]:
    if (size_m := float(np.ptp(section.bounds_m, axis=0).max())) < SMALLEST_M:
        yield f"the section is only {size_m:g} m across; coordinates are in metres"
    for plate in section.plates:
        if min(np.hypot(*np.subtract(*chord)) for chord in plate.chords) <= section.tolerance_m:
            yield f"{plate_text(plate)} has no length, within the tolerance"
        if section.symmetric and min(y for y, _ in plate.corners_m) < -section.tolerance_m:
            yield (
                f"{plate_text(plate)} crosses the centreline, but the section is symmetric; "
                "give one half, or set section.symmetric = false"
            )
        if plate.thickness_mm / 1e3 > size_m / 4:
            yield f"{plate_text(plate)} is {plate.thickness_mm:g} mm thick, which is no thin wall"


def _segment_text(section: Section, mesh: Mesh, segment: int) -> str:
    image = "the mirror image of " if mesh.mirrored[segment] else ""
    return image + plate_text(section.plates[mesh.plate[segment]])


def _overlaps(section: Section, mesh: Mesh) -> Iterator[str]:
    seen: dict[frozenset[int], int] = {}
    for segment, ends in enumerate(mesh.ends.tolist()):
        if (other := seen.setdefault(frozenset(ends), segment)) != segment:
            first, second = (_segment_text(section, mesh, each) for each in (other, segment))
            start, end = map(point_text, mesh.lines_m[segment])
            yield f"{first} and {second} overlap between {start} and {end}"


def _gaps(section: Section, mesh: Mesh, least_gap_m: float) -> Iterator[str]:
    """A node near a plate, which it can reach only the long way round, was meant to touch it."""
    lines = mesh.lines_m
    near = proximity.approaches(lines, proximity.neighbours(lines, least_gap_m), least_gap_m)
    misses: defaultdict[int, list[int]] = defaultdict(list)
    for miss in np.flatnonzero((near.distance_m > 1e-9) & ~mesh.mirrored[near.line]).tolist():
        misses[int(mesh.ends[near.line[miss], near.end[miss]])].append(miss)
    for node, listed in misses.items():
        for miss in sorted(listed, key=lambda miss: near.distance_m[miss]):
            other, gap_m = int(near.other[miss]), float(near.distance_m[miss])
            to_foot = mesh.lengths_m[other] * np.array([near.share[miss], 1 - near.share[miss]])
            goals = dict(zip(mesh.ends[other].tolist(), to_foot.tolist(), strict=True))
            if not _reaches(mesh, node, goals, _DETOUR * gap_m):
                yield (
                    f"{_segment_text(section, mesh, int(near.line[miss]))} misses "
                    f"{_segment_text(section, mesh, other)} by {1e3 * gap_m:.3g} mm at "
                    f"{point_text(mesh.nodes_m[node])}. Close the gap or raise "
                    f"section.tolerance_mm, now {1e3 * section.tolerance_m:g}; "
                    "if it is meant, lower section.least_gap_mm"
                )


def _reaches(mesh: Mesh, start: int, goals: dict[int, float], within_m: float) -> bool:
    """Whether a walk along plates, to a goal and its distance further, is within a length."""
    pending, seen = [(0.0, start)], set()
    while pending and pending[0][0] <= within_m:
        gone_m, node = heapq.heappop(pending)
        if gone_m + goals.get(node, np.inf) <= within_m:
            return True
        if node not in seen:
            seen.add(node)
            for segment in mesh.segments_at[node]:
                beyond = int(mesh.ends[segment, 0] + mesh.ends[segment, 1]) - node
                heapq.heappush(pending, (gone_m + float(mesh.lengths_m[segment]), beyond))
    return False


def _loose_parts(section: Section, mesh: Mesh) -> Iterator[str]:
    part = components(len(mesh.nodes_m), mesh.ends[:, 0], mesh.ends[:, 1])[mesh.ends[:, 0]]
    loose = part != np.bincount(part, mesh.lengths_m).argmax()
    if section.symmetric and abs(mesh.nodes_m[:, 0]).min() > section.tolerance_m:
        nearest = min(section.plates, key=lambda plate: min(y for y, _ in plate.corners_m))
        yield f"the half section does not reach the centreline; nearest is {plate_text(nearest)}"
    elif loose.any():
        plates = [plate_text(section.plates[n]) for n in np.unique(mesh.plate[loose]).tolist()]
        yield f"nothing joins {first_few(plates, 3)} to the rest of the section"
