"""Scenario files: TOML, with a `[[scenario]]` table for each test."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from expert.formats.attachments import names_a_path
from expert.formats.text import path_from, read_text
from expert.formats.toml import read_toml
from facts.case import FORMAT, check_format, flatten
from facts.errors import InputError, did_you_mean
from facts.vocabulary import Scalar

_BOUNDS = ("at_least", "at_most", "near", "within")
# So near a bound's name that it is not the end of a dotted name, as `amount` is.
_MISSPELT = 0.75
_LISTS = ("fires", "never_fires", "violates", "asks", "warns", "not_checked")
_TEXTS = ("name", "case", "status", "refused")


@dataclass(frozen=True)
class Expectation:
    """The range that a value must lie in, or the value that it must have."""

    at_least: float | None = None
    at_most: float | None = None
    near: float | None = None
    within: float | None = None
    equal_to: Scalar | None = None


@dataclass(frozen=True)
class Scenario:
    place: str
    name: str
    case: Path | None = None
    given: Mapping[str, object] = field(default_factory=dict)
    fires: tuple[str, ...] = ()
    never_fires: tuple[str, ...] = ()
    # None if it is left out; if empty, nothing may be violated.
    violates: tuple[str, ...] | None = None
    asks: tuple[str, ...] = ()
    warns: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    status: str = ""
    refused: str = ""
    expect: Mapping[str, Expectation] = field(default_factory=dict)


def find_scenarios(paths: Iterable[Path]) -> list[Scenario]:
    """Those of the named files, and of each scenario file in and below the named folders."""
    files: list[Path] = []
    for path in paths:
        found = sorted(filter(is_scenario_file, path.rglob("*"))) if path.is_dir() else [path]
        if not found:
            raise InputError(f"{path}: holds no TOML file with a [[scenario]]")
        files += found
    return [scenario for file in dict.fromkeys(files) for scenario in read_scenarios(file)]


def is_scenario_file(path: Path) -> bool:
    """Case files may lie among them. A misspelt heading counts, so as to be refused."""
    if path.suffix.lower() != ".toml" or not path.is_file():
        return False
    headings = re.findall(r"^\s*\[*\s*(\w+)", read_text(path), re.MULTILINE)
    return any(did_you_mean(heading, ["scenario"]) and len(heading) > 7 for heading in headings)


def read_scenarios(path: Path) -> list[Scenario]:
    document = read_toml(path)
    check_format(document.pop("format", FORMAT), f"{path}: ")
    tables = document.pop("scenario", None)
    if document or not tables or not isinstance(tables, list):
        stray = f", not {next(iter(document))}" if document else ""
        raise InputError(f"{path}: expected tables headed [[scenario]]{stray}")
    lines = enumerate(read_text(path).split("\n"), start=1)
    headed = [f"line {n}" for n, line in lines if re.match(r"\s*\[\[\s*scenario\s*]]", line)]
    scenarios = []
    for number, table in enumerate(tables):
        place = f"{path}, {headed[number] if headed[number:] else f'scenario {number + 1}'}"
        try:
            scenarios.append(_scenario(table, place, path.parent))
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
    return scenarios


def _scenario(table: object, place: str, folder: Path) -> Scenario:
    if not isinstance(table, dict):
        raise InputError("a scenario is a table")
    keys = [each.name for each in fields(Scenario)][1:]
    entries: dict[str, Any] = {"name": "unnamed"}
    for key, value in table.items():
        if key not in keys:
            raise InputError(f"unknown key {key}{did_you_mean(key, keys)}")
        entries[key] = _checked(key, value)
    if "violates" not in entries and not any(entries.get(key) for key in keys[3:]):
        raise InputError(f"it tests nothing; give one of {', '.join(keys[3:])}")
    if entries.get("status", "satisfied") not in ("satisfied", "violated"):
        raise InputError("status is satisfied or violated")
    if "case" in entries:
        entries["case"] = path_from(entries["case"], folder)
    entries["given"] = {
        key: path_from(value, folder)
        if isinstance(value, str) and names_a_path(key, value)
        else value
        for key, value in flatten(entries.get("given", {})).items()
    }
    entries["expect"] = dict(_expectations(entries.get("expect", {})))
    return Scenario(place, **entries)


def _checked(key: str, value: object) -> object:
    if key in _LISTS:
        listed = value if isinstance(value, list) else [value]
        if not all(isinstance(each, str) for each in listed):
            raise InputError(f"{key} is a list of texts in quotes")
        return tuple(listed)
    if not isinstance(value, str if key in _TEXTS else dict):
        raise InputError(f"{key} is {'a text in quotes' if key in _TEXTS else 'a table'}")
    return value


def _expectations(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Expectation]]:
    for key, value in table.items():
        name = prefix + key
        if isinstance(value, dict) and (not value or value.keys() & set(_BOUNDS)):
            yield name, _bounds(name, value)
        elif isinstance(value, dict):
            yield from _expectations(value, f"{name}.")
        elif prefix and get_close_matches(key, _BOUNDS, cutoff=_MISSPELT):
            raise InputError(f"expect.{prefix}: unknown bound {key}{did_you_mean(key, _BOUNDS)}")
        else:
            yield name, Expectation(equal_to=value)


def _bounds(name: str, bounds: dict[str, Any]) -> Expectation:
    for key, bound in bounds.items():
        if key not in _BOUNDS:
            raise InputError(f"expect.{name}: unknown bound {key}{did_you_mean(key, _BOUNDS)}")
        if (
            isinstance(bound, bool)
            or not isinstance(bound, int | float)
            or not math.isfinite(bound)
        ):
            raise InputError(f"expect.{name}: {key} is a finite number, not {bound!r}")
    if not bounds or ("near" in bounds) != ("within" in bounds):
        raise InputError(f"expect.{name}: give at_least, at_most, or near with within")
    return Expectation(**bounds)
