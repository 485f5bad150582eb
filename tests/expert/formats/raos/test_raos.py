import numpy as np
import pytest
from openpyxl import Workbook

from expert import InputError, consult
from expert.formats.raos.reading import read_load_raos, read_stress_raos
from expert.formats.scatter.reading import read_scatter
from tests.knowledge.mechanics.stress.synthetic import HEADINGS, OMEGA, random_elements

VALUES = random_elements(3, seed=0).raos.values[:, :, ::6]
PLAIN = [
    "element",
    "heading_deg",
    "omega_rad_s",
    *(f"{s}_{p}" for s in ("sx", "sy", "txy") for p in ("re", "im")),
]
SEA = {"hs_m": 10, "tz_s": 10}


def rows_of(values=VALUES):
    return [
        [f"E{e}", HEADINGS[h], OMEGA[6 * w], *np.ascontiguousarray(values[e, h, w]).view(float)]
        for e, h, w in np.ndindex(values.shape[:3])
    ]


@pytest.fixture
def written(tmp_path):
    def write(rows, header=PLAIN, name="raos.csv", separator=",", encoding="utf-8", point="."):
        lines = (separator.join(str(c).replace(".", point) for c in row) for row in [header, *rows])
        (tmp_path / name).write_text("\n".join(lines) + "\n", encoding=encoding)
        return tmp_path / name

    return write


def read(path, size=2):
    raos = read_stress_raos(path)
    return np.concatenate(list(raos.chunks(size)))[np.argsort(raos.elements)]


def test_rows_may_come_in_any_order(written):
    rows = rows_of()
    np.random.default_rng(0).shuffle(rows)
    assert read(written(rows)) == pytest.approx(VALUES)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_semicolons_and_decimal_commas(written, encoding):
    path = written(rows_of(), separator=";", point=",", encoding=encoding)
    assert read(path) == pytest.approx(VALUES)


@pytest.mark.parametrize(("unit", "turn"), [("deg", 180 / np.pi), ("rad", 1)])
def test_amplitude_and_phase_by_period(written, unit, turn):
    header = ["element", "heading_deg", "period_s"]
    header += [f"{s}_{p}" for s in ("sx", "sy", "txy") for p in ("amp", f"phase_{unit}")]
    rows = rows_of(abs(VALUES) + 1j * turn * np.angle(VALUES))
    rows = [[name, heading, 2 * np.pi / omega, *rest] for name, heading, omega, *rest in rows]
    assert read(written(rows, header)) == pytest.approx(VALUES)


def test_a_workbook_and_an_archive(tmp_path):
    book = Workbook()
    for row in [PLAIN, *rows_of()]:
        book.active.append(row)
    book.save(tmp_path / "raos.xlsx")
    periods_s = 2 * np.pi / OMEGA[::6]
    np.savez_compressed(
        tmp_path / "raos.npz", raos=VALUES, heading_deg=HEADINGS, period_s=periods_s
    )
    assert read(tmp_path / "raos.xlsx") == pytest.approx(VALUES)
    assert read(tmp_path / "raos.npz") == pytest.approx(VALUES)


def test_many_elements_are_read_in_chunks_of_the_size_asked(written):
    values = np.arange(600 * 3 * 3).reshape(600, 1, 3, 3) + 0j
    chunks = list(read_stress_raos(written(rows_of(values))).chunks(70))
    assert [len(chunk) for chunk in chunks] == [70] * 8 + [40]
    assert (np.concatenate(chunks) == values).all()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            lambda rows: rows.pop(125),
            r"line 12[67], element E1: the row for heading 0° at 0.95 rad/s is missing",
        ),
        (lambda rows: rows.append(rows[125]), "line 362, element E1: repeats .* of line 127"),
        (
            lambda rows: rows[125].__setitem__(4, "n/a"),
            "line 127, element E1: sx_im: 'n/a' is not a number",
        ),
        (
            lambda rows: rows[125].__setitem__(4, "nan"),
            "line 127, element E1: sx_im: 'nan' is not a number",
        ),
        (lambda rows: rows[125].pop(), "line 127, element E1: txy_im is empty"),
        (
            lambda rows: rows[125].__setitem__(1, 3),
            "line 127, element E1: few other rows have the heading 3",
        ),
        (lambda rows: rows.clear(), "has no row"),
    ],
)
def test_a_bad_row_is_named_by_file_line_and_element(written, change, message):
    rows = rows_of()
    change(rows)
    with pytest.raises(InputError, match=f"raos.csv.*{message}"):
        consult(raos=written(rows), sea=SEA)


@pytest.mark.parametrize(
    ("arrays", "message"),
    [
        ({"raos": VALUES[..., :2]}, "has the shape"),
        ({"raos": VALUES.real}, "must be complex"),
        ({"raos": VALUES * [1, np.nan, 1]}, "element 1 has a value that is not finite"),
        ({"element": np.array(["a", "b", None], dtype=object)}, "allow_pickle"),
        ({"element": ["a", "b", "a"]}, "each of the 3 elements once"),
    ],
)
def test_a_bad_archive_is_refused(tmp_path, arrays, message):
    whole = {"raos": VALUES, "heading_deg": HEADINGS, "omega_rad_s": OMEGA[::6]}
    np.savez(tmp_path / "raos.npz", **whole | arrays)
    with pytest.raises(InputError, match=message):
        consult(raos=tmp_path / "raos.npz", sea=SEA)


