import random
import re

import numpy as np
import pytest

from expert import InputError, consult
from expert.formats.iges.document import parse_document
from expert.formats.iges.reading import hull_in
from expert.formats.iges.writing import iges_of, new_iges
from knowledge.mechanics.hull.geometry import Source
from knowledge.mechanics.hull.parent import Particulars, parent_hull
from tests.expert.formats.iges import files as iges_files
from tests.expert.formats.iges.files import SIDES, barge, iges, part, path
from tests.open_cascade import area_mm2

VOLUME_M3 = 0.7 * 200 * 32 * 12


@pytest.fixture(scope="module")
def ours():
    return new_iges(parent_hull(Particulars(200, 32, 12, 18, 0.7, 0))).decode()


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "in.igs").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "in.igs"

    return save


@pytest.mark.parametrize("side", SIDES)
def test_a_barge_is_measured_deformed_and_read_again(side, saved, tmp_path):
    widen = {"pattern": "width_in_specified_area", "x_m": [5, 35], "z_m": [1, 3], "amount": 0.4}
    result = consult(saved(iges(*barge(SIDES[side]))), waterline_m=3, deform=[widen])
    names = ("volume_m3", "wetted_area_m2", "lcb_m", "kb_m", "transom_area_m2")
    assert [result.values[f"original.{n}"] for n in names] == pytest.approx(
        [1200, 700, 20, 1.5, 30]
    )
    result.write(tmp_path / "out")
    again = consult(tmp_path / "out/hull.igs", waterline_m=4).values
    # Each side gains 0.4 m × 15 m × 1.5 m.
    assert again["volume_m3"] == pytest.approx(1600 + 18, abs=0.05)
    assert area_mm2(tmp_path / "out/hull.igs") / 1e6 == pytest.approx(
        again["wetted_area_m2"] / 2, rel=2e-4
    )


def test_a_revolved_arc_is_a_sphere(saved):
    axis, arc = ("110,-1.,0.,0.,1.,0.,0.", 0, 0, 10000), ("100,0.,0.,0.,2.,0.,-2.,0.", 0, 0, 10000)
    values = consult(saved(iges(axis, arc, "120,1,3,0.,6.28318530718")), waterline_m=0).values
    found = (values["volume_m3"], values["wetted_area_m2"], values["kb_m"])
    assert found == pytest.approx((16 * np.pi / 3, 8 * np.pi, 1.25), rel=2e-4)


def test_a_hole_is_left_out(saved):
    hole = path(
        (0.25, 0.25, 0),
        (0.5, 0.25, 0),
        (0.5, 0.5, 0),
        (0.25, 0.5, 0),
        (0.25, 0.25, 0),
        status=10500,
    )
    side = [(barge()[-1], 0, 0, 10000), hole, ("142,0,7,9,0,1", 0, 0, 10000), "144,7,0,1,0,11"]
    result = consult(saved(iges(*barge(side))), waterline_m=3)
    assert result.values["wetted_area_m2"] == pytest.approx(680)
    failed = {check["rule"] for check in result.checks if not check["ok"]}
    assert failed == {"shell_closed", "volume_integrals"}


def test_all_else_is_kept_and_wires_and_points_move(saved, tmp_path):
    bottom, *rest = barge()
    more = [
        ("406,1,8HKeel; ø", 15, 0, 10000),
        "116,20.,5.,2.,0",
        "110,0.,5.,2.,40.,5.,2.",
        "314,0.,50.,0.,5Hgreen",
    ]
    source = saved(iges(f"{bottom},0,1,9", *rest, *more).replace("ø ", "ø", 1))
    consult(source, waterline_m=3, deform=[{"pattern": "scaling_in_y", "amount": 2}]).write(
        tmp_path / "out"
    )
    before, after = (
        parse_document(p.read_bytes(), "") for p in (source, tmp_path / "out/hull.igs")
    )
    assert after.head == before.head
    assert [after.entities[n].lines for n in (9, 15)] == [before.entities[n].lines for n in (9, 15)]
    assert after.entities[1].words[-3:] == ["0", "1", "9"]
    assert after.entities[11].numbers.tolist() == [20, 10, 2, 0]
    assert after.entities[13].numbers[12:18] == pytest.approx([0, 10, 2, 40, 10, 2])


