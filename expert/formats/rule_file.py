"""Files of a yard's own rules. They are Python, so only the user can name one, never a case."""

import ast
import sys
import traceback
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from types import ModuleType

from expert.formats.text import read_text
from facts.errors import RuleError, did_you_mean
from facts.statements import Pinned, Value, Violation
from facts.vocabulary import Variable, Vocabulary
from knowledge.kinds import kinds, rule_base_for
from knowledge.language.conditions import NOT
from knowledge.language.rule import Rule, rules_in
from knowledge.language.rule_base import RuleBase

RulePaths = str | PathLike[str] | Iterable[str | PathLike[str]]


@dataclass(frozen=True)
class RuleFile:
    """The rules and variables of one file, and the kinds of case that they are for."""

    path: Path
    text: str
    rules: tuple[Rule, ...]
    variables: tuple[Variable, ...]
    kinds: tuple[str, ...]


OwnRules = Sequence[RuleFile]


def read_rule_files(paths: RulePaths) -> list[RuleFile]:
    listed = [paths] if isinstance(paths, str | PathLike) else paths
    return [_read(path) for path in dict.fromkeys(map(Path, listed))]


def with_own_rules(kind: object, own: OwnRules) -> RuleBase:
    """A kind's rule base. The user's rules go first, so that their defaults outrank ours."""
    shipped = rule_base_for(kind)
    files = [file for file in own if kind in file.kinds]
    if not files:
        return shipped
    added = [rule for file in files for rule in file.rules if rule not in shipped.rules]
    vocabulary = shipped.vocabulary
    for file in files:
        try:
            vocabulary = Vocabulary([*vocabulary, *file.variables])
        except RuleError as error:
            raise RuleError(f"{file.path}: {error}") from None
    rule_base = replace(shipped.with_first(*added), vocabulary=vocabulary)
    for rule in added:
        if fault := next(_faults(rule, rule_base), None):
            raise RuleError(f"{rule.place}: rule {rule.name}: {fault}")
    return rule_base


def all_rules(own: OwnRules = ()) -> dict[Rule, list[str]]:
    """Every rule, with the kinds of case that it serves."""
    served: dict[Rule, list[str]] = {}
    for kind in kinds():
        for rule in with_own_rules(kind, own).rules_of_every_set:
            served.setdefault(rule, []).append(kind)
    return served


def _read(path: Path) -> RuleFile:
    text = read_text(path)
    module = _executed(text, path)
    rules = rules_in(module)
    if not rules:
        raise RuleError(f"{path}: defines no rule")
    named = getattr(module, "KINDS", kinds())
    chosen = (named,) if isinstance(named, str) else tuple(named)
    for kind in chosen:
        if kind not in kinds():
            raise RuleError(f"{path}: KINDS: {kind!r} is not one of {', '.join(kinds())}")
    items = vars(module).values()
    listed = (x for item in items for x in (item if isinstance(item, list | tuple) else [item]))
    return RuleFile(path, text, rules, tuple(x for x in listed if isinstance(x, Variable)), chosen)


def _executed(text: str, path: Path) -> ModuleType:
    module = ModuleType(f"rules of {path}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # Dataclasses look their module up.
    try:
        tree = ast.parse(text, str(path))
        exec(compile(tree, str(path), "exec", dont_inherit=True), vars(module))
    except SyntaxError as error:
        raise RuleError(f"{path}, line {error.lineno}: is not valid Python: {error.msg}") from None
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(path)]
        sort = "" if isinstance(error, RuleError) else f"{type(error).__name__}: "
        raise RuleError(f"{path}{lines[-1] if lines else ''}: {sort}{error}") from None
    _refuse_shadowing(tree, path)
    return module


def _refuse_shadowing(tree: ast.Module, path: Path) -> None:
    """Python lets a second function of one name replace the first, which would lose a rule."""
    seen = set()
    for node in tree.body:
        if isinstance(node, ast.FunctionDef) and node.decorator_list:
            if node.name in seen:
                raise RuleError(f"{path}, line {node.lineno}: {node.name} is defined twice")
            seen.add(node.name)


def _faults(rule: Rule, rule_base: RuleBase) -> Iterator[str]:
    """A rule that waits for a misspelt name would never fire, and say nothing."""
    rules, vocabulary = [other.name for other in rule_base.rules], rule_base.vocabulary
    if rules.count(rule.name) > 1:
        yield "another rule has this name"
    for condition in rule.conditions:
        pattern = condition.pattern if isinstance(condition, NOT) else condition
        name = pattern.get("name") if isinstance(pattern, Value | Pinned) else None
        if isinstance(name, str) and not (vocabulary.find(name) or _known_to_any_kind(name)):
            hint = did_you_mean(name, vocabulary.names)
            yield f"unknown name {name}{hint or '; declare it as a Variable'}"
        check = pattern.get("rule") if isinstance(pattern, Violation) else None
        if isinstance(check, str) and not (check in rules or _shipped_with_any_kind(check)):
            yield f"there is no rule named {check}{did_you_mean(check, rules)}"


def _shipped_with_any_kind(name: str) -> bool:
    return any(rule.name == name for rule in all_rules())


def _known_to_any_kind(name: str) -> bool:
    return any(rule_base_for(kind).vocabulary.find(name) for kind in kinds())
