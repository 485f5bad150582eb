"""A drawing's plane, and what one of its units is on the ship."""

import re
from collections.abc import Iterator
from statistics import median_low

import numpy as np

from expert.formats.dxf.sheet import Remarks, Sheet, Stroke
from facts.errors import InputError
from facts.notation.words import folded
from facts.schemas.drawn_fields import LARGEST_M
from facts.schemas.section import SCALE, UNIT, Placing

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048, "dm": 0.1}
# Our own estimate of the sizes of ships' sections, which a sheet of paper is below.
_SHIPS_M = (1.5, 100)
_STATED_SCALE = re.compile(
    r"(?:scale|ma(?:ss|ß)stab|^m|^s|縮尺|比例|^)\W*1\s?[:/]\s?(\d{2,3})\b", re.I
)


def plane_of(strokes: list[Stroke], remarks: Remarks) -> list[int]:
    """The two axes of the drawing that hold y and z."""
    extents = np.ptp(np.vstack([stroke.points for stroke in strokes]), axis=0)
    flat = [axis for axis in (2, 0, 1) if extents[axis] <= 1e-4 * extents.max()]
    if flat:
        return [axis for axis in range(3) if axis != flat[0]]
    if any(np.ptp(stroke.points[:, 2]) > 1e-4 * extents.max() for stroke in strokes):
        raise InputError(f"{remarks.path}: its plates do not lie in one plane of its axes")
    remarks.say("its lines lie at several elevations, and are taken as seen from the top")
    return [0, 1]


def unit_and_metres(
    sheet: Sheet, size: float, placing: Placing, remarks: Remarks
) -> tuple[str, float]:
    """The drawing's unit, and the metres of ship in one. `size` is the section's, in that unit."""
    scale, stated = placing.scale or 1, sheet.unit
    unit = placing.unit or _likely_unit(stated, size * scale)
    metres = _METRES[unit] * scale
    if placing.scale is None:
        for reason, paper_unit, to_scale in _scales_shown(sheet, placing.unit or stated):
            across_m = size * _METRES[paper_unit] * to_scale
            if not _is_a_ship(across_m) or abs(across_m / (size * metres) - 1) < 0.02:
                continue
            if not _is_a_ship(size * metres):
                remarks.say(
                    f"going by {reason}, it is drawn to 1:{to_scale:.4g} in {paper_unit}, so it "
                    f"is {across_m:.4g} m across; see {SCALE}"
                )
                return paper_unit, _METRES[paper_unit] * to_scale
            remarks.say(
                f"it is read as {size * metres:.4g} m across, but by {reason} it would be "
                f"{across_m:.4g} m; see {SCALE} and {UNIT}"
            )
            break
    across = f"{size * metres:.4g} m across"
    if not placing.unit and (unit != stated or unit in ("in", "ft")):
        remarks.say(f"its unit is taken as {unit}, so it is {across}; see {UNIT}")
    if size * metres < _SHIPS_M[0] and not (placing.scale or sheet.settings):
        remarks.say(
            f"it is only {across}. If it is drawn to a scale such as 1:50, set {SCALE} = 50"
        )
    return unit, metres


def _likely_unit(stated: str | None, size: float) -> str:
    if stated and 0.05 <= size * _METRES[stated] <= 2 * LARGEST_M:
        return stated
    return "mm" if size > 2 * LARGEST_M else "m"


def _is_a_ship(size_m: float) -> bool:
    return _SHIPS_M[0] <= size_m <= _SHIPS_M[1]


def _scales_shown(sheet: Sheet, stated: str | None) -> Iterator[tuple[str, str, float]]:
    """What shows a scale, the unit that it goes with, and the scale. Some may give no ship."""
    units = list(dict.fromkeys([stated or "mm", "mm"]))
    if sheet.dimension_ratios:
        ratio = median_low(sheet.dimension_ratios)
        figures = "in" if stated in ("in", "ft") else "mm"
        for unit in (figures, "m"):
            yield "its dimensions", units[0], ratio * _METRES[unit] / _METRES[units[0]]
    written = (_STATED_SCALE.search(folded(text.words)) for text in sheet.texts)
    if len(scales := {int(found[1]) for found in written if found}) == 1 and min(scales) >= 20:
        yield from (("the scale written on it", unit, min(scales)) for unit in units)
