"""What the case gives, held against itself: the sea against the water, and both against the
bodies."""

import math

import numpy as np

from facts.numbers import show
from facts.vocabulary import Listed
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Then, known, rule
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.wave_limits import (
    HIGHEST_OVER_SIGNIFICANT,
    breaking_height_m,
    dragging_height_m,
    viscous_drift_n,
)

_HEIGHT = known("sea.hs_m", MATCH.height_m)
_MORISON = own_estimate("Morison's equation, with coefficients of 1 for drag and 2 for inertia")


@rule(
    _HEIGHT,
    stage=DIAGNOSE,
    phase=Phase.MODEL,
    source=own_estimate("Miche's limit, read second-hand, taken at the peak's wavelength"),
)
def sea_can_exist(then: Then, site: Site, sea_state: Exposure, height_m: float) -> None:
    """A wave of length L breaks at a height of 0.142 L tanh kh. No sea has a significant height
    above that; warn if the highest of its waves reach it."""
    breaking_m = breaking_height_m(site.water, sea_state.wavelength_m)
    then.check("sea.hs_m", height_m, at_most=breaking_m, unit="m")
    if (highest_m := HIGHEST_OVER_SIGNIFICANT * height_m) > breaking_m:
        then.warn(
            f"With sea.hs_m = {show(height_m, 'm')}, the highest of 1,000 waves would be "
            f"{show(highest_m, 'm', 3)}, but at this period and water_depth_m a wave breaks at "
            f"{show(breaking_m, 'm', 3)}. Linear theory gives no force of a breaking wave."
        )


@rule(_HEIGHT, stage=DIAGNOSE, phase=Phase.MODEL, source=own_estimate("an Ursell number of 40"))
def range_of_shallow_water(then: Then, site: Site, sea_state: Exposure, height_m: float) -> None:
    """Warn that a long, high sea in shallow water has sharp crests, which linear waves lack."""
    depth_m = site.water.depth_m
    ursell = height_m / depth_m * (sea_state.wavelength_m / depth_m) ** 2
    what, method = "The sea's Ursell number, Hs L² / h³", "linear waves in shallow water"
    then.warn_outside(what, float(f"{ursell:.3g}"), method, high=40)


@rule(_HEIGHT, stage=DIAGNOSE, phase=Phase.MODEL, source=_MORISON)
def drag_matters(then: Then, site: Site, sea_state: Exposure, height_m: float) -> None:
    """Warn if a body is so slender that drag raises her force in the significant wave."""
    if height_m > (limit_m := dragging_height_m(site, sea_state.wavelength_m)):
        then.warn(
            f"Body {site.radii_m.argmin() + 1} is slender for sea.hs_m = {show(height_m, 'm')}: "
            f"drag at her waterline is about {height_m / limit_m / 2:,.2f} times the inertia "
            f"force, and raises the force in any wave over {show(limit_m, 'm', 3)} high. Drag is "
            "left out, so the forces are too low; use Morison's equation."
        )


@rule(_HEIGHT, stage=DIAGNOSE, phase=Phase.SETTLED, source=_MORISON)
def viscous_drift_matters(
    then: Then, site: Site, sea_state: Exposure, height_m: float, mean_drift_n: float
) -> None:
    """Warn if the mean of the drag between trough and crest outweighs the drift that is found."""
    if (viscous_n := viscous_drift_n(site, height_m, sea_state.wavelength_m)) > mean_drift_n:
        then.warn(
            f"mean_drift_n = {show(mean_drift_n, 'N')} is that of the scattered waves alone. "
            f"Viscous drag, which is left out, would add roughly {show(viscous_n, 'N', 2)}."
        )


