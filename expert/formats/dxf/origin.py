"""Where a drawing has its centreline and its baseline."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from expert.formats.dxf.halves import MOST_OVERRUN, PLATING_M
from expert.formats.dxf.joints import TOUCHING_M
from expert.formats.dxf.nearness import ends_of, lines_of, near
from expert.formats.dxf.roles import Role, is_of_the_centreline, may_be_a_plate, role_of
from expert.formats.dxf.sheet import Remarks, Sheet, Stroke
from facts.errors import InputError
from facts.schemas.drawn_fields import LARGEST_M
from facts.schemas.section import ORIGIN, SCALE, SYMMETRIC, UNIT, Placing
from knowledge.mechanics.ndarrays import Floats


class Shape:
    """The plates' extent, and their ends that nothing joins."""

    def __init__(self, plates: Sequence[Stroke]) -> None:
        self.plates = plates
        self.points = np.vstack([plate.trace for plate in plates])
        self.least, self.most = self.points.min(axis=0), self.points.max(axis=0)
        self.breadth_m, self.height_m = self.most - self.least
        self.edges_m = (float(self.least[0]), float(self.most[0]))
        self.plating_m = min(PLATING_M, max(self.breadth_m, self.height_m) / 100)
        ends = ends_of(plates)
        end, plate = near(shapely.points(ends), lines_of(plates), self.plating_m)
        self.is_free = ~np.isin(np.arange(len(ends)), end[end // 2 != plate])
        self.free_ends = ends[self.is_free]

    @property
    def bottom_m(self) -> float:
        """Its lowest height, but for a bar keel or bilge keels that hang below the shell."""
        lower_ends = [2 * n + (p.points[-1, 1] < p.points[0, 1]) for n, p in enumerate(self.plates)]
        shell = [
            plate
            for plate, end in zip(self.plates, lower_ends, strict=True)
            if not (
                self.is_free[end]
                and plate.length < self.height_m / 5
                and np.ptp(plate.points[:, 1]) > plate.length / 2
            )
        ]
        return float(min(plate.trace[:, 1].min() for plate in shell or self.plates))

    def is_keel_at(self, y_m: float) -> bool:
        there = self.points[abs(self.points[:, 0] - y_m) <= TOUCHING_M]
        return bool(there[:, 1].min(initial=np.inf) <= self.bottom_m + self.plating_m)

    def free_ends_at(self, y_m: float) -> int:
        return int((abs(self.free_ends[:, 0] - y_m) <= TOUCHING_M).sum())

    def cut_edge_m(self) -> float | None:
        """The edge at which a half is cut off: its bottom reaches there, and its plates end."""
        keels = [y for y in self.edges_m if self.is_keel_at(y)]
        cuts = [y for y in self.edges_m if self.free_ends_at(y)]
        if keels:
            found = [y for y in keels if y in cuts or not cuts]
        else:
            found = [y for y in cuts if self.free_ends_at(y) > 1]
        return found[0] if len(found) == 1 else None


def origin_of(sheet: Sheet, plates: list[Stroke], placing: Placing, remarks: Remarks) -> Floats:
    """The point of the drawing, in metres, where centreline and baseline cross."""
    if placing.origin_m is not None:
        origin_m = np.array(placing.origin_m)
    elif all(plate.notes for plate in plates):
        # The product's own drawing is read where it lies, since it was written so.
        origin_m = np.zeros(2)
        if z_m := _baseline(Shape(plates), [])[0]:
            remarks.say(f"its bottom lies at z = {z_m:g} m. If it was moved, set {ORIGIN}")
    else:
        noted = {"True": True, "False": False}.get(str(sheet.settings.get(SYMMETRIC)))
        symmetric = noted if placing.symmetric is None else placing.symmetric
        origin_m = _inferred(sheet, Shape(plates), symmetric, remarks)
    if (far_m := max(abs(plate.points - origin_m).max() for plate in plates)) > LARGEST_M:
        raise InputError(
            f"{sheet.path}: its plates reach {far_m:.4g} m from the origin, past the limit of "
            f"{LARGEST_M} m; see {UNIT}, {SCALE} and {ORIGIN}"
        )
    return origin_m


def _inferred(sheet: Sheet, shape: Shape, symmetric: bool | None, remarks: Remarks) -> Floats:
    z_m, of_z = _baseline(shape, _levels(sheet, Role.BASELINE, 1))
    left_m, right_m = shape.edges_m
    levels = _levels(sheet, Role.CENTRELINE, 0)
    drawn = {round(y, 6) for y in levels if left_m - PLATING_M <= y <= right_m + PLATING_M}
    # The centres of hatches and girders are drawn on the same layer.
    likely = (left_m, right_m, (left_m + right_m) / 2)
    drawn = {y for y in drawn if min(abs(y - each) for each in likely) <= shape.breadth_m / 20}
    if len(drawn) == 1:
        y_m, of_y = drawn.pop(), "on the line named so"
    elif symmetric and (axis_m := _overrun_centreline(sheet, shape)) is not None:
        y_m, of_y = axis_m, "on the upright line that its plates run past"
    elif symmetric:
        y_m, of_y = _centreline_of_half(shape, z_m, remarks), "at the edge where the half ends"
    else:
        y_m, of_y = _centreline_of_whole(shape, symmetric)
    y_m *= abs(y_m) > (TOUCHING_M if symmetric else shape.plating_m)
    taken = [f"centreline is taken {of_y}"] * bool(y_m) + [f"baseline is taken {of_z}"] * bool(z_m)
    if taken:
        remarks.say(f"its {' and its '.join(taken)}, as with {_setting(y_m, z_m)}")
    return np.array([y_m, z_m])


def _setting(y_m: float, z_m: float) -> str:
    return f"{ORIGIN} = [{round(y_m, 4) + 0.0:.12g}, {round(z_m, 4) + 0.0:.12g}]"


def _levels(sheet: Sheet, role: Role, axis: int) -> list[float]:
    """Where along the axis those lines of a role lie that are square to it."""
    lines = (s for s in (*sheet.strokes, *sheet.construction_lines) if role_of(s.layer) is role)
    return _square_to(lines, axis)


def _square_to(lines: Iterable[Stroke], axis: int) -> list[float]:
    square = (line for line in lines if np.ptp(line.points[:, axis]) <= 1e-4 * line.length)
    return [float(line.points[0, axis]) for line in square]


def _overrun_centreline(sheet: Sheet, shape: Shape) -> float | None:
    """The one upright line just inside the half's cut edge that is named or drawn as an axis."""
    cut_m = shape.cut_edge_m()
    if cut_m is None or abs(cut_m) <= shape.plating_m:
        return None
    girders = [plate for plate in shape.plates if is_of_the_centreline(plate.wording.name)]
    through = [
        line
        for line in sheet.strokes
        if line.points[:, 1].min() < shape.least[1]
        and line.points[:, 1].max() > shape.most[1]
        and may_be_a_plate(line.layer)  # A line of a grid or a dimension is no axis.
    ]
    levels = [*_levels(sheet, Role.CENTRELINE, 0), *_square_to([*girders, *through], 0)]
    inside = {round(y, 6) for y in levels if shape.least[0] <= y <= shape.most[0]}
    found = [y for y in inside if abs(y - cut_m) <= MOST_OVERRUN * shape.breadth_m]
    return found[0] if len(found) == 1 and abs(found[0] - cut_m) > shape.plating_m else None


def _centreline_of_half(shape: Shape, z_m: float, remarks: Remarks) -> float:
    left_m, right_m = shape.edges_m
    cut_m, nearest_m = shape.cut_edge_m(), min(shape.edges_m, key=abs)
    is_overrun = left_m < -TOUCHING_M and right_m > TOUCHING_M and not z_m
    if is_overrun and shape.free_ends_at(0):
        return 0.0
    if abs(nearest_m) > shape.breadth_m / 20:
        if cut_m is not None or abs(left_m + right_m) <= shape.breadth_m / 20:
            return cut_m or 0.0
        raise InputError(
            f"{remarks.path}: it does not show which edge of the half is the centreline. Set "
            f"{_setting(left_m, z_m)} for the left or {_setting(right_m, z_m)} for the right; or "
            f"{SYMMETRIC} = false, if it is the whole section"
        )
    if cut_m is None:
        if not shape.is_keel_at(nearest_m) and _is_mirrored(shape, (left_m + right_m) / 2):
            raise InputError(
                f"{remarks.path}: it looks like a whole section, so set {SYMMETRIC} = false. To "
                f"mirror it in its side all the same, set {_setting(0, z_m)}"
            )
        return 0.0
    if cut_m == nearest_m:
        is_moved = bool(z_m)
    else:
        is_moved = shape.is_keel_at(cut_m) and not shape.is_keel_at(nearest_m)
    if is_moved or abs(cut_m) <= TOUCHING_M:
        return cut_m
    if is_overrun and abs(cut_m) > shape.plating_m:
        raise InputError(
            f"{remarks.path}: its plates end at y = {cut_m:g} m. If that is the centreline, set "
            f"{_setting(cut_m, z_m)}; if they run past the centreline, set {_setting(0, z_m)}"
        )
    # An edge so near to y = 0 was meant to be there; any gap is then refused as a slip.
    remarks.say(
        f"y = 0 is taken as its centreline, but its plates end at y = {cut_m:g} m. If that is the "
        f"centreline, set {_setting(cut_m, z_m)}"
    )
    return 0.0


def _centreline_of_whole(shape: Shape, symmetric: bool | None) -> tuple[float, str]:
    """What may be a half is left or put at y = 0, where a rule warns of it."""
    left_m, right_m = shape.edges_m
    middle_m, cut_m = (left_m + right_m) / 2, shape.cut_edge_m()
    is_at_an_edge = min(abs(left_m), abs(right_m)) <= shape.plating_m
    if is_at_an_edge and (symmetric is None or cut_m is not None):
        return 0.0, ""
    if symmetric is None and cut_m is not None and shape.free_ends_at(cut_m):
        return cut_m, "at the edge where its plates end"
    if left_m < 0 < right_m and not _is_mirrored(shape, middle_m):
        return 0.0, ""
    return middle_m, "at the middle of its breadth"


def _is_mirrored(shape: Shape, about_m: float) -> bool:
    images = shapely.points(ends_of(shape.plates) * [-1, 1] + [2 * about_m, 0])
    return len(set(near(images, lines_of(shape.plates), shape.plating_m)[0])) == len(images)


def _baseline(shape: Shape, drawn: list[float]) -> tuple[float, str]:
    bottom_m = shape.bottom_m
    close = [z for z in drawn if abs(z - bottom_m) <= shape.height_m / 10]
    z_m = min(close, key=lambda z: abs(z - bottom_m), default=bottom_m)
    return z_m * (abs(z_m) > shape.plating_m), "on the line named so" if close else "at its bottom"
