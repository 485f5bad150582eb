"""Reading and writing against the text of IGES 5.3, whose sections are named, and our limits."""

import re

import numpy as np
import pytest
from pytest import approx

from expert import InputError
from expert.formats.iges import limits
from expert.formats.iges.document import parse_document
from expert.formats.iges.reading import hull_in
from expert.formats.iges.writing import iges_of, new_iges
from knowledge.mechanics.hull.geometry import Source
from tests.expert.formats.iges.files import (
    QUARTER_TURN,
    SOLID,
    SQUARE,
    SUBFIGURE,
    iges,
    part,
    path,
    shift,
)
from tests.open_cascade import area_mm2


def parsed(text):
    return hull_in(parse_document(text.encode() if isinstance(text, str) else text, "f"), "f")


def read(*entities, **settings):
    return parsed(iges(*entities, **settings))


def enlarged(file, factor):
    return iges_of(file.geometry.scaled(factor), Source(file.geometry, file))


def point(file, u, v):
    return file.geometry.patches[0].surface.at(np.array([[u, v]], dtype=float))[0]


@pytest.mark.parametrize(("scale", "size"), [("1.25D-1", 8), ("", 1), ("0.", 1)])
def test_model_space_scale_gives_the_real_size_and_is_kept(scale, size):
    """2.2.4.3.13."""
    file = read(SQUARE, scale=scale)
    assert file.geometry.size == approx(size)
    assert parsed(enlarged(file, 2)).geometry.size == approx(2 * size)


@pytest.mark.parametrize(
    ("written", "unit"), [("+06,2HMM", "m"), ("3,4HINCH", "in"), ("10,", "cm"), ("3,2HYD", "")]
)
def test_the_unit_flag_is_a_number_and_overrules_the_name(written, unit):
    """2.2.4.3.14."""
    assert read(SQUARE, unit=written).unit == unit


@pytest.mark.parametrize(
    ("status", "count", "named"),
    [(600, 1, "construction geometry"), (200, 1, "definition"), (1000000, 2, "")],
)
def test_construction_is_no_part_of_the_hull_but_what_is_blanked_is(status, count, named):
    """2.2.4.4.9."""
    file = read(SQUARE, (SQUARE, 0, 0, status))
    assert (len(file.geometry.patches), len(file.unread)) == (count, 2 - count)
    assert named in "".join(file.unread)


@pytest.mark.parametrize(
    "more",
    [
        ["140,0.,0.,1.,1.,3"],
        [("144,3,0,0,0", 0, 0, 600)],
        [part("130,0,1,0,0,0,1.,0.,1.,1.,0.,0.,1.,0.,1."), part("142,0,3,0,5,2"), "144,3,1,0,7"],
    ],
)
def test_a_surface_does_not_outlive_the_parent_that_it_depends_on(more):
    """2.2.4.4.9.2."""
    file = read(SQUARE, part(SQUARE), *more)
    assert len(file.geometry.patches) == 1
    assert file.unread


@pytest.mark.parametrize(("parent", "form"), [("402,1,1", 7), ("144,1,0,0,0", 0)])
@pytest.mark.parametrize(("status", "z"), [(10000, 5), (20000, 0)])
def test_a_parents_matrix_moves_only_what_depends_on_it_physically(parent, form, status, z):
    """3.2.3."""
    file = read((SQUARE, 0, 0, status), (parent, form, 5, 0), shift(0, 0, 5))
    assert point(file, 0, 0) == approx([0, 0, z])


def test_a_solids_matrix_moves_its_vertices_and_a_face_that_is_in_a_group():
    """4.49."""
    file = read(*SOLID)
    assert point(file, 0, 0) == approx([0, 0, 5])
    assert file.geometry.points.tolist() == [[0, 0, 5]]


def test_a_boundarys_matrix_moves_its_curve():
    rim = path((0, 0, 0), (0.5, 0, 0), (0.5, 0.5, 0), (0, 0, 0))
    file = read(part(SQUARE), rim, part("142,0,1,0,3,2", 0, 9), "144,1,1,0,5", shift(0.5, 0, 0))
    assert file.geometry.patches[0].loops[0].min(axis=0) == approx([0.5, 0], abs=1e-6)


def test_a_planes_point_has_its_own_matrix():
    rim = path((0, 0, 5), (1, 0, 5), (1, 1, 5), (0, 0, 5))
    plane = [part("116,0.,0.,0.", 0, 13), part("123,0.,0.,1."), part("190,1,3")]
    file = read(*plane, rim, part("142,0,5,0,7,2"), "144,5,1,0,9", shift(0, 0, 5))
    assert point(file, 0, 0)[2] == approx(5)


