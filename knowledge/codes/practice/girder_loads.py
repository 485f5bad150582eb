"""What the hull girder's loads need beside the rule books' figures."""

from knowledge.language.rule import DERIVE, Phase, Then, formula, rule
from knowledge.language.sources import OHTSUBO_KITAMURA, own_estimate

SYMBOLS = {
    "estimate_still_water_shear.Ms": "greater still-water moment, kN·m",
    "Ms": "still-water moment, in hogging or sagging, whichever sum is greater, kN·m",
    "Mw": "wave moment of the same sense, kN·m",
}


@rule(
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("the steepest slope of a parabolic moment curve"),
)
def estimate_still_water_shear(
    then: Then, still_water_hogging_knm: float, still_water_sagging_knm: float, length_m: float
) -> None:
    """Without loading conditions, the still-water shear force follows from the greater moment."""
    moment_knm = max(still_water_hogging_knm, still_water_sagging_knm)
    then.derive("still_water_shear_kn", formula("4 * Ms / L", Ms=moment_knm, L=length_m))


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=OHTSUBO_KITAMURA.at("section 5"))
def find_bending_modulus(
    then: Then,
    modulus_factor: float,
    material_factor: float,
    still_water_hogging_knm: float,
    wave_hogging_knm: float,
    still_water_sagging_knm: float,
    wave_sagging_knm: float,
) -> None:
    """The modulus for bending, Z_R, carries the greater of the hogging and sagging moments. It is
    less in high-tensile steel."""
    still_water, wave = max(
        (still_water_hogging_knm, wave_hogging_knm),
        (still_water_sagging_knm, wave_sagging_knm),
        key=sum,
    )
    modulus = formula(
        "f * k * (Ms + Mw) / 1e6", f=modulus_factor, k=material_factor, Ms=still_water, Mw=wave
    )
    then.derive("modulus_bending_m3", modulus)
