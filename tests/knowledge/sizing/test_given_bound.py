"""The optimum and the bound of small given sections, against every design that they could have."""

from itertools import product

import pytest

from expert.api.consultation import run_case
from knowledge.sizing.as_one import as_one
from knowledge.sizing.bound.branching import lower_bound
from knowledge.sizing.bound.provable import provable
from knowledge.sizing.optimisers.from_values import problem_in
from knowledge.sizing.resizing import resized
from tests.knowledge.sizing.drawn import box, plate, ship, whole

PROFILE = "L250x90x10x15"
PRICES = {"price.mild_t": 700, "price.HT36_t": 1100, "price.weld_m": 9}
BENT = {"still_water_hogging_knm": 5e5, "still_water_sagging_knm": 5e5}


def changed(**by_member):
    rows = box(profile=PROFILE)["section"]["plates"]
    return ship([row | by_member.get(row["name"], {}) for row in rows])


def lopsided():
    """An open hull with a deck on one side alone, so that its neutral axis tilts."""
    ends = {"bottom": ([-8, 0], [8, 0]), "deck": ([8, 12], [0, 12])}
    plates = [plate(name, *line, 20, PROFILE) for name, line in ends.items()]
    plates += [plate("side", [y, 0], [y, 12], 20, PROFILE) for y in (8, -8)]
    return ship(plates, symmetric=False, length_m=90, depth_m=12)


def with_gap():
    """The side stops short of the deck, by less than the tolerance."""
    return changed(side={"to_m": [10, 11.9985]}) | {"still_water_shear_kn": 25000}


CASES = {
    "half": changed() | BENT,
    "whole": whole(changed()) | BENT,
    "port and starboard": whole(changed(), " S") | BENT,
    "lopsided": lopsided(),
    "sheared, with a gap": with_gap(),
    "partly effective": changed(deck={"effectiveness": 0.7, "corrosion_mm": 3}) | BENT,
    "priced, in two steels": changed(deck={"steel": "HT36", "profile_steel": "mild"}) | PRICES,
    "off the steps": changed(side={"thickness_mm": 11.3}, deck={"profile": "T233x9+77x13"}),
}


def cheapest_of_all(problem, best):
    """Within 2.5 mm of the best design's plates, with each of the deck's six lightest profiles."""
    choices = {"deck.profile": [each.name for each in problem.freedoms["deck"].profiles[:6]]}
    choices["deck.profile"].append(best.members["deck"][0].profile.name)
    for member in ("bottom", "side", "deck"):
        steps = problem.freedoms[member].thicknesses_mm
        near = [mm for mm in steps if abs(mm - best.thickness_mm(member)) <= 2.5]
        choices[f"{member}.thickness_mm"] = near
    named = (dict(zip(choices, sizes, strict=True)) for sizes in product(*choices.values()))
    designs = sorted((resized(best, as_one(best, each)) for each in named), key=problem.prices.of)
    return next(filter(problem.criteria.all_hold, designs))


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_no_passing_design_is_under_the_bound_and_the_optimum_is_within_1_percent(name):
    members = [row["name"] for row in CASES[name]["section"]["plates"]]
    pins = {f"{member}.spacing_mm": 700 for member in members}
    pins |= {f"{member}.profile": PROFILE for member in members if "deck" not in member}
    run = run_case(CASES[name], {"optimiser": "full", **pins})
    assert run.satisfied
    problem, best = problem_in(run.held_values, run.case.pinned), run.value("section")
    cost_of = problem.prices.of
    least = cost_of(cheapest_of_all(problem, best))
    stated = run.value("cost_lower_bound_per_m") or run.value("area_lower_bound_m2")
    assert stated <= least <= cost_of(best) <= 1.01 * least

    # The search stops 1.9% under the design that it is given. Given a heavy one, it goes on.
    heavy = resized(best, {f"{m}.thickness_mm": 1.15 * best.thickness_mm(m) for m in members})
    pressed = lower_bound(provable(problem), heavy)
    assert (0.6 if name == "lopsided" else 0.9) * least < pressed <= least
