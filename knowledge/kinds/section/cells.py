"""The spaces that fill a given section's cells: those of its drawing, and the user's answers."""

from collections.abc import Mapping
from dataclasses import replace

from facts.schemas.drawing import Drawing
from facts.schemas.section import LEAST_GAP, SYMMETRIC, TOLERANCE
from facts.schemas.spaces import BALLAST, CELL, CONTAINERS, LIQUIDS, VOID, DrawnSpace
from knowledge.kinds.section.cell_words import cell_text, cells_text, likely_contents
from knowledge.kinds.section.filling import Cells, by_owner, with_cells_filled
from knowledge.kinds.section.intake import DRAWING
from knowledge.language.rule import DERIVE, DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.spaces import Space


@rule(
    DRAWING,
    known(SYMMETRIC, MATCH.symmetric),
    known(TOLERANCE, MATCH.tolerance_mm),
    known(LEAST_GAP, MATCH.least_gap_mm),
    every("*.contents", MATCH.contents),
    every("*.density_t_m3", MATCH.densities),
    every("*.air_pipe_m", MATCH.air_pipes),
    every(f"{CELL}*.name", MATCH.names),
    stage=DERIVE,
    source=OWN_METHOD,
)
def gather_spaces(
    then: Then,
    drawing: Drawing,
    symmetric: bool,
    tolerance_mm: float,
    least_gap_mm: float,
    contents: Mapping[str, str],
    densities: Mapping[str, float],
    air_pipes: Mapping[str, float],
    names: Mapping[str, str],
) -> None:
    """The spaces are those that are given with the plates. What is said of a space by its name
    changes it, and what is said of a cell by its number outranks both."""
    said = by_owner({**contents, **densities, **air_pipes, **names})
    spaces = tuple(replace(space, **said.get(space.name, {})) for space in drawing.spaces)
    if of_cells := {owner: said[owner] for owner in said if owner.startswith(CELL)}:
        cells = Cells.of(drawing, symmetric, tolerance_mm, least_gap_mm)
        spaces = with_cells_filled(spaces, of_cells, cells)
    then.derive("drawn_spaces", spaces)


def unnamed_cells(layout: Section) -> list[Space]:
    """Whether some cell is in no space."""
    return [space for space in layout.spaces if not space.is_named]


@rule(
    known("length_m"),
    TEST(unnamed_cells),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("what such a cell usually holds"),
)
def offer_cells(then: Then, layout: Section) -> None:
    """What a cell holds sets the pressure on its plates. One that is left unnamed loads none."""
    for cell in unnamed_cells(layout):
        suggestion, about = likely_contents(cell, layout), cell_text(cell, layout)
        then.ask(f"{CELL}{cell.number}.contents", suggestion, optional=True, about=about)


@rule(
    known("length_m"), TEST(unnamed_cells), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD
)
def omit_unnamed_cells(then: Then, layout: Section) -> None:
    """Say which cells put no load on their plates, for want of contents."""
    cells = unnamed_cells(layout)
    then.not_checked(
        "Unnamed cells: no plate is checked under cargo or tank pressure from "
        f"{cells_text(cells)}. Give each its contents, as in {CELL}{cells[0].number}.contents="
        f"{likely_contents(cells[0], layout)}, or list the spaces in the case. In the shell, "
        "`ask` goes through them."
    )


@rule(
    TEST("drawn_spaces", "some space is given"),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=own_estimate("the densities of what ships carry"),
)
def suspect_spaces(then: Then, drawn_spaces: tuple[DrawnSpace, ...]) -> None:
    """Question ballast under 0.99 or over 1.3 t/m³, another liquid over 2 t/m³, an air pipe on a
    space that holds no liquid, and a density of containers or of a void."""
    for space in drawn_spaces:
        least, most = (0.99, 1.3) if space.contents == BALLAST else (0, 2)
        holds = f'The space "{space.name}" holds {space.contents}'
        is_liquid, density_t_m3 = space.contents in LIQUIDS, space.density_t_m3
        if space.air_pipe_m is not None and not is_liquid:
            then.warn(f"{holds}, so its air_pipe_m has no effect.")
        if density_t_m3 and space.contents in (CONTAINERS, VOID):
            then.warn(f"{holds}, so its density_t_m3 has no effect.")
        if density_t_m3 and is_liquid and not least <= density_t_m3 <= most:
            then.warn(f"{holds} of {density_t_m3:g} t/m³, which is unusual.")