def test_geometry_that_is_not_handled_is_named(saved):
    warnings = consult(
        saved(iges(*barge(), "140,0.,0.,1.,1.,1", "144,9,0,0,0")), waterline_m=3
    ).warnings
    assert "1 of entity 140 (offset surface), the first at line" in warnings[0]
    assert "1 of entity 144" in warnings[1]


def test_the_unit_is_the_files_and_is_asked_for_if_it_has_none(saved):
    feet = consult(saved(iges(*barge(), unit="4,2HFT")), waterline_m=0.9144)
    assert feet.values["volume_m3"] == pytest.approx(1200 * 0.3048**3)
    with pytest.raises(InputError, match="missing unit"):
        consult(saved(iges(*barge(), unit=",")), waterline_m=1)


def in_data(text, change):
    return "".join(
        change(line[:72]) + line[72:] if line[72] in "GP" else line
        for line in text.splitlines(True)
    )


@pytest.mark.parametrize(
    "quirk",
    [
        lambda text: text.replace("\n", "\r\n") + "\x1a",
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", ""),
        lambda text: text.replace("\n", "  \n") + "\n\n",
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: re.sub(r"(?m)([SGDP])( +)(\d+)$", lambda m: m[1] + m[3].zfill(7), text),
        lambda text: in_data(text, lambda line: line.replace(",", "/").replace(";", "#")),
        lambda text: in_data(text, lambda line: re.sub(r"(\.\d{5,})\d\d(?=,)", r"\1D0", line)),
    ],
)
def test_quirks_of_layout(ours, saved, quirk):
    assert consult(saved(quirk(ours)), waterline_m=12).values["volume_m3"] == pytest.approx(
        VOLUME_M3, rel=1e-4
    )


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: "", "line 1: the file is empty"),
        (lambda text: text[: 81 * 20], "line 20: the file ends before its terminate section"),
        (lambda text: text[: 81 * 20 + 30], "line 21: the file ends within a line"),
        (lambda text: "a hull\nof no format\n", "line 1: is not a line of IGES"),
        (lambda text: text.replace("128,18,8,", "128,19,8,"), "line 6: entity 128"),
        (
            lambda text: text.replace(",0.125,", ",0.1x5,", 1),
            "line 6: entity 128 (D1): '0.1X5' is not a number",
        ),
    ],
)
def test_a_spoilt_file_exits_2_with_its_line(ours, saved, cli, spoil, message):
    status, said = cli("run", saved(spoil(ours)), "--set", "waterline_m=12")
    assert status == 2
    assert f"in.igs, {message}" in said


