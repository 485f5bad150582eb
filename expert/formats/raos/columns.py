"""The columns of a table of RAOs, and how they make headings, frequencies and complex responses."""

import math
import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from expert.formats.tabular.headings import Columns, Headings, squeezed
from facts.errors import InputError
from knowledge.mechanics.ndarrays import Complexes, Floats

ELEMENT: Columns = {"element": ("element id", "element no", "id", "eid", "elem")}
STRESSES: Columns = {
    "sx": ("sxx", "s11", "sigma x", "sigma xx", "sig x", "sig xx", "σx"),  # noqa: RUF001
    "sy": ("syy", "s22", "sigma y", "sigma yy", "sig y", "sig yy", "σy"),  # noqa: RUF001
    "txy": ("sxy", "s12", "tau xy", "sigma xy", "sig xy", "τxy"),
}
HEADING_NAMES = (
    "wave heading",
    "hdg",
    "direction",
    "wave direction",
    "dir",
    "beta",
    "β",
    "mu",
    "μ",
)
# Only `frequency` has no unit of its own: it is as often in Hz as in rad/s.
RATES: Columns = {
    "omega_rad_s": ("w", "ω", "omega 1/s", "ω 1/s", "circular frequency", "angular frequency"),
    "period_s": ("wave period", "t"),
    "frequency": ("freq", "f", "wave frequency"),
}
PARTS: Columns = {
    "re": ("real",),
    "im": ("imag", "imaginary"),
    "amp": ("ampl", "amplitude", "magnitude", "mag", "abs", "rao"),
    "phase": ("phase angle", "pha", "arg"),
}
_OUT_OF_PLANE = re.compile(
    r"(szz?|s33|sigmazz?|(s|t|tau)(xz|zx|yz|zy)|s13|s23)(?:$|re|im|amp|.?pa)"
)
# A full turn in radians, as it may be rounded.
_TURN = 6.3


class Response(NamedTuple):
    """What a table holds the RAOs of: its components with their other names, and their unit."""

    components: Columns
    unit: str

    @property
    def has_elements(self) -> bool:
        return len(self.components) > 1

    def headings(self) -> Headings:
        columns = {"heading_deg": HEADING_NAMES, **RATES}
        columns |= ELEMENT if self.has_elements else {}
        units = {"frequency": "rad/s"}
        for component, aliases in self.components.items():
            for part, spellings in PARTS.items():
                name = _column(component, part)
                pairs = [(a, b) for a in (component, *aliases) for b in (part, *spellings)]
                columns[name] = [each for a, b in pairs for each in (a + b, b + a)]
                # A load's name by itself, such as VBM, heads its amplitude.
                if part == "amp" and not component:
                    columns[name] = [*columns[name], *aliases]
                units[name] = "deg" if part == "phase" else self.unit
        return Headings(columns, units)


STRESS = Response(STRESSES, "MPa/m")
MOMENT = Response(
    {"": ("VBM", "My", "moment", "bending moment", "vertical bending moment")}, "kN·m/m"
)
FORCE = Response({"": ("VSF", "Fz", "shear", "shear force", "vertical shear force")}, "kN/m")


class Rows(NamedTuple):
    """Some rows, by column, in the units that those are kept in. `units` are those stated."""

    place: str
    lines: Floats
    elements: list[str]
    numbers: dict[str, Floats]
    units: Mapping[str, str]
    notes: list[str]

    def name(self, *names: str) -> str:
        """The first of them that the table has."""
        if not (name := next((name for name in names if name in self.numbers), None)):
            raise InputError(f"{self.place}: lacks the column {' or '.join(names)}")
        return name

    @property
    def rate(self) -> str:
        """The column that gives the frequency."""
        return next((name for name in RATES if name in self.numbers), None) or self.name(
            "omega_rad_s", "frequency_hz", "period_s"
        )

    @property
    def phases(self) -> list[str]:
        """The columns of phase that count: a real and an imaginary part go before them."""
        names = (name for name in self.numbers if name.endswith("phase"))
        return [name for name in names if name.replace("phase", "re") not in self.numbers]

    def omega_rad_s(self, path: Path) -> Floats:
        rate, is_period = self.numbers[self.rate], self.rate == "period_s"
        for row in np.flatnonzero(rate <= 0 if is_period else rate < 0)[:1]:
            cause = f"{self.rate} is {rate[row]:g}; it must be above 0"
            raise InputError(f"{path}, line {self.lines[row]:.0f}: {cause}")
        return 2 * np.pi / rate if is_period else rate

    def headings_deg(self, path: Path) -> Floats:
        headings = self.numbers[self.name("heading_deg")]
        for row in np.flatnonzero(abs(headings) > 720)[:1]:
            cause = f"the heading is {headings[row]:.0f}°; if it is in degrees, head it heading_deg"
            raise InputError(f"{path}, line {self.lines[row]:.0f}: {cause}")
        in_radians = self.units.get("heading_deg", "").casefold().startswith("rad")
        return rounded_headings(headings) if in_radians else headings

    def values(self, response: Response) -> Complexes:
        return np.column_stack([self._complex(each) for each in response.components])

    def _complex(self, component: str) -> Complexes:
        real, imaginary, amplitude, phase = (_column(component, part) for part in PARTS)
        if self.name(real, amplitude) == real:
            return np.asarray(self.numbers[real] + 1j * self.numbers[self.name(imaginary)])
        if phase not in self.numbers:
            # A load by itself needs no phase, but the components of a stress do.
            if component:
                raise InputError(f"{self.place}: lacks the column {phase}_deg or {phase}_rad")
            return self.numbers[amplitude].astype(complex)
        turn = np.radians(self.numbers[phase])
        return np.asarray(self.numbers[amplitude] * np.exp(1j * turn))


def rounded_headings(from_radians_deg: Floats) -> Floats:
    """Radians are written short, so that 3.14 stands for head seas."""
    nearest = 2.5 * np.round(from_radians_deg / 2.5)
    return np.where(abs(from_radians_deg - nearest) < 0.3, nearest, from_radians_deg)


def phase_notes(place: str, greatest_deg: float, units: Collection[str]) -> list[str]:
    """Phases that state no unit, an empty one of the `units`, are degrees if they pass 2π."""
    if "" in units and 0 < greatest_deg <= _TURN:
        cure = "end their headings in _deg or _rad"
        raise InputError(f"{place}: the phases could be in degrees or in radians; {cure}")
    in_radians = any(unit.casefold().startswith("rad") for unit in units)
    if in_radians and math.radians(greatest_deg) > 10 * _TURN:
        reach = f"reach {math.radians(greatest_deg):.0f}"
        return [f"{place}: the phases are read as radians, but {reach}; are they degrees?"]
    if not in_radians and 1 < greatest_deg <= _TURN:
        reach = f"reach only {greatest_deg:.3g}"
        return [f"{place}: the phases are read as degrees, but {reach}; are they radians?"]
    return []


def left_out_notes(path: Path, left_out: Collection[str]) -> list[str]:
    """Of the columns that are not read, those that would change the stress."""
    notes = [
        f"{path}: the column {heading!r} is not read; write each unit in its heading."
        for heading in left_out
        if squeezed(heading) in ("unit", "units")
    ]
    if others := [heading for heading in left_out if _OUT_OF_PLANE.match(squeezed(heading))]:
        notes.append(f"{path}: stress is plane, so {', '.join(others)} is left out.")
    return notes


def _column(component: str, part: str) -> str:
    return f"{component}_{part}".lstrip("_")
