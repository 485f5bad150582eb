import csv
import json
from pathlib import Path

import pytest

from expert import consult
from expert.formats.case_file import example

RULES = Path(__file__).parents[2] / "rules"
STORM, BOX = RULES / "stress/storm.toml", RULES / "section/box.toml"


def table(path="sweep.csv"):
    return list(csv.DictReader(Path(path).read_text().splitlines()))


def test_every_combination_is_a_row_as_a_run_of_its_own_gives_it(cli):
    vary = ["--vary", "sea.hs_m=4:5:0.5", "--vary", "sea.spreading=none,cos2"]
    assert cli("sweep", STORM, *vary, "--set", "permissible_mpa=145")[0] == 1
    rows = table()
    assert [(row["sea.hs_m"], row["sea.spreading"]) for row in rows[:3]] == [
        ("4.0", "none"),
        ("4.0", "cos2"),
        ("4.5", "none"),
    ]
    assert [row["status"] for row in rows] == ["satisfied"] * 4 + ["violated"] * 2
    assert float(rows[3]["extreme_mpa"]) == consult(STORM, sea={"hs_m": 4.5}).values["extreme_mpa"]
    assert "sea.spreading = cos2" in Path("sweep.svg").read_text()


@pytest.mark.parametrize(
    ("case", "vary"),
    [
        (BOX, "deck.thickness_mm=16:15:1"),
        (example("hull"), "deform.1.x_m=[10,80];[20,70]"),
        (RULES / "container_ship/ship.toml", "start.deck.thickness_mm=40,60"),
    ],
)
def test_any_kind_of_case_and_value(cli, case, vary):
    assert cli("sweep", case, "--vary", vary, "--json", "--out", "out")[0] == 0
    assert len(json.loads(cli.out)["rows"]) == len(table("out/sweep.csv")) == 2


def test_a_refused_point_is_a_row_with_its_message(cli):
    assert (
        cli("sweep", STORM, "--vary", "sea.heading_deg=170,180", "--set", "sea.spreading=none")[0]
        == 1
    )
    assert [(row["status"], "not among them" in row["message"]) for row in table()] == [
        ("refused", True),
        ("satisfied", False),
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--vary", "sea.hs_mm=1:2:1"], "did you mean sea.hs_m"),
        (["--vary", "sea.hs_m=1:2"], "FIRST:LAST:STEP"),
        (["--vary", "sea.hs_m=1:2:0"], "a step of 0"),
        (["--vary", "sea.hs_m=1:99:1"], "outside 0.01 to 30"),
        (["--vary", "extreme_mpa=1,2"], "is a result"),
        (["--vary", "sea.gamma=2,3", "--set", "sea.spectrum=pm"], "is for the jonswap"),
        (["--vary", "sea.hs_m=1,2", "--jobs", "0"], "--jobs: 0 is outside"),
    ],
)
def test_a_bad_sweep_exits_2_and_writes_nothing(cli, arguments, message):
    status, said = cli("sweep", STORM, *arguments)
    assert (status, message in said, list(Path().iterdir())) == (2, True, [])


def test_a_sweep_of_an_array_in_a_sea_shows_the_seas_figures(cli):
    sea = ["--set", "positions_m=[[0,0]]", "--set", "sea.tz_s=1.5", "--vary", "sea.hs_m=0.1,0.2"]
    assert "significant_surge_n" in cli("sweep", RULES / "array/columns.toml", *sea)[1]
    low, high = (float(row["significant_surge_n"]) for row in table())
    assert high == pytest.approx(2 * low)
