"""The paper's eight columns beside Capytaine; a global search; and a hundred bodies."""

import json
import logging
import time

import numpy as np

from expert import consult
from expert.formats.case_file import example
from knowledge.mechanics.array import loads
from knowledge.mechanics.array.cylinder import Cylinder
from knowledge.mechanics.array.interaction import Field
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.water import Water
from tests.benchmarks.timing import peak_mb, report, seconds
from tests.conftest import SHARED


def by_capytaine(positions_m, length_m):
    import capytaine as cpt

    logging.getLogger("capytaine").setLevel(logging.ERROR)
    bodies = []
    for number, (x, y) in enumerate(positions_m):
        whole = cpt.mesh_vertical_cylinder(
            length=1, radius=0.25, center=(x, y, 0), resolution=(3, 24, 12)
        )
        dofs = cpt.rigid_body_dofs(only=["Surge", "Sway", "Heave"])
        bodies.append(cpt.FloatingBody(whole.immersed_part(), dofs=dofs, name=str(number)))
    array = bodies[0].join_bodies(*bodies[1:])
    assert array.mesh.nb_faces == 1728
    problem = cpt.DiffractionProblem(body=array, wavelength=length_m, water_depth=1, rho=1000)
    solver = cpt.BEMSolver()
    start = time.perf_counter()
    scattered = solver.solve(problem).forces
    taken = time.perf_counter() - start
    incident = cpt.bem.airy_waves.froude_krylov_force(problem)
    return taken, np.reshape([scattered[name] + incident[name] for name in scattered], (-1, 3)).T


def eight_columns():
    """A new layout costs us one Field; the single body is solved once for all layouts."""
    cases = json.loads((SHARED / "reference/arrays/forces.json").read_text())["cases"]
    case = next(case for case in cases if case["name"] == "array2x4_ex1_optimum_h0")
    positions_m, site = (
        np.array(case["positions_m"]),
        Site((Cylinder(0.25, 0.5),) * 8, Water(1, 1000)),
    )
    bodies = site.scatterers(site.gaps_m(positions_m).min(axis=1), np.pi, 0.01)

    def ours():
        field = Field(bodies, positions_m, np.zeros(1))
        return np.array([loads.forces_n(field, name)[:, 0] for name in loads.DIRECTIONS])

    by_capytaine(positions_m + 0.1, 2)  # It tabulates its Green function once.
    taken, theirs = by_capytaine(positions_m, 2)
    right = np.array([case["force_n"][name] for name in loads.DIRECTIONS]) @ [1, 1j]
    for name, found in (("ours", ours()), ("Capytaine", theirs)):
        off = abs(found - right)
        shares = off[:2].max() / abs(right[:2]).max(), off[2].max() / abs(right[2]).max()
        print("{}: {:.2%} off horizontally, {:.2%} in heave".format(name, *shares))
    report("a new layout", seconds(ours, 101), "Capytaine", taken)
    report(
        "example 2, global", seconds(lambda: consult(example("array_drift")), 3), "Capytaine", taken
    )


def hundred_columns():
    layout = ["rows=10", "columns=10", "row_gap_m=1", "total_length_m=9", "search=none"]
    sizes = "radius_m=0.25, draught_m=0.5, water_depth_m=1, wave={'length_m': 2.5}"
    given = dict(each.split("=") for each in layout)
    start = time.perf_counter()
    megabytes = peak_mb("-c", f"import expert; expert.consult({sizes}, layout={given})")
    taken = time.perf_counter() - start
    print(f"100 bodies: {taken:.3g} s, and at most {megabytes:.0f} MB")


BENCHMARKS = [hundred_columns, eight_columns]
