"""The elements of a finite element model: their extremes, and the check of the worst."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from facts.errors import InputError
from knowledge.kinds.stress.response_files import ANY_UNIT, RAO_FILES, are_settled, rad_s_of
from knowledge.language.rule import DERIVE, DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import MATSUI, OWN_METHOD
from knowledge.mechanics.physics import KNOT_M_S
from knowledge.mechanics.stress.extremes import Extremes, find_extremes
from knowledge.mechanics.stress.states import AtFrequencies, Condition, Conditions, still_water_of
from knowledge.mechanics.waves.sea import Sea

# Working memory holds the worst few; the table has all.
_ASSERTED = 50


@rule(RAO_FILES, TEST("not files"), stage=DERIVE, source=OWN_METHOD)
def ask_raos(then: Then) -> None:
    """A stress analysis starts from the elements' RAOs."""
    then.ask("raos")


@rule(known("raos"), stage=DERIVE, source=OWN_METHOD)
def offer_still_water(then: Then) -> None:
    """Without still-water stresses, the mean is zero."""
    then.ask("still_water", optional=True)


@rule(known("method"), stage=DERIVE, source=OWN_METHOD)
def offer_stress_check(then: Then) -> None:
    """With a permissible stress, the extremes are checked. Unless said, the ship lies still."""
    then.assume("sea.speed_kn", 0.0, ask=True)
    then.ask("permissible_mpa", optional=True)


@rule(
    RAO_FILES,
    ANY_UNIT,
    TEST(are_settled),
    every("*still_water", MATCH.means),
    every("condition.*.share", MATCH.shares),
    stage=DERIVE,
    phase=Phase.MODEL,
    source=OWN_METHOD,
)
def gather_conditions(
    then: Then,
    files: Mapping[str, Any],
    unit: Mapping[str, str],
    means: Mapping[str, Any],
    shares: Mapping[str, float],
) -> None:
    """Each loading condition has its RAOs and its still-water stress; they share the time alike."""
    prefixes = [name.removesuffix("raos") for name in files]
    for name in (*means, *shares):
        if name.removesuffix("still_water").removesuffix("share") not in prefixes:
            raise InputError(f"{name} has no raos beside it", name=name)
    if shares and len(shares) != len(files):
        raise InputError("give every condition a share, or none", name=next(iter(shares)))
    conditions = []
    for prefix, raos in zip(prefixes, files.values(), strict=True):
        if list(raos.elements) != list(next(iter(files.values())).elements):
            cause = "its elements are not those of the first condition, in the same order"
            raise InputError(f"{prefix}raos: {cause}", name=f"{prefix}raos")
        mean = still_water_of(raos.elements, means.get(f"{prefix}still_water"))
        name = prefix.removeprefix("condition.").rstrip(".")
        in_rad_s = AtFrequencies(raos, rad_s_of(raos, unit))
        conditions.append(Condition(name, in_rad_s, mean, shares.get(f"{prefix}share", 1)))
    then.derive("conditions", Conditions(conditions))


@rule(
    known("sea.speed_kn", MATCH.speed_kn),
    known("sea.symmetric", MATCH.symmetric),
    stage=DERIVE,
    phase=Phase.SOLUTION,
    source=MATSUI.at("equations 1 to 13"),
)
def find_element_extremes(
    then: Then,
    conditions: Conditions,
    seaway: Sea,
    method: str,
    closed_form_tolerance: float,
    speed_kn: float,
    symmetric: bool,
) -> None:
    """An element's extreme is the von Mises level that it crosses once, on average."""
    find = partial(
        find_extremes,
        conditions,
        seaway,
        method,
        speed_m_s=KNOT_M_S * speed_kn,
        symmetric=symmetric,
        tolerance=closed_form_tolerance,
        progress=then.progress,
        each=then.outside.each,
    )
    found = then.remembered(lambda: find().to_data())
    then.derive("extremes", Extremes.from_data(found, conditions[0].raos.elements, seaway))


@rule(stage=DERIVE, phase=Phase.SOLUTION, source=OWN_METHOD)
def name_worst_element(then: Then, extremes: Extremes) -> None:
    """The worst element governs, in the sea state and heading that contribute most to it."""
    row = extremes.describe(extremes.worst(1)[0])
    then.derive("element_count", len(extremes.elements))
    then.derive("worst_element", row["element"])
    then.derive("extreme_mpa", row["extreme_mpa"], f"Element {row['element']}. {_how(row)}")
    for name in ("hs_m", "period_s", "heading_deg"):
        then.derive(f"governing_{name}", row[name])


@rule(
    every("explain", MATCH.asked),
    stage=DERIVE,
    phase=Phase.SOLUTION,
    source=MATSUI.at("section 3"),
)
def describe_elements(then: Then, extremes: Extremes, asked: Mapping[str, str]) -> None:
    """Where the closed form can be trusted an element gets it, and elsewhere the exact integral."""
    chosen = extremes.worst(_ASSERTED)
    for name in asked.values():
        if name not in extremes.elements:
            raise InputError(f"explain: the RAOs have no element {name}", name="explain")
        chosen.append(extremes.elements.index(name))
    for row in map(extremes.describe, dict.fromkeys(chosen)):
        then.derive(f"element.{row['element']}.extreme_mpa", row["extreme_mpa"], _how(row))
        then.derive(f"element.{row['element']}.method", row["method"], _how(row))


@rule(stage=DIAGNOSE, phase=Phase.SOLUTION, source=OWN_METHOD)
def permissible_stress(then: Then, extremes: Extremes, permissible_mpa: float) -> None:
    """No element's extreme is above the permissible stress."""
    for row in map(extremes.describe, extremes.worst(_ASSERTED)):
        name = f"element.{row['element']}.extreme_mpa"
        then.check(name, float(row["extreme_mpa"]), at_most=permissible_mpa, unit="MPa")
    if (over := int((extremes.extreme_mpa > permissible_mpa).sum())) > _ASSERTED:
        then.warn(
            f"{over:,} elements are over {permissible_mpa:g} MPa; the worst {_ASSERTED} are checks."
        )


@rule(
    TEST("method in ('laplace', 'circle')"),
    known("extremes"),
    stage=DIAGNOSE,
    phase=Phase.SOLUTION,
    source=OWN_METHOD,
)
def range_of_closed_form(then: Then, method: str) -> None:
    """Warn that Matsui's approximations are taken without a check against the exact integral."""
    then.warn(f"method = {method} can be several per cent off, on either side; auto checks it.")


@rule(
    every("*still_water", MATCH.means),
    every("permissible_mpa", MATCH.limit),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def scope_of_elements(
    then: Then, conditions: Conditions, means: Mapping[str, Any], limit: Mapping[str, float]
) -> None:
    """Say what the elements are not checked for, and where still water is left out."""
    if limit:
        then.not_checked("Buckling and fatigue: only the plane von Mises stress is checked.")
    else:
        then.not_checked("Strength: no stress is checked, since permissible_mpa is not given.")
    files = (f"condition.{c.name}.still_water" if c.name else "still_water" for c in conditions)
    if lacking := [name for name in files if name not in means]:
        then.not_checked(f"Still water: without {' and '.join(lacking)}, its stress is left out.")


def _how(row: Mapping[str, object]) -> str:
    return f"Method {row['method']}: {row['reason']}."
