"""ship-expert: a forward-chaining expert system for early ship design."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from expert.api.library import consult
    from expert.api.result import Result
    from expert.formats.case_file import example
    from facts.errors import InputError

__all__ = ["InputError", "Result", "consult", "example"]

# Loaded on first use, so that the command line can catch a Ctrl-C that comes while they load.
_HOMES = {
    "InputError": "facts.errors",
    "Result": "expert.api.result",
    "consult": "expert.api.library",
    "example": "expert.formats.case_file",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'expert' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
