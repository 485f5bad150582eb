"""An array, as the terminal shows it."""

from collections.abc import Iterator, Mapping
from typing import Any

from rich.console import RenderableType

from expert.engine.run import Run
from expert.report.console import plain, table
from expert.report.result_data import ResultData
from facts.numbers import show
from facts.schemas.array import NAMES
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.figures import Target

_BODIES_SHOWN, _ON_A_MAP_M = 24, 1e4


def array_parts(run: Run, result: ResultData) -> Iterator[RenderableType]:
    if not run.value("in_wave"):
        yield plain("Bodies overlap, so no force was found.")
        return
    values, sea = result.values, run.value("sea_state")
    yield plain(f"Bodies: {run.value('site')}. Wave: {run.value('regular_wave')}.")
    if sea:
        yield plain(_sea_text(values, sea))
    if min(abs(row["x_m"]) + abs(row["y_m"]) for row in result.tables["bodies"]) > _ON_A_MAP_M:
        yield plain(
            "A heading is the way that a wave travels, from +x towards +y, and no compass bearing. "
            "Phases are against a crest at x = y = 0."
        )
    if "objective" in values:
        problem = run.value("layout_problem")
        before, after = (
            show(values[n], problem.target.unit) for n in ("objective_start", "objective")
        )
        yield plain(
            f"The {problem.target} in the {values['layout.minimise_in']}, {problem.target.state}: "
            f"{before} → {after}."
        )
        yield from ("", _minima(result, problem.target.unit))
    totals = table("Whole array", "In a wave of 1 m amplitude>", *["In the sea>"] * bool(sea))
    horizontal = max(float(values["body_force_n"]), 1e-300)
    for quantity, names in NAMES.items():
        if names[0] in values:
            noise = 0 if quantity == "motion" else horizontal
            unit = run.vocabulary.unit(names[0])
            what = "heave motion" if quantity == "motion" else f"{quantity} force"
            label = f"{what}, {Target(quantity).state}"
            totals.add_row(label, *(_shown(values[n], noise, unit) for n in names if n in values))
    yield from ("", totals, "", _bodies(result, horizontal))
    if (count := len(result.tables["bodies"])) > _BODIES_SHOWN:
        yield plain(
            f"The first {_BODIES_SHOWN} of {count:,} rows; --json and --out have all.", "dim"
        )


def _sea_text(values: Mapping[str, Any], sea: Exposure) -> str:
    headings = ", ".join(f"{each:g}°" for each in sea.main_headings_deg)
    periods = ", ".join(f"T{n} {show(values[f'sea.t{n}_s'], 's', 3)}" for n in "zp")
    return f"Sea: Hs {show(values['sea.hs_m'], 'm')}, {periods}, at {headings}."


def _minima(result: ResultData, unit: str) -> RenderableType:
    rows = result.tables["minima"]
    spacings = [name for name in rows[0] if name.startswith("spacing_")]
    made = table("Minimum>", f"{unit}>", *["Spacings m"] * bool(spacings), "Found by")
    for number, row in enumerate(rows, start=1):
        listed = [", ".join(show(row[name]) for name in spacings)] * bool(spacings)
        made.add_row(str(number), show(row["objective"]), *listed, row["found_by"])
    return made


def _bodies(result: ResultData, horizontal_n: float) -> RenderableType:
    made = table("Body, held>", "x m>", "y m>", "Surge N>", "Sway N>", "Heave N>", "Drift x N>")
    row: Mapping[str, Any]
    for row in result.tables["bodies"][:_BODIES_SHOWN]:
        forces = (row[name] for name in ("surge_n", "sway_n", "heave_n", "drift_x_n"))
        several = f" at {row['heading_deg']:g}°" * (len(result.tables["headings"]) > 1)
        places = (_coordinate(row["x_m"]), _coordinate(row["y_m"]))
        made.add_row(f"{row['body']}{several}", *places, *(_shown(f, horizontal_n) for f in forces))
    return made


def _coordinate(value_m: float) -> str:
    """To the centimetre, however far from the origin."""
    return f"{value_m:,.2f}" if abs(value_m) >= 100 else show(value_m)


def _shown(value: Any, beside: float, unit: str = "") -> str:
    """What symmetry cancels is 0, not rounding's remainder."""
    return show(0 if abs(value) < 1e-9 * beside else value, unit)
