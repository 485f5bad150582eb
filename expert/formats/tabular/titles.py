"""The units that the lines above a table give to its columns, as "Stresses in kPa" does.

A title also names sites, hulls and other quantities, so a unit counts only by what it is said of.
"""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from facts.errors import InputError
from facts.units import bare, fitting_units, is_unit, lacks_its_wave, worth

_ANY_COLUMN = (
    "unit dimension particular scantling plate value result data rao amplitude angle "
    "einheit 単位 单位 단위"
)
_STRESS = "stress spannung contrainte 応力 应力 응력"
# By the unit that columns are kept in: what a title calls them together.
_TOGETHER = {
    "m": "coordinate ordinate offset length y z",
    "mm": "thickness",
    "t": "weight mass",
    "rad/s": "frequency frequencies",
    "MPa": f"{_STRESS} still",
    "MPa/m": _STRESS,
    "kN/m": "load force shear",
    "kN·m/m": "load moment bending",
}
_FOR_COLUMNS = " ".join((_ANY_COLUMN, *_TOGETHER.values())).split()
# A few units are of two words: long tons, kN / m2, MN m.
_WORD = re.compile(r"(?:long (?=ton)|\w+ / (?=\w\w?\d?\b)|[kM]?N (?=m\b))?[^\s,;:=|()\[\]\"]+")
_END_OF_CLAUSE = re.compile(r"[,;|]|\.\s")
_JOINING = {"all", "are", "is", "given", "in"}
_THEN_A_VALUE = re.compile(r"[)\]]?\s*[:=]\s*-?\d|\W*\d[\d.,]*\s*(?:$|[,;|\t])")
_LONGEST_CLAUSE = 200


class Column(NamedTuple):
    """The unit that it is kept in, and the words by which a title may speak of it."""

    unit: str
    words: Collection[str]

    @classmethod
    def among_its_kind(cls, unit: str, names: Iterable[str]) -> "Column":
        """One that a word such as "stresses" or "coordinates" speaks of too."""
        return cls(unit, [*names, *_TOGETHER.get(unit, "").split()])


class Mention(NamedTuple):
    """A unit in a title, and the words before it in its clause."""

    spelt: str
    subject: str


def units_by_title(title: str, columns: Mapping[str, Column], place: str) -> dict[str, str]:
    """For columns that state no unit. One that is said of a column goes before one said of all."""
    mentions = dict.fromkeys(_mentions(title))
    of_all = [each for each in mentions if _is_of_all(each, columns.values())]
    found: dict[str, str] = {}
    # What is said of all cannot be for both coordinates and thicknesses.
    first_taken_for: dict[str, str] = {}
    for name, column in columns.items():
        own = _by_worth((each for each in mentions if _speaks_of(each, column)), column)
        spoken = own or _by_worth(of_all, column)
        if not spoken:
            _refuse_unit_without_wave(mentions, column, place)
        elif spoken.keys() == {1}:
            found[name] = column.unit
        elif 1 not in spoken:
            spelt, *others = sorted(spoken.values())
            has_rival = not own and first_taken_for.setdefault(spelt, column.unit) != column.unit
            if others or has_rival:
                units = " and ".join((spelt, *others))
                cause = f"the title speaks of {units}, but not for which columns"
                raise InputError(f"{place}: {cause}; write each column's unit in its heading")
            found[name] = spelt
    return found


def title_notes(title: str, columns: Mapping[str, Column], found: Mapping[str, str]) -> list[str]:
    """Which columns take another unit from the title, and which unit of it none of them takes."""
    mentions = [
        each for each in dict.fromkeys(_mentions(title)) if each.spelt not in found.values()
    ]
    names_by_note: dict[str, list[str]] = {}
    for name, column in columns.items():
        if name in found and worth(found[name], column.unit) != 1:
            note = f"taken in {found[name]}, as the title says"
        elif name not in found and (passed_over := _by_worth(mentions, column).keys() - {1}):
            spelt = _by_worth(mentions, column)[min(passed_over)]
            note = (
                f"taken in {column.unit}, not in the title's {spelt}; a heading's unit settles it"
            )
        else:
            continue
        names_by_note.setdefault(note, []).append(name)
    return [f"{', '.join(names)}: {note}" for note, names in names_by_note.items()]