def spoilt(draw, text):
    at, lines = draw.randrange(len(text)), text.splitlines(True)
    number = draw.choice(list(re.finditer(r"[\d.]+", text)))
    # These keep the columns, and so get past the layout to the entities.
    datum = draw.choice([*re.finditer(r"(?<=, )[-\d.]+", text), number])
    others = ["0", "1", "2", "3", "5", "7", "9", "-1", "1E9", "9E99", "1E-9", "99", ";", ""]

    def replaced(found):
        other = draw.choice([each for each in others if len(each) <= len(found[0])])
        return text[: found.start()] + other.rjust(len(found[0])) + text[found.end() :]

    return draw.choice(
        [
            text[:at],
            text[:at] + draw.choice("0179-.,;DEH \n\0é") + text[at + 1 :],
            text[:at] + text[at + draw.randrange(90) :],
            "".join(lines[: at // 81] + lines[at // 81 + 1 :]),
            *[replaced(number)] * 3,
            *[replaced(datum)] * 5,
        ]
    )


EVERY_ENTITY = [
    *map(barge, SIDES.values()),
    iges_files.SOLID,
    [*iges_files.SUBFIGURE, ("408,3,1.00,2.00,3.00,2.00", 0, 7, 0), iges_files.QUARTER_TURN],
    [
        part("110,0.00,0.,0.,1.00,0.,0."),
        part("100,0.,0.00,3.00,1.00,3.00,0.00,4.00"),
        "120,1,3,0.,1.00",
    ],
    [
        part("112,3,0,3,1,0.00,1.00,0.,1.00,0.,0.,0.,0.,1.00,0.,0.,0.,0.,0."),
        part("126,1,1,0,0,1,0,0.00,0.00,1.00,1.00,1.00,1.00,1.,1.,0.,2.00,1.,0.,0.00,1.00"),
        part("102,2,1,3"),
        part("116,0.,0.,3.00"),
        "118,5,7,1,0",
        "122,5,0.,0.,1.00",
    ],
    *(
        [
            part("116,0.,0.,1.00"),
            part("123,0.,0.,1.00"),
            part("123,1.00,0.,0."),
            path((1, 1, 0), (20, 1, 0), (20, 9, 0), (1, 1, 0), status=10500),
            part(surface, 1),
            part("142,0,9,7,0,1"),
            "144,9,1,0,11",
        ]
        for surface in (
            "108,0.,0.,1.00,2.00,0",
            "190,1,3,5",
            "192,1,3,2.00,5",
            "194,1,3,2.00,30.0,5",
            "196,1,2.00,3,5",
            "198,1,3,3.00,1.00,5",
        )
    ),
]


def read_and_written(text):
    file = hull_in(parse_document(text.encode(), "in.igs"), "in.igs")
    return iges_of(file.geometry.scaled(2), Source(file.geometry, file))


@pytest.mark.filterwarnings("error")
@pytest.mark.slow
def test_a_fuzzed_file_is_read_and_written_or_refused_by_line():
    draw, refused, sources = random.Random(0), 0, [iges(*each) for each in EVERY_ENTITY]
    for text in sources:
        read_and_written(text)
    for _ in range(800):
        try:
            written = read_and_written(spoilt(draw, draw.choice(sources)))
        except InputError as error:
            assert re.match(r"in\.igs, line \d+: ", str(error))
            refused += 1
        else:
            assert not re.search(rb"NAN|INF", written)
    assert 200 < refused < 600


@pytest.mark.filterwarnings("error")
@pytest.mark.slow
def test_a_fuzzed_hull_is_measured_or_refused(ours, saved):
    draw, refused = random.Random(0), 0
    sources = [ours, ours, *(iges(*barge(side)) for side in SIDES.values())]
    for _ in range(80):
        try:
            result = consult(saved(spoilt(draw, draw.choice(sources))), waterline_m=3, unit="m")
            assert np.isfinite(result.values["length_overall_m"])
        except InputError as error:
            assert type(error) is InputError, error
            assert re.search(
                r"in\.igs, line \d+: |no surface of the hull|enclose no volume", str(error)
            )
            refused += 1
    assert 15 < refused < 70


def solids():
    """Each with its volume under z = 3."""
    from OCP.BRepPrimAPI import (
        BRepPrimAPI_MakeBox,
        BRepPrimAPI_MakeCone,
        BRepPrimAPI_MakeCylinder,
        BRepPrimAPI_MakeSphere,
        BRepPrimAPI_MakeTorus,
    )
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt

    lengthwise = gp_Ax2(gp_Pnt(0, 0, 3), gp_Dir(1, 0, 0))
    return {
        "box": (BRepPrimAPI_MakeBox(gp_Pnt(0, -5, 0), 40, 10, 4), 1200),
        "cylinder": (BRepPrimAPI_MakeCylinder(lengthwise, 2, 40), 80 * np.pi),
        "cone": (BRepPrimAPI_MakeCone(lengthwise, 2, 1, 30), 35 * np.pi),
        "sphere": (BRepPrimAPI_MakeSphere(lengthwise, 3), 18 * np.pi),
        "torus": (
            BRepPrimAPI_MakeTorus(gp_Ax2(gp_Pnt(0, 0, 3), gp_Dir(0, 0, 1)), 10, 2),
            40 * np.pi**2,
        ),
    }


@pytest.mark.slow
@pytest.mark.parametrize("as_brep", [0, 1])
@pytest.mark.parametrize("name", ["box", "cylinder", "cone", "sphere", "torus"])
def test_open_cascades_own_solids(name, as_brep, tmp_path):
    from OCP.IGESControl import IGESControl_Writer

    solid, volume_m3 = solids()[name]
    writer, path = IGESControl_Writer("MM", as_brep), tmp_path / "in.igs"
    writer.AddShape(solid.Shape())
    writer.Write(str(path))
    recipe = [{"pattern": f"scaling_in_{axis}", "amount": 1.1} for axis in "xyz"]
    result = consult(path, unit="m", waterline_m=3, deform=recipe)
    assert result.status == "satisfied"
    assert result.values["original.volume_m3"] == pytest.approx(volume_m3, rel=5e-4)
    result.write(tmp_path / "out")
    assert area_mm2(tmp_path / "out/hull.igs") == pytest.approx(1.21 * area_mm2(path), rel=1e-4)
