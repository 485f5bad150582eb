"""Vertical vibration of the hull girder, set against the speed of the engine."""

import math
from collections.abc import Callable

from knowledge.codes.strength_rule import girder_rule
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    NOT,
    TEST,
    Phase,
    Pinned,
    Then,
    formula,
    known,
    rule,
)
from knowledge.language.sources import ZHANG_WANG
from knowledge.language.verdict import Verdict, at_least
from knowledge.mechanics.section.demands import BarredInertia
from knowledge.mechanics.section.frequencies import MODES, PANAMAX_CONTAINER_SHIP_CONSTANT, Mode
from knowledge.mechanics.section.model import Section

_SOURCE = ZHANG_WANG.at("section 1.2.4")

SYMBOLS = {
    "N": "natural frequency, cpm",
}


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=_SOURCE)
def find_virtual_mass(
    then: Then, displacement_t: float, breadth_m: float, draught_m: float
) -> None:
    """The water that vibrates with the hull adds to its mass."""
    mass = formula("W * (1.2 + B / (3 * T))", W=displacement_t, B=breadth_m, T=draught_m)
    then.derive("virtual_mass_t", mass)


@rule(known("virtual_mass_t"), stage=DERIVE, phase=Phase.MEMBERS, source=_SOURCE)
def assume_schlick_constant(then: Then) -> None:
    """Schlick's constant is that of Panamax container ships."""
    then.assume("schlick_constant", PANAMAX_CONTAINER_SHIP_CONSTANT)


@rule(stage=DERIVE, phase=Phase.VIBRATION, source=_SOURCE)
def find_frequencies(
    then: Then, schlick_constant: float, inertia_m4: float, virtual_mass_t: float, length_m: float
) -> None:
    """Schlick's formula gives the two-node frequency; the next two are 1.8 and 2.53 times that."""
    for mode in MODES:
        frequency = mode.frequency_cpm(schlick_constant, inertia_m4, virtual_mass_t, length_m)
        then.derive(f"frequency_{mode.nodes}_node_cpm", frequency)


def _barred_by(mode: Mode) -> Callable[..., BarredInertia]:
    def barred(
        engine_rpm: float, schlick_constant: float, virtual_mass_t: float, length_m: float
    ) -> BarredInertia:
        """A frequency goes with the root of the inertia."""
        ratio = engine_rpm / mode.frequency_cpm(schlick_constant, 1, virtual_mass_t, length_m)
        return BarredInertia((ratio / (1 + mode.margin)) ** 2, (ratio / (1 - mode.margin)) ** 2)

    return barred


@girder_rule(barring=True, phase=Phase.VIBRATION, demand=_barred_by(MODES[0]), source=_SOURCE)
def two_node_band(
    section: Section,
    engine_rpm: float,
    schlick_constant: float,
    virtual_mass_t: float,
    length_m: float,
) -> Verdict:
    """The engine runs at least 3% off the two-node frequency."""
    return _clear_of(MODES[0], section, engine_rpm, schlick_constant, virtual_mass_t, length_m)


@girder_rule(barring=True, phase=Phase.VIBRATION, demand=_barred_by(MODES[1]), source=_SOURCE)
def three_node_band(
    section: Section,
    engine_rpm: float,
    schlick_constant: float,
    virtual_mass_t: float,
    length_m: float,
) -> Verdict:
    """The engine runs at least 4% off the three-node frequency."""
    return _clear_of(MODES[1], section, engine_rpm, schlick_constant, virtual_mass_t, length_m)


@girder_rule(barring=True, phase=Phase.VIBRATION, demand=_barred_by(MODES[2]), source=_SOURCE)
def four_node_band(
    section: Section,
    engine_rpm: float,
    schlick_constant: float,
    virtual_mass_t: float,
    length_m: float,
) -> Verdict:
    """The engine runs at least 5% off the four-node frequency."""
    return _clear_of(MODES[2], section, engine_rpm, schlick_constant, virtual_mass_t, length_m)


@rule(stage=DIAGNOSE, phase=Phase.VIBRATION, source=_SOURCE)
def name_clear_speeds(then: Then, engine_rpm: float, frequency_2_node_cpm: float) -> None:
    """While the engine runs in a barred band, say which speeds are clear."""
    for mode in MODES:
        low, high = mode.barred_rpm(mode.ratio * frequency_2_node_cpm)
        if low * (1 + 1e-9) < engine_rpm < high * (1 - 1e-9):
            below, above = math.floor(10 * low) / 10, math.ceil(10 * high) / 10
            then.warn(
                f"engine_rpm = {engine_rpm:g} is in the {mode.nodes}-node band; "
                f"the nearest clear speeds are {below:g} and {above:g} rpm."
            )


@rule(
    known("engine_rpm"),
    TEST("kind != 'container_ship'"),
    NOT(Pinned(name="schlick_constant")),
    stage=DIAGNOSE,
    phase=Phase.VIBRATION,
    source=_SOURCE,
)
def range_of_schlick_constant(then: Then, schlick_constant: float) -> None:
    """Warn that the constant was fitted to another type of ship."""
    then.warn(
        f"schlick_constant = {schlick_constant:g} is that of Panamax container ships; "
        "give your own for another type."
    )


def _clear_of(
    mode: Mode, section: Section, rpm: float, constant: float, mass_t: float, length_m: float
) -> Verdict:
    frequency = mode.frequency_cpm(constant, section.properties.inertia_m4, mass_t, length_m)
    separation = formula("100 * abs(n / N - 1)", n=rpm, N=frequency)
    return at_least(separation, 100 * mode.margin, "%", "gross")
