"""The heads in a tank, which Pt 3 Ch 15 202, Pt 7 Ch 4 403 and Pt 7 Ch 10 201 define alike."""

from collections.abc import Mapping
from typing import NamedTuple

from facts.numbers import show
from knowledge.codes.imo.load_lines import AIR_PIPE_HEIGHT_M
from knowledge.codes.scope import ALL_SHIPS
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, MATCH, Phase, Then, every, formula, rule
from knowledge.language.sources import KR
from knowledge.mechanics.section.spaces import Tank
from knowledge.mechanics.section.survey import Survey

APPLIES_TO = ALL_SHIPS

SYMBOLS = {
    "h1": "head that acts with the hull girder's stress, m",
    "h0": "least head: in a topside tank, half its breadth, m",
    "h3": "head when the tank overflows; of cargo oil, the least head, m",
    "top": "height of the tank's top, m",
    "pipe": "height of the top of the air pipe, or of an oil tank's hatch, m",
    "db": "draught of the sea outside, m",
    "lt": "length of the tank, at least 10 m",
    "bt": "breadth of the tank, at least 10 m",
}


class Filling(NamedTuple):
    """What the heads in all of a ship's tanks depend on."""

    ship_type: str
    length_m: float
    breadth_m: float
    depth_m: float
    crown_m: float
    tank_length_m: float
    ballast_draught_m: float
    has_grabs: bool

    def __str__(self) -> str:
        return f"tanks {show(self.tank_length_m)} m long, under a deck at {show(self.crown_m)} m"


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
    sizes_m = (
        length_m,
        breadth_m,
        spaces.depth_m,
        spaces.crown_m,
        hold_length_m,
        ballast_draught_m,
    )
    then.derive("filling", Filling(ship_type, *sizes_m, any(handling.values())))


def heads_m(
    tank: Tank, height_m: float, filling: Filling, *, is_in_the_sea: bool = False
) -> tuple[Figure, Figure]:
    """h1, which acts with the hull girder's stress, and the greater of h2 and h3."""
    pipe_m = tank.pipe_top_m(filling.crown_m, filling.depth_m, AIR_PIPE_HEIGHT_M)
    place = {"pipe": pipe_m, "z": height_m, "db": filling.ballast_draught_m if is_in_the_sea else 0}
    if tank.is_oil:
        h1 = formula("max(pipe - max(z, db), 0)", **place)
        h3 = formula("0.3 * sqrt(L)", L=filling.length_m)
    else:
        h1 = formula(
            "max((top + pipe) / 2 - max(z, db), h0)", **place, top=tank.top_m, h0=tank.least_head_m
        )
        h3 = formula("0.7 * (pipe + 2 - z)", pipe=pipe_m, z=height_m)
    return h1, formula(
        "max(0.85 * (h1 + 16 / L * (lt - 10) + 0.25 * (bt - 10)), h3)",
        h1=+h1,  # Without its working, which is shown once.
        L=filling.length_m,
        lt=max(filling.tank_length_m, 10),
        bt=max(tank.breadth_m, 10),
        h3=h3,
    )
