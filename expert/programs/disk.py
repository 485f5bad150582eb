"""The cache's folder, and writing files so that a failure loses nothing."""

import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from facts.errors import InputError


def cache_folder(named: str | os.PathLike[str] | None, within_default: str) -> Path:
    """The folder that the user names, or else one within the user's own cache folder."""
    if named := named or os.environ.get("SHIP_EXPERT_CACHE"):
        return Path(named)
    from platformdirs import user_cache_path

    return user_cache_path("ship-expert") / within_default


def check_writable(folder: Path) -> None:
    """Before a long run, and without making the folder."""
    nearest = next(each for each in (folder, *folder.absolute().parents) if os.path.lexists(each))
    if not nearest.is_dir():
        raise InputError(f"{folder}: cannot be written: {nearest} is not a folder")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"{folder}: cannot be written: {nearest} is read-only")


def write_files(contents: Mapping[Path, str | bytes]) -> None:
    """Write all the files beside their places first, so that a full disk replaces none."""
    drafts = {path: path.parent / f".{path.name}.{os.getpid()}.tmp" for path in contents}
    try:
        for path, content in contents.items():
            _write_draft(drafts[path], path, content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _write_draft(draft: Path, path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.is_dir():
        raise InputError(f"{path}: cannot be written: it is a folder")
    # Renaming would pass over a protection that the user set.
    if path.exists() and not os.access(path, os.W_OK):
        raise InputError(f"{path}: cannot be written: it is read-only")
    with draft.open("wb") as file:
        with suppress(OSError):  # There is no earlier file, or the disk keeps no permissions.
            shutil.copymode(path, draft)
        file.write(content.encode() if isinstance(content, str) else content)
        file.flush()
        os.fsync(file.fileno())
