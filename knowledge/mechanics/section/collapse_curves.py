"""The load-end shortening curves of IACS UR S11A, Annex 3, 2.3, for many elements at once.

`e` is an element's compressive strain over its yield strain. Each curve gives the share of the
elasto-plastic stress that is left after buckling.
"""

from dataclasses import dataclass, fields
from functools import cache, cached_property, lru_cache
from typing import NamedTuple, Self

import numpy as np

from knowledge.mechanics.ndarrays import Floats, Indices
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.steel import YOUNGS_MODULUS_MPA as E


@dataclass(frozen=True, eq=False)
class Elements:
    """Hard corners, which yield and never buckle (2.3.2). Each has one yield stress.

    Its `place` is its panel; of a longitudinal, the node at its foot.
    """

    height_m: Floats
    area_m2: Floats
    yield_mpa: Floats
    place: Indices

    def intact(self, e: Floats) -> Floats:
        return np.ones_like(e)

    @cached_property
    def yield_force_mn(self) -> Floats:
        return self.yield_mpa * self.area_m2

    def merged(self) -> Self:
        """With each run of like elements as one, such as the longitudinals of a level plate."""
        columns = {field.name: getattr(self, field.name) for field in fields(self)}
        likeness = np.array([each for n, each in columns.items() if n not in ("area_m2", "place")])
        differs = (abs(np.diff(likeness)) > 1e-12 * abs(likeness[:, 1:])).any(axis=0)
        if differs.all():
            return self
        firsts = np.flatnonzero(np.append(True, differs))
        kept = {name: each[firsts] for name, each in columns.items()}
        return type(self)(**kept | {"area_m2": np.add.reduceat(self.area_m2, firsts)})


@dataclass(frozen=True, eq=False)
class PlateElements(Elements):
    """Strips of unstiffened panels (2.3.7). `aspect` is s / l, or 1 if long fore and aft."""

    slenderness: Floats
    aspect: Floats

    def intact(self, e: Floats) -> Floats:
        beta = self.slenderness * np.sqrt(e * self.yield_mpa / E)
        wide = 0.1 * (1 - self.aspect) * (1 + 1 / beta**2) ** 2
        # As printed, the first term falls again below β = 1.11, and at small strains below zero.
        return np.minimum(self.aspect * _effective(beta) + wide, 1)


class _OfAnyStrain(NamedTuple):
    """What the curves of longitudinals need, in N and mm.

    A slenderness is β at the yield strain. The column's Euler force is `euler`, and for each unit
    of plate `euler_of_plate` and the `transfer` over the whole area.
    """

    area: Floats
    plate: Floats
    web: Floats
    beside_web: Floats
    plate_mpa: Floats
    profile_mpa: Floats
    plate_slenderness: Floats
    web_slenderness: Floats
    tripping_ratio: Floats
    euler: Floats
    euler_of_plate: Floats
    transfer: Floats
    yield_force: Floats


