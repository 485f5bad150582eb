"""A user's rule or variable that has the name of a shipped one."""

import tomllib
from collections.abc import Collection, Mapping
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

from facts.errors import RuleError
from facts.statements import Group, Violation
from knowledge.language.conditions import NOT, Condition
from knowledge.language.rule import DERIVE, Rule
from knowledge.language.then import Then


def takes_its_place(rule: Rule, shipped: Rule, kind: str) -> bool:
    """Of a rule that has a shipped one's name, and that REPLACE does not list."""
    if not _was_released(rule.name, kind):
        return False
    if shipped.stage is DERIVE or shipped.stage is not rule.stage:
        cause = f"another rule has this name, a shipped one of the stage {shipped.stage.name}"
        raise RuleError(f"{rule.place}: rule {rule.name}: {cause}; give yours another")
    return True


def remark_on(rule: Rule, file: Path, *, replaces: bool) -> str:
    lead = f"{rule.name} of {file.name} has the name of a shipped rule"
    if replaces:
        confirm = f'To confirm that, write REPLACE = ["{rule.name}"]'
        return f"{lead}, and replaces it. {confirm}; to keep both, give yours another name."
    both = f"Both apply, and the shipped one goes by {_name_aside(rule.name)}"
    return f"{lead}. {both}. Give yours another name, or to replace it list it in REPLACE."


def _was_released(rule: str, kind: str) -> bool:
    """Whether the first release had it. A name that came later may have been a user's before."""
    return rule in _released().get(kind, "").split()


@cache
def _released() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("released_rules.toml").read_text("utf-8"))


def _name_aside(name: str) -> str:
    return f"shipped_{name}"


def giving_way(rule: Rule, rule_names: Collection[str], variables: Collection[str]) -> Rule:
    """A shipped rule that leaves these names to the user: it goes by another if it has one of them,
    answers the checks by their other names, and does not see the values."""
    conditions = tuple(_renamed(condition, rule_names) for condition in rule.conditions)
    hiding = [
        pattern["members"].name
        for pattern in rule.patterns
        if type(pattern) is Group and any(fnmatchcase(v, pattern["names"]) for v in variables)
    ]
    if rule.name not in rule_names and conditions == rule.conditions and not hiding:
        return rule

    def action(then: Then, **values: Any) -> None:
        seen = {key: _without(values[key], variables) for key in hiding if key in values}
        rule.action(then, **values | seen)

    name = _name_aside(rule.name) if rule.name in rule_names else rule.name
    return replace(rule, name=name, conditions=conditions, action=action)


def _without(values: Mapping[str, object], names: Collection[str]) -> dict[str, object]:
    return {
        name: value
        for name, value in values.items()
        if not any(fnmatchcase(name, n) for n in names)
    }


def _renamed(condition: Condition, names: Collection[str]) -> Condition:
    pattern = condition.pattern if isinstance(condition, NOT) else condition
    if not isinstance(pattern, Violation) or pattern.get("rule") not in names:
        return condition
    renamed = Violation(**pattern.fields() | {"rule": _name_aside(pattern["rule"])})
    return NOT(renamed) if isinstance(condition, NOT) else renamed
