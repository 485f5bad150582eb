"""Which line each label belongs to: the one that it stands by, or that its leader points at."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from expert.formats.dxf.joints import TOUCHING_M
from expert.formats.dxf.labels import Label
from expert.formats.dxf.longitudinals import in_rows
from expert.formats.dxf.nearness import groups_of, lines_of, near
from expert.formats.dxf.seams import strakes_of
from expert.formats.dxf.sheet import Remarks, Stroke, Text, listed
from expert.formats.dxf.wording import Wording
from facts.errors import InputError
from knowledge.mechanics.ndarrays import cross

# Our own estimates. A line that is this much further off than the nearest has no claim to a label.
_CLEARLY_FURTHER = 1.3
# In heights of its text: how far a label stands from its plate, and a name from its waterline.
_REACH, _REACH_OF_A_NAME = 8, 2


def labelled(
    strokes: list[Stroke], labels: list[Label], size_m: float, remarks: Remarks
) -> list[Stroke]:
    """The strokes with what their labels add, less those that a label calls a waterline or such."""
    if any(stroke.is_plate for stroke in strokes):
        labels = [label for label in labels if not label.is_a_figure]
    if not labels:
        return strokes
    strokes = _in_strakes(strokes, labels, size_m, remarks)
    matched = _matched(strokes, labels, size_m, remarks)
    kept, named_lines, bare, idle = [], [], [], []
    for number, stroke in enumerate(strokes):
        own = [label for label in matched[number] if label.wording.scantlings]
        if stroke.gap_mm or any(each.gives_a_thickness for each in own):
            idle += [each for each in own if each.is_a_figure]
            own = [each for each in own if not each.is_a_figure]
        if matched[number] and not (own or stroke.gap_mm or stroke.is_plate):
            named_lines.append(stroke)
            continue
        bare += [label for label in own if label.is_bare]
        kept.append(replace(stroke, wording=_combined(stroke, own, remarks), is_labelled=bool(own)))
    remarks.say_of(
        (remarks.text(label.text) for label in bare), "these numbers are taken as thicknesses: {}"
    )
    remarks.say_of(
        (remarks.text(label.text) for label in idle),
        "these numbers stand by plates that have a thickness already, and are not read: {}",
    )
    remarks.say_of(
        map(remarks.stroke, named_lines),
        "these are labelled as a waterline, centreline or baseline, and are left out: {}",
    )
    return kept


def _in_strakes(
    strokes: list[Stroke], labels: list[Label], size_m: float, remarks: Remarks
) -> list[Stroke]:
    matched = _matched(strokes, labels, size_m, Remarks(remarks.path, remarks.metres))
    return [
        strake
        for number, stroke in enumerate(strokes)
        for strake in strakes_of(stroke, matched[number], strokes, remarks)
    ]


def _combined(stroke: Stroke, labels: list[Label], remarks: Remarks) -> Wording:
    """The layer outranks a label. Raises InputError for labels that contradict each other."""
    said = Wording()
    for label in labels:
        wording, place = label.wording, remarks.text(label.text)
        remarks.say_of(wording.unread, f"this part of the label {place} is not read: {{}}")
        if differences := wording.differences(stroke.wording):
            remarks.say(f"{place} differs from {remarks.stroke(stroke)}, whose layer is followed")
            wording = wording.without(*differences)
        if wording.differences(said):
            raise InputError(
                f"{remarks.path}: {remarks.stroke(stroke)} has labels that differ: "
                f"{listed(remarks.text(each.text) for each in labels)}. Break the line at the "
                "seam, or move each label to its own plate"
            )
        said = replace(wording.completed_by(said), name=said.name or wording.name)
    if stroke.is_plate:
        return stroke.wording.completed_by(said)
    name = said.name or stroke.wording.name
    return replace(said.completed_by(stroke.wording), name=name, unread=stroke.wording.unread)


def _matched(
    strokes: list[Stroke], labels: list[Label], size_m: float, remarks: Remarks
) -> defaultdict[int, list[Label]]:
    """The labels of each stroke, by its number."""
    matched: defaultdict[int, list[Label]] = defaultdict(list)
    between, astray, inferred = [], [], []
    for label, claimants in _claims(strokes, labels, size_m):
        if len(claimants) == 1:
            matched[claimants[0]].append(label)
        elif label.wording.scantlings:
            between.append((label, claimants))

    def lacks(number: int, label: Label) -> bool:
        given = [strokes[number].wording, *(each.wording for each in matched[number])]
        return not any(next(iter(label.wording.scantlings)) in each.scantlings for each in given)

    for label, claimants in between:
        wanting = [n for n in claimants if lacks(n, label)]
        alongside = [n for n in wanting if _runs_along(label.text, strokes[n])]
        if len(chosen := wanting[:1] if _are_one_run(strokes, wanting) else alongside) == 1:
            matched[chosen[0]].append(label)
            inferred.append(f"{remarks.text(label.text)} for {remarks.stroke(strokes[chosen[0]])}")
        elif label.wording.thickness_mm and any(not strokes[n].gap_mm for n in wanting):
            raise InputError(
                f"{remarks.path}: the label {remarks.text(label.text)} could belong to "
                f"{' or '.join(remarks.stroke(strokes[n]) for n in claimants[:3])}. Move it "
                "nearer to its plate, or give it a leader"
            )
        else:
            astray.append(label)
    remarks.say_of(inferred, "labels that stand between plates are taken thus: {}")
    remarks.say_of(
        (remarks.text(label.text) for label in astray),
        "these labels belong to no one plate, and are not read: {}. Move each nearer to its "
        "plate, or give it a leader",
    )
    return matched


def _claims(
    strokes: list[Stroke], labels: list[Label], size_m: float
) -> Iterator[tuple[Label, list[int]]]:
    """For each label, or each of its leaders, the strokes about equally near, nearest first."""
    anchors = [
        (label, anchor)
        for label in labels
        for anchor in list(map(shapely.Point, label.text.tips)) or [label.text.box]
    ]
    lines, reaches = lines_of(strokes), np.array([_reach_m(each, size_m) for each, _ in anchors])
    within, longitudinals = defaultdict(list), in_rows(strokes)
    for anchor, n in np.column_stack(near([a for _, a in anchors], lines, reaches)).tolist():
        label = anchors[anchor][0]
        # A plate's label often stands among its longitudinals.
        if n not in longitudinals or (label.text.tips and label.wording.thickness_mm):
            within[anchor].append(n)
    for number, (label, anchor) in enumerate(anchors):
        nearby = [lines[n] for n in within[number]]
        # A text that overlaps two lines is as near to both; its middle tells which it sits on.
        distances = shapely.distance(anchor, nearby) + shapely.distance(anchor.centroid, nearby) / 8
        limit = _CLEARLY_FURTHER * distances.min(initial=np.inf) + 1e-4 * size_m
        by_distance = sorted(zip(distances.tolist(), within[number], strict=True))
        claimants = [n for far, n in by_distance if far <= limit]
        # A label that repeats its plate's layer makes no plate of a stray line beside it.
        repeated = [
            n
            for far, n in by_distance
            if far <= limit + _REACH_OF_A_NAME * label.text.height
            and strokes[n].is_plate
            and strokes[n].wording.thickness_mm == label.wording.thickness_mm
        ]
        is_among_plates = any(strokes[n].is_plate for n in claimants)
        yield label, repeated[:1] if repeated and not is_among_plates else claimants


def _reach_m(label: Label, size_m: float) -> float:
    if not label.wording.scantlings:
        return _REACH_OF_A_NAME * label.text.height
    return size_m / 25 if label.text.tips else max(_REACH * label.text.height, size_m / 10)


def _are_one_run(strokes: list[Stroke], numbers: list[int]) -> bool:
    """Whether they are pieces of one line, or facets of one bend."""
    if len(numbers) < 2:
        return bool(numbers)
    run = [strokes[n] for n in numbers]
    ways = np.array([stroke.heading(stroke.length / 2) for stroke in run])
    return not groups_of(run, TOUCHING_M).any() and bool((abs(ways @ ways[0]) > 0.8).all())


def _runs_along(text: Text, stroke: Stroke) -> bool:
    writing = text.corners[1] - text.corners[0]
    heading = stroke.heading(float(stroke.along(text.corners.mean(axis=0))))
    return not text.tips and bool(abs(cross(writing, heading)) < 0.2 * np.hypot(*writing))
