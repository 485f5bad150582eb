"""A hull is checked before she is trusted: one skin, closed under water, and one ship."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from facts.numbers import first_few, show
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    TEST,
    Phase,
    Then,
    Violation,
    every,
    formula,
    rule,
)
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.mechanics.hull.bodies import Bodies, bodies_of
from knowledge.mechanics.hull.geometry import HullFile
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.openings import Opening, Openings, openings_of, place_of
from knowledge.mechanics.hull.recipe import Hull
from knowledge.mechanics.hull.series import VOLUME_MISS_PERCENT
from knowledge.mechanics.hull.triangles import X, Y, Z

# As shares of the wetted area: what gaps may add up to, and what may be buried or doubled.
_MOST_OPEN, _MOST_BURIED = 2e-4, 0.01
_NAMED = 6

_OF_GAPS = own_estimate("the gaps of sound files come to under 0.01% of the wetted area")

SYMBOLS = {
    "Vy": "volume from half-breadths, m³",
    "Vz": "volume from depths, m³",
}


@rule(stage=DERIVE, phase=Phase.MODEL, source=OWN_METHOD)
def inspect_shell(then: Then, original: Hull) -> None:
    """The edges that nothing closes are found, and the separate hulls are counted."""
    bodies = bodies_of(original.afloat)
    then.derive("openings", openings_of(original.afloat))
    then.derive("bodies", bodies)
    then.derive("hulls_abreast", len(bodies.abreast))


@rule(
    TEST("original.afloat.left_out", "some surface under the waterline is left out"),
    stage=DIAGNOSE,
    phase=Phase.MODEL,
    source=OWN_METHOD,
)
def surplus_surfaces(then: Then, original: Hull, file: HullFile) -> None:
    """Name what lies under the waterline and is left out: a second skin, a tank, a copy, a fin."""
    hull = original.afloat
    by_cause: defaultdict[str, dict[int, float]] = defaultdict(dict)
    for patch, each in hull.left_out.items():
        by_cause[each.why][patch] = each.area_m2
    for why, areas_m2 in by_cause.items():
        if (total_m2 := sum(areas_m2.values())) > _MOST_OPEN * hull.integrals.area:
            named = [file.name_of(patch) for patch in areas_m2]
            then.warn(
                f"Left out of the measurement, as {why}: {len(named):,} of the file's "
                f"{file}, with {show(total_m2, 'm²')} ({first_few(named, _NAMED)}). "
                "Only the outer shell is measured."
            )


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=_OF_GAPS)
def shell_closed(then: Then, original: Hull, openings: Openings) -> None:
    """Holes under water come to no more than 0.02% of the wetted area. Warn of any hole."""
    _check_holes(then, "original", original.afloat, openings)


@rule(
    TEST("hull is not original", "the hull is deformed"),
    NOT(Violation(rule="shell_closed")),
    stage=DIAGNOSE,
    phase=Phase.SOUNDNESS,
    source=_OF_GAPS,
)
def deformed_shell_closed(then: Then, hull: Hull) -> None:
    """A deformation takes no open edge under water, such as that of the deck."""
    _check_holes(then, "hull", hull.afloat, openings_of(hull.afloat))


def _check_holes(then: Then, subject: str, hull: Afloat, openings: Openings) -> None:
    open_m2 = hull.sides * sum(each.area_m2 for each in openings.holes)
    most_m2 = _MOST_OPEN * hull.integrals.area
    then.check(subject, open_m2, at_most=most_m2, unit="m²")
    is_slight = open_m2 <= most_m2
    holes = [each for each in openings.holes if not is_slight or not each.is_slit(hull.skin.length)]
    if not holes or (is_slight and subject == "hull"):
        return
    named = [f"a hole of {each}" for each in holes if each.area_m2 > holes[0].area_m2 / 100]
    outcome = (
        "That is too small to matter to the figures."
        if is_slight
        else f"The figures are not those of a closed hull. {_cure(hull, holes[0])}"
    )
    then.warn(
        f"The {'deformed ' * (subject == 'hull')}shell is open under water"
        f"{', on each side' * hull.skin.is_half}: {first_few(named, _NAMED, '; ')}. {outcome}"
    )


def _cure(hull: Afloat, hole: Opening) -> str:
    if hole.facing[Z] > 0.5:
        return "If that is the edge of an open deck, the waterline is too high for it."
    if hull.skin.is_half and np.sign(hull.skin.bounds[:, Y].sum()) * hole.facing[Y] < -0.9:
        return "If that is her centreplane, it must lie at y = 0."
    reaches_surface = hole.bounds[1, Z] > hull.waterline_m - 0.01 * hull.length_m
    if hull.forward * hole.facing[X] > 0.5 and reaches_surface:
        other = "-x" if hull.forward > 0 else "+x"
        return f'Add the missing surface; or, if that end is an open transom, set bow = "{other}".'
    return "Add the missing surface, or close the gap, in your CAD system."


@rule(
    stage=DIAGNOSE,
    phase=Phase.MODEL,
    source=own_estimate("an untrimmed keel or rudder buries less"),
)
def buried_surfaces(then: Then, original: Hull) -> None:
    """Of the area that is measured as wetted, at most 1% lies inside the hull or on other area."""
    hull, survey = original.afloat, original.afloat.skin.survey
    is_under = survey.buried[Z] < hull.waterline_m - 1e-6 * hull.length_m
    buried_m2 = hull.sides * float(survey.buried_m2[is_under].sum())
    most_m2 = _MOST_BURIED * hull.integrals.area
    then.check("original.wetted_area_m2", buried_m2, at_most=most_m2, unit="m²")
    if buried_m2 > most_m2:
        points = survey.buried[:, is_under]
        then.warn(
            f"About {show(buried_m2, 'm²', digits=2)} of what is measured as wetted lies inside "
            f"the hull or on another surface, around "
            f"{place_of(np.array([points.min(axis=1), points.max(axis=1)]))}. "
            "Trim surfaces where they cross or overlap."
        )


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=own_estimate("sound files agree within 0.05%"))
def volume_integrals(then: Then, original: Hull) -> None:
    """The volume from half-breadths and that from depths agree within 0.5%."""
    by_y, by_z = original.afloat.integrals.volume_by_y, original.afloat.integrals.volume_by_z
    miss = formula("100 * abs(Vz / Vy - 1)", Vz=by_z, Vy=by_y)
    then.check("original.volume_m3", miss, at_most=VOLUME_MISS_PERCENT, unit="%")
    if miss > VOLUME_MISS_PERCENT:
        then.warn(
            f"The volume is {show(by_y, 'm³')} from half-breadths "
            f"but {show(by_z, 'm³')} from depths. "
            "A wetted surface is missing, doubled or buried in the hull, "
            "or water gets in over the deck."
        )


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=own_estimate("few ships' transoms are so deep"))
def large_open_transom(then: Then, original: Hull, openings: Openings) -> None:
    """Warn of an open stern of over half the greatest section: the aft body may be missing."""
    hull = original.afloat
    open_m2 = hull.sides * sum(each.area_m2 for each in openings.transoms)
    if (share := open_m2 / hull.area_curve[1].max()) > 0.5:
        then.warn(
            f"The stern is open under water: {openings.transoms[0]}. That is {share:.0%} of the "
            "greatest section, and is taken as a transom. If it is none, surfaces are missing."
        )


@rule(NOT(Violation(rule="shell_closed")), stage=DIAGNOSE, phase=Phase.MODEL, source=OWN_METHOD)
def one_ship(then: Then, bodies: Bodies) -> None:
    """The file holds one ship: hulls that are apart under water lie abreast."""
    then.check("bodies", 1 + len(bodies.others), at_most=1, unit="ships")
    if bodies.others:
        named = [place_of(each.bounds) for each in (bodies.abreast[0], *bodies.others)]
        then.warn(
            f"The file holds {len(named)} separate hulls that do not lie abreast: at "
            f"{first_few(named, _NAMED, '; at ')}. The figures are of them all. "
            "Keep one in the file."
        )


@rule(TEST("hulls_abreast > 1"), stage=DIAGNOSE, phase=Phase.MODEL, source=OWN_METHOD)
def several_hulls(then: Then, original: Hull, bodies: Bodies) -> None:
    """Say that the figures of a catamaran, a trimaran or two ships abreast are of all hulls."""
    hulls = sorted(bodies.abreast, key=lambda each: each.centre_y_m)
    named = [f"{show(e.volume_m3, 'm³')} about y = {e.centre_y_m:.4g} m" for e in hulls]
    kind = {2: "two hulls, as a catamaran has", 3: "three hulls, as a trimaran has"}
    then.warn(
        f"She has {kind.get(len(hulls), f'{len(hulls)} hulls')}: {first_few(named, _NAMED)}. "
        "Volume and areas are their sums, and the breadth and the coefficients span them all. "
        + (
            "The file's surfaces lie to one side of y = 0, and were mirrored; "
            "if they are a whole ship, centre her on y = 0."
            if original.afloat.skin.is_half and len(hulls) == 2
            else "If they are separate ships, keep one in the file."
        )
    )


@rule(
    every("shift.*.inner_sides_m", MATCH.shifts),
    TEST("deformation.fields", "the recipe deforms the hull"),
    stage=DIAGNOSE,
    phase=Phase.SOLUTION,
    source=OWN_METHOD,
)
def hulls_moved_apart(then: Then, bodies: Bodies, shifts: Mapping[str, float]) -> None:
    """Warn of a pattern that takes a multihull's inner sides the same way as her outer ones."""
    outer_y_m = max(abs(each.centre_y_m) for each in bodies.abreast)
    for name, shift_m in shifts.items():
        if shift_m:
            then.warn(
                f"deform.{name.split('.')[1]} moves her hulls "
                f"{'apart' if shift_m > 0 else 'together'}: their inner sides go the same way as "
                f"the outer, by up to {show(abs(shift_m), 'm')}. To widen or narrow each hull "
                "about her own centre, use scaling_from_specified_plane "
                f"with y_m = {outer_y_m:.4g}."
            )
