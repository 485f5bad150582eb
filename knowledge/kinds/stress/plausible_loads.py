"""A ship's load RAOs, speed and permissible stress, held against the ship and our own estimate."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from facts.numbers import show
from facts.schemas.stress import BENDING_RAOS, SHEAR_RAOS
from knowledge.kinds.stress.rao_quality import (
    COARSE_RAOS,
    warn_of_coarse_raos,
    warn_of_missed_band,
    warn_of_sharp_peaks,
)
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule, unknown
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.mechanics.physics import KNOT_M_S
from knowledge.mechanics.seakeeping.girder_raos import GirderRaos, strip_estimate
from knowledge.mechanics.stress.law import ArrayRaos
from knowledge.mechanics.stress.states import Condition, Grid
from knowledge.mechanics.stress.survey import survey
from knowledge.mechanics.waves.sea import Sea

_FILES = every("sea.*_raos", MATCH.files)
_MILD_YIELD_MPA, _MILD_TENSILE_MPA = 235, 520
# By file: the load, its unit, and the factor by which it may differ from our estimate.
_LOADS = {BENDING_RAOS: ("bending", "kN·m", 3), SHEAR_RAOS: ("shear", "kN", 4)}


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=COARSE_RAOS)
def range_of_girder_raos(
    then: Then, girder_raos: GirderRaos, seaway: Sea, governing_period_s: float
) -> None:
    """Warn of RAOs that hold 5% more or less than the energy of the governing sea state, or whose
    headings are over 30° apart."""
    grid = (girder_raos.headings_deg, girder_raos.omega_rad_s)
    warn_of_coarse_raos(then, seaway, *grid, np.array([governing_period_s]))


@rule(_FILES, TEST("files"), stage=DIAGNOSE, phase=Phase.MEMBERS, source=COARSE_RAOS)
def shape_of_load_raos(
    then: Then,
    files: Mapping[str, Any],
    girder_raos: GirderRaos,
    seaway: Sea,
    governing_period_s: float,
) -> None:
    """Warn of given load RAOs that peak outside the sea's band, or do not resolve a resonance."""
    period = np.array([seaway.scatter.periods_s.index(governing_period_s)])
    for name in files:
        as_stress = np.multiply.outer(getattr(girder_raos, _LOADS[name][0]), [1, 0, 0])[None]
        raos = ArrayRaos([name], girder_raos.headings_deg, girder_raos.omega_rad_s, as_stress)
        grid = Grid(Condition("", raos, np.zeros((1, 3))), seaway, 0, symmetric=False)
        found, named = survey(raos, grid, period), raos.elements.__getitem__
        if name == BENDING_RAOS:
            warn_of_missed_band(then, found, seaway, np.array([governing_period_s]), named)
        warn_of_sharp_peaks(then, found, found.peak, named)


@rule(
    _FILES,
    TEST("files"),
    every("draught_m", MATCH.draught),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=own_estimate("strips under the undisturbed wave give the size of a load"),
)
def size_of_load_raos(
    then: Then,
    files: Mapping[str, Any],
    draught: Mapping[str, float],
    girder_raos: GirderRaos,
    length_m: float,
    breadth_m: float,
    depth_m: float,
    block_coefficient: float,
) -> None:
    """Warn if the peak of the given bending RAOs is not within a factor of 3 of our own estimate,
    or that of the shear RAOs within 4. An unknown draught is taken as 0.7 of the depth."""
    draught_m = draught.get("draught_m", 0.7 * depth_m)
    ours = strip_estimate(length_m, breadth_m, draught_m, block_coefficient)
    # RAOs of beam seas alone are rightly small.
    off_deg = abs((ours.headings_deg - girder_raos.headings_deg[:, None] + 180) % 360 - 180)
    for name in files:
        load, unit, factor = _LOADS[name]
        peak, peaks = abs(getattr(girder_raos, load)).max(), abs(getattr(ours, load)).max(axis=1)
        least, most = peaks[off_deg.argmin(axis=1)].max(), peaks.max()
        if not least / factor <= peak <= most * factor:
            estimate = least if peak < least else most
            then.warn(
                f"{name} peaks at {show(peak, unit)} for a metre of wave, which is "
                f"{show(peak / estimate, digits=2)} times our estimate for this ship, "
                f"{show(estimate, unit)}; the limit is a factor of {factor}. If the file is not "
                f"in {unit}, put its unit in the heading, as in amp (M{unit[1:]}/m)."
            )


def is_abeam(seaway: Sea) -> bool:
    """Whether the waves are long-crested and within 20° of the beam."""
    return seaway.spreading == "none" and abs((seaway.heading_deg or 0) % 180 - 90) < 20


@rule(
    TEST(is_abeam),
    unknown(BENDING_RAOS),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=own_estimate("strips under the undisturbed wave"),
)
def range_of_strip_estimate(then: Then) -> None:
    """Warn that our estimate has next to no load in long-crested waves within 20° of the beam."""
    then.warn(
        "In long-crested beam seas our estimate gives next to no wave bending, since it lacks the "
        f"ship's inertia. Give {BENDING_RAOS}, or another heading."
    )


@rule(
    known("sea.speed_kn", MATCH.sea_speed_kn),
    TEST("sea_speed_kn > 1.2 * speed_kn"),
    stage=DIAGNOSE,
    source=own_estimate("no ship has a fifth of her speed in hand"),
)
def speed_in_sea(then: Then, sea_speed_kn: float, speed_kn: float) -> None:
    """Warn if the ship is to go much faster through the sea than her service speed."""
    then.warn(f"sea.speed_kn = {sea_speed_kn:g}, but her service speed is {speed_kn:g} kn.")


@rule(
    _FILES,
    TEST("files"),
    known("sea.speed_kn", MATCH.speed_kn),
    stage=DIAGNOSE,
    source=OWN_METHOD,
)
def speed_of_raos(then: Then, files: Mapping[str, Any], speed_kn: float) -> None:
    """Warn if the ship's speed is not the one that an RAO file of hers states."""
    for stated_kn in (
        raos.speed_m_s / KNOT_M_S for raos in files.values() if raos.speed_m_s is not None
    ):
        if abs(stated_kn - speed_kn) > 0.5:
            then.warn(f"sea.speed_kn = {speed_kn:.3g}, but the RAOs are for {stated_kn:.3g} kn.")


@rule(
    known("seaway"),
    TEST(f"permissible_mpa > {_MILD_YIELD_MPA}"),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=own_estimate("mild steel yields at 235 MPa, and breaks at 520 or less"),
)
def permissible_within_mild_steel(then: Then, permissible_mpa: float) -> None:
    """The permissible stress is that of mild steel, so it is under its tensile strength, and
    should be within its yield stress."""
    then.warn(
        f"permissible_mpa = {permissible_mpa:g} is above mild steel's yield stress, "
        f"{_MILD_YIELD_MPA} MPa. Give it for mild steel: it is divided by each member's k."
    )
    if permissible_mpa > _MILD_TENSILE_MPA:
        then.check("permissible_mpa", permissible_mpa, at_most=_MILD_TENSILE_MPA)
