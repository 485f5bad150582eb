"""Warnings of RAOs that cannot bear the sum over a sea's frequencies and headings."""

from collections.abc import Callable

import numpy as np

from knowledge.language.sources import own_estimate
from knowledge.language.then import Then
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.stress.survey import Survey
from knowledge.mechanics.waves.sea import Sea, widest_gap_deg
from knowledge.mechanics.waves.spectra import trapezoid_weights

COARSE_RAOS = own_estimate("what a sum over frequencies and headings can bear")
_LEAST_IN_BAND, _MOST_UNRESOLVED = 0.1, 0.25


def warn_of_coarse_raos(
    then: Then, sea: Sea, headings_deg: Floats, omega: Floats, periods_s: Floats
) -> None:
    """In the sea states of those periods."""
    # A whole spectrum of unit significant height holds 1 / 16 m².
    shares = 16 * (sea.spectrum.density(omega, periods_s) @ trapezoid_weights(omega))
    worst = abs(shares - 1).argmax()
    covered, period_s = shares[worst], periods_s[worst]
    if abs(covered - 1) > 0.05:
        then.warn(
            f"The RAOs' frequencies, {omega[0]:.3g} to {omega[-1]:.3g} rad/s, hold "
            f"{covered:.0%} of the spectrum's energy at {sea.scatter.period} = {period_s:g} s;"
            " the limit is 5% off."
        )
    gap = widest_gap_deg(sea, headings_deg)
    then.warn_outside("The widest step between headings", gap, "summing over them", high=30.001)


def warn_of_missed_band(
    then: Then, found: Survey, sea: Sea, periods_s: Floats, name: Callable[[int], str]
) -> None:
    """Of the RAO that is greatest. `periods_s` and `name` are by element."""
    at = int(found.peak.argmax())
    if not found.peak[at]:
        then.warn("The RAOs are zero at the sea's headings, so the waves add nothing.")
    elif found.in_band[at] < _LEAST_IN_BAND:
        then.warn(
            f"The RAOs miss the sea's band: that of {name(at)} peaks at "
            f"{found.peak_rad_s[at]:.3g} rad/s, and the sea at "
            f"{sea.spectrum.peak_rad_s(periods_s[at]):.3g}. The sea meets {found.in_band[at]:.1%} "
            f"of that peak, and the limit is {_LEAST_IN_BAND:.0%}. "
            "Are the frequencies in Hz, or periods?"
        )


def warn_of_sharp_peaks(
    then: Then, found: Survey, extremes: Floats, name: Callable[[int], str]
) -> None:
    """Of the highest of the elements that have one."""
    sharp = np.flatnonzero(found.unresolved > _MOST_UNRESOLVED)
    if len(sharp):
        at = int(sharp[extremes[sharp].argmax()])
        others = f" So it is with {len(sharp) - 1:,} more." * (len(sharp) > 1)
        then.warn(
            f"The frequencies are too far apart to resolve a resonance of {name(at)} near "
            f"{found.unresolved_rad_s[at]:.3g} rad/s: a peak of one or two frequencies holds "
            f"{found.unresolved[at]:.0%} of its variance, and the limit is {_MOST_UNRESOLVED:.0%}."
            f"{others} The extreme may be far too low or too high; add frequencies there."
        )
