"""Ohtsubo and Kitamura's constraints on the hull girder, and figures to compare it by."""

from knowledge.codes.iacs.ur_s5 import coaming_verdict, required_modulus_m3
from knowledge.codes.strength_rule import girder_rule
from knowledge.language.rule import DERIVE, Phase, Then, formula, rule
from knowledge.language.sources import OHTSUBO_KITAMURA, OWN_METHOD, own_estimate
from knowledge.language.verdict import UTILISATION, Verdict, at_least
from knowledge.mechanics.section.hull_girder import HullGirder, flange
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.thin_wall import analyse

SYMBOLS = {
    "rho": "density of steel, t/m³",
}


@rule(stage=DERIVE, phase=Phase.HULL_GIRDER, source=own_estimate("a measure to compare designs by"))
def weigh_section(then: Then, area_m2: float, length_m: float) -> None:
    """Ships of unlike length are compared by their section's weight over the whole length."""
    then.derive("longitudinal_steel_t", formula("rho * A * L", rho=7.85, A=area_m2, L=length_m))


@girder_rule(
    of_bending=True,
    source=f"{OHTSUBO_KITAMURA.at('section 5, constraint 1')}, with the coaming's lever of UR S5",
)
def deck_modulus(section: Section, hull_girder: HullGirder, breadth_m: float) -> Verdict:
    """The modulus at the deck, and at any coaming, is at least that required for its steel."""
    required = required_modulus_m3(flange(section, hull_girder.loads.depth_m), hull_girder)
    deck = at_least(hull_girder.modulus_deck_m3, required, "m³", "gross")
    return max(deck, coaming_verdict(section, hull_girder, breadth_m) or deck, key=UTILISATION)


@girder_rule(of_bending=True, source=OHTSUBO_KITAMURA.at("section 5, constraint 2"))
def bottom_modulus(section: Section, hull_girder: HullGirder) -> Verdict:
    """The modulus at the bottom is at least the required modulus, for the bottom's steel."""
    required = required_modulus_m3(flange(section, 0), hull_girder)
    return at_least(hull_girder.modulus_bottom_m3, required, "m³", "gross")


@girder_rule(of_bending=True, source=OHTSUBO_KITAMURA.at("section 5, constraint 3"))
def inertia_for_moments(
    hull_girder: HullGirder, modulus_bending_m3: float, length_m: float
) -> Verdict:
    """The hull is stiff enough for its moments: the inertia in cm⁴ is at least 3 L times the
    modulus in cm³ that they call for."""
    required = formula("3 * ZR * L / 100", ZR=modulus_bending_m3, L=length_m)
    return at_least(hull_girder.inertia_m4, required, "m⁴", "gross")


@rule(stage=DERIVE, phase=Phase.HULL_GIRDER, source=f"{OWN_METHOD}: thin-walled beam theory")
def solve_torsion(then: Then, section: Section) -> None:
    """The plates' warping gives the torsion constant, shear centre and warping constant."""
    wall = analyse(section)
    note = "The sum of q² l / t for unit twist, and of l t³ / 3."
    then.derive("torsion_constant_m4", wall.torsion_constant_m4, note)
    then.derive(
        "shear_centre_m",
        round(wall.shear_centre_m[1], 11) + 0.0,
        "The pole whose warping bends nothing.",
    )
    then.derive("warping_constant_m6", wall.warping_constant_m6, "The sum of A ω².")
