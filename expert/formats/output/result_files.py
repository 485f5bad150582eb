"""The files of `--out`."""

from collections.abc import Mapping
from pathlib import Path

from expert.engine.run import Run
from expert.formats.case_file import case_text, holds_case
from expert.formats.output.data_text import json_text
from expert.formats.output.folder import Written, write_out
from expert.formats.text import read_text
from facts.case import Case
from facts.errors import InputError


def write_results(
    run: Run, data: object, others: Mapping[str, str | bytes], directory: Path
) -> Written:
    """The result's data, the case that replays to it, and the other files by their names."""
    contents: dict[str, str | bytes] = {
        "result.json": json_text(data),
        "case.toml": case_text(_replayable(run), directory),
        **others,
    }
    fresh = {name: each for name, each in contents.items() if not _is_input(directory / name, run)}
    written = write_out(directory, "result", fresh, run.case.came_from)
    written.paths = {name: written.paths.get(name, directory / name) for name in contents}
    return written


def _replayable(run: Run) -> Case:
    """Without its command, the case is then refused, and not run by another evaluator."""
    if run.value("evaluator") != "command":
        return run.case
    return run.case.with_values({"evaluator": "command"}, run.vocabulary)


def _is_input(path: Path, run: Run) -> bool:
    """Whether the path is the case that was run, which is left as its author wrote it."""
    if not run.case.came_from(path):
        return False
    if path.name == "case.toml" and holds_case(read_text(path), path, run.case, run.rule_base):
        return True
    raise InputError(f"{path}: is the input, and would be overwritten; choose another folder")
