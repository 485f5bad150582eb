"""Stress RAOs from an npz archive, read a chunk at a time and never unpickled."""

import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import numpy as np

from expert.formats.raos.columns import rounded_headings
from expert.formats.raos.rows import check_size, element_name
from facts.errors import InputError
from knowledge.mechanics.ndarrays import Complexes, Floats

_LARGEST_AXIS_BYTES = 200_000_000
# The arrays that may give each axis, and how they become degrees and rad/s.
_HEADINGS: dict[str, Callable[[Floats], Floats]] = {
    "heading_deg": np.asarray,
    "heading_rad": lambda radians: rounded_headings(np.degrees(radians)),
}
_RATES: dict[str, Callable[[Floats], Floats]] = {
    "omega_rad_s": np.asarray,
    "frequency_hz": lambda hertz: 2 * np.pi * hertz,
    "period_s": lambda periods: 2 * np.pi / periods,
}


class ArchiveRaos:
    """A RaoSet from `raos`, an array of headings, one of frequencies, and perhaps `element`."""

    states_frequency_unit = True
    notes: tuple[str, ...] = ()

    def __init__(self, path: Path) -> None:
        self._path = path
        with self._opened() as archive:
            small = {
                name: np.lib.format.read_array(archive.open(part))
                for part in archive.infolist()
                if (name := part.filename.removesuffix(".npy")) in ("element", *_HEADINGS, *_RATES)
                and part.file_size <= _LARGEST_AXIS_BYTES
            }
            way, rate = (next(filter(small.__contains__, n), None) for n in (_HEADINGS, _RATES))
            if "raos.npy" not in archive.namelist() or not way or not rate:
                axes = "; and ".join(" or ".join(names) for names in (_HEADINGS, _RATES))
                raise ValueError(f"it needs the arrays raos; {axes}")
            self.headings_deg = _HEADINGS[way](_axis(small, way))
            omega = _RATES[rate](_axis(small, rate))
            self._rising = np.argsort(omega)
            self.omega_rad_s = omega[self._rising]
            shape, _ = _header(archive.open("raos.npy"))
            if (
                shape[1:] != (len(self.headings_deg), len(omega), 3)
                or not shape[0]
                or len(omega) < 3
            ):
                raise ValueError(
                    f"raos has the shape {shape}, not (element, heading, frequency, 3)"
                )
            check_size(path, *shape[:3])
            self.elements = [
                element_name(each) for each in small.get("element", range(1, shape[0] + 1))
            ]
            if len(set(self.elements)) != shape[0] or len(self.elements) != shape[0]:
                raise ValueError(f"element must name each of the {shape[0]} elements once")

    def chunks(self, size: int) -> Iterator[Complexes]:
        with self._opened() as archive, archive.open("raos.npy") as file:
            shape, dtype = _header(file)
            for first in range(0, shape[0], size):
                count = min(size, shape[0] - first)
                data = file.read(count * int(np.prod(shape[1:])) * dtype.itemsize)
                values = np.frombuffer(data, dtype).reshape(count, *shape[1:])
                for bad in np.flatnonzero(~np.isfinite(values).all(axis=(1, 2, 3)))[:1]:
                    raise ValueError(
                        f"element {self.elements[first + bad]} has a value that is not finite"
                    )
                yield values[:, :, self._rising].astype(complex)

    @contextmanager
    def _opened(self) -> Iterator[zipfile.ZipFile]:
        try:
            with zipfile.ZipFile(self._path) as archive:
                yield archive
        except (InputError, MemoryError):
            raise
        except Exception as error:  # A damaged archive fails in whichever parser meets the damage.
            raise InputError(f"{self._path}: cannot be read as RAOs: {error}") from None

    def __str__(self) -> str:
        grid = f"{len(self.headings_deg)} headings, {len(self.omega_rad_s)} frequencies"
        return f"{self._path.name}: {grid}"


def _axis(arrays: dict[str, Floats], name: str) -> Floats:
    values = np.asarray(arrays[name], dtype=float).ravel()
    if not np.isfinite(values).all() or len(np.unique(values)) != len(values):
        raise ValueError(f"{name} has a value that is repeated or not finite")
    if name in _RATES and (values <= 0).any():
        raise ValueError(f"{name} has a value that is not above 0")
    return values


def _header(file: IO[bytes]) -> tuple[tuple[int, ...], np.dtype[np.generic]]:
    formats = np.lib.format
    read = (
        formats.read_array_header_1_0
        if formats.read_magic(file) == (1, 0)
        else formats.read_array_header_2_0
    )
    shape, by_column, dtype = read(file)
    if by_column or dtype.kind != "c":
        raise ValueError("raos must be complex and in C order; see numpy.ascontiguousarray")
    return shape, dtype
