"""A design beside others: itself before a change, what advice tried, and known ships."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType

from expert.report.changes import Changes
from expert.report.console import plain, table
from expert.report.phrases import failure, steel_change
from expert.report.result_data import ResultData, Row
from expert.report.verdict import NOT_RUN, UNSETTLED
from facts.numbers import counted, show
from knowledge.mechanics.dimensions.similarity import Ship

_WARNINGS_SHOWN = 2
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
    """What differs: all values, or what was given, the headline figures and the chief members."""
    changes = Changes(old, new)
    shown = changes.names if everything else [*changes.given, *changes.headline]
    made = table("Name", "Before>", "After>", "Change>")
    for name in shown:
        was, now = old.values.get(name, ""), new.values.get(name, "")
        made.add_row(
            plain(name), plain(show(was, digits=5)), plain(show(now, digits=5)), _change(was, now)
        )
    made.add_row("status", old.status, plain(new.status, "" if new.run.satisfied else "bold red"))
    parts: list[RenderableType] = [made]
    if not everything and changes.members:
        parts.append(plain(f"Most changed: {changes.members}."))
    if more := len(changes.names) - len(shown):
        parts.append(plain(f"{counted(more, 'more value')} changed.", "dim"))
    if any(each in new.verdict and each not in old.verdict for each in (UNSETTLED, NOT_RUN)):
        parts.append(plain(f"{new.outcome}.", "bold red"))
    return Group(*parts, *_fresh_faults(changes, None if everything else _WARNINGS_SHOWN))


def _fresh_faults(changes: Changes, most: int | None) -> Iterator[RenderableType]:
    """Unless a case is only checked, a warning names each violation with its cause."""
    if changes.new.only_checks and changes.failing:
        yield plain(f"{failure(changes.failing)}.", "red")
    warnings = changes.warnings
    yield from (plain(f"Warning: {warning}", "yellow") for warning in warnings[:most])
    if more := len(warnings) - len(warnings[:most]):
        yield plain(f"And {counted(more, 'more warning')}.", "yellow")


def _change(was: object, now: object) -> str:
    if isinstance(was, int | float) and isinstance(now, int | float) and was:
        return f"{(now - was) / abs(was):+.1%}"
    return ""


def advice_table(rows: Sequence[Row], dearer: Sequence[Row] = ()) -> RenderableType:
    if not rows:
        return "None of the single changes tried cures a violation or saves steel."
    curing = any(row["cures"] for row in rows)
    made = table("Command", "From", "Steel", *["Cures"] * curing)
    made.columns[0].no_wrap = True
    for row in rows:
        old = f"{show(row['old'])} to {'none' if row['new'] is None else show(row['new'])}"
        cures = [*row["cures"], *["(not all)"] * (row["status"] != "satisfied")]
        steel = _steel_of(row).removesuffix(" of steel")
        made.add_row(plain(row["command"]), plain(old), steel, *[plain("\n".join(cures))] * curing)
    parts: list[RenderableType] = [made]
    if dearer:
        listed = "; ".join(f"{row['command']} {_steel_of(row)}" for row in dearer)
        parts.append(plain(f"Not advised, as a line above cures as much for far less: {listed}."))
    note = (
        "Each line was confirmed by a full run; their savings do not add up. Steel is the "
        "section's weight over the whole length, without transverse structure, price or fuel."
    )
    return Group(*parts, plain(note, "dim"))


def _steel_of(advice: Row) -> str:
    saved_t = advice["steel_saved_t"]
    return steel_change(-advice["area_saved_cm2"], saved_t and -saved_t)


def ships_table(ranked: Sequence[tuple[Ship, float]]) -> RenderableType:
    if not ranked:
        return "No known ship can be compared: that takes a deadweight or a dimension."
    made = table("No>", "Ship", *(f"{heading}>" for heading in _SHIP_COLUMNS.values()), "Apart>")
    for number, (ship, apart) in enumerate(ranked, start=1):
        cells = (show(ship.particulars.get(name, "")) for name in _SHIP_COLUMNS)
        made.add_row(str(number), plain(ship.name), *cells, f"{apart:.1%}")
    return made