def test_still_water_goes_by_name_and_may_not_lack_an_element(written):
    header, raos = ["element", "sx", "sy", "txy"], written(rows_of())
    means = [["E2", 0, 0, 10], ["E0", 50, 0, 0], ["E1", 30, 30, 0]]
    result = consult(raos=raos, still_water=written(means, header, "still.csv"), sea=SEA)
    found = [row["still_water_mpa"] for row in result.tables["elements"]]
    assert found == pytest.approx([50, 30, 10 * 3**0.5])
    with pytest.raises(InputError, match=r"still\.csv: element E1 of the RAOs is missing"):
        consult(raos=raos, still_water=written(means[:2], header, "still.csv"), sea=SEA)


def test_loading_conditions_are_named_in_the_table(written):
    conditions = {
        "ballast": {"raos": written(rows_of(VALUES / 2), name="ballast.csv"), "share": 0.4},
        "laden": {"raos": written(rows_of()), "share": 0.6},
    }
    result = consult(kind="stress", condition=conditions, sea={"scatter": "iacs-rec34-rev1"})
    assert {row["condition"] for row in result.tables["elements"]} == {"laden"}
    assert sum(row["share"] for row in result.tables["contributions"]) == pytest.approx(1)


def test_a_scatter_table_of_ones_own(written):
    rows = [[2, 5, "", 5], [6, 1, 4, 5], ["Sum", 6, 4, 10]]
    scatter = read_scatter(written(rows, ["Hs\\Tp", 8, 12, "Sum"], "sea.csv"))
    assert (scatter.heights_m, scatter.periods_s, scatter.period) == ((2, 6), (8, 12), "Tp")
    assert scatter.counts == ((5, 0), (1, 4))


def test_a_hydrostar_file_of_a_force_is_not_taken_for_a_moment(tmp_path):
    head = "# Forward speed : 2.5 m/s\n# AMP/PHASE\n#UNIT : N/m\n#HEADING 0 180\n#--w(r/s)--\n"
    path = tmp_path / "shear.rao"
    path.write_text(head + "".join(f"0.{n} 1000 2000 0 90\n" for n in (3, 4, 5)))
    force = read_load_raos(path, of_moment=False)
    assert (force.speed_m_s, *force.values[:, 0]) == pytest.approx((2.5, 1, 2j))
    with pytest.raises(InputError, match="not that of a moment"):
        read_load_raos(path, of_moment=True)


def test_a_written_case_runs_again_from_anywhere(written, cli, tmp_path):
    first = consult(raos=written(rows_of()), sea={"scatter": "iacs-rec34-rev1"})
    names = {path.name for path in first.write(tmp_path / "out")}
    assert names >= {"elements.csv", "exceedance.svg", "contributions.svg"}
    assert consult(tmp_path / "out/case.toml").tables == first.tables
    assert "Method " in cli("why", tmp_path / "out/case.toml", "element.E1.method")[1]


def test_a_scatter_table_that_could_be_misread(written):
    def read(corner, *rows):
        return read_scatter(written(rows, [corner, 8, 12], "sea.csv")).counts

    assert read("Hs/Tz", [1.5, '"1,100"', "-"]) == ((1100, 0),)
    assert read("Hs/Tz", ['"1,5"', '"1,100"', 2]) == ((1.1, 2),)
    with pytest.raises(InputError, match="thousands or decimals"):
        read("Hs/Tz", [1, '"1,100"', 2])


def test_short_raos_are_warned_of_though_the_worst_element_does_not_need_more(tmp_path):
    omega = np.linspace(0.2, 1.2, 21)
    peaks = np.array([30 * np.exp(-(((omega - 0.45) / 0.1) ** 2)), 5 * (omega > 1.1)])
    values = peaks[:, None, :, None] * np.ones((12, 1, 3)) + 0j
    names = np.array([b"long", b"short"])
    np.savez(
        tmp_path / "r.npz", raos=values, heading_deg=HEADINGS, omega_rad_s=omega, element=names
    )
    result = consult(raos=tmp_path / "r.npz", sea={"scatter": "iacs-rec34-rev1"})
    assert result.values["worst_element"] == "long"
    assert "of the spectrum's energy" in result.warnings[0]


def test_an_archive_of_an_unknown_zip_version_is_refused(tmp_path):
    np.savez(path := tmp_path / "raos.npz", raos=VALUES)
    data = bytearray(path.read_bytes())
    data[data.rindex(b"PK\x01\x02") + 6] = 93
    path.write_bytes(data)
    with pytest.raises(InputError, match=r"raos\.npz: cannot be read as RAOs: zip file version"):
        read(path)
