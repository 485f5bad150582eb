"""The clauses that a rule's source cites, as pairs of a chapter and a number."""

import re

from knowledge.codes.clause_list import overlap
from knowledge.language.sources import KR

_NUMBER = r"(?:Annex \d|\d+(?:\.\d+)*)"
_WORD = re.compile(
    r"(?P<other>Tables? \d+\.[\d.]+|Rev\.\d+|Rules \d{4}|grade \d+|[\d.]+ ?m+\b|\(\d\)|SOLAS.*)"
    r"|(?P<guidance>Guidance to )?(?:Pt (?P<part>\d+) )?Ch (?P<chapter>\d+(?: Sec \d+)?)"
    r"|(?P<ur>\b[SW]\d+A?)\b\.?"
    r"|Tables? (?P<tables>\d(?:(?:, | and )\d\b)*)"
    rf"|(?<!\w)(?P<first>{_NUMBER})(?: to (?:[SW]\d+A?\.)?(?P<last>{_NUMBER}))?"
)


def citations(source):
    """A chapter cited with no number has an empty one. Only UR S6 is cited by its tables."""
    if KR not in source and "IACS UR" not in source:
        return []
    found, chapter, part = {}, None, None
    for word in _WORD.finditer(source):
        if word["chapter"]:
            part = word["part"] or part
            chapter = f"KR Pt {part} {'Guidance ' * bool(word['guidance'])}Ch {word['chapter']}"
        elif word["ur"]:
            chapter = f"UR {word['ur']}"
        if chapter:
            numbers = found.setdefault(chapter, [])
            numbers += [f"Table {each}" for each in re.findall(r"\d", word["tables"] or "")]
            numbers += _run(word["first"], word["last"]) if word["first"] else []
    return [(chapter, number) for chapter, numbers in found.items() for number in numbers or [""]]


def _run(first, last):
    if not last:
        return [first]
    (stem, dot, low), high = first.rpartition("."), last.rpartition(".")[2]
    return [f"{stem}{dot}{each}" for each in range(int(low), int(high) + 1)]


def is_of(citation, clause):
    chapter, number = citation
    is_whole = not number or not clause.numbers
    return chapter == clause.chapter and (
        is_whole or any(overlap(number, n) for n in clause.numbers)
    )
