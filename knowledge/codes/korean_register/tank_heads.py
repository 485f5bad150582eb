"""The heads in a tank, which Pt 3 Ch 15 202, Pt 7 Ch 4 403 and Pt 7 Ch 10 201 define alike."""

from collections.abc import Mapping
from typing import NamedTuple

from facts.errors import InputError
from facts.numbers import show
from knowledge.codes.imo.load_lines import AIR_PIPE_HEIGHT_M
from knowledge.codes.scope import (
    ALL_SHIPS,
)
from knowledge.language.elementwise import greatest
from knowledge.language.formula import Figure
from knowledge.language.rule import (
    DERIVE,
    MATCH,
    TEST,
    Phase,
    Then,
    every,
    formula,
    rule,
)
from knowledge.language.sources import KR, OWN_METHOD, own_estimate
from knowledge.mechanics.section.spaces import Tank
from knowledge.mechanics.section.survey import Survey

APPLIES_TO = ALL_SHIPS

SYMBOLS = {
    "h1": "head that acts with the hull girder's stress, m",
    "h": "greater of the rule's heads h2 and h3, m",
    "h0": "least head: in a topside tank, half its breadth, m",
    "h3": "head when the tank overflows; of cargo oil, the least head, m",
    "top": "height of the tank's top, m",
    "pipe": "height of the top of the air pipe, or of an oil tank's hatch, m",
    "z": "height of the plate's lower edge, or of the longitudinal, m",
    "zs": "that height, or on the shell the ballast draught if it is higher, m",
    "lt": "length of the tank, at least 10 m",
    "bt": "breadth of the tank, at least 10 m",
    "w": "density of the liquid over that of sea water",
    "hw": "head of the liquid itself, m",
}


class Filling(NamedTuple):
    """What the heads in all of a ship's tanks depend on."""

    ship_type: str
    length_m: float
    breadth_m: float
    crown_m: float
    tank_length_m: float
    ballast_draught_m: float
    has_grabs: bool

    def __str__(self) -> str:
        return f"tanks {show(self.tank_length_m)} m long, under a deck at {show(self.crown_m)} m"


@rule(
    every("draught_m", MATCH.draughts),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("what a tanker draws in ballast"),
)
def assume_ballast_draught(then: Then, draughts: Mapping[str, float], length_m: float) -> None:
    """With a tank full, the ship draws 2 m and a fiftieth of her length, and at most half her
    draught. With no draught given, no sea is counted on outside a tank."""
    deepest_m = draughts.get("draught_m", 0.0)
    then.assume(
        "ballast_draught_m", formula("round(min(2 + 0.02 * L, d / 2), 2)", L=length_m, d=deepest_m)
    )


@rule(TEST("ballast_draught_m > draught_m"), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def refuse_deep_ballast_draught(then: Then, ballast_draught_m: float, draught_m: float) -> None:
    """The ballast draught is no more than the scantling draught."""
    cause = f"{ballast_draught_m:g} m is over draught_m, {draught_m:g} m"
    raise InputError(f"ballast_draught_m: {cause}", name="ballast_draught_m")


@rule(
    every("grabs", MATCH.handling),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=f"{KR.at('Pt 3 Ch 15 105 and 202')}; the tanks' length is our own estimate",
)
def fill_tanks(
    then: Then,
    handling: Mapping[str, bool],
    ship_type: str,
    length_m: float,
    breadth_m: float,
    spaces: Survey,
    hold_length_m: float,
    ballast_draught_m: float,
) -> None:
    """Each tank is as long as a hold, and is filled to an air pipe above the deck's crown."""
    sizes_m = (length_m, breadth_m, spaces.crown_m, hold_length_m, ballast_draught_m)
    then.derive("filling", Filling(ship_type, *sizes_m, any(handling.values())))


def pipe_top_m(tank: Tank, crown_m: float) -> float:
    """No air pipe is as tall as its ship is deep, so such a figure is a height above the base."""
    above_m = AIR_PIPE_HEIGHT_M if tank.air_pipe_m is None else tank.air_pipe_m
    return above_m if above_m >= crown_m else crown_m + above_m


def heads_m(
    tank: Tank, height_m: float, filling: Filling, is_in_the_sea: bool = False
) -> tuple[Figure, Figure]:
    """h1, which acts with the hull girder's stress, and the greater of h2 and h3."""
    pipe_m = pipe_top_m(tank, filling.crown_m)
    least_m = tank.breadth_m / 2 if tank.is_topside else 0.0
    from_m = greatest(height_m, filling.ballast_draught_m) if is_in_the_sea else height_m
    if tank.is_oil:
        h1 = formula("max(pipe - zs, 0)", pipe=pipe_m, zs=from_m)
        h3 = formula("0.3 * sqrt(L)", L=filling.length_m)
    else:
        h1 = formula(
            "max((top + pipe) / 2 - zs, h0)", top=tank.top_m, pipe=pipe_m, zs=from_m, h0=least_m
        )
        h3 = formula("0.7 * (pipe + 2 - z)", pipe=pipe_m, z=height_m)
    other = formula(
        "max(0.85 * (h1 + 16 / L * (lt - 10) + 0.25 * (bt - 10)), h3)",
        h1=+h1,  # Without its working, which is shown once.
        L=filling.length_m,
        lt=max(filling.tank_length_m, 10),
        bt=max(tank.breadth_m, 10),
        h3=h3,
    )
    if tank.heaviness > 1:  # The rules' heads are of sea water; to scale them is our own method.
        return formula("w * hw", w=tank.heaviness, hw=h1), formula(
            "w * hw", w=tank.heaviness, hw=other
        )
    return h1, other
