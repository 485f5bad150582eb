"""A linear programme that every passing design in a box satisfies, so none is cheaper than it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from knowledge.mechanics.ndarrays import Floats, Indices, sum_by
from knowledge.mechanics.search.linear import Programme
from knowledge.mechanics.section.model import Plate, Section
from knowledge.sizing.bound.least_sizes import Box, Least
from knowledge.sizing.optimisers.problem import Problem

# What has been proved of a member's thickness, or of a plate's torsional stress.
Ranges = Mapping[str | Plate, tuple[float, float]]


class Layout:
    """What the designs of one layout and spacing have in common, for both sides of the ship.

    Members are counted in the order of the section's.
    """

    def __init__(self, problem: Problem, section: Section) -> None:
        self.problem, self.section = problem, section
        self.places = {member: place for place, member in enumerate(section.members)}
        chords, feet = [], []
        for plate in section.plates:
            place, counted = self.places[plate.name], self.copies(plate) * plate.effectiveness
            for (y1, z1), (y2, z2) in plate.chords:
                chords.append((place, counted * np.hypot(y2 - y1, z2 - z1), *sorted((z1, z2))))
            for (_, z), (_, rise), share in plate.feet if plate.profile else ():
                feet.append((place, z, rise, (1 + section.symmetric) * share))
        self._chords, self._feet = np.array(chords).T, np.reshape(feet, (-1, 4)).T

        prices, members = problem.prices, section.members.values()
        self.cost_per_mm = [min(map(prices.of_m2, each)) for each in members] * self.plating(0, 0)
        counts = self.over_feet(np.ones_like(self._feet[1]))
        # For each member: rows of its profiles' cost, area in m², centroid in m and inertia in m⁴.
        self.profiles = []
        for freedom, plates, count in zip(problem.freedoms.values(), members, counts, strict=True):
            sizes = [(p.area_cm2, p.centroid_mm, p.inertia_cm4) for p in freedom.profiles]
            area, centroid, inertia = (np.reshape(sizes, (-1, 3)) / [1e4, 1e3, 1e8]).T
            price = min(prices.of_m2(plate, of_profile=True) for plate in plates)
            cost = count * (price * area + prices.of_longitudinal)
            self.profiles.append(np.array([cost, area, centroid, inertia]))

    def copies(self, plate: Plate) -> int:
        """How often the plate is in the whole section."""
        return 2 if self.section.symmetric and not plate.on_centreline else 1

    @property
    def feet_m(self) -> Floats:
        """Each longitudinal's height."""
        return np.asarray(self._feet[1])

    @property
    def rises(self) -> Floats:
        """How far upward each longitudinal's web points."""
        return np.asarray(self._feet[2])

    def over_feet(self, values: Floats) -> Floats:
        """For each member, the sum of a value of each longitudinal, as far as that counts."""
        return sum_by(self._feet[0].astype(np.intp), self._feet[3] * values, len(self.places))

    def plating(self, power: int, axis_m: float, above_m: float = -np.inf) -> Floats:
        """For each member, a moment of a millimetre of its plating that lies above a height."""
        member, length_m, low_m, high_m = self._chords
        from_m = np.maximum(low_m, above_m)
        share = np.divide(
            high_m - from_m, high_m - low_m, out=np.ones_like(low_m), where=high_m > low_m
        )
        a, b = from_m - axis_m, high_m - axis_m
        mean = 1 if power == 0 else (a + b) / 2 if power == 1 else (a * a + a * b + b * b) / 3
        moments = (high_m > above_m) * share * length_m * mean / 1e3
        return sum_by(member.astype(np.intp), moments, len(self.places))


class Thickness(NamedTuple):
    """A member's variable for its thickness in mm, and its range."""

    variable: int
    thinnest_mm: float
    thickest_mm: float