@rule(
    _HEIGHT, stage=DIAGNOSE, phase=Phase.MODEL, source=own_estimate("the lowest of 1,000 troughs")
)
def base_emerges(then: Then, site: Site, height_m: float) -> None:
    """Warn if a trough would lay bare the base of a body that is held still."""
    trough_m, body = HIGHEST_OVER_SIGNIFICANT * height_m / 2, int(site.draughts_m.argmin())
    if trough_m > site.draughts_m[body] and not site.bodies[body].is_mounted(site.water.depth_m):
        then.warn(
            f"With sea.hs_m = {show(height_m, 'm')}, troughs reach {show(trough_m, 'm', 3)} down, "
            f"below the draught of body {body + 1}, {show(site.bodies[body].draught_m, 'm')}. "
            "Held still she would leave the water and slam, which the forces leave out."
        )


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=own_estimate("the lowest of 1,000 heaves"))
def keel_strikes_seabed(then: Then, site: Site, significant_motion_m: float) -> None:
    """Warn if the floating platform would heave down to the seabed."""
    clearance_m = site.water.depth_m - float(site.draughts_m.max())
    if (lowest_m := HIGHEST_OVER_SIGNIFICANT * significant_motion_m) > clearance_m:
        then.warn(
            f"Afloat in this sea the platform would heave {show(lowest_m, 'm', 3)} down, but has "
            f"only {show(clearance_m, 'm', 3)} under her keel: she would strike the seabed."
        )


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=own_estimate("a gap of a tenth of the radius"))
def keel_near_seabed(then: Then, site: Site) -> None:
    """Warn of a body that all but stands on the seabed, and say how she was taken."""
    depth_m = site.water.depth_m
    for number, body in enumerate(site.bodies, start=1):
        gap_m = depth_m - body.draught_m
        lead = f"Body {number} has {show(gap_m, 'm', 3)} of water under her"
        if gap_m and body.is_mounted(depth_m):
            then.warn(f"{lead}, under 0.1% of the depth, and is taken to stand on the seabed.")
            return
        if 0 < gap_m < 0.1 * min(body.radius_m, depth_m):
            then.warn(
                f"{lead}, so she floats, and viscosity in that gap would change her heave. If she "
                "stands on the seabed, give her a draught of just water_depth_m."
            )
            return


@rule(stage=DIAGNOSE, source=own_estimate("from warm fresh water to the saltiest open sea"))
def range_of_density(then: Then, density_kg_m3: float) -> None:
    """Warn of a density that is not that of a lake or a sea."""
    then.warn_outside("density_kg_m3", density_kg_m3, "fresh and sea water", low=990, high=1050)


@rule(
    TEST("site.floats", "no body stands on the seabed"),
    stage=DIAGNOSE,
    source=own_estimate("a few per cent is usual"),
)
def range_of_heave_damping(then: Then, heave_damping_ratio: float) -> None:
    """Warn of more viscous damping than a bare cylinder has, as when a percentage was meant."""
    method = "a bare cylinder's viscous damping; 2% is written 0.02"
    then.warn_outside("heave_damping_ratio", heave_damping_ratio, method, high=0.2)


@rule(
    TEST("motion_m > 3"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("three times the wave's amplitude"),
)
def heave_resonance(then: Then, motion_m: float, heave_damping_ratio: float) -> None:
    """Warn that heave at resonance rests on a damping that is not computed."""
    then.warn(
        f"Afloat, the platform resonates: she heaves {motion_m:.3g} times the wave's amplitude. "
        f"That rests on heave_damping_ratio = {heave_damping_ratio:g}, which is not computed."
    )


@rule(
    stage=DIAGNOSE,
    phase=Phase.MODEL,
    source=own_estimate("ripples of 10 cm, and twice the period of the longest swell"),
)
def range_of_gravity_waves(then: Then, regular_wave: Exposure) -> None:
    """Warn of a wave so short that surface tension counts, or so long that it acts as a current."""
    method = "leaving out surface tension"
    then.warn_outside("wave.length_m", regular_wave.wavelength_m, method, low=0.1)
    period_s = 2 * math.pi / float(regular_wave.bands[0].omega_rad_s[0])
    then.warn_outside("wave.period_s", period_s, "wind waves and swell", high=60)


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=own_estimate("a hundredth of the radius"))
def range_of_draught(then: Then, site: Site) -> None:
    """Warn of a floating body that is no more than a sheet, as when units are mixed."""
    body = int((site.draughts_m / site.radii_m).argmin())
    (radius_m, draught_m), method = site.bodies[body], "a floating body that stays rigid"
    if not site.bodies[body].is_mounted(site.water.depth_m):
        then.warn_outside(f"The draught of body {body + 1}", draught_m, method, low=radius_m / 100)


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=own_estimate("a sea changes over 50 km"))
def range_of_extent(then: Then, extent_m: float) -> None:
    """Warn of bodies so far apart that a position is likely mistyped."""
    method = "one wave and depth for all the bodies; look for a mistyped position"
    then.warn_outside("extent_m", extent_m, method, high=50_000)


@rule(
    known("layout.positions_m", MATCH.start),
    known("layout.footprint_m", MATCH.footprint),
    stage=DIAGNOSE,
    source=OWN_METHOD,
)
def start_far_from_footprint(then: Then, start: Listed, footprint: Listed, extent_m: float) -> None:
    """Warn of a start that seems to be in other axes than the footprint."""
    centre_m = np.mean(footprint.items, axis=0)
    if (away_m := max(math.dist(each, centre_m) for each in start.items)) > 10 * extent_m:
        then.warn(
            f"layout.positions_m starts a body {show(away_m, 'm')} from a footprint that is "
            f"{show(extent_m, 'm')} across. Are they in the same axes? She is brought inside."
        )
