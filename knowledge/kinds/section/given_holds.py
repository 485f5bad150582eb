"""What is given of a section's holds and cargo, held against her hull and her spaces."""

from facts.numbers import show
from facts.schemas.cargo import BULK_CARRIER, CONTAINER_SHIP
from knowledge.kinds.section.holds import USUAL_SHIPS
from knowledge.language.plausibility import Band, beside_estimate, question, question_range
from knowledge.language.rule import (
    DIAGNOSE,
    MATCH,
    TEST,
    Phase,
    Pinned,
    Then,
    Violation,
    known,
    rule,
)
from knowledge.language.sources import OWN_METHOD, UR_S11, own_estimate
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import SHELL
from knowledge.mechanics.section.survey import Survey, plates_in

_OF_BULK = (
    "cargo",
    "notation",
    "stowage_factor_m3_t",
    "ballast_hold",
    "cargo_density_t_m3",
    "repose_angle_deg",
    "deadweight_t",
    "hold_volume_m3",
)
# What the checks of a layout are made of, where no thickness is.
OF_THE_DRAWING = ("side_girder_count", "floor_spacing_m", "web_spacing_m", "double_bottom_height_m")


@rule(
    TEST("hold_count * hold_length_m > 0.9 * length_m"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("the peaks and the engine room take at least a tenth of the length"),
)
def doubtful_holds(then: Then, hold_count: int, hold_length_m: float, length_m: float) -> None:
    """Question holds that are longer than the ship has room for, which thins out her cargo."""
    then.warn(
        f"Holds of {hold_count} × {show(hold_length_m, 'm')} do not fit in a ship of "
        f"{show(length_m, 'm')}; see hold_count and hold_length_m."
    )


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=USUAL_SHIPS)
def unusual_holds(then: Then, hold_count: int, hold_length_m: float, length_m: float) -> None:
    """Question a hold of under 4 m or over 80 m, and holds that leave most of the ship empty."""
    question_range(then, "hold_length_m", hold_length_m, "m", Band(4, 80), "holds")
    if hold_count * hold_length_m < 0.3 * length_m:
        then.warn(
            f"Holds of {hold_count} × {show(hold_length_m, 'm')} take under 30% of a ship of "
            f"{show(length_m, 'm')}; see hold_count and hold_length_m."
        )


@rule(
    *beside_estimate(["deadweight_t", "hold_volume_m3"]),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=USUAL_SHIPS,
)
def doubtful_capacity(then: Then, name: str, given: float, estimate: float, unit: str) -> None:
    """Question a deadweight or a volume of holds that is far from our estimate."""
    question(then, name, given, estimate, unit, Band(0.6, 1.5))


@rule(
    Pinned(name=MATCH.name),
    TEST(
        f"name in {_OF_BULK} and ship_type != '{BULK_CARRIER}' "
        f"or name == 'container_pad_mm' and ship_type != '{CONTAINER_SHIP}'",
        "a key of bulk cargo or of containers is given for another type of ship",
    ),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def idle_cargo(then: Then, name: str, ship_type: str) -> None:
    """Warn that what is said of bulk cargo or containers loads no other ship."""
    then.warn(f"{name} has no effect, since her spaces make her a {ship_type}.")


@rule(
    Violation(rule="girder_spacing"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def suggest_girder(then: Then, spaces: Survey, girder_spacing_limit_m: float) -> None:
    """No steel cures girders that stand too far apart."""
    then.warn(
        f"Two girders under the hold stand {show(spaces.under_hold.widest_bay_m, 'm', 3)} apart, "
        f"and may be {show(girder_spacing_limit_m, 'm', 3)}. Draw another between them."
    )


@rule(known("ship_type"), stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_S11.at("S11.1"))
def range_of_one_hull(then: Then, layout: Section, depth_m: float) -> None:
    """Warn of a section whose shell crosses the centreline well above its keels."""
    central = (p for p in plates_in(layout, *SHELL) if p.surroundings.is_central)
    if (height_m := min((plate.heights_m[0] for plate in central), default=0)) > 0.2 * depth_m:
        then.warn(
            f"The shell crosses the centreline {show(height_m, 'm')} above the keels, as a "
            "catamaran's does. The loads and clauses are those of one hull: slamming under her "
            "cross deck, and its bending and twisting, are not checked."
        )