@dataclass(frozen=True, eq=False)
class Relaxation:
    """Its first variables are each member's thickness, and then the share of each allowed profile.

    A sum over the section is given as its factors on those. `owners` holds each profile's member,
    and `profiles` its row of the layout's.
    """

    layout: Layout
    box: Box
    programme: Programme
    owners: Indices
    profiles: Floats
    ranges: Ranges
    stresses: dict[Plate, int] = field(default_factory=dict)

    def thickness(self, member: str) -> Thickness:
        variable = self.layout.places[member]
        return Thickness(variable, *self.programme.limits[variable])

    @cached_property
    def members(self) -> Indices:
        """Of each variable in a sum."""
        return np.append(np.arange(len(self.layout.places)), self.owners)

    def lumped(self, power: int, axis_m: float, above_m: float = -np.inf) -> Floats:
        """A moment of what lies above a height, with each longitudinal at its foot."""
        layout = self.layout
        of_feet = layout.over_feet((layout.feet_m > above_m) * (layout.feet_m - axis_m) ** power)
        of_profiles = of_feet[self.owners] * self.profiles[1]
        return np.concatenate([layout.plating(power, axis_m, above_m), of_profiles])

    def moment(self, power: int, axis_m: float, *, at_most: bool) -> Floats:
        """The first or second moment: the most or the least that it is within the plates' ranges,
        since a thicker plate moves its longitudinals."""
        layout, (_, area, centroid, inertia) = self.layout, self.profiles
        levers, rises = layout.feet_m - axis_m, layout.rises
        terms = (
            (levers, rises, 0 * rises) if power == 1 else (levers**2, 2 * levers * rises, rises**2)
        )
        constant, linear, square = (layout.over_feet(each)[self.owners] for each in terms)
        reaches = centroid + self._ranges_mm / 2e3
        turning = np.divide(-linear, 2 * square, out=reaches[0].copy(), where=square > 0)
        reaches = np.vstack([reaches, np.minimum(np.maximum(turning, reaches[0]), reaches[1])])
        moments = area * (constant + reaches * (linear + reaches * square)) + inertia * square
        of_profiles = moments.max(axis=0) if at_most else moments.min(axis=0)
        return np.concatenate([layout.plating(power, axis_m), of_profiles])

    @cached_property
    def _ranges_mm(self) -> Floats:
        return np.array(self.programme.limits[: len(self.layout.places)])[self.owners].T


def relaxed(
    layout: Layout, box: Box, least: Mapping[str, Least], ceiling: float, ranges: Ranges
) -> Relaxation | None:
    """For designs that cost at most the `ceiling`; None if plainly there is none."""
    offers = [offer for member in layout.places if (offer := _offer(layout, member, least[member]))]
    spare = ceiling - sum(offer.cheapest for offer in offers)
    if len(offers) < len(layout.places) or spare < 0:
        return None

    programme, allowed = Programme(), []
    for member, offer, per_mm in zip(layout.places, offers, layout.cost_per_mm, strict=True):
        most_mm = layout.problem.freedoms[member].thicknesses_mm[-1]
        most_mm = min(most_mm, offer.least_mm + spare / per_mm, ranges.get(member, (0, np.inf))[1])
        allowed.append(offer.needs_mm <= most_mm)
        if most_mm < offer.least_mm or (len(offer.needs_mm) and not allowed[-1].any()):
            return None
        programme.variable(per_mm / ceiling, offer.least_mm, most_mm)
    for place, (offer, is_allowed) in enumerate(zip(offers, allowed, strict=True)):
        if is_allowed.any():
            costs, _, centroids_m, _ = offer.profiles[:, is_allowed].tolist()
            names = [(place, *each) for each in zip(costs, centroids_m, strict=True)]
            shares = programme.one_of([cost / ceiling for cost in costs], names)
            needs = zip(shares, (-offer.needs_mm[is_allowed]).tolist(), strict=True)
            programme.require([(place, 1), *needs], low=0)
    owners = np.repeat(np.arange(len(offers)), [each.sum() for each in allowed])
    profiles = np.hstack([o.profiles[:, each] for o, each in zip(offers, allowed, strict=True)])

    made = Relaxation(layout, box, programme, owners, profiles, ranges)
    for link in layout.problem.links:
        own, other = layout.places[link.member], layout.places[link.other]
        programme.require([(own, 1.0), (other, -link.share)], low=min(link.plus_mm, 0))
    programme.require_sum(made.moment(1, box.lowest_m, at_most=True), low=0)
    programme.require_sum(made.moment(1, box.highest_m, at_most=False), high=0)
    # The second moment about any other axis is more than the inertia.
    programme.require_sum(made.moment(2, box.middle_m, at_most=True), low=box.least_m4)
    return made


class _Offer(NamedTuple):
    """A member's least plate, the profiles that could pass with the plate that each needs, and
    what it costs at the very least."""

    least_mm: float
    profiles: Floats
    needs_mm: Floats
    cheapest: float


def _offer(layout: Layout, member: str, least: Least) -> _Offer | None:
    steps, place = layout.problem.freedoms[member].thickness_array_mm, layout.places[member]
    needs = np.array(least.step_with, dtype=np.intp)
    could = needs < len(steps)
    if least.step == len(steps) or (len(needs) and not could.any()):
        return None
    if all(plate.from_m[0] == plate.to_m[0] for plate in layout.section.members[member]):
        # On an upright plate only the area counts, so two span all that need no more plate.
        could[np.flatnonzero(needs <= least.step)[1:-1]] = False
    profiles, least_mm = layout.profiles[place][:, could], float(steps[least.step])
    cheapest = layout.cost_per_mm[place] * least_mm + profiles[0, :1].sum()
    return _Offer(least_mm, profiles, steps[needs[could]], cheapest)
