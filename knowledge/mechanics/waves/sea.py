"""One sea state or a table of them, and how each weighs the frequencies and headings of an RAO."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from facts.errors import InputError
from facts.numbers import counted, show
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.physics import GRAVITY_M_S2
from knowledge.mechanics.tables import rows
from knowledge.mechanics.waves.spectra import Spectrum, trapezoid_weights

SHIPPED_SCATTER = {
    "iacs-rec34-rev1": ("rec34_rev1_hs_tz", "Tz"),
    "iacs-rec34-rev2": ("rec34_rev2_hs_t0m1", "T0m1"),
}
SPREADING_POWERS = {"none": 0, "cos2": 2, "cos3": 3}
WIDEST_HEADING_GAP_DEG = 90
# The height over the length at which even a regular wave breaks.
BREAKING_STEEPNESS = 1 / 7
# Real scatter tables have a few sea states that are steeper; a misread one has many.
MOST_TOO_STEEP = 0.05
USUAL_CYCLE_S = 8
YEAR_S = 365.25 * 24 * 3600


@dataclass(frozen=True)
class Scatter:
    """How often each sea state comes, in any unit: a row for each height.

    `period` is one of a `Spectrum`'s, or empty if the table does not say. `notes` are what
    the user should know of its reading.
    """

    heights_m: tuple[float, ...]
    periods_s: tuple[float, ...]
    counts: tuple[tuple[float, ...], ...]
    period: str
    notes: tuple[str, ...] = field(default=(), compare=False)

    @property
    def highest_m(self) -> float:
        """Of the seas that occur."""
        return max(h for h, row in zip(self.heights_m, self.counts, strict=True) if any(row))

    @property
    def mean_height_m(self) -> float:
        return float(np.average(self.heights_m, weights=np.sum(self.counts, axis=1)))

    @property
    def shares_by_period(self) -> dict[float, float]:
        shares = np.sum(self.counts, axis=0) / np.sum(self.counts)
        return dict(zip(self.periods_s, shares.tolist(), strict=True))

    def steepness(self, gamma: float = 1.0) -> Floats:
        """Of each sea state: Hs over the length of a deep-water wave of the period Tz."""
        tz_s = np.array(self.periods_s) * Spectrum(gamma, self.period or "Tz").ratio_of("Tz")
        return np.outer(self.heights_m, 2 * np.pi / (GRAVITY_M_S2 * tz_s**2))

    def share_steeper_than(self, steepness: float, gamma: float = 1.0) -> float:
        counts = np.array(self.counts)
        return float(counts[self.steepness(gamma) > steepness].sum() / counts.sum())

    def __str__(self) -> str:
        states = counted(int(np.count_nonzero(self.counts)), "sea state")
        return f"{states} by Hs and {self.period or 'period'}"


def shipped_scatter(name: str) -> Scatter:
    table, period = SHIPPED_SCATTER[name]
    lines = [tuple(map(float, row.values())) for row in rows(table)]
    periods = tuple(map(float, list(rows(table)[0])[1:]))
    return Scatter(
        tuple(line[0] for line in lines), periods, tuple(line[1:] for line in lines), period
    )


def shipped_original(table: Scatter) -> str | None:
    """The shipped table that this is a copy of, perhaps rounded or in other classes of height.

    Each period has its share of the time to within 0.01, and the mean heights agree within 2%.
    """
    shares = table.shares_by_period
    for name in SHIPPED_SCATTER:
        shipped = shipped_scatter(name)
        its = shipped.shares_by_period
        gap = max(abs(shares.get(period, 0) - its.get(period, 0)) for period in shares | its)
        if gap < 0.01 and abs(table.mean_height_m / shipped.mean_height_m - 1) < 0.02:
            return name
    return None


@dataclass(frozen=True)
class Sea:
    """Short term with a heading and a duration. Long term with all headings, and a duration or a
    probability for each cycle."""

    scatter: Scatter
    gamma: float
    spreading: str
    heading_deg: float | None = None
    duration_s: float | None = None
    probability: float | None = None

    @property
    def is_long_term(self) -> bool:
        return self.heading_deg is None

    @property
    def spectrum(self) -> Spectrum:
        return Spectrum(self.gamma, self.scatter.period)

    def __str__(self) -> str:
        if self.duration_s and self.is_long_term:
            return f"{self.scatter}, for {show(self.duration_s / YEAR_S)} years"
        if self.duration_s:
            height, period = self.scatter.heights_m[0], self.scatter.periods_s[0]
            hours = show(self.duration_s / 3600)
            return f"{hours} h at Hs {height:g} m, {self.scatter.period} {period:g} s"
        return f"{self.scatter}, at {self.probability:g} a cycle"


class Weights(NamedTuple):
    """What turns products of RAOs into the moments of each state: a main heading and a period.

    `of_frequency` is by order (0 to 2), heading, frequency and period; `of_heading` by main heading
    and heading. `shares` is the share of the time of each main heading.
    """

    of_frequency: Floats
    of_heading: Floats
    headings_deg: Floats
    shares: Floats


def weights_of(sea: Sea, headings_deg: Floats, omega_rad_s: Floats, speed_m_s: float) -> Weights:
    """The headings rise within [0, 360). Raises InputError if they do not cover the sea's."""
    energy = sea.spectrum.density(omega_rad_s, np.array(sea.scatter.periods_s)).T
    energy *= trapezoid_weights(omega_rad_s)[:, None]
    along = np.cos(np.radians(headings_deg))[:, None]
    met = omega_rad_s - omega_rad_s**2 * speed_m_s / GRAVITY_M_S2 * along
    of_frequency = np.array([met[:, :, None] ** order * energy for order in range(3)])

    gaps = heading_gaps_deg(headings_deg)
    # A heading at the edge of a part circle does not stand for the empty part.
    gaps = np.where(gaps > WIDEST_HEADING_GAP_DEG, gaps.min(), gaps)
    widths = (gaps + np.roll(gaps, 1)) / 2
    mains = headings_deg if sea.heading_deg is None else np.array([sea.heading_deg % 360])
    off = abs((headings_deg - mains[:, None] + 180) % 360 - 180)
    if power := SPREADING_POWERS[sea.spreading]:
        of_heading = np.cos(np.radians(np.minimum(off, 90))) ** power * widths
    else:
        of_heading = 1.0 * (off < 1e-3)
    _refuse_missing_headings(sea, headings_deg, of_heading)
    shares = widths / 360 if sea.heading_deg is None else np.ones(1)
    return Weights(of_frequency, of_heading / of_heading.sum(axis=1, keepdims=True), mains, shares)


