"""Longitudinals that could not be fitted, since a plate stands in their way."""

from collections.abc import Collection

from knowledge.mechanics.section.model import Section

# A web's foot may stand in a corner, so the test begins this far up it.
_CLEAR_OF_FOOT_M = 0.05


def pierced_members(section: Section, members: Collection[str]) -> dict[str, str]:
    """For each of these members whose longitudinals' webs cross another member, its name."""
    webs, owners = [], []
    for plate in (plate for plate in section.plates if plate.name in members):
        height_m = plate.profile.height_mm / 1e3 if plate.profile else 0
        for (y, z), (dy, dz), *_ in plate.stiffeners if height_m > _CLEAR_OF_FOOT_M else ():
            webs.append([(y + up * dy, z + up * dz) for up in (_CLEAR_OF_FOOT_M, height_m)])
            owners.append(plate.name)
    if not webs:
        return {}
    import shapely

    plates = shapely.STRtree([shapely.LineString(plate.corners_m) for plate in section.plates])
    crossings = plates.query(shapely.linestrings(webs), predicate="crosses").T
    pairs = ((owners[web], section.plates[plate].name) for web, plate in crossings)
    return {owner: pierced for owner, pierced in pairs if owner != pierced}
