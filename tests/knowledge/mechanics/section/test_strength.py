"""Checks of a given section, against sums worked from the rules' text."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from expert import consult
from expert.formats.case_file import example

E = 206000
SHIP = {"length_m": 120, "block_coefficient": 0.8, "corrosion_mm": 0}


def box(bottom, side, deck, more=None, b=10, h=12):
    lines = (((0, 0), (b, 0)), ((b, 0), (b, h)), ((b, h), (0, h)))
    sizes = {"bottom": bottom, "side": side, "deck": deck}
    return [
        (*line, t, {"name": n} | (more or {}))
        for line, (n, t) in zip(lines, sizes.items(), strict=True)
    ]


def check(result, rule, subject="hull_girder"):
    return next(c for c in result.checks if (c["rule"], c["subject"]) == (rule, subject))


def plastic_knm(bottom, side, deck, b=10, h=12):
    axis = min(max((deck - bottom) * b / (2 * side) + h / 2, 0), h)
    return 235 * (2 * b * (bottom * axis + deck * (h - axis)) + side * (axis**2 + (h - axis) ** 2))


@pytest.mark.parametrize("sizes", [(200, 200, 200), (260, 200, 150)])
def test_a_stocky_section_reaches_its_plastic_moment(analysed, sizes):
    v = analysed(box(*sizes), True, frame_spacing_m=0.3, corrosion_mm=0).values
    ours = [v[n] for n in ("ultimate_hogging_knm", "ultimate_sagging_knm", "plastic_moment_knm")]
    assert ours == approx(3 * [plastic_knm(*sizes)], rel=1e-3)


@pytest.mark.parametrize("seed", range(30))
def test_no_section_exceeds_its_plastic_moment(analysed, seed):
    draw = random.Random(seed)
    sizes = [draw.choice([8, 15, 40, 150]) for _ in range(3)]
    v = analysed(
        box(*sizes), True, frame_spacing_m=draw.choice([0.2, 0.8, 4, 30]), corrosion_mm=0
    ).values
    for name in ("ultimate_hogging_knm", "ultimate_sagging_knm"):
        assert 0 < v[name] <= v["plastic_moment_knm"] * (1 + 1e-9)
    assert v["plastic_moment_knm"] == approx(plastic_knm(*sizes), rel=5e-3)


def stiffener_mpa(e, s=800, t=12, hw=200, tw=12, span=3000, yield_mpa=235):
    """A flat bar's curves of UR S11A Annex 3, one number at a time."""

    def critical(elastic):
        return (
            elastic / e
            if elastic <= yield_mpa * e / 2
            else yield_mpa * (1 - yield_mpa * e / 4 / elastic)
        )

    beta = s / t * math.sqrt(e * yield_mpa / E)
    effective = s * t * (2.25 / beta - 1.25 / beta**2 if beta > 1.25 else 1)
    parts = [(s / max(beta, 1), t, -t / 2), (tw, hw, hw / 2)]
    axis = sum(b * h * z for b, h, z in parts) / sum(b * h for b, h, _ in parts)
    inertia = sum(b * h**3 / 12 + b * h * (z - axis) ** 2 for b, h, z in parts)
    web = hw * tw
    column = critical(math.pi**2 * E * inertia / (web + effective) / span**2) * (web + effective)
    ip, it, iw = hw**3 * tw / 3e4, hw * tw**3 / 3e4 * (1 - 0.63 * tw / hw), web**3 / 36e6
    fixity = 1 + (span / math.pi) ** 2 / 1e3 / math.sqrt(iw * (0.75 * s / t**3 + hw / tw**3))
    elastic = (
        E / ip * (fixity * math.pi**2 * iw / span**2 * 100 + 0.385 * it),
        16e4 * (tw / hw) ** 2,
    )
    local = web * min(map(critical, elastic)) + effective * yield_mpa
    return min(e, 1) * min(column, local) / (web + s * t)


def test_a_stiffened_box_against_a_stepwise_sum_written_apart(analysed):
    """A box 8 by 4 m, with flat bars every 0.8 m and a hard corner of 0.4 m on either plate."""
    lumps = [(9 * 0.012, z, stiffener_mpa) for z in (0.02120, 3.97880)]
    lumps += [(2 * 0.012, 0.8 * n, stiffener_mpa) for n in range(1, 5)]
    lumps += [(0.8 * 0.012, z, lambda e: 235 * min(e, 1)) for z in (0, 0.2, 3.8, 4)]

    def forces(curvature, axis):
        for area, z, curve in lumps:
            e = curvature * (z - axis) * E / 235
            yield area * (-curve(e) if e > 0 else 235 * min(-e, 1)), z

    def moment(curvature):
        axis = brentq(lambda axis: sum(f for f, _ in forces(curvature, axis)), 0.1, 3.9)
        return -1e3 * sum(f * z for f, z in forces(curvature, axis))

    stepwise = max(map(moment, np.arange(1, 300) * 0.01 * 235 / E / 2))
    corners = [(-4, 0), (4, 0), (4, 4), (-4, 4), (-4, 0)]
    plates = [
        (corners[n], corners[n + 1], 12, {"profile": "FB200x12", "spacing_mm": 800})
        for n in range(4)
    ]
    v = analysed(plates, frame_spacing_m=3, corrosion_mm=0).values
    assert v["ultimate_sagging_knm"] == approx(stepwise, rel=2e-3)
    assert v["ultimate_sagging_knm"] < 0.9 * v["plastic_moment_knm"]


