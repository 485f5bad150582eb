"""Text files, read as people save them."""

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import TextIO

from expert.formats.encodings import encoding_of
from facts.errors import InputError

MOST_BYTES = 20_000_000
_BLOCK_BYTES, _LONGEST_LINE = 2**20, 100_000
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_CONFINED_TO = ContextVar[Path | None]("confined_to", default=None)


def defused(text: str) -> str:
    """With each control character but the line's end spelt out, so that no terminal obeys it."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def path_from(text: str, folder: Path = Path()) -> Path:
    """A path as typed: perhaps in quotes, from ~, or with the separators of Windows."""
    if "\0" in text:
        raise InputError("a file's name cannot hold a NUL character")
    # Unlike Path's, this leaves a ~ alone if it names nobody.
    path = folder / os.path.expanduser(text.strip("\"'").replace("\\", "/"))  # noqa: PTH111
    if (top := _CONFINED_TO.get()) and not Path(os.path.realpath(path)).is_relative_to(top):
        raise InputError(f"{text}: is outside the folder that is served")
    return path


@contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    """Within, a path that a user or a case names must lie in the folder, links and all."""
    token = _CONFINED_TO.set(folder)
    try:
        yield
    finally:
        _CONFINED_TO.reset(token)


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    with _reading(path), path.open("rb") as file:
        data = file.read(most + 1)
    if len(data) > most:
        raise InputError(f"{path}: is larger than the limit of {most // 10**6} MB")
    return data


def digest_of(path: Path) -> str:
    with _reading(path), path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def read_text(path: Path) -> str:
    return text_in(read_bytes(path), path)


def text_in(data: bytes, path: Path) -> str:
    """A file's text with plain line ends, whatever its encoding."""
    with _decoding(path):
        text = data.decode(encoding_of(data))
        if "\0" in text:
            raise UnicodeError
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")


@contextmanager
def lines_of(path: Path) -> Iterator[Iterator[str]]:
    """For a file too long to hold. Its encoding is told from the first part that is not ASCII."""
    with _reading(path), _decoding(path):
        with path.open("rb") as file:
            blocks = iter(lambda: file.read(_BLOCK_BYTES) + file.readline(_BLOCK_BYTES), b"")
            telling = next((each for each in blocks if not each.isascii() or b"\0" in each), b"")
        with path.open(encoding=encoding_of(telling)) as text:
            yield _short_lines(text, path)


def _short_lines(text: TextIO, path: Path) -> Iterator[str]:
    for number, line in enumerate(iter(partial(text.readline, _LONGEST_LINE), ""), start=1):
        if len(line) == _LONGEST_LINE:
            raise InputError(f"{path}, line {number}: reaches the limit of {len(line):,} signs")
        yield line.removesuffix("\x1a")


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None


@contextmanager
def _decoding(path: Path) -> Iterator[None]:
    try:
        yield
    except UnicodeError as error:
        cause = f" ({error})" if error.args else ""
        cure = "if it is text, save it as UTF-8"
        raise InputError(f"{path}: is not readable text{cause}; {cure}") from None
