"""A section's plates and spaces as a user would state them."""

from typing import Any

from facts.schemas.drawing import DrawnPlate
from facts.schemas.spaces import DrawnSpace
from knowledge.mechanics.section.model import Plate, Section


def drawn(plate: Plate, section: Section) -> DrawnPlate:
    """A plate that is too narrow for a longitudinal keeps its profile, and so its member."""
    stiffened = plate.profile
    side = (
        "both"
        if section.symmetric and plate.on_centreline and plate.centreline_share == 1
        else "left"
    )
    return DrawnPlate(
        plate.name,
        _rounded(plate.from_m),
        _rounded(plate.to_m),
        plate.thickness_mm,
        plate.via_m and _rounded(plate.via_m),
        plate.steel.name,
        plate.span_m or None,
        plate.tank_sides,
        plate.corrosion_mm,
        plate.effectiveness,
        plate.profile.name if plate.profile else None,
        side if stiffened else "inside",
        _rounded(plate.positions_m) if stiffened else None,
        frame_shape=plate.frame_shape,
        profile_steel=plate.profile_steel.name if plate.profile_steel and stiffened else None,
        watertight=plate.watertight,
    )


def drawn_spaces(section: Section) -> tuple[DrawnSpace, ...]:
    """One for each cell that is named."""
    return tuple(
        DrawnSpace(s.name, s.contents, _rounded(s.at_m), s.density_t_m3, s.air_pipe_m)
        for s in section.spaces
        if s.is_named
    )


def _rounded(lengths_m: tuple[float, ...]) -> Any:
    return tuple(round(float(length), 9) + 0.0 for length in lengths_m)
