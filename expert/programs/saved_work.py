"""The outcomes of long work as JSON text, each under a SHA-256 of all that it depends on.

Losing one only costs time, so no fault of the disk is an error here.
"""

import os
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Protocol

from expert.programs.disk import cache_folder, write_files
from facts.errors import InputError

_MOST_BYTES_ON_DISK, _MOST_FILES, _MOST_BYTES_IN_MEMORY = 200_000_000, 2000, 50_000_000
_OUR_FILES = "[0-9a-f]" * 64 + ".json"


class SavedWork(Protocol):
    def get(self, key: str) -> str | None: ...

    def put(self, key: str, text: str) -> None: ...


class InMemory:
    def __init__(self) -> None:
        self._texts: dict[str, str] = {}

    def get(self, key: str) -> str | None:
        return self._texts.get(key)

    def put(self, key: str, text: str) -> None:
        self._texts[key] = text
        excess = sum(map(len, self._texts.values())) - _MOST_BYTES_IN_MEMORY
        for oldest in list(self._texts)[:-1]:
            if excess > 0:
                excess -= len(self._texts.pop(oldest))


class OnDisk:
    """One that never `reads` has all work done afresh, and saves it for those that do."""

    def __init__(self, cache: str | os.PathLike[str] | None, *, reads: bool = True) -> None:
        self._cache, self._reads = cache, reads

    def get(self, key: str) -> str | None:
        if not self._reads:
            return None
        try:
            stored = self._path(key).read_text("ascii")
        except (OSError, ValueError):
            return None
        text = stored.partition('"outcome": ')[2].removesuffix("}\n")
        return text if stored == _entry(key, text) else None

    def put(self, key: str, text: str) -> None:
        if len(text) > _MOST_BYTES_ON_DISK // 2:
            return
        path = self._path(key)
        with suppress(InputError, OSError):
            write_files({path: _entry(key, text)})
        with suppress(OSError):  # Another run may be dropping the same files.
            _drop_oldest(path.parent)

    def _path(self, key: str) -> Path:
        return cache_folder(self._cache, "") / "saved-work" / f"{key}.json"


def _entry(key: str, text: str) -> str:
    """Damage to a digit would leave the file readable, so it has a checksum."""
    return f'{{"crc32": {zlib.crc32(f"{key}{text}".encode())}, "outcome": {text}}}\n'


def _drop_oldest(folder: Path) -> None:
    files = [(path.stat(), path) for path in folder.glob(_OUR_FILES)]
    files.sort(key=lambda each: -each[0].st_mtime_ns)
    size = 0
    for count, (stat, path) in enumerate(files, start=1):
        size += stat.st_size
        if size > _MOST_BYTES_ON_DISK or count > _MOST_FILES:
            path.unlink()
