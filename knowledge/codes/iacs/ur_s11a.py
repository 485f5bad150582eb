"""IACS UR S11A: a container ship's wave loads, and the hull girder's ultimate strength."""

from functools import partial

from knowledge.codes.scope import DESIGNED_CONTAINER_SHIPS
from knowledge.codes.strength_rule import girder_rule
from knowledge.language.formula import Figure
from knowledge.language.rule import DERIVE, TEST, Phase, Then, Value, formula, only_for, rule
from knowledge.language.sources import UR_S11A
from knowledge.language.verdict import Verdict, at_least
from knowledge.mechanics.section.collapse import Sense, gains_knm, peak_of, plastic_moment_knm
from knowledge.mechanics.section.model import Section

_CRITERION = f"{UR_S11A.at('S11A.5')}, which is for container ships; we apply it to all"
_SAFETY = {"gM": 1.05, "gW": 1.2}


_S11A = Value(name="wave_loads", value="S11A")

SYMBOLS = {
    "C": "wave parameter",
    "Lref": "reference length, m",
    "f": "non-linear correction",
    "fR": "factor for the operational profile",
    "gM": "partial safety factor for the ultimate moment",
    "gDB": "partial safety factor for the double bottom's bending",
    "gW": "partial safety factor for the wave moment",
}


@only_for(DESIGNED_CONTAINER_SHIPS)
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
    ship = {"L": length_m, "B": breadth_m, "Cw": waterplane_coefficient, "fR": 0.85}
    hog = formula("min(0.3 * Cb / Cw * sqrt(T), 1.1)", Cb=block_coefficient, T=draught_m, **ship)
    sag = formula(
        "max(4.5 * (1 + 0.2 * fBow) / (Cw * sqrt(Cb) * L**0.3), 1)",
        fBow=bow_flare_coefficient,
        Cb=block_coefficient,
        **ship,
    )
    for name, factor in (("wave_hogging_knm", hog), ("wave_sagging_knm", sag)):
        moment = "1.5 * fR * L**3 * C * Cw * (B / L)**0.8 * f"
        then.derive(name, formula(moment, C=_wave_parameter(315, ship), f=factor, **ship))
    shear = "4 * fR * L**2 * C * Cw * (B / L)**0.8"
    then.derive("wave_shear_kn", formula(shear, C=_wave_parameter(330, ship), **ship))
    then.warn_outside("L/B", length_m / breadth_m, "UR S11A", low=5, high=9)
    then.warn_outside("B/T", breadth_m / draught_m, "UR S11A", low=2, high=6)
    then.warn_outside("block_coefficient", block_coefficient, "UR S11A", low=0.55, high=0.9)


def _wave_parameter(reference_m: float, ship: dict[str, float]) -> Figure:
    reference = formula(f"{reference_m} * Cw**-1.3", Cw=ship["Cw"])
    if ship["L"] <= reference:
        return formula("1 - 1.5 * (1 - sqrt(L / Lref))**2.2", L=ship["L"], Lref=reference)
    return formula("1 - 0.45 * (sqrt(L / Lref) - 1)**1.7", L=ship["L"], Lref=reference)


def is_framed(section: Section) -> bool:
    """Whether the section is a hull's, and every plate of it has a span between frames."""
    return not section.is_lone_panel and all(plate.span_m for plate in section.plates)


@rule(TEST(is_framed), stage=DERIVE, phase=Phase.COLLAPSE, source=UR_S11A.at("Annex 3"))
def find_ultimate_moments(then: Then, section: Section) -> None:
    """The ultimate moments are the peaks of the moment-curvature curve, as members buckle."""
    for sense in Sense:
        moment_knm, curvature_1_m, _ = peak_of(section, sense)
        note = "Reached at a curvature of {:.3g} /m, with half the corrosion addition gone."
        then.derive(f"ultimate_{sense.name.lower()}_knm", moment_knm, note.format(curvature_1_m))
    then.derive("plastic_moment_knm", plastic_moment_knm(section), "All of that steel at yield.")


@girder_rule(
    phase=Phase.COLLAPSE,
    slow=True,
    gains=partial(gains_knm, sense=Sense.HOGGING),
    source=_CRITERION,
)
def ultimate_hogging(
    section: Section, still_water_hogging_knm: float, wave_hogging_knm: float
) -> Verdict:
    """The hull does not collapse in hogging, with an allowance for the double bottom's bending."""
    required = formula(
        "gM * gDB * (Ms + gW * Mw)",
        Ms=still_water_hogging_knm,
        Mw=wave_hogging_knm,
        gDB=1.15,
        **_SAFETY,
    )
    return at_least(peak_of(section, Sense.HOGGING).moment_knm, required, "kN·m", "net")


@girder_rule(
    phase=Phase.COLLAPSE,
    slow=True,
    gains=partial(gains_knm, sense=Sense.SAGGING),
    source=_CRITERION,
)
def ultimate_sagging(
    section: Section, still_water_sagging_knm: float, wave_sagging_knm: float
) -> Verdict:
    """The hull does not collapse in sagging."""
    required = formula(
        "gM * (Ms + gW * Mw)", Ms=still_water_sagging_knm, Mw=wave_sagging_knm, **_SAFETY
    )
    return at_least(peak_of(section, Sense.SAGGING).moment_knm, required, "kN·m", "net")
