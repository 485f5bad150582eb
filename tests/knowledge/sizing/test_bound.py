import random
from dataclasses import replace

import pytest

from expert import consult, example
from knowledge.language.outside import silently
from knowledge.mechanics.section.demands import LeastArea
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.sizing.bound import branching
from knowledge.sizing.bound.branching import lower_bound
from knowledge.sizing.bound.least_sizes import Box, mildest
from knowledge.sizing.optimisers.full import optimise
from knowledge.sizing.resizing import resized
from tests.knowledge.sizing.problems import posed
from tests.thorough import further

FEEDER = {"kind": "container_ship", "length_m": 150, "breadth_m": 25, "depth_m": 13.5}
FEEDER |= {"draught_m": 9.5, "block_coefficient": 0.66, "wave_torque_knm": 4e5}


def lightest(problem):
    return optimise(problem, {}, lambda layout: None, lambda section: {}, silently).section


def heavier(section, factor):
    sizes = {f"{m}.thickness_mm": factor * section.thickness_mm(m) for m in section.members}
    return resized(section, sizes)


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        example("panamax"),
        example("container_3100"),
        FEEDER,
        {"deadweight_t": 20000, "speed_kn": 13, "steel": "mild"},
        further(
            {"deadweight_t": 9e4, "speed_kn": 14, "steel": "HT36", "still_water_shear_kn": 9e4}
        ),
    ],
    ids=["panamax", "container_3100", "feeder", "small", "sheared"],
)
def test_the_bound_pressed_as_high_as_it_goes_stays_under_a_passing_design(case):
    """The search stops 1.9% under the design that it is given, and so is given a heavier one.
    It then goes as far as it can, and would pass the light design if a step were unsound."""
    problem = posed(case)[0]
    light = lightest(problem)
    assert problem.criteria.all_hold(light)
    heavy = heavier(light, 1.04)
    assert 0.981 * heavy.properties.area_m2 > 1.005 * light.properties.area_m2
    assert 0.9 * light.properties.area_m2 < lower_bound(problem, heavy) <= light.properties.area_m2


def test_a_false_demand_gives_a_figure_above_the_design():
    """So the bound is not capped, and the tests of it can fail."""
    problem = posed(example("handysize"))[0]
    section, criteria = problem.section, problem.criteria
    false = LeastArea(list(section.members), 1.02 * section.properties.area_m2)
    criteria.of_girder[0] = replace(criteria.of_girder[0], demand=lambda: false)
    assert lower_bound(problem, section) > section.properties.area_m2


@pytest.mark.slow
def test_such_a_figure_is_warned_of_and_not_given(monkeypatch):
    monkeypatch.setattr(branching, "lower_bound", lambda *arguments: 100.0)
    result = consult(example("handysize"))
    assert "area_lower_bound_m2" not in result.values
    assert any("its proof would rule out the design" in each for each in result.warnings)


@pytest.mark.slow
def test_the_bound_heeds_no_check_that_is_left_out(tmp_path):
    rules = tmp_path / "no_torsion.py"
    rules.write_text("LEAVE_OUT = ['shear_with_torsion', 'torsion_box']\n")
    v = consult(example("container_3100"), rules=rules).values
    assert v["area_lower_bound_m2"] <= v["area_m2"] < 3.48  # With them, none can be so light.


def test_wherever_the_bound_is_shown_it_says_what_it_is_for(shipped, tmp_path):
    result = shipped("panamax")
    result.write(tmp_path)
    report = (tmp_path / "report.html").read_text("utf-8")
    for text in (str(result), result.why("area_lower_bound_m2"), report):
        assert "this layout and these spacings" in " ".join(text.split())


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
