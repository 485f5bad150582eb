"""A section of several steels: each reaches the checks, the tables and the files."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from expert import InputError, consult
from expert.formats.case_file import example
from facts.schemas.drawing import drawing_of
from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.collapse_curves import StiffenerElements, profile_figures
from knowledge.mechanics.section.steel import material_factor

E = 206000
SHIP = {"length_m": 110, "block_coefficient": 0.8, "frame_spacing_m": 2.1}
BULBS = {"profile": "HP200x9", "spacing_mm": 600}
OF_LONGITUDINALS = ("column_buckling", "tripping", "web_buckling")


def box(every=BULBS, thickness=12, b=7, h=9.8, **own):
    lines = {"bottom": ((0, 0), (b, 0)), "side": ((b, 0), (b, h)), "deck": ((b, h), (0, h))}
    return [(*line, thickness, {"name": n} | every | own.get(n, {})) for n, line in lines.items()]


def check(result, rule, subject="hull_girder"):
    return next(c for c in result.checks if (c["rule"], c["subject"]) == (rule, subject))


def steels(result):
    return [(row["steel"], row["profile_steel"]) for row in result.tables["scantlings"]]


@pytest.mark.parametrize(
    ("every", "thickness", "area_m2"),
    [
        ({"profile": "L150x90x9", "spacing_mm": 600}, 10, 0.476 + 78 * 20.79e-4),
        ({"profile": "450x11+150x14 T", "spacing_mm": 800}, 15, 0.714 + 58 * 70.5e-4),
        ({"profile": "HP120x7", "spacing_mm": 500}, 8, 0.3808 + 92 * 10.52e-4),
        ({"profile": "200x20FB (AH36) @ 800"}, 15, 0.714 + 58 * 40e-4),
        ({"steel": "EH47"}, 60, 2.856),
    ],
)
def test_what_yards_write_gives_its_area(analysed, every, thickness, area_m2):
    assert analysed(box(every, thickness), True).values["area_m2"] == approx(area_m2, rel=1e-4)


def test_the_material_factor_meets_its_rows_and_never_permits_more_of_the_yield_stress():
    assert [material_factor(y) for y in (235, 315, 355, 390, 460)] == [1, 0.78, 0.72, 0.68, 0.62]
    assert material_factor(287) == approx(1 - 0.22 * 52 / 80)
    factors = [material_factor(y) for y in range(100, 1001)]
    assert factors == sorted(factors, reverse=True)
    assert all(k * y >= 235 - 1e-9 for y, k in enumerate(factors, start=100))


def test_steel_given_by_plate_or_for_the_case_asks_the_same(analysed):
    by_plate = analysed(box(BULBS | {"steel": "AH36"}), True, **SHIP)
    by_case = analysed(box(), True, steel="AH36", **SHIP)
    assert by_plate.values["modulus_required_m3"] == approx(1.488, abs=5e-4)
    of_strength = [c for c in by_plate.checks if c["rule"] != "steel_grade"]
    for key in ("provided", "required"):
        assert [c[key] for c in of_strength] == approx([c[key] for c in by_case.checks])


@pytest.mark.parametrize("seed", range(4))
def test_the_reported_moduli_are_those_of_the_checks(analysed, seed):
    pick, grades = random.Random(seed).choice, ["mild", "S275", "AH32", "EH47"]
    own = {n: {"steel": pick(grades), "profile_steel": pick(grades)} for n in ("bottom", "deck")}
    result = analysed(box(**own), True, steel=pick(grades), **SHIP)
    v, checks = result.values, {n: check(result, f"{n}_modulus") for n in own}
    for part, of_part in checks.items():
        assert v[f"modulus_required_{part}_m3"] == approx(of_part["required"])
        assert v[f"modulus_{part}_m3"] == approx(of_part["provided"])
    assert v["modulus_required_m3"] == approx(max(c["required"] for c in checks.values()))
    assert v["modulus_required_m3"] == approx(max(v["modulus_bending_m3"], v["modulus_minimum_m3"]))


@pytest.mark.slow
def test_a_ship_with_a_mild_bottom_reports_what_that_requires():
    result = consult(example("handysize"), optimiser="none", steel="AH36", lower_zone_steel="A")
    v = result.values
    assert v["modulus_required_m3"] == approx(check(result, "bottom_modulus")["required"])
    assert v["modulus_required_deck_m3"] == approx(0.72 * v["modulus_required_m3"])


def test_a_coaming_requires_the_modulus_of_its_own_steel(analysed):
    coaming = ((5, 9.8), (5, 11), 20, {"name": "coaming", "steel": "mild", "profile_steel": "A"})
    result = analysed([*box(), coaming], True, steel="AH36", **SHIP)
    v, asked = result.values, check(result, "deck_modulus")
    assert v["modulus_required_coaming_m3"] == asked["required"] == approx(2.066, abs=5e-4)
    assert v["modulus_coaming_m3"] == approx(asked["provided"])
    assert any('profile_steel is left out of "coaming"' in line for line in result.warnings)


def test_mild_longitudinals_on_high_tensile_plate_govern_their_own_checks(analysed):
    sea = {"draught_m": 7, "sea": {"hs_m": 8, "tz_s": 8}, "permissible_mpa": 175}
    mild, mixed, strong = (
        analysed(box(BULBS | {"steel": plate, "profile_steel": bulbs}), True, **SHIP, **sea)
        for plate, bulbs in (("A", "A"), ("AH36", "A"), ("AH36", "AH36"))
    )
    for rule in (*OF_LONGITUDINALS, "bending_stress"):
        uses = [check(each, rule, "deck")["utilisation"] for each in (mild, mixed, strong)]
        assert uses[1] == approx(uses[0])
        assert uses[2] < 0.8 * uses[0]
    in_waves = [check(each, "mises_stress_in_flanges", "deck") for each in (mild, mixed, strong)]
    assert [each["required"] for each in in_waves] == approx([175, 175, 175 / 0.72])
    # The longitudinals have the deck's bending stress without its shear.
    assert 0.9 < in_waves[1]["provided"] / in_waves[0]["provided"] < 1
    assert check(mixed, "deck_modulus")["required"] == check(mild, "deck_modulus")["required"]
    for rule in ("plate_buckling", "shear_stress", "shear_buckling"):
        uses = [check(each, rule, "deck")["utilisation"] for each in (mixed, strong)]
        assert uses[0] == approx(uses[1])
    low, between, high = (each.values["ultimate_sagging_knm"] for each in (mild, mixed, strong))
    assert low < between < high


def test_the_plastic_moment_takes_each_steel_at_its_own_yield(analysed):
    bars = {"profile": "FB200x20", "longitudinal_count": 4, "profile_steel": "EH47"}
    plates = box({"yield_mpa": 287}, 20, bottom=bars, deck=bars)
    v = analysed(plates, True, frame_spacing_m=2, corrosion_mm=0).values
    plating = 287e3 * 0.02 * (14 * 9.8 + 2 * 9.8**2 / 4)
    # An element has one yield stress at its centroid, which lies nearer the plate than its force.
    assert v["plastic_moment_knm"] == approx(plating + 460e3 * 8 * 4e-3 * 9.58, rel=3e-3)


@pytest.mark.parametrize(("plate_mpa", "bar_mpa"), [(235, 355), (355, 235)])
@pytest.mark.parametrize("span", [1500, 6000])
def test_an_element_of_two_steels_follows_annex_3(plate_mpa, bar_mpa, span):
    s, t, hw, tw, e = 800, 12, 200, 12, 1.3

    def critical(elastic, of_steel):
        is_elastic = elastic <= of_steel * e / 2
        return elastic / e if is_elastic else of_steel * (1 - of_steel * e / 4 / elastic)

    beta = s / t * math.sqrt(e * plate_mpa / E)
    effective, stiff, web = s * t * (2.25 / beta - 1.25 / beta**2), s * t / beta, hw * tw
    axis = (stiff * t / 2 + web * (t + hw / 2)) / (stiff + web)
    inertia = stiff * (t**2 / 12 + (axis - t / 2) ** 2)
    inertia += web * (hw**2 / 12 + (t + hw / 2 - axis) ** 2)
    weights = (stiff * axis, web * (t + hw - axis))
    of_column = np.average((plate_mpa, bar_mpa), weights=weights)
    euler = math.pi**2 * E * inertia / (web + effective) / span**2
    ip, it, iw = hw**3 * tw / 3e4, hw * tw**3 / 3e4 * (1 - 0.63 * tw / hw), web**3 / 36e6
    fixity = 1 + (span / math.pi) ** 2 / 1e3 / math.sqrt(iw * (0.75 * s / t**3 + hw / tw**3))
    twist = E / ip * (fixity * math.pi**2 * iw / span**2 * 100 + 0.385 * it)
    local = web * critical(min(twist, 16e4 * (tw / hw) ** 2), bar_mpa) + effective * plate_mpa
    force = min(critical(euler, of_column) * (web + effective), local)

    whole = s * t * plate_mpa + web * bar_mpa
    sizes = (whole / (s * t + web), plate_mpa, bar_mpa, s, t, span)
    element = StiffenerElements(
        0, 1, sizes[0], 0, *sizes[1:], *profile_figures(profile_named("FB200x12"))
    )
    assert element.intact(np.array(e)) == approx(force / whole)


def test_a_repair_keeps_the_steels_and_meets_the_weaker(analysed):
    loads = {"still_water_hogging_knm": 3.5e5, "revise": True, **SHIP}
    mixed = analysed(box(BULBS | {"steel": "AH36", "profile_steel": "A"}), True, **loads)
    assert (mixed.status, steels(mixed)) == ("satisfied", 3 * [("HT36", "mild")])
    assert 165 < check(mixed, "bending_stress", "deck")["provided"] <= 175


def test_a_small_bulb_is_repaired_with_a_small_bulb(analysed):
    plates = box({"profile": "HP80x5", "spacing_mm": 500, "frame_spacing_m": 3}, 16)
    result = analysed(plates, True, revise=True, **SHIP)
    assert result.status == "satisfied"
    assert 80 < profile_named(result.values["deck.profile"]).height_mm < 160


def test_the_files_of_a_result_carry_the_steels(analysed, tmp_path):
    plates = box(bottom={"yield_mpa": 287, "profile_steel": "AH32"}, deck={"steel": "EH47"})
    result = analysed(plates, True, **SHIP, **{"side.profile_steel": "S355"})
    assert steels(result) == [("287 MPa", "HT32"), ("mild", "HT36"), ("HT47", "HT47")]
    result.write(tmp_path)
    drawn = consult(kind="section", section={"file": str(tmp_path / "section.dxf")}, **SHIP)
    for again in (consult(tmp_path / "case.toml"), consult(tmp_path / "section.toml"), drawn):
        assert steels(again) == steels(result)
        assert again.values["ultimate_sagging_knm"] == approx(result.values["ultimate_sagging_knm"])
    for name in ("section.svg", "report.html"):
        assert "HP200x9 (AH32)" in (tmp_path / name).read_text("utf-8")
    assert "287 MPa" in (tmp_path / "scantlings.csv").read_text("utf-8")


def test_a_table_gives_the_steels(tmp_path):
    (tmp_path / "plates.csv").write_text(
        "Member;y1;z1;y2;z2;t;Grade;ReH (MPa);Stiffener;Stiffener grade;Spacing\n"
        "bottom;0;0;7;0;12;;287,5;400x100x11,5/16 I.A.;KA32;700\n"
        "side;7;0;7;9,8;12;NV D36;355;bulb 200*9;;700\n"
        "deck;7;9,8;0;9,8;12;S235JR;;200x20FB AH36;;700\n"
    )
    result = consult(kind="section", section={"file": str(tmp_path / "plates.csv")})
    assert steels(result) == [("287.5 MPa", "HT32"), ("HT36", "HT36"), ("mild", "HT36")]
    assert any("may not accept S235JR" in line for line in result.not_checked)


def test_a_grade_that_is_set_replaces_a_drawn_yield_stress(analysed):
    result = analysed(box(deck={"yield_mpa": 287}), True, **{"deck.steel": "AH32"})
    assert steels(result)[2] == ("HT32", "HT32")


@pytest.mark.parametrize(
    ("deck", "cause"),
    [
        ({"steel": "AH36", "yield_mpa": 287}, "that of AH36 is 355; give one"),
        ({"yield_mpa": 355e6}, "outside 100 to 1000 MPa"),
        ({"profile": "HP200x9 AH36", "profile_steel": "A"}, "both by itself and in the profile"),
    ],
)
def test_steels_that_cannot_be_are_refused(analysed, deck, cause):
    with pytest.raises(InputError, match=cause):
        analysed(box(deck=deck), True)


def test_a_spreadsheet_with_a_yards_headings_and_its_empty_cells_filled(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "Member,Y start,Z start,Y end,Z end,Thk [mm],Longitudinals,No. of stiffeners\n"
        "bottom,0,0,10,0,15,400x10 AH32 + 100x20 AH32 (T),5\n"
        "side,10,0,10,12,15,none,0\n"
    )
    result = consult(path, section={"symmetric": True})
    assert result.values["area_m2"] == approx(2 * (22 * 0.015 + 5 * 0.006))
    assert result.tables["scantlings"][0]["profile_steel"] == "HT32"


def test_a_spacing_in_inches_after_a_profile():
    plate = {"from_m": [0, 0], "to_m": [6, 0], "thickness_mm": 9}
    (read,) = drawing_of([("", plate | {"profile": 'L6x4x1/2" "AH36" @ 24"'})]).plates
    assert (read.profile, read.profile_steel) == ('L6x4x1/2"', "AH36")
    assert read.spacing_mm == approx(609.6)
