"""Past a limit, the refusal names it, and comes within a cap on memory and processor time."""

import io
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

resource = pytest.importorskip("resource")

CAP_BYTES, CAP_S = 1_000_000_000, 30
SHIP = 'kind = "bulk_carrier"\ndeadweight_t = 59500\nspeed_kn = 14.65\n'
HULL = "parent = { length_m = 200, breadth_m = 32, draught_m = 12, block_coefficient = 0.7 }\n"
ARRAY = "radius_m = 0.25\ndraught_m = 0.5\nwater_depth_m = 1\nwave.length_m = 2\n"
PLATES = "y1,z1,y2,z2,t"
RAOS = "element,heading,omega,sx_re,sx_im,sy_re,sy_im,txy_re,txy_im\n"
PATTERN = '[[deform]]\npattern = "lcb_change"\namount = 1\n'


def run_capped(folder, *arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))
        resource.setrlimit(resource.RLIMIT_CPU, (CAP_S, CAP_S))

    # Each thread of BLAS reserves memory, so that the cap would depend on the machine.
    env = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": str(Path(__file__).parents[3])}
    command = [sys.executable, "-m", "expert", *arguments]
    done = subprocess.run(command, cwd=folder, env=env, preexec_fn=cap, capture_output=True)
    assert (done.returncode, b"Traceback" in done.stderr) == (2, False), done.stderr[-2000:]
    return done.stderr.decode()


def archive(shape):
    """A few hundred bytes that claim to hold RAOs of that shape."""
    saved = io.BytesIO()
    np.savez(saved, heading_deg=[0], omega_rad_s=[1, 2, 3])
    with zipfile.ZipFile(saved, "a") as zipped, zipped.open("raos.npy", "w") as raos:
        header = {"descr": "<c16", "fortran_order": False, "shape": shape}
        np.lib.format.write_array_header_1_0(raos, header)
    return saved.getvalue()


def swollen_workbook():
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as zipped:
        zipped.writestr("xl/sharedStrings.xml", bytes(201_000_000))
    return saved.getvalue()


def blocks_of_blocks():
    import ezdxf

    drawing, saved = ezdxf.new(), io.StringIO()
    block = drawing.blocks.new("self")
    block.add_blockref("self", (1, 0))
    drawing.modelspace().add_blockref("self", (0, 0))
    drawing.write(saved)
    return saved.getvalue()


# By its file's name: what the file holds, or its size; and what the refusal says.
PAST_A_LIMIT = {
    "huge.toml": (10**11, "larger than the limit of 20 MB"),
    "huge.csv": (10**11, "larger than the limit of 100 MB"),
    "huge.dxf": (10**11, "larger than the limit of"),
    "huge.igs": (10**11, "larger than the limit of 200 MB"),
    "swollen.xlsx": (swollen_workbook, "unpacks past the limit of 200 MB"),
    "key.toml": (lambda: SHIP + "a." * 10**6 + "a = 1", "line 4: is nested past the limit of 32"),
    "lists.toml": (lambda: f"{SHIP}a = {'[' * 10**6}", "is nested past the limit of 32"),
    "tables.toml": (lambda: f"{SHIP}a = {'{a=' * 40}1{'}' * 40}", "nested past the limit of 32"),
    "blocks.dxf": (blocks_of_blocks, "nested past the limit of 8"),
    "plates.csv": (lambda: PLATES + "\n0,0,1,0,9" * 5_000_000, "past the limit of 10,000 rows"),
    "crossings.csv": (
        lambda: PLATES + "".join(f"\n0,{n}cm,99,{n}cm,1\n{n}cm,0,{n}cm,99,1" for n in range(5000)),
        "past the limit of 500,000 neighbouring pairs",
    ),
    "longitudinals.csv": (
        lambda: (
            f"{PLATES},profile,count" + "".join(f"\n0,0,99,{z},9,FB50x5,500" for z in range(99))
        ),
        "over the limit of 20,000",
    ),
    "bodies.toml": (
        lambda: f"{ARRAY}positions_m = {[[n % 300, n // 300] for n in range(20_000)]}",
        "20,000 bodies; the limit is 1,000",
    ),
    "patterns.toml": (lambda: HULL + PATTERN * 10_000, "10,000 patterns; the limit is 100"),
    "series.toml": (lambda: HULL + f"{PATTERN}steps = 99\n" * 5, "hulls; the limit is 2,000"),
    "elements.raos.npz": (lambda: archive((10**12, 1, 3, 3)), "elements; the limit is 1,000,000"),
    "waves.raos.csv": (
        lambda: RAOS + "".join(f"a,{n / 1e3},{n + 1},1,0,0,0,0,0\n" for n in range(10**5)),
        "the limit is 40,000 pairs",
    ),
    "huge.raos.csv": (10**9, "line 1: reaches the limit of 100,000 signs"),
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
@pytest.mark.slow
def test_a_file_past_a_limit_is_refused_under_a_cap(tmp_path, name):
    content, cause = PAST_A_LIMIT[name]
    with (tmp_path / name).open("wb") as file:
        if isinstance(content, int):
            file.truncate(content)
        else:
            file.write(made.encode() if isinstance(made := content(), str) else made)
    (tmp_path / "sea.toml").write_text(f'raos = "{name}"\nsea = {{ hs_m = 8, tz_s = 10 }}')
    options = ("--set", "waterline_m=1") * name.endswith(".igs")
    try:
        assert cause in run_capped(
            tmp_path, "run", "sea.toml" if "raos" in name else name, *options
        )
    finally:
        (tmp_path / name).unlink()


def test_a_sweep_past_its_limit_is_refused_under_a_cap(tmp_path):
    (tmp_path / "ship.toml").write_text(SHIP)
    ranges = ("--vary", "speed_kn=10:20:0.001", "--vary", "deadweight_t=2e4:9e4:1")
    assert "runs; the limit is 100,000" in run_capped(tmp_path, "sweep", "ship.toml", *ranges)
