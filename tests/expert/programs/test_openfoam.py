import os
import shutil

import pytest

from expert import InputError, consult
from expert.programs import openfoam
from knowledge.mechanics.powering.holtrop import friction_coefficient
from knowledge.mechanics.powering.prediction import EvaluationError
from tests.knowledge.mechanics.hull.uses import PARENT

SHIP = {"kind": "hull", "parent": PARENT, "speed_kn": 18}


@pytest.mark.slow
def test_one_coarse_case_of_openfoam(tmp_path, monkeypatch):
    if not shutil.which("simpleFoam"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("OpenFOAM is not installed")
    (tmp_path / "my ships").mkdir()
    monkeypatch.chdir(tmp_path / "my ships")  # Version 1912 cannot start in such a folder.
    slender = {"length_m": 5, "breadth_m": 0.5, "draught_m": 0.25, "block_coefficient": 0.5}
    values = consult(parent=slender, speed_kn=3, evaluator="openfoam", mesh_level=3).values
    speed_m_s = 3 * 1852 / 3600
    plate_kn = (
        friction_coefficient(5 * speed_m_s / 1.1883e-6)
        * 0.5125
        * speed_m_s**2
        * values["wetted_area_m2"]
    )
    assert values["viscous_resistance_kn"] == pytest.approx(plate_kn, rel=0.25)
    assert values["cell_count"] > 10_000
    assert values["brake_power_kw"] > values["effective_power_kw"]


@pytest.mark.parametrize("row", ["{}\t({} 0 0)\t(-1 0 0)", "{}\t{} 0 0\t-1 0 0"])
def test_the_drag_is_the_mean_of_the_last_fifth_with_or_without_brackets(tmp_path, row):
    forces = [-9] * 80 + [-1.99, -2.01] * 10
    rows = ["# Force", "# CofR : (0 0 0)", *(row.format(*each) for each in enumerate(forces))]
    (tmp_path / "force.dat").write_text("\n".join(rows))
    assert openfoam.settled_drag(tmp_path / "force.dat", 100) == pytest.approx(2)


@pytest.mark.parametrize(
    ("forces", "message"),
    [
        ([-1, -1.1] * 50, "has not converged: its force swings by 4.8%"),
        ([-1] * 60, "wrote 60 of 100 forces"),
        ([], "wrote 0 of 100 forces"),
        ([-1] * 99 + ["nan"], "has diverged"),
        ([1] * 100, "has diverged"),
        ([-1] * 99 + ["-1e"], "no forces that can be read"),
    ],
)
def test_a_force_that_has_not_settled_is_a_failure(tmp_path, forces, message):
    path = tmp_path / "force.dat"
    path.write_text("# Time\n" + "".join(f"{n} ({x} 0 0)\n" for n, x in enumerate(forces)))
    with pytest.raises(EvaluationError, match=message):
        openfoam.settled_drag(path, 100)


def test_without_openfoam_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(openfoam, "_installations", list)
    with pytest.raises(InputError, match="apt install openfoam"):
        consult(SHIP, evaluator="openfoam")


def test_the_other_line_of_releases_is_refused_before_meshing(tmp_path, monkeypatch):
    for name in ("blockMesh", "simpleFoam"):
        (tmp_path / name).write_text("#!/bin/sh\necho '| Website:  https://openfoam.org'\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("WM_PROJECT_DIR", str(tmp_path))
    with pytest.raises(InputError, match=r"of openfoam\.com, and the one found is openfoam\.org's"):
        consult(SHIP, evaluator="openfoam")
