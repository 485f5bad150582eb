"""The list of clauses in words. The terminal, JSON and the docs all render `clause_row`."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from rich.console import Group, RenderableType

from expert.report.console import plain, table
from facts.errors import InputError
from knowledge.codes.clause_list import Clause, chapters, overlap
from knowledge.codes.left_out import TOPICS, sentence

Row = dict[str, Any]

_CHAPTER = re.compile(r"\b(?:(p)(?:ar)?t|(c)h(?:apter)?|(s)ec(?:tion)?)\.? ?(\d+)\b")
_REQUIREMENT = re.compile(r"\b([sw]\d+a?)\b\.?")
_NUMBER = re.compile(r"(?:annex|table) \d\b(?!\.)|\d+(?:\.\d+)*")
_WORD_FOR = {"p": "pt", "c": "ch", "s": "sec"}


def clause_row(clause: Clause) -> Row:
    return {
        "chapter": clause.chapter,
        "clause": clause.heading,
        "subject": clause.subject,
        "fate": str(clause.fate),
        "rules": [*clause.rules, *clause.said_by],
        "remark": " ".join(filter(None, _remarks(clause))),
    }


def _remarks(clause: Clause) -> Iterator[str]:
    if clause.rules:
        yield f"By {', '.join(clause.rules)}."
    if clause.through:
        yield f"Through {' and '.join(clause.through)}."
    yield clause.not_applicable
    if clause.topic:
        topic = TOPICS[clause.topic]
        yield f"{topic.title}: {sentence(topic, [clause])}."
    yield clause.note
    if clause.topic:
        yield _ships_borne_on(clause)
    if clause.said_by:
        yield f"A result says where it bears, by {', '.join(clause.said_by)}."


def _ships_borne_on(clause: Clause) -> str:
    ships = " or ".join(clause.ships) or "ship"
    return f"It bears on {' '.join([f'any {ships}', ' and '.join(clause.when)]).rstrip()}."


def select(wanted: str) -> list[Row]:
    """The clauses that fit all the words, which name a chapter, a number or anything in a row."""
    words = wanted.lower()
    places = [f"{_WORD_FOR[p or c or s]} {number}" for p, c, s, number in _CHAPTER.findall(words)]
    places += _REQUIREMENT.findall(words)
    words = _REQUIREMENT.sub("", _CHAPTER.sub("", words))
    numbers, others = _NUMBER.findall(words), re.findall(r"[a-z_]+", _NUMBER.sub("", words))

    def fits(clause: Clause, title: str) -> bool:
        own = [number.lower() for number in clause.numbers]
        text = " ".join([title, *map(str, clause_row(clause).values())]).lower()
        return (
            all(f"{place} " in f"{clause.chapter.lower()} " for place in places)
            and (not numbers or any(overlap(number, each) for number in numbers for each in own))
            and all(word in text for word in others)
        )

    chosen = (c for chapter in chapters() for c in chapter.clauses if fits(c, chapter.title))
    if not (rows := [clause_row(clause) for clause in chosen]):
        names = ", ".join(chapter.name for chapter in chapters())
        raise InputError(f"no listed clause fits '{wanted}'; the chapters are {names}")
    return rows


def clauses_text(rows: Iterable[Row]) -> RenderableType:
    titles = {chapter.name: chapter.title for chapter in chapters()}
    parts: list[RenderableType] = []
    for chapter, of_chapter in groupby(rows, lambda row: row["chapter"]):
        made = table("Clause", "Subject", "Fate", "How or why")
        for row in of_chapter:
            made.add_row(*(plain(row[key]) for key in ("clause", "subject", "fate", "remark")))
        parts += ["", plain(f"{chapter}: {titles[chapter]}", "bold"), made]
    return Group(*parts[1:])
