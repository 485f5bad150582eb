"""The terms of `expert.rules`, against figures worked by hand."""

import pytest

from expert import rules
from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.hull_girder import GirderLoads
from knowledge.mechanics.section.steel import STEELS

FLAT = profile_named("FB200x20")
SIDE = rules.Plate(
    "side", (10, 3), (10, 0), 10, None, STEELS["HT36"], 2.5, 2, FLAT, positions_m=(1, 2)
)


def test_a_flat_bar_with_half_a_metre_of_plate():
    # 50 cm² at 0.5 cm and 40 cm² at 11 cm put the axis at 5.167 cm.
    inertia_cm4 = 2 * 20**3 / 12 + 50 / 12 + 50 * 40 / 90 * 10.5**2
    assert rules.inertia_with_plate_cm4(SIDE, FLAT) == pytest.approx(inertia_cm4)
    assert rules.modulus_with_plate_cm3(SIDE, FLAT) == pytest.approx(inertia_cm4 / (21 - 465 / 90))
    assert rules.inertia_with_plate_cm4(SIDE, FLAT, width_m=1) > inertia_cm4


def test_in_a_tank_an_upright_plate_loses_2_mm_and_its_level_bar_3():
    inertia_cm4 = 1.7 * 20**3 / 12 + 50 * 0.8**3 / 12 + 40 * 34 / 74 * 10.4**2
    assert rules.net_thickness_mm(SIDE) == 8
    assert rules.inertia_with_plate_cm4(SIDE, FLAT, net=True) == pytest.approx(inertia_cm4)


def test_steel_heights_and_stress():
    girder = rules.HullGirder(GirderLoads(1e6, 2e6, 10, 1, 200, 18), 100, 8)
    assert rules.material_factor(SIDE) == 0.72
    assert rules.longitudinal_heights_m(SIDE) == pytest.approx([1, 2])
    assert rules.girder_stress_mpa(SIDE, girder) == 160
    assert rules.girder_stress_mpa(SIDE, girder, 3) == 100


def test_a_table_is_read_between_its_rows_and_a_faulty_one_refused():
    assert [rules.interpolate(x, (1, 3), (10, 20)) for x in (0, 2, 9)] == [10, 15, 20]
    with pytest.raises(ValueError, match="must rise"):
        rules.interpolate(2, (3, 1), (10, 20))
    with pytest.raises(ValueError, match="2 xs for 3 ys"):
        rules.interpolate(2, (1, 3), (10, 20, 30))