def test_an_instance_scales_turns_and_then_shifts_its_subfigure(tmp_path):
    """2.2.4.4.9.2 and 4.133."""
    file = read(*SUBFIGURE, ("408,3,10.,0.,0.,2.", 0, 7, 0), QUARTER_TURN)
    assert (point(file, 1, 0).tolist(), file.unread) == (approx([10, 2, 0]), ())
    (tmp_path / "out.igs").write_bytes(enlarged(file, 3))
    assert area_mm2(tmp_path / "out.igs") == approx(36e6)


@pytest.mark.parametrize(
    ("instances", "count", "named"),
    [([], 1, "definition that nothing places"), (["408,3", "408,3,5."], 2, "1 of entity 408")],
)
def test_a_subfigure_without_an_instance_or_with_two_is_named(instances, count, named):
    file = read(*SUBFIGURE, SQUARE, *instances)
    assert len(file.geometry.patches) == count
    assert named in file.unread[0]


def test_a_record_may_end_before_its_last_defaults():
    """2.2.3."""
    file = read(part(SQUARE.removesuffix(",0.,1.,0.,1.")), "144,1", "116,1.,2.", "110,1.,1.,1.,2.")
    assert point(file, 1, 1) == approx([1, 1, 0])
    assert file.geometry.curves[0].points.tolist() == [[1, 1, 1], [2, 0, 0]]
    assert parsed(enlarged(file, 2)).geometry.points.tolist() == [[2, 4, 0]]


def test_a_null_entity_is_skipped_whatever_its_fields():
    """4.2."""
    text = iges(SQUARE, ("0,9", 777, 0, 0), part("110,0.,0.,0.,1.,1.,1."), "102,2,3,5")
    assert len(parsed(text.replace("777", "n/a")).geometry.curves) == 1


@pytest.mark.parametrize(("form", "x"), [(0, 2), (1, 1.5)])
def test_a_ruled_surface_joins_equal_lengths_or_equal_parameters(form, x):
    """4.17. Half of the second rail's parameter lies in a quarter of its length."""
    rails = part("110,0.,0.,0.,4.,0.,0."), path((0, 2, 0), (1, 2, 0), (4, 2, 0))
    assert point(read(*rails, ("118,1,3,0,0", form, 0, 0)), 0.5, 0.5) == approx([x, 1, 0])


def test_a_rail_may_be_a_point():
    file = read(part("110,0.,0.,0.,4.,0.,0."), part("116,0.,2.,0."), "118,1,3")
    assert point(file, 1, 0.5) == approx([2, 1, 0])


def test_a_surface_may_stand_on_a_composite_curve():
    """4.4 and 4.7: the path's parameter runs to 2, and the line's on to 3."""
    parts = path((0, 0, 0), (1, 0, 0), (1, 1, 0)), part("110,1.,1.,0.,7.,1.,0."), part("102,2,1,3")
    file = read(*parts, "122,5,0.,0.,2.")
    assert point(file, 2 / 3, 0) == approx([1, 1, 0])
    assert point(file, 5 / 6, 1) == approx([4, 1, 2])


def test_a_composite_curve_may_be_used_twice():
    file = read(SQUARE, part("110,0.,0.,0.,1.,1.,1."), part("102,1,3"), "102,1,5", "102,1,5")
    assert len(file.geometry.curves) == 1


def test_sets_of_points_move_or_are_named():
    """4.6."""
    file = read(SQUARE, ("106,2,2,1.,2.,3.,4.,5.,6.", 2, 0, 0), ("106,1,1,0.,1.,2.", 1, 0, 0))
    assert parsed(enlarged(file, 2)).geometry.points.tolist() == [[2, 4, 6], [8, 10, 12]]
    assert "1 of entity 106 (set of points)" in file.unread[0]


def test_an_edge_beyond_its_list_is_refused():
    with pytest.raises(InputError, match="names edge 2 of D7"):
        read(*SOLID[:4], part("508,1,0,7,2,1,0", 1), *SOLID[5:])


@pytest.mark.parametrize(("z", "flag", "normal"), [(0, 1, [0, 0, 1]), (1, 0, [0, 0, 0])])
def test_a_plane_curve_is_written_with_its_normal(z, flag, normal):
    """4.23."""
    file = read(SQUARE, path((0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, z), status=0))
    numbers = parsed(enlarged(file, 2)).document.entities[3].numbers
    assert (numbers[2], abs(numbers[-3:]).tolist()) == (flag, approx(normal))


