"""The commands that list and test the rules, and hand out the shipped cases."""

from pathlib import Path

from expert.cli.app import (
    SATISFIED,
    VIOLATED,
    Json,
    Rules,
    answer,
    app,
)
from expert.formats import case_file
from expert.formats.rule_file import all_rules, read_rule_files, rules_left_out
from expert.formats.text import read_text
from expert.programs.disk import write_files
from expert.report import rule_text
from expert.report.console import display, plain, progress, table, terminal
from facts.errors import InputError


@app.command(name="rules")
def list_rules(rule: str | None = None, /, *, rules: Rules = (), as_json: Json = False) -> int:
    """Print the rule base as IF-THEN text, with sources.

    Args:
        rule: A rule's name, or a part of it.
    """
    own = read_rule_files(rules)
    kinds, left_out = all_rules(own), rules_left_out(own)
    chosen = rule_text.select(kinds | left_out, rule)
    rows = [
        rule_text.rule_row(each)
        | {"kinds": kinds.get(each, [])}
        | ({"left_out_of": left_out[each]} if each in left_out else {})
        for each in chosen
    ]
    answer(lambda: rows, rule_text.rules_text(chosen, left_out), as_json)
    return SATISFIED


@app.command
def test(*paths: Path, rules: Rules = (), cover: bool = False, as_json: Json = False) -> int:
    """Run scripted tests of the rule base.

    Args:
        paths: Scenario files, or folders of them.
        cover: Fail too if a rule never fires or a check is never violated; with --rules, of those.
    """
    from expert.formats.scenario_file import find_scenarios
    from expert.scenarios.coverage import coverage
    from expert.scenarios.output import outcomes_data, outcomes_text
    from expert.scenarios.play import Outcome, play

    if not paths:
        raise InputError("name the scenario files to run, or a folder of them")
    own, scenarios, outcomes = read_rule_files(rules), find_scenarios(paths), list[Outcome]()
    with progress("Running scenarios") as report:
        for scenario in scenarios:
            report(len(outcomes), len(scenarios))
            outcomes.append(play(scenario, own))
    covered = coverage(outcomes, [rule for file in own for rule in file.rules])
    answer(
        lambda: outcomes_data(outcomes, covered), outcomes_text(outcomes, covered, cover), as_json
    )
    failed = any(outcome.failures for outcome in outcomes) or (cover and not covered.complete)
    return VIOLATED if failed else SATISFIED


@app.command
def example(name: str | None = None, directory: Path = Path(), /) -> int:
    """List the shipped cases, or copy one to DIRECTORY/NAME.toml.

    Args:
        name: The case to copy.
        directory: Where to put it; the current folder if left out.
    """
    if name is None:
        listing = table("Example", "What it is")
        for known, path in case_file.examples().items():
            listing.add_row(known, read_text(path).partition("\n")[0].lstrip("# "))
        display(listing)
        return SATISFIED
    text, copy = read_text(case_file.example(name)), directory / f"{name}.toml"
    if copy.exists() and read_text(copy) != text:
        raise InputError(f"{copy}: exists with other content; move it, or name another folder")
    write_files({copy: text})
    terminal().print(plain(copy), soft_wrap=True)
    return SATISFIED
