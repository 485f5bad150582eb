"""An array's bodies, water and waves."""

import math
from collections.abc import Mapping
from typing import Any

from facts.errors import InputError
from facts.schemas.array import MOST_BODIES
from facts.vocabulary import Listed
from knowledge.kinds.stress.periods import ask_period
from knowledge.kinds.stress.sea import assume_spectrum
from knowledge.language.rule import DERIVE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import KAGEMOTO, OWN_METHOD, own_estimate
from knowledge.language.then import STATED
from knowledge.mechanics.array.bands import BandedSpectrum
from knowledge.mechanics.array.cylinder import Cylinder
from knowledge.mechanics.array.exposure import regular_wave, sea_state, spread_steps_deg
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.water import Water
from knowledge.mechanics.waves.spectra import Spectrum

_WAVE, _SEA = every("wave.*", MATCH.wave, origins=STATED), every("sea.*", MATCH.sea, origins=STATED)
_MOST_HEADINGS = 72


@rule(known("kind"), stage=DERIVE, source=KAGEMOTO.at("section 4"))
def ask_bodies(then: Then) -> None:
    """An array is of vertical cylinders, in sea water of even depth. They may touch."""
    then.ask("radius_m", 8)
    then.ask("draught_m", 18)
    then.ask("water_depth_m", 100)
    then.assume("density_kg_m3", 1025.0)
    then.assume("least_gap_m", 0.0)


@rule(known("kind"), stage=DERIVE, source=own_estimate("close bodies need evanescent waves"))
def assume_array_method(then: Then) -> None:
    """Evanescent waves count, forces are found to 0.2%, and heave has 2% of critical damping."""
    then.assume("evanescent", True)
    then.assume("accuracy", 0.002)
    then.assume("heave_damping_ratio", 0.02)


@rule(_WAVE, _SEA, stage=DERIVE, source=OWN_METHOD)
def ask_wave(then: Then, wave: Mapping[str, Any], sea: Mapping[str, Any]) -> None:
    """Without a sea, a wave is needed. It travels as the sea does, or else towards +x."""
    for one, other in (("length_m", "period_s"), ("heading_deg", "headings_deg")):
        if {f"wave.{one}", f"wave.{other}"} <= wave.keys():
            raise InputError(f"give wave.{one} or wave.{other}, not both", name=f"wave.{other}")
    if not sea and "wave.period_s" not in wave:
        then.ask("wave.length_m", 100)
    if "wave.headings_deg" not in wave:
        then.assume("wave.heading_deg", sea.get("sea.heading_deg", 0.0), ask=True)


@rule(_SEA, TEST("sea"), stage=DERIVE, source=KAGEMOTO.at("section 4.3"))
def ask_sea_of_array(then: Then, sea: Mapping[str, Any]) -> None:
    """A sea needs a height and a period. It is long-crested and Pierson-Moskowitz unless said."""
    then.ask("sea.hs_m", 8)
    ask_period(then, sea, 9)
    assume_spectrum(then, sea)
    then.assume("sea.spreading", "none", ask=True)


@rule(known("wave.heading_deg", MATCH.heading_deg), stage=DERIVE, source=OWN_METHOD)
def list_heading(then: Then, heading_deg: float) -> None:
    """One heading is a list of one."""
    then.derive("wave.headings_deg", Listed.of([heading_deg]))


@rule(every("body.*_m", MATCH.own), stage=DERIVE, phase=Phase.MODEL, source=OWN_METHOD)
def gather_site(
    then: Then,
    own: Mapping[str, float],
    body_count: int,
    radius_m: float,
    draught_m: float,
    water_depth_m: float | str,
    density_kg_m3: float,
    evanescent: bool,
    heave_damping_ratio: float,
) -> None:
    """Each body has the common radius and draught, unless it has its own."""
    if body_count > MOST_BODIES:
        raise InputError(f"the array has {body_count:,} bodies; the limit is {MOST_BODIES:,}")
    water = Water(float(water_depth_m), density_kg_m3)
    numbers = [str(n) for n in range(1, body_count + 1)]
    for name, size_m in {"draught_m": draught_m, **own}.items():
        if name in own and name.split(".")[1] not in numbers:
            raise InputError(f"{name}: the bodies are numbered 1 to {body_count}", name=name)
        if name.endswith("draught_m") and size_m > water.depth_m:
            cause = f"{size_m:g} m is more than water_depth_m, {water.depth_m:g} m"
            raise InputError(f"{name}: {cause}", name=name)
    bodies = tuple(
        Cylinder(own.get(f"body.{n}.radius_m", radius_m), own.get(f"body.{n}.draught_m", draught_m))
        for n in numbers
    )
    then.derive("site", Site(bodies, water, evanescent, heave_damping_ratio))


@rule(_WAVE, known("sea.tp_s", MATCH.peak_s), stage=DERIVE, source=OWN_METHOD)
def assume_peak_wave(then: Then, wave: Mapping[str, Any], peak_s: float) -> None:
    """Where only a sea is given, the wave is that of its peak."""
    if wave.keys().isdisjoint({"wave.length_m", "wave.period_s"}):
        then.assume("wave.period_s", peak_s)


@rule(known("wave.period_s", MATCH.period_s), stage=DERIVE, phase=Phase.MODEL, source=OWN_METHOD)
def wavelength_of_period(then: Then, period_s: float, site: Site) -> None:
    """A period gives a length, by ω² = g k tanh kh."""
    then.derive("wave.length_m", 2 * math.pi / site.water.wavenumber(2 * math.pi / period_s))


@rule(
    known("wave.length_m", MATCH.length_m),
    known("wave.headings_deg", MATCH.headings),
    stage=DERIVE,
    phase=Phase.MODEL,
    source=KAGEMOTO.at("equation 1"),
)
def gather_wave(then: Then, site: Site, length_m: float, headings: Listed) -> None:
    """The wave has an amplitude of 1 m, and a crest at the origin."""
    if len(headings.items) > _MOST_HEADINGS:
        name = "wave.headings_deg"
        raise InputError(f"{name}: {len(headings.items)}; the limit is {_MOST_HEADINGS}", name=name)
    then.derive("regular_wave", regular_wave(site.water, length_m, headings.items))


@rule(
    every("sea.*", MATCH.whole),
    TEST("'sea.hs_m' in whole and 'sea.tz_s' in whole"),
    known("wave.headings_deg", MATCH.headings),
    stage=DERIVE,
    phase=Phase.MODEL,
    source=KAGEMOTO.at("equations 27 to 30"),
)
def gather_sea_state(
    then: Then, site: Site, whole: Mapping[str, Any], headings: Listed, extent_m: float
) -> None:
    """The sea has the wave's headings unless it has its own. Its bands of frequency span all that
    the bodies feel, and they and its directions are close enough for the array's extent."""
    spectrum = BandedSpectrum(
        site, extent_m, Spectrum(whole["sea.gamma"]), whole["sea.hs_m"], whole["sea.tz_s"]
    )
    mains = [whole["sea.heading_deg"]] if "sea.heading_deg" in whole else headings.items
    step_deg, needed_deg = spread_steps_deg(spectrum.peak_length_m, extent_m, len(mains))
    if whole["sea.spreading"] != "none":
        what, method = "The step between directions, in degrees", "the force on so wide an array"
        then.warn_outside(what, step_deg, method, high=needed_deg)
    then.derive("sea_state", sea_state(spectrum, mains, whole["sea.spreading"], step_deg))