def test_stresses_and_buckling_of_a_box(analysed):
    loads = {"still_water_hogging_knm": 3e5, "wave_hogging_knm": 4e5, "still_water_shear_kn": 5000}
    result = analysed(box(20, 20, 20), True, frame_spacing_m=0.7, **SHIP, **loads)
    wave_kn = 0.21 * (10.75 - 1.8**1.5) * 120 * 20 * 1.5
    shear = (5000 + wave_kn) * (20 * 0.02 * 6 + 2 * 6 * 0.02 * 3) / 34.56 / 40
    assert check(result, "shear_stress", "side")["provided"] == approx(shear)
    assert check(result, "bending_stress", "deck")["provided"] == approx(7e5 / 5.76 / 1e3)
    elastic, plastic = 0.9 * (5.34 + 4 * (0.7 / 12) ** 2) * E * (20 / 700) ** 2, 235 / math.sqrt(3)
    assert check(result, "shear_buckling", "side")["provided"] == approx(
        plastic * (1 - plastic / 4 / elastic)
    )
    # The bottom's one panel runs across the centreline, from side to side.
    elastic = 0.9 * 1.21 * (1 + (0.7 / 20) ** 2) ** 2 * E * (20 / 700) ** 2
    assert check(result, "plate_buckling", "bottom")["provided"] == approx(
        235 * (1 - 235 / 4 / elastic)
    )


@pytest.mark.parametrize(
    ("shape", "c"), [("floor", 1.3), ("angle", 1.21), ("bulb", 1.10), ("flat", 1.05)]
)
def test_frames_restrain_a_panel_by_their_shape(analysed, tmp_path, shape, c):
    bottom, *others = box(10, 10, 10)
    plates = [(*bottom[:3], bottom[3] | {"frame_shape": "tee"}), *others]
    result = analysed(plates, True, frame_spacing_m=0.8, frame_shape=shape, **SHIP)
    result.write(tmp_path)
    written = consult(tmp_path / "section.toml")
    drawn = consult(kind="section", section={"file": str(tmp_path / "section.dxf")}, **SHIP)
    elastic = 0.9 * (1 + (0.8 / 20) ** 2) ** 2 * E * (10 / 800) ** 2
    for each in (result, written, drawn):
        assert check(each, "plate_buckling", "deck")["provided"] == approx(c * elastic)
        assert check(each, "plate_buckling", "bottom")["provided"] == approx(1.21 * elastic)


def test_a_coaming_has_the_lever_of_ur_s5_and_buckles_as_an_outstand(analysed):
    plates = [*box(20, 20, 20), ((7, 12), (7, 14), 20, {"name": "coaming"})]
    result = analysed(plates, True, frame_spacing_m=4, **SHIP)
    v = result.values
    lever = (14 - v["neutral_axis_m"]) * (0.9 + 0.2 * 7 / 20)
    assert (v["depth_m"], v["modulus_coaming_m3"]) == approx((12, v["inertia_m4"] / lever))
    assert check(result, "plate_buckling", "coaming")["provided"] == approx(
        0.9 * 0.675 * E / 100**2
    )


def test_an_unsymmetric_section_is_stressed_by_its_tilted_axis(analysed):
    plates = [
        ((0, 0), (20, 0), 20),
        ((0, 0), (0, 12), 20, {"name": "side"}),
        ((20, 0), (20, 4), 20),
    ]
    result = analysed(plates, frame_spacing_m=1, **SHIP)
    v = result.values
    moment = v["still_water_hogging_knm"] + v["wave_hogging_knm"]
    iy, iz, iyz = v["inertia_m4"], v["inertia_horizontal_m4"], v["inertia_product_m4"]
    stress = (
        moment * (iz * (12 - v["neutral_axis_m"]) + iyz * v["centroid_y_m"]) / (iy * iz - iyz**2)
    )
    assert check(result, "bending_stress", "side")["provided"] == approx(stress / 1e3)
    assert any("neutral axis tilts" in warning for warning in result.warnings)


def test_each_flange_is_held_to_its_own_steel(analysed):
    plates = box(20, 20, 20)
    plates[2][3]["steel"] = "AH36"
    result = analysed(plates, True, frame_spacing_m=0.7, **SHIP)
    deck, bottom = (check(result, f"{flange}_modulus")["required"] for flange in ("deck", "bottom"))
    assert deck == approx(0.72 * bottom)