def test_the_stated_bound_on_coordinates_holds_in_what_is_written():
    """2.2.4.3.20 and 25."""
    file = read((SQUARE, 0, 3, 0), shift(50, 0, 0))
    before, after = (
        file.document.settings.fields,
        parsed(enlarged(file, 4)).document.settings.fields,
    )
    assert 204 <= float(after[19]) < 205
    assert [*after[:19], *after[20:]] == [*before[:19], *before[20:]]
    new = parsed(new_iges(file.geometry)).document.settings.fields
    assert 51 <= float(new[19]) < 51.1
    assert len(new) == 24


def chain(link, last, count):
    """Each entity points to the next."""
    return [*(link(2 * n + 5) for n in range(count)), last]


LINE = "110,0.,0.,0.,1.,1.,1."


@pytest.mark.parametrize(
    ("entities", "said"),
    [
        (lambda: ["128"] * 20_000, "20,001 surfaces; the limit is 20,000"),
        (lambda: ["128,999,999,3,3,0,0,1,0,0"], "1,000,000 control points in a surface; the limit"),
        (lambda: ["126,29999,3,0,0,1,0"], "30,000 control points in a curve; the limit is 20,000"),
        (lambda: ["126,99,31,0,0,1,0"], "31 is its degree; the limit is 30"),
        (lambda: [(LINE, 0, 5, 0), (shift(0, 0, 0), 0, 5, 0)], "21 matrices .*; the limit is 20"),
        (lambda: ["102,1,3"], "21 composite curves.*; the limit is 20"),
        (lambda: chain("102,1,{}".format, LINE, 21), "21 composite curves.*; the limit is 20"),
        (lambda: [LINE, ("402,2,3,5", 7, 0, 0)], "21 .* groups"),
        (lambda: chain("102,3,{0},{0},{0}".format, LINE, 20), "3,486,784,401 curves .* 200,000"),
    ],
)
def test_what_is_beyond_a_limit_is_refused_with_both_figures(entities, said):
    with pytest.raises(InputError, match=rf"f, line \d+: .*{said}"):
        read(SQUARE, *entities())


def test_nesting_up_to_the_limit_is_read():
    assert len(read(SQUARE, *chain("102,1,{}".format, LINE, 20)).geometry.curves) == 1


@pytest.mark.parametrize(
    ("name", "said"), [("ENTITIES", "4 entities"), ("POINTS", "4 control points so far")]
)
def test_the_limits_on_a_whole_file(name, said, monkeypatch):
    monkeypatch.setattr(limits, name, getattr(limits, name)._replace(most=3))
    with pytest.raises(InputError, match=f"{said}; the limit is 3"):
        read(*[SQUARE] * 4)


def test_entities_cannot_share_their_parameter_lines():
    long = "106,2,99," + ",".join(["1."] * 297)
    text = re.sub(r"(?m)^( +106) {1,7}\d+", r"\1       1", iges(*[(long, 12, 0, 0)] * 2, SQUARE))
    lines = [line for line in text.splitlines(True) if line[64:73] != "       3P"]
    with pytest.raises(InputError, match="claims the parameter lines of others"):
        parsed("".join(lines))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("arc", ["100,0.,1.,3.,1.,3.,0.,4.", "100"])
def test_an_arc_of_no_radius_is_not_refined(arc):
    assert len(read(SQUARE, arc).geometry.curves[0].points) < 10


@pytest.mark.parametrize(
    ("factors", "ends", "midway"),
    [
        ((0.25, 0, 1, 0, 0, -1), (0, 1, 0, -1), (-2, 0)),
        ((-0.25, 0, -1, 0, 0, 1), (2, 0, 2, 0), (-2, 0)),
        ((1, 0, -1, 0, 0, -9), (5, -4, 5, 4), (3, 0)),
        ((1, 0, 0, 0, -1, 0), (-2, 4, 2, 4), (0, 0)),
    ],
)
def test_a_conic_arc_lies_on_its_ellipse_hyperbola_or_parabola(factors, ends, midway):
    """4.5."""
    file = read(SQUARE, "104," + ",".join(str(float(each)) for each in (*factors, 7, *ends)))
    (curve,) = file.geometry.curves
    x, y, z = curve.on_grid(np.linspace(*curve.ranges.ravel(), 9)).T
    assert np.dot(factors, [x * x, x * y, y * y, x, y, x**0]) == approx(0, abs=1e-5)
    assert (x[4], y[4], z[4]) == approx((*midway, 7), abs=1e-5)
    assert parsed(enlarged(file, 2)).geometry.curves[0].points[0] == approx(2 * curve.points[0])
