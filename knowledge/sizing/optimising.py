"""Starting an optimiser, and handing what it finds back to the diagnosis rules."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from facts.errors import InputError
from facts.schemas.ship import STEELS, ZONES
from knowledge.language.rule import (
    DERIVE,
    MATCH,
    NOT,
    OPTIMISE,
    REVISE,
    TEST,
    Phase,
    Then,
    Value,
    Violation,
    every,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import OWN_METHOD, ZHANG_WANG
from knowledge.language.then import Origin
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.bound.branching import lower_bound
from knowledge.sizing.optimisers import from_values as posing
from knowledge.sizing.optimisers.annealed import annealed
from knowledge.sizing.optimisers.from_values import Values
from knowledge.sizing.optimisers.full import Optimum, lightest, optimise
from knowledge.sizing.optimisers.problem import Prices, Problem
from knowledge.sizing.resizing import Changes

_HEIGHT = "double_bottom_height_m"
_ALL = (every("*", MATCH.values), every("*", MATCH.pinned, origins=[Origin.GIVEN]))
_READY = (Value(name="area_start_m2"), unknown("optimum"), NOT(Violation()))


@rule(every("price.*", MATCH.prices), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def assume_optimiser(then: Then, prices: Mapping[str, float]) -> None:
    """The whole section is optimised: for cost if there are prices, else for area."""
    then.assume("optimiser", "full")
    then.assume("objective", "cost" if prices else "area")


@rule(
    Value(name="optimiser", value="annealing"), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD
)
def assume_annealing_effort(then: Then) -> None:
    """The annealing tries 20,000 designs, from seed 0."""
    then.assume("annealing_moves", 20000)
    then.assume("seed", 0)


@rule(
    every("price.*", MATCH.prices),
    TEST("prices or objective == 'cost'"),
    stage=DERIVE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def cost_section(then: Then, prices: Mapping[str, float], section: Section) -> None:
    """A metre of the section costs its steel, and two fillet welds for each longitudinal."""
    for name in (f"price.{plate.steel.name}_t" for plate in section.plates):
        if name not in prices:
            raise InputError(f"missing {name}, the price of a steel that the section has")
    then.derive("cost_per_m", posing.prices_in(prices).of(section))


@rule(unknown("area_start_m2"), stage=OPTIMISE, source=OWN_METHOD)
def note_start_area(then: Then, area_m2: float) -> None:
    """An optimiser is measured against the design that the revision rules reached."""
    then.revise("area_start_m2", area_m2)


@rule(
    Violation(rule=MATCH.check),
    TEST("check.endswith('_node_band')"),
    *_ALL,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def move_out_of_band(then: Then, values: Values, pinned: Values, section: Section) -> None:
    """Resize the whole section for an inertia on the cheaper side of the engine's barred band."""
    problem = posing.problem_in(values, pinned)
    if found := lightest(problem):
        changes = _with_its_stress(problem, found)
        then.offer(changes, resizing.added_steel_cm2(section, changes), "Clear of the barred band.")


@rule(
    Violation(criterion=MATCH.criterion),
    TEST("optimiser in ('full', 'annealing')"),
    unknown("resized_around_pins"),
    *_ALL,
    stage=OPTIMISE,
    source=OWN_METHOD,
)
def resize_around_pins(then: Then, values: Values, pinned: Values) -> None:
    """Where no single remedy is left, size all members together before giving up."""
    problem = posing.problem_in(values, pinned)
    found = lightest(problem)
    then.revise("resized_around_pins", bool(found))
    for name, value in (_with_its_stress(problem, found) if found else {}).items():
        then.revise(name, value)


