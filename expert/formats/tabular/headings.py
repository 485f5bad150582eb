"""What a table's headings mean, and in which unit each column is."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from typing import NamedTuple

from expert.formats.tabular.grids import Record
from expert.formats.tabular.titles import Column, title_notes, units_by_title
from facts.errors import InputError
from facts.units import fitting_units, is_unit, worth

# Each column's name, and the other headings that it may have.
Columns = Mapping[str, Collection[str]]

# How a name ends, and the unit that it is then kept in.
_ENDINGS = {"_rad_s": "rad/s", "_t_m3": "t/m³"}
_ENDINGS |= {"_m": "m", "_mm": "mm", "_t": "t", "_kn": "kn", "_s": "s"}
_ENDINGS |= {"_mpa": "MPa", "_deg": "deg", "_m3": "m³", "_cm2": "cm²", "_knm": "kN·m"}
_LONGEST = 100
_MOULDED = re.compile(r"(?i)(?<![a-z])(mou?lded|mld)(?![a-z])")
_BREAK = re.compile(r"[\s_,/:(\[{]+|(?=[°'\"])")
_BRACKETS = "()[]{}<> "


class Meaning(NamedTuple):
    """A column's name, and the unit that its heading spells, if any."""

    name: str
    spelt: str = ""


class Layout(NamedTuple):
    """The columns by position, and by name the units that the file states.

    `row_of_units` holds the cells of such a row, if one stands under the headings.
    """

    names: dict[str, str]
    units: dict[str, str]
    row_of_units: Mapping[str, object]
    notes: list[str]


