"""A section's spaces as the user gives them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from facts.errors import InputError, did_you_mean
from facts.notation.contents import contents_of
from facts.schemas.drawn_fields import LARGEST_M, blamed_on_row, check_keys, lengths_of, name_of
from facts.vocabulary import Variable, Vocabulary

BALLAST, OIL, FUEL = LIQUIDS = ("ballast", "oil", "fuel")
BULK, CONTAINERS, DRY = DRY_CARGOES = ("bulk", "containers", "dry")
VOID = "void"
CONTENTS = (*LIQUIDS, *DRY_CARGOES, VOID)
MOST_SPACES = 1000
# `cell.3.contents` is of the cell that the drawing numbers so.
CELL = "cell."


class _Contents(Variable):
    def read(self, given: object) -> str:
        try:
            return contents_of(str(given))
        except ValueError as error:
            hint = did_you_mean(str(given), CONTENTS, cutoff=0.75)
            raise ValueError(f"{error}{hint or f'; give one of {self.allowed}'}") from None


class _Name(Variable):
    def read(self, given: object) -> str:
        return name_of(given, "space")


# Each is a key of a space, and a value of it too, as `wing tank.contents` is.
SPACE_FIELDS = Vocabulary(
    (
        _Contents("contents", "what the space holds", choices=CONTENTS),
        Variable("density_t_m3", "density of its liquid or bulk cargo", "t/m³", between=(0.1, 10)),
        Variable(
            "air_pipe_m", "height of its air pipe above the deck", "m", between=(0, LARGEST_M)
        ),
    )
)


def variables_of(owner: str) -> list[Variable]:
    """Of a space or a cell."""
    return [replace(each, name=f"{owner}.{each.name}") for each in SPACE_FIELDS]


OF_A_CELL = (*variables_of(f"{CELL}*"), _Name(f"{CELL}*.name", "name of its space", text=True))


@dataclass(frozen=True)
class DrawnSpace:
    """The cell round a point. `air_pipe_m` is the height of the pipe's top above the deck."""

    name: str
    contents: str
    at_m: tuple[float, float]
    density_t_m3: float | None = None
    air_pipe_m: float | None = None

    def stated(self) -> dict[str, Any]:
        """The fields that are given."""
        return {key: value for key, value in vars(self).items() if value is not None}

    @property
    def filling(self) -> dict[str, Any]:
        """Those of them that are values of the space."""
        return {key: value for key, value in self.stated().items() if SPACE_FIELDS.find(key)}


def spaces_of(rows: Iterable[tuple[str, object]]) -> tuple[DrawnSpace, ...]:
    """Checked spaces, from the place and the fields of each.

    Cells of one name are one space. Where they are filled differently, the names get numbers.
    """
    spaces: list[DrawnSpace] = []
    fillings: dict[str, dict[str, Any]] = {}
    for place, row in rows:
        if len(spaces) == MOST_SPACES:
            raise InputError(f"{place}: a section has at most {MOST_SPACES:,} spaces")
        with blamed_on_row(place, row):
            space = checked_space(row, f"space {len(spaces) + 1}")
        name, number = space.name, 1
        while fillings.setdefault(name, space.filling) != space.filling:
            number += 1
            name = f"{space.name} ({number})"
        spaces.append(replace(space, name=name))
    return tuple(spaces)


def checked_space(row: object, default_name: str = "space") -> DrawnSpace:
    """Raises ValueError."""
    if not isinstance(row, Mapping):
        raise ValueError("a space is a table with contents and at_m")
    check_keys(row, [each.name for each in fields(DrawnSpace)], ("contents", "at_m"))
    checked: dict[str, Any] = {k: SPACE_FIELDS.read(k, row[k]) for k in row if SPACE_FIELDS.find(k)}
    y, z = lengths_of("at_m", row["at_m"])
    return DrawnSpace(name_of(row.get("name", default_name), "space"), at_m=(y, z), **checked)
