"""A drawing's spaces, from the texts that stand in its cells. A doubtful text is only noted."""

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

import numpy as np

from expert.formats.dxf import labels
from expert.formats.dxf.leaders import pointing
from expert.formats.dxf.roles import Role, role_of
from expert.formats.dxf.sheet import Remarks, Sheet, Text, listed
from expert.formats.dxf.space_texts import LAYER, SpaceText, space_text, without_figures
from expert.formats.dxf.wording import Wording
from facts.errors import InputError
from facts.notation.contents import speaks_of_a_space
from facts.schemas.drawing import Drawing
from facts.schemas.section import Placing
from facts.schemas.spaces import MOST_SPACES, SPACE_FIELDS, DrawnSpace, checked_space, spaces_of
from knowledge.kinds.section.filling import Cells
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.section.geometry import Point
from knowledge.mechanics.section.model import TOLERANCE_MM
from knowledge.mechanics.section.spaces import Space


def for_labels(sheet: Sheet) -> Sheet:
    """With no figure of a space left, since `0.9 t/m3` would pass for a thickness."""
    texts = []
    for text in sheet.texts:
        if not _said(text):
            texts.append(text)
        elif text.layer != LAYER:
            texts.append(_bare(text))
    return replace(sheet, texts=texts)


def spaces_in(
    sheet: Sheet, drawing: Drawing, origin_m: Floats, placing: Placing, remarks: Remarks
) -> tuple[DrawnSpace, ...]:
    """The sheet is flat and in metres, and the drawing has its plates."""
    texts = [text for text in sheet.texts if _said(text) or _is_unclear(text)]
    if not texts:
        return ()
    if sum(len(text.tips) or 1 for text in texts) > MOST_SPACES:
        remarks.say(f"its texts of spaces are past the limit of {MOST_SPACES:,}, and are left out")
        return ()
    try:
        cells = Cells.of(drawing, bool(placing.symmetric), placing.tolerance_mm or TOLERANCE_MM, 0)
    except InputError:  # The rules will refuse these plates, in full.
        return ()
    by_cell: dict[Space, list[tuple[SpaceText, Point]]] = {}
    outside, unclear = [], []
    for label in pointing([labels.Label(text, Wording()) for text in texts], sheet.leaders):
        said = _said(label.text)
        for cell, point in _places(label.text, origin_m, drawing, cells):
            if said and cell:
                by_cell.setdefault(cell, []).append((said, point))
            elif cell:
                unclear.append(label.text)
            elif said and said.holds:
                outside.append(label.text)
    remarks.say_of(map(remarks.text, outside), "these stand in no cell, and name no space: {}")
    remarks.say_of(
        (remarks.text(text) for text in unclear),
        "these do not say what a space holds, and name none: {}. Write it as wing tank: ballast",
    )
    found = {cell: s for cell in by_cell if (s := _agreed(by_cell[cell], remarks))}
    is_own = sheet.settings and all(text.layer == LAYER for text in texts)
    if not is_own:
        remarks.say_of(
            (f"{space.name} ({space.contents})" for space in found.values()),
            "its texts give these spaces: {}",
        )
    images = () if is_own or placing.symmetric else _images(found, by_cell, cells, remarks)
    spaces = [*found.values(), *images][:MOST_SPACES]
    return spaces_of(("", space.stated()) for space in spaces)


def _said(text: Text) -> SpaceText | None:
    said = space_text(text)
    if not said or text.layer == LAYER:
        return said
    return None if labels.gives_a_thickness(_bare(text)) or _is_of_a_draught(text) else said


def _bare(text: Text) -> Text:
    return text._replace(words=without_figures(text.words)[0])


def _is_of_a_draught(text: Text) -> bool:
    return Role.WATERLINE in (role_of(text.words), role_of(text.layer))


def _is_unclear(text: Text) -> bool:
    """Whether it is meant for a space, as `wing tank` is, and not for a plate or a draught."""
    return speaks_of_a_space(text.words) and not (_is_of_a_draught(text) or labels.is_a_label(text))


def _places(
    text: Text, origin_m: Floats, drawing: Drawing, cells: Cells
) -> Iterator[tuple[Space | None, Point]]:
    """Where each of its leaders points, or else its middle. Beside a half is not within it."""
    hand = math.copysign(1, sum(plate.from_m[0] + plate.to_m[0] for plate in drawing.plates))
    for corners in [np.array([tip]) for tip in text.tips] or [text.corners]:
        y, z = ((corners.mean(axis=0) - origin_m).round(9) + 0.0).tolist()
        is_beside = cells.section.symmetric and (hand * (corners[:, 0] - origin_m[0])).max() < 0
        yield None if is_beside else cells.holding((y, z)), (y, z)


def _agreed(placed: Sequence[tuple[SpaceText, Point]], remarks: Remarks) -> DrawnSpace | None:
    """The one space that all the texts of a cell describe, as `HOLD` and `IRON ORE` do."""
    texts = [said for said, _ in placed]
    if not (naming := [(said.name, point) for said, point in placed if said.holds]):
        return None
    (name, at_m), row = naming[0], dict[str, object]()
    try:
        for key, figure in (each for said in texts for each in said.figures.items()):
            if row.setdefault(key, value := SPACE_FIELDS.read(key, figure)) != value:
                raise ValueError(f"they differ in {key}")
        row |= {"name": name, "contents": " ".join(said.holds for said in texts), "at_m": at_m}
        return checked_space(row)
    except ValueError as error:
        places = listed(remarks.text(said.text) for said in texts)
        remarks.say(f"the cell of {places} is left unnamed: {str(error).partition(';')[0]}")
        return None


def _images(
    found: dict[Space, DrawnSpace], with_texts: Container[Space], cells: Cells, remarks: Remarks
) -> list[DrawnSpace]:
    """In a whole section, a cell with no text is filled as its mirror image is."""
    (least_m, _), (most_m, _) = cells.section.bounds_m
    images = []
    for cell, space in found.items():
        at_m = (round(least_m + most_m - space.at_m[0], 9), space.at_m[1])
        image = cells.holding(at_m)
        if (
            image
            and image not in with_texts
            and math.isclose(image.area_m2, cell.area_m2, rel_tol=0.01)
        ):
            images.append(replace(space, at_m=at_m))
    remarks.say_of((each.name for each in images), "these are taken on the other side too: {}")
    return images
