"""The folder of `--out`, where only what an earlier run wrote and nobody changed is replaced.

A record in the folder holds the digest of each file that a run wrote. A result and a sweep may
share a folder, so the record keeps the files of each job apart.
"""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePosixPath

from expert.formats.output.unrecorded_files import Job, unrecorded_files
from expert.formats.text import read_bytes
from expert.programs.disk import write_files
from facts.case import FORMAT, check_format

RECORD = ".ship-expert-files.json"

# The SHA-256 of each file, by its name within the folder.
_Digests = dict[str, str]


@dataclass
class Written:
    """Where each file went, by its usual name, and what the user should know of other files."""

    folder: Path
    paths: dict[str, Path] = field(default_factory=dict)
    kept: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)

    @property
    def notes(self) -> list[str]:
        """What became of the other files."""
        if not self.removed:
            return self.kept
        return [f"Removed what only an earlier run needed: {_listed(self.removed)}", *self.kept]

    def __str__(self) -> str:
        names = (path.relative_to(self.folder).as_posix() for path in self.paths.values())
        return "\n".join([f"Wrote to {self.folder}: {_listed(names)}", *self.notes])


def _listed(names: Iterable[str]) -> str:
    """A folder stands for the files in it."""
    parts = (name.partition("/") for name in names)
    return ", ".join(dict.fromkeys(first + slash for first, slash, _ in parts))


def write_out(
    folder: Path, job: Job, contents: Mapping[str, str | bytes], is_input: Callable[[Path], bool]
) -> Written:
    """Write a job's files in place of its earlier ones. An input is never moved or removed."""
    record, written = _read_record(folder), Written(folder)
    earlier = record.get(job, {})
    fresh = {n: each.encode() if isinstance(each, str) else each for n, each in contents.items()}
    copies: dict[Path, bytes] = {}
    if job in record:
        same = (name for name, digest in earlier.items() if _digest_at(folder / name) == digest)
        intact = {name for name in same if not is_input(folder / name)}
    else:
        found = [name for name in unrecorded_files(folder, job) if not is_input(folder / name)]
        copies = _copies_aside(written, found, fresh)
        intact = set(found)

    files: dict[str, bytes] = {}
    for name, content in fresh.items():
        place = next(n for n in _places(name) if n in intact or _is_free(folder / n, content))
        files[place], written.paths[name] = content, folder / place
        if place != name:
            why = "it was changed after a run wrote it" if name in earlier else "no run wrote it"
            written.kept.append(f"Kept {folder / name}, since {why}; this run's is {place}.")
    taken = intact | files.keys()
    left = [name for name in earlier if name not in taken and (folder / name).exists()]
    written.kept += [
        f"Kept {folder / name}, since it was changed after a run wrote it; it is not this run's."
        for name in left
        if name not in fresh and not is_input(folder / name)
    ]

    record[job] = {name: earlier[name] for name in left} | {n: _digest(c) for n, c in files.items()}
    text = json.dumps({"format": FORMAT, **record}, indent=1) + "\n"
    write_files({**copies, **{folder / n: c for n, c in files.items()}, folder / RECORD: text})
    _remove(written, sorted(intact - files.keys()))
    return written


def _places(name: str) -> Iterator[str]:
    """`hull.toml`, then `hull.new.toml`, `hull.new2.toml` and so on."""
    yield name
    path = PurePosixPath(name)
    for number in count(1):
        yield str(path.with_stem(f"{path.stem}.new{number if number > 1 else ''}"))


def _is_free(path: Path, content: bytes) -> bool:
    """Whether writing there loses nothing. A folder or a read-only file refuses the writing."""
    if path.is_symlink():
        return False
    if not path.exists() or path.is_dir() or not os.access(path, os.W_OK):
        return True
    return _digest_at(path) == _digest(content)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _digest_at(path: Path) -> str | None:
    if path.is_symlink() or not path.is_file():
        return None
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def _copies_aside(
    written: Written, names: list[str], fresh: Mapping[str, bytes]
) -> dict[Path, bytes]:
    """With no record, nothing shows whether somebody changed a run's files, so all are kept."""
    folder = written.folder
    held = {name: read_bytes(folder / name, most=10**10) for name in names}
    differing = {name: content for name, content in held.items() if content != fresh.get(name)}
    asides = (folder / f"earlier{number if number > 1 else ''}" for number in count(1))
    aside = next(each for each in asides if not os.path.lexists(each))
    if differing:
        listed = _listed(differing)
        written.kept.append(
            f"Moved {listed} to {aside}, since no record shows that they are as a run left them."
        )
    return {aside / name: content for name, content in differing.items()}


def _remove(written: Written, names: list[str]) -> None:
    for name in names:
        path = written.folder / name
        if os.access(path, os.W_OK):
            with suppress(OSError):
                path.unlink()
        if path.exists():
            written.kept.append(f"Kept {path}, which cannot be removed; it is not this run's.")
            continue
        written.removed.append(name)
        if path.parent != written.folder:
            with suppress(OSError):  # It holds other files.
                path.parent.rmdir()


def _read_record(folder: Path) -> dict[str, _Digests]:
    """A damaged record vouches for nothing, and none vouches for a file outside its folder."""
    try:
        held = json.loads(read_bytes(folder / RECORD))
        number = held.pop("format")
        jobs = {job: dict(files.items()) for job, files in held.items()}
    except (ValueError, RecursionError, AttributeError, KeyError, TypeError):
        return {}
    check_format(number, f"{folder / RECORD}: ")
    return {
        job: {name: digest for name, digest in files.items() if _lies_in(folder, name)}
        for job, files in jobs.items()
    }


def _lies_in(folder: Path, name: str) -> bool:
    return name.isprintable() and (folder / name).parent.resolve().is_relative_to(folder.resolve())
