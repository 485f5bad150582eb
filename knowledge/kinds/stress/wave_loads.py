"""A ship in a sea: the RAOs of her hull girder, and the extreme stress that they give."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from facts.errors import InputError
from facts.schemas.stress import BENDING_RAOS, SHEAR_RAOS
from knowledge.kinds.stress.response_files import ANY_UNIT, are_settled, rad_s_of
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    TEST,
    Phase,
    Pinned,
    Then,
    Value,
    every,
    known,
    rule,
    unknown,
)
from knowledge.language.sources import MATSUI, OWN_METHOD, own_estimate
from knowledge.mechanics.physics import KNOT_M_S
from knowledge.mechanics.seakeeping.girder_raos import GirderRaos, strip_estimate
from knowledge.mechanics.stress.law import stress_law
from knowledge.mechanics.stress.states import all_headings
from knowledge.mechanics.waves.sea import Sea


@rule(
    known("method"),
    every("sea.*_raos", MATCH.files),
    stage=DERIVE,
    source=own_estimate("first yield"),
)
def assume_sea_limits(then: Then, files: Mapping[str, Any]) -> None:
    """The extreme may reach 235 / k. The ship makes the speed of her RAO file, or lies still."""
    then.assume("permissible_mpa", 235.0)
    speed_m_s = max((each.speed_m_s or 0 for each in files.values()), default=0)
    then.assume("sea.speed_kn", speed_m_s / KNOT_M_S)


@rule(
    Pinned(name="permissible_mpa"),
    unknown("seaway"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def limit_without_sea(then: Then) -> None:
    """Warn of a permissible von Mises stress that nothing is checked against."""
    then.warn("permissible_mpa is checked only in a sea; give sea.scatter, or a sea state.")


@rule(
    known("method"),
    unknown("length_m"),
    Value(name="kind", value="section"),
    stage=DERIVE,
    source=OWN_METHOD,
)
def ask_length_for_sea(then: Then) -> None:
    """A section in a sea needs her ship's length."""
    then.ask("length_m")


@rule(
    known("method"),
    unknown(BENDING_RAOS),
    unknown("draught_m"),
    known("layout"),
    stage=DERIVE,
    source=OWN_METHOD,
)
def ask_draught_for_sea(then: Then) -> None:
    """Without RAOs, the wave loads are estimated from the draught too."""
    then.ask("draught_m")


@rule(
    known("seaway"),
    unknown(BENDING_RAOS),
    unknown(SHEAR_RAOS),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("strips under the undisturbed wave"),
)
def estimate_girder_raos(
    then: Then,
    seaway: Sea,
    length_m: float,
    breadth_m: float,
    draught_m: float,
    block_coefficient: float,
) -> None:
    """Without the user's RAOs, bending and shear come from a hull that floats on the wave."""
    ship = (length_m, breadth_m, draught_m, block_coefficient)
    then.derive("girder_raos", strip_estimate(*ship, seaway.heading_deg or 0))


@rule(
    every("sea.*_raos", MATCH.files),
    ANY_UNIT,
    TEST(are_settled),
    known("sea.symmetric", MATCH.symmetric),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def take_girder_raos(
    then: Then, files: Mapping[str, Any], unit: Mapping[str, str], symmetric: bool
) -> None:
    """The user's RAOs of bending and shear must share their headings and frequencies."""
    if BENDING_RAOS not in files:
        raise InputError(f"{SHEAR_RAOS} needs {BENDING_RAOS} beside it", name=SHEAR_RAOS)
    files = {name: replace(raos, omega_rad_s=rad_s_of(raos, unit)) for name, raos in files.items()}
    bending = files[BENDING_RAOS]
    shear = files.get(SHEAR_RAOS, replace(bending, values=0 * bending.values))
    if SHEAR_RAOS not in files:
        then.warn(f"Without {SHEAR_RAOS}, the sea's stresses have no wave shear.")
    elif not (bending.has_phases and shear.has_phases):
        then.warn("The load RAOs lack phases, so bending and shear are taken to peak together.")
        bending, shear = (replace(each, values=abs(each.values) + 0j) for each in (bending, shear))
    grids = ((bending.headings_deg, shear.headings_deg), (bending.omega_rad_s, shear.omega_rad_s))
    if not all(a.shape == b.shape and np.allclose(a, b, atol=1e-3) for a, b in grids):
        raise InputError(
            f"{SHEAR_RAOS}: its headings or frequencies are not the moment's", name=SHEAR_RAOS
        )
    headings, taken = all_headings(bending.headings_deg, symmetric)
    raos = GirderRaos(headings, bending.omega_rad_s, bending.values[taken], shear.values[taken])
    then.derive("girder_raos", raos)


@rule(known("sea.speed_kn", MATCH.speed_kn), stage=DERIVE, phase=Phase.MEMBERS, source=MATSUI)
def find_stress_law(
    then: Then,
    girder_raos: GirderRaos,
    seaway: Sea,
    method: str,
    closed_form_tolerance: float,
    speed_kn: float,
    still_water_hogging_knm: float,
    still_water_sagging_knm: float,
    still_water_shear_kn: float,
) -> None:
    """The extreme von Mises stress is found once for each share of bending and shear."""
    moments = (still_water_hogging_knm, -still_water_sagging_knm)
    settings = (seaway, method, KNOT_M_S * speed_kn, closed_form_tolerance)
    law = stress_law(girder_raos, moments, still_water_shear_kn, *settings)
    row = law.in_bending.describe(law.in_bending.worst(1)[0])
    then.derive("stress_law", law)
    then.derive("extreme_bending_knm", row["extreme_mpa"], f"In {row['element']}.")
    for name in ("hs_m", "period_s", "heading_deg"):
        then.derive(f"governing_{name}", row[name], "Of the bending moment.")


@rule(
    known("stress_law"),
    every("sea.*_raos", MATCH.files),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def scope_of_girder_in_sea(then: Then, files: Mapping[str, Any], kind: str) -> None:
    """Say which of the sea's loads a designed ship does not get, and what our estimate lacks."""
    # A given section is told of these, in a sea or not.
    if kind != "section":
        then.not_checked(
            "The sea's other loads: its stress is that of vertical bending and shear, with no "
            "horizontal bending, torsion or local pressure."
        )
    if not files:
        then.not_checked(
            "Seakeeping: the sea's loads are our own estimate, with no inertia, diffraction or "
            f"effect of speed; {BENDING_RAOS} takes those of a seakeeping program."
        )