def heading_gaps_deg(headings_deg: Floats) -> Floats:
    """From each heading to the next, round the circle."""
    return np.diff(headings_deg, append=headings_deg[0] + 360)


def widest_gap_deg(sea: Sea, headings_deg: Floats) -> float:
    """Among the headings that the sea's waves come from."""
    gaps = heading_gaps_deg(headings_deg)
    if sea.heading_deg is None:
        return float(gaps.max())
    if sea.spreading == "none":
        return 0
    off = abs((headings_deg + gaps / 2 - sea.heading_deg + 180) % 360 - 180)
    # Beyond 75°, cos² has under 1% of its energy.
    return float(gaps[off - gaps / 2 < 75].max())


def _refuse_missing_headings(sea: Sea, headings_deg: Floats, of_heading: Floats) -> None:
    if of_heading.any(axis=1).all() and widest_gap_deg(sea, headings_deg) <= WIDEST_HEADING_GAP_DEG:
        return
    listed = ", ".join(f"{heading:g}" for heading in headings_deg[:14])
    listed += ", …" * (len(headings_deg) > 14)
    if sea.heading_deg is None:
        need = "the long term needs them all round"
    elif sea.spreading == "none":
        need = f"sea.heading_deg = {sea.heading_deg:g} is not among them"
    else:
        need = (
            'spreading needs more on both sides; for long-crested waves set sea.spreading = "none"'
        )
    cure = "For a hull girder, or elements on the centreline, set sea.symmetric = true"
    if (turns := np.minimum(headings_deg, 360 - headings_deg).max()) and turns < 6.3:
        cure = "If those are radians, head their column heading_rad"
    raise InputError(f"the RAOs have the headings {listed}, and {need}. {cure}")
