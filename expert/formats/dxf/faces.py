"""Plates that are drawn by both faces, as their mid-lines with the gap for a thickness."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from expert.formats.dxf.nearness import TooCrowded, ends_of, lines_of, near
from expert.formats.dxf.sheet import Remarks, Stroke
from knowledge.mechanics.ndarrays import Flags, Floats, cross, length
from knowledge.mechanics.section.mesh import components

# Our own estimates: the thickest plate of a hull, and the narrowest space between two plates.
_THICKEST_M, _NARROWEST_SPACE_M = 0.11, 0.25
SAME_M, _USUAL_LEAST_GAP_M = 2e-4, 0.0999
# In thicknesses: the narrowest plate, and the most by which one face outruns the other at a joint.
_NARROWEST, _OUTRUN = 3, 10
_MOST_PAIRS = 20_000
_FACE_WORDS = re.compile(
    r"inner|outer|inside|outside|inn?\b|out\b|upper|lower|top|face|mou?lded|mld|[\W_]",
    re.IGNORECASE,
)

_Span = tuple[float, float]


class _Pair(NamedTuple):
    """Two strokes that run side by side, with the span along each over which they do."""

    first: int
    second: int
    spans: tuple[_Span, _Span]
    gap_m: float


def agree(gap_mm: float, stated_mm: float) -> bool:
    """Whether a drawn thickness is the stated one, as nearly as people draw."""
    return abs(gap_mm - stated_mm) <= max(0.26, 0.02 * stated_mm)


def mid_lines(strokes: Sequence[Stroke], size_m: float, least_gap_mm: float | None) -> list[Stroke]:
    """The strokes, with each two faces as one. The lines that close their ends are dropped."""
    taken: defaultdict[int, list[_Pair]] = defaultdict(list)
    middles: defaultdict[int, list[Stroke]] = defaultdict(list)
    thickest_mm = max((stroke.wording.thickness_mm or 0 for stroke in strokes), default=0)
    pairs = [
        pair
        for pair in _side_by_side(strokes, max(_widest_m(size_m), 1.5e-3 * thickest_mm))
        if _are_faces(pair, strokes, size_m, least_gap_mm)
    ]
    halved = _about_a_mid_line(pairs)
    for pair in sorted(pairs, key=lambda pair: _rank(pair, strokes, pair in halved)):
        if all(_is_free(pair, face, taken[face]) for face in pair[:2]):
            taken[pair.first].append(pair)
            taken[pair.second].append(pair)
            middles[pair.first].append(_mid_line(pair, strokes))
    if not middles:
        return list(strokes)
    faces = [stroke for n, stroke in enumerate(strokes) if taken[n]]
    closing = _closing_lines(strokes, faces, [each for some in middles.values() for each in some])
    found: list[Stroke] = []
    for n, stroke in enumerate(strokes):
        if taken[n]:
            found += [*middles[n], *_unpaired_parts(stroke, n, taken[n])]
        elif n not in closing:
            found.append(stroke)
    return _through_joints(found)


def warn_of_twins(plates: Sequence[Stroke], size_m: float, remarks: Remarks) -> None:
    """Two faces that were not known for such would double a plate."""
    drawn = [plate for plate in plates if not plate.notes]
    twins = (
        f"{remarks.stroke(drawn[pair.first])} and another {1e3 * pair.gap_m:.3g} mm from it"
        for pair in _side_by_side(drawn, min(_NARROWEST_SPACE_M, size_m / 50))
        if np.ptp(pair.spans[0]) > _OUTRUN * pair.gap_m
    )
    remarks.say_of(
        twins,
        "these count as two plates each: {}. If they are the faces of one, keep one line, or draw "
        "both on one layer and the plate's thickness apart; a lower section.least_gap_mm would "
        "count the plate twice",
    )


def _side_by_side(strokes: Sequence[Stroke], reach_m: float) -> Iterator[_Pair]:
    first, second = near(lines_of(strokes), lines_of(strokes), reach_m)
    ends = ends_of(strokes).reshape(-1, 2, 2)
    curved = np.array([not stroke.is_straight for stroke in strokes], bool)
    likely = curved[first] | curved[second] | _may_face(ends[first], ends[second])
    candidates = np.column_stack([first, second])[(first < second) & likely].tolist()
    if len(candidates) > _MOST_PAIRS:
        raise TooCrowded(f"its lines are past the limit of {_MOST_PAIRS:,} pairs side by side")
    for one, other in candidates:
        if (found := _overlap(strokes[one], strokes[other])) and found[1] <= reach_m:
            yield _Pair(one, other, *found)


def _may_face(ones: Floats, others: Floats) -> Flags:
    """A quick test of many straight lines, indexed by pair, end and axis."""
    chords = ones[:, 1:] - ones[:, :1]
    ways, offsets = chords / length(chords)[..., None].clip(1e-12), others - ones[:, :1]
    along, across = (offsets * ways).sum(axis=2), cross(ways, offsets)
    shared = np.ptp(np.clip(along, 0, length(chords)), axis=1)
    is_parallel = np.ptp(across, axis=1) <= 0.15 * np.ptp(along, axis=1)
    is_apart = abs(across).max(axis=1) > SAME_M
    return np.asarray(is_parallel & is_apart & (shared > abs(across).min(axis=1) + SAME_M))


def _overlap(one: Stroke, other: Stroke) -> tuple[tuple[_Span, _Span], float] | None:
    """The span of each that faces the other, and the gap, if that is fairly even."""
    ends = np.vstack([one.points[[0, -1]], other.points[[0, -1]]])
    apart = length(one.at(one.along(ends)) - other.at(other.along(ends)))
    # An end that is far from the other stroke says nothing of where they face each other.
    along = one.along(ends[apart <= 3 * apart.min() + SAME_M])
    on_other = other.along(one.at(np.array([along.min(), along.max()])))
    start, end = one.along(other.at(on_other))
    if end - start <= SAME_M:
        return None
    samples = one.at(np.linspace(start, end, 9))
    across = other.at(other.along(samples)) - samples
    gaps = length(across)
    gap_m = float(gaps.mean())
    crosses = (across[1:] * across[:-1]).sum(axis=1).min() <= 0
    if gaps.min() <= SAME_M or crosses or np.ptp(gaps) > 0.8 * gap_m:
        return None
    is_wide = end - start >= _NARROWEST * gap_m or _is_an_outstand(one, other, gap_m)
    return (((start, end), tuple(on_other)), gap_m) if is_wide else None


def _is_an_outstand(one: Stroke, other: Stroke, gap_m: float) -> bool:
    """In the outline of a tee, the web parts the flange's underside into two narrow faces."""
    under, top = sorted((one, other), key=lambda face: face.length)
    tips_apart_m = length(under.points[[0, -1], None] - top.points[[0, -1]]).min()
    is_half = gap_m < under.length < top.length / 2 < under.length + gap_m
    return bool(is_half and top.length >= _NARROWEST * gap_m and tips_apart_m <= gap_m + SAME_M)


