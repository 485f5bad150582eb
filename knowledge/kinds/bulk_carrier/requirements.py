"""What the owner asks for: deadweight, speed, and the waters that the ship must fit."""

from facts.errors import InputError
from facts.schemas.cargo import BULK_CARRIER
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    TEST,
    Pinned,
    Then,
    Value,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import OHTSUBO_KITAMURA, OWN_METHOD, SIZE_LIMITS, own_estimate
from knowledge.mechanics.tables import rows


@rule(unknown("deadweight_t"), stage=DERIVE, source=OHTSUBO_KITAMURA.at("section 6"))
def ask_deadweight(then: Then) -> None:
    """A design starts from the deadweight that the ship must carry."""
    then.ask("deadweight_t", suggestion=60000)


@rule(unknown("speed_kn"), stage=DERIVE, source=OHTSUBO_KITAMURA.at("section 6"))
def ask_speed(then: Then) -> None:
    """The service speed sets the fullness of the hull and the power."""
    then.ask("speed_kn", suggestion=14.5)


@rule(stage=DERIVE, source=OWN_METHOD)
def assume_no_size_limit(then: Then) -> None:
    """Unless the owner names a canal or a port, the ship may be of any size."""
    then.assume("size_limit", "none", ask=True)


@rule(TEST("size_limit != 'none'"), stage=DERIVE, source=SIZE_LIMITS)
def apply_size_limit(then: Then, size_limit: str) -> None:
    """A named size class limits the length overall, and often the breadth and draught."""
    limits = next(row for row in rows("size_limits") if row["name"] == size_limit)
    for dimension in ("length_overall_m", "breadth_m", "draught_m"):
        if limits[dimension]:
            then.derive(f"limit.{dimension}", float(limits[dimension]))


@rule(Value(name="kind", value="bulk_carrier"), stage=DERIVE, source=OWN_METHOD)
def class_as_bulk_carrier(then: Then) -> None:
    """She comes under the clauses for bulk carriers."""
    then.derive("ship_type", BULK_CARRIER)


@rule(
    Pinned(name="length_overall_m"), NOT(Pinned(name="length_m")), stage=DERIVE, source=OWN_METHOD
)
def refuse_lone_length_overall(then: Then) -> None:
    """The length overall can be given only beside the length between perpendiculars."""
    raise InputError(
        "length_overall_m needs length_m beside it; to cap the length, give limit.length_overall_m",
        name="length_overall_m",
    )


@rule(
    Pinned(name="length_overall_m", value=MATCH.overall),
    known("length_m"),
    TEST("overall < length_m"),
    stage=DERIVE,
    source=OWN_METHOD,
)
def refuse_short_length_overall(then: Then, overall: float, length_m: float) -> None:
    """The length overall is no less than the length between perpendiculars."""
    cause = f"{overall:g} m is less than length_m, {length_m:g} m"
    raise InputError(f"length_overall_m: {cause}", name="length_overall_m")


@rule(stage=DIAGNOSE, source=own_estimate("the range over which the estimates were tried"))
def range_of_estimates(then: Then, deadweight_t: float, froude_number: float) -> None:
    """Warn of a ship that is smaller, larger or faster than the estimates are meant for."""
    then.warn_outside("deadweight_t", deadweight_t, "the first estimates", low=1e4, high=3e5)
    then.warn_outside("froude_number", froude_number, "the power estimate", high=0.32)
