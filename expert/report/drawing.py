"""The midship section as a drawing: to scale, with each member's scantlings called out."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from expert.report.result_data import DISCLAIMER, ResultData, Row
from expert.report.scantlings import leading_members, longitudinals_text
from expert.report.space_marks import name_spaces, outlines_of, tint_spaces
from expert.report.svg import BLUE, GREY, INK, RED, Canvas, Pixel
from facts.numbers import show
from knowledge.mechanics.section.geometry import Point, between
from knowledge.mechanics.section.lone_panel import unfolded
from knowledge.mechanics.section.model import Plate, Section

_BOX_PX = 680
_LEAST_SIDE_PX = 250
_TOP_PX, _FOOT_PX = 125, 140
_LABEL_PITCH_PX = 38
_CHARACTER_PX = 7.6
_CHAIN_LINE = "14 4 2 4"


@dataclass(frozen=True)
class Sheet:
    """Where the section lies on the page, and at what scale."""

    least_m: Point
    most_m: Point
    side_px: float
    box_height_px: float

    @classmethod
    def around(cls, section: Section, side_px: float, least_height_px: float = 0) -> "Sheet":
        ys, zs = zip(*(end for p in plates_to_draw(section) for end in p.corners_m), strict=True)
        least = (min(0, *ys) if section.symmetric else min(ys), min(zs))
        sheet = cls(least, (max(ys), max(zs)), side_px, 0)
        height_px = max(sheet.scale * (max(zs) - min(zs)), least_height_px)
        return cls(sheet.least_m, sheet.most_m, side_px, height_px)

    @property
    def scale(self) -> float:
        """Pixels to the metre, the same across and up."""
        return _BOX_PX / max(
            high - low for low, high in zip(self.least_m, self.most_m, strict=True)
        )

    @property
    def right_px(self) -> float:
        return self.at(self.most_m)[0]

    @property
    def base_px(self) -> float:
        return _TOP_PX + self.box_height_px

    def at(self, point: Point) -> Pixel:
        y, z = point[0] - self.least_m[0], point[1] - self.least_m[1]
        return (self.side_px + self.scale * y, self.base_px - self.scale * z)

    def canvas(self, heading: str, subheading: str, foot_px: float = _FOOT_PX) -> Canvas:
        width = max(self.right_px + self.side_px, 900)
        canvas = Canvas(width, self.base_px + foot_px, heading)
        canvas.text((20, 30), heading, font_size=18, font_weight="bold")
        canvas.text((20, 52), subheading)
        return canvas


class _Callout(NamedTuple):
    anchor: Pixel
    elbow: Pixel
    lines: tuple[str, str]
    colour: str
    member: str


def section_svg(section: Section, result: ResultData, *, linked: bool = False) -> str:
    """If `linked`, each member with its label is a link to `#member-N`, counted from 1."""
    is_graded = any(row["grade"] for row in result.tables["scantlings"])
    grades = " and grade; longitudinals, A or AH unless marked" if is_graded else "; longitudinals"
    key = f"Plate thickness{grades}: count × profile @ spacing, in mm."
    label = partial(_label, with_steel=len(_steels(result)) > 1)
    subject = "Section" if section.is_lone_panel else "Midship section"
    return str(labelled_section(section, result, subject, label, key, linked=linked))


def labelled_section(
    section: Section,
    result: ResultData,
    subject: str,
    label_of: Callable[[Row, bool], tuple[str, str]],
    key: str,
    colours: Mapping[str, str] | None = None,
    linked: bool = False,
) -> Canvas:
    """The section with two lines called out for each member, given its row and whether it fails."""
    rows = leading_members(result.tables["scantlings"])
    widest = max(len(line) for row in rows for line in label_of(row, True))
    side_px = max(_LEAST_SIDE_PX, 70 + _CHARACTER_PX * widest)
    labelled = [row["member"] for row in rows]
    anchors = {name: _anchor(section.members[name]) for name in labelled}
    bounds = Sheet.around(section, side_px)
    on_right = {name for name, at in anchors.items() if _calls_right(*at, bounds, section)}
    longer_column = max(len(on_right), len(anchors) - len(on_right))
    sheet = Sheet.around(section, side_px, _LABEL_PITCH_PX * longer_column)
    canvas = sheet.canvas(result.heading(subject), _particulars(result))
    # Tints would spoil the reading of coloured plates.
    outlines = {} if colours else outlines_of(section, sheet.at)
    tint_spaces(canvas, outlines)
    for plate in plates_to_draw(section):
        draw_plate(canvas, sheet, plate, *((colours[plate.name], 1.8) if colours else (INK, 1)))
    _draw_levels(canvas, sheet, section, result)
    failing = {check["subject"] for check in result.checks if not check["ok"]}
    columns: dict[bool, list[_Callout]] = {False: [], True: []}
    for row in rows:
        name, (plate, point) = row["member"], anchors[row["member"]]
        x, y = sheet.at(point)
        # A leader leaves a flat plate at right angles, so that it is not taken for one.
        rise = 0 if plate.slope_deg > 25 else 16 if point[1] > bounds.least_m[1] else -16
        label, colour = label_of(row, name in failing), RED if name in failing else INK
        columns[name in on_right].append(_Callout((x, y), (x, y - rise), label, colour, name))
    labels: dict[str, list[Pixel]] = {}
    for right, callouts in columns.items():
        labels |= _draw_callouts(canvas, sheet, callouts, on_right=right)
    if outlines:
        name_spaces(canvas, outlines)
    _draw_foot(canvas, sheet, section, key)
    if linked:
        _draw_links(canvas, sheet, section, labels)
    return canvas


def _draw_links(
    canvas: Canvas, sheet: Sheet, section: Section, labels: Mapping[str, list[Pixel]]
) -> None:
    """Broad, unseen strokes over each member's plates, longitudinals and label."""
    for number, (name, plates) in enumerate(section.members.items(), start=1):
        outlines = (line for p in plates for line in (p.corners_m, *p.stiffener_outlines))
        with canvas.link(f"#member-{number}", name):
            for line in outlines:
                canvas.line(map(sheet.at, line), "transparent", 11, class_="target")
            if name in labels:
                canvas.line(labels[name], "transparent", 34, class_="target")


