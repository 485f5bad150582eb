"""A container ship's own loads: UR S11A's waves, her still-water moment, and torque."""

from knowledge.language.formula import Figure
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    REVISE,
    Phase,
    Pinned,
    Then,
    Value,
    Violation,
    formula,
    rule,
)
from knowledge.language.sources import KR, OWN_METHOD, UR_S11A, ZHANG_WANG, own_estimate
from knowledge.mechanics.section.hull_girder import rule_formula

_S11A = Value(name="wave_loads", value="S11A")


@rule(stage=DERIVE, source=own_estimate("UR S11 is nearest to the paper's undefined loads"))
def assume_wave_loads(then: Then) -> None:
    """The wave loads are those of UR S11, unless the user asks for UR S11A's."""
    then.assume("wave_loads", "S11", ask=True)


@rule(stage=DERIVE, source=own_estimate("a fine hull with a flared bow"))
def assume_waterplane(then: Then, block_coefficient: float) -> None:
    """The waterplane is fuller than the hull, and the bow has a flare coefficient of 2."""
    then.assume(
        "waterplane_coefficient", formula("round((1 + 2 * Cb) / 3, 3)", Cb=block_coefficient)
    )
    then.assume("bow_flare_coefficient", 2.0)


@rule(_S11A, stage=DERIVE, source=UR_S11A.at("S11A.2.3"))
def find_s11a_wave_loads(
    then: Then,
    length_m: float,
    breadth_m: float,
    draught_m: float,
    block_coefficient: float,
    waterplane_coefficient: float,
    bow_flare_coefficient: float,
) -> None:
    """UR S11A's moments and midship shear force follow from the waterplane and the bow's flare."""
    ship = {"L": length_m, "B": breadth_m, "Cw": waterplane_coefficient}
    hog = formula("min(0.3 * Cb / Cw * sqrt(T), 1.1)", Cb=block_coefficient, T=draught_m, **ship)
    sag = formula(
        "max(4.5 * (1 + 0.2 * fBow) / (Cw * sqrt(Cb) * L**0.3), 1)",
        fBow=bow_flare_coefficient,
        Cb=block_coefficient,
        **ship,
    )
    for name, factor in (("wave_hogging_knm", hog), ("wave_sagging_knm", sag)):
        moment = "1.5 * 0.85 * L**3 * C * Cw * (B / L)**0.8 * f"
        then.derive(name, formula(moment, C=_wave_parameter(315, ship), f=factor, **ship))
    shear = "4 * 0.85 * L**2 * C * Cw * (B / L)**0.8"
    then.derive("wave_shear_kn", formula(shear, C=_wave_parameter(330, ship), **ship))
    then.warn_outside("L/B", length_m / breadth_m, "UR S11A", low=5, high=9)
    then.warn_outside("B/T", breadth_m / draught_m, "UR S11A", low=2, high=6)
    then.warn_outside("block_coefficient", block_coefficient, "UR S11A", low=0.55, high=0.9)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 14 Ch 4 Sec 4 2.2.1"))
def estimate_container_hogging(
    then: Then,
    wave_coefficient: float,
    length_m: float,
    breadth_m: float,
    block_coefficient: float,
    wave_hogging_knm: float,
) -> None:
    """Without loading conditions, still water makes up what the wave leaves of a rule total."""
    ship = (wave_coefficient, length_m, breadth_m, block_coefficient)
    moment = "max(0.19 * C * L**2 * B * (Cb + 0.7) - Mw, 0)"
    then.derive("still_water_hogging_knm", rule_formula(moment, *ship, Mw=wave_hogging_knm))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=ZHANG_WANG.at("equation 7"))
def find_cargo_torque(
    then: Then, breadth_m: float, container_rows: int, container_tiers: int
) -> None:
    """Uneven stowage twists the hull, the more the more containers stand amidships."""
    torque = formula("15.7 * B * nB * nt", B=breadth_m, nB=container_rows, nt=container_tiers)
    then.derive("cargo_torque_knm", torque)


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=own_estimate("a first guess, lowered as needed"))
def guess_torque_centre(then: Then, depth_m: float) -> None:
    """At first, take the shear centre to lie 30% of the depth below the bottom."""
    then.propose("torque_centre_m", formula("round(-0.3 * D, 1)", D=depth_m))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=KR.at("Pt 14 Ch 4 Sec 4 3.6.1"))
def find_wave_torque(
    then: Then,
    wave_coefficient: float,
    length_m: float,
    breadth_m: float,
    depth_m: float,
    draught_m: float,
    torque_centre_m: float,
) -> None:
    """Oblique waves twist the hull, the more the lower its shear centre lies."""
    torque = formula(
        "0.85 * L * B * C * T * (0.005 * B + 0.44) * 0.6 * max(1 - z / D, 0)",
        L=length_m,
        B=breadth_m,
        C=wave_coefficient,
        T=draught_m,
        z=torque_centre_m,
        D=depth_m,
    )
    then.derive("wave_torque_knm", torque)


@rule(NOT(Pinned(name="wave_torque_knm")), stage=DIAGNOSE, phase=Phase.FEEDBACK, source=OWN_METHOD)
def torque_arm(then: Then, torque_centre_m: float, shear_centre_m: float, depth_m: float) -> None:
    """The torque is taken about a point no higher than the shear centre."""
    taken, real = (formula("D - z", D=depth_m, z=z) for z in (torque_centre_m, shear_centre_m))
    then.check("torque_arm_m", taken, at_least=real, unit="m")


@rule(
    Violation(rule="torque_arm", required=MATCH.arm),
    NOT(Pinned(name="torque_centre_m")),
    stage=REVISE,
    phase=Phase.FEEDBACK,
    source=OWN_METHOD,
)
def lower_torque_centre(then: Then, arm: float, depth_m: float) -> None:
    """Take the torque about the shear centre that the section now has, rounded down."""
    then.revise("torque_centre_m", formula("round_down(D - a, 0.25)", D=depth_m, a=arm))


def _wave_parameter(reference_m: float, ship: dict[str, float]) -> Figure:
    reference = formula(f"{reference_m} * Cw**-1.3", Cw=ship["Cw"])
    if ship["L"] <= reference:
        return formula("1 - 1.5 * (1 - sqrt(L / Lref))**2.2", L=ship["L"], Lref=reference)
    return formula("1 - 0.45 * (sqrt(L / Lref) - 1)**1.7", L=ship["L"], Lref=reference)
