"""The designer's own program as an evaluator, and the store in front of it."""

import json
import math
import os
import re
import resource
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from expert import InputError, consult
from expert.api.consultation import open_case, run_case
from expert.formats.case_file import case_text
from expert.programs.store import Store, key_of
from tests.expert.programs.processes import has_ended, wait_for
from tests.knowledge.mechanics.hull.uses import PARENT

SHIP = {"kind": "hull", "parent": PARENT, "speed_kn": 18}
STUDY = SHIP | {
    "optimiser": "sqp",
    "deform": [
        {"pattern": "lcb_change", "amount": -5, "steps": 5},
        {"pattern": "scaling_in_y", "amount": 1.05, "steps": 5},
    ],
}
# It notes each hull, and has its least power at an LCB of 96 m and a breadth of 32.32 m.
SOLVER = """
import json, os, pathlib, signal, sys, time
hull = pathlib.Path(sys.argv[-1])
ship = json.loads(hull.with_suffix(".json").read_text())
assert hull.read_text()[72] == "S" and hull.with_suffix(".stl").stat().st_size
log = pathlib.Path(__file__).with_name("calls")
calls = log.read_text().count("\\n") if log.exists() else 0
lcb, breadth = round(ship["lcb_m"]), round(ship["waterline_breadth_m"], 2)
{before}
with log.open("a") as file:
    print(lcb, breadth, file=file)
print("Time = 1 {{ a solver's log }}")
power_kw = 9000 + (lcb - 96) ** 2 + 9 * (breadth - 32.32) ** 2
print(json.dumps({{"brake_power_kw": power_kw}}, indent=1))
"""


@pytest.fixture
def solver(tmp_path):
    def write(before=""):
        (tmp_path / "a solver.py").write_text(SOLVER.format(before=before))
        return [sys.executable, str(tmp_path / "a solver.py")]

    write.calls = lambda: (tmp_path / "calls").read_text().splitlines()
    return write


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.slow
def test_a_study_by_command_asks_for_each_hull_once(solver, jobs):
    for _ in range(2):
        values = consult(STUDY, evaluator_command=solver(), jobs=jobs).values
        assert (values["best.1.amount"], values["best.2.amount"], values["brake_power_kw"]) == (
            -4,
            1.01,
            9000,
        )
        assert values["evaluations"] == len(solver.calls()) == len(set(solver.calls())) <= 10


@pytest.mark.slow
def test_a_killed_study_resumes_and_repeats_nothing(solver, tmp_path):
    once = "if calls == 4 and not log.with_name('killed').exists():\n"
    command = solver(
        once
        + "    log.with_name('killed').touch(); os.kill(os.getppid(), signal.SIGKILL); sys.exit()"
    )
    (tmp_path / "study.toml").write_text(case_text(open_case(STUDY, {})[0]))
    run = [sys.executable, "-m", "expert", "run", tmp_path / "study.toml", "--json"]
    run += ["--evaluator-command", subprocess.list2cmdline(command)]
    assert subprocess.run(run, capture_output=True).returncode == -9
    assert len(solver.calls()) == 4
    resumed = json.loads(subprocess.check_output(run))
    assert resumed["values"]["evaluations"] == len(solver.calls()) == len(set(solver.calls()))
    assert (
        resumed
        == consult(
            tmp_path / "study.toml", evaluator_command=command, cache=tmp_path / "new"
        ).to_dict()
    )


@pytest.mark.slow
def test_a_failed_hull_is_reported_skipped_and_tried_again_next_time(solver):
    result = consult(
        STUDY, evaluator_command=solver("if (lcb, breadth) == (96, 32.32): sys.exit('diverged')")
    )
    assert result.values["brake_power_kw"] == pytest.approx(9000.92, abs=0.01)
    assert any("ended with status 1: diverged" in warning for warning in result.warnings)
    assert consult(STUDY, evaluator_command=solver()).values["brake_power_kw"] == 9000


@pytest.mark.parametrize(
    ("before", "message"),
    [
        ("time.sleep(600)", "stopped at the time limit"),
        ("sys.exit()", "printed no JSON object"),
        ("""print('{"resistance_kn": 7}\\n{"error": "diverged"}'); sys.exit()""", "diverged"),
        ("""print('{"resistance_kn": 7}\\n{"resistance_kn": '); sys.exit()""", "no JSON object"),
        ("print('{\"brake_power_kw\": NaN}'); sys.exit()", "not a number above 0"),
        ("print('{\"brake_power_kw\": -1}'); sys.exit()", "not a number above 0"),
        ("print('{\"brake_power_kw\": true}'); sys.exit()", "not a number above 0"),
    ],
)
def test_a_bad_answer_is_no_result(solver, before, message):
    limit_h = 1e-4 if "sleep" in before else 1
    result = consult(SHIP, evaluator_command=solver(before), time_limit_h=limit_h)
    assert (result.status, "brake_power_kw" in result.values) == ("violated", False)
    assert message in result.warnings[0]


def test_no_shell_reads_the_command_and_resistance_alone_is_enough(tmp_path):
    said = "print('{\\\"resistance_kn\\\": 1000}')"
    values = consult(
        SHIP, evaluator_command=f'{sys.executable} -c "{said}" ; touch {tmp_path}/made'
    ).values
    assert not (tmp_path / "made").exists()
    assert (
        values["effective_power_kw"]
        == pytest.approx(9260)
        == pytest.approx(0.7 * values["brake_power_kw"], rel=0.1)
    )


def test_a_case_cannot_name_a_command_and_a_missing_one_is_refused():
    with pytest.raises(InputError, match="unknown name evaluator_command"):
        consult(SHIP | {"evaluator_command": "true"})
    with pytest.raises(InputError, match="needs --evaluator-command"):
        consult(SHIP, evaluator="command")
    with pytest.raises(InputError, match="no-such-solver is not found"):
        consult(SHIP, evaluator_command="no-such-solver")


