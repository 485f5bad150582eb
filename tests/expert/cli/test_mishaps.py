"""A full disk, a read-only folder, a closed pipe or Ctrl-C: no traceback, and nothing lost."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from expert.formats.output.folder import write_out

resource = pytest.importorskip("resource")

ROOT = Path(__file__).parents[3]
BOX = ROOT / "tests/rules/section/box.toml"
THICKER = ("run", BOX, "--set", "deck.thickness_mm=18", "--out", "out")


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.fixture
def earlier():
    """Asked for after `cli`, it fills `out` with files that stand for an earlier result."""
    names = ("result.json", "case.toml", "report.html", "section.svg")
    write_out(Path("out"), "result", {n: f"the earlier {n}" for n in names}, lambda path: False)
    return contents("out")


def apart(*arguments, before="", **options):
    """The command in a process of its own, after some Python."""
    script = f"{before}\nimport sys, expert.cli; sys.exit(expert.cli.main())"
    return subprocess.run(
        [sys.executable, "-c", script, *arguments],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options,
    )


def test_a_disk_that_fills_keeps_the_earlier_files_and_the_answer(cli, earlier):
    done = apart(*THICKER, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)))
    assert (done.returncode, contents("out")) == (2, earlier)
    assert done.stderr.endswith("out/result.json: cannot be written: File too large\n")
    assert "Traceback" not in done.stderr
    assert "satisfied" in done.stdout


def test_a_failure_at_the_last_file_replaces_none(cli, earlier):
    Path("out/utilisation.svg").mkdir()
    assert cli(*THICKER)[0] == 2
    Path("out/utilisation.svg").rmdir()
    assert "utilisation.svg: cannot be written: it is a folder" in cli.err
    assert contents("out") == earlier


@pytest.mark.parametrize("protected", ["out", "out/report.html"])
def test_what_is_read_only_is_named_and_kept(cli, earlier, monkeypatch, protected):
    Path(protected).chmod(0o555)
    if os.geteuid() == 0:  # Root may write anywhere.
        monkeypatch.setattr(os, "access", lambda path, _: bool(Path(path).stat().st_mode & 0o200))
    assert cli(*THICKER)[0] == 2
    assert f"{protected}: cannot be written" in cli.err
    assert "is read-only" in cli.err
    assert contents("out") == earlier


def test_a_private_file_stays_private(cli, earlier):
    Path("out/result.json").chmod(0o600)
    assert cli(*THICKER)[0] == 0
    assert Path("out/result.json").stat().st_mode & 0o777 == 0o600


def test_ctrl_c_while_writing_keeps_the_earlier_files(cli, earlier, monkeypatch):
    synced = []

    def interrupt_the_third(descriptor):
        synced.append(descriptor)
        if len(synced) == 3:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt_the_third)
    assert cli(*THICKER)[0] == 130
    assert (cli.err, contents("out")) == ("", earlier)


def test_ctrl_c_while_starting_prints_nothing():
    interrupt = (
        "import signal, sys; signal.signal(2, signal.default_int_handler); sys.addaudithook("
        "lambda event, of: event == 'import' and of[0] == 'experta' and signal.raise_signal(2))"
    )
    done = apart("run", BOX, before=interrupt)
    assert (done.returncode, done.stdout, done.stderr) == (128 + signal.SIGINT, "", "")


@pytest.mark.parametrize("options", [(), ("--json",)])
def test_a_closed_pipe_is_silent_and_the_files_are_written(cli, options):
    reader, writer = os.pipe()
    os.close(reader)
    done = apart(*THICKER, *options, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (128 + signal.SIGPIPE, "")
    assert Path("out/report.html").exists()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
def test_output_to_a_full_disk_is_an_error():
    with Path("/dev/full").open("w") as full:
        done = apart("run", BOX, stdout=full)
    assert (done.returncode, done.stderr) == (2, "ship-expert: No space left on device\n")


def test_a_sweep_refuses_to_overwrite_its_input(cli):
    Path("sweep.csv").write_text(mine := "y1,z1,y2,z2,t\n0,0,1,0,9\n1,0,1,1,9\n")
    assert cli("sweep", "sweep.csv", "--vary", "steel=mild,HT32")[0] == 2
    assert "would be overwritten" in cli.err
    assert Path("sweep.csv").read_text() == mine


def test_out_knows_an_input_by_another_name(cli):
    shutil.copy(ROOT / "tests/rules/hull/barge.igs", "barge.igs")
    Path("out").mkdir()
    Path("out/hull.igs").hardlink_to("barge.igs")
    assert cli("run", "barge.igs", "--set", "waterline_m=1", "--out", "out")[0] == 2
    assert "would be overwritten" in cli.err


@pytest.mark.parametrize(
    ("module", "arguments", "extra"),
    [
        ("starlette", ["serve"], "web"),
        (
            "distributed",
            ["sweep", BOX, "--vary", "length_m=99,100", "--scheduler", "none"],
            "cluster",
        ),
    ],
)
def test_a_missing_extra_says_what_to_install(cli, module, arguments, extra):
    done = apart(*arguments, before=f"import sys; sys.modules[{module!r}] = None")
    assert done.returncode == 2
    assert done.stderr.endswith(f'pip install "ship-expert[{extra}]"\n')
