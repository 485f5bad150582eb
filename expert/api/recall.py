"""Finding long work again, under a digest of everything that it can depend on."""

import hashlib
import json
import os
import site
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from expert.engine.outside import Recall
from expert.formats.attachments import InputFile
from expert.formats.rule_file import OwnRules
from expert.programs.saved_work import SavedWork
from facts.case import Case
from facts.schemas.drawing import Drawing
from knowledge.language.rule import Rule

_PACKAGES = [str(Path(__file__).parents[2] / name) for name in ("expert", "knowledge", "facts")]


class Recollection:
    """The saved work of runs that have these rule files, and this program to evaluate hulls."""

    def __init__(self, saved: SavedWork, own: OwnRules, command: Sequence[str]) -> None:
        self._saved, self._command = saved, command
        self._own = [file.text for file in own], _stamps(_users_modules()) if own else []

    def recall_for(self, case: Case, rules: Sequence[Rule], hurried: bool) -> Recall:
        attached = [(name, _described(each)) for name, each in case.attachments.items()]
        run = (case.kind, [*case.entries.items()], attached, [r.name for r in rules], hurried)

        def recall(place: str, work: Callable[[], Any]) -> Any:
            key = _digest((_product(), self._own, self._command, run, place))
            if (text := self._saved.get(key)) is None:
                self._saved.put(key, text := json.dumps(work()))
            # Fresh work takes the same way through JSON, so that the rule cannot tell.
            return json.loads(text)

        return recall


def _described(attachment: object) -> object:
    if isinstance(attachment, InputFile):
        return attachment.path.suffix, attachment.digest
    return (attachment.plates, attachment.spaces) if isinstance(attachment, Drawing) else attachment


def _digest(described: object) -> str:
    return hashlib.sha256(ascii(described).encode()).hexdigest()


@cache
def _product() -> str:
    """An upgrade or an edit changes some file's size or time, and those are quick to read."""
    return _digest((sys.version, np.__version__, _stamps(_files_in(_PACKAGES))))


def _files_in(folders: Iterable[str]) -> Iterator[str]:
    for folder in folders:
        for place, below, names in os.walk(folder):
            below[:] = [name for name in below if name != "__pycache__"]
            yield from (f"{place}{os.sep}{name}" for name in names)


def _users_modules() -> Iterator[str]:
    """The files of loaded modules that are not installed, since a rule file may import any."""
    installed = [Path(os.__file__).parent, *site.getsitepackages(), site.getusersitepackages()]
    folders = tuple(f"{folder}{os.sep}" for folder in (*installed, *_PACKAGES))
    for module in list(sys.modules.values()):
        file = getattr(getattr(module, "__spec__", None), "origin", None)
        if file and not file.startswith(folders):
            yield file


def _stamps(files: Iterable[str]) -> list[tuple[str, int, int]]:
    stamps = []
    for file in sorted(set(files)):
        with suppress(OSError):  # A built-in module has an origin, and no file.
            stat = os.stat(file)  # noqa: PTH116  Making a Path would take longer than this.
            stamps.append((file, stat.st_size, stat.st_mtime_ns))
    return stamps
