"""From the case's `[[deform]]` tables to a deformed hull and her checks."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from facts.errors import InputError, did_you_mean
from facts.vocabulary import Listed
from knowledge.language.rule import DERIVE, DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import KANAI_TAHARA, OWN_METHOD, own_estimate
from knowledge.mechanics.hull.bodies import inner_sides_shift_m
from knowledge.mechanics.hull.patterns import PATTERNS
from knowledge.mechanics.hull.patterns.pattern import RATIO
from knowledge.mechanics.hull.recipe import (
    Deformation,
    Hull,
    Recipe,
    Step,
    deformed,
    greatest_shift_m,
    moved_share,
)
from knowledge.mechanics.hull.restoring import with_slides
from knowledge.mechanics.hull.series import CROSSING_TOLERANCE, FOLD_TOLERANCE

_SECTION_2 = KANAI_TAHARA.at("section 2")
_COMMON = ("pattern", "amount", "steps")


@rule(every("deform.*", MATCH.given), stage=DERIVE, phase=Phase.MODEL, source=_SECTION_2)
def gather_recipe(then: Then, given: Mapping[str, Any]) -> None:
    """A recipe is its patterns in the order of their numbers, each with what it needs."""
    tables: defaultdict[int, dict[str, Any]] = defaultdict(dict)
    for name, value in given.items():
        _, number, key = name.split(".", 2)
        if not number.isdecimal() or number != str(int(number)):
            raise InputError(f"{name}: patterns are numbered, as in deform.1.amount", name=name)
        tables[int(number)][key] = value.items if isinstance(value, Listed) else value
    steps = [_step(then, f"deform.{number}", tables[number]) for number in sorted(tables)]
    if all(steps):
        then.derive("recipe", Recipe([step for step in steps if step]))


def _step(then: Then, name: str, table: Mapping[str, Any]) -> Step | None:
    if "pattern" not in table:
        then.ask(f"{name}.pattern")
        return None
    pattern = PATTERNS[table["pattern"]]
    settings = {key: value for key, value in table.items() if key not in _COMMON}
    if key := min(settings.keys() - pattern.parameters.keys(), default=None):
        takes = ", ".join(["amount", *pattern.parameters])
        hint = did_you_mean(key, pattern.parameters)
        raise InputError(f"{name}.{key}: {pattern.name} takes {takes}{hint}", name=f"{name}.{key}")
    if missing := [key for key in ("amount", *pattern.required) if key not in table]:
        for key in missing:
            then.ask(f"{name}.{key}")
        return None
    if pattern.unit == RATIO and table["amount"] <= 0:
        raise InputError(
            f"{name}.amount: a ratio is above 0; 1 changes nothing", name=f"{name}.amount"
        )
    return Step(name, pattern, table["amount"], table.get("steps", 0), settings)


@rule(stage=DERIVE, phase=Phase.SOLUTION, source=_SECTION_2)
def apply_recipe(then: Then, original: Hull, chosen_recipe: Recipe, hulls_abreast: int) -> None:
    """Each pattern moves the hull as those before it left her."""
    stages = deformed(original, chosen_recipe)
    then.derive("deformation", stages[-1])
    for step, (before, after) in zip(chosen_recipe.steps, pairwise(stages), strict=True):
        name = f"shift.{step.number}"
        then.derive(f"{name}.greatest_m", greatest_shift_m(before.preview, after.preview))
        then.derive(f"{name}.area_share", moved_share(before.preview, after.preview))
        if hulls_abreast > 1:
            then.derive(f"{name}.inner_sides_m", inner_sides_shift_m(before.preview, after.preview))


@rule(
    every("shift.*.greatest_m", MATCH.shifts),
    known("deformation"),
    stage=DIAGNOSE,
    phase=Phase.SOLUTION,
    source=OWN_METHOD,
)
def idle_pattern(then: Then, chosen_recipe: Recipe, shifts: Mapping[str, float]) -> None:
    """Warn of a pattern that has an amount and yet moves nothing."""
    for step in chosen_recipe.steps:
        if shifts[f"shift.{step.number}.greatest_m"] == 0 and step.amount != step.pattern.no_change:
            then.warn(
                f"{step.name}, {step.pattern.name}, moves nothing: its region is off the hull."
            )


@rule(
    known("restoring.fore_m", MATCH.fore_m),
    known("restoring.aft_m", MATCH.aft_m),
    stage=DERIVE,
    phase=Phase.SOLUTION,
    source=_SECTION_2,
)
def deform_surfaces(then: Then, deformation: Deformation, fore_m: float, aft_m: float) -> None:
    """Control points follow the recipe and the restoring; knots are added where too few."""
    whole = with_slides(deformation, (fore_m, aft_m))
    hull = whole.hull()
    then.derive("whole_deformation", whole)
    then.derive("hull", hull)
    then.derive("fit_error_m", hull.geometry.error)
    for name, value in hull.afloat.hydrostatics._asdict().items():
        then.derive(name, value)


@rule(
    TEST("whole_deformation.fields", "the hull is deformed"),
    stage=DIAGNOSE,
    phase=Phase.SOUNDNESS,
    source=OWN_METHOD,
)
def folded_surface(then: Then, whole_deformation: Deformation, wetted_area_m2: float) -> None:
    """No part of the surface comes to face backward."""
    then.check(
        "hull", whole_deformation.folded_m2, at_most=FOLD_TOLERANCE * wetted_area_m2, unit="m²"
    )


@rule(
    TEST("whole_deformation.fields", "the hull is deformed"),
    stage=DIAGNOSE,
    phase=Phase.SOUNDNESS,
    source=OWN_METHOD,
)
def negative_half_breadth(
    then: Then, whole_deformation: Deformation, waterline_length_m: float
) -> None:
    """No part of the surface crosses the centreline."""
    limit_m = CROSSING_TOLERANCE * waterline_length_m
    then.check("hull", whole_deformation.crossing_m, at_most=limit_m, unit="m")


@rule(
    stage=DIAGNOSE,
    phase=Phase.SOUNDNESS,
    source=own_estimate("a seam opens by twice the error at most"),
)
def abrupt_deformation(then: Then, whole_deformation: Deformation, fit_error_m: float) -> None:
    """Warn where a field is too abrupt for the surfaces to follow."""
    method = "inserting knots; seams may open, so widen the region or blend it smoothly"
    then.warn_outside("fit_error_m", fit_error_m, method, high=1.5 * whole_deformation.tolerance_m)