def _widest_m(size_m: float) -> float:
    """The widest gap that may be a thickness, as it is or drawn large."""
    return max(min(_THICKEST_M, size_m / 10), min(_NARROWEST_SPACE_M, size_m / 50))


def _are_faces(
    pair: _Pair, strokes: Sequence[Stroke], size_m: float, least_gap_mm: float | None
) -> bool:
    one, other, gap_m = strokes[pair.first], strokes[pair.second], pair.gap_m
    if one.notes or other.notes or _plate_of(one) != _plate_of(other):
        return False
    if (stated_mm := one.wording.thickness_mm) is None:
        return gap_m <= _THICKEST_M
    if gap_m <= 1.5e-3 * stated_mm:
        return True
    # Wider than that, it is a thickness drawn large, unless the user says that such gaps are meant.
    if least_gap_mm is not None and 1e3 * gap_m >= least_gap_mm:
        return False
    is_one_outline = one.outline is not None and one.outline == other.outline
    if is_one_outline and gap_m <= size_m / 50 and np.ptp(pair.spans[0]) > _OUTRUN * gap_m:
        return True
    return gap_m < min(size_m / 100, _USUAL_LEAST_GAP_M)


def _plate_of(face: Stroke) -> tuple[str, float | None]:
    return _FACE_WORDS.sub("", face.wording.name).casefold(), face.wording.thickness_mm


def _about_a_mid_line(pairs: list[_Pair]) -> set[_Pair]:
    """The pairs that have a third line halfway between them."""
    beside = defaultdict(set)
    for first, second, _, gap_m in pairs:
        beside[first].add((second, round(2 * gap_m, 4)))
        beside[second].add((first, round(2 * gap_m, 4)))
    return {
        pair
        for pair in pairs
        if any(gap == round(pair.gap_m, 4) for _, gap in beside[pair.first] & beside[pair.second])
    }


