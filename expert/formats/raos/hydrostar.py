"""A load's RAOs as HydroStar writes them: amplitudes, then phases, for each frequency."""

import re
from pathlib import Path

import numpy as np

from expert.formats.raos.rows import check_size
from expert.formats.tabular.numbers import number_in
from expert.formats.text import read_bytes, read_text
from facts.errors import InputError
from facts.units import worth
from knowledge.mechanics.seakeeping.girder_raos import LoadRaos

_COMPONENTS = {
    "1": "the axial force Fx",
    "2": "the horizontal shear force Fy",
    "3": "the vertical shear force Fz",
    "4": "the torsional moment Mx",
    "5": "the vertical bending moment My",
    "6": "the horizontal bending moment Mz",
}


def is_hydrostar(path: Path) -> bool:
    if path.suffix.lower() == ".rao":
        return True
    data = read_bytes(path).upper()
    return b"#HEADING" in data and b"AMP/PHASE" in data


def read_hydrostar(path: Path, *, of_moment: bool) -> LoadRaos:
    text = read_text(path)

    def stated(label: str, otherwise: str | None = None) -> str:
        found = re.search(rf"^#\s*{label}[^\S\n]*:?(.*)$", text, re.MULTILINE | re.IGNORECASE)
        if not found and otherwise is None:
            raise InputError(f"{path}: lacks the line #{label} of a HydroStar RAO")
        return found[1].strip() if found else otherwise or ""

    unit, wanted = stated("UNIT"), "5" if of_moment else "3"
    if not (factor := worth(unit, "kN·m/m" if of_moment else "kN/m")):
        raise InputError(
            f"{path}: its unit {unit} is not that of a {'moment' if of_moment else 'force'}"
        )
    if (sort := stated("RAOTYPE", "").upper()) not in ("", "INTERNALLOAD"):
        raise InputError(f"{path}: is of the type {sort}; a hull girder's load is an INTERNALLOAD")
    if (component := stated("COMPONENT", wanted)) != wanted:
        held = f"component {component}, {_COMPONENTS.get(component, 'which is no load')}"
        raise InputError(f"{path}: holds {held}; give component {wanted}, {_COMPONENTS[wanted]}")
    if "amp/phase" not in text.casefold() or "w(r/s)" not in text.casefold():
        raise InputError(f"{path}: only amplitude and phase over w(r/s) are read; export it so")
    headings = [number_in(word, f"{path}, #HEADING") for word in stated("HEADING").split()]
    rows = _rows(path, text, len(headings))
    check_size(path, 1, len(headings), len(rows))
    omega, amplitudes, phases = np.split(np.array(rows).T, [1, 1 + len(headings)])
    speed = stated("Forward speed").casefold().removesuffix("m/s")
    speed_m_s = number_in(speed, f"{path}, forward speed")
    values = factor * amplitudes * np.exp(1j * np.radians(phases))
    return LoadRaos(np.array(headings), omega[0], values, speed_m_s)


def _rows(path: Path, text: str, heading_count: int) -> list[list[float]]:
    rows: list[list[float]] = []
    for number, line in enumerate(text.split("\n"), start=1):
        if line.strip() and not line.lstrip().startswith("#"):
            row = [number_in(word, f"{path}, line {number}") for word in line.split()]
            if len(row) != 1 + 2 * heading_count or (rows and row[0] <= rows[-1][0]):
                wanted = f"a rising frequency, {heading_count} amplitudes and their phases"
                raise InputError(f"{path}, line {number}: expected {wanted}")
            rows.append(row)
    if len(rows) < 3 or not heading_count:
        raise InputError(f"{path}: has too few frequencies or headings")
    return rows
