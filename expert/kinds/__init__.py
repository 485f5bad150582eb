"""How each kind of case is shown and written.

A kind's view is the `VIEW` of the module or folder here that is named as the kind. It is listed
nowhere else, and is imported when it is needed. A kind without one gets the plain `View`.
"""

import pkgutil
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from expert.engine.run import Run
from expert.kinds.common.view import View
from knowledge.kinds import kinds

CASE_SUFFIX = ".toml"


def view_for(kind: str) -> type[View]:
    if not any(module.name == kind for module in pkgutil.iter_modules(__path__)):
        return View
    view: type[View] = import_module(f"{__name__}.{kind}").VIEW
    return view


def view_of(run: Run) -> View:
    return view_for(run.case.kind)(run)


def case_suffixes() -> tuple[str, ...]:
    """Those of the files that can be run as a case."""
    return (CASE_SUFFIX, *(suffix for suffix, _, _ in _opened()))


def case_opened_by(path: Path) -> dict[str, object] | None:
    """The case that a file stands for, if it is a drawing or the like and no case file."""
    if (suffix := path.suffix.lower()) == CASE_SUFFIX:
        return None
    return next(({"kind": k, name: path} for each, k, name in _opened() if each == suffix), None)


def _opened() -> Iterator[tuple[str, str, str]]:
    for kind in kinds():
        yield from ((suffix, kind, name) for suffix, name in view_for(kind).opens.items())
