"""Leaders, whole or exploded into plain lines, and where they make a label point."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from expert.formats.dxf.joints import TOUCHING_M
from expert.formats.dxf.labels import Label
from expert.formats.dxf.nearness import ends_of, lines_of, near
from expert.formats.dxf.sheet import Remarks, Sheet, Stroke
from knowledge.mechanics.ndarrays import Floats

# In heights of its text, how far a label is from the tail of its leader.
_REACH = 2
_OF_LEADERS = re.compile("te?xt|label|leader|anno|note", re.IGNORECASE)


def with_leaders(
    labels: list[Label], sheet: Sheet, strokes: list[Stroke], remarks: Remarks
) -> tuple[list[Label], list[Stroke]]:
    """The labels with the tips of their leaders, and the strokes that are no leaders."""
    if not labels:
        return labels, strokes
    exploded = list(_among_plates(labels, strokes))
    remarks.say_of(
        (remarks.stroke(pointer) for _, pointer, _ in exploded), "these are taken as leaders: {}"
    )
    leaders = [*sheet.leaders, *_on_their_layers(sheet), *(points for points, *_ in exploded)]
    taken = {line for _, *lines in exploded for line in lines}
    return pointing(labels, leaders), [stroke for stroke in strokes if stroke not in taken]


def _on_their_layers(sheet: Sheet) -> Iterator[Floats]:
    """Plain lines on a layer of annotation, which may run either way."""
    lines = [s.line for s in sheet.strokes if s.is_straight and _OF_LEADERS.search(s.layer)]
    for chain in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines))):
        points = shapely.get_coordinates(chain)
        yield from (points, points[::-1])


def _among_plates(
    labels: list[Label], strokes: list[Stroke]
) -> Iterator[tuple[Floats, Stroke, Stroke]]:
    """On any other layer, a leader is a slanting pointer from a level shoulder that underlines
    its label and touches nothing else. Gives its points, its pointer and its shoulder."""
    heights = np.array([label.text.height for label in labels])
    by_a_label = near([label.text.box for label in labels], lines_of(strokes), heights)
    shoulders = dict.fromkeys(
        strokes[n]
        for label, n in np.column_stack(by_a_label).tolist()
        if not strokes[n].is_plate
        and np.ptp(strokes[n].points[:, 1]) <= TOUCHING_M
        and strokes[n].length <= np.ptp(labels[label].text.corners[:, 0]) + 4 * heights[label]
    )
    numbers, touching = near(lines_of(list(shoulders)), lines_of(strokes), TOUCHING_M)
    for number, shoulder in enumerate(shoulders):
        others = [strokes[n] for n in touching[numbers == number] if strokes[n] is not shoulder]
        if len(others) != 1 or not _is_a_pointer(pointer := others[0]):
            continue
        tip, elbow = sorted(ends_of([pointer]), key=lambda end: -_off(shoulder, end))
        if _off(shoulder, elbow) <= TOUCHING_M:
            yield np.array([tip, elbow, shoulder.at(shoulder.length / 2)]), pointer, shoulder


def _is_a_pointer(stroke: Stroke) -> bool:
    is_slanting = np.ptp(stroke.points, axis=0).min() > stroke.length / 5
    return bool(stroke.is_straight and is_slanting and not stroke.is_plate)


def _off(stroke: Stroke, point: Floats) -> float:
    return float(stroke.line.distance(shapely.Point(point)))


def pointing(labels: list[Label], leaders: Sequence[Floats]) -> list[Label]:
    """A leader runs from its tip to its tail, which is by its label."""
    boxes = [label.text.box for label in labels]
    reaches = _REACH * np.array([label.text.height for label in labels])
    tips = defaultdict(list)
    tails = [shapely.Point(leader[-1]) for leader in leaders]
    for label, leader in np.column_stack(near(boxes, tails, reaches)).tolist():
        if boxes[label].distance(shapely.Point(leaders[leader][0])) > reaches[label]:
            tips[label].append(leaders[leader][0])
    return [
        replace(label, text=label.text._replace(tips=label.text.tips or tuple(tips[n])))
        for n, label in enumerate(labels)
    ]
