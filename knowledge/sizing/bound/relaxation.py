"""A linear programme that every passing design in a box satisfies, so none is cheaper than it."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.search.linear import Programme
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing.bound.least_sizes import Box, Least
from knowledge.sizing.optimisers.problem import Problem

Terms = list[tuple[int, float]]
# What has been proved of a member's thickness, or of a plate's torsional stress.
Ranges = Mapping[str | Plate, tuple[float, float]]


class Sizes(NamedTuple):
    """A member's variables: its thickness in mm, and the share of each profile that is allowed."""

    thickness: int
    thinnest_mm: float
    thickest_mm: float
    shares: list[int]
    profiles: Floats  # A row for each share: area in m², centroid in m, inertia in m⁴.


@dataclass(frozen=True, eq=False)
class Relaxation:
    section: Section
    box: Box
    programme: Programme
    sizes: Mapping[str, Sizes]
    ranges: Ranges
    stresses: dict[Plate, int] = field(default_factory=dict)

    def integral(
        self,
        of_plating: Callable[[Plate], float],
        of_longitudinals: Callable[[Floats, Floats, Sizes], Floats],
    ) -> Terms:
        """A sum over the whole section, from a millimetre of each plate and from each profile.

        `of_longitudinals` is given a column of the feet's heights and one of the webs' rises.
        """
        terms: Terms = []
        for member, sizes in self.sizes.items():
            plates = self.section.members[member]
            plating = sum((1 if p.on_centreline else 2) * of_plating(p) for p in plates)
            terms.append((sizes.thickness, plating / 1e3))
            if feet := [(s.foot_m[1], s.direction[1]) for p in plates for s in p.stiffeners]:
                heights, rises = np.array(feet).T[:, :, None]
                each = 2 * of_longitudinals(heights, rises, sizes).sum(axis=0)
                terms += zip(sizes.shares, each.tolist(), strict=True)
        return terms

    def moment(self, power: int, axis_m: float, pick: Callable[..., Floats]) -> Terms:
        """The first or second moment. `pick` takes the end of a plate's range that favours it."""

        def of_longitudinals(heights: Floats, rises: Floats, sizes: Sizes) -> Floats:
            area, centroid, inertia = sizes.profiles.T
            ends = (centroid + t / 2e3 for t in (sizes.thinnest_mm, sizes.thickest_mm))
            own = inertia * rises**2 if power == 2 else 0
            return (
                pick(*(area * (heights + rises * reach - axis_m) ** power for reach in ends)) + own
            )

        return self.integral(lambda plate: line_moment(plate, power, axis_m), of_longitudinals)


def line_moment(plate: Plate, power: int, axis_m: float, above_m: float = -np.inf) -> float:
    """Of the part of a plate's line that lies above a height."""
    total = 0.0
    for (y1, z1), (y2, z2) in plate.chords:
        (low, high), length = sorted((z1, z2)), ((y2 - y1) ** 2 + (z2 - z1) ** 2) ** 0.5
        if high > above_m:
            if low < above_m:
                length, low = length * (high - above_m) / (high - low), above_m
            a, b = low - axis_m, high - axis_m
            total += length * (1, (a + b) / 2, (a * a + a * b + b * b) / 3)[power]
    return total


def relaxed(
    problem: Problem,
    section: Section,
    box: Box,
    least: Mapping[str, Least],
    ceiling: float,
    ranges: Ranges,
) -> Relaxation | None:
    """For designs that cost at most the `ceiling`; None if plainly there is none."""
    programme = Programme()
    rates = {member: _rates(problem, section, member, least[member]) for member in section.members}
    if any(rate is None for rate in rates.values()):
        return None
    known = {member: rate for member, rate in rates.items() if rate}
    spare = ceiling - sum(rate.cheapest for rate in known.values())
    if spare < 0:
        return None
    sizes = {}
    for member, (per_mm, thinnest_mm, offered, _) in known.items():
        thickest_mm = min(problem.freedoms[member].thicknesses_mm[-1], thinnest_mm + spare / per_mm)
        thickest_mm = min(thickest_mm, ranges.get(member, (0, math.inf))[1])
        options = [each for each in offered if each.least_mm <= thickest_mm]
        if thickest_mm < thinnest_mm or (offered and not options):
            return None
        thickness = programme.variable(per_mm / ceiling, thinnest_mm, thickest_mm)
        shares = [programme.variable(each.cost / ceiling, high=1) for each in options]
        if shares:
            programme.require(((share, 1) for share in shares), 1, 1)
            needs = ((share, -each.least_mm) for share, each in zip(shares, options, strict=True))
            programme.require([(thickness, 1), *needs], low=0)
        profiles = np.array([(each.area_m2, each.centroid_m, each.inertia_m4) for each in options])
        sizes[member] = Sizes(thickness, thinnest_mm, thickest_mm, shares, profiles)
    made = Relaxation(section, box, programme, sizes, ranges)
    for link in problem.links:
        terms = [(sizes[link.member].thickness, 1.0), (sizes[link.other].thickness, -link.share)]
        programme.require(terms, low=0)
    programme.require(made.moment(1, box.lowest_m, np.maximum), low=0)
    programme.require(made.moment(1, box.highest_m, np.minimum), high=0)
    # The second moment about any other axis is more than the inertia.
    middle_m = (box.lowest_m + box.highest_m) / 2
    programme.require(made.moment(2, middle_m, np.maximum), low=box.least_m4)
    return made


class _Option(NamedTuple):
    """A profile: what it costs a member, the plate that it needs, and its own sizes."""

    cost: float
    least_mm: float
    area_m2: float
    centroid_m: float
    inertia_m4: float


class _Rates(NamedTuple):
    """What a member costs: for each millimetre, for each profile, and at the very least."""

    per_mm: float
    thinnest_mm: float
    options: list[_Option]
    cheapest: float


def _rates(problem: Problem, section: Section, member: str, least: Least) -> _Rates | None:
    freedom, plates = problem.freedoms[member], section.members[member]
    if least.step == len(freedom.thicknesses_mm):
        return None
    bare = [replace(plate, thickness_mm=1, profile=None) for plate in plates]
    per_mm = problem.prices.of_plates(bare, section)
    thinnest_mm = freedom.thicknesses_mm[least.step]
    options = list(_options(problem, plates, least))
    if all(plate.from_m[0] == plate.to_m[0] for plate in plates):
        # On an upright plate only the area counts, so two span all that need no more plate.
        free = [each for each in options if each.least_mm <= thinnest_mm]
        options = [each for each in options if each not in free[1:-1]]
    if freedom.profiles and not options:
        return None
    return _Rates(
        per_mm, thinnest_mm, options, per_mm * thinnest_mm + (options[0].cost if options else 0)
    )


def _options(problem: Problem, plates: list[Plate], least: Least) -> Iterator[_Option]:
    """Each profile that could pass, lightest first."""
    freedom, prices = problem.freedoms[plates[0].name], problem.prices
    count = 2 * sum(len(plate.positions_m) for plate in plates)
    for profile, step in zip(freedom.profiles, least.step_with, strict=True):
        if step < len(freedom.thicknesses_mm):
            area_m2 = profile.area_cm2 / 1e4
            cost = count * (prices.of_m2(plates[0]) * area_m2 + prices.of_longitudinal)
            yield _Option(
                cost,
                freedom.thicknesses_mm[step],
                area_m2,
                profile.centroid_mm / 1e3,
                profile.inertia_cm4 / 1e8,
            )
