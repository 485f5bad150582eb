"""The verdict says what it covers, on every door."""

import csv
import json
from html import unescape
from pathlib import Path

import pytest

from expert import consult, example

RULES = Path(__file__).parents[2] / "rules"
BOX, SHIP = RULES / "section/box.toml", RULES / "bulk_carrier/panamax.toml"
RESTLESS = '''
from expert.rules import *

COAT = Variable("coats", "coats of paint")

@rule(unknown("coats"), stage=REVISE, source="Owner")
def first_coat(then):
    """Paint her."""
    then.revise("coats", 1)

@rule(stage=REVISE, phase=Phase.SETTLED, source="Owner")
def one_more_coat(then, coats):
    """The owner always wants one more."""
    then.revise("coats", coats + 1)
'''
OWN_CHECK = '''
from expert.rules import *

@rule(stage=DIAGNOSE, source="Yard manual, 4.2")
def fits_the_dock(then, breadth_m):
    """The dock is 40 m wide."""
    then.check("breadth_m", breadth_m, at_most=40)
    then.not_checked("The sill: its <b>depth</b> is not known.")
'''


def test_every_door_names_the_rules_and_what_was_not_checked(cli, shell):
    Path("yard.py").write_text(OWN_CHECK)
    text = cli("run", BOX, "--rules", "yard.py", "--out", "out")[1]
    result = json.loads(Path("out/result.json").read_text())
    lines, verdict = result["not_checked"], result["verdict"]
    assert verdict == (
        f"satisfied, all {len(result['checks'])} checks hold; applied: IACS UR S11, S11A's "
        f"ultimate strength, Korean Register (gross), Yard manual; not checked: {len(lines)} "
        "matters, listed below"
    )
    assert text.startswith(f"Section: {verdict}")
    assert "Not checked: The sill. " in text
    assert all(line.partition(":")[0] in text for line in lines)
    report = Path("out/report.html").read_text("utf-8")
    assert "<b>depth" not in report
    notebook = consult(BOX, rules="yard.py")._repr_html_()
    said = shell(["not-checked"], BOX, "--rules", "yard.py")[1]
    for door in (unescape(report), unescape(notebook), said):
        assert all(words in door for words in (verdict[1:], *lines))


def test_rules_that_did_not_settle_are_in_the_headline(cli):
    Path("owner.py").write_text(RESTLESS)
    status, text = cli("run", BOX, "--rules", "owner.py")
    assert status == 1
    assert text.startswith("Section: VIOLATED, the rules did not settle and were stopped; applied")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("pins", "words"),
    [
        ({"optimiser": "none"}, "checks hold, not optimised; applied"),
        ({"optimiser": "deck"}, "checks hold; applied"),
        ({"optimiser": "deck", "double_bottom_height_m": 1.5}, "and the optimiser did not run;"),
        ({"optimiser": "full", "double_bottom_height_m": 1.5}, "and the optimiser did not run;"),
    ],
)
def test_an_optimiser_that_did_not_run_is_in_the_headline(pins, words):
    assert words in consult(SHIP, **pins).verdict


def test_an_optimiser_that_waits_is_in_the_headline(shell):
    assert "checks hold, not optimised yet; applied" in shell([], example("handysize"))[1]


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["panamax", "container_3100", "tanker", "hull", "array_surge", "array_sea"]
)
def test_each_kind_says_what_it_leaves_out(shipped, name):
    result = shipped(name)
    assert f"not checked: {len(result.not_checked)} matter" in result.verdict
    assert "did not run" not in result.verdict


@pytest.mark.parametrize(
    ("layout", "words"),
    [({"search": "none"}, ", not optimised;"), ({"columns": 2}, "the optimiser did not run;")],
)
def test_an_array_that_was_not_searched_says_so(layout, words):
    rows = {"rows": 1, "columns": 3, "total_length_m": 3} | layout
    pile = {"radius_m": 0.25, "draught_m": 1, "water_depth_m": 1, "wave.length_m": 2}
    assert words in consult(pile, layout=rows).verdict


def test_a_sweep_marks_a_doubtful_row_and_says_what_its_verdicts_cover(cli):
    text = cli("sweep", BOX, "--vary", "still_water_hogging_knm=300,300000")[1]
    assert text.count("satisfied*") == 1
    assert (
        "Applied: IACS UR S11, S11A's ultimate strength, Korean Register (gross). Not checked: "
        in text
    )
    doubtful, plain = csv.DictReader(Path("sweep.csv").read_text("utf-8").splitlines())
    assert "with 1 warning" in doubtful["verdict"]
    assert plain["verdict"] == consult(BOX, still_water_hogging_knm=3e5).verdict
    assert "; Fatigue; " in plain["not_checked"]


@pytest.mark.slow
def test_a_sweep_and_a_change_in_the_shell_tell_of_an_optimiser_that_did_not_run(cli, shell):
    deck = (SHIP, "--set", "optimiser=deck")
    text = cli("sweep", *deck, "--vary", "double_bottom_height_m=1.5,2.2")[1]
    assert "In 1 of 2 rows the optimiser did not run." in text
    assert "and the optimiser did not run." in shell(["set double_bottom_height_m=1.5"], *deck)[1]
