"""Variables of `kind = "array"`."""

import math

from facts.schemas import ship, stress, synonyms
from facts.vocabulary import Variable, Vocabulary

MOST_BODIES, MOST_BODIES_SEARCHED = 1000, 60
_SIZE, _ANGLE = (1e-3, 1000), (-360, 360)
# Room for any map grid, even with the zone's number before the easting.
_PLACE = (-1e8, 1e8)
_OF_THE_SEA = ("sea.hs_m", *stress.PERIODS, "sea.heading_deg", "sea.spectrum", "sea.gamma")

# By quantity: its name in a wave, and in a sea.
NAMES = {
    "surge": ("surge_n", "significant_surge_n"),
    "sway": ("sway_n", "significant_sway_n"),
    "heave": ("heave_n", "significant_heave_n"),
    "drift": ("drift_n", "mean_drift_n"),
    "motion": ("motion_m", "significant_motion_m"),
}
_FORCES = (
    Variable("surge_n", "force along x on bodies held still, for a wave of 1 m amplitude", "N"),
    Variable("sway_n", "force along y on bodies held still, for that wave", "N"),
    Variable("heave_n", "upward force on bodies held still, for that wave", "N"),
    Variable("drift_n", "mean drift force on bodies held still, for that wave", "N"),
)
LIMITED = (
    *_FORCES,
    Variable("motion_m", "heave of the bodies afloat as one platform, for that wave", "m"),
    Variable(
        "significant_surge_n",
        "significant amplitude of the force along x on bodies held still, in the sea",
        "N",
    ),
    Variable("significant_sway_n", "the same along y, on bodies held still", "N"),
    Variable("significant_heave_n", "the same upward, on bodies held still", "N"),
    Variable("mean_drift_n", "mean drift force on bodies held still, in the sea", "N"),
    Variable("significant_motion_m", "significant amplitude of the platform's heave, afloat", "m"),
    Variable("body_force_n", "greatest horizontal force on one body held still, in the wave", "N"),
)

_VARIABLES = (
    ship.KIND,
    Variable("radius_m", "radius of the bodies", "m", between=_SIZE),
    Variable(
        "draught_m", "their draught; the water's depth if they stand", "m", between=(1e-3, 12e3)
    ),
    Variable("body.*.radius_m", "one body's own radius", "m", between=_SIZE),
    Variable("body.*.draught_m", "its own draught", "m", between=(1e-3, 12e3)),
    Variable(
        "water_depth_m",
        "depth of the water; inf for deep water",
        "m",
        between=(1e-3, math.inf),
        or_infinite=True,
    ),
    Variable("density_kg_m3", "density of the water", "kg/m³", between=(500, 1500)),
    Variable("wave.length_m", "length of the wave", "m", between=(1e-3, 1e5)),
    Variable("wave.period_s", "its period, in place of its length", "s", between=(0.03, 1000)),
    Variable("wave.heading_deg", "way that it travels; 0 is towards +x", "deg", between=_ANGLE),
    Variable("wave.headings_deg", "several such ways", "deg", between=_ANGLE, columns=1),
    *(v for v in stress.SEA if v.name in (*_OF_THE_SEA, "sea.spreading")),
    Variable("positions_m", "centres [x, y] of a fixed layout", "m", between=_PLACE, columns=2),
    Variable("least_gap_m", "least gap from wall to wall", "m", between=(0, 1e4)),
    Variable("layout.rows", "number of rows along x", between=(1, 100), whole=True),
    Variable("layout.columns", "number of bodies in a row", between=(2, 1000), whole=True),
    Variable("layout.row_gap_m", "distance between the rows' centres", "m", between=(1e-3, 1e5)),
    Variable(
        "layout.total_length_m",
        "a row's length between end centres, unless positions_m is given",
        "m",
        between=(1e-3, 1e5),
    ),
    Variable("layout.spacings_m", "spacings to start from", "m", between=(0, 1e5), columns=1),
    Variable("layout.symmetric", "whether fore and aft are alike", choices=(True, False)),
    Variable(
        "layout.footprint_m",
        "two opposite corners, or a convex outline, that free bodies stay inside",
        "m",
        between=_PLACE,
        columns=2,
    ),
    Variable("layout.positions_m", "their centres to start from", "m", between=_PLACE, columns=2),
    Variable("layout.minimise", "what to make least", choices=tuple(NAMES)),
    Variable("layout.body", "the body to make it least for", between=(1, MOST_BODIES), whole=True),
    Variable("layout.minimise_in", "the waves to make it least in", choices=("wave", "sea")),
    Variable("layout.search", "how the layout is sought", choices=("global", "sumt", "none")),
    Variable("layout.seed", "seed of the global search", between=(0, 2**31), whole=True),
    Variable("spacing_*_m", "between two columns' centres, from -x", "m", between=(0, 1e5)),
    Variable("evanescent", "whether evanescent waves reach neighbours", choices=(True, False)),
    Variable("accuracy", "error allowed, as a share of the largest force", between=(1e-6, 0.05)),
    Variable("truncation", "size below which a wave is left out", between=(1e-9, 0.025)),
    Variable("heave_damping_ratio", "viscous share of critical damping", between=(0, 1)),
    *(
        Variable(f"at_most.{v.name}", f"limit of {v.name}", v.unit, between=(0, 1e12))
        for v in LIMITED
    ),
    Variable("body_count", "number of bodies", whole=True),
    Variable("extent_m", "the most that two centres can be apart", "m"),
    Variable("site", "the bodies and their water"),
    Variable("layouts", "the layouts that are allowed"),
    Variable("arrangement", "the variables of the present layout"),
    Variable("gap_m", "the narrowest gap from wall to wall", "m"),
    Variable("regular_wave", "the wave with its headings"),
    Variable("sea_state", "the sea as bands of frequency"),
    Variable("in_wave", "the forces in the wave"),
    Variable("in_sea", "the forces in the sea"),
    Variable("wave_truncation_error", "their change from a coarser truncation, in the wave"),
    Variable("sea_truncation_error", "the same in the sea"),
    Variable("sea_frequency_error", "their change when the sea's bands were last halved"),
    Variable("short_wave_m", "wavelength below which each body meets the sea alone", "m"),
    Variable("short_wave_share", "share of the mean drift force that such waves make"),
    *LIMITED,
    Variable("drift_x_n", "the drift force on bodies held still, along x", "N"),
    Variable("drift_y_n", "the same along y, on bodies held still", "N"),
    Variable("heave_added_mass_kg", "added mass of the platform in heave", "kg"),
    Variable("heave_damping_kg_s", "its damping by the waves that it makes", "kg/s"),
    *(Variable(f"body.*.{v.name}", f"one body's {v.name}, held still", v.unit) for v in _FORCES),
    Variable("layout_problem", "what is made least, and over what"),
    Variable("minima", "the minima found"),
    Variable("minimum_count", "their number", whole=True),
    Variable("objective", "what is made least, in N or m; of several headings, the rms"),
    Variable("objective_start", "the same at the start"),
    Variable("objective_shorter_wave", "the same in a wave 10% shorter"),
    Variable("objective_longer_wave", "and in one 10% longer"),
)
VOCABULARY = Vocabulary(synonyms.given_to(_VARIABLES, synonyms.ARRAY))