def plates_to_draw(section: Section) -> tuple[Plate, ...]:
    """On a lone panel, the longitudinals are large enough to be drawn as the plates are."""
    return unfolded(section).plates if section.is_lone_panel else section.plates


def draw_plate(
    canvas: Canvas, sheet: Sheet, plate: Plate, colour: str = INK, bold: float = 1
) -> None:
    """The plate's line, heavier for thicker plate or else to scale, and its longitudinals."""
    width = bold * (0.8 + min(plate.thickness_mm, 60) / 12)
    to_scale = sheet.scale * plate.thickness_mm / 1e3
    width, cap = (to_scale, "butt") if to_scale > 2 * width else (width, "round")
    canvas.line(map(sheet.at, plate.corners_m), colour, width, stroke_linecap=cap)
    for outline in plate.stiffener_outlines:
        canvas.line(map(sheet.at, outline), colour, 1.1 * bold)


def _particulars(result: ResultData) -> str:
    labels = {"length_m": "Lpp", "breadth_m": "B", "depth_m": "D", "draught_m": "T"}
    values = result.values
    parts = [
        f"{label} {show(values[name], 'm')}" for name, label in labels.items() if name in values
    ]
    steels = _steels(result)
    parts.append(f"{' and '.join(steels)} steel" if len(steels) < 4 else f"{len(steels)} steels")
    parts += [f"area {show(values['area_m2'], 'm²')}", f"I {show(values['inertia_m4'], 'm⁴')}"]
    return "  ·  ".join(parts)


def _steels(result: ResultData) -> list[str]:
    named = (row[key] for row in result.tables["scantlings"] for key in ("steel", "profile_steel"))
    return list(dict.fromkeys(filter(None, named)))


def _label(row: Row, fails: bool, *, with_steel: bool) -> tuple[str, str]:
    plate = f"{str(row['member']).replace('_', ' ')} {row['thickness_mm']:g}"
    steel = f" {row['grade']}" if row["grade"] else f" ({row['steel']})" * with_steel
    return (f"{plate}{steel}{'  FAILS' * fails}", longitudinals_text(row))


