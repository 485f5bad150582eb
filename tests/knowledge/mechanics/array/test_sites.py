"""Deep water, positions on a map grid, and what a result says of itself."""

import json
from pathlib import Path

import numpy as np
import pytest

from expert import InputError, consult
from expert.report.document import report_html
from knowledge.mechanics.array import layouts, truncation
from tests.knowledge.mechanics.array.test_forces import PAPERS, forces
from tests.thorough import further

DEEP = """kind = "array"
radius_m = 6
draught_m = 20
water_depth_m = inf
positions_m = [[0, 0]]
wave.period_s = 10
"""
BUOY = {"radius_m": 5, "draught_m": 4, "water_depth_m": 1000, "positions_m": [[0, 0]]}
FIGURES = ("surge_n", "heave_n", "drift_n", "motion_m", "heave_added_mass_kg")
UTM_M = np.array([412_000, 4_935_000])


def figures(values):
    return [values[name] for name in FIGURES]


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


@pytest.mark.slow
def test_deep_water_survives_the_result_and_the_case_that_is_written(cli):
    Path("deep.toml").write_text(DEEP)
    status, text = cli("run", "deep.toml", "--out", "out")
    assert (status, "1 in deep water" in text) == (0, True)
    values = strict(Path("out/result.json").read_text("utf-8"))["values"]
    assert values["water_depth_m"] == "inf"
    assert values["wave.length_m"] == pytest.approx(9.81 * 10**2 / (2 * np.pi))
    assert consult("out/case.toml").values == values


def test_the_shell_takes_deep_water(shell):
    Path("deep.toml").write_text(DEEP.replace("inf", "30"))
    status, text = shell(["set water_depth_m inf", "why water_depth_m", "show"], "deep.toml")
    assert (status, "water_depth_m = inf" in text, "1 in deep water" in text) == (0, True, True)


def test_deep_water_can_be_set_and_swept(cli):
    Path("deep.toml").write_text(DEEP.replace("inf", "30"))
    deep = strict(cli("run", "deep.toml", "--set", "water_depth_m=inf", "--json")[1])["values"]
    status, _ = cli("sweep", "deep.toml", "--vary", "water_depth_m=30,1e4,inf", "--json")
    shallow, *others = strict(cli.out)["rows"]
    assert status == 0
    assert [row["surge_n"] for row in others] == [deep["surge_n"]] * 2 != [shallow["surge_n"]] * 2


@pytest.mark.parametrize("given", [np.inf, "Infinity", " INF m", "∞", 1e6, 1e300])
def test_any_great_depth_is_deep_water(given):
    ours, theirs = (consult(BUOY, wave={"period_s": 6}, water_depth_m=h) for h in (given, 1000))
    assert figures(ours.values) == pytest.approx(figures(theirs.values), rel=1e-9)


@pytest.mark.parametrize(
    "given", [{"water_depth_m": "-inf"}, {"water_depth_m": np.nan}, {"draught_m": np.inf}]
)
def test_nothing_else_is_infinite(given):
    with pytest.raises(InputError, match=next(iter(given))):
        consult(BUOY | given, wave={"period_s": 6})


@pytest.mark.parametrize("seed", range(3))
def test_the_depth_that_stands_in_for_deep_water_does_not_show(seed, monkeypatch):
    random = np.random.default_rng(seed)
    draught_m, length_m, apart_m = 10 ** random.uniform([-0.5, 0.7, 0.4], [0.7, 2.3, 1])
    case = {"radius_m": 1, "draught_m": draught_m, "water_depth_m": "inf"}
    case |= {"positions_m": [[0, 0], [apart_m, 0]], "wave": {"length_m": length_m}}
    ours, felt_depth_m = consult(case).values, truncation.felt_depth_m
    monkeypatch.setattr(truncation, "felt_depth_m", lambda *given: 4 * felt_depth_m(*given))
    assert figures(ours) == pytest.approx(figures(consult(case).values), rel=0.002)


def test_small_buoys_in_a_long_swell_feel_the_slope_of_the_wave_whatever_the_depth():
    """Their own flow is the same over a seabed 20 draughts down, where every mode is kept."""
    case = PAPERS | {"positions_m": [[0, 0], [0.7, 0]], "wave": {"length_m": 600}}
    deep, shallow = (consult(case, water_depth_m=h).values for h in ("inf", 10))
    assert deep["surge_n"] == pytest.approx(shallow["surge_n"], rel=0.004)


@pytest.mark.parametrize("heading_deg", [0, 37, 90])
def test_on_a_map_grid_the_forces_are_the_same_and_lag_by_the_waves_travel(heading_deg):
    case = {"radius_m": 5, "draught_m": 2, "water_depth_m": 50}
    case |= {"wave": {"period_s": 6, "heading_deg": heading_deg}}
    near, far = (consult(case, positions_m=np.add([[0, 0], [60, 0]], at)) for at in (0, UTM_M))
    angle = np.radians(heading_deg)
    turns = UTM_M @ [np.cos(angle), np.sin(angle)] / near.values["wave.length_m"]
    for name in ("surge", "heave"):
        assert forces(far, name) == pytest.approx(forces(near, name) * np.exp(2j * np.pi * turns))
    assert figures(far.values) == pytest.approx(figures(near.values), rel=1e-8, abs=1e-6)
    assert "4,935,000.00" in str(far)


@pytest.mark.slow
@pytest.mark.parametrize("search", ["sumt", further("global")])
def test_a_search_on_a_map_grid_finds_what_it_does_at_the_origin(search):
    def searched(at_m):
        layout = {"footprint_m": np.add([[0, 0], [2.1, 0.3], [0.2, 1.9]], at_m), "search": search}
        layout |= {"positions_m": np.add([[0.4, 0.4], [1.1, 0.5]], at_m), "minimise": "drift"}
        result = consult(PAPERS, wave={"length_m": 2}, layout=layout)
        assert result.status == "satisfied"
        return np.array([[row["x_m"], row["y_m"]] for row in result.tables["bodies"]]) - at_m

    assert searched(UTM_M) == pytest.approx(searched(np.zeros(2)), abs=1e-6)


def test_the_drift_of_a_held_buoy_is_labelled_beside_her_floating_motion():
    result = consult(BUOY, wave={"period_s": 6}, heave_damping_ratio=0)
    text = " ".join(str(result).split())
    assert "drift force, held still 10,433 N heave motion, afloat 1.595 m" in text
    assert "held still" in result.why("drift_n")
    assert "afloat" in result.why("motion_m")
    assert "mean drift force on bodies held still" in report_html(result._view)
    assert any("drift afloat" in line for line in result.not_checked)


@pytest.mark.slow
def test_a_search_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(layouts, "_MOST_STEPS", 1)
    layout = {"footprint_m": [[0, 0], [3, 3]], "positions_m": [[1, 1], [1.7, 1.4], [2, 2.5]]}
    layout |= {"minimise": "drift", "search": "sumt"}
    result = consult(PAPERS, draught_m=1, wave={"length_m": 9}, layout=layout)
    assert any("did not converge" in warning for warning in result.warnings)
