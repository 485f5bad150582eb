"""Every kind of table and text, saved in every way that people save it, reads as the clean one."""

import csv
import io
import shutil
from pathlib import Path

import numpy as np
import pytest
from openpyxl import Workbook

from expert import InputError, consult
from expert.formats.iges.reading import read_iges
from expert.formats.plate_table import read_plate_table
from expert.formats.raos.reading import read_load_raos, read_still_water, read_stress_raos
from expert.formats.scatter.reading import read_scatter
from expert.formats.ship_list import read_ships
from expert.formats.text import read_text
from expert.formats.toml import read_toml

RULES = Path(__file__).parents[2] / "rules"
OMEGAS = (0.25, 0.5, 0.75)
# For each kind: its rows about a name, and its reader.
TABLES = {
    "plates": (
        lambda name: [
            ["name", "from_y_m", "from_z_m", "to_y_m", "to_z_m", "thickness_mm"],
            [name, 0, 0, 10.5, 0, 15.5],
            ["side", 10.5, 0, 10.5, 12.25, 14],
        ],
        lambda path: read_plate_table(path).plates,
    ),
    "ships": (
        lambda name: [["name", "deadweight_t", "breadth_m"], [name, 59500, 32.2]],
        read_ships,
    ),
    "still water": (
        lambda name: [["element", "sx", "sy", "txy"], [name, 100.5, -2.25, 0], ["#2", 1, 2, 3]],
        lambda path: read_still_water(path).stresses_mpa,
    ),
    "stress RAOs": (
        lambda name: [
            "element heading_deg omega_rad_s sx_re sx_im sy_re sy_im txy_re txy_im".split(),  # noqa: SIM905
            *([each, 22.5, w, 1.5, -w, 3, 4, 5, 6] for each in (name, "#2") for w in OMEGAS),
        ],
        lambda path: ((raos := read_stress_raos(path)).elements, next(raos.chunks(2)).tolist()),
    ),
    "load RAOs": (
        lambda name: [
            ["heading_deg", "omega_rad_s", "amp", "phase_deg"],
            *([180, w, 1e5 * w, 12.5] for w in OMEGAS),
        ],
        lambda path: read_load_raos(path, of_moment=True).values.tolist(),
    ),
    "scatter": (
        lambda name: [["Hs/Tz", 6.5, 8.5], [1.5, 10.5, 20], [2.5, 3, 40.25]],
        read_scatter,
    ),
}
WIDE = str.maketrans({chr(code): chr(code + 0xFEE0) for code in b"0123456789.-"})


def text(rows, encoding="utf-8", **dialect):
    page = io.StringIO()
    csv.writer(page, **{"lineterminator": "\n"} | dialect).writerows(rows)
    return page.getvalue().encode(encoding)


def numbers(rows, spell):
    return [[cell if isinstance(cell, str) else spell(str(cell)) for cell in row] for row in rows]


def workbook(hidden=(), **sheets):
    book, saved = Workbook(), io.BytesIO()
    book.active.append(["Notes on the project"])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


# For each form: a name as its users would write one, and how the rows are saved.
FORMS = {
    "byte-order mark": ("bordé", lambda rows: text(rows, "utf-8-sig")),
    "UTF-16": ("甲板", lambda rows: text(rows, "utf-16", delimiter="\t")),
    "UTF-16, unmarked": ("deck", lambda rows: text([["断面"], *rows], "utf-16-be")),
    "Windows-1252": ("Außenhaut", lambda rows: text(rows, "cp1252")),
    "Shift-JIS": ("船側外板", lambda rows: text(rows, "cp932")),
    "GBK": ("底边舱斜板", lambda rows: text(rows, "gbk")),
    "CRLF": ("deck", lambda rows: text(rows, lineterminator="\r\n")),
    "CR": ("deck", lambda rows: text(rows, lineterminator="\r")),
    "end-of-file mark": ("deck", lambda rows: text(rows) + b"\x1a"),
    "decimal commas": (
        "deck",
        lambda rows: text(numbers(rows, lambda n: n.replace(".", ",")), delimiter=";"),
    ),
    "tabs": ("deck", lambda rows: text(rows, delimiter="\t")),
    "title": ("deck", lambda rows: text([["Hull 12, frame 80"], ["Rev.", "B"], [], *rows])),
    "comments": ("deck", lambda rows: text([rows[0], ["#checked"], ["# old", 1], *rows[1:]])),
    "empty rows": ("deck", lambda rows: text([rows[0], [], *rows[1:], [""] * 3, []])),
    "empty columns": ("deck", lambda rows: text([["", *row, "", ""] for row in rows])),
    "column order": ("deck", lambda rows: text([row[::-1] for row in rows])),
    "letter case": ("deck", lambda rows: text([[str(c).upper() for c in rows[0]], *rows[1:]])),
    "spaces": ("deck", lambda rows: text([[f" {cell}\xa0" for cell in row] for row in rows])),
    "quotes": ("deck", lambda rows: text(rows, quoting=csv.QUOTE_ALL)),
    "full width": ("甲板", lambda rows: text(numbers(rows, lambda n: n.translate(WIDE)))),
    "later sheet": ("deck", lambda rows: workbook(Data=[["Title"], [], *rows])),
    "hidden sheet": ("deck", lambda rows: workbook(["Old"], Old=[*rows, rows[1]], New=rows)),
}
PAIRS = [(k, f) for k in TABLES for f in FORMS if (k, f) != ("scatter", "column order")]


