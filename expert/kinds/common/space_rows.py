"""A section's cells as the plain rows of a result."""

from expert.report.result_data import Row
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.spaces import Space


def space_rows(section: Section) -> list[Row]:
    return [_row(space, section.plates_round[space]) for space in section.spaces]


def _row(space: Space, plates: list[Plate]) -> Row:
    (y_m, z_m), (bottom_m, top_m) = space.at_m, space.heights_m
    sizes = {
        "y_m": y_m,
        "z_m": z_m,
        "bottom_m": bottom_m,
        "top_m": top_m,
        "breadth_m": space.breadth_m,
        "area_m2": space.area_m2,
    }
    return {
        "cell": space.number,
        "name": space.name,
        "contents": space.contents,
        **{key: round(size, 3) + 0.0 for key, size in sizes.items()},
        "open": space.is_open,
        "density_t_m3": space.density_t_m3,
        "air_pipe_m": space.air_pipe_m,
        "bounded_by": ", ".join(dict.fromkeys(plate.name for plate in plates)),
    }