@dataclass(frozen=True, eq=False)
class StiffenerElements(Elements):
    """Longitudinals with their plate (2.3.3 to 2.3.6). Sizes are net, in mm.

    `yield_mpa` is the mean by area of the plate's and the longitudinal's.
    """

    plate_mpa: Floats
    profile_mpa: Floats
    spacing: Floats
    thickness: Floats
    span: Floats
    is_flat: Floats
    height: Floats
    web_height: Floats
    web_thickness: Floats
    area: Floats
    centroid: Floats
    inertia: Floats
    polar_cm4: Floats
    st_venant_cm4: Floats
    sectorial_cm6: Floats

    def intact(self, e: Floats) -> Floats:
        fixed, root = _repeated(self, np.shape(e)), np.sqrt(e)
        beta = root * fixed.plate_slenderness
        effective = fixed.plate * _effective(beta)

        tripping = fixed.area * _critical(fixed.tripping_ratio / e)
        unbuckled = fixed.beside_web + fixed.web * _effective(root * fixed.web_slenderness)
        local = np.minimum(tripping, unbuckled) * fixed.profile_mpa + effective * fixed.plate_mpa

        # 2.3.3. Of the plate's area, `stiff` counts for the inertia and `effective` carries.
        stiff, yield_mpa = fixed.plate / np.maximum(beta, 1), fixed.profile_mpa
        spread = fixed.transfer / (stiff + fixed.area)
        euler = fixed.euler + stiff * (fixed.euler_of_plate + spread)
        if not self._is_of_one_steel:
            yield_mpa = self._column_yield_mpa(stiff)
        squashing = (fixed.area + effective) * yield_mpa
        column = squashing * _critical(euler / (e * squashing))
        return np.minimum(column, local) / fixed.yield_force

    @cached_property
    def _is_of_one_steel(self) -> bool:
        return bool(np.all(abs(self.plate_mpa - self.profile_mpa) < 1e-9))

    def _column_yield_mpa(self, stiff: Floats) -> Floats:
        """ReHB weighs each steel by its area, and by how far its outer face is from the axis."""
        axis = (self.thickness / 2 + self.centroid) * self.area / (stiff + self.area)
        of_plate = stiff * (axis + self.thickness / 2)
        of_profile = self.area * (self.thickness / 2 + self.height - axis)
        share = of_profile / (of_plate + of_profile)
        return self.plate_mpa + share * (self.profile_mpa - self.plate_mpa)

    @cached_property
    def constants(self) -> Floats:
        # A flat bar's web buckles by the same curve as it trips, so the lower stress governs.
        web_mpa = np.where(
            self.is_flat, 160000 * (self.web_thickness / self.web_height) ** 2, np.inf
        )
        plate, per_inertia = self.spacing * self.thickness, np.pi**2 * E / self.span**2
        web = np.where(self.is_flat, 0, self.web_height * self.web_thickness)
        constants = _OfAnyStrain(
            area=self.area,
            plate=plate,
            web=web,
            beside_web=self.area - web,
            plate_mpa=self.plate_mpa,
            profile_mpa=self.profile_mpa,
            plate_slenderness=np.sqrt(self.plate_mpa / E) * self.spacing / self.thickness,
            web_slenderness=np.sqrt(self.profile_mpa / E) * self.web_height / self.web_thickness,
            tripping_ratio=np.minimum(self._tripping_mpa(), web_mpa) / self.profile_mpa,
            euler=per_inertia * self.inertia,
            euler_of_plate=per_inertia * self.thickness**2 / 12,
            transfer=per_inertia * self.area * (self.thickness / 2 + self.centroid) ** 2,
            yield_force=(self.area + plate) * self.yield_mpa,
        )
        return np.array(constants)

    def _tripping_mpa(self) -> Floats:
        """Annex 2, 4.4.4."""
        give = 0.75 * self.spacing / self.thickness**3 + self.web_height / self.web_thickness**3
        fixity = 1 + 1e-3 * (self.span / np.pi) ** 2 / np.sqrt(self.sectorial_cm6 * give)
        warping = 1e2 * fixity * np.pi**2 * self.sectorial_cm6 / self.span**2
        return E / self.polar_cm4 * (warping + 0.385 * self.st_venant_cm4)


@lru_cache(maxsize=4)
def _repeated(elements: StiffenerElements, shape: tuple[int, ...]) -> _OfAnyStrain:
    """On arrays so small, numpy is twice as quick when they are all of one shape."""
    repeated = np.empty((len(_OfAnyStrain._fields), *shape))
    np.moveaxis(repeated, 0, -1)[...] = elements.constants.T
    return _OfAnyStrain(*repeated)


@cache
def profile_figures(net: Profile) -> tuple[float, ...]:
    """The fields of StiffenerElements from `is_flat` on; the last three by Annex 2, table 4."""
    hw, tw = net.web_height_mm, net.web_thickness_mm
    bf, tf = net.flange_width_mm, net.flange_thickness_mm
    web, flange, ef = hw * tw, bf * tf, hw + tf / 2
    polar = web * hw**2 / 3 + flange * ef**2
    st_venant = (tw**3 * (hw - 0.63 * tw) + tf**3 * (bf - 0.63 * tf)) / 3
    if net.shape == "flat":
        sectorial = web**3 / 36
    else:
        skew = 1 if net.shape == "tee" else (flange + 2.6 * web) / (flange + web)
        sectorial = flange * ef**2 * bf**2 / 12 * skew
    bending = (1e2 * net.area_cm2, net.centroid_mm, 1e4 * net.inertia_cm4)
    torsion = (polar / 1e4, st_venant / 1e4, sectorial / 1e6)
    return (net.shape == "flat", net.height_mm, hw, tw, *bending, *torsion)


def _effective(beta: Floats) -> Floats:
    """The share of a plate's width that still carries."""
    inverse = 1 / np.maximum(beta, 1.25)
    return inverse * (2.25 - 1.25 * inverse)


def _critical(ratio: Floats) -> Floats:
    """Johnson and Ostenfeld's stress over the yield stress, from the elastic over the acting."""
    return np.minimum(ratio, 1 - 0.25 / np.maximum(ratio, 0.5))
