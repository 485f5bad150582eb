"""Recesses that open only ahead or astern: a dock, a well deck, the inside of a nozzle."""

from dataclasses import replace

from knowledge.mechanics.hull.geometry import Geometry
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.openings import openings_of
from knowledge.mechanics.hull.skin import skin_of

# Flooding must close all but this share of what was open. If it leaves less than the second share
# of the volume, the surfaces were the inside of her plating.
_STILL_OPEN, _LEAST_VOLUME = 0.05, 0.2


def with_recesses_flooded(geometry: Geometry, hull: Afloat) -> Afloat:
    """Rays cannot tell a recess from an inner skin seen through an open transom. But a recess is
    joined to the shell, which is open without it and closed with it."""
    survey = hull.skin.survey
    if not survey.recessed & hull.left_out.keys() or not (open_m2 := _open_m2(hull)):
        return hull
    flooded = replace(hull, skin=skin_of(geometry, survey.flooded()))
    is_plating = flooded.integrals.volume_by_y < _LEAST_VOLUME * hull.integrals.volume_by_y
    return hull if is_plating or _open_m2(flooded) > _STILL_OPEN * open_m2 else flooded


def _open_m2(hull: Afloat) -> float:
    openings = openings_of(hull)
    return sum(each.area_m2 for each in (*openings.holes, *openings.transoms))
