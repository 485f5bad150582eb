"""A DXF file's entities, out of their blocks, as the strokes and texts of a sheet."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.path import from_hatch

from expert.formats.dxf import texts
from expert.formats.dxf.layers import states_a_thickness
from expert.formats.dxf.loading import document_in, layer_name
from expert.formats.dxf.sheet import APPLICATION, LABELS, Sheet, Stroke
from expert.formats.text import read_bytes
from facts.errors import InputError
from facts.schemas.drawing import MOST_PLATES
from facts.schemas.section import SETTINGS
from knowledge.mechanics.ndarrays import Floats

_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm", 21: "ft"}
_DEEPEST_BLOCK, _MOST_LINES = 8, 20 * MOST_PLATES
_MOST_CURVE_POINTS = 2_000_000
_FILLS = ("HATCH", "MPOLYGON", "SOLID", "TRACE", "3DFACE")
_NEVER_PLATES = ("POINT", "ATTDEF", "VIEWPORT", "WIPEOUT", "TOLERANCE", "ARC_DIMENSION")
_CHAIN_LINE = re.compile("cent(er|re)|dashdot|phantom|divide", re.IGNORECASE)
_SPLINE_FRAME_VERTEX, _LEAST_BULGE = 16, 1e-6
# A curve is followed to within this share of its size.
_FINENESS = 1e-5


def read_sheet(path: Path) -> Sheet:
    data = read_bytes(path)
    try:
        return _Walk(document_in(data, path), path).sheet
    except InputError:
        raise
    except Exception as error:  # A damaged drawing fails in whichever parser meets the damage.
        raise InputError(f"{path}: cannot be read as DXF: {error}") from None


class _Walk:
    """One pass over the model space."""

    def __init__(self, document: Any, path: Path) -> None:
        custom = document.header.custom_vars
        self.sheet = Sheet(
            path,
            _INSUNITS.get(document.header.get("$INSUNITS", 0)),
            {name: custom.get(name) for name in SETTINGS if custom.has_tag(name)},
        )
        layers = {layer_name(each.dxf.name).lower(): each for each in document.layers}
        self._frozen = {name for name, layer in layers.items() if layer.is_frozen()}
        self._hidden = self._frozen | {name for name, layer in layers.items() if layer.is_off()}
        self._fills: list[tuple[Any, str]] = []
        self._lines = self._curve_points = 0
        self._visit(document.modelspace(), "0", 0)
        self._add_fills()

    def _visit(self, entities: Iterable[Any], within: str, depth: int) -> None:
        """What is on layer 0 inside a block takes the layer that the block is placed on."""
        for entity in entities:
            self._count()
            sort = entity.dxftype()
            layer = layer_name(_attribute(entity, "layer", "0"))
            layer = within if layer == "0" else layer
            # A block on a layer that is only switched off still shows what it has on others.
            if layer.lower() in (self._frozen if sort == "INSERT" else self._hidden):
                self.sheet.hidden_layers.add(layer)
            elif _attribute(entity, "invisible", 0):
                self.sheet.unread.add((f"invisible {sort}", layer))
            elif sort == "INSERT":
                self._visit_block(entity, layer, depth)
            else:
                self._add(entity, layer)

    def _count(self, lines: int = 1) -> None:
        self._lines += lines
        if self._lines > _MOST_LINES:
            raise ValueError(f"its lines are past the limit of {_MOST_LINES:,}")

    def _visit_block(self, insert: Any, layer: str, depth: int) -> None:
        if depth > _DEEPEST_BLOCK:
            raise ValueError(f"its blocks are nested past the limit of {_DEEPEST_BLOCK}")
        if (block := insert.block()) is not None and block.block.is_xref:
            self.sheet.unread.add((f"the external reference {insert.dxf.name}", layer))

        def skipped(entity: Any, _reason: str) -> None:
            self.sheet.unread.add((entity.dxftype(), layer))

        self._count(insert.mcount - 1)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self._visit(copy.virtual_entities(skipped_entity_callback=skipped), layer, depth + 1)
            if layer.lower() not in self._hidden:
                self.sheet.texts += texts.of_attributes(copy, layer)

    def _add(self, entity: Any, layer: str) -> None:
        sheet, sort = self.sheet, entity.dxftype()
        if sort in texts.SORTS:
            sheet.texts += texts.of_entity(entity, layer) if layer != LABELS else []
        elif sort == "LEADER":
            sheet.leaders.append(np.array([tuple(vertex) for vertex in entity.vertices]))
        elif sort == "DIMENSION":
            sheet.dimension_ratios += texts.dimension_ratio(entity)
        elif sort in ("XLINE", "RAY"):
            start = entity.dxf.start
            points = np.array([start.xyz, (start + entity.dxf.unit_vector).xyz])
            sheet.construction_lines.append(Stroke(layer, points))
            sheet.unread.add(("a construction line", layer))
        elif sort in _FILLS:
            self._fills.append((entity, layer))
        elif sort not in _NEVER_PLATES:
            self._add_lines(entity, layer, _lines_of(entity))

    def _add_lines(self, entity: Any, layer: str, lines: Iterable[tuple[Any, float]]) -> None:
        tags = entity.get_xdata(APPLICATION) if entity.has_xdata(APPLICATION) else ()
        notes = "".join(str(value) for _, value in tags)
        is_chain_line = bool(_CHAIN_LINE.search(_attribute(entity, "linetype", "")))
        is_closed = entity.dxftype().endswith("POLYLINE") and entity.is_closed
        outline, number = self._lines if is_closed else None, 0
        for number, (vertices, width) in enumerate(lines, start=1):
            self._count(number > 1)
            points = np.array([vertex.xyz for vertex in vertices])
            self._curve_points += len(points)
            if self._curve_points > _MOST_CURVE_POINTS:
                raise ValueError(f"its curves are past the limit of {_MOST_CURVE_POINTS:,} points")
            if not (abs(points) < 1e15).all():
                raise ValueError(f"a {entity.dxftype()} on layer {layer} has no finite place")
            if np.ptp(points, axis=0).any():  # Polylines often repeat a vertex.
                self.sheet.strokes.append(
                    Stroke(layer, points, notes, width, is_chain_line, outline)
                )
        if not number:
            self.sheet.unread.add((entity.dxftype(), layer))

    def _add_fills(self) -> None:
        """A fill stands for its outline, unless it just shades lines that are drawn too."""
        outlined = {stroke.layer for stroke in self.sheet.strokes}
        corners = {_corner(s.points[end]) for s in self.sheet.strokes for end in (0, -1)}
        for entity, layer in self._fills:
            if layer in outlined or (_lies_on(corners, entity) and not states_a_thickness(layer)):
                self.sheet.unread.add((f"the filling of a {entity.dxftype()}", layer))
            else:
                self._add_lines(entity, layer, ((edge, 0.0) for edge in _outline(entity)))


def _lies_on(corners: set[tuple[float, ...]], fill: Any) -> bool:
    own = {_corner(edge[0]) for edge in _outline(fill) if len(edge) == 2}
    return bool(own) and own <= corners


def _corner(point: Iterable[float]) -> tuple[float, ...]:
    return tuple(round(x, 4) for x in point)


def _attribute(entity: Any, name: str, default: Any) -> Any:
    """An entity of a sort that ezdxf does not know has no attributes."""
    return entity.dxf.get(name, default) if entity.dxf.is_supported(name) else default


def _lines_of(entity: Any) -> Iterator[tuple[list[Any], float]]:
    """The points and the width of each of its lines, in world coordinates."""
    match entity.dxftype():
        case "POLYLINE" if entity.is_polygon_mesh or entity.is_poly_face_mesh:
            return
        case "LWPOLYLINE" | "POLYLINE" | "MLINE":
            _tidy(entity)
            width = _width(entity)
            for part in entity.virtual_entities():
                yield from ((points, width) for points in _points(part))
        case _:
            # A curve that cannot be evaluated gives no line, and need not spoil the other layers.
            with suppress(ArithmeticError, IndexError, ValueError):
                yield from [(points, 0.0) for points in _points(entity)]


def _tidy(polyline: Any) -> None:
    """Take out the frame of a fitted spline, and bulges that are only rounding."""
    if polyline.dxftype() == "LWPOLYLINE":
        points = polyline.get_points()
        polyline.set_points((*rest, bulge * (abs(bulge) > _LEAST_BULGE)) for *rest, bulge in points)
    elif polyline.dxftype() == "POLYLINE":
        vertices = polyline.vertices
        vertices[:] = [each for each in vertices if not each.dxf.flags & _SPLINE_FRAME_VERTEX]
        for vertex in vertices:
            vertex.dxf.bulge *= abs(vertex.dxf.bulge) > _LEAST_BULGE


def _width(polyline: Any) -> float:
    """Its width, if that is the same all along."""
    if polyline.dxftype() == "LWPOLYLINE":
        usual, pairs = polyline.dxf.const_width, polyline.get_points("se")
    elif polyline.dxftype() == "POLYLINE":
        usual = polyline.dxf.default_start_width
        pairs = [(each.dxf.start_width, each.dxf.end_width) for each in polyline.vertices]
    else:
        return 0.0
    widths = {w or usual for pair in pairs[: None if polyline.is_closed else -1] for w in pair}
    return float(widths.pop()) if len(widths) == 1 else 0.0


def _points(entity: Any) -> list[list[Any]]:
    match entity.dxftype():
        case "LINE":
            return [[entity.dxf.start, entity.dxf.end]]
        case "ARC" if not math.isclose(abs(entity.dxf.end_angle - entity.dxf.start_angle), 360):
            return [list(entity.vertices(entity.angles(3)))]
        case "ARC" | "CIRCLE":
            return [list(entity.vertices([start, start + 90, start + 180])) for start in (0, 180)]
        case "SPLINE" if entity.dxf.degree == 1 and len(entity.control_points):
            return [list(ends) for ends in pairwise(entity.construction_tool().control_points)]
        case "SPLINE":
            spline = entity.construction_tool()
            return _curve(spline, np.array(spline.control_points))
        case "ELLIPSE":
            axis = np.array(entity.dxf.major_axis)
            return _curve(entity, np.array([axis, -axis]))
    return []


def _curve(curve: Any, frame: Floats) -> list[list[Any]]:
    """A closed curve is given as two halves, so that each has two ends."""
    within = _FINENESS * float(np.ptp(frame, axis=0).max())
    if not 0 < within < math.inf:
        return []
    points = list(curve.flattening(within, segments=8))
    middle = len(points) // 2
    is_closed = points[0].distance(points[-1]) < within
    return [points[: middle + 1], points[middle:]] if is_closed else [points]


def _outline(fill: Any) -> Iterator[list[Any]]:
    if fill.dxftype() not in ("HATCH", "MPOLYGON"):
        yield from map(list, pairwise(fill.wcs_vertices(close=True)))
        return
    for boundary in from_hatch(fill):
        here = boundary.start
        bend: list[Any] = []
        for command in boundary.commands():
            if len(command) == 1:
                yield from [bend] * bool(bend)
                yield [here, command.end]
                bend = []
            else:
                piece = type(boundary)(here)
                piece.append_path_element(command)
                bend = (bend or [here]) + list(piece.flattening(math.inf, segments=64))[1:]
            here = command.end
        yield from [bend] * bool(bend)
