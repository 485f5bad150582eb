"""Which words of a title are the unit of a column, and which are not."""

import pytest

from expert.formats.plate_table import read_plate_table
from expert.formats.raos.reading import read_still_water


@pytest.fixture
def still_water(tmp_path):
    def read(title):
        (path := tmp_path / "still.csv").write_text(
            f"{title}\nelement,sx,sy,txy\na,1,0,0\n", "utf-8"
        )
        still = read_still_water(path)
        return still.stresses_mpa["a"][0], " ".join(still.notes)

    return read


@pytest.mark.parametrize(
    "title",
    [
        "Stresses in kPa",
        "All stresses are kPa",
        "STILL WATER (KPA)",
        "Hold 3, stresses, kN/m²",
        "Units,kPa",
        "Units: mm, kPa",
        "Stresses in kN / m2, 20 elements",
        "Stresses for hold 3, kPa",
        "Stresses (kPa) 2024-03-01",
        "[kPa]",
        "単位\N{FULLWIDTH COLON}kPa",
        "Pressures in Pa, stresses in kPa",
    ],
)
def test_a_unit_that_is_said_of_the_columns_is_taken(still_water, title):
    stress_mpa, notes = still_water(title)
    assert stress_mpa == pytest.approx(0.001)
    assert "as the title says" in notes


@pytest.mark.parametrize(
    "title", ["Hull 1234 (PA)", "External pressure in kPa", "Still water, E in GPa", "Built in Pa."]
)
def test_a_unit_of_something_else_is_not_taken_and_that_is_said(still_water, title):
    stress_mpa, notes = still_water(title)
    assert stress_mpa == 1
    assert "taken in MPa, not in the title's" in notes


@pytest.mark.parametrize(
    "title",
    [
        "Philadelphia, PA",
        "Yield stress (ksi): 46",
        "Stresses in N/mm², pressures in kPa",
        "In port",
    ],
)
def test_a_title_that_changes_nothing_raises_no_doubt(still_water, title):
    assert still_water(title) == (1, "")


@pytest.mark.parametrize(
    ("title", "breadth", "thickness"),
    [
        ("Coordinates in mm", 3048, 12.7),
        ("Plate coordinates in feet", 10, 12.7),
        ("Thickness in inches", 3.048, 0.5),
        ("Plates (m)", 3.048, 12.7),
        ("Taken from the drawing of frame 120 (mm)", 3.048, 12.7),
    ],
)
def test_coordinates_and_thicknesses_each_take_their_own(tmp_path, title, breadth, thickness):
    (path := tmp_path / "plates.csv").write_text(
        f"{title}\ny1,z1,y2,z2,t\n0,0,{breadth},0,{thickness}"
    )
    (plate,) = read_plate_table(path).plates
    assert (plate.to_m[0], plate.thickness_mm) == pytest.approx((3.048, 12.7))
