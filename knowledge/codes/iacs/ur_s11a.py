"""The ultimate strength of the hull girder."""

from knowledge.codes.strength_rule import girder_rule
from knowledge.language.rule import DERIVE, TEST, Phase, Then, formula, rule
from knowledge.language.sources import UR_S11A
from knowledge.language.verdict import Verdict, at_least
from knowledge.mechanics.section.collapse import collapse_of
from knowledge.mechanics.section.model import Section

_CRITERION = f"{UR_S11A.at('S11A.5')}, which is for container ships; we apply it to all"


def is_framed(section: Section) -> bool:
    return not section.is_lone_panel and all(plate.span_m for plate in section.plates)


@rule(TEST(is_framed), stage=DERIVE, phase=Phase.COLLAPSE, source=UR_S11A.at("Annex 3"))
def find_ultimate_moments(then: Then, section: Section) -> None:
    """The ultimate moments are the peaks of the moment-curvature curve, as members buckle."""
    collapse = collapse_of(section)
    note = "Reached at a curvature of {:.3g} /m, with half the corrosion addition gone."
    then.derive(
        "ultimate_hogging_knm", collapse.hogging_knm, note.format(collapse.hogging_curvature_1_m)
    )
    then.derive(
        "ultimate_sagging_knm", collapse.sagging_knm, note.format(collapse.sagging_curvature_1_m)
    )
    then.derive("plastic_moment_knm", collapse.plastic_knm, "All of that steel at yield.")


@girder_rule(phase=Phase.COLLAPSE, slow=True, source=_CRITERION)
def ultimate_hogging(
    section: Section, still_water_hogging_knm: float, wave_hogging_knm: float
) -> Verdict:
    """The hull does not collapse in hogging, with an allowance for the double bottom's bending."""
    required = formula(
        "1.05 * 1.15 * (Ms + 1.2 * Mw)", Ms=still_water_hogging_knm, Mw=wave_hogging_knm
    )
    return at_least(collapse_of(section).hogging_knm, required, "kN·m", "net")


@girder_rule(phase=Phase.COLLAPSE, slow=True, source=_CRITERION)
def ultimate_sagging(
    section: Section, still_water_sagging_knm: float, wave_sagging_knm: float
) -> Verdict:
    """The hull does not collapse in sagging."""
    required = formula("1.05 * (Ms + 1.2 * Mw)", Ms=still_water_sagging_knm, Mw=wave_sagging_knm)
    return at_least(collapse_of(section).sagging_knm, required, "kN·m", "net")
