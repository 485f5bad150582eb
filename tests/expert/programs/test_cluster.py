"""Work on a Dask cluster that the tests start on this machine."""

import json
import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from distributed import Client

from expert import InputError, consult
from expert.api.resources import Resources
from expert.formats.rule_file import read_rule_files
from expert.programs import cluster
from expert.sweep.runs import Sweep
from tests.expert.programs.processes import wait_for
from tests.knowledge.mechanics.hull.uses import PARENT
from tests.knowledge.mechanics.stress.synthetic import HEADINGS, OMEGA, random_elements

STRESS = Path(__file__).parents[2] / "rules/stress"


@contextmanager
def started(folder, workers):
    """A scheduler's address and process, and a function that adds a worker."""
    contact, processes = folder / "scheduler.json", []

    def start(*words):
        options = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *words, *options, "--scheduler-file", contact]
        env = os.environ | {"TMPDIR": str(folder)}
        processes.append(subprocess.Popen(command, stderr=subprocess.DEVNULL, cwd=folder, env=env))
        return processes[-1]

    def add_worker():
        return start("worker", "--nthreads", "1", "--no-nanny")

    try:
        scheduler = start("scheduler", "--port", "0")
        for _ in range(workers):
            add_worker()
        wait_for(lambda: contact.exists() and contact.stat().st_size)
        address = json.loads(contact.read_text())["address"]
        yield SimpleNamespace(address=address, scheduler=scheduler, add_worker=add_worker)
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with started(tmp_path_factory.mktemp("cluster"), workers=1) as running:
        yield running


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_table_of_a_serial_run(running, noting, tmp_path):
    doomed, (rules, runs) = running.add_worker(), noting
    files = [tmp_path / name for name in ("storm.toml", "raos.csv", "still_water.csv")]
    for path in files:
        path.write_bytes((STRESS / path.name).read_bytes())
    serial, spread = (
        Sweep(files[0], {}, ["sea.hs_m=1:16:0.5"], (), read_rule_files(rules)) for _ in range(2)
    )
    serial.run(Resources(), lambda done, total: None)
    killed_at = []

    def midway(done, total):
        # The workers must do without these.
        for path in (*files, rules):
            path.unlink(missing_ok=True)
        if done == 5:
            wait_for(lambda: str(doomed.pid) in runs())
            doomed.kill()
            killed_at.append(done)

    with Client(running.address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
    spread.run(Resources(scheduler=running.address), midway)
    assert killed_at == [5]
    assert spread.rows == serial.rows


@pytest.mark.slow
def test_series_and_stress_elements_are_the_same_on_workers(running, tmp_path):
    np.savez(
        tmp_path / "raos.npz",
        raos=random_elements(130, 0).raos.values,
        heading_deg=HEADINGS,
        omega_rad_s=OMEGA,
    )
    stress = {"raos": tmp_path / "raos.npz", "sea": {"scatter": "iacs-rec34-rev1"}}
    series = {
        "parent": PARENT,
        "speed_kn": 18,
        "deform": [{"pattern": "lcb_change", "amount": 2, "steps": 3}],
    }
    for case, name in ((stress, "elements"), (series, "hulls")):
        serial = consult(case).tables[name]
        for means in ({"jobs": 2}, {"scheduler": running.address}):
            assert consult(case, **means).tables[name] == serial


def test_equal_items_are_each_done_and_a_tuple_is_no_task(running):
    means = Resources(scheduler=running.address)
    assert len({outcome for _, outcome in means.each(os.urandom, [16, 16, 16])}) == 3
    assert list(means.each(len, [(abs, -5)])) == [(0, 2)]


def test_an_error_of_the_work_is_not_blamed_on_the_cluster(running, tmp_path):
    with pytest.raises(FileNotFoundError):
        list(Resources(scheduler=running.address).each(os.stat, [tmp_path / "absent"]))


def test_a_worker_of_another_release_is_refused(running, monkeypatch):
    monkeypatch.setattr(cluster, "_version", lambda: "99.0")
    with pytest.raises(InputError, match=r"a worker has ship-expert .*, and this is 99\.0"):
        list(Resources(scheduler=running.address).each(abs, [1]))


def test_work_that_the_cluster_cannot_import_is_an_error_in_plain_words(
    running, tmp_path, monkeypatch
):
    (tmp_path / "only_here.py").write_text("def work(item): return item")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(InputError, match="every machine needs the same versions"):
        list(Resources(scheduler=running.address).each(import_module("only_here").work, [1]))


def test_a_scheduler_with_no_workers_is_told_of_and_its_loss_is_an_error(
    tmp_path, caplog, monkeypatch
):
    monkeypatch.setattr(cluster, "_CONNECTING_S", 2)
    with started(tmp_path, workers=0) as alone:

        def items():
            yield 1
            alone.scheduler.kill()

        with pytest.raises(InputError, match="the scheduler was lost"):
            list(Resources(scheduler=alone.address).each(abs, items()))
    assert "has no workers" in caplog.text
    assert "Traceback" not in caplog.text


@pytest.mark.parametrize("listens", [False, True])
def test_an_address_with_no_scheduler_is_refused(monkeypatch, listens):
    monkeypatch.setattr(cluster, "_CONNECTING_S", 0.3)
    with socket.socket() as mute:
        mute.bind(("127.0.0.1", 0))
        if listens:
            mute.listen()
        means = Resources(scheduler=f"tcp://127.0.0.1:{mute.getsockname()[1]}")
        with pytest.raises(InputError, match="no Dask scheduler answers there"):
            list(means.each(abs, [1]))


def test_without_the_extra_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r'pip install "ship-expert\[cluster\]"'):
        list(Resources(scheduler="never used").each(abs, [1]))
