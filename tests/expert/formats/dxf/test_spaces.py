"""Spaces from the texts in a drawing's cells."""

import random

import pytest
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Matrix44
from pytest import approx

from expert import consult
from tests.expert.formats.double_hull import HALF, LINES, PLATES, SHIP, SPACES, held_by
from tests.expert.formats.dxf.draughting import said

BOTTOM, WING, CENTRE = (4000, 1000), (9000, 6000), (4000, 7000)


def hull(paper, *texts, hands=(1,), layer="{}_t15"):
    for name, ends in LINES.items():
        for hand in hands:
            paper.line(*((hand * 1000 * y, 1000 * z) for y, z in ends), layer.format(name))
    for words, at in texts:
        paper.text(words, at).set_placement(at, align=TextEntityAlignment.MIDDLE_CENTER)
    return paper


@pytest.mark.parametrize(
    ("words", "name", "contents", "density"),
    [
        ("W.B.T.", "WBT", "ballast", None),
        ("No.3 W.B.TK. (P/S)", "No.3 WB TK. (PS)", "ballast", None),
        ("CARGO HOLD", "CARGO HOLD", "dry", None),
        ("wing tank: ballast", "wing tank", "ballast", None),
        ("wing tank: ballast 1.025 t/m3", "wing tank", "ballast", 1.025),
        ("VOID", "VOID", "void", None),
        ("C.O.T. 0.9 t/m3", "COT", "oil", 0.9),
        ("H.F.O. TANK (S.G. 0,98) 350 m³", "HFO TANK", "fuel", 0.98),
        ("BALLAST: 1025 kg/m³", "BALLAST", "ballast", 1.025),
    ],
)
def test_a_text_in_a_cell_names_its_space(paper, words, name, contents, density):
    drawing = hull(paper, (words, CENTRE)).read()
    (space,) = drawing.spaces
    assert (space.name, space.contents, space.density_t_m3) == (name, contents, density)
    assert {plate.thickness_mm for plate in drawing.plates} == {15}
    assert len(drawing.notes) == 1


def test_spaces_are_placed_as_the_plates_are(paper):
    hull(paper, ("WBT", WING), ("COT", CENTRE))
    paper.transformed(Matrix44.scale(-0.02, 0.02, 0.02) @ Matrix44.translate(900, 500, 0))
    result = paper.consult(scale=50)
    assert held_by(result) == [("WBT", "ballast"), ("COT", "oil")]


def test_texts_of_one_cell_are_read_together(paper):
    texts = [("HOLD", CENTRE), ("IRON ORE", (4000, 6500)), ("3.0 t/m3", (4000, 6000))]
    (space,) = hull(paper, *texts).read().spaces
    assert (space.name, space.contents, space.density_t_m3) == ("HOLD", "bulk", 3)


def test_a_leader_carries_a_text_into_its_cell(paper):
    hull(paper, ("VOID", (12000, 6000))).space.add_leader([WING, (11700, 6000)])
    assert paper.read().spaces[0].at_m == approx((9, 6))


def test_a_whole_section_with_texts_on_one_side_has_the_spaces_on_both(paper):
    hull(paper, ("WBT", WING), ("COT", CENTRE), hands=(1, -1))
    assert [name for name, _ in held_by(paper.consult(symmetric=False))] == ["WBT", "WBT", "COT"]


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        ([("WBT", (15000, 6000))], "stand in no cell"),
        ([("WBT", (-4000, 6000))], "stand in no cell"),
        ([("WBT", (8000, 6000))], "stand in no cell"),
        ([("WING TANK", WING)], "do not say what a space holds"),
        ([("WBT", WING), ("VOID", (9000, 8000))], "could mean ballast or void"),
        ([("WBT 1.0 t/m3", WING), ("WBT 1.1 t/m3", (9000, 8000))], "differ in density_t_m3"),
        ([("COT 900 t/m3", CENTRE)], "outside 0.1 to 10"),
        ([("start: oil", CENTRE)], "cannot be named"),
    ],
)
def test_a_doubtful_text_gives_a_note_and_no_space(paper, texts, words):
    result = hull(paper, *texts).consult()
    assert held_by(result) == []
    assert words in " ".join(result.warnings)


def test_titles_draughts_and_labels_are_no_spaces(paper):
    texts = [("BULK CARRIER", (4000, 14000)), ("BALLAST DRAUGHT", (3000, 5000))]
    drawing = hull(paper, *texts, ("TANK TOP t15", (4000, 2150)), ("WL: BALLAST", CENTRE)).read()
    assert not drawing.spaces
    assert "space" not in said(drawing).replace(str(paper.path), "")


@pytest.mark.parametrize("seed", range(4))
def test_no_scatter_of_texts_changes_the_plates_or_stops_the_run(paper, seed):
    draw, plates = random.Random(seed), hull(paper).read().plates
    words = ["W.B.T.", "HOLD", "VOID", "C.O.T. 0.9 t/m3", "TANK", "x: fuel", "air pipe 900", "ORE"]
    for _ in range(draw.randint(2, 9)):
        paper.text(draw.choice(words), (draw.uniform(-2000, 11000), draw.uniform(-1000, 13000)))
    assert paper.read().plates == plates
    assert consult(paper.path, section=HALF, **SHIP).checks


@pytest.mark.parametrize("name", ["wing tank", "deck t15: No.1", "舷側 <P> 50%", "WBT"])
def test_the_products_drawing_carries_the_spaces(tmp_path, name):
    spaces = [SPACES[0], SPACES[1] | {"name": name, "air_pipe_m": 0}, SPACES[2]]
    given = consult(section={"plates": PLATES, "spaces": spaces, **HALF})
    given.write(tmp_path)
    again = consult(tmp_path / "section.dxf")
    assert again.tables["spaces"] == given.tables["spaces"]
    assert again.warnings == given.warnings
