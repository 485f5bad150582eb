"""The records of an IGES file: its five sections, its entities and their parameters."""

import codecs
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from expert.formats.iges import limits
from expert.formats.iges.settings import Settings, fields_in
from expert.formats.text import read_bytes
from facts.errors import InputError
from knowledge.mechanics.ndarrays import Floats

NULL, SUBFIGURE = 0, 308
_SECTIONS = "SGDPT"
_ENDING = re.compile(r"([SGDPT]) *\d+$")
_LARGEST_NUMBER = 1e30


@dataclass(frozen=True, eq=False)
class Entity:
    """`number` is that of its first directory line, by which others point to it.

    `dependence` and `use` are the second and third pair of digits in its status.
    """

    number: int
    kind: int
    form: int
    matrix: int
    dependence: str
    use: str
    directory: tuple[str, str]
    lines: Sequence[str]
    place: str
    delimiters: str

    @cached_property
    def words(self) -> list[str]:
        """Its parameters after the type. A subfigure's name, the only text met, is left empty."""
        text = "".join(self.lines)
        if self.kind == SUBFIGURE:
            fields = list(fields_in(text, self.delimiters))
            text = self.delimiters[0].join([*fields[:2], "", *fields[3:]]) + self.delimiters[1]
        text, ended, _ = text.replace(" ", "").partition(self.delimiters[1])
        if not ended:
            raise self.error(f"its parameters do not end in {self.delimiters[1]!r}")
        kind, *words = text.split(self.delimiters[0])
        if kind.lstrip("0+") != str(self.kind):
            raise self.error(f"its parameters begin with {kind[:20]!r}")
        return words

    @cached_property
    def numbers(self) -> Floats:
        text = ",".join(word or "0" for word in self.words).upper().replace("D", "E")
        try:
            numbers = np.array(text.split(",") if text else [], dtype=float)
        except ValueError as error:
            raise self.error(f"{str(error).partition(': ')[2][:40]} is not a number") from None
        if not (abs(numbers) < _LARGEST_NUMBER).all():
            raise self.error("it has a number that is too large")
        return numbers

    @property
    def label(self) -> str:
        return f"{self.place}: entity {self.kind} (D{self.number})"

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.label}: {cause}")


class Cursor:
    """Reads an entity's parameters in turn."""

    def __init__(self, entity: Entity) -> None:
        self.entity, self.used = entity, 0

    def reals(self, *shape: int) -> Floats:
        count = math.prod(shape)
        numbers = self.entity.numbers[self.used : self.used + count]
        if len(numbers) < count:
            raise self.entity.error(
                f"it ends after {len(self.entity.numbers)} parameters; more are needed"
            )
        self.used += count
        return numbers.reshape(shape)

    def fields(self, count: int) -> Floats:
        """A fixed few, which are 0 where the record has ended early (2.2.3)."""
        numbers = self.entity.numbers[self.used : self.used + count]
        self.used += count
        return np.append(numbers, np.zeros(count - len(numbers)))

    def wholes(self, count: int) -> list[int]:
        """Counts, flags and pointers."""
        return self._whole(self.reals(count).tolist())

    def flags(self, count: int) -> list[int]:
        """Like `wholes`, for a fixed few that may be left out."""
        return self._whole(self.fields(count).tolist())

    def whole(self) -> int:
        return self.wholes(1)[0]

    def _whole(self, numbers: list[float]) -> list[int]:
        for number in (n for n in numbers if not (n.is_integer() and 0 <= n < 1e8)):
            raise self.entity.error(f"{number:g} stands where a count or a pointer should")
        return [int(number) for number in numbers]


@dataclass(frozen=True, eq=False)
class Document:
    """`head` is the start and global sections as they stand."""

    head: Sequence[str]
    settings: Settings
    entities: Mapping[int, Entity]
    newline: str

    def pointed_at(self, number: int, by: Entity) -> Entity:
        if number not in self.entities:
            raise by.error(f"it points to D{number}, which is no entity")
        return self.entities[number]


def read_document(path: Path) -> Document:
    return parse_document(read_bytes(path, limits.MOST_BYTES), str(path))