@rule(
    Value(name="optimiser", value="full"),
    *_READY,
    *_ALL,
    stage=OPTIMISE,
    slow=True,
    source=OWN_METHOD,
)
def optimise_fully(then: Then, values: Values, pinned: Values) -> None:
    """Search all plates, profiles and spacings; double bottoms from 0.75 to 1.5 times as high;
    hoppers of 40° and 50°; and, with mix_steels, the lower grades in each zone. The hold keeps
    its tiers."""
    levers: dict[str, Any] = {
        _HEIGHT: [
            [round(values[_HEIGHT] * factor, 2) for factor in factors]
            for factors in ((0.91, 0.83, 0.75), (1.1, 1.2, 1.35, 1.5))
        ]
    }
    if "hopper_angle_deg" in values:
        # Cargo lies on a flatter hopper, and a steeper one wastes the hold.
        levers["hopper_angle_deg"] = [[40.0], [50.0]]
    if values.get("mix_steels"):
        lower = STEELS[: STEELS.index(values["steel"])][::-1]
        priced = [s for s in lower if values["objective"] == "area" or f"price.{s}_t" in values]
        levers |= {zone.name: [priced] for zone in ZONES}
    free = {name: series for name, series in levers.items() if name not in pinned}
    problem, following = (
        posing.problem_in(values, pinned),
        partial(posing.following, values, pinned),
    )
    found = optimise(
        problem, free, partial(_relaid, then, values, pinned), following, then.progress
    )
    _take_up(then, found or Optimum({}, problem, problem.section))


@rule(
    Value(name="optimiser", value="annealing"),
    *_READY,
    *_ALL,
    stage=OPTIMISE,
    slow=True,
    source=ZHANG_WANG.at("section 2"),
)
def optimise_by_annealing(
    then: Then, values: Values, pinned: Values, annealing_moves: int, seed: int
) -> None:
    """Anneal all plates, profiles and spacings, and the double bottom from 0.76 to 1.48 times its
    height. The hold keeps its tiers."""
    steps = [] if _HEIGHT in pinned else [step for step in range(-6, 13) if step]
    heights_m = [values[_HEIGHT], *(round(values[_HEIGHT] * (1 + 0.04 * n), 2) for n in steps)]
    problem = posing.problem_in(values, pinned)
    relaid, start = partial(_relaid, then, values, pinned), Optimum({}, problem, problem.section)
    found = annealed(problem, heights_m, relaid, annealing_moves, seed, then.progress)
    _take_up(then, min(start, found or start, key=lambda each: each.cost))


@rule(unknown("area_optimised_m2"), stage=OPTIMISE, source=OWN_METHOD)
def adopt_optimum(then: Then, optimum: Optimum) -> None:
    """Once its layout has settled, give the section the optimiser's scantlings to be checked."""
    then.revise("area_optimised_m2", optimum.section.properties.area_m2)
    for name, value in _with_its_stress(optimum.problem, optimum.section).items():
        then.revise(name, value)


@rule(
    Value(name="optimiser", value="full"),
    known("area_optimised_m2"),
    NOT(Violation()),
    unknown("area_lower_bound_m2"),
    *_ALL,
    stage=OPTIMISE,
    slow=True,
    source=OWN_METHOD,
)
def prove_lower_bound(then: Then, values: Values, pinned: Values, section: Section) -> None:
    """Bound from below every design of this layout, these spacings, steels, loads and catalogue."""
    problem = posing.problem_in(values, pinned)
    then.revise("area_lower_bound_m2", lower_bound(replace(problem, prices=Prices()), section))
    if values["objective"] == "cost":
        then.revise("cost_lower_bound_per_m", lower_bound(problem, section))


def _relaid(then: Then, values: Values, pinned: Values, layout: Changes) -> Problem | None:
    """No check asks for the hold's tiers, and a tier less would pass for a saving of steel."""
    other = then.what_if(layout)
    if not other or other.get("hold_tiers", 0) < values.get("hold_tiers", 0):
        return None
    return posing.problem_in(other, pinned)


def _take_up(then: Then, optimum: Optimum) -> None:
    then.revise("optimum", optimum)
    for name, value in optimum.layout.items():
        then.revise(name, value, "The optimiser's choice.")


def _with_its_stress(problem: Problem, section: Section) -> Changes:
    """Members would otherwise be checked under the stress of the section before."""
    return problem.changes_to(section) | {"hull_girder": problem.criteria.loads.on(section)}
