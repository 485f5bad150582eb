"""What a designer should know of the forces: resonances, and the range of the method."""

import numpy as np

from facts.numbers import show
from facts.vocabulary import Listed
from knowledge.language.rule import DIAGNOSE, TEST, Phase, Then, known, rule
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.mechanics.array.cylinder import MOST_TERMS, terms_wanted
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.figures import Figures, figures_of
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.truncation import felt_depth_m


@rule(
    TEST("body_count > 1"),
    known("in_wave"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("Bragg's condition, met to 90%"),
)
def spacing_resonance(then: Then, regular_wave: Exposure, positions_m: Listed) -> None:
    """Warn if the bodies stand whole half wavelengths apart, so that their reflections add."""
    for heading_deg in regular_wave.headings_deg:
        angle = np.radians(heading_deg)
        halves = 2 * np.dot(positions_m.items, [np.cos(angle), np.sin(angle)])
        halves /= regular_wave.wavelength_m
        if np.ptp(halves) > 0.75 and (share := abs(np.exp(2j * np.pi * halves).mean())) > 0.9:
            then.warn(
                f"At {heading_deg:g}° the bodies stand near multiples of half the wavelength, "
                f"{show(regular_wave.wavelength_m / 2, 'm')}, apart. Their reflections add to "
                f"{share:.0%} of their sum, which raises the drift force."
            )


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=own_estimate("twice the force of a lone body"))
def trapped_wave(
    then: Then, site: Site, regular_wave: Exposure, in_wave: Figures, truncation: float
) -> None:
    """Warn if waves caught between the bodies more than double the force on one."""
    alone_n = {
        body: figures_of(site.of_one(body), regular_wave, np.zeros((1, 2)), truncation).horizontal_n
        for body in set(site.bodies)
    }
    ratios = in_wave.horizontal_n.max(axis=1) / [alone_n[body].max() for body in site.bodies]
    if ratios.max() > 2:
        then.warn(
            f"Body {ratios.argmax() + 1} feels {ratios.max():.3g} times the force that it would "
            "alone: the array resonates. Viscosity, which is left out, would lessen that."
        )


@rule(TEST("not evanescent"), known("gap_m"), stage=DIAGNOSE, source=OWN_METHOD)
def range_without_evanescent(then: Then, site: Site, positions_m: Listed) -> None:
    """Warn that a body with a neighbour under a diameter away needs evanescent waves, above all in
    heave."""
    nearest_m = site.gaps_m(np.array(positions_m.items)).min(axis=1).round(6) + 0
    body = (nearest_m / site.radii_m).argmin()
    method = "leaving out evanescent waves"
    then.warn_outside("gap_m", nearest_m[body], method, low=2 * site.radii_m[body])


@rule(known("in_wave"), stage=DIAGNOSE, source=own_estimate("the flow through a gap is singular"))
def range_of_gap(then: Then, site: Site, gap_m: float) -> None:
    """Warn that bodies which all but touch have forces that converge slowly."""
    method = "converged forces on single bodies, whose drift may be far off"
    then.warn_outside("gap_m", gap_m, method, low=0.05 * float(site.radii_m.min()))


@rule(known("in_wave"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def range_of_fine_detail(then: Then, site: Site, regular_wave: Exposure) -> None:
    """Warn of a floating body too small for the series to resolve, over all the water that the
    wave stirs under her."""
    k, digits = regular_wave.bands[0].wavenumber, 2
    depth_m = felt_depth_m(site.bodies, k, site.water.depth_m, 10**-digits)
    wanted = max(terms_wanted(body, k, depth_m, digits) for body in set(site.bodies))
    what = "The number of terms needed under so small or thin a body"
    then.warn_outside(what, wanted, "her series; her forces may be far off", high=MOST_TERMS)


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=own_estimate("1% is worth a warning"))
def range_of_sea_sums(
    then: Then,
    body_count: int,
    accuracy: float,
    sea_frequency_error: float,
    short_wave_m: float,
    short_wave_share: float,
) -> None:
    """Say how far the sums over the sea may be off, where better ones would take too long: for want
    of bands, or because the array was not solved as a whole in short waves."""
    if sea_frequency_error > accuracy:
        (then.warn if sea_frequency_error > 0.01 else then.not_checked)(
            f"Finer frequencies: the sea's figures may be {100 * sea_frequency_error:.2g}% off, "
            f"more than the accuracy of {100 * accuracy:.2g}%; more bands would take too long."
        )
    if body_count > 1 and short_wave_share > accuracy:
        (then.warn if short_wave_share > 0.02 else then.not_checked)(
            f"Shelter in short waves: those under {show(short_wave_m, 'm', 2)} long meet each body "
            f"alone, and make {100 * short_wave_share:.2g}% of mean_drift_n."
        )
