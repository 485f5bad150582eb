from types import SimpleNamespace

import numpy as np
import pytest

from expert import consult
from expert.programs import openfoam
from expert.programs.store import Store
from knowledge.mechanics.hull.geometry import Geometry, Patch
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.skin import skin_of
from knowledge.mechanics.hull.splines import Basis, Spline
from knowledge.mechanics.powering.holtrop import Form, form_factor
from knowledge.mechanics.powering.michell import wave_drag_area_m2
from knowledge.mechanics.powering.prediction import Service, by_holtrop
from knowledge.mechanics.powering.propeller import best_propeller
from tests.knowledge.mechanics.hull.tank import experiment
from tests.knowledge.mechanics.hull.uses import PARENT

EXAMPLE = Form(205, 32, 10, 37500, -0.75, 0.98, 0.75, 7381.45, 12.08, 20, 4, 16)
AT_25_KN = Service(25, 1025, 1.1883e-6, 10, 50, 1.5, 1, 8, 4, 0.99)


def test_holtrop_and_mennens_worked_example():
    printed = {
        "viscous_resistance_kn": 1.156 * 869.63,
        "appendage_resistance_kn": 8.83,
        "wave_resistance_kn": 557.11,
        "correlation_resistance_kn": 221.98,
        "resistance_kn": 1793.26,
        "effective_power_kw": 23063,
        "wake_fraction": 0.2584,
        "thrust_deduction": 0.1747,
        "rotative_efficiency": 0.9931,
        "blade_area_ratio": 0.7393,
        "open_water_efficiency": 0.6461,
        "brake_power_kw": 32621,
    }
    found = by_holtrop(EXAMPLE, AT_25_KN)
    assert {name: found[name] for name in printed} == pytest.approx(printed, rel=0.01)
    assert form_factor(EXAMPLE, 10) == pytest.approx(1.156, abs=0.001)


def test_a_computed_flow_already_holds_the_transoms_drag():
    slow = AT_25_KN._replace(speed_kn=12)
    assert by_holtrop(EXAMPLE, slow)["transom_resistance_kn"] > 0
    assert by_holtrop(EXAMPLE, slow, viscous_kn=250)["transom_resistance_kn"] == 0


@pytest.mark.parametrize("sides", [[1], [-1], [1, -1]])
def test_michell_on_wigleys_hull_is_doctors_and_becks(sides):
    basis, (x, z) = (
        Basis.over(np.array([0.0, 1]), 2),
        np.meshgrid([-50, 0, 50], [-6.25, -3.125, 0], indexing="ij"),
    )
    nets = (np.stack([x, 5 * side * np.outer([0, 2, 0], [0, 1, 1]), z], axis=-1) for side in sides)
    hull = Afloat(
        skin_of(Geometry(tuple(Patch(Spline.of((basis, basis), net)) for net in nets))), 0, 1
    )
    drag_m2 = wave_drag_area_m2(hull, 0.35 * (9.81 * 100) ** 0.5)
    assert 1000 * drag_m2 / hull.hydrostatics.wetted_area_m2 == pytest.approx(1.2486, rel=0.01)


def test_no_propeller_beats_the_ideal_disc():
    random = np.random.default_rng(0)
    for _ in range(100):
        loading, blades = 10 ** random.uniform(-1.5, 2), int(random.integers(2, 8))
        ideal = 2 / (1 + np.sqrt(1 + 8 * loading / np.pi))
        assert 0 < best_propeller(loading, random.uniform(0.2, 1.2), blades).efficiency < ideal


def test_twin_screws_have_less_wake():
    single, twin = (by_holtrop(EXAMPLE, AT_25_KN._replace(propellers=n)) for n in (1, 2))
    # 0.3095 Cb + 10 CV Cb - 0.23 D / √(B T), with the example's CV of 0.001963.
    assert twin["wake_fraction"] == pytest.approx(0.0853, abs=0.0005)
    assert twin["effective_power_kw"] == single["effective_power_kw"]


@pytest.mark.slow
@pytest.mark.outside_data
def test_the_papers_experiment_on_jbc(shared):
    whole = experiment(shared, optimiser="all")
    assert whole.values["evaluations"] == 36
    for start, papers in (("centre", 8), ("original", 10)):
        found = experiment(shared, optimiser="sqp", search_from=start).values
        assert found["evaluations"] <= papers
        for name in ("best.1.amount", "best.2.amount", "brake_power_kw"):
            assert found[name] == whole.values[name]
    assert any("grid's edge" in warning for warning in whole.warnings)


@pytest.mark.slow
def test_sqp_finds_an_inner_optimum_and_the_result_is_that_hull(tmp_path):
    recipe = [{"pattern": "lcb_change", "amount": -10, "steps": 7}]
    case = {"parent": PARENT | {"lcb_percent": -1}, "speed_kn": 20, "deform": recipe}
    whole, found, free = (consult(case, optimiser=each) for each in ("all", "sqp", "continuous"))
    powers = [row["brake_power_kw"] for row in whole.tables["hulls"]]
    assert found.values["brake_power_kw"] == min(powers) < min(powers[0], powers[-1])
    assert found.values["lcb_m"] == pytest.approx(98 + found.values["best.1.amount"], abs=0.03)
    assert free.values["brake_power_kw"] == pytest.approx(min(powers), rel=1e-3)
    assert "for the gradient" in found.why("trial.2.amounts")
    assert {"history.svg", "grid.svg"} <= {path.name for path in found.write(tmp_path)}


def test_michell_counts_given_appendages_and_allowance():
    case = {"parent": PARENT, "speed_kn": 20, "evaluator": "michell"}
    bare, rough = (
        consult(case).values,
        consult(case, correlation_allowance=5e-4, appendage_area_m2=500).values,
    )
    appendages = 1.5 * 500 / bare["wetted_area_m2"] * bare["viscous_resistance_kn"]
    allowance = 5e-4 / bare["resistance_coefficient"] * bare["resistance_kn"]
    assert rough["resistance_kn"] - bare["resistance_kn"] == pytest.approx(appendages + allowance)


def test_continuous_sqp_starts_within_the_bounds():
    recipe = [{"pattern": "scaling_in_y", "amount": 0.9, "steps": 4}]
    case = {"parent": PARENT, "speed_kn": 18, "deform": recipe, "at_least.volume_m3": 52000}
    values = consult(case, optimiser="continuous").values
    assert 52000 <= values["volume_m3"] < 53000


def test_a_stored_flow_is_kept_and_the_regressions_part_is_found_afresh(tmp_path, monkeypatch):
    flows = [SimpleNamespace(resistance_kn=700.0, cells=1000)]
    monkeypatch.setattr(openfoam, "double_body", lambda *_: flows.pop())
    case = {"parent": PARENT, "speed_kn": 20, "evaluator": "openfoam"}
    first = consult(case, cache=tmp_path).values
    store, (entry,) = Store(tmp_path), tmp_path.glob("*/*.json")
    store.put(
        entry.stem, store.get(entry.stem) | {"wave_resistance_kn": 1.0, "resistance_kn": 701.0}
    )
    again = consult(case, cache=tmp_path).values
    assert again["viscous_resistance_kn"] == 700
    assert again["resistance_kn"] == first["resistance_kn"] > 1000