def test_schlicks_frequencies_of_the_papers_container_ship(analysed):
    """Zhang and Wang's ship has about 34, 61 and 85 cycles a minute at an inertia of 170 m⁴."""
    thickness = 170e3 / (18.8**2 * (3 * 32.2 + 18.8) / 6)
    ship = {"length_m": 214.2, "draught_m": 12, "block_coefficient": 0.67, "engine_rpm": 61}
    result = analysed(box(*3 * [thickness], b=16.1, h=18.8), True, **ship)
    assert [round(result.values[f"frequency_{n}_node_cpm"]) for n in (2, 3, 4)] == [34, 61, 85]
    assert [check(result, f"{n}_node_band")["ok"] for n in ("two", "three", "four")] == [
        True,
        False,
        True,
    ]


@pytest.mark.parametrize("seed", range(6))
def test_a_repair_only_adds_and_says_what(seed):
    draw = random.Random(seed)
    harder = {
        "still_water_sagging_knm": draw.uniform(1.2e6, 2.5e6),
        "still_water_shear_kn": draw.uniform(2e4, 1e5),
    }
    given = consult(example("tanker"), **harder)
    repaired = consult(example("tanker"), revise=True, **harder)
    assert (given.status, repaired.status) == ("violated", "satisfied")
    assert not any(step["stage"] == "revise" for step in given.trace)
    pairs = list(zip(given.tables["scantlings"], repaired.tables["scantlings"], strict=True))
    assert all(new["thickness_mm"] >= old["thickness_mm"] for old, new in pairs)
    grown = {
        old["member"]: new["area_cm2"] - old["area_cm2"]
        for old, new in pairs
        if new["area_cm2"] != old["area_cm2"]
    }
    assert min(grown.values()) > 0
    assert {row["member"]: row["added_cm2"] for row in repaired.tables["additions"]} == approx(
        grown
    )
    added = 1e4 * (repaired.values["area_m2"] - given.values["area_m2"])
    assert repaired.values["area_added_cm2"] == approx(added)


def test_a_sound_section_gets_nothing_added(shipped):
    result = consult(example("tanker"), revise=True)
    assert result.tables["additions"] == []
    assert result.section == shipped("tanker").section


def test_a_camber_drawn_as_an_arc_buckles_like_a_flat(analysed):
    results = [
        analysed(
            [*box(15, 15, 15)[:2], ((10, 12), (0, 12.02), 16, {"name": "deck"} | via)], True, **SHIP
        )
        for via in ({}, {"via_m": [5, 12.015]})
    ]
    for rule, subject in (("plate_buckling", "deck"), ("ultimate_sagging", "hull_girder")):
        flat, arc = (check(result, rule, subject)["utilisation"] for result in results)
        assert arc == approx(flat, rel=0.02)


def test_the_least_modulus_is_asked_at_the_coamings_lever(analysed):
    plates = [*box(20, 20, 20), ((7, 12), (7, 14), 20, {"name": "coaming"})]
    calm = {"still_water_hogging_knm": 0, "still_water_sagging_knm": 0}
    result = analysed(plates, True, frame_spacing_m=4, **SHIP | calm | {"length_m": 150})
    v, deck = result.values, check(result, "deck_modulus")
    least = (10.75 - 1.5**1.5) * 150**2 * 20 * 1.5 / 1e6
    assert v["modulus_coaming_m3"] < least < v["modulus_deck_m3"]
    assert (deck["provided"], deck["required"]) == approx((v["modulus_coaming_m3"], least))
    assert not deck["ok"]
    assert check(result, "bending_stress", "coaming")["ok"]


@pytest.mark.parametrize(("steel", "least_mpa"), [("mild", 30), ("AH36", 30 / 0.72)])
def test_a_plate_on_the_neutral_axis_is_pressed_by_30_over_its_own_k(analysed, steel, least_mpa):
    plates = [*box(20, 20, 20), ((0, 6), (10, 6), 10, {"name": "tween", "steel": steel})]
    result = analysed(plates, True, frame_spacing_m=0.7, **SHIP)
    assert check(result, "plate_buckling", "tween")["required"] == approx(least_mpa)


@pytest.mark.parametrize(("given", "lost_mm"), [({}, 1.25), ({"corrosion_mm": 4}, 2)])
def test_collapse_takes_off_half_of_ur_s11as_corrosion_addition(analysed, given, lost_mm):
    v = analysed(box(20, 20, 20), True, frame_spacing_m=0.7, **given).values
    assert v["plastic_moment_knm"] == approx(plastic_knm(*3 * [20 - lost_mm]), rel=1e-3)


@pytest.mark.parametrize(
    ("length", "depth", "said"), [(100, 12, "L/B = 5 is on"), (120, 8, "B/D = 2.5 is on")]
)
def test_ur_s11s_limits_of_proportion_are_outside_it(analysed, length, depth, said):
    result = analysed(box(20, 20, 20, h=depth), True, **SHIP | {"length_m": length})
    assert [warning for warning in result.warnings if said in warning]
