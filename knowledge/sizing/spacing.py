"""Spreading a member's longitudinals evenly: over each designed plate, or a given plate's bays."""

import math
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from facts.schemas.ship import SPACING_RANGE_MM
from knowledge.mechanics.section.as_drawn import AsDrawn
from knowledge.mechanics.section.criteria import COUNT, SPACING
from knowledge.mechanics.section.model import Plate
from knowledge.sizing.as_one import sized_with


def can_be_respaced(plates: Sequence[Plate]) -> bool:
    drawn = plates[0].as_drawn
    return bool(drawn.shared.widths_m if drawn else plates[0].profile)


def is_spacing_free(plates: Sequence[Plate], pinned: Container[str]) -> bool:
    names = (
        f"{member}.{each}" for member in sized_with(plates, SPACING) for each in (SPACING, COUNT)
    )
    return can_be_respaced(plates) and not any(name in pinned for name in names)


def at_spacing(plate: Plate, spacing_mm: float) -> Plate:
    """With its longitudinals spread evenly, no further apart than the spacing."""
    if not (drawn := plate.as_drawn):
        return plate.resized(positions_m=_positions_m(plate, spacing_mm))
    if not drawn.shared.widths_m:
        return plate
    key = even_spacing_mm([plate], spacing_mm), plate.extra_mm
    if key not in (made := _made_of(drawn)):
        made[key] = _over_bays(plate, drawn, key[0])
    return made[key].resized(plate.thickness_mm, plate.profile)


def respaced(plates: Iterable[Plate], spacing_mm: float) -> list[Plate]:
    return [at_spacing(plate, spacing_mm) for plate in plates]


def longitudinal_count(plates: Iterable[Plate], spacing_mm: float) -> int:
    return sum(len(plate.positions_m) for plate in respaced(plates, spacing_mm))


def even_spacing_mm(plates: Sequence[Plate], spacing_mm: float) -> float:
    """The widest panel that results from a greatest spacing, in whole millimetres."""
    drawn = plates[0].as_drawn
    if drawn and (spacing_mm == drawn.shared.drawn_mm or not drawn.shared.widths_m):
        return drawn.shared.drawn_mm
    widths_m = drawn.shared.widths_m if drawn else (plate.width_m for plate in plates)
    widest = max(1e3 * width_m / _panel_count(width_m, spacing_mm) for width_m in widths_m)
    even_mm = float(min(math.ceil(widest - 1e-6), spacing_mm))
    return even_mm if drawn else max(even_mm, float(SPACING_RANGE_MM[0]))


def spacings_mm(plates: Sequence[Plate], closest_mm: float) -> list[float]:
    """Each spacing that gives a member another number of longitudinals, widest first."""
    spacings = [even_spacing_mm(plates, SPACING_RANGE_MM[1])]
    while spacings[-1] > 1 and (
        closest_mm <= (closer := even_spacing_mm(plates, spacings[-1] - 1)) < spacings[-1]
    ):
        spacings.append(closer)
    return spacings


def present_spacing_mm(plates: Sequence[Plate]) -> float:
    """The spacing, in whole millimetres, that gives these plates their longitudinals."""
    if plates[0].as_drawn:
        return plates[0].spread_at_mm
    return even_spacing_mm(plates, 1e3 * max(plate.spacing_m for plate in plates) + 1e-3)


def _panel_count(width_m: float, spacing_mm: float) -> int:
    return math.ceil(1e3 * width_m / spacing_mm - 1e-9)


@lru_cache(maxsize=1024)
def _positions_m(plate: Plate, spacing_mm: float) -> tuple[float, ...]:
    """Of a designed plate. Any at an edge stay."""
    panels = _panel_count(plate.width_m, spacing_mm)
    inner = (plate.width_m * place / panels for place in range(1, panels))
    edges = (position for position in plate.positions_m if position in (0, plate.width_m))
    return tuple(sorted((*inner, *edges)))


@lru_cache(maxsize=2048)
def _made_of(drawn: AsDrawn) -> dict[tuple[float, float], Plate]:
    """By spacing and owner's extra. Like sizes must give one object, as `Plate.resized` does."""
    return {}


def _over_bays(plate: Plate, drawn: AsDrawn, spacing_mm: float) -> Plate:
    plate = replace(
        plate, positions_m=drawn.positions_m, edges_m=drawn.edges_m, spread_at_mm=spacing_mm
    )
    if spacing_mm == drawn.shared.drawn_mm or not drawn.bays_m:
        return plate
    near_m, width_m = drawn.tolerance_m, plate.width_m

    def outside_bays(positions_m: Iterable[float]) -> list[float]:
        inner = [(start + near_m, end - near_m) for start, end in drawn.bays_m]
        return [at for at in positions_m if not any(a < at < b for a, b in inner)]

    spread = [
        start + (end - start) * place / count
        for start, end in set(drawn.bays_m)
        for count in [_panel_count(round(end - start, 9), spacing_mm)]
        for place in range(1, count)
    ]
    feet = [at for at in spread if near_m < at < width_m - near_m]
    feet += [seam for seam in drawn.own_seams_m if any(abs(at - seam) <= near_m for at in spread)]
    plate = replace(plate, positions_m=tuple(sorted((*outside_bays(drawn.positions_m), *feet))))
    if not drawn.edges_m:
        return plate
    ends = (end for bay in drawn.bays_m for end in bay)
    edges = pairwise([-math.inf, *sorted((*outside_bays(drawn.edges_m), *ends, *spread))])
    panels = pairwise(edge for before, edge in edges if edge - before > near_m)
    own = [panel for panel in panels if panel[1] > near_m and panel[0] < width_m - near_m]
    return replace(plate, edges_m=(own[0][0], *(end for _, end in own)))
