"""RAOs from a table whose rows may come in any order. They are sorted through temporary files."""

import tempfile
import weakref
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from expert.formats.raos.columns import STRESS, Response, Rows, phase_notes
from expert.formats.raos.rows import batches, check_size
from facts.errors import InputError
from facts.numbers import counted
from knowledge.mechanics.ndarrays import Complexes, Floats, Indices

_ELEMENTS_TO_A_FILE = 256
_DECIMALS = 6


class TableRaos:
    """A RaoSet, of the file's rows unless they are `given`.

    A missing or repeated row is found, and refused, as its element is read.
    """

    def __init__(self, path: Path, response: Response = STRESS, given: Iterable[Rows] = ()) -> None:
        self._path, self._width = path, 4 + 2 * len(response.components)
        folder = tempfile.TemporaryDirectory(prefix="ship-expert-")
        weakref.finalize(self, folder.cleanup)
        self._folder = Path(folder.name)
        numbers: dict[str, int] = {}
        seen = Counter[float](), Counter[float]()
        greatest_phase_deg = 0.0
        for batch in given or batches(path, response):
            names = batch.elements or [""] * len(batch.lines)
            element = np.array([numbers.setdefault(name, len(numbers)) for name in names])
            grid = np.round([batch.headings_deg(path), batch.omega_rad_s(path)], _DECIMALS)
            for counter, values in zip(seen, grid, strict=True):
                counter.update(dict(zip(*np.unique(values, return_counts=True), strict=True)))
            check_size(path, len(numbers), *map(len, seen))
            parts = batch.values(response).view(float)
            self._spool(np.column_stack([element, batch.lines, *grid, parts]))
            for name in batch.phases:
                greatest_phase_deg = max(greatest_phase_deg, abs(batch.numbers[name]).max())
        if not numbers:
            raise InputError(f"{path}: has no row under its headings")
        self.elements = list(numbers)
        self.states_frequency_unit = batch.rate != "frequency" or "frequency" in batch.units
        self.has_phases = bool(batch.phases) or "amp" not in batch.numbers or "im" in batch.numbers
        units = {batch.units.get(name, "") for name in batch.phases}
        self.notes = (*batch.notes, *phase_notes(batch.place, greatest_phase_deg, units))
        # A value that few rows have is a slip in those rows, not a gap in all the others.
        self.headings_deg, self.omega_rad_s = (
            np.array(sorted(v for v, count in each.items() if 2 * count >= max(each.values())))
            for each in seen
        )
        if len(self.omega_rad_s) < 3:
            raise InputError(
                f"{path}: has {len(self.omega_rad_s)} frequencies; a spectrum needs more"
            )

    def _spool(self, rows: Floats) -> None:
        parts = (rows[:, 0] // _ELEMENTS_TO_A_FILE).astype(int)
        for part in np.unique(parts):
            with (self._folder / str(part)).open("ab") as file:
                file.write(rows[parts == part].tobytes())

    def chunks(self, size: int) -> Iterator[Complexes]:
        held = self._part(0)
        for first in range(0, len(self.elements), _ELEMENTS_TO_A_FILE):
            held = np.concatenate([held, self._part(first)]) if first else held
            while len(held) >= size:
                yield held[:size]
                held = held[size:]
        if len(held):
            yield held

    def _part(self, first: int) -> Complexes:
        rows = np.fromfile(self._folder / str(first // _ELEMENTS_TO_A_FILE)).reshape(
            -1, self._width
        )
        count = min(_ELEMENTS_TO_A_FILE, len(self.elements) - first)
        shape = (count, len(self.headings_deg), len(self.omega_rad_s))
        heading = self._places(rows, 2, self.headings_deg, "heading")
        frequency = self._places(rows, 3, self.omega_rad_s, "frequency")
        slots = np.ravel_multi_index((rows[:, 0].astype(int) - first, heading, frequency), shape)
        filled = np.bincount(slots, minlength=int(np.prod(shape)))
        for slot in np.flatnonzero(filled > 1)[:1]:
            earlier, later = rows[slots == slot][:2]
            raise InputError(
                f"{self._place(later)}: repeats the heading and frequency of line {earlier[1]:.0f}"
            )
        for slot in np.flatnonzero(filled == 0)[:1]:
            element, i, j = np.unravel_index(slot, shape)
            own = np.flatnonzero(rows[:, 0] == first + element)
            nearest = rows[own[abs(slots[own] - slot).argmin()]]
            lacking = f"heading {self.headings_deg[i]:g}° at {self.omega_rad_s[j]:g} rad/s"
            raise InputError(
                f"{self._place(nearest)}: the row for {lacking} is missing, beside this one"
            )
        values = np.ascontiguousarray(rows[np.argsort(slots), 4:]).view(complex)
        return values.reshape(*shape, -1)

    def _places(self, rows: Floats, column: int, grid: Floats, what: str) -> Indices:
        places = np.minimum(np.searchsorted(grid, rows[:, column]), len(grid) - 1)
        for row in rows[grid[places] != rows[:, column]][:1]:
            raise InputError(f"{self._place(row)}: few other rows have the {what} {row[column]:g}")
        return places

    def _place(self, row: Floats) -> str:
        name = self.elements[int(row[0])]
        return f"{self._path}, line {row[1]:.0f}" + (f", element {name}" if name else "")

    def __str__(self) -> str:
        grid = f"{counted(len(self.headings_deg), 'heading')}, {len(self.omega_rad_s)} frequencies"
        return f"{self._path.name}: {grid}"
