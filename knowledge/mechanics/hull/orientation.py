"""What a hull's shape tells of the axes that she was drawn in."""

from dataclasses import replace

import numpy as np

from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.skin import Skin
from knowledge.mechanics.hull.triangles import X, Z, area_vectors, cuts

# By how much a stern's sections are flatter than a bow's, at least.
_FLATTER = 1.5


def apparent_forward(hull: Afloat) -> int:
    """1 or -1 as the bow seems to lie towards +x or -x, and 0 if her ends are alike."""
    # At a light draught a bulb is wider than a skeg, so the hull is judged well laden.
    amidships = cuts(hull.skin.corners, X, np.array([hull.x_at(0.5)]))
    deck_m = float(amidships.start[Z].max(initial=hull.waterline_m))
    hull = replace(hull, waterline_m=max(hull.waterline_m, 0.45 * hull.keel_m + 0.55 * deck_m))
    sections = (hull.section_at(hull.x_at(share)) for share in (0.05, 0.95))
    aft, fore = (breadth**2 / area if area else 0 for area, _, breadth in sections)
    return hull.forward * (int(aft > _FLATTER * fore) - int(fore > _FLATTER * aft))


def lies_on_her_side(skin: Skin) -> bool:
    """Whether z = 0 is a plane of symmetry, and y = 0 is none: she was drawn with y up."""
    low, high = skin.bounds[:, Z]
    if not skin.is_half or abs(low + high) > 0.01 * (high - low):
        return False
    areas = np.linalg.norm(area_vectors(skin.corners), axis=0)
    return bool(abs(areas @ skin.corners[:, Z].mean(axis=0)) < 1e-3 * high * areas.sum())
