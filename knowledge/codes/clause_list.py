"""The clauses of the chapters that we cite, each applied, not applicable or left out.

A code keeps a file for each chapter in its folder `clauses`. A table there is named by the numbers
of its clauses, and by a few words in brackets if it is only about a part of them. A blank line
parts the tables.
"""

import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property
from pathlib import Path

_CODES = Path(__file__).parent
# In the order of the manual.
_FOLDERS = ("korean_register", "iacs")


class Fate(StrEnum):
    APPLIED = "applied"
    NOT_APPLICABLE = "not applicable"
    LEFT_OUT = "left out"


@dataclass(frozen=True)
class Clause:
    """One clause, or several of a chapter that share a fate.

    It is applied by `rules`, or `through` other clauses. If it is left out, a result says so under
    a `topic`, where it may be named as an `item`; or the rules in `said_by` say so in their own
    words. It then bears on any of the `ships`, or on all, `when` all of some circumstances hold.
    """

    chapter: str
    heading: str
    subject: str
    rules: Sequence[str] = ()
    through: Sequence[str] = ()
    not_applicable: str = ""
    topic: str = ""
    item: str = ""
    said_by: Sequence[str] = ()
    ships: Sequence[str] = ()
    when: Sequence[str] = ()
    note: str = ""

    @property
    def numbers(self) -> list[str]:
        """Empty in a text that has no numbers."""
        return [each.strip() for each in self.heading.partition("(")[0].split(",") if each]

    @property
    def is_a_part(self) -> bool:
        return "(" in self.heading

    @property
    def fate(self) -> Fate:
        if self.rules or self.through:
            return Fate.APPLIED
        return Fate.NOT_APPLICABLE if self.not_applicable else Fate.LEFT_OUT


class Chapter:
    """Of one that `is_cited_in_part`, only the clauses that we use or speak of are listed."""

    def __init__(self, path: Path) -> None:
        # Every design asks for what is left out, so a table is parsed only when it is wanted.
        head, *self._tables = path.read_text(encoding="utf-8").split("\n\n")
        said = tomllib.loads(head)
        self.name: str = said.pop("chapter")
        self.title: str = said.pop("title")
        self.is_cited_in_part: bool = said.pop("cited_in_part", False)
        self.ships: Sequence[str] = said.get("ships", ())
        self._shared = said

    @cached_property
    def clauses(self) -> tuple[Clause, ...]:
        return self._read(self._tables)

    @cached_property
    def clauses_with_topics(self) -> tuple[Clause, ...]:
        return self._read(table for table in self._tables if "\ntopic = " in table)

    def _read(self, tables: Iterable[str]) -> tuple[Clause, ...]:
        """Each has the chapter's `ships` and `when`, unless it has its own."""
        read = tomllib.loads("\n".join(tables)).items()
        return tuple(Clause(self.name, heading, **self._shared | table) for heading, table in read)


@cache
def chapters() -> tuple[Chapter, ...]:
    files = (_CODES.glob(f"{folder}/clauses/*.toml") for folder in _FOLDERS)
    codes = (sorted(map(Chapter, paths), key=lambda each: in_order(each.name)) for paths in files)
    return tuple(chapter for code in codes for chapter in code)


def clauses() -> Iterator[Clause]:
    return (clause for chapter in chapters() for clause in chapter.clauses)


def overlap(number: str, other: str) -> bool:
    """Whether two numbers are of the same clause, or one is of a paragraph of the other."""
    return all(a == b for a, b in zip(number.split("."), other.split("."), strict=False))


def in_order(number: str) -> list[str]:
    """A key by which 99 comes before 101, and Pt 7 before Pt 14."""
    return [part.zfill(4) for part in re.findall(r"\d+|[A-Za-z]+", number)]
