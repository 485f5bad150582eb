"""Drawings at any origin and scale."""

import random
import re

import ezdxf
import pytest
from ezdxf.math import Matrix44
from pytest import approx

from expert import InputError, consult
from expert.formats.dxf.writing import section_dxf
from expert.kinds.common.midship import section_of
from tests.expert.formats.dxf.draughting import AREA_M2, FIELD, HALF, plate_at, said

BOX = [(0, 0), (10000, 0), (10000, 12000), (0, 12000)]
SHIP = {"length_m": 120, "block_coefficient": 0.8}


def corners(drawing):
    return {(round(abs(y), 6), round(z, 6)) for p in drawing.plates for y, z in (p.from_m, p.to_m)}


IN_PLACE = {(0, 0), (8, 0), (10, 2), (10, 12), (0, 12)}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_a_half_is_placed_from_anywhere(paper, seed):
    chance = random.Random(seed)
    reach, hand = chance.choice([9e3, 1e5, 5e9]), chance.choice([1, -1])
    y, z = (chance.choice([1, -1]) * chance.uniform(0.2, 1) * reach for _ in "yz")
    drawing = (
        paper.half().transformed(Matrix44.scale(hand, 1, 1) @ Matrix44.translate(y, z, 0)).read()
    )
    assert corners(drawing) == IN_PLACE
    stated = re.search(r"origin_m = \[(.*), (.*)\]", said(drawing)).groups()
    assert list(map(float, stated)) == approx([y / 1e3, z / 1e3], abs=1e-4, rel=0)


def test_a_half_with_the_origin_at_its_side(paper):
    assert corners(paper.half().transformed(Matrix44.translate(-10000, 0, 0)).read()) == IN_PLACE


def test_a_half_that_is_closed_on_the_centreline_is_placed_by_its_bilge(paper):
    paper.half().line((0, 0), (0, 12000), "CL bulkhead t12")
    assert corners(paper.transformed(Matrix44.translate(-52000, 700, 0)).read()) == IN_PLACE


def test_a_box_needs_its_centreline_drawn_or_given(paper):
    paper.polyline([(y + 52000, z + 31000) for y, z in BOX], "shell_t15", close=True)
    with pytest.raises(
        InputError, match=r"which edge .* section.origin_m = \[52, 31\] for the left"
    ):
        paper.read()
    assert paper.consult(origin_m=[52, 31]).values["area_m2"] == approx(0.96 + 0.18)
    paper.line((62000, 30000), (62000, 45000), "CL")
    assert "on the line named so" in said(drawing := paper.read())
    assert plate_at(drawing, -5, 0).from_m == (-10, 0)


def test_a_slip_at_the_centreline_is_not_taken_for_an_offset(paper):
    with pytest.raises(
        InputError, match=r"If that is the centreline, set section.origin_m = \[0.15, 0\]"
    ):
        paper.half().transformed(Matrix44.translate(150, 0, 0)).consult()


def test_a_whole_section_that_is_said_to_be_a_half(paper):
    paper.polyline(
        [(2000, 0), (18000, 0), (20000, 2000), (20000, 12000), (0, 12000), (0, 2000)],
        "shell_t15",
        close=True,
    )
    with pytest.raises(InputError, match=r"a whole section, so set section.symmetric = false"):
        paper.read()
    assert paper.consult(symmetric=False).values["breadth_m"] == 20
    with pytest.raises(InputError, match="false, if it is the whole section"):
        paper.transformed(Matrix44.translate(30000, 0, 0)).read()


def test_a_bar_keel_hangs_below_the_baseline(paper):
    paper.half().line((0, 0), (0, -400), "keel_t40")
    drawing = paper.read()
    assert (corners(drawing), drawing.notes) == ({*IN_PLACE, (0, -0.4)}, ())


@pytest.mark.slow
@pytest.mark.parametrize("offset", [(0, 900), (52000, -31000)])
def test_a_whole_section_is_checked_as_if_in_place(paper, offset):
    paper.polyline([(-10000, 0), *BOX[1:3], (-10000, 12000)], "shell_t15", close=True)
    paper.line((-10000, 1500), (10000, 1500), "tank top t12")
    first = consult(paper.saved(), **SHIP)
    moved = consult(paper.transformed(Matrix44.translate(*offset, 0)).saved(), **SHIP)
    assert moved.values == approx(first.values)
    assert any("baseline is taken at its bottom" in each for each in moved.warnings)


def test_an_offset_half_that_is_not_said_to_be_one_is_suspected():
    assert "set section.symmetric" in consult(FIELD / "offset_half.dxf").warnings[-1]


def test_a_drawing_to_scale(paper):
    paper.half().transformed(Matrix44.scale(0.01))
    assert "only 0.12 m across" in said(paper.read())
    drawing = paper.read(scale=100)
    assert (corners(drawing), drawing.notes) == (IN_PLACE, ())


def with_its_scale(paper):
    paper.text("MIDSHIP SECTION  SCALE 1:100", (0, -30), height=3)


def with_a_dimension(paper):
    paper.space.add_linear_dim((0, -10), (0, 0), (100, 0), text="10000").render()


