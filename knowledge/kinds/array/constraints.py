"""The constraints on a layout: what they allow, their checks, and meeting them."""

from collections.abc import Mapping

import numpy as np

from facts.errors import InputError
from facts.schemas.array import MOST_BODIES_SEARCHED
from facts.vocabulary import Listed
from knowledge.kinds.array.arrangement import PINNED_SPACINGS, ROWS, TOTAL_LENGTH, rearrange
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    REVISE,
    TEST,
    Phase,
    Then,
    Violation,
    known,
    rule,
)
from knowledge.language.sources import KAGEMOTO, OWN_METHOD
from knowledge.mechanics.array.footprint import edges_of, in_footprint
from knowledge.mechanics.array.layouts import SLACK, Layouts
from knowledge.mechanics.array.rows import in_rows
from knowledge.mechanics.array.site import Site

_SYMMETRIC = known("layout.symmetric", MATCH.symmetric)
_CONSTRAINTS = KAGEMOTO.at("equations 21 to 24")


@rule(
    *ROWS,
    TOTAL_LENGTH,
    _SYMMETRIC,
    PINNED_SPACINGS,
    stage=DERIVE,
    phase=Phase.MODEL,
    source=_CONSTRAINTS,
)
def allow_rows(
    then: Then,
    site: Site,
    least_gap_m: float,
    rows: int,
    row_gap_m: float,
    total_m: float,
    symmetric: bool,
    pins: Mapping[str, float],
) -> None:
    """Spacings keep the gap, sum to the length and are symmetric if asked. Pinned ones stay."""
    pinned_m = {int(name.split("_")[1]) - 1: value for name, value in pins.items()}
    made = in_rows(site.radii_m, least_gap_m, rows, row_gap_m, total_m, symmetric, pinned_m)
    then.derive("layouts", made)


@rule(
    known("layout.footprint_m", MATCH.footprint),
    known("wave.headings_deg", MATCH.headings),
    stage=DERIVE,
    phase=Phase.MODEL,
    source=OWN_METHOD,
)
def allow_footprint(
    then: Then, site: Site, least_gap_m: float, footprint: Listed, headings: Listed
) -> None:
    """Free bodies keep the gap, and stay wholly inside the footprint."""
    if len(site.bodies) > MOST_BODIES_SEARCHED:
        cause = f"{len(site.bodies)} free bodies; the limit is {MOST_BODIES_SEARCHED}"
        raise InputError(f"layout.positions_m: {cause}", name="layout.positions_m")
    try:
        made = in_footprint(site.radii_m, least_gap_m, np.array(footprint.items), headings.items[0])
    except ValueError as error:
        raise InputError(f"layout.footprint_m: {error}", name="layout.footprint_m") from None
    then.derive("layouts", made)


@rule(TEST("body_count > 1"), stage=DERIVE, phase=Phase.MODEL, source=OWN_METHOD)
def find_narrowest_gap(then: Then, site: Site, positions_m: Listed) -> None:
    """A gap is from wall to wall."""
    one, other, gap_m = site.narrowest(np.array(positions_m.items))
    then.derive("gap_m", _rounded(gap_m, site), f"Between bodies {one + 1} and {other + 1}.")


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=KAGEMOTO.at("equation 21"))
def bodies_overlap(then: Then, site: Site, positions_m: Listed, gap_m: float) -> None:
    """Centres are at least the sum of the radii apart. If they are not, no force is found."""
    one, other, _ = site.narrowest(np.array(positions_m.items))
    contact_m = site.bodies[one].radius_m + site.bodies[other].radius_m
    then.check("layout", contact_m + gap_m, at_least=contact_m, unit="m")


@rule(TEST("least_gap_m > 0"), stage=DIAGNOSE, phase=Phase.MODEL, source=OWN_METHOD)
def least_gap(then: Then, site: Site, gap_m: float, least_gap_m: float) -> None:
    """Each gap is at least the designer's least."""
    provided_m = least_gap_m + _rounded(gap_m - least_gap_m, site)
    then.check("layout", provided_m, at_least=least_gap_m, unit="m")


@rule(TOTAL_LENGTH, stage=DIAGNOSE, phase=Phase.MODEL, source=_CONSTRAINTS)
def row_length(then: Then, site: Site, arrangement: Listed, total_m: float) -> None:
    """The spacings sum to the total length."""
    miss_m = abs(sum(arrangement.items) - total_m)
    then.check("layout", miss_m, at_most=SLACK * site.radii_m.min(), unit="m")


@rule(_SYMMETRIC, TEST("symmetric"), stage=DIAGNOSE, phase=Phase.MODEL, source=_CONSTRAINTS)
def fore_aft_symmetry(then: Then, site: Site, arrangement: Listed) -> None:
    """Each spacing equals its mirror image."""
    miss_m = abs(np.subtract(arrangement.items, arrangement.items[::-1])).max()
    then.check("layout", miss_m, at_most=SLACK * site.radii_m.min(), unit="m")


@rule(
    known("layout.footprint_m", MATCH.footprint),
    known("layouts"),
    stage=DIAGNOSE,
    phase=Phase.MODEL,
    source=OWN_METHOD,
)
def inside_footprint(then: Then, site: Site, positions_m: Listed, footprint: Listed) -> None:
    """Each centre is at least a radius inside the footprint."""
    inward, offsets = edges_of(np.array(footprint.items))
    spare_m = (positions_m.items @ inward.T - offsets).min(axis=1) - site.radii_m
    radius_m = float(site.radii_m[spare_m.argmin()])
    then.check("layout", radius_m + _rounded(spare_m.min(), site), at_least=radius_m, unit="m")


@rule(
    Violation(subject="layout"),
    PINNED_SPACINGS,
    stage=REVISE,
    phase=Phase.MODEL,
    source=OWN_METHOD,
)
def meet_constraints(
    then: Then, layouts: Layouts, arrangement: Listed, pins: Mapping[str, float]
) -> None:
    """Move the bodies as little as meets all the constraints."""
    if (nearest := layouts.nearest(layouts.variables_of(arrangement.items))) is None:
        then.warn("No layout was found that meets the gaps, the length or footprint, and the pins.")
    else:
        rearrange(then, layouts, nearest, pins, "The nearest layout that meets the constraints.")


def _rounded(room_m: float, site: Site) -> float:
    """A search ends on a constraint only to within rounding."""
    return 0.0 if abs(room_m) < SLACK * site.radii_m.min() else float(room_m)
