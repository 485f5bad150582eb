import ctypes
import itertools
import random
import re
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from expert import consult
from expert.api.consultation import run_case
from expert.api.result import Result
from expert.formats.case_file import example
from knowledge.language.outside import silently
from knowledge.mechanics.search import linear
from knowledge.mechanics.search.annealing import anneal
from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.sizing.bound.branching import lower_bound
from knowledge.sizing.bound.least_sizes import Box, mildest
from knowledge.sizing.optimisers import from_values as posing
from knowledge.sizing.optimisers.full import optimise
from knowledge.sizing.resizing import profiles_for, resized
from tests.thorough import further, seeds

SHIPS = ["panamax", "capesize", "container_3100"]
SCANTLINGS = (".thickness_mm", ".profile", ".spacing_mm")


def posed(case, pinned=(), **values):
    run = run_case(case, {"optimiser": "none"} | values)
    held = {name: belief.value for name, belief in run.memory.values.items()}
    return posing.problem_in(held, pinned), held, Result(run)


@pytest.mark.parametrize("name", SHIPS)
@pytest.mark.slow
def test_the_optimum_passes_is_buildable_and_lies_above_its_bound(shipped, name):
    result = shipped(name)
    v = result.values
    assert result.status == "satisfied"
    assert v["area_lower_bound_m2"] <= v["area_m2"] < 0.96 * v["area_start_m2"]
    for row in result.tables["scantlings"]:
        assert row["thickness_mm"] % 0.5 == 0
        assert not row["profile"] or profile_named(row["profile"]) in profiles_for(
            row["member"], "all"
        )
    words = " ".join(result.why("deck.thickness_mm").split())
    thinner = v["deck.thickness_mm"] - 0.5
    assert re.search(rf"At {thinner:g} mm, \w+ violated for \w+: [\d,.]+ \S+, needs at", words)


@pytest.mark.parametrize("name", SHIPS[:2])
def test_a_bulk_carrier_is_within_2_percent_of_her_bound_and_beats_the_deck_search(shipped, name):
    v = shipped(name).values
    assert v["area_m2"] <= 1.02 * v["area_lower_bound_m2"]
    assert v["area_m2"] <= consult(example(name), optimiser="deck").values["area_m2"]


def test_the_container_ship_is_within_2_percent_of_her_bound_and_beats_the_annealing(shipped):
    """The limit lies under the best of the benchmark's ten seeds."""
    v, annealed_m2 = shipped("container_3100").values, 3.5662
    assert v["area_m2"] <= min(1.02 * v["area_lower_bound_m2"], annealed_m2)


def test_the_hold_keeps_its_tiers(shipped):
    """With a double bottom of 2.67 m it would take six, under a lower and lighter coaming."""
    assert shipped("container_3100").values["hold_tiers"] == 7


@pytest.mark.slow
def test_the_search_goes_past_a_height_that_gains_nothing():
    """From 1.5 m, 1.65 m is no lighter and 1.8 m is."""
    sizes = {"length_m": 200, "breadth_m": 30, "depth_m": 17, "draught_m": 11}
    v = consult(sizes, kind="container_ship", block_coefficient=0.66).values
    assert v["double_bottom_height_m"] >= 1.8


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "free"),
    [
        ("panamax", ["deck.thickness_mm", "deck.profile", "topside_slope.thickness_mm"]),
        further("container_3100", [f"{m}.thickness_mm" for m in ("side", "inner_side", "coaming")]),
    ],
)
def test_a_small_problem_is_solved_as_enumeration_solves_it(name, free):
    problem, values, start = posed(example(name))
    layout = ("double_bottom_height_m", "hopper_angle_deg", "torque_centre_m")
    pins = {
        n: v
        for n, v in start.values.items()
        if ("." in n and n.endswith(SCANTLINGS)) or n in layout
    }
    pins = {name: value for name, value in pins.items() if name not in free}

    def choices(variable):
        if variable.endswith("profile"):
            return [profile.name for profile in profiles_for("deck", "all")]
        return [
            values[variable] + step / 2
            for step in range(-14, 8)
            if values[variable] + step / 2 >= 6
        ]

    designs = (
        dict(zip(free, each, strict=True)) for each in itertools.product(*map(choices, free))
    )
    sections = sorted(
        (resized(problem.section, d) for d in designs), key=lambda s: s.properties.area_m2
    )
    optimum = next(filter(problem.criteria.all_hold, sections)).properties.area_m2
    found = consult(example(name), **pins).values
    assert found["area_m2"] == approx(optimum, rel=1e-9)
    assert 0.97 * optimum < found["area_lower_bound_m2"] <= optimum


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        {"deadweight_t": 20000, "speed_kn": 13, "steel": "mild"},
        further(
            {"deadweight_t": 90000, "speed_kn": 14, "steel": "HT36", "still_water_shear_kn": 9e4}
        ),
        further(
            {
                "kind": "container_ship",
                "length_m": 150,
                "breadth_m": 25,
                "depth_m": 13.5,
                "draught_m": 9.5,
                "block_coefficient": 0.66,
                "wave_torque_knm": 4e5,
            }
        ),
    ],
)
def test_the_bound_proved_from_a_heavy_design_is_under_a_light_one(case):
    """The bound is never more than the design that it is given, so it is given a poor one."""
    problem, values, _ = posed(case)
    light = optimise(problem, {}, lambda layout: None, lambda section: {}, silently).section
    heavy = resized(
        light, {f"{m}.thickness_mm": 1.25 * light.thickness_mm(m) for m in light.members}
    )
    assert problem.criteria.all_hold(light)
    bound = lower_bound(problem, heavy, demands_in(values))
    assert 0.8 * light.properties.area_m2 < bound <= light.properties.area_m2


