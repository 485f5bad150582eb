"""A yard's rule files, and the command that tests rules."""

import json
from pathlib import Path

import pytest

from expert import consult

EXAMPLES = Path(__file__).resolve().parents[3] / "docs/examples"
YARD = EXAMPLES / "yard_rules.py"
DESIGN = ("design", "--deadweight", "30000", "--speed", "14", "--set", "optimiser=none")
GIVEN = 'given = { deadweight_t = 30000, speed_kn = 14, optimiser = "none" }'
STRENGTH = "@{}source='us')\ndef f({}):\n    'Text.'\n    return at_least(section.no, 1)\n"
RULE = "@rule({}stage=DERIVE, source='us')\ndef {}:\n    'Text.'\n    {}\n"


@pytest.mark.slow
def test_the_worked_example_passes_and_covers_its_rules(cli):
    status, text = cli("test", EXAMPLES, "--rules", YARD, "--cover")
    assert status == 0
    assert "Rules never fired: 0 of 8" in text


@pytest.mark.slow
def test_own_rules_are_cured_by_shipped_remedies_and_explained():
    result = consult(deadweight_t=30000, speed_kn=14, grab_mass_t=30, optimiser="deck", rules=YARD)
    assert (result.status, result.values["hopper.thickness_mm"]) == ("satisfied", 26)
    assert "14 + 0.4 × 30 = 26" in result.why("hopper.thickness_mm")


def test_own_rules_ask_in_the_shell_and_are_listed(shell, cli):
    text = shell(["1", "35", "30000", "14", "show limit"], "--rules", YARD)[1]
    assert "Width of the building dock (15 to 100 m)? dock_width_m [45]:" in text
    assert "limit.breadth_m 32 m derived" in text
    assert "Example yard manual" in cli("rules", "grab_wear", "--rules", YARD)[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("def f(:", "line 2: is not valid Python"),
        ("import nothing_such", "line 2: ModuleNotFoundError"),
        ("x = 1", "defines no rule"),
        (STRENGTH.format("member_rule('dek', part=PLATING, ", "plate"), "did you mean deck?"),
        (STRENGTH.format("girder_rule(", "section"), "line 5: rule f failed: AttributeError"),
        (
            RULE.format("", "f(then, bredth_m)", "pass"),
            "line 2: rule f: unknown name bredth_m; did",
        ),
        (RULE.format("", "f(then)", "then.derive('deph_m', 1)"), "did you mean depth_m?"),
        (RULE.format("", "f(then)", "1 / 0"), "line 5: rule f failed: ZeroDivisionError"),
        (RULE.format("", "freeboard(then)", "pass"), "another rule has this name"),
        (2 * RULE.format("", "f(then)", "pass"), "f is defined twice"),
        (RULE.format("Violation(rule='frebord'), ", "f(then)", "pass"), "did you mean freeboard?"),
        (RULE.format("", "f(then)", "pass").replace("'us'", "''"), "it needs a source"),
    ],
)
def test_a_faulty_rule_file_exits_2_with_line_and_cause(cli, text, cause):
    Path("mine.py").write_text(f"from expert.rules import *\n{text}")
    status, printed = cli(*DESIGN, "--rules", "mine.py")
    assert status == 2
    assert printed.startswith("ship-expert: mine.py")
    assert cause in printed


def test_a_case_file_cannot_name_a_rule_file(cli):
    Path("a.toml").write_text(f"deadweight_t = 30000\nspeed_kn = 14\nrules = '{YARD}'\n")
    assert "unknown name rules" in cli("run", "a.toml")[1]


def claiming(cli, *claims):
    Path("a.toml").write_text("\n".join(["[[scenario]]", "name = 'mine'", GIVEN, *claims, ""]))
    return cli("test", ".")


@pytest.mark.slow
def test_each_claim_of_a_scenario_can_fail_and_says_how(cli):
    failures = {
        "fires = ['thicken_deck_and_slope']": "It needs: deadweight_t > 50000. But:",
        "never_fires = ['thicken_plate']": "thicken_plate fired at step",
        "violates = ['freeboard']": "expected a violation, but freeboard holds",
        "expect.deck.thickness_mm.at_least = 90": "; expected at least 90",
        "expect.speed_kn.at_most = 13": "speed_kn is 14 kn; expected at most 13",
        "expect.deadweight_t = { near = 30002, within = 1 }": "within 1",
        "expect.limit.breadth_m.at_most = 99": "limit.breadth_m has no value",
        "expect.steel = 'mild'": "steel is HT32, by choose_steel; expected mild",
        "status = 'violated'": "the run ended satisfied",
        "asks = ['speed_kn']": "speed_kn was not asked for",
        "warns = ['fire']": "no warning says 'fire'",
        "refused = 'absurd'": "expected a refusal",
    }
    status, said = claiming(cli, *failures)
    assert status == 1
    assert [claim for claim, words in failures.items() if words not in said] == []


@pytest.mark.slow
def test_one_claim_decides_a_scenario(cli):
    status, said = claiming(cli, "fires = ['thicken_plate']")
    assert (status, "1 passed, 0 failed" in said) == (0, True)
    assert claiming(cli, "never_fires = ['thicken_plate']")[0] == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ("", "a.toml, line 1: it tests nothing"),
        ("never_fires = ['thiken_plate']", "line 1: there is no rule named thiken_plate"),
        ("fire = ['thicken_plate']", "did you mean fires?"),
        ("expect.speed_kn.at_leest = 1", "did you mean at_least?"),
        ("expect.speed_kn.near = 14", "near with within"),
        ("expect.sped_kn.at_least = 1", "did you mean speed_kn?"),
    ],
)
def test_a_faulty_claim_is_refused(cli, claim, words):
    status, said = claiming(cli, claim)
    assert status == 2
    assert words in said


