"""Part 3, Chapter 8: frames and side longitudinals."""

from facts.numbers import first_few
from facts.schemas.cargo import TANKER
from knowledge.codes.korean_register.pt3_ch01_general import (
    beam_symbols,
    capped_length_m,
    length_factor,
    side_term,
    stiff_enough,
)
from knowledge.codes.plates import SHELL, SIDE_AND_BILGE, WEATHER_DECK
from knowledge.codes.scope import ALL_SHIPS, BUT_CONTAINER_SHIPS, CONTAINER_SHIPS
from knowledge.codes.strength_rule import member_rule
from knowledge.language.elementwise import greatest
from knowledge.language.formula import Figure
from knowledge.language.rule import DIAGNOSE, Phase, Then, formula, only_for, rule
from knowledge.language.sources import KR
from knowledge.language.verdict import Verdict, at_most, only_where
from knowledge.mechanics.section.criteria import LONGITUDINALS
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile

APPLIES_TO = ALL_SHIPS

_WIDEST_SPACING_M = 1.0

SYMBOLS = {
    "h": "head of the sea, m",
    "h0": "least head: in a topside tank, half its breadth, m",
    "C1": "coefficient for the length of a tanker",
    "Z": "modulus that another ship would need, cm³",
}


def side_longitudinal_cm3(
    plate: Plate, girder: HullGirder, draught_m: float, height_m: float, least_head_m: float
) -> Figure:
    """Pt 3 Ch 8 401."""
    length_m, sizes = girder.loads.length_m, beam_symbols(plate)
    head_m = formula(
        "max(d + 0.038 * L - y, h0)",
        d=draught_m,
        L=capped_length_m(length_m),
        y=height_m,
        h0=least_head_m,
    )
    alpha = side_term(girder, plate.longitudinal_steel.material_factor, height_m)
    return greatest(
        formula("100 * K * S * h * l**2 / (24 - a * K)", **sizes, h=head_m, a=alpha),
        formula("2.9 * K * sqrt(L) * S * l**2", **sizes, L=length_m),
    )


def for_her_type(modulus_cm3: Figure, ship_type: str, length_m: float) -> Figure:
    """A long tanker's shell longitudinals have more (Pt 7 Table 7.10.4)."""
    if ship_type == TANKER:
        return formula("C1 * Z", C1=length_factor(length_m), Z=modulus_cm3)
    return modulus_cm3


@only_for(BUT_CONTAINER_SHIPS)
@member_rule(
    of=SIDE_AND_BILGE,
    part=LONGITUDINALS,
    source=KR.at("Pt 3 Ch 8 401.1, Pt 7 Ch 3 403.3 and 505.1, and Pt 7 Ch 10 301.2"),
)
def side_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, draught_m: float, ship_type: str
) -> Verdict:
    """Side longitudinals carry the sea's pressure, and in a topside tank the ballast's too."""
    least_head_m = plate.surroundings.topside_breadth_m / 2
    required = (
        side_longitudinal_cm3(plate, hull_girder, draught_m, z, least_head_m)
        for z in plate.longitudinal_heights_m
    )
    needed = for_her_type(greatest(*required), ship_type, hull_girder.loads.length_m)
    return stiff_enough(plate, profile, needed)


@only_for(CONTAINER_SHIPS)
@member_rule(
    of=SIDE_AND_BILGE,
    part=LONGITUDINALS,
    source=f"{KR.at('Pt 3 Ch 8 401.1')}, which asks a little more than Pt 7 Ch 4 406.1",
)
def wing_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, draught_m: float
) -> Verdict:
    """Side longitudinals carry the sea's pressure."""
    heights = plate.longitudinal_heights_m
    required = (side_longitudinal_cm3(plate, hull_girder, draught_m, z, 0) for z in heights)
    return stiff_enough(plate, profile, *required)


@member_rule(
    part=LONGITUDINALS,
    source=f"{KR.at('Pt 3 Ch 8 401.3, Pt 3 Ch 10 302.2, Pt 7 Ch 3 501.4 and Pt 7 Ch 10 303.1')}; "
    "we hold every longitudinal to it",
)
def flat_bar_depth(profile: Profile) -> Verdict | None:
    """A flat bar is at most 15 times as deep as it is thick."""
    deepest_mm = formula("15 * tw", tw=profile.web_thickness_mm)
    return only_where(profile.is_flat, at_most(profile.height_mm, deepest_mm, "mm", "gross"))


@rule(
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=KR.at("Pt 3 Ch 8 203, Pt 3 Ch 7 402 and Pt 3 Ch 10 301.2"),
)
def wide_spacing(then: Then, section: Section) -> None:
    """Warn of frames or longitudinals of the shell or deck that are over a metre apart."""
    spacings_m = {
        plate.name: spacing_m
        for plate in section.plates
        if (SHELL.include(plate) or WEATHER_DECK.include(plate)) and not plate.is_curved
        if (spacing_m := min(plate.spacing_m, plate.span_m)) > _WIDEST_SPACING_M + 1e-3
    }
    if spacings_m:
        then.warn(
            f"The stiffeners of {first_few([*spacings_m], 4)} stand up to "
            f"{max(spacings_m.values()):.3g} m apart; the Korean Register recommends at most "
            f"{_WIDEST_SPACING_M:g} m."
        )