@pytest.mark.parametrize("name", ["panamax", "container_3100"])
def test_what_the_bound_assumes_of_the_checks_is_so(name):
    problem, draw = posed(example(name))[0], random.Random(1)
    section, criteria = problem.section, problem.criteria
    monotone = [each for each in criteria.of_members if each.local and each.monotone]
    for _ in range(1500):
        plate = draw.choice(section.plates)
        profiles = problem.freedoms[plate.name].profiles or [None]
        thin = replace(plate, thickness_mm=draw.randint(12, 80) / 2, profile=draw.choice(profiles))
        thick = replace(thin, thickness_mm=thin.thickness_mm + draw.choice([0, 0.5, 5, 40]))
        axis, inertia = draw.uniform(4, 13), draw.uniform(100, 300)
        box = Box(axis - draw.random(), axis + draw.random(), 0, inertia * draw.uniform(1, 1.2))
        real, mild = (
            HullGirder(criteria.loads, inertia, axis),
            mildest(problem, section, plate.name, box),
        )
        for each in (each for each in monotone if each.concerns(plate.name)):
            other = (
                thick if each.of_longitudinals else replace(thick, profile=draw.choice(profiles))
            )
            if all(verdict.ok for verdict in each.verdicts([thin], section, real)):
                assert all(v.ok for v in each.verdicts([other], section, mild)), (
                    each.name,
                    plate.name,
                )


@pytest.mark.slow
def test_pins_and_a_yards_own_rule_survive_the_optimiser():
    pins = {"deck.thickness_mm": 22.3, "bottom.spacing_mm": 700, "hopper.longitudinal_count": 7}
    pins |= {"inner_bottom.profile": "HP340x12", "hopper_angle_deg": 45, "spacing_mm": 850}
    yard = example("panamax").parents[2] / "docs/examples/yard_rules.py"
    result = consult(example("panamax"), rules=yard, **pins)
    assert (result.status, {name: result.values[name] for name in pins}) == ("satisfied", pins)
    assert result.values["hopper.thickness_mm"] == 22
    assert max(row["spacing_mm"] or 0 for row in result.tables["scantlings"]) <= 850
    assert result.values["area_m2"] < result.values["area_start_m2"]


@pytest.mark.slow
def test_dear_welding_buys_fewer_longitudinals_and_the_cost_adds_up():
    layout = {"double_bottom_height_m": 1.7, "hopper_angle_deg": 45}
    ship, counts = {"deadweight_t": 30000, "speed_kn": 14, **layout}, []
    for weld in (0, 150):
        result = consult(ship, price={"HT32_t": 900, "weld_m": weld})
        v = result.values
        counts.append(2 * len(result.section["stiffeners"]))
        assert v["cost_per_m"] == approx(7.85 * 900 * v["area_m2"] + 2 * weld * counts[-1])
        assert v["cost_lower_bound_per_m"] <= v["cost_per_m"]
    assert counts[1] < counts[0]


def test_annealing_finds_the_least_of_a_rugged_function_and_repeats_with_its_seed():
    def energy(point, ceiling):
        return 1000 + sum((x - 17) ** 2 / 20 + (x % 3 != 2) for x in point), True

    assert anneal(energy, [40] * 4, (39, 0, 5, 30), 4000, seed=1) == (17,) * 4
    short = [anneal(energy, [40] * 4, (39, 0, 5, 30), 30, seed) for seed in (1, 1, 2)]
    assert short[0] == short[1] != short[2]


def test_a_band_that_cannot_be_left_is_reported_with_the_clear_speeds():
    start = consult(example("container_3100"), optimiser="none").values
    pins = {
        name: value for name, value in start.items() if "." in name and name.endswith(SCANTLINGS)
    }
    frequency = start["frequency_4_node_cpm"]
    result = consult(example("container_3100"), **pins | {"engine_rpm": round(frequency)})
    assert result.status == "violated"
    speeds = re.search(r"clear speeds are (\S+) and (\S+) rpm", " ".join(result.warnings))
    assert list(map(float, speeds.groups())) == approx(
        [0.95 * frequency, 1.05 * frequency], abs=0.1
    )


@pytest.mark.slow
@seeds(usual=4, thorough=10)
def test_container_ships_from_90_to_300_m_end_satisfied(seed):
    draw = random.Random(seed)
    length = (90, 300)[seed] if seed < 2 else draw.uniform(90, 300)
    breadth = length / draw.uniform(5.5, 7.5)
    depth = length / draw.uniform(10.5, 13)
    ship = {"length_m": length, "breadth_m": breadth, "depth_m": depth, "draught_m": 0.65 * depth}
    loads = draw.choice(["S11", "S11A"])
    result = consult(
        ship, kind="container_ship", block_coefficient=0.65, wave_loads=loads, optimiser="none"
    )
    assert result.status == "satisfied", result.warnings


def test_the_solver_prints_nothing(capfd):
    """This case makes HiGHS print from C."""
    case = Path(__file__).parents[2] / "rules/container_ship/ship.toml"
    consult(case, optimiser="annealing", annealing_moves=100, bilge={"thickness_mm": 14})
    ctypes.CDLL(None).fflush(None)
    assert capfd.readouterr().out == ""


@pytest.mark.slow
def test_a_solver_that_finds_nothing_in_time_leaves_a_passing_design(monkeypatch):
    monkeypatch.setattr(linear, "_MOST_NODES", 0)
    result = consult(deadweight_t=20000, speed_kn=13)
    assert result.status == "satisfied"
    assert result.values["area_m2"] <= result.values["area_start_m2"]
