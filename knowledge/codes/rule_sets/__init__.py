"""The rule sets that a case can name. Each is a module here, and is listed nowhere else.

Its function `rule_set(ships)` gives the rules for a ship of some sorts, as `scope.py` names them.
"""

import pkgutil
from collections.abc import Callable, Container
from functools import partial
from importlib import import_module

from knowledge.language.rule_base import RuleSet

# What a case means that names none.
_DEFAULT = "gross"


def rule_set_names() -> tuple[str, ...]:
    """The default is first."""
    names = (module.name for module in pkgutil.iter_modules(__path__))
    return tuple(sorted(names, key=lambda name: name != _DEFAULT))


def rule_sets_for(*ships: str) -> dict[str, Callable[[], RuleSet]]:
    """For each name, a function that loads that rule set."""
    return {name: partial(_loaded, name, ships) for name in rule_set_names()}


def _loaded(name: str, ships: Container[str]) -> RuleSet:
    rule_set: RuleSet = import_module(f"{__name__}.{name}").rule_set(ships)
    return rule_set
