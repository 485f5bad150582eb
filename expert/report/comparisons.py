"""A design beside others: itself before a change, what advice tried, and known ships."""

from collections.abc import Sequence

from rich.console import Group, RenderableType

from expert.report.console import plain, table
from expert.report.result_data import ResultData, Row
from expert.report.summary import PARTICULARS
from expert.report.verdict import NOT_RUN, UNSETTLED
from facts.numbers import show
from knowledge.mechanics.dimensions.similarity import Ship

_SHIP_COLUMNS = {
    "deadweight_t": "DWT t",
    "speed_kn": "kn",
    "length_m": "Lpp",
    "length_overall_m": "LOA",
    "breadth_m": "B",
    "depth_m": "D",
    "draught_m": "T",
    "block_coefficient": "Cb",
}


def changes_table(old: ResultData, new: ResultData, *, everything: bool) -> RenderableType:
    """What differs: all values, or only what was given and the headline figures."""
    before, after = old.run, new.run
    given = {key for key, _ in before.case.entries.items() ^ after.case.entries.items()}
    names = dict.fromkeys([*sorted(given), *new.values, *old.values])
    changed = [name for name in names if old.values.get(name) != new.values.get(name)]
    shown = [name for name in changed if everything or name in given or name in PARTICULARS]
    made = table("Name", "Before>", "After>", "Change>")
    for name in shown:
        was, now = old.values.get(name, ""), new.values.get(name, "")
        made.add_row(
            plain(name), plain(show(was, digits=5)), plain(show(now, digits=5)), _change(was, now)
        )
    made.add_row("status", old.status, plain(new.status, "" if after.satisfied else "bold red"))
    parts: list[RenderableType] = [made]
    if more := len(changed) - len(shown):
        parts.append(plain(f"{more} more values changed; show gives the design.", "dim"))
    if any(each in new.verdict and each not in old.verdict for each in (UNSETTLED, NOT_RUN)):
        parts.append(plain(f"{new.outcome}.", "bold red"))
    fresh = (warning for warning in new.warnings if warning not in old.warnings)
    return Group(*parts, *(plain(f"Warning: {warning}", "yellow") for warning in fresh))


def _change(was: object, now: object) -> str:
    if isinstance(was, int | float) and isinstance(now, int | float) and was:
        return f"{(now - was) / abs(was):+.1%}"
    return ""


def advice_table(rows: Sequence[Row]) -> RenderableType:
    if not rows:
        return "None of the single changes tried cures a violation or saves steel."
    curing = any(row["cures"] for row in rows)
    made = table("Command", "Way", "Saves t>", "cm²>", *["Cures"] * curing)
    for row in rows:
        way = f"{row['direction']} {show(row['old'])} → {show(row['new'])}"
        saved = (
            "" if x is None else f"{x:,.0f}" for x in (row["steel_saved_t"], row["area_saved_cm2"])
        )
        cures = [plain("\n".join(row["cures"]))] * curing
        made.add_row(plain(row["command"]), plain(way), *saved, *cures)
    note = (
        "Each line was confirmed by a full run; their savings do not add up. Steel is the "
        "section's weight over the whole length, without transverse structure, price or fuel."
    )
    return Group(made, plain(note, "dim"))


def ships_table(ranked: Sequence[tuple[Ship, float]]) -> RenderableType:
    if not ranked:
        return "No known ship can be compared: that takes a deadweight or a dimension."
    made = table("No>", "Ship", *(f"{heading}>" for heading in _SHIP_COLUMNS.values()), "Apart>")
    for number, (ship, apart) in enumerate(ranked, start=1):
        cells = (show(ship.particulars.get(name, "")) for name in _SHIP_COLUMNS)
        made.add_row(str(number), plain(ship.name), *cells, f"{apart:.1%}")
    return made
