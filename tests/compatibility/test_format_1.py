"""What users wrote and stored with format 1 works in every later version.

Never rewrite `format_1`. Where a stored value proves wrong, enter the right one in CORRECTED.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from expert import consult

STORED = Path(__file__).with_name("format_1")
KINDS = ("bulk_carrier", "container_ship", "section", "stress", "hull", "array")
CORRECTED = {kind: {} for kind in KINDS}
# The topside tank is a deep tank (KR Pt 7 Ch 3 501.3), and no flat bar is over 15 to 1 (501.4).
CORRECTED["bulk_carrier"] = {
    "sheer_strake.profile": "HP240x9.5",
    "topside_slope.profile": "HP240x10",
    "deck.profile": "FB250x18",
    # What follows from those.
    "inertia_m4": 167.004,
    "modulus_deck_m3": 14.7879,
    "modulus_bottom_m3": 23.6658,
    "modulus_coaming_m3": 14.7879,
    "torsion_constant_m4": 9.1274,
    "warping_constant_m6": 54738.2,
    "ultimate_hogging_knm": 5207770.0,
    "ultimate_sagging_knm": 3671670.0,
    "plastic_moment_knm": 5487050.0,
    "area_settled_m2": 3.15124,
    "area_start_m2": 3.10749,
    "frequency_2_node_cpm": 34.6986,
    "frequency_3_node_cpm": 62.4575,
    "frequency_4_node_cpm": 87.7875,
    "modulus_shortfall_m3": -0.135144,
    "inertia_shortfall_m4": -81.7024,
    "added_by_plate_m2": 0.0279653,
    "added_by_longitudinals_m2": 0.0158731,
    "topside_slope.thickness_mm": 14.0,
    "hatch_side.thickness_mm": 16.0,
    "deck.thickness_mm": 17.5,
    "deck.spacing_mm": 634.0,
    "deck.longitudinal_count": 13,
}
# Tugs push the side (KR Pt 7 Ch 4 801), the shell and the wing girder bound deep tanks (Pt 3
# Ch 15), and no flat bar is over 15 to 1 (Pt 3 Ch 10 302.2).
CORRECTED["container_ship"] = {
    "lower_side.thickness_mm": 15.0,
    "upper_side.profile": "L250x90x9x14",
    "sheer_strake.profile": "L250x90x9x14",
    "wing_girder.profile": "L350x100x12x17",
    "deck.profile": "FB250x18",
    # What follows from those.
    "torsion_box_area_cm2": 10586.6,
    "area_m2": 3.70382,
    "longitudinal_steel_t": 6227.86,
    "neutral_axis_m": 8.6041,
    "inertia_m4": 192.679,
    "inertia_horizontal_m4": 607.93,
    "modulus_bottom_m3": 22.3938,
    "torsion_constant_m4": 15.9604,
    "shear_centre_m": -8.98981,
    "warping_constant_m6": 29039.4,
    "ultimate_hogging_knm": 6725080.0,
    "ultimate_sagging_knm": 6011880.0,
    "area_settled_m2": 3.77292,
    "area_start_m2": 3.70382,
    "frequency_2_node_cpm": 35.8427,
    "frequency_3_node_cpm": 64.5169,
    "frequency_4_node_cpm": 90.682,
    "upper_side.thickness_mm": 20.0,
    "sheer_strake.thickness_mm": 40.0,
    "box_side.thickness_mm": 29.0,
    "second_deck.thickness_mm": 29.0,
    "second_deck.profile": "HP180x8",
}
# Stored as satisfied, when no pressure was checked on a given section. Her HP220x10 have 295 cm³,
# and the sea asks for 320 at the bottom (KR Pt 3 Ch 7 403.1) and 306 at the side (Ch 8 401.1).
CORRECTED_TO_FAIL = {"section": {"bottom_longitudinals", "side_longitudinals"}}


def fields(data, path=""):
    """The place and the sort of everything in JSON, with the rows of a list taken as one."""
    if isinstance(data, dict):
        return {field for key, value in data.items() for field in fields(value, f"{path}/{key}")}
    if isinstance(data, list):
        return {(path, "list")}.union(*(fields(each, f"{path}/*") for each in data))
    return set() if data is None else {(path, type(data).__name__.replace("int", "float"))}


@pytest.mark.parametrize("kind", KINDS)
def test_a_case_gives_all_that_its_stored_result_holds(kind):
    stored = json.loads((STORED / kind / "result.json").read_text("utf-8"))
    now = json.loads(json.dumps(consult(STORED / kind / "case.toml").to_dict()))
    assert fields(stored) - fields(now) == set()
    failing = CORRECTED_TO_FAIL.get(kind, set())
    assert (now["kind"], now["status"]) == (kind, "violated" if failing else stored["status"])
    assert {c["rule"] for c in now["checks"] if not c["ok"]} == failing
    for name, value in (stored["values"] | CORRECTED[kind]).items():
        near = pytest.approx(value, rel=1e-3, abs=1e-3) if isinstance(value, float) else value
        assert now["values"][name] == near, name
    assert {c["rule"] for c in stored["checks"]} <= {c["rule"] for c in now["checks"]}


@pytest.fixture
def theirs(tmp_path):
    """A copy of what is stored, with a waiver of each check that was since found to fail."""
    folder = shutil.copytree(STORED, tmp_path / "theirs")
    for kind, failing in CORRECTED_TO_FAIL.items():
        case = folder / kind / "case.toml"
        waivers = "".join(f'waive.{check} = "As stored"\n' for check in failing)
        case.write_text(waivers + case.read_text("utf-8"), "utf-8")
    return folder


@pytest.mark.parametrize("kind", KINDS)
def test_a_scenario_passes(cli, theirs, kind):
    status, text = cli("test", theirs / kind / "scenario.toml")
    assert status == 0, text


@pytest.mark.slow
def test_a_users_program_and_rules_run(theirs):
    env = os.environ | {"PYTHONPATH": str(STORED.parents[2])}
    done = subprocess.run([sys.executable, "script.py"], cwd=theirs, env=env, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


@pytest.mark.parametrize(
    "words", ["run new.toml", "test new.toml", "run old.toml", "sweep new.toml --vary steel=mild"]
)
def test_a_newer_format_is_refused_by_name(cli, words):
    Path("new.toml").write_text('format = 2\nkind = "catamaran"\n[[scenario]]\nnew_key = 1\n')
    Path("old.toml").write_text('kind = "section"\nsection.file = "new.toml"\n')
    assert cli(*words.split())[0] == 2
    assert "new.toml" in cli.err
    assert "format 2 is not known to this version, which reads format 1; upgrade" in cli.err


def test_a_result_is_not_taken_for_a_case(cli):
    assert cli("run", STORED / "section/result.json")[0] == 2
    assert "run the case.toml beside it" in cli.err
