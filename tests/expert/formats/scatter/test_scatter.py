"""Scatter tables as metocean reports print them. Each is the same sea as `RIGHT`."""

from pathlib import Path

import numpy as np
import pytest
from openpyxl import Workbook

from expert import InputError, consult
from expert.formats.scatter.reading import read_scatter
from knowledge.mechanics.waves.sea import shipped_scatter

RAOS = Path(__file__).parents[3] / "rules/stress/raos.csv"
COUNTS = [[40, 30, 5], [5, 12, 4], [0, 2, 2]]
BODY = "2,40,30,5\n4,5,12,4\n6,0,2,2\n"
TURNED = "7,40,5,0\n10,30,12,2\n13,5,4,2\n"
RIGHT = f"Hs/Tp,7,10,13\n{BODY}"
FORMS = {
    "plain": RIGHT,
    "exponents": f"Hs/Tp,7.0e+00,1.0e+01,1.3E+01\n{BODY}",
    "per cent": "Hs/Tp,7,10,13\n2,40%,30%,5%\n4,5%,12 %,4%\n6,-,2%,2%\n",
    "ranges": "Hs/Tp,5.5-8.5,8.5-11.5,11.5-14.5\n1-3,40,30,5\n3 to 5,5,12,4\n5–7,0,2,2\n",
    "decimal commas": "Hs/Tp;5,5-8,5;8,5-11,5;11,5-14,5\n1-3;40,0;30;5\n3-5;5;12;4\n5-7;;2;2\n",
    "intervals": 'Hs/Tp,7,10,13\n"(1, 3]",40,30,5\n"(3, 5]",5,12,4\n"[5,7)",0,2,2\n',
    "open periods": f"Hs/Tp,<8.5,8.5-11.5,>11.5\n{BODY}",
    "bounds apart": "Hs/Tp,,5.5,8.5,11.5\n,,8.5,11.5,14.5\n1,3,40,30,5\n3,5,5,12,4\n5,7,0,2,2\n",
    "margins in the labels": "HS/TP,7 | 45%,10 | 44%,13 | 11%\n05.0-07.0 | 4%,0,2,2\n"
    "03.0-05.0 | 21%,5,12,4\n01.0-03.0 | 75%,40,30,5\n",
    "feet": "Hs (ft)/Tp (s),7,10,13\n6.5617,40,30,5\n13.1234,5,12,4\n19.685,0,2,2\n",
    "units in the cells": "Hs/Tp,7 s,10 s,13 s\n200 cm,40,30,5\n400,5,12,4\n600,0,2,2\n",
    "a row of units": "Hs/Tp,7,10,13\n[cm],[s],[s],[s]\n200,40,30,5\n400,5,12,4\n600,0,2,2\n",
    "turned, and says so": f"Tp\\Hs,2,4,6\n{TURNED}",
    "turned, under a caption": f",Hs (m)\nTp (s),2,4,6\n{TURNED}",
    "totals": "Hs/Tp,7,10,13,Total,Cum.\n2,40,30,5,75,75\n4,5,12,4,21,96\n6,0,2,2,4,100\n"
    "All,45,44,11,100\nMean,2.2,2.7,3.5\n",
    "totals without names": "Hs/Tp,7,10,13\n2,40,30,5,75\n4,5,12,4,21\n6,0,2,2,4\n,45,44,11,100\n",
    "titles": f"Site 4,1990,2020\nDepth (ft): 300\n\n{RIGHT}\nSource: hindcast\n",
    "the period in the title": f"Peak period against wave height\n,7,10,13\n{BODY}",
    "captions": ",,Tp [s]\n,,7,10,13\nHs [m],2,40,30,5\n,4,5,12,4\n,6,0,2,2\n",
    "captions like a list's": f"Hs,Tp,,Per cent\n,7,10,13\n{BODY}",
    "an empty class": f"Hm0/Tp,7,10,13\n0,0,0,0\n{BODY}",
    "upper bounds": "Hs/Tp,<8.5,<11.5,<14.5\n<3,40,30,5\n<5,5,12,4\n<7,0,2,2\n",
    "names in the labels": ",Tp=7,Tp=10,Tp=13\n1<Hs<=3,40,30,5\n3 ≤ Hs < 5,5,12,4\nHs=6,NaN,2,2\n",
    "a hindcast's names": f"VHM0/VTPK,7,10,13\n{BODY}",
    "a name within a word": f"Hs(m)xTp(s),7,10,13\n{BODY}",
    "a depth in the corner": f"Hs/Tp (depth 300 ft),7,10,13\n{BODY}",
    "spaces and decimal commas": "Hs/Tp 7,0 10,0 13,0\n2,0 40 30 5\n4,0 5 12 4\n6,0 0,0 2,0 2,0\n",
    "counts and their shares": "Hs,Tp,Count,Probability\n"
    + "".join(f"{2 + 2 * i},{7 + 3 * j},{n},{n / 100}\n" for (i, j), n in np.ndenumerate(COUNTS)),
    "longer names": f"Hsig/Tpeak,7,10,13\n{BODY}",
    "spaces": "# A remark\nHs (m) / Tp (s)  5.5 - 8.5  8.5 - 11.5  11.5 - 14.5\n------------\n"
    "1 - 3  40 30 5\n3 - 5  5 12 4\n5 - 7  -  2 2\n",
    "headed in a remark": f"# Site 4\n# {RIGHT}",
    "a row for each sea state": "Tp (s),Hs (m),Count\n"
    + "".join(f"{7 + 3 * j},{2 + 2 * i},{n}\n" for (i, j), n in np.ndenumerate(COUNTS) if n),
}


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (path := tmp_path / "sea.csv").write_text(text, "utf-8")
        return path

    return save


