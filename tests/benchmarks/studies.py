"""Sweeps on two processes, searches among hulls, and OpenFOAM beside the towing tank."""

import tempfile
import time

from expert.formats.case_file import example
from tests.benchmarks.timing import python, report, seconds
from tests.conftest import SHARED
from tests.knowledge.mechanics.hull.tank import TANK, experiment, in_the_tank


def sweep_on_two_jobs():
    """200 bulk carriers, each through the whole command."""
    with tempfile.TemporaryDirectory() as folder:
        sweep = ["-m", "expert", "sweep", example("handysize"), "--out", folder]
        sweep += ["--set", "optimiser=deck", "--vary", "deadweight_t=20000:39900:100"]
        one, two = (seconds(python(*sweep, "--jobs", jobs), repeats=1) for jobs in "12")
    report("two jobs", two, "one job", one)


def searches_on_jbc():
    names = ("evaluations", "best.1.amount", "best.2.amount", "brake_power_kw")
    for optimiser in ("sqp", "continuous"):
        for start in ("centre", "original"):
            values = experiment(SHARED, optimiser=optimiser, search_from=start).values
            print(optimiser, start, *(values[name] for name in names))


def openfoam_in_the_tank():
    for hull, froude, measured, viscosity in (row for row in TANK if row[1] in (0.26, 0.142)):
        for level in (4, 5):
            start, options = time.perf_counter(), {"evaluator": "openfoam", "mesh_level": level}
            with tempfile.TemporaryDirectory() as cache:
                values = in_the_tank(SHARED, hull, froude, viscosity, cache=cache, **options)
            ours = f"{1000 * values.get('resistance_coefficient', 0):.3f} against {measured}"
            took = f"{time.perf_counter() - start:.0f} s"
            print(f"{hull}, level {level}, {values.get('cell_count')} cells: {ours}; {took}")


BENCHMARKS = [sweep_on_two_jobs, searches_on_jbc, openfoam_in_the_tank]
