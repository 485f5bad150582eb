"""Plates in one line, against the closed forms of rectangles and of a monosymmetric I-beam."""

import math
import random

import pytest
from pytest import approx

from expert import InputError, consult

TEE = {"profile": "T600x10+200x20", "positions_m": [0.35], "side": "up"}
PANEL = [((-0.35, 0.006), (0.35, 0.006), 12, TEE)]
BULBS = {"profile": "HP200x9", "side": "down"}
SECTIONS = {
    "panel": PANEL,
    "plate": [((0, 0), (2, 0), 20)],
    "girder": [((0, 0), (0, 1.5), 12)],
    "sloping strakes": [((0, 0), (1, 1), 10), ((1, 1), (3, 3), 20)],
    "cambered": [((-3, 0), (3, 0), 10, BULBS | {"via_m": [0, 0.05], "spacing_mm": 700})],
}


def test_a_tee_on_its_plate(analysed):
    result = analysed(PANEL)
    v = result.values
    parts = [(700, 12, 6), (10, 600, 312), (200, 20, 622)]
    axis = sum(b * h * z for b, h, z in parts) / 18400
    inertia = sum(b * h**3 / 12 + b * h * (z - axis) ** 2 for b, h, z in parts)
    assert (axis, inertia) == approx((239.7, 1.255e9), rel=3e-4)
    assert (v["area_m2"], v["neutral_axis_m"]) == approx((0.0184, axis / 1e3))
    assert v["inertia_m4"] == approx(inertia / 1e12)
    assert v["inertia_horizontal_m4"] == approx(sum(h * b**3 for b, h, _ in parts) / 12e12)
    assert v["modulus_deck_m3"] == approx(inertia / (632 - axis) / 1e9)
    assert v["modulus_bottom_m3"] == approx(inertia / axis / 1e9)

    plate, flange, apart = 0.012 * 0.7**3 / 12, 0.02 * 0.2**3 / 12, 0.616
    assert v["shear_centre_m"] == approx(0.006 + apart * flange / (plate + flange))
    assert v["warping_constant_m6"] == approx(apart**2 * plate * flange / (plate + flange))
    assert v["torsion_constant_m4"] == approx((700 * 12**3 + 616 * 10**3 + 200 * 20**3) / 3e12)
    (web,) = (row for row in result.tables["flows"] if row["from_m"][1] != row["to_m"][1])
    first, middle, last = web["shear_flow_1_m"]
    assert apart * (first + 4 * middle + last) / 6 == approx(1)
    assert (result.warnings, len(result.not_checked)) == ([], 2)


@pytest.mark.parametrize("seed", range(6))
def test_one_plate_at_any_slope_is_a_rectangle(analysed, seed):
    draw = random.Random(seed).uniform
    b, t, slope = draw(0.5, 5), draw(0.005, 0.05), [0, math.pi / 2, draw(0, 3)][min(seed, 2)]
    cos, sin = math.cos(slope), math.sin(slope)
    result = analysed([((1, 2), (1 + b * cos, 2 + b * sin), 1e3 * t)])
    v, strong, weak = result.values, t * b**3 / 12, b * t**3 / 12
    assert v["inertia_m4"] == approx(strong * sin**2 + weak * cos**2, rel=1e-6)
    assert v["inertia_horizontal_m4"] == approx(strong * cos**2 + weak * sin**2, rel=1e-6)
    assert v["modulus_deck_m3"] == approx(2 * v["inertia_m4"] / (b * sin + t * abs(cos)), rel=1e-6)
    assert (v["torsion_constant_m4"], v["warping_constant_m6"]) == approx((4 * weak, 0))
    assert (v["shear_centre_y_m"], v["shear_centre_m"]) == approx(
        (1 + b * cos / 2, 2 + b * sin / 2)
    )
    assert result.tables["flows"][0]["shear_flow_1_m"] == approx([0, 1.5 * sin / b, 0], abs=1e-9)


def test_the_shear_centre_of_two_strakes_is_near_the_thicker(analysed):
    v = analysed([((0, 0), (1, 0), 10), ((1, 0), (2, 0), 20)]).values
    assert v["shear_centre_y_m"] == approx((0.5 + 8 * 1.5) / 9)


def test_the_moduli_follow_a_profile_that_is_set(analysed):
    v = analysed(PANEL, **{"plate 1.profile": "T300x10+700x12"}).values
    modulus_m3 = (700 * 324**3 - 690 * 300**3) / 12 / 162e9
    assert (v["modulus_deck_m3"], v["modulus_bottom_m3"]) == approx((modulus_m3, modulus_m3))


def test_half_a_panel_gives_the_whole(analysed):
    half = analysed([((0, 5), (2, 5), 12, BULBS | {"positions_m": [0, 1]})], True).values
    whole = analysed([((-2, 5), (2, 5), 12, BULBS | {"longitudinal_count": 3})]).values
    figures = [name for name in whole if name.endswith(("_m", "_m2", "_m3", "_m4", "_m6"))]
    assert [half[name] for name in figures] == approx([whole[name] for name in figures])
    assert half["modulus_bottom_m3"] == approx(
        half["inertia_m4"] / (half["neutral_axis_m"] - 4.794)
    )


@pytest.mark.parametrize("name", SECTIONS)
def test_all_files_are_written_and_read_back(analysed, tmp_path, name):
    result = analysed(SECTIONS[name], frame_spacing_m=2)
    assert min(result.values[f"modulus_{part}_m3"] for part in ("deck", "bottom")) > 0
    result.write(tmp_path)
    drawn = consult(kind="section", section={"file": str(tmp_path / "section.dxf")})
    for again in (consult(tmp_path / "section.toml"), drawn):
        assert again.values["inertia_m4"] == approx(result.values["inertia_m4"])
    assert all("nan" not in svg for svg in result.pictures.values())


def test_a_panel_is_not_checked_as_a_ship(analysed):
    with pytest.raises(InputError, match="no hull girder to check; leave it out"):
        analysed(PANEL, length_m=100, block_coefficient=0.8)
