"""A side run that is kept between questions, against a fresh one for each."""

import pytest

from expert import example
from expert.api.consultation import run_case

HEIGHT = "double_bottom_height_m"


@pytest.mark.parametrize(
    ("name", "own"), [("panamax", {"hopper_angle_deg": 40.0}), ("container_3100", {HEIGHT: 2.67})]
)
def test_what_if_forgets_the_question_before(name, own):
    run = run_case(example(name), {"optimiser": "none"})
    impossible = {"bilge_radius_m": 6.0}
    questions = [
        own,
        {HEIGHT: 2.4},
        {"lower_zone_steel": "mild"},
        {HEIGHT: 1.0},
        impossible,
        own,
        {},
    ]

    def told(values):
        if values is None:
            return None
        plates = [(p.from_m, p.to_m, p.steel, p.positions_m) for p in values["section"].plates]
        plain = {n: v for n, v in values.items() if isinstance(v, int | float | str)}
        return plain, plates, sorted(n for n in values if n.startswith("criterion."))

    kept = [told(run._what_if(each)) for each in questions]
    fresh = []
    for each in questions:
        run._side_run = None
        fresh.append(told(run._what_if(each)))
    assert kept == fresh
    assert [each is None for each in kept] == [False, False, False, True, True, False, False]
    criteria = sorted(name for name in run.memory.values if name.startswith("criterion."))
    assert kept[0][2] == criteria
