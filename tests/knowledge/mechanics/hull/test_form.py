"""The form parameters that feed powering change smoothly with the draught."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from expert import consult
from expert.api.consultation import run_case
from knowledge.mechanics.hull.sewing import watertight
from knowledge.mechanics.hull.triangles import Y, area_vectors
from tests.expert.formats.iges.files import quad
from tests.knowledge.mechanics.hull.shapes import afloat, box, plate
from tests.knowledge.mechanics.hull.test_hulls import REFERENCES, reference

RAM_BOW = Path(__file__).parents[3] / "rules/hull/ram_bow.igs"


@pytest.mark.parametrize("waterline_m", [1, 2.5, 3.5, 5])
def test_the_entrance_is_read_above_a_ram(waterline_m):
    """Above her ram, which is 3 m high, each side is a plane that gains 5 m in 20."""
    values = consult(RAM_BOW, waterline_m=waterline_m).values
    assert values["entrance_angle_deg"] == pytest.approx(np.degrees(np.arctan(5 / 20)))
    assert values["transom_area_m2"] < 0.2


def test_a_blunt_bow_has_no_sharp_entrance(tmp_path):
    assert afloat(tmp_path, box()).values["entrance_angle_deg"] > 30


def test_a_draught_given_for_a_height_is_doubted(tmp_path):
    result = afloat(tmp_path, box(z=(-4, 6)), waterline_m=4)
    assert "For a draught of 4 m, set waterline_m = 0" in result.warnings[0]


@pytest.mark.outside_data
def test_the_entrance_of_kcs_is_not_read_along_her_bulb(shared):
    light, laden = (
        consult(reference(shared, "kcs_tribon"), waterline_m=z, speed_kn=20) for z in (8.5, 9.5)
    )
    assert light.values["entrance_angle_deg"] == pytest.approx(9, abs=0.2)
    assert laden.values["entrance_angle_deg"] == pytest.approx(9, abs=0.2)
    assert any("bulb breaks the surface" in warning for warning in light.warnings)


@pytest.mark.slow
@pytest.mark.outside_data
@pytest.mark.parametrize("name", ["kcs_tribon", "jbc_rhino", "dtc_rhino", "dtmb5415_occ"])
def test_no_form_parameter_jumps_with_the_draught(shared, name):
    """From half to 1.2 times the design draught, by 2% of it."""
    hull = run_case(reference(shared, name), {}).value("original").afloat
    heights = hull.waterline_m + hull.draught_m * np.linspace(-0.5, 0.2, 36)
    rows = [replace(hull, waterline_m=z).hydrostatics._asdict() for z in heights]
    midship_m2 = hull.area_curve[1].max()
    steps = {
        "entrance_angle_deg": 0.6,
        "waterline_length_m": 0.015 * hull.length_m,
        "bulb_area_m2": 0.008 * midship_m2,
        "transom_area_m2": 0.02 * midship_m2,
    }
    for figure, most in steps.items():
        assert abs(np.diff([row[figure] for row in rows])).max() < most, figure
    assert min(row["entrance_angle_deg"] for row in rows) > 5
    heights_m = [row["bulb_height_m"] for row in rows if row["bulb_area_m2"]]
    assert abs(np.diff(heights_m)).max() < 0.02 * hull.draught_m
    # In ballast the transom is dry, and a skeg is none.
    assert max(row["transom_area_m2"] for row in rows[:18]) < 0.005 * midship_m2


@pytest.mark.outside_data
@pytest.mark.parametrize(
    "name",
    [n if n == "dtmb5415_occ" else pytest.param(n, marks=pytest.mark.slow) for n in REFERENCES],
)
def test_the_stl_holds_what_lies_between_the_sides(shared, name):
    """Half-breadths give the volume of a hull that is closed straight across, with no lid."""
    hull = run_case(reference(shared, name), {}).value("original").afloat
    between_m3 = hull.skin.corners[:, Y].mean(axis=0) @ area_vectors(hull.skin.corners)[Y]
    vertices, faces = watertight(hull.skin)
    closed_m3 = np.linalg.det(vertices[faces]).sum() / 6
    assert closed_m3 == pytest.approx(hull.sides * between_m3, rel=1e-4)


def test_a_catamaran_has_the_entrance_and_the_bow_of_each_hull(tmp_path):
    faces = []
    for centre in (-8, 8):
        faces.append(plate(0, (centre - 2, centre + 2), (0, 4)))
        faces.append(quad([0, centre - 2, 0], [40, centre, 0], [0, centre + 2, 0], [40, centre, 0]))
        for y in (centre - 2, centre + 2):
            faces.append(quad([0, y, 0], [40, centre, 0], [0, y, 4], [40, centre, 4]))
    result = afloat(tmp_path, faces, 2)
    assert result.values["entrance_angle_deg"] == pytest.approx(np.degrees(np.arctan(2 / 40)))
    assert "looks like a stern" not in "".join(result.warnings)
