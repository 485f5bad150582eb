"""A hull is checked before she is measured: second skins, holes, lids and several hulls."""

import re
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from expert import consult
from expert.api.consultation import run_case
from knowledge.mechanics.hull.geometry import Geometry
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.openings import openings_of
from knowledge.mechanics.hull.skin import skin_of
from tests.expert.formats.iges.files import iges, quad
from tests.knowledge.mechanics.hull.shapes import afloat, box, failed, plate
from tests.knowledge.mechanics.hull.test_hulls import reference
from tests.knowledge.mechanics.hull.uses import PARENT

FILES = Path(__file__).parents[3] / "rules/hull"
LONG, WIDE, HIGH = (0, 100), (-10, 10), (0, 10)
HALF = box(y=(0, 10), without=("deck", "starboard"))
NO_BOTTOM = box(without=("deck", "bottom"))
CATAMARAN = [*box(y=(8, 15)), *box(y=(-15, -8))]


def figures(result):
    return [result.values[n] for n in ("volume_m3", "wetted_area_m2", "waterplane_area_m2")]


def test_a_thick_shell_is_measured_outside_and_the_inner_skin_is_named():
    result = consult(FILES / "thick_shell.igs", waterline_m=5)
    assert figures(result) == pytest.approx([10_000, 3200, 2000])
    assert result.status == "satisfied"
    assert "inside the shell: 5 of the file's 10 surfaces" in result.warnings[0]


SURPLUS = {
    "an inner bottom": ([*box(), plate(LONG, WIDE, 2)], "inside"),
    "bulkheads": ([plate(30, WIDE, HIGH), *box(), plate(LONG, 4, HIGH)], "inside"),
    "a tank": ([*box(), *box((20, 40), (-5, 5), (1, 4), without=())], "inside"),
    "a tank on the bottom": ([*box((20, 40), (-5, 5), (0, 4), without=()), *box()], "inside"),
    "wing tanks of a half": ([*HALF, plate(LONG, 8, HIGH), plate(LONG, (0, 10), 2)], "inside"),
    "plating of 8 mm": ([*box((0.008, 99.992), (-9.992, 9.992), (0.008, 10)), *box()], "Left out"),
    "plating of 25 mm": ([*box((0.025, 99.975), (-9.975, 9.975), (0.025, 10)), *box()], "Left"),
    "every surface twice": (box() * 2, "on top of another"),
    "a half, thrice": (HALF * 3, "on top of another"),
    "a doubler": ([plate((10, 30), 10, (1, 4)), *box()], "on top of another"),
    "a lid below the deck": ([*box(), plate(LONG, WIDE, 4.999)], "inside"),
    "bilge keels": (
        [*HALF, quad((30, 10, 0), (70, 10, 0), (30, 10.5, -0.5), (70, 10.5, -0.5))],
        "of no thickness",
    ),
    "a level fin": ([*HALF, plate((30, 40), (10, 13), 2)], "of no thickness"),
}


@pytest.mark.parametrize("name", SURPLUS)
def test_what_is_not_the_outer_shell_is_left_out_and_said(name, tmp_path):
    faces, words = SURPLUS[name]
    result = afloat(tmp_path, faces)
    assert figures(result) == pytest.approx([10_000, 3200, 2000])
    assert (result.values["draught_m"], result.status) == (pytest.approx(5), "satisfied")
    assert any(words in warning for warning in result.warnings)


def test_an_open_transom_does_not_lay_the_inner_skin_bare(tmp_path):
    ends = ("deck", "stern")
    faces = [*box(without=ends), *box((0, 99), (-9, 9), (1, 10), ends), plate(20, WIDE, HIGH)]
    result = afloat(tmp_path, faces)
    assert figures(result) == pytest.approx([10_000, 3100, 2000])
    assert result.status == "satisfied"
    assert "100% of the greatest section, and is taken as a transom" in result.warnings[1]
    assert any("closed straight across" in line for line in result.not_checked)


def test_the_inner_skin_stays_out_of_a_deformed_hull_and_her_stl(tmp_path):
    wider = [{"pattern": "scaling_in_y", "amount": 1.1}]
    result = consult(FILES / "thick_shell.igs", waterline_m=5, deform=wider)
    result.write(tmp_path)
    assert result.values["volume_m3"] == pytest.approx(11_000)
    assert stl_volume_m3(tmp_path / "hull.stl") == pytest.approx(22_000)


