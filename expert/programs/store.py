"""Evaluations on disk, one small JSON file each, under a hash of all that they depend on.

Later releases must find what is stored here, so the hash is as much a format as the file.
"""

import hashlib
import json
import math
import os
import uuid
import zlib
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from expert.programs.disk import cache_folder, write_files
from facts.errors import InputError
from knowledge.mechanics.hull.recipe import Hull
from knowledge.mechanics.powering.prediction import ANSWERS

FORMAT = 1
# Points are hashed to this many binary places of the hull's size, so that the last bits of
# another machine's arithmetic seldom matter.
_PLACES = 24
# And settings to so many digits, since a default may be computed from the hull.
_DIGITS = 9
# A full disk still takes an empty file.
_PROBE_BYTES = 4096
_OF_DAMAGE = (
    OSError,
    ValueError,
    TypeError,
    KeyError,
    AttributeError,
    OverflowError,
    RecursionError,
)


class Store:
    def __init__(self, folder: str | os.PathLike[str] | None) -> None:
        self._folder = cache_folder(folder, "evaluations")

    def get(self, key: str) -> dict[str, float] | None:
        """A file that is damaged, or of a later format, counts as none."""
        try:
            stored = json.loads(self._path(key).read_bytes())
            figures = {name: float(value) for name, value in stored["figures"].items()}
            is_sound = (stored["format"], stored["crc32"]) == (FORMAT, _checksum(figures))
        except _OF_DAMAGE:
            return None
        is_sound = is_sound and all(map(math.isfinite, figures.values()))
        return figures if is_sound and figures.keys() & ANSWERS else None

    def put(self, key: str, figures: Mapping[str, float]) -> None:
        entry = {"format": FORMAT, "figures": figures, "crc32": _checksum(figures)}
        write_files({self._path(key): json.dumps(entry) + "\n"})

    def require_writable(self) -> None:
        """Before hours are spent on a result that could not be kept."""
        probe = self._folder / f"probe-{uuid.uuid4().hex}"
        try:
            write_files({probe: bytes(_PROBE_BYTES)})
        except InputError as error:
            raise InputError(f"{error}; name another folder with --cache") from None
        probe.unlink(missing_ok=True)

    def _path(self, key: str) -> Path:
        return self._folder / key[:2] / f"{key}.json"


def _checksum(figures: Mapping[str, float]) -> int:
    """Damage to a digit or a name would leave the file readable."""
    return zlib.crc32(json.dumps(figures, sort_keys=True).encode())


def key_of(hull: Hull, settings: Mapping[str, object]) -> str:
    afloat, exponent = hull.afloat, round(math.log2(hull.geometry.size))
    described = {
        **settings,
        "waterline_m": afloat.waterline_m,
        "forward": afloat.forward,
        "size": exponent,
    }
    # What a program is given of such a file is its outer shell alone.
    if left_out := afloat.left_out:
        described["left_out"] = sorted(left_out)
    rounded = {
        name: float(f"{value:.{_DIGITS}g}") if isinstance(value, float) else value
        for name, value in described.items()
    }
    digest = hashlib.sha256(json.dumps(rounded, sort_keys=True).encode())
    for patch in hull.geometry.patches:
        surface = patch.surface
        lengths = np.ldexp(surface.points, -exponent)
        for numbers in (
            lengths,
            surface.net[..., 3],
            surface.ranges,
            *(b.knots for b in surface.bases),
            *patch.loops,
        ):
            digest.update(f"{numbers.shape}".encode())
            digest.update((np.rint(np.ldexp(numbers, _PLACES)) + 0).astype("<f8").tobytes())
    return digest.hexdigest()