@pytest.mark.parametrize(("kind", "form"), PAIRS)
def test_a_table_reads_as_the_clean_one(tmp_path, kind, form):
    (rows_about, read), (name, save) = TABLES[kind], FORMS[form]
    (clean := tmp_path / "clean.csv").write_bytes(text(rows_about(name)))
    (path := tmp_path / f"a é.{'xlsx' if 'sheet' in form else 'csv'}").write_bytes(
        save(rows_about(name))
    )
    assert read(path) == read(clean)


@pytest.mark.parametrize("kind", TABLES)
def test_two_sheets_that_differ_are_not_chosen_between(tmp_path, kind):
    rows_about, read = TABLES[kind]
    rows = rows_about("deck")
    changed = [*rows[:-1], [*rows[-1][:-1], 21]]
    (path := tmp_path / "two.xlsx").write_bytes(workbook(A=rows, B=changed))
    with pytest.raises(InputError, match="sheet A, row 1: sheet B has such a table too"):
        read(path)


@pytest.mark.parametrize("kind", ["plates", "still water", "scatter"])
def test_a_last_row_of_totals_is_no_data(tmp_path, kind):
    rows_about, read = TABLES[kind]
    rows = rows_about("deck")
    (clean := tmp_path / "clean.csv").write_bytes(text(rows))
    (path := tmp_path / "summed.csv").write_bytes(text([*rows, ["Total", *rows[-1][1:]]]))
    assert read(path) == read(clean)


def test_an_accent_is_the_same_however_it_is_encoded(tmp_path):
    rows_about, read = TABLES["stress RAOs"]
    rows = rows_about("bordé")
    rows[1][0] = "borde\u0301"
    (path := tmp_path / "raos.csv").write_bytes(text(rows))
    assert read(path)[0] == ["bordé", "#2"]


def test_an_element_named_like_a_comment_is_kept(tmp_path):
    rows_about, read = TABLES["stress RAOs"]
    (path := tmp_path / "raos.csv").write_bytes(text(rows_about("#1"), quoting=csv.QUOTE_ALL))
    assert read(path)[0] == ["#1", "#2"]


def test_a_code_page_is_told_however_late_its_first_sign_comes(tmp_path):
    header, *rows = TABLES["stress RAOs"][0]("")[:4]
    names = [*(f"{n:0>400}" for n in range(1000)), "甲板", "船底"]
    listed = ([name, *row[1:]] for name in names for row in rows)
    (path := tmp_path / "raos.csv").write_bytes(text([header, *listed], "gbk"))
    assert read_stress_raos(path).elements == names


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp932", "甲板 船底 内底板 外板 ビルジ 側桁 舷側厚板 底 ﾃﾞｯｷ 日本丸 二重底 板①"),
        ("gbk", "甲板 船底 内底板 外板 舭列板 中桁材 龙骨 满载 底 长江号 双层底 顶边舱"),
        ("cp1252", "Größe Träger bordé Ø20 Bjørn Ação m² 20° Hyvää Þór “deck” œuvre"),
    ],
)
def test_one_or_two_short_names_are_enough_to_tell_the_code_page(tmp_path, encoding, names):
    for first in names.split():
        for second in ("deck", *names.split()):
            (path := tmp_path / "t.csv").write_bytes(
                (typed := f"{first},1\n{second},2").encode(encoding)
            )
            assert read_text(path) == typed


@pytest.mark.parametrize(
    ("encoding", "line_end", "remark"),
    [
        ("utf-8-sig", "\r\n", "é"),
        ("utf-16", "\r\n", "é"),
        ("cp1252", "\r\n", "Größe"),
        ("cp932", "\r\n", "中央断面"),
        ("gbk", "\n", "横剖面"),
    ],
)
def test_a_text_reads_as_the_clean_one(tmp_path, encoding, line_end, remark):
    def saved(name, before=""):
        typed = before + (RULES / name).read_text("utf-8")
        (path := tmp_path / Path(name).name).write_text(typed, encoding, newline=line_end)
        return path

    for name in ("section/box.toml", "section/repair.toml"):
        assert read_toml(saved(name, f"# {remark}\n")) == read_toml(RULES / name)
    name = "stress/bending.rao"
    ours, clean = (
        read_load_raos(path, of_moment=True).values
        for path in (saved(name, f"# {remark}\n"), RULES / name)
    )
    assert np.array_equal(ours, clean)
    assert str(read_iges(saved("hull/barge.igs"))) == str(read_iges(RULES / "hull/barge.igs"))


def test_a_case_names_its_files_with_backslashes_spaces_and_accents(tmp_path):
    shutil.copytree(RULES / "stress", tmp_path / "données 船" / "new")
    typed = (RULES / "stress/storm.toml").read_text("utf-8")
    for name in ("raos", "still_water"):
        typed = typed.replace(f'"{name}.csv"', f'"données 船\\new\\{name}.csv"')
    (case := tmp_path / "storm.toml").write_text(typed, "utf-8")
    assert consult(case).tables == consult(RULES / "stress/storm.toml").tables


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r'"C:\Users\ann\new\raos.csv"', r"C:\Users\ann\new\raos.csv"),
        (r'"data\\raos.csv"', r"data\raos.csv"),
        (r"'data\raos.csv'", r"data\raos.csv"),
        (r'"donn\u00e9es.csv"', "données.csv"),
        (r'"two\nlines"', "two\nlines"),
        ('"図面\u3000A.csv"\u3000# it\'s "new"', "図面\u3000A.csv"),
        ("14.65".translate(WIDE), 14.65),
    ],
)
def test_toml_is_read_as_it_was_meant(tmp_path, typed, meant):
    (path := tmp_path / "case.toml").write_text(f"key =\xa0{typed}\n", "utf-8")
    assert read_toml(path) == {"key": meant}
