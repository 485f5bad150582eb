"""The modules of rules that put a designed ship or a given section in a sea."""

from knowledge.kinds.stress import (
    girder,
    periods,
    plausible_loads,
    plausible_sea,
    response_files,
    scope,
    sea,
    wave_loads,
)

IN_A_SEA = (sea, periods, response_files, plausible_sea, wave_loads, plausible_loads, girder, scope)
