"""The sea's files: the unit of the RAOs' frequencies, and what was inferred in reading them."""

import math
from collections.abc import Mapping
from typing import Any

from facts.schemas.stress import FREQUENCY_UNIT, SCATTER_TABLE
from knowledge.language.rule import DERIVE, DIAGNOSE, MATCH, TEST, Pinned, Then, every, rule
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.language.then import STATED

RAO_FILES = every("*raos", MATCH.files, origins=STATED)
ANY_UNIT = every(FREQUENCY_UNIT, MATCH.unit)
# A wave of 7 s, which any RAOs for the ocean have in their range.
_WAVE_HZ, _WAVE_RAD_S = 1 / 7, 2 * math.pi / 7


def lack_a_unit(files: Mapping[str, Any]) -> list[str]:
    """Whether some RAO file states no unit of frequency."""
    return [name for name, raos in files.items() if not raos.states_frequency_unit]


def state_their_unit(files: Mapping[str, Any]) -> bool:
    """Whether every RAO file states its unit of frequency."""
    return not lack_a_unit(files)


def have_notes(
    files: Mapping[str, Any], means: Mapping[str, Any], tables: Mapping[str, Any]
) -> bool:
    """Whether something was inferred or left out in reading a file."""
    return any(file.notes for file in {**files, **means, **tables}.values())


def are_settled(files: Mapping[str, Any], unit: Mapping[str, str]) -> bool:
    """Whether there are RAO files, and their unit of frequency is known."""
    return bool(files) and (bool(unit) or state_their_unit(files))


def rad_s_of(raos: Any, unit: Mapping[str, str]) -> Any:
    """A file's frequencies, with the unit that the case gives to those that state none."""
    in_hertz = not raos.states_frequency_unit and unit[FREQUENCY_UNIT] == "Hz"
    return raos.omega_rad_s * (2 * math.pi if in_hertz else 1)


@rule(
    RAO_FILES,
    TEST(lack_a_unit),
    every(FREQUENCY_UNIT, MATCH.given, origins=STATED),
    TEST("not given"),
    stage=DERIVE,
    source=own_estimate("RAOs for ocean waves reach periods over 7 s"),
)
def ask_frequency_unit(then: Then, files: Mapping[str, Any]) -> None:
    """A column `frequency` may be in Hz or in rad/s, so the user must say which. Only if in Hz it
    would have no wave of over 7 s, and in rad/s it has, is it taken in rad/s, with a warning."""
    spans = {name: files[name].omega_rad_s[[0, -1]] for name in lack_a_unit(files)}
    if not all(_WAVE_HZ < low < _WAVE_RAD_S < high for low, high in spans.values()):
        then.ask(FREQUENCY_UNIT)
        return
    then.assume(FREQUENCY_UNIT, "rad/s", ask=True)
    for name, (low, high) in spans.items():
        then.warn(
            f"The frequencies of {name}, {low:.3g} to {high:.3g}, state no unit. They are taken in "
            f"rad/s, since in Hz they would have no wave longer than {1 / low:.2g} s; "
            f"{FREQUENCY_UNIT} settles it."
        )


@rule(
    Pinned(name=FREQUENCY_UNIT),
    RAO_FILES,
    TEST(state_their_unit),
    stage=DIAGNOSE,
    source=OWN_METHOD,
)
def unused_frequency_unit(then: Then) -> None:
    """Warn of a unit of frequency that no file needs."""
    then.warn(
        f"{FREQUENCY_UNIT} is not used: it is only for a column headed frequency, with no unit."
    )


@rule(
    RAO_FILES,
    every("*still_water", MATCH.means),
    every(SCATTER_TABLE, MATCH.tables),
    TEST(have_notes),
    stage=DIAGNOSE,
    source=OWN_METHOD,
)
def reading_of_sea_files(
    then: Then, files: Mapping[str, Any], means: Mapping[str, Any], tables: Mapping[str, Any]
) -> None:
    """Warn of whatever was inferred or left out in reading RAOs, still water or a scatter table."""
    for file in (*files.values(), *means.values(), *tables.values()):
        for note in file.notes:
            then.warn(note)
