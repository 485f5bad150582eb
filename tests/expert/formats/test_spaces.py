"""A section's spaces from a case and from each kind of file, and back from what is written."""

import tomllib

import pytest
import tomlkit
from openpyxl import Workbook

from expert import InputError, consult
from tests.expert.formats.double_hull import HALF, PLATES, PLATES_CSV, SPACES, held_by

HELD = [("double bottom", "ballast"), ("wing tank", "ballast"), ("cargo tank", "oil")]


def case_file(path, **section):
    path.write_text(tomlkit.dumps({"section": {"symmetric": True, **section}}))
    return path


def test_spaces_stand_beside_plates_from_anywhere(tmp_path):
    (tmp_path / "plates.csv").write_text(PLATES_CSV)
    inline = case_file(tmp_path / "inline.toml", plates=PLATES, spaces=SPACES)
    beside = case_file(tmp_path / "beside.toml", file="plates.csv", spaces=SPACES)
    alone = case_file(tmp_path / "alone.toml", spaces=SPACES)
    results = [
        consult(section={"plates": PLATES, "spaces": SPACES, **HALF}),
        consult(inline),
        consult(beside),
        consult(section={"file": inline}),
        consult(alone, section={"file": tmp_path / "plates.csv"}),
        consult(beside, section={"file": tmp_path / "plates.csv"}),
        consult(tmp_path / "plates.csv", section={"spaces": SPACES, **HALF}),
    ]
    assert [held_by(result) for result in results] == [HELD] * len(results)


def test_the_spaces_of_a_case_replace_those_of_its_file(tmp_path):
    inline = case_file(tmp_path / "inline.toml", plates=PLATES, spaces=SPACES)
    result = consult(section={"file": inline, "spaces": SPACES[2:]})
    assert held_by(result) == HELD[2:]
    assert "its spaces are left out" in result.warnings[0]
    assert held_by(consult(inline, section={"spaces": "none"})) == []


def test_the_written_cases_keep_the_spaces_and_what_is_watertight(tmp_path):
    plates = [
        plate | {"watertight": True} if plate["name"] == "girder" else plate for plate in PLATES
    ]
    consult(section={"plates": plates, "spaces": SPACES, **HALF}).write(tmp_path)
    for name in ("case.toml", "section.toml"):
        section = tomllib.loads((tmp_path / name).read_text())["section"]
        assert section["spaces"] == SPACES
        assert [plate["name"] for plate in section["plates"] if "watertight" in plate] == ["girder"]


def test_a_designed_ships_section_has_her_spaces(tmp_path):
    ship = consult(deadweight_t=30000, speed_kn=14, optimiser="none")
    ship.write(tmp_path)
    assert held_by(consult(tmp_path / "section.toml")) == held_by(ship)
    assert ("hold", "bulk") in held_by(ship)


def test_cells_of_one_name_that_are_filled_differently_get_numbers():
    spaces = [space | {"name": "tank"} for space in SPACES]
    result = consult(section={"plates": PLATES, "spaces": spaces, **HALF})
    assert held_by(result) == [("tank", "ballast"), ("tank", "ballast"), ("tank (2)", "oil")]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"contents": "balast"}, "did you mean ballast"),
        ({"contents": "tank"}, "give one of ballast, oil, fuel"),
        ({"contents": "oil/ballast"}, "could mean ballast or oil"),
        ({"contents": None}, "contents is missing"),
        ({"at_m": [9000, 6000]}, "are these millimetres"),
        ({"at_m": 9}, r"at_m is \[y, z\]"),
        ({"density": 1}, "did you mean density_t_m3"),
        ({"density_t_m3": 1025}, "outside 0.1 to 10"),
        ({"air_pipe_m": -1}, "air_pipe_m"),
        ({"name": "start"}, "cannot be named"),
    ],
)
def test_a_bad_space_is_refused_with_its_line(tmp_path, change, words):
    bad = {key: value for key, value in (SPACES[1] | change).items() if value is not None}
    path = case_file(tmp_path / "case.toml", plates=PLATES, spaces=[SPACES[0], bad])
    headings = [n for n, line in enumerate(path.read_text().split("\n"), 1) if "[[" in line]
    with pytest.raises(InputError, match=f"line {headings[-1]} .*{words}"):
        consult(path)


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ({"spaces": SPACES}, "needs plates"),
        ({"plates": PLATES, "spaces": "ballast"}, "is a list of spaces"),
        ({"plates": PLATES, "spaces": ["ballast"]}, "a space is a table"),
        ({"plates": PLATES, "spaces": SPACES * 400}, "at most 1,000 spaces"),
    ],
)
def test_bad_lists_of_spaces_are_refused(section, words):
    with pytest.raises(InputError, match=words):
        consult(kind="section", section=section)


def table_file(path, heading, rows):
    top, *plates = PLATES_CSV.splitlines()
    path.write_text("\n".join([f"{top},{heading}", *plates, *rows]))
    return path


@pytest.mark.parametrize(
    ("heading", "rows"),
    [
        ("contents,density_t_m3", ["wing tank,9,6,,,,WBT", "cargo tank,4,7,,,,cargo oil,0.9"]),
        (
            "Contents,y,z,Density (kg/m3)",
            ["wing tank,,,,,,ballast,9000 mm,6", "cargo tank,,,,,,oil,4,7,900"],
        ),
    ],
)
def test_spaces_are_rows_among_the_plates(tmp_path, heading, rows):
    result = consult(table_file(tmp_path / "a.csv", heading, rows), section=HALF)
    assert (held_by(result), result.warnings) == (HELD[1:], [])
    assert result.values["cargo tank.density_t_m3"] == 0.9


@pytest.mark.parametrize(
    ("row", "words"),
    [("wing,9,,,,,oil,", "needs a point"), ("wing,9,6,,,,,1", "contents is missing")],
)
def test_a_bad_row_of_a_space_is_refused_with_its_line(tmp_path, row, words):
    with pytest.raises(InputError, match=f"line 8.*{words}"):
        consult(table_file(tmp_path / "a.csv", "contents,density", [row]), section=HALF)


@pytest.mark.parametrize("heading", ["density", "yc (m)", "contents"])
def test_a_like_column_of_the_plates_is_left_out(tmp_path, heading):
    top, rows = PLATES_CSV.split("\n", 1)
    (tmp_path / "a.csv").write_text(f"{top},{heading}\n" + rows.replace("\n", ",7.85\n"))
    result = consult(tmp_path / "a.csv", section=HALF)
    assert (held_by(result), len(result.warnings)) == ([], 1)


@pytest.mark.parametrize(
    ("heading", "held"), [(["Space", "Contents", "y", "z"], HELD), (["Tank", "Contents"], [])]
)
def test_spaces_have_a_sheet_of_their_own(tmp_path, heading, held):
    book = Workbook()
    for line in PLATES_CSV.splitlines():
        book.active.append(line.split(","))
    sheet = book.create_sheet("Spaces", 0)
    for row in (heading, *([s["name"], s["contents"], *s["at_m"]] for s in SPACES)):
        sheet.append(row[: len(heading)])
    book.save(tmp_path / "a.xlsx")
    result = consult(tmp_path / "a.xlsx", section=HALF)
    assert held_by(result) == held
    assert ("sheet Spaces is left out" in "".join(result.warnings)) == (not held)