class Headings:
    """The ways in which some columns may be headed.

    A column is kept in the unit that its name ends in, unless `units` gives it one.
    """

    def __init__(self, columns: Columns, units: Mapping[str, str] = {}) -> None:
        self.columns, self.units = columns, dict(units)
        self._stems: dict[str, str] = {}
        # These need no space or bracket before their unit. Others do, or DFT would be D in feet.
        self._whole: dict[str, Meaning] = {}
        for name, others in columns.items():
            stems = [squeezed(each) for each in (_stem(name), *others)]
            self._stems |= dict.fromkeys(stems, name)
            if ending := name.removeprefix(_stem(name)):
                unit = self.units.setdefault(name, _ENDINGS[ending])
                for spelt in (unit, "mm") if unit == "m" else (_ENDINGS[ending],):
                    self._whole |= {stem + squeezed(spelt): Meaning(name, spelt) for stem in stems}
        self._whole |= {stem: Meaning(name) for stem, name in self._stems.items()}

    def meaning(self, heading: object) -> Meaning | None:
        for name, rest in self._splits(heading):
            if spelt := self._spelt(rest, name):
                return Meaning(name, spelt)
        return self._whole.get(squeezed(heading))

    def in_row(self, row: Record) -> set[str]:
        return {meant.name for meant in map(self.meaning, row.cells.values()) if meant}

    def layout(self, header: Record, below: Record | None, title: str) -> Layout:
        """A unit is that of the heading or of the row below it, or else that of the title."""
        meanings = self._meanings(header)
        names = {at: meant.name for at, meant in meanings.items()}
        units = {meant.name: meant.spelt for meant in meanings.values() if meant.spelt}
        in_row = self._units_in(below, names) if below else {}
        for name, spelt in in_row.items():
            if below and self.worth(name, units.setdefault(name, spelt)) != self.worth(name, spelt):
                cause = f"{name} is in {spelt} here, but in {units[name]} by its heading"
                raise InputError(f"{below.place}: {cause}; keep one of the two")
        unstated = {
            name: self._column(name)
            for name in names.values()
            if name in self.units and name not in units
        }
        by_title = units_by_title(title, unstated, header.place)
        units |= by_title
        notes = title_notes(title, unstated, by_title)
        notes += self._left_unconverted(units, [name for name in unstated if name not in units])
        row_of_units = below.cells if below and in_row else {}
        return Layout(names, units, row_of_units, [f"{header.place}: {n}." for n in notes])

    def worth(self, name: str, spelt: str) -> float:
        """Of a unit that was found for that column."""
        return worth(spelt, self.units[name]) or 1

    def _column(self, name: str) -> Column:
        last_word = _stem(name).rpartition("_")[2]
        return Column.among_its_kind(self.units[name], [last_word, *self.columns[name]])

    def _left_unconverted(self, stated: Mapping[str, str], unstated: Collection[str]) -> list[str]:
        """A unit that is written once may be meant for the columns of its kind beside it too."""
        others = {self.units[n]: n for n, spelt in stated.items() if self.worth(n, spelt) != 1}
        return [
            f"{', '.join(alike)}: taken in {unit}, though {name} is in {stated[name]}; "
            "write each column's unit in its heading"
            for unit, name in others.items()
            if unit != "deg" and (alike := [each for each in unstated if self.units[each] == unit])
        ]

    def _splits(self, heading: object) -> Iterator[tuple[str, str]]:
        """Each way to read it as a column's name and something after that."""
        text = _MOULDED.sub("", unicodedata.normalize("NFKC", str(heading)[:_LONGEST]))
        for gap in _BREAK.finditer(text):
            if name := self._stems.get(squeezed(text[: gap.start()])):
                yield name, text[gap.end() :]

    def _spelt(self, text: str, name: str) -> str | None:
        return _spelt_unit(text, self.units[name]) if name in self.units else None

    def _meanings(self, header: Record) -> dict[str, Meaning]:
        found = self.in_row(header)
        absent = [spelling for spelling, meant in self._whole.items() if meant.name not in found]
        meanings: dict[str, Meaning] = {}
        for position, heading in header.cells.items():
            if meant := self.meaning(heading):
                meanings[position] = meant
                continue
            for name, rest in self._splits(heading):
                if name in self.units.keys() - found and _is_bracketed_unit(rest):
                    fitting = fitting_units(rest.strip(_BRACKETS), self.units[name])
                    cause = f"the unit of {heading!r} does not fit; give it in {fitting}"
                    raise InputError(f"{header.place}: {cause}")
            if near := get_close_matches(squeezed(heading), absent, n=1, cutoff=0.8):
                hint = f"if it is {self._whole[near[0]].name}, in that unit, name it so"
                raise InputError(f"{header.place}: the column {heading!r} is not known; {hint}")
        return self._one_for_each_name(meanings, header.place)

    def _one_for_each_name(self, meanings: Mapping[str, Meaning], place: str) -> dict[str, Meaning]:
        """Of a breadth in metres and one in feet, that in metres is taken."""
        converted = {
            at for at, (name, spelt) in meanings.items() if spelt and self.worth(name, spelt) != 1
        }
        plain = {meant.name for at, meant in meanings.items() if at not in converted}
        kept = {at: m for at, m in meanings.items() if at not in converted or m.name not in plain}
        for name, count in Counter(meant.name for meant in kept.values()).items():
            if count > 1:
                raise InputError(f"{place}: two columns both mean {name}")
        return kept

    def _units_in(self, row: Record, names: Mapping[str, str]) -> dict[str, str]:
        """Nothing, unless it is a row of units."""
        measured = {at: name for at, name in names.items() if name in self.units}
        cells = {name: str(row.cells[at]) for at, name in measured.items() if at in row.cells}
        cells = {name: cell for name, cell in cells.items() if cell.strip(f"{_BRACKETS}-–—")}
        if any(re.match(r"\W*\d(?!/)", cell) for cell in cells.values()):
            return {}
        if not any(is_unit(cell.strip(_BRACKETS)) for cell in cells.values()):
            return {}
        units = {name: self._spelt(cell, name) or "" for name, cell in cells.items()}
        for name in (name for name in units if not units[name]):
            fitting = fitting_units(cells[name].strip(_BRACKETS), self.units[name])
            cause = f"the unit {cells[name]!r} does not fit {name}; give it in {fitting}"
            raise InputError(f"{row.place}: {cause}")
        return units


def _stem(name: str) -> str:
    """Without the unit that it ends in."""
    return name.removesuffix(next((each for each in _ENDINGS if name.endswith(each)), ""))


def _is_bracketed_unit(rest: str) -> bool:
    return rest.endswith((")", "]")) and is_unit(rest.strip(_BRACKETS))


def _spelt_unit(text: str, unit: str) -> str | None:
    """The text without its brackets and spaces, if it is of that unit's family."""
    text = re.sub(r"(?i)^in[\s_]+(?=\S)|[][(){}]", "", text.strip(_BRACKETS))
    text = re.sub(r"(?i)[\s_]per[\s_]", "/", text).replace(" ", "")
    # An underscore is a product or a quotient: kn_m, rad_s, kn_m_m.
    over, _, under = text.rpartition("_")
    tried = (text.replace("_", ""), f"{over.replace('_', '')}/{under}")
    return next((each for each in tried if worth(each, unit)), None)


def squeezed(heading: object) -> str:
    folded = unicodedata.normalize("NFKC", str(heading)).casefold()
    return re.sub(r"[\W_]", "", _MOULDED.sub("", folded))
