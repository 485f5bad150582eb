"""The commands that run a case and report on it."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from expert.api import answers
from expert.api.consultation import CaseSource
from expert.cli.app import (
    NO_EXTRAS,
    SATISFIED,
    VIOLATED,
    Extras,
    Json,
    Out,
    answer,
    app,
    note,
    note_real_names,
    status_of,
)
from expert.formats.rule_file import read_rule_files
from expert.kinds import view_of
from expert.programs.disk import check_writable
from expert.report.console import progress
from facts.case import FORMAT, assignments


@app.command
def design(
    *,
    deadweight: str,
    speed: str,
    cargo: str | None = None,
    notation: str | None = None,
    rule_set: str | None = None,
    extras: Extras = NO_EXTRAS,
    as_json: Json = False,
    out: Out = None,
) -> int:
    """Design a bulk carrier's midship section, with no case file.

    Args:
        deadweight: The deadweight to carry, in tonnes.
        speed: The service speed, in knots.
        cargo: What she is built for: iron ore, coal, grain, bauxite or cement.
        notation: BC-A for heavy cargo with holds empty, BC-B for heavy, BC-C for light.
        rule_set: The rule books to apply.
    """
    named = {"cargo": cargo, "notation": notation, "rule_set": rule_set}
    case = {"kind": "bulk_carrier", "deadweight_t": deadweight, "speed_kn": speed}
    case |= {name: given for name, given in named.items() if given is not None}
    return _report(case, extras, as_json, out)


@app.command
def run(
    case: Path, /, *, extras: Extras = NO_EXTRAS, as_json: Json = False, out: Out = None
) -> int:
    """Run a case file.

    Args:
        case: A case file.
    """
    return _report(case, extras, as_json, out)


@app.command
def advise(case: Path, /, *, extras: Extras = NO_EXTRAS, as_json: Json = False) -> int:
    """Rank the single changes that cure a violation or save steel.

    Args:
        case: A case file.
    """
    finished = extras.run(case)
    with progress("Trying changes") as report:
        reply = answers.advice(finished, report)
    answer(*reply, as_json)
    return status_of(finished)


@app.command
def sweep(
    case: Path,
    /,
    *,
    vary: tuple[str, ...],
    show: tuple[str, ...] = (),
    extras: Extras = NO_EXTRAS,
    as_json: Json = False,
    out: Annotated[Path, Parameter(help="Write sweep.csv and sweep.svg here.")] = Path(),
) -> int:
    """Run a case for every combination of some values, into a table and a plot.

    Args:
        case: A case file.
        vary: NAME=FIRST:LAST:STEP, or NAME=A,B,C. Repeatable.
        show: A value to print and plot, in place of the usual ones. Repeatable.
    """
    from expert.sweep.output import refuse_inputs_in_the_way, sweep_table, write_sweep
    from expert.sweep.runs import Sweep

    study = Sweep(case, assignments(extras.settings), vary, show, read_rule_files(extras.rules))
    note_real_names(study.case)
    check_writable(out)
    refuse_inputs_in_the_way(study, out)
    try:
        with progress("Sweeping") as report:
            study.run(extras.resources, report)
    finally:
        if rows := study.rows:
            written = write_sweep(study, out)
            table = written.paths["sweep.csv"]
            wrote = f"Wrote {len(rows)} of {len(study.points)} rows to {table}"
            note("\n".join([wrote, *written.notes]))
    answer(lambda: {"format": FORMAT, "rows": study.rows}, sweep_table(study), as_json)
    return SATISFIED if all(row["status"] == "satisfied" for row in study.rows) else VIOLATED


def _report(case: CaseSource, extras: Extras, as_json: bool, out: Path | None) -> int:
    if out:
        check_writable(out)
    result = view_of(finished := extras.run(case, afresh=True))
    written = None
    try:
        written = out and result.write(out)
    finally:  # A full disk should not cost the answer too.
        try:
            answer(result.to_dict, result.summary(), as_json)
        except BrokenPipeError:  # It ends the run in silence, but for a file kept or moved.
            if written and written.kept:
                note("\n".join(written.kept))
            raise
    if written:
        note(str(written))
    return status_of(finished)