def _refuse_unit_without_wave(mentions: Iterable[Mention], column: Column, place: str) -> None:
    for spelt, subject in mentions:
        meant = Mention(f"{spelt}/ft", subject)
        is_for_column = _speaks_of(meant, column) or _is_of_all(meant, [column])
        if is_for_column and lacks_its_wave(spelt, column.unit):
            cause = f"the title's {spelt} may be for a foot or a metre of wave"
            raise InputError(f"{place}: {cause}; write {fitting_units(spelt, column.unit)}")


def _mentions(title: str) -> Iterator[Mention]:
    """But not "draught (ft): 30", which gives one value."""
    for line in unicodedata.normalize("NFKC", title).splitlines():
        start, subject = 0, None
        for word in _WORD.finditer(line):
            spelt = word[0].rstrip(".")
            before = line[max(start, word.start() - _LONGEST_CLAUSE) : word.start()].casefold()
            if not _is_a_unit(spelt, before):
                continue
            # In "Units: ft, LT", the second has the subject of the first.
            is_listed = subject is not None and before.strip() == ","
            if (found := subject if is_listed else _subject(before)) is not None:
                start, subject = word.end(), found
                if not _THEN_A_VALUE.match(line, start):
                    yield Mention(spelt, subject)


def _is_a_unit(word: str, before: str) -> bool:
    """A single letter may be anything, and "in" is an inch only in brackets."""
    if word.casefold() == "in":
        return _ends_in_bracket(before)
    return (word == "m" or len(bare(word)) > 1) and is_unit(word)


def _subject(before: str) -> str | None:
    """None unless a unit may follow: after a bracket, "in", or a word for columns."""
    clause = _END_OF_CLAUSE.split(before.rstrip(' \t,;|(["'))[-1]
    words = [each for each in re.findall(r"\w+", clause) if each not in _JOINING]
    leading = " ".join(words if before.rstrip().endswith(",") else words[-1:])
    if (
        _ends_in_bracket(before)
        or re.search(r"\bin\s+$", before)
        or _has_any(leading, _FOR_COLUMNS)
    ):
        return " ".join(words)
    return None


def _ends_in_bracket(text: str) -> bool:
    return text.rstrip().endswith(("(", "["))


def _speaks_of(mention: Mention, column: Column) -> bool:
    return bool(worth(mention.spelt, column.unit)) and _has_any(mention.subject, column.words)


def _is_of_all(mention: Mention, columns: Iterable[Column]) -> bool:
    if any(_speaks_of(mention, column) for column in columns):
        return False
    return not mention.subject or _has_any(mention.subject, _ANY_COLUMN.split())


def _by_worth(mentions: Iterable[Mention], column: Column) -> dict[float, str]:
    """The units that the column could be in, by what each is worth."""
    fitting = (each.spelt for each in mentions if _could_be_for(each, column))
    return {value: spelt for spelt in fitting if (value := worth(spelt, column.unit))}


def _could_be_for(mention: Mention, column: Column) -> bool:
    """A time in a title is a duration. "Dimensions in m" says nothing of a thickness, nor
    "Spacing in mm" of a span; but "Coordinates in mm" is plain."""
    if {worth(mention.spelt, "m"), worth(column.unit, "m")} == {1, 0.001}:
        return _has_any(mention.subject, _TOGETHER[column.unit].split())
    return column.unit != "s"


def _has_any(text: str, words: Collection[str]) -> bool:
    """As a whole word, or its plural."""
    either = "|".join(re.escape(word.casefold()) for word in words)
    return bool(re.search(rf"(?<![a-z])(?:{either})(?:e?s|en)?(?![a-z])", text))