def stl_volume_m3(path):
    corners = np.frombuffer(path.read_bytes()[84:], "(3,)<f4, (3,3)<f4, <u2")["f1"]
    return np.linalg.det(corners.astype(float)).sum() / 6


def test_the_walls_of_a_moonpool_are_wetted(tmp_path):
    around = [((0, 46), WIDE), ((54, 100), WIDE), ((46, 54), (4, 10)), ((46, 54), (-10, -4))]
    well = box((46, 54), (-4, 4), without=("deck", "bottom"))
    result = afloat(tmp_path, [*NO_BOTTOM, *(plate(x, y, 0) for x, y in around), *well])
    assert figures(result) == pytest.approx([10_000 - 320, 3200 - 64 + 160, 2000 - 64])
    assert (result.status, result.warnings) == ("satisfied", [])


def test_hulls_that_cut_into_each_other_are_not_satisfied(tmp_path):
    result = afloat(tmp_path, [*box(), *box((50, 130), (-6, 6), (-1, 9))])
    assert "buried_surfaces" in failed(result)
    assert any("Trim surfaces where they cross" in warning for warning in result.warnings)


@pytest.mark.parametrize("top_m", [0, 0.3])
def test_a_keel_on_an_untrimmed_bottom_is_no_hole(top_m, tmp_path):
    result = afloat(tmp_path, [*box(), *box((40, 50), (-0.5, 0.5), (-3, top_m))])
    assert result.values["volume_m3"] == pytest.approx(10_030, abs=3.1)
    assert (result.status, result.warnings) == ("satisfied", [])


def test_the_hole_in_a_vee_is_named_and_placed():
    whole, holed = (consult(FILES / f"{name}.igs", waterline_m=5) for name in ("vee", "vee_hole"))
    assert (whole.values["volume_m3"], whole.status) == (pytest.approx(2500), "satisfied")
    assert failed(holed) == {"shell_closed"}
    # 20 m × 5√2 m.
    assert "hole of 141 m² at x = 20 to 40 m, y = 0 to 5 m, z = 0 to 5 m" in holed.warnings[0]


def bottom_around(x, y):
    around = [((0, x[0]), WIDE), ((x[1], 100), WIDE), (x, (y[1], 10)), (x, (-10, y[0]))]
    return [*NO_BOTTOM, *(plate(*each, 0) for each in around)]


def test_a_hole_anywhere_in_the_bottom_is_found_with_its_area(tmp_path):
    random = np.random.default_rng(0)
    for x, y, length, width in random.integers([1, -9, 1, 1], [90, 4, 9, 6], (6, 4)).tolist():
        result = afloat(tmp_path, bottom_around((x, x + length), (y, y + width)))
        (check,) = (each for each in result.checks if each["rule"] == "shell_closed")
        assert (check["ok"], check["provided"]) == (False, pytest.approx(length * width))
        place = re.search(
            r"x = (\S+) to (\S+) m, y = (\S+) to (\S+) m, z = 0 m", result.warnings[0]
        )
        wanted = [x, x + length, y, y + width]
        assert list(map(float, place.groups())) == pytest.approx(wanted, abs=0.13)


HOLES = {
    "the bow": (box(without=("deck", "bow")), "100 m² at x = 100 m"),
    "a vee's bow": (
        [
            quad((0, 0, 0), (x, 0, z), (0, 10, 10), (x, y, 10))
            for x, y, z in ((100, 10, 0), (0, 0, 5))
        ],
        "12.5 m² at x = 100 m",
    ),
    "a strake on one side": (
        [
            *box(without=("deck", "starboard", "port")),
            *(plate(x, y, HIGH) for x in ((0, 40), (50, 100)) for y in WIDE),
            plate((40, 50), 10, HIGH),
        ],
        "50 m² at x = 40 to 50 m, y = -10 m",
    ),
    "a side": (box(without=("deck", "port")), "500 m² at x = 0 to 100 m, y = 10 m"),
    "a slit": (bottom_around((5, 95), (0, 0.05)), "4.5 m² at x = 5 to 95 m"),
    "a half that stops short": (box(y=(0.1, 10), without=("deck", "starboard")), "x = 0 to 100 m"),
    "the midbody": (
        [*box((0, 40), without=("deck", "bow")), *box((60, 100), without=("deck", "stern"))],
        "at x = 40 to 60 m",
    ),
    "a low deck edge": (
        [*box(without=("deck", "port")), plate(LONG, 10, (0, 4))],
        "100 m² at x = 0 to 100 m, y = 10 m, z = 4 to 5 m",
    ),
}


