import itertools

import numpy as np
import pytest

from expert import consult
from expert.formats.case_file import example
from knowledge.mechanics.search.sumt import sumt
from tests.knowledge.mechanics.array.test_forces import PAPERS
from tests.thorough import further

DRIFT_MINIMA = [
    (0.096, 0.547, 1.913, 0.541),
    (0.149, 1.646, 0.774, 0.580),
    (0.164, 0.562, 0.789, 1.649),
]


def spacings(values):
    return [value for name, value in values.items() if name.startswith("spacing_")]


@pytest.mark.slow
@pytest.mark.parametrize("search", ["sumt", "global"])
@pytest.mark.parametrize("start", [(0.7, 1.1, 1.0), (1.0, 0.7, 1.0), (0.7, 0.7, 0.7)])
def test_example_1_from_each_of_the_papers_starts(start, search):
    values = consult(example("array_surge"), layout={"spacings_m": start, "search": search}).values
    assert spacings(values) == pytest.approx([1.124, 1.000, 0.876], abs=0.003)
    assert values["surge_n"] < 0.005 * values["body_force_n"]


@pytest.mark.parametrize("search", ["sumt", "global"])
def test_example_1_with_fore_aft_symmetry(search):
    values = consult(example("array_surge"), layout={"symmetric": True, "search": search}).values
    assert spacings(values) == pytest.approx([1.067, 0.866, 1.067], abs=0.003)


@pytest.mark.slow
@pytest.mark.parametrize("search", ["sumt", "global"])
def test_example_2_has_three_minima_and_gets_the_best(shipped, search):
    if search == "global":
        result = shipped("array_drift")
    else:
        result = consult(example("array_drift"), layout={"search": search})
    assert result.values["layout.search"] == search
    found = [(row["objective"] / 9810, *spacings(row)) for row in result.tables["minima"]]
    assert np.array(found) == pytest.approx(np.array(DRIFT_MINIMA), abs=0.002)
    assert (result.values["drift_n"] / 9810, *spacings(result.values)) == pytest.approx(found[0])


@pytest.mark.slow
def test_why_tells_of_the_start_the_poor_minimum_and_the_restart(shipped):
    story = " ".join(shipped("array_drift").why("spacing_1_m", everything=True).split())
    rules = ("restart_half_a_wave_away", "poor_local_minimum violated", "descend_from_start")
    assert all(words in story for words in (*rules, "spacing_1_m = 1.2 m first guess"))


@pytest.mark.slow
def test_example_3_gains_under_1_percent_and_the_printed_spacings_nothing(shipped):
    values = shipped("array_sea").values
    assert 0.99 < values["significant_surge_n"] / values["objective_start"] < 0.995
    layout = {"spacings_m": np.array([1.05, 1.028, 0.937]) * 100 / 3.015, "search": "none"}
    printed = consult(example("array_sea"), layout=layout).values["significant_surge_n"]
    assert 1 < printed / values["objective_start"] < 1.002


def test_example_4(shipped):
    values = shipped("array_heave").values
    assert spacings(values) == pytest.approx([1.208, 0.525, 1.267], abs=0.003)
    sizes = (values["objective_start"] / 9810, values["heave_n"] / 9810)
    assert sizes == pytest.approx((0.130, 0.017), abs=0.0005)


def test_without_evanescent_waves_example_4s_optimum_is_understated_nearly_threefold():
    papers = consult(example("array_heave"), evanescent=False).values
    layout = {"spacings_m": spacings(papers), "search": "none"}
    true = consult(example("array_heave"), layout=layout).values
    assert 2.5 < true["heave_n"] / papers["heave_n"] < 3


@pytest.mark.parametrize(
    ("target", "headings"),
    [
        ({"minimise": "drift"}, [0, 40]),
        ({"minimise": "heave", "body": 3}, [20]),
        ({"minimise": "motion"}, [0]),
    ],
)
@pytest.mark.slow
def test_no_point_of_a_grid_beats_the_global_search(target, headings):
    layout = {"rows": 1, "columns": 3, "total_length_m": 4, **target}
    case = PAPERS | {"wave": {"length_m": 1.7, "headings_deg": headings}, "least_gap_m": 0.1}
    found = consult(case, layout=layout).values["objective"]

    def objective(first_m):
        tables = consult(case, positions_m=[[0, 0], [first_m, 0], [4, 0]]).tables
        rows = [row for row in tables["bodies"] if row["body"] == target.get("body")]
        name = "motion_m" if target["minimise"] == "motion" else f"{target['minimise']}_n"
        return np.sqrt(np.mean([row[name] ** 2 for row in rows or tables["headings"]]))

    least = min(map(objective, np.linspace(0.6, 3.4, 36)))
    assert found <= 1.002 * least


@pytest.mark.slow
@pytest.mark.parametrize("search", [further("sumt"), "global"])
def test_free_bodies_stay_apart_and_inside_and_the_result_replays(search, tmp_path):
    triangle, start = [[0, 0], [4, 0], [0, 4]], [[1, 1], [1, 1], [9, 9]]
    layout = {"footprint_m": triangle, "positions_m": start, "minimise": "drift", "search": search}
    case = PAPERS | {"wave": {"length_m": 2}, "least_gap_m": 0.2, "body": {"2": {"radius_m": 0.35}}}
    result = consult(case, layout=layout)
    rows = result.tables["bodies"]
    for row in rows:
        room = min(row["x_m"], row["y_m"], (4 - row["x_m"] - row["y_m"]) / 2**0.5)
        assert room > row["radius_m"] - 1e-4
    for a, b in itertools.combinations(rows, 2):
        apart = np.hypot(a["x_m"] - b["x_m"], a["y_m"] - b["y_m"])
        assert apart > a["radius_m"] + b["radius_m"] + 0.2 - 1e-4
    assert result.values["drift_n"] < 0.6 * result.values["objective_start"]
    assert {"layout.svg", "wavelengths.svg", "bodies.csv"} <= {
        p.name for p in result.write(tmp_path)
    }
    assert consult(tmp_path / "case.toml").values == result.values


def test_sumt_ends_at_the_known_minimum_of_a_constrained_bowl():
    path = sumt(
        lambda x: (x @ x, 2 * x),
        lambda x: (x[:1] - 0.6, np.eye(3)[:1]),
        lambda x: (np.array([x.sum() - 1]), np.ones((1, 3))),
        np.array([2.0, 3, -1]),
        10.0 ** -np.arange(9),
        1,
    )
    assert path[-1] == pytest.approx([0.6, 0.2, 0.2], abs=3e-4)
    assert min(point[0] for point in path) > 0.6


def test_a_row_with_no_room_to_move_stays_as_it_is():
    layout = {"rows": 1, "columns": 3, "total_length_m": 1.4, "search": "sumt"}
    values = consult(PAPERS, wave={"length_m": 2}, least_gap_m=0.2, layout=layout).values
    assert spacings(values) == pytest.approx([0.7, 0.7])


def test_a_force_that_symmetry_cancels_gets_no_warning_of_one_wavelength():
    result = consult(example("array_heave"), layout={"minimise": "sway", "search": "sumt"})
    assert not any("one wavelength" in warning for warning in result.warnings)
