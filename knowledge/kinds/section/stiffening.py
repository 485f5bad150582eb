"""Standing a drawn plate's longitudinals in their places, on the side that was asked for."""

import math
from dataclasses import replace
from itertools import pairwise

from facts.errors import InputError
from facts.schemas.drawing import DrawnPlate
from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.faults import plate_text
from knowledge.mechanics.section.geometry import Point, left_normal
from knowledge.mechanics.section.model import Plate


def stiffened(plate: Plate, drawn: DrawnPlate, centre: Point, symmetric: bool) -> Plate:
    """The plate with its longitudinals, turned round if need be so that they stand on its left."""
    if not drawn.profile:
        return plate
    try:
        profile, positions = profile_named(drawn.profile), _positions_m(plate, drawn)
        side = drawn.side
        # Half on each side counts a longitudinal once, and keeps the section symmetric.
        plate = replace(plate, centreline_share=0.5 if symmetric and side != "both" else 1)
        if symmetric and plate.on_centreline:
            side = "left" if plate.from_m[1] > plate.to_m[1] else "right"
        elif side == "both":
            raise ValueError("only a symmetric section's centreline plate can have side = both")
        if not _stands_left(plate, side, centre):
            plate = replace(plate, from_m=plate.to_m, to_m=plate.from_m)
            positions = [plate.width_m - position for position in positions]
    except ValueError as error:
        raise InputError(f"{plate_text(plate)}: {error}") from None
    count = drawn.longitudinal_count
    return replace(
        plate,
        profile=profile,
        positions_m=tuple(sorted(positions)),
        spread_at_mm=1e3 * plate.width_m / (count + 1) if count else drawn.spacing_mm or 0,
        # A plain repair gives a deck the flat bars of a designed one. An optimiser heeds no name.
        takes_deck_flats=drawn.name == "deck",
    )


def one_at_each_seam(plates: list[Plate], drawn: list[DrawnPlate]) -> tuple[Plate, ...]:
    """Two strakes that share a bay may each space a longitudinal onto their seam. One is kept."""
    kept, taken = list(plates), set()
    for index in sorted(
        range(len(plates)),
        key=lambda n: (bool(drawn[n].spacing_mm), plates[n].heights_m, sorted(plates[n].corners_m)),
    ):
        plate = plates[index]
        feet = {s: tuple(round(x, 4) for x in plate.point_at(s)) for s in plate.positions_m}
        if drawn[index].spacing_mm:
            kept[index] = replace(plate, positions_m=tuple(s for s in feet if feet[s] not in taken))
        taken |= set(feet.values())
    return tuple(kept)


def with_seams_held(plate: Plate, drawn: DrawnPlate) -> Plate:
    """With a longitudinal on each seam whose panel, running on into the next strake, would be wider
    than the spacing allows. A bare keel strake takes none of those that fall on it."""
    if not drawn.spacing_mm:
        return plate
    seams_m = [
        seam_m
        for seam_m in (0.0, plate.width_m)
        for start, end in plate.panels
        if start + 0.01 < seam_m < end - 0.01 and 1e3 * (end - start) > drawn.spacing_mm + 1
    ]
    return (
        replace(plate, positions_m=tuple(sorted((*plate.positions_m, *seams_m))))
        if seams_m
        else plate
    )


def _positions_m(plate: Plate, drawn: DrawnPlate) -> list[float]:
    width_m = plate.width_m
    if count := drawn.longitudinal_count:
        return [width_m * place / (count + 1) for place in range(1, count + 1)]
    if drawn.spacing_mm:
        evenly = (
            start + (end - start) * place / panels
            for start, end in plate.panels
            for panels in [math.ceil(1e3 * (end - start) / drawn.spacing_mm - 1e-6)]
            for place in range(1, panels)
        )
        return [min(max(s, 0), width_m) for s in evenly if -1e-6 < s < width_m + 1e-6]
    given = sorted(drawn.positions_m or ())
    if not all(-1e-3 <= position <= width_m + 1e-3 for position in given):
        raise ValueError(f"positions_m lie between 0 and its width of {width_m:.4g} m")
    if close := [first for first, second in pairwise(given) if second - first < 0.01]:
        raise ValueError(f"two longitudinals stand at {close[0]:g} m")
    return [min(max(position, 0), width_m) for position in given]


def _stands_left(plate: Plate, side: str, centre: Point) -> bool:
    if side in ("left", "right"):
        return side == "left"
    y, z = plate.point_at(plate.width_m / 2)
    inward = (centre[0] - y, centre[1] - z)
    axes = {"inside": inward, "outside": inward, "up": (0, 1), "down": (0, 1)}
    toward, normal = axes.get(side, (inward[0], 0)), left_normal(plate.from_m, plate.to_m)
    facing = normal[0] * toward[0] + normal[1] * toward[1]
    if abs(facing) < 1e-9:
        if side not in ("inside", "outside"):
            raise ValueError(f"neither of its faces looks {side}")
        facing = normal[1] or normal[0] * (inward[0] or 1)
    return (facing > 0) == (side in ("inside", "up", "inboard"))
