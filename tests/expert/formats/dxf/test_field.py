"""Drawings as new users made them."""

import pytest
from pytest import approx

from expert import consult
from expert.kinds.common.midship import section_of
from tests.expert.formats.dxf.draughting import FIELD, HALF


@pytest.mark.parametrize(
    ("name", "area_m2", "inertia_m4", "warned"),
    [
        # 38 flat bars of 40 cm² on 0.96 m² of plate.
        ("layer_drops_longitudinals", 0.96 + 2 * 38 * 0.004, None, "unit is taken as mm"),
        ("waterline_layer", 0.934, 24.86, "left out: CL, DWL T8.0"),
        ("outline_half", 0.9609, None, "both faces"),
        ("text_labels", 0.934, 24.86, "15 mm for the curve from (8000, 0) to (10000, 2000)"),
        ("spline", 0.934, 24.86, None),
        ("offset_half", 0.934, 24.86, "section.origin_m = [52, 31]"),
    ],
)
def test_its_figures(name, area_m2, inertia_m4, warned):
    result = consult(FIELD / f"{name}.dxf", **HALF)
    assert result.values["area_m2"] == approx(area_m2, abs=5e-4)
    assert inertia_m4 is None or result.values["inertia_m4"] == approx(inertia_m4, abs=0.01)
    assert [warned in each for each in result.warnings] == [True] * bool(warned)


@pytest.mark.parametrize(("name", "yield_mpa"), [("layer_S355", 355), ("text_labels", 315)])
def test_its_steel(name, yield_mpa):
    section = section_of(consult(FIELD / f"{name}.dxf", **HALF)._run)
    assert {plate.steel.yield_mpa for plate in section.plates} == {yield_mpa}


def test_a_spline_through_a_bilge_is_one_curved_plate():
    (bilge,) = section_of(consult(FIELD / "spline.dxf", **HALF)._run).members["bilge"]
    assert bilge.is_curved
    assert bilge.arc.radius_m == approx(2, abs=0.005)


def test_allowing_narrow_gaps_does_not_double_an_outline():
    result = consult(FIELD / "outline_half.dxf", section={"symmetric": True, "least_gap_mm": 0})
    assert result.values["area_m2"] == approx(0.96, abs=0.002)
