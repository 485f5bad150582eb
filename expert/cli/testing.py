"""The command that runs scripted tests of the rules."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from expert.cli.app import SATISFIED, VIOLATED, Json, Rules, answer, app
from expert.formats.rule_file import OwnRules, read_rule_files
from expert.programs.disk import check_writable, write_files
from expert.report.console import progress
from facts.errors import InputError

if TYPE_CHECKING:
    from expert.scenarios.play import Outcome


@app.command
def test(
    *paths: Path,
    rules: Rules = (),
    cover: bool = False,
    junit: Path | None = None,
    as_json: Json = False,
) -> int:
    """Run scripted tests of the rule base.

    Args:
        paths: Scenario files, or folders of them.
        cover: Fail too if a rule never fires or a check is never violated; with --rules, of those.
        junit: Write the outcome to this file as JUnit XML.
    """
    from expert.scenarios.coverage import coverage
    from expert.scenarios.junit import Entry, entries_of, junit_xml
    from expert.scenarios.output import outcomes_data, outcomes_text

    if not paths:
        raise InputError("name the scenario files to run, or a folder of them")
    if junit:
        _check_free(junit)
    try:
        outcomes = _played(paths, own := read_rule_files(rules))
    except InputError as error:
        if junit:  # An earlier file would otherwise pass for this run's.
            write_files({junit: junit_xml([Entry("ship-expert", "input", error=str(error))])})
        raise
    covered = coverage(outcomes, [rule for file in own for rule in file.rules])
    answer(
        lambda: outcomes_data(outcomes, covered), outcomes_text(outcomes, covered, cover), as_json
    )
    if junit:
        write_files({junit: junit_xml(entries_of(outcomes, covered if cover else None))})
    failed = any(outcome.failures for outcome in outcomes) or (cover and not covered.complete)
    return VIOLATED if failed else SATISFIED


def _check_free(junit: Path) -> None:
    """`--junit` takes the next word, which may have been meant as a scenario file."""
    check_writable(junit.parent)
    if junit.is_dir() or (junit.is_file() and junit.suffix.lower() != ".xml"):
        raise InputError(f"--junit {junit}: that exists and is no XML file; name another")


def _played(paths: Sequence[Path], own: OwnRules) -> "list[Outcome]":
    from expert.formats.scenario_file import find_scenarios
    from expert.scenarios.play import play

    scenarios, outcomes = find_scenarios(paths), []
    with progress("Running scenarios") as report:
        for done, scenario in enumerate(scenarios):
            report(done, len(scenarios))
            outcomes.append(play(scenario, own))
    return outcomes
