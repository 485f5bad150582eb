"""The folder that the page was started in: what it holds, and what is uploaded to it."""

import itertools
import os
import re
from collections.abc import Iterator
from pathlib import Path

from expert.formats.other_formats import format_of, refusal
from expert.kinds import case_suffixes
from expert.programs.disk import write_files
from facts.errors import InputError

MOST_UPLOAD_BYTES = 100_000_000
_MOST_LISTED, _MOST_SEEN, _DEEPEST = 300, 20_000, 2


def input_suffixes() -> tuple[str, ...]:
    """Those of cases, and of the other files that a case may name."""
    return (*case_suffixes(), ".npz", ".rao")


def files_in(folder: Path) -> list[str]:
    """Those that could be inputs, near the top. Links are left out, since they may lead away."""
    seen, suffixes = itertools.islice(_walk(folder), _MOST_SEEN), input_suffixes()
    inputs = (path for path in seen if path.suffix.lower() in suffixes and not path.is_symlink())
    return [path.relative_to(folder).as_posix() for path in itertools.islice(inputs, _MOST_LISTED)]


def _walk(folder: Path) -> Iterator[Path]:
    for place, below, names in os.walk(folder):
        is_deepest = len(Path(place).relative_to(folder).parts) >= _DEEPEST
        below[:] = sorted(name for name in below if not (is_deepest or name.startswith(".")))
        # A name that is not Unicode cannot be sent to a browser.
        yield from (Path(place, n) for n in sorted(names) if f"{place}{n}".isprintable())


def keep_upload(folder: Path, name: str, content: bytes) -> str:
    """Under its own name, or a numbered one if that is taken by other content."""
    wanted = Path(re.sub(r'[\x00-\x1f"*:<>?|]', "_", re.split(r"[/\\]", name)[-1]).lstrip(".~' "))
    if wanted.suffix.lower() not in input_suffixes():
        if found := format_of(wanted.name, content, len(content)):
            raise refusal(wanted, found)
        raise InputError(f"{wanted}: an upload is one of {', '.join(input_suffixes())}")
    for number in itertools.count(1):
        path = folder / (f"{wanted.stem[:60]}{f' ({number})' * (number > 1)}{wanted.suffix}")
        if not os.path.lexists(path):
            write_files({path: content})
            break
        is_as_long = (
            path.is_file() and not path.is_symlink() and path.stat().st_size == len(content)
        )
        if is_as_long and path.read_bytes() == content:
            break
    return path.name
