"""The forces on a layout, their accuracy, and the designer's limits."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from facts.errors import InputError
from facts.schemas.array import NAMES
from facts.vocabulary import Listed
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    OPTIMISE,
    TEST,
    Phase,
    Then,
    Violation,
    every,
    formula,
    known,
    rule,
)
from knowledge.language.sources import KAGEMOTO, OWN_METHOD, own_estimate
from knowledge.mechanics.array import loads
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.figures import Figures, Solver
from knowledge.mechanics.array.sea_sums import summed_over
from knowledge.mechanics.array.short_waves import in_short_waves
from knowledge.mechanics.array.site import Site

_APART = NOT(Violation(rule="bodies_overlap"))
_THEORY = KAGEMOTO.at("equations 11 to 13 and 25")
_HELD, _AFLOAT = "With the bodies held still.", "With the bodies afloat as one, free in heave."
# Working memory holds the first so many; the table has all.
_BODIES_ASSERTED = 24
_FINEST = 1e-8
# Refining about doubles the unknowns; beyond this it would be refused, or take minutes in a sea.
_MOST_TO_REFINE = {False: 2000, True: 800}


@rule(stage=DERIVE, phase=Phase.MODEL, source=own_estimate("it mostly suffices"))
def propose_truncation(then: Then, accuracy: float) -> None:
    """At first, waves under half the accuracy are left out."""
    then.propose("truncation", formula("accuracy / 2", accuracy=accuracy))


@rule(_APART, stage=DERIVE, phase=Phase.SOLUTION, source=_THEORY)
def solve_in_wave(
    then: Then, site: Site, regular_wave: Exposure, positions_m: Listed, truncation: float
) -> None:
    """Each body scatters the wave and what the others scatter. A coarser solution checks this."""

    def solved() -> list[Any]:
        figures, miss, _ = _solve(then, "wave", site, regular_wave, positions_m, truncation)
        return [figures.to_data(), miss]

    data, miss = then.remembered(solved)
    then.derive("wave_truncation_error", miss)
    _state(then, "wave", regular_wave, Figures.from_data(data))


@rule(_APART, stage=DERIVE, phase=Phase.SOLUTION, source=KAGEMOTO.at("equations 28 to 30"))
def solve_in_sea(
    then: Then,
    site: Site,
    sea_state: Exposure,
    positions_m: Listed,
    truncation: float,
    accuracy: float,
) -> None:
    """A significant amplitude is 2 √∫ S |F|² dω, and the mean drift force 2 ∫ S D dω, over all
    frequencies. The bands are halved until that changes no figure by more than the accuracy."""

    def summed() -> list[Any]:
        _, miss, solver = _solve(then, "sea", site, sea_state, positions_m, truncation)
        figures, band_count, error = summed_over(sea_state, solver.figures, accuracy)
        return [figures.to_data(), miss, band_count, error]

    data, miss, band_count, error = then.remembered(summed)
    figures = Figures.from_data(data)
    then.derive("sea_truncation_error", miss)
    _state(then, "sea", sea_state, figures)
    then.derive("sea_frequency_error", error, f"From halving the bands, to {band_count}.")
    shortest_m = 2 * np.pi / sea_state.bands[-1].wavenumber
    short_n = abs(in_short_waves(site, sea_state).drift_n[0]).max()
    then.derive("short_wave_m", shortest_m)
    then.derive("short_wave_share", float(short_n / figures.sizes["drift"][0].max()))


def _solve(
    then: Then, where: str, site: Site, exposure: Exposure, positions: Listed, truncation: float
) -> tuple[Figures, float, Solver]:
    """The figures, by how much a coarser solution misses them, and their solver."""
    positions_m = np.array(positions.items)
    solver = Solver(site, positions_m, truncation, 1, then.progress)
    try:
        figures = solver.figures(exposure)
    except InputError as error:
        raise InputError(f"in the {where}: {error}") from None
    coarser = Solver(site, positions_m, 4 * truncation, 0, then.progress).figures(exposure)
    return figures, figures.miss(coarser), solver


def _state(then: Then, where: str, exposure: Exposure, figures: Figures) -> None:
    then.derive(f"in_{where}", figures)
    for quantity, sizes in figures.sizes.items():
        notes = [_AFLOAT if quantity == "motion" else _HELD]
        if len(sizes[0]) > 1:
            worst = exposure.main_headings_deg[sizes[0].argmax()]
            notes.append(f"The greatest of the headings, at {worst:g}°.")
        then.derive(NAMES[quantity][exposure.is_sea], float(sizes[0].max()), " ".join(notes))


@rule(stage=DERIVE, phase=Phase.SOLUTION, source=_THEORY)
def describe_forces(then: Then, site: Site, regular_wave: Exposure, in_wave: Figures) -> None:
    """The drift force has a direction, the platform an added mass, and each body its own forces."""
    drift_n = in_wave.drift_n[0, in_wave.sizes["drift"][0].argmax()]
    then.derive("drift_x_n", float(drift_n.real), _HELD)
    then.derive("drift_y_n", float(drift_n.imag), _HELD)
    greatest_n = in_wave.horizontal_n.max(axis=1)
    note = f"{_HELD} On body {greatest_n.argmax() + 1}."
    then.derive("body_force_n", float(greatest_n.max()), note)
    if site.floats:
        omega = float(regular_wave.bands[0].omega_rad_s[0])
        then.derive("heave_added_mass_kg", in_wave.heaving_kg.real)
        then.derive("heave_damping_kg_s", omega * in_wave.heaving_kg.imag)
    for number in range(1, min(len(site.bodies), _BODIES_ASSERTED) + 1):
        for quantity in (*loads.DIRECTIONS, "drift"):
            size_n = float(in_wave.sizes[quantity][number].max())
            then.derive(f"body.{number}.{quantity}_n", size_n, _HELD)


@rule(
    every("*_truncation_error", MATCH.errors),
    every("in_*", MATCH.solutions),
    stage=DIAGNOSE,
    phase=Phase.SOLUTION,
    source=OWN_METHOD,
)
def truncation_converged(
    then: Then,
    errors: Mapping[str, float],
    solutions: Mapping[str, Figures],
    accuracy: float,
    truncation: float,
) -> None:
    """No force differs from the coarser solution's by more than the accuracy.

    If a finer solution would be too large, warn instead.
    """
    for name, error in errors.items():
        where = name.partition("_")[0]
        unknowns = solutions[f"in_{where}"].unknown_count
        if error <= accuracy or (
            truncation > _FINEST and unknowns < _MOST_TO_REFINE[where == "sea"]
        ):
            then.check(name, error, at_most=accuracy)
        else:
            then.warn(
                f"The forces in the {where} may be {error:.2%} off, more than the accuracy of "
                f"{accuracy:.2%}; with {unknowns:,} unknowns they are not refined further."
            )


@rule(
    Violation(rule="truncation_converged"), stage=OPTIMISE, phase=Phase.SETTLED, source=OWN_METHOD
)
def refine_truncation(then: Then, truncation: float) -> None:
    """Once the layout has settled, keep waves that are four times smaller."""
    then.revise("truncation", formula("truncation / 4", truncation=truncation))


@rule(
    every("at_most.*", MATCH.limits),
    TEST("limits"),
    every("*_n", MATCH.forces),
    every("*motion_m", MATCH.motions),
    known("in_wave"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def force_limit(
    then: Then,
    limits: Mapping[str, float],
    forces: Mapping[str, float],
    motions: Mapping[str, float],
) -> None:
    """No force or motion is above the designer's limit, at any heading."""
    for key, limit in limits.items():
        name = key.removeprefix("at_most.")
        if (value := {**forces, **motions}.get(name)) is None:
            raise InputError(f"{key}: {name} needs a [sea], or bodies that all float", name=key)
        then.check(name, value, at_most=limit)