@pytest.mark.parametrize("name", HOLES)
def test_what_is_missing_under_water_is_placed(name, tmp_path):
    faces, place = HOLES[name]
    result = afloat(tmp_path, faces)
    assert "shell_closed" in failed(result)
    assert any(place in warning for warning in result.warnings)


def test_an_open_end_is_a_transom_once_the_bow_is_given(tmp_path):
    faces = HOLES["the bow"][0]
    assert 'set bow = "-x"' in afloat(tmp_path, faces).warnings[0]
    assert afloat(tmp_path, faces, bow="-x").status == "satisfied"


def test_a_hole_above_water_and_a_narrow_gap_are_ordinary(tmp_path):
    low_side = [*box(without=("deck", "port")), plate(LONG, 10, (0, 5))]
    for faces in (low_side, bottom_around((5, 95), (0, 0.01))):
        result = afloat(tmp_path, faces)
        assert (result.status, result.warnings) == ("satisfied", [])


def test_a_lid_in_the_waterplane_is_dry():
    result = consult(FILES / "decked.igs", waterline_m=10)
    assert figures(result) == pytest.approx([20_000, 4400, 2000])
    assert (result.status, result.warnings) == ("satisfied", [])


@pytest.mark.parametrize("noise_m", [0, 1e-9, -1e-9, 2e-5, -2e-5])
def test_a_flat_in_the_waterplane_counts_as_just_above_it(noise_m, tmp_path):
    """Her upper part overhangs on one flat, and stands back from another."""
    z = 5 + noise_m
    lower, upper = box(z=(0, z)), box((20, 110), z=(z, 10), without=("deck", "bottom"))
    result = afloat(tmp_path, [*lower, *upper, plate((0, 20), WIDE, z), plate((100, 110), WIDE, z)])
    assert figures(result) == pytest.approx([10_000, 3200, 2000], rel=1e-4)
    assert result.values["waterline_length_m"] == pytest.approx(100)
    assert result.status == "satisfied"


MULTIHULLS = {
    "two hulls": (CATAMARAN, 2, 7000),
    "were mirrored": (box(y=(8, 15)), 2, 7000),
    "three hulls": (
        [*box(), *box((30, 60), (14, 16), (4, 10)), *box((30, 60), (-16, -14), (4, 10))],
        3,
        10_120,
    ),
    "separate ships": ([*box(), *box(y=(300, 320))], 2, 20_000),
}


@pytest.mark.parametrize("words", MULTIHULLS)
def test_hulls_abreast_are_counted_and_not_powered_as_one(words, tmp_path):
    faces, count, volume_m3 = MULTIHULLS[words]
    result = afloat(tmp_path, faces, speed_kn=10, evaluator="michell")
    assert result.values["hulls_abreast"] == count
    assert result.values["volume_m3"] == pytest.approx(volume_m3)
    assert any(words in warning for warning in result.warnings)
    assert failed(result) == {"single_hull_powered"}
    assert "resistance_kn" not in result.values


def test_the_tops_of_submerged_pontoons_are_wetted_between_the_hulls(tmp_path):
    pontoon = box(y=(8, 16), z=(0, 3))
    tops = [quad((0, a, 3), (100, a, 3), (0, b, 4), (100, b, 4)) for a, b in ((8, 11), (16, 13))]
    ends = [quad((x, 8, 3), (x, 16, 3), (x, 11, 4), (x, 13, 4)) for x in LONG]
    strut = box(y=(11, 13), z=(4, 10), without=("deck", "bottom"))
    result = afloat(tmp_path, [*pontoon, *tops, *ends, *strut])
    assert result.values["volume_m3"] == pytest.approx(2 * 100 * (24 + 5 + 2))
    assert result.status == "satisfied"