@pytest.mark.parametrize("units", [0, 4])
@pytest.mark.parametrize("show", [with_its_scale, with_a_dimension])
def test_a_drawing_that_shows_its_scale(paper, show, units):
    paper.document.units = units
    show(paper.half().transformed(Matrix44.scale(0.01)))
    drawing = paper.read()
    assert corners(drawing) == IN_PLACE
    assert "drawn to 1:100 in mm, so it is 12 m across" in said(drawing)


def test_the_scale_of_the_print_leaves_a_full_size_drawing_alone(paper):
    with_its_scale(paper.half())
    drawing = paper.read()
    assert (corners(drawing), drawing.notes) == (IN_PLACE, ())


@pytest.mark.slow
def test_scale_and_origin_through_each_door(paper, cli, shell, tmp_path):
    paper.half().transformed(Matrix44.translate(52000, 31000, 0) @ Matrix44.scale(0.02)).saved()
    (tmp_path / "a.toml").write_text("[section]\nfile = 'a.dxf'\nsymmetric = true\n")
    settings = ["--set", "section.scale=50", "--set", "section.origin_m=[52,31]"]
    assert cli("run", "a.toml", *settings, "--out", "out")[0] == 0
    lines = ["section", "a.dxf", "yes", "", "", "set section.scale=50", "save b.toml"]
    shell(lines)
    for case in ("out/case.toml", "out/section.dxf", "b.toml"):
        values = consult(case).values
        assert values["area_m2"] == approx(AREA_M2, rel=1e-4)
        assert values["neutral_axis_m"] == approx(6.175, abs=1e-3)


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ({"origin_m": [52]}, "give two numbers"),
        ({"origin_m": [52000, 31000]}, "see section.unit, section.scale and section.origin_m"),
        ({"origin_m": [-52, -31]}, "does not reach the centreline"),
        ({"scale": 0}, "is outside"),
    ],
)
def test_a_placing_that_cannot_be(section, cause):
    with pytest.raises(InputError, match=cause):
        consult(FIELD / "offset_half.dxf", section=section, **HALF)


def test_other_plates_take_no_scale():
    plates = [{"from_m": [0, 0], "to_m": [1, 0], "thickness_mm": 9}]
    with pytest.raises(InputError, match=r"section.scale is for a DXF drawing"):
        consult(section={"plates": plates, "scale": 50})


def test_a_drawing_of_the_release_reads_back(tmp_path):
    """It has plates named like a waterline and a frame, and lies about its own centre."""
    result = consult(FIELD.with_name("written_by_0.1.dxf"))
    assert result.values["area_m2"] == approx(0.02 * 2 + 0.01 * 3 + 2 * 0.002 + 0.012 * 2)
    assert {row["member"] for row in result.tables["scantlings"]} == {"DWL", "frame 5/8", "S355 t9"}


def test_an_edited_layer_outranks_what_the_product_noted(tmp_path):
    document = ezdxf.readfile(FIELD.with_name("written_by_0.1.dxf"))
    for line in document.modelspace().query("*[layer=='DWL_t20']"):
        line.dxf.layer = "deck_t30"
    document.saveas(tmp_path / "a.dxf")
    assert consult(tmp_path / "a.dxf").values["deck.thickness_mm"] == 30


def test_each_steel_survives_the_products_own_drawing(tmp_path):
    bars = {"profile": "200x20FB", "spacing_mm": 800, "profile_steel": "EH47"}
    plates = [
        {"from_m": [0, 0], "to_m": [10, 0], "thickness_mm": 15, "yield_mpa": 287} | bars,
        {"from_m": [10, 0], "to_m": [10, 12], "thickness_mm": 15, "steel": "S355"},
    ]
    first = consult(section={"plates": plates}, **HALF)
    (path := tmp_path / "a.dxf").write_text(section_dxf(section_of(first._run), first.values, {}))
    bottom, side = section_of(consult(path)._run).plates
    assert [each.yield_mpa for each in (bottom.steel, bottom.profile_steel, side.steel)] == [
        287,
        460,
        355,
    ]


def test_an_origin_that_is_set_cures_a_case_and_is_not_lost_by_the_shell(paper, shell, tmp_path):
    paper.polyline([(y + 52000, z + 31000) for y, z in BOX], "shell_t15", close=True)
    paper.consult(origin_m=[52, 31])
    (drawing,) = tmp_path.glob("*.dxf")
    (tmp_path / "box.toml").write_text(f'[section]\nfile = "{drawing.name}"\nsymmetric = true\n')
    origin = ("--set", "section.origin_m=[52,31]")
    said = shell(["set steel=HT32", "quit"], "box.toml", *origin)[1]
    assert "section area 1.14 m²" in said
    assert "--set 'section.origin_m=[52, 31]'" in said.partition("To return to them")[2]


def test_a_scale_is_typed_as_a_draughtsman_writes_it(paper):
    paper.half().transformed(Matrix44.scale(0.02))
    assert paper.consult(scale="1:50").values["area_m2"] == approx(AREA_M2, rel=1e-3)


def test_a_shallow_draught_in_metres_is_no_plate(paper):
    paper.half().line((0, 800), (9600, 800), "T.8m")
    assert paper.consult().values["area_m2"] == approx(AREA_M2, rel=1e-3)