def parse_document(data: bytes, name: str) -> Document:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", errors="replace").encode()
    # Columns count bytes, and whatever text the file has goes back as it came.
    text = data.removeprefix(codecs.BOM_UTF8).decode("latin-1").rstrip("\x1a\0 \r\n")
    sections = _sections(text, name)
    if not sections["G"]:
        raise InputError(f"{name}, line 1: has no global section")
    written = "".join(line[:-8].ljust(72) for _, line in sections["G"])
    settings = Settings.parsed(written, f"{name}, line {sections['G'][0][0]}")
    entities = {each.number: each for each in _entities(sections, name, settings.delimiters)}
    head = [line for letter in "SG" for _, line in sections[letter]]
    return Document(head, settings, entities, "\r\n" if "\r\n" in text[:200] else "\n")


_Sections = dict[str, list[tuple[int, str]]]


def _sections(text: str, name: str) -> _Sections:
    """The numbered lines of each, all ending in a letter and seven columns."""
    lines = text.split("\n" if "\n" in text else "\r")
    if len(lines) == 1:
        lines = [text[at : at + 80] for at in range(0, len(text), 80)]
    sections: _Sections = {letter: [] for letter in _SECTIONS}
    reached = 0
    for number, line in enumerate((line.rstrip() for line in lines), start=1):
        if not line:
            continue
        ending = _ENDING.search(line, 72)
        if not ending or _SECTIONS.index(ending[1]) < reached:
            raise InputError(f"{name}, line {number}: {_fault_in(line, number == len(lines) > 1)}")
        reached = _SECTIONS.index(ending[1])
        sections[ending[1]].append(
            (number, line[: ending.start() + 1] + line[ending.start() + 1 :].rjust(7)[-7:])
        )
        if ending[1] == "T":
            return sections
    cause = "ends before its terminate section; it is cut short" if lines else "is empty"
    raise InputError(f"{name}, line {max(len(lines), 1)}: the file {cause}")


def _fault_in(line: str, is_last: bool) -> str:
    if line[72:73] in ("B", "C") and line[73:].strip().isdecimal():
        return "binary and compressed IGES are not read; export it as plain IGES"
    if is_last and len(line) < 80:
        return "the file ends within a line; it is cut short"
    return "is not a line of IGES, which has S, G, D, P or T in column 73, in that order"


def _entities(sections: _Sections, name: str, delimiters: str) -> Iterator[Entity]:
    directory, parameters = sections["D"], sections["P"]
    if len(directory) % 2:
        raise InputError(
            f"{name}, line {directory[-1][0]}: a directory entry lacks its second line"
        )
    if directory:
        limits.ENTITIES.check(len(directory) // 2, f"{name}, line {directory[0][0]}")
    claimed = 0
    for index in range(0, len(directory), 2):
        (line_number, first), (_, second) = directory[index : index + 2]
        try:
            kind, start, matrix, count, form = _directory_fields(first, second)
        except ValueError:
            raise InputError(
                f"{name}, line {line_number}: a directory field is not a number"
            ) from None
        own = parameters[max(start - 1, 0) : start - 1 + max(count, 1)]
        if kind and (start < 1 or len(own) < max(count, 1)):
            raise InputError(
                f"{name}, line {line_number}: points to parameter lines that are not there"
            )
        # A line too many does no harm, but records that are shared would multiply the work.
        if (claimed := claimed + len(own)) > len(parameters) + len(directory):
            raise InputError(f"{name}, line {line_number}: claims the parameter lines of others")
        yield Entity(
            number=index + 1,
            kind=kind,
            form=form,
            matrix=matrix,
            dependence=first[66:68].replace(" ", "0"),
            use=first[68:70].replace(" ", "0"),
            directory=(first[:72], second[:72]),
            lines=[line[:-16] for _, line in own],
            place=f"{name}, line {own[0][0] if own else line_number}",
            delimiters=delimiters,
        )


def _directory_fields(first: str, second: str) -> list[int]:
    kind, start, matrix = (first[at : at + 8] for at in (0, 8, 48))
    count, form = (second[at : at + 8] for at in (24, 32))
    if int(kind.strip() or 0) == NULL:  # It may have anything in these (4.2).
        matrix = form = ""
    return [int(field.strip() or 0) for field in (kind, start, matrix, count, form)]