def test_a_catamaran_is_powered_by_the_designers_own_program(tmp_path):
    command = [sys.executable, "-c", "print('{\"brake_power_kw\": 900}')"]
    result = afloat(tmp_path, CATAMARAN, speed_kn=10, evaluator_command=command)
    assert (result.values["brake_power_kw"], result.status) == (900, "satisfied")


def test_widening_a_catamaran_is_said_to_move_her_hulls_and_the_cure_widens_each():
    def deformed(**step):
        return consult(FILES / "catamaran.igs", waterline_m=5, deform=[{"x_m": [20, 80], **step}])

    apart = deformed(pattern="width_in_specified_area", z_m=[2, 8], amount=1)
    assert "deform.1 moves her hulls apart" in apart.warnings[1]
    assert "scaling_from_specified_plane with y_m = 11.5" in apart.warnings[1]
    wider = deformed(pattern="scaling_from_specified_plane", y_m=11.5, reach_m=8, amount=1.2)
    # A fifth more of 2 × 35 m², by half a cosine over 60 m.
    assert wider.values["volume_m3"] == pytest.approx(7000 + 0.2 * 70 * 30, rel=1e-3)
    assert len(wider.warnings) == 1


@pytest.mark.parametrize(
    "other", [{"x": (103, 203)}, {"x": (130, 132), "y": (-1, 1)}, {"z": (-15, -5), "without": ()}]
)
def test_a_second_ship_ahead_or_beneath_is_not_satisfied(other, tmp_path):
    result = afloat(tmp_path, [*box(without=()), *box(**other)])
    assert "one_ship" in failed(result)


def test_a_rudder_under_a_dry_counter_is_no_second_ship(tmp_path):
    counter = box((-20, 0), z=(6, 10), without=("deck", "bow"))
    rudder = box((-18, -14), (-0.3, 0.3), (0, 6))
    assert afloat(tmp_path, [*box(), *counter, *rudder]).status == "satisfied"


def test_a_file_whose_units_disagree_is_doubted_until_the_unit_is_given(tmp_path):
    (path := tmp_path / "a.igs").write_text(iges(*box(), unit="4,1HM"))
    assert "flag says ft" in consult(path, waterline_m=1).warnings[0]
    assert consult(path, waterline_m=1, unit="m").warnings == []


def test_a_hull_drawn_with_y_up_is_doubted(tmp_path):
    result = afloat(tmp_path, box(y=(0, 10), z=(-10, 10), without=()))
    assert "as if y were up" in result.warnings[0]


@pytest.mark.slow
def test_a_curved_second_skin_is_left_out_however_thin():
    outer = run_case({"parent": PARENT}, {}).value("original")
    (patch,) = outer.geometry.patches
    for thickness_m in (0, 0.02, 0.05, 1.5):
        matrix = np.diag([1 - thickness_m / 100, 1 - thickness_m / 16, 1 - thickness_m / 18, 1])
        matrix[[0, 2], 3] = thickness_m
        inner = replace(patch, surface=patch.surface.transformed(matrix))
        hull = Afloat(skin_of(Geometry((inner, patch))), 12, 1)
        assert hull.hydrostatics == pytest.approx(outer.afloat.hydrostatics)


@pytest.mark.outside_data
def test_a_real_hull_that_stands_twice_in_her_file_is_measured_once(shared):
    once = run_case(reference(shared, "kcs_tribon"), {}).value("original")
    twice = replace(once.afloat, skin=skin_of(Geometry(once.geometry.patches * 2)))
    assert twice.hydrostatics == pytest.approx(once.afloat.hydrostatics)


@pytest.mark.slow
@pytest.mark.outside_data
def test_the_holes_in_a_real_file_are_named_and_placed(shared):
    """It lacks 125 m² of shell a side, at x = 17.5 to 40."""
    result = consult(shared / "reference/hulls/kcs_closed_FreeCAD.iges", unit="m", waterline_m=10.8)
    assert failed(result) == {"shell_closed"}
    assert result.warnings[0].count("a hole of 124 m² at x = 17.25 to 40.25 m") == 2