def test_cover_fails_on_rules_that_never_fired(cli):
    Path("a.toml").write_text(f"[[scenario]]\n{GIVEN}\nstatus = 'satisfied'\n")
    assert cli("test", "a.toml", "--cover", "--json")[0] == 1
    report = json.loads(cli.out)
    assert "raise_double_bottom" in report["never_fired"]
    assert "double_bottom_height" in report["never_violated"]


HIGHER = '''from expert.rules import DIAGNOSE, rule
REPLACE = ["double_bottom_height"]
@rule(stage=DIAGNOSE, source="Yard manual, 4.2")
def double_bottom_height(then, double_bottom_height_m):
    """Our robot needs 2.2 m."""
    then.check("double_bottom_height_m", double_bottom_height_m, at_least=2.2)
'''
SHIP = {"deadweight_t": 30000, "speed_kn": 14, "optimiser": "none"}


def rule_file(folder, text, name="ours.py"):
    (folder / name).write_text(text)
    return folder / name


@pytest.mark.slow
def test_a_rule_that_is_left_out_is_named_by_every_door(cli, shell, tmp_path):
    ours = rule_file(tmp_path, 'LEAVE_OUT = ["strake_step", "permissible_stress"]')
    usual, result = consult(SHIP), consult(SHIP, rules=ours)
    (source,) = {check["source"] for check in usual.checks if check["rule"] == "strake_step"}
    line = f"The shipped rule strake_step: a rule file leaves it out. Its source: {source}."
    assert result.not_checked == [line, *usual.not_checked]
    kept = {check["rule"] for check in usual.checks} - {"strake_step"}
    assert {check["rule"] for check in result.checks} == kept
    assert "A rule file leaves it out." in result.why_not("strake_step")
    assert "Not checked: The shipped rule strake_step." in cli(*DESIGN, "--rules", ours)[1]

    listed = cli("rules", "strake_step", "--rules", ours)[1]
    assert "left out by a rule file, for bulk_carrier, container_ship" in listed
    cli("rules", "permissible_stress", "--rules", ours, "--json")
    (row,) = json.loads(cli.out)
    assert (row["kinds"], row["left_out_of"]) == ([], ["stress"])
    settings = [word for name, value in SHIP.items() for word in ("--set", f"{name}={value}")]
    text = shell(["rules", "rules strake_step"], *settings, "--rules", ours)[1]
    assert "left out strake_step" in text
    assert "left out by a rule file, for bulk_carrier IF" in text


def test_a_replacement_takes_the_shipped_rules_place_and_its_remedy(tmp_path):
    usual, result = consult(SHIP), consult(SHIP, rules=rule_file(tmp_path, HIGHER))
    assert usual.values["double_bottom_height_m"] < 2.2 <= result.values["double_bottom_height_m"]
    assert [r.name for r in result._run.rules] == [r.name for r in usual._run.rules]
    assert result.not_checked[0].startswith(
        "The shipped rule double_bottom_height: a rule file replaces it, after Yard manual, 4.2."
    )


def test_a_kind_without_the_rule_gets_no_replacement(tmp_path):
    storm = EXAMPLES.parents[1] / "tests/rules/stress/storm.toml"
    result = consult(storm, rules=rule_file(tmp_path, HIGHER))
    assert "double_bottom_height" not in [rule.name for rule in result._run.rules]
    assert result.not_checked == consult(storm).not_checked


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('LEAVE_OUT = ["strake_stp"]', "named strake_stp; did you mean strake_step?"),
        ('LEAVE_OUT = "permisible_stress"', "did you mean permissible_stress?"),
        ("LEAVE_OUT = [1]", "LEAVE_OUT is a list of names"),
        ("REPLACE = None", "REPLACE is a list of names"),
        ('LEAVE_OUT = ["sum_section"]', "sum_section derives what other rules need"),
        (HIGHER.replace("double_bottom_height", "sum_section"), "REPLACE: sum_section derives"),
        ('REPLACE = ["strake_step"]', "the file defines no rule named strake_step"),
        (HIGHER.replace("_height", "_hight"), "did you mean double_bottom_height?"),
        (HIGHER.replace("REPLACE", "OTHER").replace("DIAGNOSE", "REVISE"), "DIAGNOSE;"),
        (f"{HIGHER}LEAVE_OUT = REPLACE", "is in both LEAVE_OUT and REPLACE"),
    ],
)
def test_what_cannot_be_left_out_or_replaced_is_refused_with_its_file(cli, tmp_path, text, cause):
    status, said = cli(*DESIGN, "--rules", rule_file(tmp_path, text))
    assert status == 2
    assert "ours.py" in said
    assert cause in said


def test_two_files_cannot_replace_one_rule(cli, tmp_path):
    files = [w for name in ("a.py", "b.py") for w in ("--rules", rule_file(tmp_path, HIGHER, name))]
    status, said = cli(*DESIGN, *files)
    assert (status, "another rule has this name" in said) == (2, True)
