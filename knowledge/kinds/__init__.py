"""The kinds of case. Each is a folder here, named as the kind, and is listed nowhere else.

Its `__init__.py` holds its `KIND`. Its `rule_base.py` holds its `RULE_BASE`, and is imported only
for a case of that kind.
"""

import pkgutil
from collections.abc import Container
from importlib import import_module

from facts.errors import InputError, did_you_mean
from knowledge.language.kind import Kind
from knowledge.language.rule_base import RuleBase


def kinds() -> dict[str, Kind]:
    """By name, in the order in which they are offered."""
    names = (folder.name for folder in pkgutil.iter_modules(__path__) if folder.ispkg)
    found = {name: import_module(f"{__name__}.{name}").KIND for name in names}
    return dict(sorted(found.items(), key=lambda item: item[1].place))


def evident_kind(given: Container[str]) -> str | None:
    """The kind that these names of a case point to."""
    fitting = (n for n, kind in kinds().items() if any(each in given for each in kind.evident_from))
    return next(fitting, None)


def rule_base_for(kind: object) -> RuleBase:
    known = kinds()
    if not isinstance(kind, str) or kind not in known:
        hint = did_you_mean(str(kind), known)
        raise InputError(f"kind: {kind!r} is not one of {', '.join(known)}{hint}", name="kind")
    rule_base: RuleBase = import_module(f"{__name__}.{kind}.rule_base").RULE_BASE
    return rule_base
