"""Many sizes of one plate, which a clause can judge in one call.

The arrays have three axes: spacing, thickness and profile. What does not vary stays a number.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from functools import cached_property, lru_cache
from itertools import zip_longest
from typing import Any, TypeVar

import numpy as np

from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.section.model import Plate, less_extra_mm
from knowledge.mechanics.section.profile import Profile

Row = TypeVar("Row", bound=tuple[Any, ...])

# What no scantling changes. Anything else must be listed by spacing, or it would be misread.
_OF_ANY_SIZE = frozenset(
    """name from_m to_m width_m heights_m slope_deg is_curved on_centreline span_m frame_shape arc
    steel longitudinal_steel tank_sides corrosion_mm extra_mm surroundings as_drawn""".split()  # noqa: SIM905
)


class Profiles(Profile):
    """Profiles side by side: each field is an array."""

    __hash__ = object.__hash__
    __eq__ = object.__eq__


@lru_cache(maxsize=64)
def side_by_side(profiles: tuple[Profile, ...]) -> Profiles:
    columns = (np.array([getattr(each, f.name) for each in profiles]) for f in fields(Profile))
    return Profiles(*columns)  # type: ignore[arg-type]


class Candidates:
    """Stands in for a plate that is `spaced` in each of some ways, in each of some thicknesses."""

    def __init__(self, spaced: Sequence[Plate], thickness_mm: Floats) -> None:
        self.spaced, self.thickness_mm = spaced, thickness_mm
        self.spacing_m = _column([plate.spacing_m for plate in spaced])

    def __getattr__(self, name: str) -> Any:
        if name not in _OF_ANY_SIZE:
            raise AttributeError(f"candidates have no {name}; take it through by_spacing")
        value = vars(self)[name] = getattr(self.spaced[0], name)
        return value

    @cached_property
    def without_extra(self) -> "Candidates":
        if not self.extra_mm:
            return self
        return Candidates(self.spaced, less_extra_mm(self.thickness_mm, self.extra_mm))  # type: ignore[arg-type]

    @cached_property
    def has_longitudinals(self) -> Any:
        return _column([bool(plate.positions_m) for plate in self.spaced])

    @cached_property
    def outer_feet_m(self) -> list[Any]:
        return self.listed(lambda plate: plate.outer_feet_m if plate.positions_m else [plate.to_m])

    @cached_property
    def longitudinal_heights_m(self) -> list[Any]:
        heights_m = [z for _, z in self.outer_feet_m]
        return heights_m[:1] if self.from_m[1] == self.to_m[1] else heights_m

    def listed(self, rows_of: Callable[[Plate], Iterable[Row]]) -> list[Any]:
        lists = [list(rows_of(plate)) for plate in self.spaced]
        # A shorter list repeats its last row, which changes no verdict.
        padded = (
            [row or rows[-1] for row, rows in zip(across, lists, strict=True)]
            for across in zip_longest(*lists)
        )
        return [tuple(map(_column, zip(*across, strict=True))) for across in padded]


def by_spacing(
    plate: Plate | Candidates, rows_of: Callable[[Plate], Iterable[Row]]
) -> Iterable[Row]:
    """Rows of numbers that depend on where the longitudinals stand, and on no other scantling."""
    return plate.listed(rows_of) if isinstance(plate, Candidates) else rows_of(plate)


def _column(values: Sequence[Any]) -> Any:
    return values[0] if len(set(values)) == 1 else np.array(values).reshape(-1, 1, 1)
