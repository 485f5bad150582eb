"""Double-body RANS of one side of a hull, by snappyHexMesh and simpleFoam.

The case is scaled to a waterline of 1 m and a speed of 1 m/s, at the ship's Reynolds number.
"""

import os
import re
import shutil
import time
from collections.abc import Iterator
from pathlib import Path
from string import Template
from typing import NamedTuple

import numpy as np

from expert.programs.running import output_of
from expert.programs.stl import stl_bytes
from facts.errors import InputError
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.sewing import watertight
from knowledge.mechanics.powering.prediction import EvaluationError, Service

_TEMPLATES = Path(__file__).with_name("openfoam_case")
# Releases of openfoam.com are named by year and month; openfoam.org's, such as 11, do not fit.
_HOMES = ("usr/lib/openfoam/openfoam????", "opt/openfoam????", "opt/OpenFOAM/OpenFOAM-v*")
_HOW_TO_GET_IT = (
    "On Debian or Ubuntu: sudo apt install openfoam. "
    "Elsewhere, install it from openfoam.com and source its bashrc"
)
# The force has settled if it stays within this share of its mean over the last fifth of the run.
_SETTLED = 0.01


class Flow(NamedTuple):
    resistance_kn: float
    cells: int


def environment() -> dict[str, str]:
    """That in which OpenFOAM's programs run. Raises InputError if there is no installation."""
    env = dict(os.environ)
    if shutil.which("simpleFoam") and "WM_PROJECT_DIR" in env:
        return env
    if shutil.which("simpleFoam") and Path("/usr/share/openfoam/etc").is_dir():
        return env | {"WM_PROJECT_DIR": "/usr/share/openfoam"}
    for home, programs in _installations():
        libraries = [programs.with_name("lib"), programs.with_name("lib") / "dummy"]
        libraries += map(Path, filter(None, env.get("LD_LIBRARY_PATH", "").split(os.pathsep)))
        return env | {
            "WM_PROJECT_DIR": str(home),
            "PATH": os.pathsep.join([str(programs), env.get("PATH", "")]),
            "LD_LIBRARY_PATH": os.pathsep.join(map(str, libraries)),
        }
    raise _refusal("none was found")


def _refusal(cause: str) -> InputError:
    needs = "evaluator = openfoam needs the OpenFOAM of openfoam.com"
    return InputError(f"{needs}, and {cause}. {_HOW_TO_GET_IT}", name="evaluator")


def _installations() -> Iterator[tuple[Path, Path]]:
    homes = [home for pattern in _HOMES for home in Path("/").glob(pattern)]
    for home in sorted([*homes, *Path.home().glob("OpenFOAM/OpenFOAM-v*")], reverse=True):
        yield from ((home, solver.parent) for solver in home.glob("platforms/*/bin/simpleFoam"))


def double_body(hull: Afloat, service: Service, level: int, limit_s: float, folder: Path) -> Flow:
    """Cells on the hull are an eighth of her length, halved `level` times."""
    env, deadline = environment(), time.monotonic() + limit_s
    iterations = 60 * level
    _write_case(hull, service, level, iterations, folder)

    def run(program: str, *options: str) -> str:
        # In the case's folder, since version 1912 fails in any whose path has a space.
        here = env | {"PWD": str(folder)}
        return output_of([program, *options], folder, deadline - time.monotonic(), here, folder)

    # openfoam.org's releases name their dictionaries otherwise, and write no total force.
    if re.search(r"Web(site)?:\s+\S*openfoam\.org", run("blockMesh"), re.IGNORECASE):
        raise _refusal("the one found is openfoam.org's")
    if not (counts := re.findall(r"cells:\s*(\d+)", run("snappyHexMesh", "-overwrite"))):
        raise EvaluationError("snappyHexMesh reported no cells")
    run("simpleFoam")
    drag = settled_drag(folder / "postProcessing/forces/0/force.dat", iterations)
    # The drag is of one side, where the density and the speed are 1 and the dynamic pressure ½.
    return Flow(4 * drag * hull.length_m**2 * service.pressure_kpa, int(counts[-1]))


def settled_drag(path: Path, iterations: int) -> float:
    """Each row has the iteration and then the total force, which older versions put in brackets."""
    try:
        rows = re.sub(r"[()]|#.*", " ", path.read_text()).splitlines()
        drags = -np.array([float(row.split()[1]) for row in rows if row.strip()])
    except (OSError, ValueError, IndexError):
        raise EvaluationError("simpleFoam wrote no forces that can be read") from None
    if len(drags) < iterations:
        raise EvaluationError(f"simpleFoam wrote {len(drags)} of {iterations} forces")
    last = drags[-(iterations // 5) :]
    if not (np.isfinite(last).all() and last.mean() > 0):
        raise EvaluationError("simpleFoam has diverged: its force is no drag")
    if (swing := abs(last / last.mean() - 1).max()) >= _SETTLED:
        raise EvaluationError(f"simpleFoam has not converged: its force swings by {swing:.1%}")
    return float(last.mean())


def _write_case(hull: Afloat, service: Service, level: int, iterations: int, folder: Path) -> None:
    vertices, faces = watertight(hull.skin)
    # A hair under the waterline, so that a deck at the waterline lies outside the flow.
    origin = [hull.x_at(0.5), 0, hull.waterline_m - 1e-5 * hull.length_m]
    scaled = (vertices - origin) * [hull.forward, hull.forward, 1] / hull.length_m
    viscosity = service.viscosity_m2_s / (service.speed_m_s * hull.length_m)
    values = {"level": level, "near": level - 1, "iterations": iterations, "viscosity": viscosity}
    values |= {"half_breadth": abs(scaled[:, 1]).max() + 0.02, "bottom": scaled[:, 2].min() - 0.02}
    for template in (path for path in _TEMPLATES.rglob("*") if path.is_file()):
        target = folder / template.relative_to(_TEMPLATES)
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(Template(template.read_text()).substitute(values))
    (folder / "constant/triSurface").mkdir()
    (folder / "constant/triSurface/hull.stl").write_bytes(stl_bytes(scaled, faces))
