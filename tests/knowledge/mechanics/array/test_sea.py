"""Sums over a sea, against closed forms that are integrated apart from the product's bands."""

import numpy as np
import pytest
from scipy import integrate, optimize, special

from expert import consult
from knowledge.mechanics.array import loads, sea_sums
from knowledge.mechanics.array.bands import Band
from knowledge.mechanics.array.cylinder import Cylinder
from knowledge.mechanics.array.heaving import motion_weight
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.water import Water
from tests.knowledge.mechanics.array.test_forces import field_of

G, WEIGHT_N_M3 = 9.81, 1025 * 9.81
PILE = {"radius_m": 1, "draught_m": 30, "water_depth_m": 30, "positions_m": [[0, 0]]}


def pierson_moskowitz(omega, hs_m, tp_s):
    ratio = 2 * np.pi / tp_s / omega
    return 5 / 16 * hs_m**2 * ratio**4 / omega * np.exp(-1.25 * ratio**4)


def over_sea(values, omega, hs_m, tp_s):
    return integrate.trapezoid(np.asarray(values) * pierson_moskowitz(omega, hs_m, tp_s), omega)


def frequencies(k, depth_m):
    return np.sqrt(G * k * np.tanh(k * depth_m))


def maccamy_fuchs_n(k, radius_m, depth_m):
    return abs(4 * WEIGHT_N_M3 * np.tanh(k * depth_m) / k**2 / special.h1vp(1, k * radius_m))


def pile_drift_n(k, radius_m, depth_m):
    """The mean pressure of MacCamy and Fuchs's flow, as a series; and its limit in short waves."""
    ka, kh = k * radius_m, min(k * depth_m, 100)
    if ka > 60:
        return 2 / 3 * WEIGHT_N_M3 * radius_m
    n = np.arange(round(1.2 * ka) + 12)
    slopes = abs(special.h1vp(np.append(n, n[-1] + 1), ka))
    series = (((1 - n * (n + 1) / ka**2) / slopes[:-1] / slopes[1:]) ** 2).sum()
    return 4 * WEIGHT_N_M3 * radius_m / (np.pi**2 * ka**3) * (1 + 2 * kh / np.sinh(2 * kh)) * series


def test_a_slender_pile_takes_half_her_drift_from_beyond_four_times_the_peak():
    values = consult(PILE, sea={"hs_m": 8, "tz_s": 11}).values
    assert values["mean_drift_n"] == pytest.approx(141.7, rel=0.002)


@pytest.mark.parametrize(
    ("radius_m", "depth_m", "tp_s"),
    [(0.1, 20, 18), (4, 8, 7), pytest.param(60, 40, 4, marks=pytest.mark.slow)],
)
def test_a_pile_in_a_sea_is_the_closed_forms_summed(radius_m, depth_m, tp_s):
    k = np.geomspace(1e-3, 3e3, 900)
    omega, sizes = frequencies(k, depth_m), (radius_m, depth_m)
    case = PILE | {"radius_m": radius_m, "draught_m": depth_m, "water_depth_m": depth_m}
    values = consult(case, sea={"hs_m": 1, "tp_s": tp_s}).values
    surge_n = 2 * over_sea(maccamy_fuchs_n(k, *sizes) ** 2, omega, 1, tp_s) ** 0.5
    drift_n = 2 * over_sea([pile_drift_n(each, *sizes) for each in k], omega, 1, tp_s)
    assert values["significant_surge_n"] == pytest.approx(surge_n, rel=0.002)
    assert values["mean_drift_n"] == pytest.approx(drift_n, rel=0.002)


@pytest.mark.slow
def test_piles_far_apart_across_a_spread_sea_add_their_drifts_and_their_variances():
    sea, row = {"hs_m": 1, "tp_s": 6, "spreading": "cos2"}, [[0, 700 * n] for n in range(3)]
    one, three = (consult(PILE, sea=sea, positions_m=each).values for each in (row[:1], row))
    assert three["mean_drift_n"] == pytest.approx(3 * one["mean_drift_n"], rel=0.01)
    assert three["significant_surge_n"] == pytest.approx(3**0.5 * one["significant_surge_n"], 0.003)


@pytest.mark.slow
def test_close_piles_in_a_sea_are_their_regular_waves_summed():
    site, positions = Site((Cylinder(1, 30),) * 2, Water(30, 1025)), np.array([[0.0, 0], [5, 1]])
    k = np.append(np.geomspace(0.005, 1, 150), np.arange(1.1, 25, 0.1))
    fields = [field_of(site, positions, 2 * np.pi / each, [0], 1e-4) for each in k]
    omega, drifts = frequencies(k, 30), [loads.drift_n(field).sum() for field in fields]
    values = consult(PILE, positions_m=positions, sea={"hs_m": 2, "tp_s": 15}).values
    assert values["mean_drift_n"] == pytest.approx(abs(2 * over_sea(drifts, omega, 2, 15)), 0.003)


