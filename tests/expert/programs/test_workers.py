"""Work on local processes, and how it ends when it is cut short."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from expert import InputError
from expert.api.resources import Resources
from tests.expert.programs.processes import wait_for

STORM = Path(__file__).parents[2] / "rules/stress/storm.toml"


@pytest.fixture
def long_sweep(noting, tmp_path):
    """Starts a sweep that has a folder of its own for temporary files."""
    (tmp_path / "scratch").mkdir()
    command = [sys.executable, "-m", "expert", "sweep", STORM, "--vary", "sea.hs_m=1:20:0.01"]
    return lambda jobs: psutil.Popen(
        [*command, "--rules", noting[0], "--jobs", str(jobs)],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(tmp_path / "scratch")},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.slow
def test_ctrl_c_keeps_the_finished_rows_and_nothing_else(long_sweep, noting, tmp_path, jobs):
    process, runs = long_sweep(jobs), noting[1]
    wait_for(lambda: len(runs()) > 12 and len(set(runs())) == jobs)
    os.killpg(process.pid, signal.SIGINT)
    said = process.communicate(timeout=60)[0]
    assert (process.returncode, said.count("\n")) == (130, 1), said
    assert 6 < len((tmp_path / "sweep.csv").read_text().splitlines()) < 1901
    assert list((tmp_path / "scratch").iterdir()) == []


def test_ctrl_c_while_the_workers_start_prints_no_traceback(long_sweep):
    process = long_sweep(2)
    wait_for(lambda: len(process.children()) > 2)  # Two of them track resources.
    os.killpg(process.pid, signal.SIGINT)
    said = process.communicate(timeout=60)[0]
    assert (process.returncode, "Traceback" in said) == (130, False), said


def test_a_worker_that_dies_is_an_error_in_plain_words():
    with pytest.raises(InputError, match="--jobs 2: a worker process was killed"):
        list(Resources(jobs=2).each(os._exit, [1]))