def _rank(pair: _Pair, strokes: Sequence[Stroke], is_halved: bool) -> tuple[object, ...]:
    """A face goes with the line that is the stated thickness away, or that mirrors it in a drawn
    mid-line, or else with the nearest."""
    stated_mm = strokes[pair.first].wording.thickness_mm
    as_stated = bool(stated_mm and agree(1e3 * pair.gap_m, stated_mm))
    return not as_stated, not is_halved, round(pair.gap_m, 4), -np.ptp(pair.spans[0])


def _span(pair: _Pair, face: int) -> _Span:
    low, high = sorted(pair.spans[face == pair.second])
    return low, high


def _is_free(pair: _Pair, face: int, taken: list[_Pair]) -> bool:
    start, end = _span(pair, face)
    spans = (_span(each, face) for each in taken)
    return all(min(end, high) - max(start, low) < pair.gap_m for low, high in spans)


def _mid_line(pair: _Pair, strokes: Sequence[Stroke]) -> Stroke:
    one, other = strokes[pair.first], strokes[pair.second]
    is_straight = one.is_straight and other.is_straight
    samples = one.at(np.linspace(*pair.spans[0], 2 if is_straight else 200))
    points = (samples + other.at(other.along(samples))) / 2
    if is_straight:
        # At a mitre, or a slanting cut on the centreline, it ends midway between the faces' ends.
        way = one.heading(0)
        tips = other.points if way @ other.heading(0) > 0 else other.points[::-1]
        for end in (0, -1):
            between = (one.points[end] + tips[end]) / 2
            if abs(beyond_m := (between - points[end]) @ way) <= pair.gap_m:
                points[end] += beyond_m * way
    # Curves are followed less exactly than lines.
    gap_mm = round(1e3 * pair.gap_m, 2 if is_straight else 1)
    return replace(
        one,
        points=points,
        wording=one.wording.completed_by(other.wording),
        gap_mm=gap_mm,
        other_face_layer=other.layer,
        slack_m=pair.gap_m,
    )


def _unpaired_parts(face: Stroke, number: int, pairs: list[_Pair]) -> Iterator[Stroke]:
    """Where a face runs far on alone, it is a plate of one line."""
    gap_m = max(pair.gap_m for pair in pairs)
    edges = [0.0, *sorted(edge for pair in pairs for edge in _span(pair, number)), face.length]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if end - start > max(_OUTRUN * gap_m, min(_THICKEST_M, face.length / 20)):
            yield face.part(start, end)


def _closing_lines(
    strokes: Sequence[Stroke], faces: list[Stroke], middles: list[Stroke]
) -> set[int]:
    """The strokes that cap a plate's end, round its corner, or run within its thickness."""
    gaps_m = np.array([middle.slack_m for middle in middles])
    bodies = shapely.buffer(lines_of(middles), 0.6 * gaps_m, cap_style="square")
    inside = shapely.STRtree(lines_of(strokes)).query(shapely.union_all(bodies), "covers")
    end, _ = near(shapely.points(ends_of(strokes)), shapely.points(ends_of(faces)), 5 * SAME_M)
    held = np.isin(np.arange(2 * len(strokes)), end).reshape(-1, 2).all(axis=1)
    caps = (n for n in np.flatnonzero(held).tolist() if strokes[n].length <= _OUTRUN * gaps_m.max())
    return {*inside.tolist(), *caps}


def _through_joints(strokes: list[Stroke]) -> list[Stroke]:
    """A face stops where another plate meets it. The plate goes on."""
    numbers = [n for n, stroke in enumerate(strokes) if stroke.gap_mm and stroke.is_straight]
    if not numbers:
        return strokes
    parts = [strokes[n] for n in numbers]
    lines = lines_of(parts)
    pairs = np.column_stack(near(lines, lines, 4 * max(part.slack_m for part in parts)))
    links = pairs[[_goes_on(parts[one], parts[other]) for one, other in pairs.tolist()]]
    runs: defaultdict[int, list[int]] = defaultdict(list)
    for number, run in zip(numbers, components(len(parts), *links.T).tolist(), strict=True):
        runs[run].append(number)
    whole = dict(enumerate(strokes))
    for first, *others in runs.values():
        ends = ends_of([strokes[first], *map(whole.pop, others)])
        along = ends @ strokes[first].heading(0)
        whole[first] = replace(strokes[first], points=ends[[along.argmin(), along.argmax()]])
    return list(whole.values())


def _goes_on(one: Stroke, other: Stroke) -> bool:
    """Strakes that touch were drawn apart on purpose, and may have labels of their own."""
    if (one.layer, one.gap_mm) != (other.layer, other.gap_mm):
        return False
    in_line = abs(cross(one.heading(0), other.points - one.points[0])).max() <= SAME_M
    return bool(in_line and one.line.distance(other.line) > SAME_M)