def assert_is_right(scatter):
    assert scatter.heights_m == pytest.approx((2, 4, 6), rel=1e-4)
    assert (scatter.periods_s, scatter.period) == ((7, 10, 13), "Tp")
    assert np.array_equal(scatter.counts, COUNTS)


def run(scatter, **sea):
    return consult(raos=RAOS, method="laplace", sea={"scatter": scatter, "symmetric": True, **sea})


@pytest.mark.parametrize("form", FORMS)
def test_a_table_is_read_as_it_was_printed(saved, form):
    assert_is_right(scatter := read_scatter(saved(FORMS[form])))
    assert not scatter.notes


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (f"Tp,2,4,6\n{TURNED}", "heights are taken to run across"),
        (f"Hs/Tp,2,4,6\n{TURNED}", "heights are taken to run across"),
        (f"Tp/Hs,7,10,13\n{BODY}", "heights are taken to run down"),
        ("Heights in cm\nHs/Tp,7,10,13\n200,40,30,5\n400,5,12,4\n600,0,2,2\n", "taken in cm"),
        ("Hs/Tp,7,10,13\n200,40,30,5\n400,5,12,4\n600,0,2,2\nNote: Hs in cm\n", "taken in cm"),
        (f"Grid coordinates in km\n{RIGHT}", "taken in m, not in the title's km"),
        (f"Water depth in ft\n{RIGHT}", "taken in m, not in the title's ft"),
        (RIGHT.replace("6,0,", "6,<0.01,"), "seas marked '<0.01' are left out"),
        ("Hs/Tp,7,10,13\n1-3,40,30,5\n3-5,5,12,4\n5+,0,2,2\n", "no upper bound, and is taken as 6"),
    ],
)
def test_what_is_inferred_is_said(saved, text, note):
    assert_is_right(scatter := read_scatter(saved(text)))
    assert note in " ".join(scatter.notes)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Hs/Tp,7,10\n2,40%,30%\n4,5%,12%\n", "shares sum to 87%"),
        ("Hs/Tp,9,12\n1,10,5\n2,30,20\n3,45,40\n4,50,50\n", "a cumulative table"),
        ("Tp/Hs,12,13\n12.5,1,1\n13.5,1,1\n", "run across; if they run down"),
        (f"Exceedance, per cent\n{RIGHT}", "each count is taken as that of its own class"),
        (RIGHT + RIGHT, "a height stands in it twice"),
    ],
)
def test_a_doubtful_table_is_questioned(saved, text, note):
    assert note in " ".join(read_scatter(saved(text)).notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Hs/Tp,7,10\n2,40%,0.3\n", "has both 40% and 0.3"),
        ("Hs/Tp,7,10\n2,40,30,5\n", "line 2: has a cell under no period"),
        ("Hs/Tp,7,10\n2,40,30\ncalm,1,1\n", "line 3: 'calm' is not a number or a range"),
        ("Hs/Tp,7,10\n2,40,30\n,1,1\n", "line 3: '' is not a number or a range"),
        ("Hs/Tp,7,long\n2,40,30\n", "'long' is not a number or a range"),
        ("Hs/Tp,,7,10\n1,2,40,30\n2,4,5,12\n3,6,0,2\n", "not the bounds of each class"),
        (
            "Hs/Tp,7,10\n2,40,30\n45,1,1\n",
            "the height 45 m is outside 0.01 to 30; if it is in feet",
        ),
        ("Hs/Tp,7,10\n2,40,-3\n", "-3 is outside"),
        (f"Hmax/Tp,7,10,13\n{BODY}", "is a table of hmax; give one of Hs"),
        (f"Wind speed/Tp,7,10,13\n{BODY}", "is a table of wind speed"),
        ("N,Hs,Tp,Prob\n1,2,7,0.9\n2,4,10,0.1\n", "'N' and 'Prob' could each be the count"),
        ("2,40,30\n4,5,12\n", "needs a line of periods"),
    ],
)
def test_an_unclear_table_is_refused(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_scatter(saved(text))


@pytest.mark.parametrize("mark", ",.")
def test_thousands_are_told_by_the_whole_hundreds_beside_them(saved, mark):
    scatter = read_scatter(saved(f"Hs/Tp;9;12\n2;4{mark}000;500\n4;20;1{mark}200\n"))
    assert scatter.counts == ((4000, 500), (20, 1200))
    assert "taken to mark thousands" in scatter.notes[0]


def test_a_workbook_with_merged_captions(tmp_path):
    book = Workbook()
    rows = [[None, 2 + 2 * i, *counts] for i, counts in enumerate(COUNTS)]
    rows[0][0] = "Significant wave height (m)"
    for row in [[None, None, "Peak period (s)"], [None, None, 7, 10, 13], *rows]:
        book.active.append(row)
    book.save(tmp_path / "sea.xlsx")
    assert_is_right(read_scatter(tmp_path / "sea.xlsx"))


# Over Tp, in a Pierson-Moskowitz spectrum: (0.8 / π)^¼, 0.8^¼ Γ(5/4) and 0.8^¼ / Γ(3/4).
@pytest.mark.parametrize(("name", "ratio"), [("Tm02", 0.71037), ("Te", 0.85722), ("T1", 0.77177)])
def test_each_kind_of_period_gives_the_same_extreme(saved, name, ratio):
    right = run(saved(RIGHT)).values["extreme_mpa"]
    periods = ",".join(str(ratio * period) for period in (7, 10, 13))
    found = run(saved(f"Hs/{name},{periods}\n{BODY}")).values["extreme_mpa"]
    assert found == pytest.approx(right, rel=1e-4)


def test_a_period_that_the_table_does_not_name_is_asked_for(saved):
    right = run(saved(RIGHT)).values["extreme_mpa"]
    with pytest.raises(InputError, match=r"missing sea\.period"):
        run(path := saved(f"Hs,7,10,13\n{BODY}"))
    assert run(path, period="tp").values["extreme_mpa"] == right


def test_a_copy_of_a_shipped_table_is_known_by_its_figures(saved):
    shipped = shipped_scatter("iacs-rec34-rev1")

    def copy(metres):
        rows = (
            (h * metres, *row) for h, row in zip(shipped.heights_m, shipped.counts, strict=True)
        )
        return saved("\n".join(",".join(map(str, r)) for r in [("Hs", *shipped.periods_s), *rows]))

    result = run(copy(metres=1))
    assert result.values["sea.period"] == "tz"
    assert "its figures are those of iacs-rec34-rev1" in " ".join(result.warnings)
    with pytest.raises(InputError, match=r"missing sea\.period"):
        run(copy(metres=0.9))


def test_feet_that_are_not_stated_make_a_sea_that_cannot_be(saved):
    result = run(saved(FORMS["feet"].replace("Hs (ft)", "Hs")))
    assert result.status == "violated"
    assert "Are its heights in feet" in " ".join(result.warnings)


@pytest.mark.outside_data
def test_the_table_of_metocean_stats(shared):
    scatter = read_scatter(shared / "field/waves/scatter/metocean-stats_Hs_Tp_scatter.csv")
    assert (scatter.period, scatter.notes) == ("Tp", ())
    assert scatter.heights_m[:2] + scatter.periods_s[:2] == (0.5, 1.5, 2.5, 3.5)
    # The margins that its labels state.
    assert np.sum(scatter.counts, axis=1)[:3] == pytest.approx([11.87, 35.42, 24.66], abs=0.05)


@pytest.mark.outside_data
def test_the_table_of_snoopy_is_rev_2_in_finer_classes(shared):
    path = shared / "field/waves/scatter/snoopy_rec34_rev2_hs05.csv"
    theirs, ours = run(path, gamma=1.5), run("iacs-rec34-rev2")
    assert theirs.values["extreme_mpa"] == pytest.approx(ours.values["extreme_mpa"], rel=0.005)


@pytest.mark.outside_data
@pytest.mark.parametrize("form", ["right", "turned", "feet", "te", "ranges", "percent"])
def test_one_sea_gives_one_stress_however_it_is_written(shared, form):
    result = consult(shared / f"field/waves/scatter/{form}.toml")
    assert result.values["extreme_mpa"] == pytest.approx(63.0, abs=0.05)
