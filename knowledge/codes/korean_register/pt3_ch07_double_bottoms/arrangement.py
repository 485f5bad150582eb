"""Part 3, Chapter 7: the height of a double bottom, and the spacing of its parts."""

from facts.schemas.cargo import BULK_CARRIER
from knowledge.codes.scope import (
    ALL_SHIPS,
    DESIGNED_CONTAINER_SHIPS,
    DESIGNED_SHIPS,
    GENERAL_CARGO_SHIPS,
    WITH_PLAIN_BOTTOMS,
)
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    REVISE,
    TEST,
    Phase,
    Pinned,
    Then,
    Violation,
    formula,
    known,
    only_for,
    rule,
)
from knowledge.language.sources import KR
from knowledge.mechanics.section.survey import Survey

APPLIES_TO = WITH_PLAIN_BOTTOMS

SYMBOLS = {
    "m": "bays between girders, on one side",
    "b": "widest of those bays, m",
    "l": "greatest spacing allowed, m",
    "add_side_girders.n": "side girders needed",
}


@only_for(DESIGNED_CONTAINER_SHIPS)
@rule(stage=DERIVE, source=f"{KR.at('Pt 3 Ch 7 101')}; the metre is our own estimate")
def propose_low_double_bottom(then: Then, breadth_m: float) -> None:
    """Start with the lowest double bottom that the breadth allows, and at least a metre."""
    then.propose("double_bottom_height_m", formula("max(round_up(B / 20, 0.01), 1)", B=breadth_m))


@only_for(ALL_SHIPS)
@rule(
    TEST("double_bottom_height_m > 0", "she has a double bottom under dry cargo"),
    stage=DIAGNOSE,
    source=KR.at("Pt 3 Ch 7 101.2 and Pt 7 Ch 3 302.2"),
)
def least_double_bottom(
    then: Then, breadth_m: float, double_bottom_height_m: float, ship_type: str
) -> None:
    """The double bottom is at least a twentieth of the breadth high, and 0.76 m. Only a bulk
    carrier's need be over 2 m."""
    least = formula("max(B / 20, 0.76)", B=breadth_m)
    if ship_type != BULK_CARRIER:
        least = formula("min(max(B / 20, 0.76), 2)", B=breadth_m)
    then.check("double_bottom_height_m", double_bottom_height_m, at_least=least)


@only_for(GENERAL_CARGO_SHIPS)
@rule(stage=DIAGNOSE, source=KR.at("Pt 3 Ch 7 202"))
def centre_girder_height(then: Then, breadth_m: float, double_bottom_height_m: float) -> None:
    """The centre girder is at least a sixteenth of the breadth deep."""
    least = formula("0.0625 * B", B=breadth_m)
    then.check("double_bottom_height_m", double_bottom_height_m, at_least=least)


@rule(
    known("floor_spacing_m"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 3 Ch 7 201.3 and 301.1, and Pt 7 Ch 4 301.1"),
)
def limit_plain_framing(then: Then) -> None:
    """Floors stand at most 3.5 m apart, and girders 4.6 m."""
    then.derive("floor_spacing_limit_m", 3.5)
    then.derive("girder_spacing_limit_m", 4.6)


@only_for(ALL_SHIPS)
@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 3 Ch 7 301.1 and Pt 7 Ch 3 303.1"))
def floor_spacing(then: Then, floor_spacing_m: float, floor_spacing_limit_m: float) -> None:
    """Floors stand as close as the cargo needs."""
    then.check("floor_spacing_m", floor_spacing_m, at_most=floor_spacing_limit_m)


@only_for(ALL_SHIPS)
@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=KR.at("Pt 3 Ch 7 201.3 and Pt 7 Ch 3 302.1"))
def girder_spacing(
    then: Then, side_girder_count: int, spaces: Survey, girder_spacing_limit_m: float
) -> None:
    """There are enough side girders that no two stand further apart than the cargo allows."""
    least = formula(
        "n + m * (b / S - 1)",
        n=side_girder_count,
        m=spaces.under_hold.bay_count,
        b=spaces.under_hold.widest_bay_m,
        S=girder_spacing_limit_m,
    )
    then.check("side_girder_count", side_girder_count, at_least=least)


@only_for(DESIGNED_SHIPS)
@rule(
    Violation(rule=MATCH.check, subject=MATCH.name, required=MATCH.widest),
    TEST("check in ('floor_spacing', 'web_spacing')"),
    NOT(Pinned(name=MATCH.name)),
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 3 Ch 7 301.1, and Pt 7 Ch 3 303.1 and 506.1"),
)
def close_up_transverses(then: Then, name: str, widest: float) -> None:
    """Bring floors or webs that are too far apart within their limit."""
    then.revise(name, formula("round_down(l, 0.05)", l=widest))


@only_for(DESIGNED_SHIPS)
@rule(
    Violation(rule="girder_spacing", required=MATCH.least),
    NOT(Pinned(name="side_girder_count")),
    stage=REVISE,
    phase=Phase.MEMBERS,
    source=KR.at("Pt 3 Ch 7 201.3 and Pt 7 Ch 3 302.1"),
)
def add_side_girders(then: Then, least: float) -> None:
    """Add side girders until they stand close enough."""
    then.revise("side_girder_count", formula("ceil(n - 1e-9)", n=least))


@only_for(DESIGNED_SHIPS)
@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 3 Ch 7 402"))
def propose_standard_spacing(then: Then, length_m: float) -> None:
    """The standard spacing of longitudinals grows with the length, up to a metre."""
    then.propose("spacing_mm", formula("round(min(2 * L + 550, 1000))", L=length_m))