def _anchor(plates: list[Plate]) -> tuple[Plate, Point]:
    """The middle of a panel of the member's first plate, clear of the longitudinals."""
    plate = plates[0]
    start, end = plate.panels[len(plate.panels) // 2]
    return plate, plate.point_at((max(start, 0) + min(end, plate.width_m)) / 2)


def _calls_right(plate: Plate, point: Point, sheet: Sheet, section: Section) -> bool:
    """On a half section, only the side shell and the deck beside it are labelled outboard."""
    across, up = (
        (at - low) / (high - low or 1)
        for at, low, high in zip(point, sheet.least_m, sheet.most_m, strict=True)
    )
    is_deck = up > 0.9 and plate.slope_deg <= 25
    return across > (0.92 if section.symmetric and not is_deck else 0.5)


def _draw_callouts(
    canvas: Canvas, sheet: Sheet, callouts: list[_Callout], *, on_right: bool
) -> dict[str, list[Pixel]]:
    """A column of labels, each as level with its member as the others allow. Gives their lines."""
    outward = 1 if on_right else -1
    edge = (sheet.right_px if on_right else sheet.side_px) + 45 * outward
    callouts = sorted(callouts, key=lambda c: (round(c.elbow[1]), -outward * c.elbow[0]))
    levels = _spread([c.elbow[1] for c in callouts], _TOP_PX - 12, sheet.base_px + 50)
    drawn = {}
    for callout, level in zip(callouts, levels, strict=True):
        anchor, elbow, (name, longitudinals), colour, member = callout
        canvas.line([anchor, elbow, (edge - 12 * outward, level), (edge, level)], GREY, 0.6)
        canvas.add("circle", cx=anchor[0], cy=anchor[1], r=2, fill=GREY)
        x, side = edge + 5 * outward, "start" if on_right else "end"
        canvas.text((x, level + 4), name, side, colour, font_weight="bold")
        if longitudinals:
            canvas.text((x, level + 19), longitudinals, side, colour, font_size=12)
        width = _CHARACTER_PX * max(len(name), len(longitudinals))
        drawn[member] = [(x, level + 7), (x + outward * width, level + 7)]
    return drawn


def _spread(wanted: list[float], top: float, bottom: float) -> list[float]:
    levels: list[float] = []
    for level in wanted:
        levels.append(max(level, levels[-1] + _LABEL_PITCH_PX if levels else top))
    for place in reversed(range(len(levels))):
        levels[place] = min(levels[place], bottom)
        bottom = levels[place] - _LABEL_PITCH_PX
    return levels


def _draw_levels(canvas: Canvas, sheet: Sheet, section: Section, result: ResultData) -> None:
    """Centreline, waterline and neutral axis."""
    if sheet.least_m[0] <= 0 <= sheet.most_m[0]:
        x = sheet.at((0, 0))[0]
        top = sheet.at(sheet.most_m)[1] - 10
        canvas.line([(x, top), (x, sheet.base_px + 12)], GREY, stroke_dasharray=_CHAIN_LINE)
        canvas.text((x, top - 5), "CL", "middle", GREY)
    of = section.properties
    levels = {
        "neutral axis": (of.neutral_axis_m, of.inertia_product_m4 / of.inertia_horizontal_m4, GREY)
    }
    if "draught_m" in result.values:
        levels["waterline"] = (float(result.values["draught_m"]), 0, BLUE)
    for place, (name, (height_m, tilt, colour)) in enumerate(levels.items()):
        if sheet.least_m[1] <= height_m <= sheet.most_m[1]:
            sides = (sheet.least_m[0], sheet.most_m[0])
            left, right = (sheet.at((y, height_m + tilt * (y - of.centroid_y_m))) for y in sides)
            canvas.line([left, right], colour, stroke_dasharray="7 5")
            x, y = between(left, right, 0.15 + 0.3 * place)
            canvas.tag((x, y - 5), f"{name} {height_m:.2f} m", colour)


def _draw_foot(canvas: Canvas, sheet: Sheet, section: Section, key: str) -> None:
    """The breadth as a dimension, a scale bar, and the key to the labels."""
    left, right, level = sheet.side_px, sheet.right_px, sheet.base_px + 72
    if across_m := sheet.most_m[0] - sheet.least_m[0]:
        for x in (left, right):
            canvas.line([(x, level - 6), (x, level + 6)])
        canvas.line([(left, level), (right, level)])
        words = f"{'half breadth' if section.symmetric else 'breadth'} {across_m:.2f} m"
        canvas.text(((left + right) / 2, level + 16), words, "middle")
    bar_m = 10 ** math.floor(math.log10(150 / sheet.scale))
    bar_m *= max(n for n in (1, 2, 5) if n * bar_m * sheet.scale <= 150)
    end, level = 20 + bar_m * sheet.scale, level + 24
    canvas.line([(20, level - 5), (20, level), (end, level), (end, level - 5)], width=1.5)
    canvas.text((end + 6, level + 2), f"{bar_m:g} m", font_size=12)
    canvas.text((20, level + 26), f"{key} {DISCLAIMER}", colour=GREY, font_size=11)