def test_the_store_tells_settings_apart_and_outlives_damage(solver, tmp_path):
    options = {"evaluator_command": solver(), "cache": tmp_path / "store"}
    for speed_kn in (18, 19, 18):
        consult(SHIP, speed_kn=speed_kn, **options)
    assert len(solver.calls()) == 2
    for path in (tmp_path / "store").rglob("*.json"):
        path.write_text('{"format": 1, "figu')
    assert consult(SHIP, **options).status == "satisfied"
    assert len(solver.calls()) == 3


def test_a_store_that_cannot_be_written_stops_only_a_slow_evaluator(solver, tmp_path):
    (tmp_path / "file").touch()
    assert consult(SHIP, cache=tmp_path / "file").values["brake_power_kw"] > 0
    with pytest.raises(InputError, match="name another folder with --cache"):
        consult(SHIP, cache=tmp_path / "file", evaluator_command=solver())


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text.replace("9144", "1144"),
        lambda text: text.replace("froude", "frouda"),
        lambda text: text.replace('"format": 1', '"format": 2'),
        lambda text: '{"figures": {"resistance_kn": 1' + "0" * 400 + "}}",
        lambda text: "[" * 100_000,
        lambda text: "",
    ],
)
def test_a_damaged_entry_counts_as_none(tmp_path, damage):
    store, figures = Store(tmp_path), {"brake_power_kw": 9144.0, "froude_number": 0.2}
    store.put("key", figures)
    assert store.get("key") == figures
    (path,) = tmp_path.rglob("*.json")
    path.write_text(damage(path.read_text()))
    assert store.get("key") is None


def test_the_last_bits_of_a_setting_do_not_change_the_key():
    hull = run_case(SHIP, {}).value("hull")
    keys = [key_of(hull, {"diameter_m": d}) for d in (7.9, math.nextafter(7.9, 8), 7.9001)]
    assert keys[0] == keys[1] != keys[2]


def test_a_result_that_cannot_be_stored_is_still_used_and_shown(solver, tmp_path, caplog):
    store = tmp_path / "store"
    command = solver(f"os.rmdir({str(store)!r}); open({str(store)!r}, 'w').close()")
    power_kw = consult(SHIP, evaluator_command=command, cache=store).values["brake_power_kw"]
    assert re.search(f'cannot be written.*"brake_power_kw": {power_kw}', caplog.text)


@contextmanager
def full_disk():
    """Within, a file can be made, but nothing can be written to it."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def test_a_full_disk_is_found_before_the_program_runs(solver, tmp_path):
    options = {"evaluator_command": solver(), "cache": tmp_path / "store"}
    before = consult(SHIP, **options).values
    with full_disk():
        assert consult(SHIP, **options).values == before
        with pytest.raises(InputError, match="name another folder with --cache"):
            consult(SHIP, speed_kn=19, **options)
    assert len(solver.calls()) == len([p for p in options["cache"].rglob("*") if p.is_file()]) == 1


def test_a_full_temporary_folder_fails_the_hull_and_blames_no_rule(solver, monkeypatch):
    command = solver()
    monkeypatch.setattr(Store, "require_writable", lambda store: None)
    with full_disk():
        result = consult(SHIP, evaluator_command=command)
    assert "its temporary files cannot be written" in result.warnings[0]


def test_a_written_case_does_not_fall_back_on_another_evaluator(solver, tmp_path):
    consult(SHIP, evaluator_command=solver()).write(tmp_path)
    with pytest.raises(InputError, match="needs --evaluator-command"):
        consult(tmp_path / "case.toml")


def test_a_resistance_is_kept_where_the_propulsion_factors_fail(solver):
    barge = {"file": Path(__file__).parents[2] / "rules/hull/barge.igs", "waterline_m": 3}
    command = solver(
        """log.write_text("x\\n" * (calls + 1)); print('{"resistance_kn": 50}'); sys.exit()"""
    )
    for _ in range(2):
        result = consult(barge, speed_kn=6, evaluator_command=command)
        assert result.values["effective_power_kw"] == pytest.approx(50 * 6 * 1852 / 3600)
        assert "There is no brake power" in result.warnings[0]
    assert len(solver.calls()) == 1


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
@pytest.mark.slow
def test_a_program_ends_with_the_study_that_started_it(solver, tmp_path, name):
    command = solver(
        "log.write_text(f'{os.getpid()}\\n{hull}'); time.sleep(0.5); "
        f"os.kill(os.getppid(), signal.{name}); time.sleep(600)"
    )
    script = f"import expert, signal; signal.signal(signal.{name}, signal.SIG_DFL); "
    script += f"expert.consult({SHIP!r}, evaluator_command={command!r})"
    assert subprocess.run([sys.executable, "-c", script]).returncode == -getattr(signal, name)
    process, hull = solver.calls()
    wait_for(lambda: has_ended(process))
    assert not Path(hull).exists()


@pytest.mark.slow
def test_a_program_that_a_worker_started_ends_when_the_study_is_killed(solver, tmp_path):
    command = solver("log.write_text(f'{os.getpid()}\\n'); time.sleep(600)")
    script = f"import expert; expert.consult({SHIP!r}, evaluator_command={command!r}, jobs=2)"
    study = subprocess.Popen(
        [sys.executable, "-c", script],
        stderr=subprocess.DEVNULL,
        env=os.environ | {"TMPDIR": str(tmp_path)},
    )
    wait_for(lambda: (tmp_path / "calls").exists() and solver.calls())
    study.kill()
    assert study.wait() == -signal.SIGKILL
    wait_for(lambda: has_ended(solver.calls()[0]))