@pytest.mark.slow
@pytest.mark.parametrize(("body", "tp_s"), [(Cylinder(4, 100), 6), (Cylinder(1, 0.3), 14)])
def test_a_spar_and_a_shallow_buoy_in_a_sea_are_their_regular_waves_summed(body, tp_s):
    """The spar's heave comes from below the peak, and the buoy's surge from far above it."""
    site, omega = Site((body,), Water(200, 1025)), 2 * np.pi / tp_s * np.geomspace(0.35, 25, 220)
    omega = omega[omega**2 / G * body.radius_m < 30]
    lengths_m = [2 * np.pi / site.water.wavenumber(each) for each in omega]
    fields = [field_of(site, np.zeros((1, 2)), each, [0]) for each in lengths_m]
    case = PILE | body._asdict() | {"water_depth_m": 200}
    values = consult(case, sea={"hs_m": 1, "tp_s": tp_s}).values
    for name in ("surge", "heave"):
        squares = [abs(loads.forces_n(field, name)[0, 0]) ** 2 for field in fields]
        significant_n = 2 * over_sea(squares, omega, 1, tp_s) ** 0.5
        assert values[f"significant_{name}_n"] == pytest.approx(significant_n, rel=0.003)


@pytest.mark.slow
def test_a_spar_with_no_viscosity_heaves_as_a_narrow_resonance_does():
    """Such a peak holds π S |F|² / (2 K B), at the frequency where the spring meets the mass."""
    site, area_m2 = Site((Cylinder(1, 20),), Water(40, 1025)), np.pi

    def field_at(omega):
        return field_of(site, np.zeros((1, 2)), 2 * np.pi / site.water.wavenumber(omega), [0])

    def spring_n_m(omega):
        mass_kg = 1025 * area_m2 * 20 + loads.heaving_kg(field_at(omega)).real
        return WEIGHT_N_M3 * area_m2 - omega**2 * mass_kg

    field = field_at(omega := optimize.brentq(spring_n_m, 0.6, 0.7, xtol=1e-4))
    force_n, damping_kg_s = (
        loads.forces_n(field, "heave")[0, 0],
        omega * loads.heaving_kg(field).imag,
    )
    peak = np.pi * abs(force_n) ** 2 / (2 * WEIGHT_N_M3 * area_m2 * damping_kg_s)
    case = PILE | {"draught_m": 20, "water_depth_m": 40, "heave_damping_ratio": 0}
    values = consult(case, sea={"hs_m": 1, "tp_s": 9}).values
    expected_m = 2 * (pierson_moskowitz(omega, 1, 9) * peak) ** 0.5
    assert values["significant_motion_m"] == pytest.approx(expected_m, rel=0.003)


@pytest.mark.parametrize("damping_kg", [1, 300, 3e4])
def test_a_bands_motion_changes_with_the_added_mass_as_its_factor_says(damping_kg):
    site, omega = Site((Cylinder(1, 20),), Water(40, 1025)), np.linspace(0.66, 0.72, 16)
    band, step = Band(0.05, omega, np.full(16, 0.004), np.ones(16)), (1 + 2j) * 1e-4
    here = 2000 + 1j * damping_kg
    after, before = (motion_weight(site, band, here + side * step)[0] for side in (1, -1))
    factor = motion_weight(site, band, here)[1]
    assert (factor * step).real == pytest.approx((after - before) / 2, rel=1e-4)


@pytest.mark.slow
def test_piles_too_far_apart_for_the_bands_and_directions_are_told_so(monkeypatch):
    monkeypatch.setattr(sea_sums, "_MOST_SOLUTIONS", 0)
    sea = {"hs_m": 1, "tp_s": 5, "spreading": "cos2"}
    result = consult(PILE, positions_m=[[0, 0], [9000, 0]], sea=sea, accuracy=1e-5)
    assert any("The step between directions" in each for each in result.warnings)
    assert any("Finer frequencies" in each for each in (*result.warnings, *result.not_checked))


def test_an_energy_period_gives_the_sea_of_its_zero_crossing_period():
    values = consult(PILE, sea={"hs_m": 8, "te_s": 13.274}).values
    assert (values["sea.tz_s"], values["mean_drift_n"]) == pytest.approx((11, 141.7), rel=0.002)
