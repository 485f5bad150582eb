"""Longitudinals that are drawn one by one, as short lines that stand on their plate."""

from collections import defaultdict
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely

from expert.formats.dxf.joints import TOUCHING_M
from expert.formats.dxf.nearness import ends_of, lines_of, near
from expert.formats.dxf.sheet import Remarks, Stroke, listed
from expert.formats.dxf.wording import OF_LONGITUDINALS, Wording
from facts.errors import InputError
from knowledge.mechanics.ndarrays import cross

# Our own estimates.
DEEPEST_LONGITUDINAL_M, _USUAL_LONGITUDINAL_M = 1.0, 0.5
# Two feet this near are the faces of one web.
_ONE_WEB_M = 0.06
# A web is within about 45° of square to its plate.
_LEAST_SINE = 0.7
_LEAST_ROW = 5


class Stiffened(NamedTuple):
    """A plate, with the places along it and the side of any longitudinals that are drawn."""

    plate: Stroke
    positions_m: tuple[float, ...] = ()
    side: str = ""


class _Web(NamedTuple):
    along_m: float
    side: str
    stroke: Stroke


def is_a_web(stroke: Stroke) -> bool:
    """A layer that gives a profile and no thickness holds longitudinals."""
    return bool(stroke.wording.profile) and stroke.length <= DEEPEST_LONGITUDINAL_M


def in_rows(strokes: list[Stroke]) -> set[int]:
    """The numbers of short strokes of which many are alike, other than the facets of a curve."""
    short = [n for n, stroke in enumerate(strokes) if stroke.length <= DEEPEST_LONGITUDINAL_M]
    ends = shapely.points(ends_of([strokes[n] for n in short]))
    end, _ = near(ends, shapely.points(ends_of(strokes)), TOUCHING_M)
    joined = (np.bincount(end, minlength=len(ends)) > 1).reshape(-1, 2).all(axis=1)
    alike = defaultdict(list)
    for number in compress(short, np.logical_not(joined).tolist()):
        alike[strokes[number].layer, round(strokes[number].length, 2)].append(number)
        if strokes[number].length <= _USUAL_LONGITUDINAL_M:
            alike[strokes[number].layer, 0].append(number)
    return {number for row in alike.values() if len(row) >= _LEAST_ROW for number in row}


def with_longitudinals(
    plates: list[Stroke], others: list[Stroke], remarks: Remarks
) -> tuple[list[Stiffened], set[Stroke]]:
    """Each plate with its longitudinals, and the strokes that those are drawn with.

    The profile is on the webs' layer, or else in the plate's wording. A stated spacing or count
    outranks what is drawn.
    """
    webs, placed, used = _webs(plates, others), [], set()
    outlined = _webs(plates, [plate for plate in plates if plate.gap_mm])
    for number, plate in enumerate(plates):
        if plate.wording.profile and len(outlined[number]) > 2:
            remarks.say(
                f"the longitudinals of {remarks.stroke(plate)} are drawn by their faces and count "
                f"as plates, so {plate.wording.profile} is not added to them"
            )
            plate = replace(plate, wording=plate.wording.without(*OF_LONGITUDINALS))
        wording = plate.wording
        standing = [
            web
            for web in webs[number]
            if (web.stroke.wording.profile or wording.profile) and web.stroke not in used
        ]
        if standing and not (plate.notes or wording.spacing_mm or wording.longitudinal_count):
            placed.append(_stiffened(plate, standing, remarks))
            used |= {web.stroke for web in standing}
        else:
            placed.append(Stiffened(plate))
    remarks.say_of(
        (
            f"{len(positions_m)} of {plate.wording.profile} on {remarks.stroke(plate)}"
            for plate, positions_m, _ in placed
            if positions_m
        ),
        "short lines that stand on a plate are taken as its longitudinals: {}",
    )
    short = [stroke for stroke in others if stroke.length <= _USUAL_LONGITUDINAL_M]
    flanges = near(lines_of(short), lines_of(list(used)), _ONE_WEB_M)[0]
    return placed, used | {short[n] for n in flanges}


def _webs(plates: list[Stroke], others: list[Stroke]) -> defaultdict[int, list[_Web]]:
    short = [s for s in others if s.is_straight and 0.04 <= s.length <= DEEPEST_LONGITUDINAL_M]
    ends, webs = ends_of(short), defaultdict(list)
    reaches_m = np.array([TOUCHING_M + (plate.wording.thickness_mm or 0) / 1e3 for plate in plates])
    for number, end in np.column_stack(near(lines_of(plates), shapely.points(ends), reaches_m)):
        plate, stroke = plates[number], short[end // 2]
        along_m = float(plate.along(ends[end]))
        sine = cross(plate.heading(along_m), -stroke.outward(-(end % 2)))
        if abs(sine) > _LEAST_SINE:
            webs[int(number)].append(_Web(along_m, "left" if sine > 0 else "right", stroke))
    for number, found in webs.items():
        # At a plate's end, a line is a longitudinal only if it is like the others on the plate.
        inner = [w for w in found if _ONE_WEB_M < w.along_m < plates[number].length - _ONE_WEB_M]
        likes = {(web.side, round(web.stroke.length, 2)) for web in inner}
        webs[number] = [w for w in found if (w.side, round(w.stroke.length, 2)) in likes]
    return webs


def _stiffened(plate: Stroke, webs: list[_Web], remarks: Remarks) -> Stiffened:
    first = webs[0].stroke.wording
    own = Wording(profile=first.profile, profile_steel=first.profile_steel or first.steel)
    wording = plate.wording.completed_by(own)
    unlike = any(Wording(profile=web.stroke.wording.profile).differences(wording) for web in webs)
    if unlike or len({web.side for web in webs}) > 1:
        raise InputError(
            f"{remarks.path}: the longitudinals on {remarks.stroke(plate)} differ in profile or "
            f"side (layers {listed(web.stroke.layer for web in webs)}). Break the line between them"
        )
    feet = np.sort([web.along_m for web in webs])
    groups = np.split(feet, np.flatnonzero(np.diff(feet) > _ONE_WEB_M) + 1)
    positions_m = tuple(float(group.mean()) for group in groups)
    return Stiffened(replace(plate, wording=wording), positions_m, webs[0].side)
