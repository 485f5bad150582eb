"""Each job at its usual size and at ten times that: the whole command, with its files written."""

import tempfile
import time
from contextlib import chdir
from itertools import pairwise
from pathlib import Path

import numpy as np

from tests.benchmarks.timing import peak_mb, report
from tests.expert.formats.iges.files import iges, quad

PARENT = "parent = { length_m = 200, breadth_m = 32, draught_m = 12, block_coefficient = 0.7 }\n"
COLUMNS = "radius_m = 0.25\ndraught_m = 0.5\nwater_depth_m = 1\nwave.length_m = 2.5\n"


def plates(count):
    """A stiffened box of 40 by 24 m, checked as a ship, with each strake a member of its own."""
    rows = ["y1,z1,y2,z2,t,profile,count"]
    for start, end in pairwise([(0, 0), (20, 0), (20, 24), (0, 24)]):
        for a, b in pairwise(np.linspace(start, end, count // 3 + 1)):
            rows.append(f"{a[0]},{a[1]},{b[0]},{b[1]},30,FB200x20,1")
    Path("plates.csv").write_text("\n".join(rows))
    ship = "length_m = 250\nblock_coefficient = 0.8\nframe_spacing_m = 3\n"
    return ship + 'section = { file = "plates.csv", symmetric = true, least_gap_mm = 10 }'


def patches(count):
    """Wigley's hull in ten strakes, widened and restored."""

    def point(x, z):
        return x, 5 * (1 - (x / 50 - 1) ** 2) * (1 - (z / 8 - 1) ** 2), z

    xs, zs = np.linspace(0, 100, count // 10 + 1), np.linspace(0, 8, 11)
    corners = ([point(x, z) for z in b for x in a] for a in pairwise(xs) for b in pairwise(zs))
    Path("in.igs").write_text(iges(*(quad(*each) for each in corners)))
    return 'file = "in.igs"\nwaterline_m = 6\nrestore = ["volume"]\n' + widened(20, 60)


def widened(first_m, last_m, more=""):
    region = f"x_m = [{first_m}, {last_m}]\nz_m = [1, 7]\namount = 0.1\n"
    return f'[[deform]]\npattern = "width_in_specified_area"\n{region}{more}'


def patterns(count):
    return PARENT + "".join(widened(10 + 5 * n, 70 + 5 * n) for n in range(count))


def hulls(count):
    series = widened(20, 80, f"steps = {count // 6 - 1}\n") + widened(120, 180, "steps = 5\n")
    return f"{PARENT}speed_kn = 20\n{series}"


def bodies(count):
    return f"{COLUMNS}positions_m = {[[n // 4, n % 4] for n in range(count)]}"


def measured(case):
    """Seconds, and the most memory in MB."""
    start = time.perf_counter()
    megabytes = peak_mb("-m", "expert", "run", case, "--out", "out", "--cache", "out")
    return time.perf_counter() - start, megabytes


def tenfold():
    for case, usual in ((plates, 60), (patches, 200), (patterns, 2), (hulls, 36), (bodies, 8)):
        figures = []
        for count in (usual, 10 * usual):
            with tempfile.TemporaryDirectory() as folder, chdir(folder):
                Path("in.toml").write_text(case(count))
                figures.append(measured("in.toml"))
        (small_s, small_mb), (large_s, large_mb) = figures
        large = f"{10 * usual} {case.__name__} in {large_mb:.0f} MB"
        report(large, large_s, f"{usual} in {small_mb:.0f} MB", small_s)


BENCHMARKS = [tenfold]
