"""A bulk carrier's given particulars, held against each other and against our estimates."""

from facts.numbers import show
from knowledge.language.plausibility import Band, beside_estimate, question, question_range
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Pinned, Then, formula, known, rule
from knowledge.language.sources import FLEET, OWN_METHOD, SIZE_LIMITS, own_estimate
from knowledge.mechanics.dimensions import estimates

_PARTICULARS = {
    "lightweight_t": Band(0.7, 1.4),
    "steel_weight_t": Band(0.65, 1.45),
    "power_kw": Band(0.5, 2.2),
    "block_coefficient": Band(0.88, 1.1),
    "length_overall_m": Band(0, 1.08),
}
_LIMITS = ("limit.length_overall_m", "limit.breadth_m", "limit.draught_m")
_SPARE_DEADWEIGHT = 1.15
# The section amidships is this share of the steel weight at most; in the shipped cases, about half.
_MOST_SHARE_OF_STEEL = 0.85
# Outfit and machinery are the rest of the lightweight; by our estimates, about a fifth.
_STEEL_OVER_LIGHTWEIGHT = Band(0.6, 0.93)

SYMBOLS = {
    "KM": "height of the metacentre, m",
}


@rule(*beside_estimate(_PARTICULARS), stage=DIAGNOSE, phase=Phase.SETTLED, source=FLEET)
def doubtful_particular(then: Then, name: str, given: float, estimate: float, unit: str) -> None:
    """Question a given weight, power, fullness or length overall that is far from our estimate."""
    question(then, name, given, estimate, unit, _PARTICULARS[name])


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=FLEET)
def doubtful_proportions(
    then: Then, speed_kn: float, length_m: float, breadth_m: float, depth_m: float, draught_m: float
) -> None:
    """Question a speed or proportions that bulk carriers do not have."""
    for what, value, unit, band in (
        ("speed_kn", speed_kn, "kn", Band(9, 18)),
        ("L/B", length_m / breadth_m, "", Band(0, 9.5)),
        ("L/D", length_m / depth_m, "", Band(8, 15.5)),
        ("B/T", breadth_m / draught_m, "", Band(1.8, 4)),
        ("T/D", draught_m / depth_m, "", Band(0.45, 0.85)),
    ):
        question_range(then, what, value, unit, band, "bulk carriers")


@rule(
    TEST(f"deadweight_capacity_t > {_SPARE_DEADWEIGHT} * deadweight_t"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("more than our estimate of the lightweight can be out by"),
)
def spare_deadweight(then: Then, deadweight_capacity_t: float, deadweight_t: float) -> None:
    """Question a hull that carries far more than the deadweight that her structure is sized for."""
    then.warn(
        f"At her draught the hull carries {show(deadweight_capacity_t, 't')}, but her holds are "
        f"sized for deadweight_t = {show(deadweight_t, 't')}."
    )


@rule(
    *beside_estimate(_LIMITS),
    TEST("given > estimate"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=SIZE_LIMITS,
)
def limit_beyond_class(
    then: Then, name: str, given: float, estimate: float, size_limit: str
) -> None:
    """Warn of a given limit that lifts that of the named canal or port."""
    then.warn(f"{name} = {given:g} m replaces the {estimate:g} m of {size_limit}.")


@rule(
    Pinned(name=MATCH.name, value=MATCH.weight_t),
    TEST("name in ('lightweight_t', 'steel_weight_t')"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("what the ends save, the transverse structure and outfit add"),
)
def weight_holds_section(
    then: Then, name: str, weight_t: float, longitudinal_steel_t: float
) -> None:
    """A given lightweight is at least the weight of the section over the whole length, and a given
    steel weight four fifths of that."""
    share = 1 if name == "lightweight_t" else 0.8
    then.check(name, weight_t, at_least=formula(f"{share} * W", W=longitudinal_steel_t))


@rule(
    Pinned(name="lightweight_t"),
    Pinned(name="steel_weight_t"),
    stage=DIAGNOSE,
    source=own_estimate("the share of outfit and machinery"),
)
def lightweight_holds_steel(then: Then, lightweight_t: float, steel_weight_t: float) -> None:
    """A given lightweight is at least the given steel weight. Question one that leaves too little
    or too much for outfit and machinery."""
    then.check("lightweight_t", lightweight_t, at_least=steel_weight_t)
    if (share := steel_weight_t / lightweight_t) <= 1:
        what = "steel_weight_t over lightweight_t"
        question_range(then, what, share, "", _STEEL_OVER_LIGHTWEIGHT, "bulk carriers")


@rule(
    TEST(f"longitudinal_steel_t > {_MOST_SHARE_OF_STEEL} * steel_weight_t"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("transverse structure, ends and hatches weigh the rest"),
)
def heavy_section(then: Then, longitudinal_steel_t: float, steel_weight_t: float) -> None:
    """Warn of a section that leaves too little of the steel weight for all else."""
    then.warn(
        f"Over her length the section weighs {show(longitudinal_steel_t, 't')}, of "
        f"steel_weight_t = {show(steel_weight_t, 't')} for all her steel; about half is usual. "
        "Her weights do not follow the section, so she may carry less than is stated; give a "
        "greater steel_weight_t."
    )


@rule(
    *beside_estimate(["gm_m"]),
    known("depth_m"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("how far cargo moves a laden bulk carrier's centre of gravity"),
)
def doubtful_gm(then: Then, given: float, estimate: float, depth_m: float) -> None:
    """Question a given GM that puts the centre of gravity over 15% of the depth from ours."""
    if abs(given - estimate) > 0.15 * depth_m:
        way = "lower" if given > estimate else "higher"
        then.warn(
            f"gm_m = {show(given, 'm')}, against our estimate of {show(estimate, 'm', 3)}, puts "
            f"her centre of gravity {show(abs(given - estimate), 'm', 3)} {way} than a cargo "
            "that fills her holds does, as is taken here."
        )


@rule(Pinned(name="gm_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def gravity_above_tank_top(
    then: Then,
    gm_m: float,
    breadth_m: float,
    draught_m: float,
    block_coefficient: float,
    double_bottom_height_m: float,
) -> None:
    """A given GM leaves the centre of gravity above the tank top."""
    metacentre_m = estimates.metacentre_m(breadth_m, draught_m, block_coefficient)
    then.check("gm_m", gm_m, at_most=formula("KM - h", KM=metacentre_m, h=double_bottom_height_m))