@pytest.mark.slow
@pytest.mark.outside_data
def test_any_sizeable_patch_taken_from_kcs_leaves_a_hole_at_its_place(shared):
    whole = run_case(reference(shared, "kcs_tribon"), {}).value("original")
    patches, afloat = whole.geometry.patches, whole.afloat
    lost = 0
    for n in range(len(patches)):
        holed = replace(afloat, skin=skin_of(Geometry(patches[:n] + patches[n + 1 :])))
        if afloat.integrals.area - holed.integrals.area > 6:
            hole = openings_of(holed).holes[0]
            taken = afloat.skin.corners[..., afloat.skin.patch_of_face == n]
            assert hole.area_m2 > 1, n
            assert taken[:, 0].min() - 1 < hole.bounds[:, 0].mean() < taken[:, 0].max() + 1, n
            lost += 1
    assert lost > 35


def pierced(x, y, z, hole):
    """A wall across the ship, as four plates round a hole's spans in y and z."""
    (left, right), (low, high) = hole
    sides = [((y[0], left), z), ((right, y[1]), z)]
    between = [((left, right), (z[0], low)), ((left, right), (high, z[1]))]
    return [plate(x, *spans) for spans in sides + between]


def test_a_hole_in_a_flat_stern_is_named(tmp_path):
    stern = pierced(0, (-10, 10), (0, 10), ((2, 5), (1, 2)))
    result = afloat(tmp_path, box(without=("deck", "stern")) + stern)
    assert failed(result) == {"shell_closed"}
    assert "3 m² at x = 0 m, y = 2 to 5 m, z = 1 to 2 m" in result.warnings[0]


def test_a_hole_between_a_catamarans_hulls_is_named(tmp_path):
    inner = [plate(x, 6, (0, 10)) for x in ((0, 40), (42, 100))]
    inner += [plate((40, 42), 6, z) for z in ((0, 1), (2, 10))]
    faces = box(y=(-10, -6)) + box(y=(6, 10), without=("deck", "starboard")) + inner
    assert "2 m² at x = 40 to 42 m, y = 6 m" in "".join(afloat(tmp_path, faces).warnings)


def test_a_hole_too_small_to_matter_is_still_named(tmp_path):
    bottom = [plate(x, (-10, 10), 0) for x in ((0, 40), (40.5, 100))]
    bottom += [plate((40, 40.5), y, 0) for y in ((-10, 3), (3.5, 10))]
    result = afloat(tmp_path, box(without=("deck", "bottom")) + bottom)
    assert result.status == "satisfied"
    assert "0.25 m² at x = 40 to 40.5 m" in result.warnings[0]


def test_a_dock_that_is_open_at_her_ends_is_flooded(tmp_path):
    length = (0, 100)
    faces = [plate(length, (-15, 15), 0), plate(length, (-12, 12), 3)]
    faces += [plate(x, (-15, 15), (0, 3)) for x in length]
    for outer, inner in ((-15, -12), (15, 12)):
        faces += [plate(length, outer, (0, 12)), plate(length, inner, (3, 12))]
        faces += [plate(x, (outer, inner), (3, 12)) for x in length]
    result = afloat(tmp_path, faces)
    assert (result.status, result.warnings) == ("satisfied", [])
    assert result.values["volume_m3"] == pytest.approx(100 * (30 * 3 + 6 * 2))
    assert result.values["waterplane_area_m2"] == pytest.approx(600)


def test_both_faces_of_a_thin_bilge_keel_are_wetted(tmp_path):
    keels = [
        face
        for y, root in (((10, 11), "starboard"), ((-11, -10), "port"))
        for face in box((30, 60), y, (1, 1.012), without=(root,))
    ]
    result = afloat(tmp_path, box() + keels)
    assert result.status == "satisfied"
    assert result.values["wetted_area_m2"] == pytest.approx(3200 + 4 * 30, abs=1)
    assert result.values["waterplane_area_m2"] == pytest.approx(2000)


@pytest.mark.parametrize("hull", [box(), box(y=(0, 10), without=("deck", "starboard"))])
def test_planes_of_reference_are_left_out_and_named(hull, tmp_path):
    planes = [plate((-20, 120), (-30, 30), 4), plate((-5, 105), 0, (-1, 11))]
    result = afloat(tmp_path, hull + planes)
    assert result.status == "satisfied"
    assert result.values["volume_m3"] == pytest.approx(10_000)
    assert result.values["wetted_area_m2"] == pytest.approx(3200)
    assert ["plane of reference" in each for each in result.warnings] == [True]
