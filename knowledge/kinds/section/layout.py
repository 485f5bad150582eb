"""From plates as drawn to a joined section with its longitudinals in place."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from facts.errors import InputError
from facts.schemas.drawing import Drawing, DrawnPlate
from knowledge.kinds.section.stiffening import one_at_each_seam, stiffened, with_seams_held
from knowledge.mechanics.section.faults import faults_in, plate_text
from knowledge.mechanics.section.geometry import Arc, Point
from knowledge.mechanics.section.lone_panel import lies_in_one_line
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.panels import with_supports
from knowledge.mechanics.section.spaces import Role
from knowledge.mechanics.section.steel import Steel, steel_named
from knowledge.mechanics.section.survey import adjoining, plates_in

MOST_LONGITUDINALS = 20_000


class Defaults(NamedTuple):
    """For what a plate leaves unsaid."""

    span_m: float
    frame_shape: str
    corrosion_mm: float | None


def in_steels(section: Section, steels: Mapping[str, str | float]) -> Section:
    """Each member in its own steels, or else in the case's. They are named as in a case:
    `steel`, `deck.steel`, `deck.yield_mpa`, `deck.profile_steel` and so on."""

    def first(*names: str) -> Steel | None:
        return next((steel_named(str(steels[name])) for name in names if name in steels), None)

    plates = (
        replace(
            plate,
            steel=first(f"{plate.name}.yield_mpa", f"{plate.name}.steel", "steel") or plate.steel,
            profile_steel=first(f"{plate.name}.profile_steel", "profile_steel"),
        )
        for plate in section.plates
    )
    return replace(section, plates=tuple(plates))


def joined(
    drawing: Drawing, defaults: Defaults, symmetric: bool, tolerance_m: float, least_gap_m: float
) -> Section:
    """Raises InputError if the plates make no section."""
    drawn = list(drawing.plates)
    if symmetric:
        points = (point for p in drawn for point in (p.from_m, p.via_m or p.to_m, p.to_m))
        to_port = -1 if max(y for y, _ in points) <= tolerance_m else 1
        drawn = [_as_port_half(plate, to_port, tolerance_m) for plate in drawn]
    bare = Section(tuple(_bare(plate, defaults) for plate in drawn), symmetric, tolerance_m)
    if fault := next(faults_in(bare, least_gap_m), None):
        raise InputError(" ".join([f"{fault}.", *drawing.notes]))
    bays, (low, high) = with_supports(bare), bare.bounds_m
    centre = ((low[0] + high[0]) / 2, (low[1] + high[1]) / 2)
    pairs = zip(bays.plates, drawn, strict=True)
    plates = one_at_each_seam([stiffened(*pair, centre, symmetric) for pair in pairs], drawn)
    if (count := sum(len(plate.positions_m) for plate in plates)) > MOST_LONGITUDINALS:
        raise InputError(f"{count:,} longitudinals are over the limit of {MOST_LONGITUDINALS:,}")
    section = with_supports(replace(bare, plates=plates)) if count else bays
    closed = [with_seams_held(*pair) for pair in zip(section.plates, drawn, strict=True)]
    if closed != list(section.plates):
        section = with_supports(replace(bare, plates=one_at_each_seam(closed, drawn)))
    if not lies_in_one_line(section):
        return section
    # A hull of which only the bottom was read looks just so.
    if symmetric and (not count or any(plate.on_centreline for plate in plates)):
        cause = f"all plates lie in one line with {plate_text(plates[0])}, so make no half section"
        cure = "If that is meant, give it whole, with section.symmetric = false."
        raise InputError(" ".join([f"{cause}. {cure}", *drawing.notes]))
    return replace(section, is_lone_panel=True)


def _as_port_half(plate: DrawnPlate, sign: int, tolerance_m: float) -> DrawnPlate:
    def moved(point: Point) -> Point:
        return (0.0 if abs(point[0]) <= tolerance_m else sign * point[0], point[1])

    side = (
        {"left": "right", "right": "left"}.get(plate.side, plate.side) if sign < 0 else plate.side
    )
    via_m = plate.via_m and moved(plate.via_m)
    return replace(
        plate, from_m=moved(plate.from_m), to_m=moved(plate.to_m), via_m=via_m, side=side
    )


def _bare(drawn: DrawnPlate, defaults: Defaults) -> Plate:
    plate = Plate(
        drawn.name,
        drawn.from_m,
        drawn.to_m,
        drawn.thickness_mm,
        drawn.via_m,
        span_m=drawn.frame_spacing_m or defaults.span_m,
        tank_sides=drawn.tank_sides,
        corrosion_mm=defaults.corrosion_mm if drawn.corrosion_mm is None else drawn.corrosion_mm,
        effectiveness=drawn.effectiveness,
        frame_shape=drawn.frame_shape or defaults.frame_shape,
        watertight=drawn.watertight,
    )
    try:
        if plate.via_m:
            Arc.through(plate.from_m, plate.via_m, plate.to_m)
        if (plate.corrosion_mm or 0) > plate.thickness_mm / 2:
            raise ValueError(f"corrosion_mm takes over half of its {plate.thickness_mm:g} mm")
    except ValueError as error:
        raise InputError(f"{plate_text(plate)}: {error}") from None
    return plate


def deck_line_m(section: Section) -> float:
    """The height of the gunwale; of a section that has none, its top.

    The gunwale is the corner that reaches furthest out and up, where out counts twice. That passes
    over a fender or tumblehome below it, and a coaming inboard of it. Once the plates know their
    roles, it is where the sheer strake meets the deck, under any bulwark.
    """
    if deck_edges_m := _deck_edges_m(section):
        return max(deck_edges_m)
    (least, _), (most, top) = section.bounds_m
    corners = ((plate, y, z) for plate in section.plates for y, z in plate.corners_m)
    plate, _, gunwale = max(corners, key=lambda c: c[2] + 2 * abs(c[1] - (least + most) / 2))
    rounded = (
        p for p in section.plates if p.is_curved and (p is plate or gunwale == p.heights_m[0])
    )
    gunwale = max([gunwale, *(p.heights_m[1] for p in rounded)])
    axis_m = section.properties.neutral_axis_m
    return gunwale if gunwale - axis_m > (top - axis_m) / 3 else top


def _deck_edges_m(section: Section) -> list[float]:
    return [
        strake.heights_m[1]
        for strake in plates_in(section, Role.SHEER_STRAKE)
        if adjoining(section, strake, Role.DECK)
    ]
