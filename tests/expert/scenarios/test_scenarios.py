import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

from expert import example

RULES = Path(__file__).parents[2] / "rules"
SHIP = 'kind = "bulk_carrier", optimiser = "none", deadweight_t = 59500, speed_kn = 14.65'


def written(*scenarios):
    Path("s.toml").write_text("".join(f"[[scenario]]\n{each}\n" for each in scenarios), "utf-8")
    return "s.toml"


def test_an_empty_list_of_violations_means_that_there_is_none(cli):
    thin = f"given = {{ {SHIP}, deck.thickness_mm = 8 }}\nexpect = {{ length_m.at_least = 100 }}"
    status, text = cli("test", written(f"{thin}\nviolates = []"))
    assert status == 1
    assert "expected no violation, but" in text
    assert "plate_buckling violated for deck" in text
    assert cli("test", written(thin, f"given = {{ {SHIP} }}\nviolates = []"))[0] == 0


def test_junit_has_a_case_for_each_scenario_and_keeps_their_words_as_text(cli):
    case = f"case = '{example('tanker')}'"
    file = written(
        f'name = "a <b> & \\u001b c"\n{case}\nviolates = []',
        f"name = 'thin'\n{case}\ngiven.deck.thickness_mm = 8\nstatus = 'satisfied'",
    )
    assert cli("test", file, "--junit", "out/junit.xml", "--cover")[0] == 1
    root = ElementTree.parse("out/junit.xml").getroot()
    assert (root.get("tests"), root.get("failures"), root.get("errors")) == ("4", "3", "0")
    assert [suite.get("name") for suite in root] == ["s.toml", "coverage"]
    passed, failed = root[0]
    assert (passed.get("name"), len(passed)) == ("a <b> & \\x1b c (line 1)", 0)
    assert failed.find("failure").get("message").startswith("the run ended violated")


def test_junit_of_a_faulty_scenario_holds_the_error_in_place_of_an_earlier_success(cli):
    Path("junit.xml").write_text("<testsuites/>")
    assert cli("test", written("fires = 3"), "--junit", "junit.xml")[0] == 2
    assert "fires is a list" in ElementTree.parse("junit.xml").find(".//error").text


def test_junit_never_replaces_a_scenario_file(cli):
    before = Path(written("violates = []")).read_text()
    assert cli("test", "--junit", "s.toml", ".") == (
        2,
        "ship-expert: --junit s.toml: that exists and is no XML file; name another",
    )
    assert Path("s.toml").read_text() == before


@pytest.mark.slow
def test_the_shell_saves_scenarios_that_pass_until_a_rule_changes(cli, shell):
    lines = ["1", "30000", "14", "auto", "scenario t/s.toml"]
    said = shell([*lines, "set deck.thickness_mm=7", "scenario t/s.toml"])[1]
    assert "t/s.toml holds 2 scenarios" in said
    assert "2 passed, 0 failed" in cli("test", "t")[1]
    Path("deeper.py").write_text(
        "from expert.rules import *\n@rule(stage=DERIVE, source='Yard')\n"
        "def high(then):\n    'High.'\n    then.assume('double_bottom_height_m', 2.4)\n"
    )
    status, text = cli("test", "t", "--rules", "deeper.py")
    assert (status, "double_bottom_height_m is 2.4 m, by high" in text) == (1, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [example("tanker"), example("hull"), example("array_heave"), RULES / "stress" / "storm.toml"],
    ids=lambda path: path.stem,
)
def test_a_scenario_of_any_kind_finds_its_plates_and_files(cli, shell, case):
    shutil.copytree(RULES / "stress", "in")
    shutil.copy(case, "in/case.toml")
    assert "holds 1 scenario" in shell(["scenario out/s.toml"], "in/case.toml")[1]
    assert "1 passed, 0 failed" in cli("test", "out/s.toml")[1]


def test_a_file_that_holds_no_scenarios_is_left_alone(shell):
    shutil.copy(example("tanker"), "case.toml")
    assert "It is left as it is" in shell(["scenario case.toml"], "case.toml")[1]
    assert Path("case.toml").read_bytes() == example("tanker").read_bytes()
