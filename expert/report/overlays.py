"""The section with a result laid over it: utilisation, or shear flow."""

import math
from bisect import bisect_left

from expert.report.drawing import Sheet, draw_plate, labelled_section, plates_to_draw
from expert.report.result_data import ResultData, Row
from expert.report.svg import BLUE, INK, Canvas
from facts.numbers import show
from knowledge.mechanics.section.geometry import Point, between, left_normal
from knowledge.mechanics.section.model import Section

# The upper ends of the classes of utilisation, and colours that the colour-blind can tell apart.
_CLASSES = (0.5, 0.75, 0.9, 1.0)
_COLOURS = ("#74add1", "#2c5aa0", "#6a9a23", "#e08a00", "#c0261d")
_FLOW_PX = 55


def utilisation_svg(section: Section, result: ResultData) -> str:
    def label(row: Row, fails: bool) -> tuple[str, str]:
        use = "" if row["utilisation"] is None else f" {row['utilisation']:.2f}"
        words = str(row["governing_check"] or "not checked").replace("_", " ")
        return f"{row['member'].replace('_', ' ')}{use}{'  FAILS' * fails}", words

    colours = {
        row["member"]: _COLOURS[bisect_left(_CLASSES, row["utilisation"] or 0)]
        for row in result.tables["scantlings"]
    }
    key = "Each member's highest utilisation, and the check that gives it."
    canvas = labelled_section(section, result, "Utilisation", label, key, colours)
    names = ["up to 0.5", "to 0.75", "to 0.9", "to 1", "fails"]
    for place, (name, colour) in enumerate(zip(names, _COLOURS, strict=True)):
        x = 420 + 92 * place
        canvas.line([(x, 68), (x + 18, 68)], colour, 6)
        canvas.text((x + 23, 72), name, font_size=12)
    return str(canvas)


def shear_flow_svg(section: Section, result: ResultData) -> str:
    flows, values = result.tables["flows"], result.values
    force_kn = sum(float(values.get(f"{part}_shear_kn", 0)) for part in ("still_water", "wave"))
    force_kn = force_kn or 1000
    sheet = Sheet.around(section, side_px=150)
    words = f"For an upward shear force of {show(force_kn, 'kN')}; figures are peaks in kN/m."
    if not (greatest := max(abs(flow) for row in flows for flow in row["shear_flow_1_m"])):
        greatest, words = 1, "A level plate takes an upward force through its thickness: no flow."
    canvas = sheet.canvas(result.heading("Shear flow"), words, foot_px=110)
    (least, lowest), (most, top) = section.bounds_m
    centre = ((least + most) / 2, (lowest + top) / 2)
    peaks: dict[str, tuple[float, Point]] = {}
    for row in flows:
        outline = _band(row, centre, _FLOW_PX / sheet.scale / greatest)
        corners = [row["from_m"], *(point for _, point in outline), row["to_m"]]
        canvas.polygon(map(sheet.at, corners), BLUE, fill_opacity=0.2)
        canvas.line((sheet.at(point) for _, point in outline), BLUE)
        peaks[row["plate"]] = max(*outline, peaks.get(row["plate"], outline[0]))
    for plate in plates_to_draw(section):
        draw_plate(canvas, sheet, plate, bold=0.6)
    _draw_arrows(canvas, sheet, flows, greatest)
    taken: list[Point] = []
    for flow, point in sorted(peaks.values(), reverse=True):
        x, y = sheet.at(point)
        if flow > greatest / 50 and all(abs(x - u) > 50 or abs(y - v) > 18 for u, v in taken):
            taken.append((x, y))
            canvas.tag((x, y + 4), show(flow * force_kn, digits=3), centred=True)
    return str(canvas)


def _band(row: Row, centre: Point, metres_for_flow: float) -> list[tuple[float, Point]]:
    """The size of the flow along a segment, set off on the side away from the centre."""
    start, end, (first, middle, last) = row["from_m"], row["to_m"], row["shear_flow_1_m"]
    dy, dz = left_normal(start, end)
    away = math.copysign(1, dy * (start[0] - centre[0]) + dz * (start[1] - centre[1]))
    band = []
    for share in (step / 8 for step in range(9)):
        bow = 4 * share * (1 - share) * (middle - (first + last) / 2)
        flow, (y, z) = abs(first + share * (last - first) + bow), between(start, end, share)
        reach = away * flow * metres_for_flow
        band.append((flow, (y + reach * dy, z + reach * dz)))
    return band


def _draw_arrows(canvas: Canvas, sheet: Sheet, flows: list[Row], greatest: float) -> None:
    taken: list[Point] = []
    for row in flows:
        flow, ends = row["shear_flow_1_m"][1], [sheet.at(row["from_m"]), sheet.at(row["to_m"])]
        x, y = between(ends[0], ends[1], 0.5)
        if abs(flow) > greatest / 50 and all(math.dist((x, y), other) > 60 for other in taken):
            taken.append((x, y))
            across = left_normal(*(ends if flow > 0 else ends[::-1]))
            dx, dy = across[1], -across[0]
            head = [(6, 0), (-5, 4.5), (-5, -4.5)]
            canvas.polygon(((x + a * dx - b * dy, y + a * dy + b * dx) for a, b in head), INK)
