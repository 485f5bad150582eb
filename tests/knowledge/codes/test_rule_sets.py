"""A rule base is built from a kind and a rule set. A new set is one new file."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from expert import InputError, consult, example
from facts.errors import RuleError
from knowledge.kinds import kinds, rule_base_for
from knowledge.language.sources import KR

ROOT = Path(__file__).parents[3]
STRICT = '''
from knowledge.codes.rule_sets import gross
from knowledge.language.rule import DIAGNOSE, rule
from knowledge.language.rule_base import RuleSet

@rule(stage=DIAGNOSE, source="Strict rules, 1")
def double_bottom_height(then, double_bottom_height_m):
    """The double bottom is 2.5 m high."""
    then.check("double_bottom_height_m", double_bottom_height_m, at_least=2.5)

def rule_set(ships):
    rules = gross.rule_set(ships).rules
    return RuleSet(rules, left_out=("strake_step",), replacements=(double_bottom_height,))
'''
PROGRAM = """
import sys
from knowledge.codes import rule_sets
rule_sets.__path__.append(sys.argv[1])
from expert import consult, example
for name in ("gross", "strict"):
    result = consult(example("handysize"), optimiser="none", rule_set=name)
    print(result.status, result.values["double_bottom_height_m"] >= 2.5,
          any(check["rule"] == "strake_step" for check in result.checks),
          "knowledge.codes.rule_sets.strict" in sys.modules)
"""


@pytest.mark.slow
def test_a_new_rule_set_leaves_out_and_replaces_and_is_loaded_only_when_named(tmp_path):
    (tmp_path / "strict.py").write_text(STRICT)
    done = subprocess.run([sys.executable, "-c", PROGRAM, tmp_path], capture_output=True, cwd=ROOT)
    assert done.stdout.decode().splitlines() == [
        "satisfied False True False",
        "satisfied True False True",
    ], done.stderr.decode()


def test_naming_the_default_changes_nothing_and_an_unknown_set_is_refused():
    plain = consult(example("tanker"))
    assert consult(example("tanker"), rule_set="gross").checks == plain.checks
    with pytest.raises(InputError, match="rule_set: 'nett' is not one of gross"):
        consult(example("tanker"), rule_set="nett")


@pytest.mark.slow
def test_a_named_set_is_optimised_and_advised_on_as_the_default_is():
    """Both make side runs, whose rules are picked already."""
    plain, named = (consult(example("handysize"), **given) for given in ({}, {"rule_set": "gross"}))
    assert named.checks == plain.checks
    assert named.advise() == plain.advise() != []


def test_a_clause_goes_only_to_the_ships_that_it_is_for():
    names = {kind: {rule.name for rule in rule_base_for(kind).rules} for kind in kinds()}

    def served(rule):
        return [kind for kind in names if rule in names[kind]]

    assert served("plate_buckling") == ["bulk_carrier", "container_ship", "section"]
    assert served("strake_step") == ["bulk_carrier", "container_ship"]
    assert served("deck_longitudinals") == ["bulk_carrier", "section"]
    assert served("box_deck_longitudinals") == ["container_ship", "section"]
    assert served("cargo_tank_minimum") == ["section"]


def test_a_rule_that_no_set_has_cannot_be_left_out():
    with pytest.raises(RuleError, match=r"no rule named strake_stop.*strake_step"):
        rule_base_for("bulk_carrier").without("strake_stop")


def test_each_check_of_the_korean_register_stands_in_the_module_of_a_chapter_that_it_cites():
    rules = {rule for kind in kinds() for rule in rule_base_for(kind).rules}
    in_the_code = [rule for rule in rules if "korean_register" in rule.place]
    assert len(in_the_code) > 40
    for rule in in_the_code:
        part, chapter = map(int, re.search(r"pt(\d+)_ch(\d+)", rule.place).groups())
        borrowed = "we hold all" in rule.source
        assert borrowed or f"Pt {part} Ch {chapter} " in rule.source, rule.name
    elsewhere = {r.name for r in rules - {*in_the_code} if r.source.startswith(KR)}
    assert all(
        name.startswith(("omit_", "propose_", "cargo_against", "class_by")) for name in elsewhere
    )
