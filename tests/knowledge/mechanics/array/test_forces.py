import json

import numpy as np
import pytest
from scipy import special

from expert import InputError, consult
from knowledge.mechanics.array import loads
from knowledge.mechanics.array.bands import BandedSpectrum
from knowledge.mechanics.array.cylinder import Cylinder
from knowledge.mechanics.array.exposure import regular_wave, sea_state
from knowledge.mechanics.array.figures import Target, figures_of
from knowledge.mechanics.array.interaction import Field
from knowledge.mechanics.array.objective import Objective
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.water import Water
from knowledge.mechanics.waves.spectra import Spectrum

SIZES = ("radius_m", "draught_m", "water_depth_m", "density_kg_m3")
PAPERS = {"radius_m": 0.25, "draught_m": 0.5, "water_depth_m": 1.0, "density_kg_m3": 1000}


@pytest.fixture
def reference(shared):
    return json.loads((shared / "reference/arrays/forces.json").read_text())


def forces(result, name):
    rows = result.tables["bodies"]
    return np.array(
        [r[f"{name}_n"] * np.exp(1j * np.radians(r[f"{name}_phase_deg"])) for r in rows]
    )


def misses(case):
    """Horizontal, heave and drift, each as a share of the largest."""
    wave = {"length_m": case["wave_length_m"], "heading_deg": case["heading_deg"]}
    result = consult(**{name: case[name] for name in (*SIZES, "positions_m")}, wave=wave)
    theirs = {name: np.array(each) @ [1, 1j] for name, each in case["force_n"].items()}
    off = {name: abs(forces(result, name) - each).max() for name, each in theirs.items()}
    drift = result.values["drift_x_n"] + 1j * result.values["drift_y_n"]
    return (
        max(off["surge"], off["sway"]) / abs(np.array([theirs["surge"], theirs["sway"]])).max(),
        off["heave"] / abs(theirs["heave"]).max(),
        abs(drift / complex(*case["drift_n"]) - 1),
    )


@pytest.mark.outside_data
def test_forces_and_drift_are_capytaines(reference):
    assert (
        np.max([misses(case) for case in reference["cases"]], axis=0) < (0.005, 0.02, 0.01)
    ).all()


@pytest.mark.outside_data
def test_added_mass_and_damping_are_capytaines(reference):
    for case in reference["radiation"]:
        sizes, wave = {name: case[name] for name in SIZES}, {"length_m": case["wave_length_m"]}
        result = consult(**sizes, wave=wave, positions_m=[[0, 0]])
        ours = result.tables["cylinders"][0]
        for mode in ("surge", "heave"):
            found = (ours[f"{mode}_added_mass_kg"], ours[f"{mode}_damping_kg_s"])
            assert found == pytest.approx(tuple(case[mode].values()), rel=0.005)
        assert result.values["heave_added_mass_kg"] == pytest.approx(found[0], rel=0.001)


@pytest.mark.outside_data
def test_standing_cylinders_are_linton_and_evans_near_trapping_too(reference):
    for case in reference["bottom_mounted"]["linton_evans"]:
        wave = {"length_m": 2 * np.pi / case["k"], "heading_deg": case["heading_deg"]}
        sizes = dict(zip(SIZES, (1, 2, 2, 1000), strict=True))
        result = consult(**sizes, wave=wave, positions_m=case["positions"])
        for name in ("surge", "sway"):
            theirs = np.array(case[f"{name}_N"]) @ [1, 1j]
            assert abs(forces(result, name) - theirs).max() < 0.002 * abs(theirs).max()
    assert "54.2 times the force that it would alone" in " ".join(result.warnings)


@pytest.mark.parametrize(("k", "depth_m"), [(0.01, 0.5), (0.5, 2), (2, 2), (12, 3), (1, 11_000)])
def test_a_standing_cylinder_is_maccamy_and_fuchs(k, depth_m):
    sizes = dict(zip(SIZES, (1, depth_m, depth_m, 1000), strict=True))
    result = consult(**sizes, wave={"length_m": 2 * np.pi / k}, positions_m=[[0, 0]])
    closed_form = 4 * 9810 * np.tanh(k * depth_m) / k**2 / special.h1vp(1, k)
    assert forces(result, "surge")[0] == pytest.approx(closed_form, rel=1e-3)


def random_array(seed, count=4):
    """Unlike bodies, some of them close, in shallow to deep water."""
    random = np.random.default_rng(seed)
    depth_m = 10 ** random.uniform(0.3, 3)
    sizes = zip(random.uniform(0.5, 1.2, count), random.uniform(0.3, 1.9, count), strict=True)
    site = Site(tuple(Cylinder(*each) for each in sizes), Water(depth_m, 1025), True, 0.02)
    while site.narrowest(positions := random.uniform(-4, 4, (count, 2)))[2] < 0.3:
        pass
    return site, positions, 10 ** random.uniform(0.5, 1.5), random.uniform(0, 360)


def field_of(site, positions, length_m, headings_deg, tolerance=1e-3):
    bodies = site.scatterers(site.gaps_m(positions).min(axis=1), 2 * np.pi / length_m, tolerance)
    return Field(bodies, positions, np.array(headings_deg))


def far_field(field, angles, column):
    """The elevation far off is this times √(2 / πkr) exp(i(kr − π/4))."""
    bodies, ways = field.scatterers, np.array([np.cos(angles), np.sin(angles)])
    travel = np.exp(-1j * bodies.modes.wavenumbers[0] * field.positions_m @ ways)
    turns = np.exp(1j * np.outer(bodies.orders, angles - np.pi / 2))
    waves = field.outgoing[0, :, :, column] * bodies.modes.at(0)[0]
    return np.einsum("nj,na,ja->a", waves, turns, travel)


@pytest.mark.parametrize("seed", range(10))
def test_energy_is_conserved_and_drift_is_the_momentum_of_the_far_field(seed):
    site, positions, length_m, heading = random_array(seed)
    field = field_of(site, positions, length_m, [heading])
    angles = np.radians(heading + np.arange(360))
    far = far_field(field, angles, 0)
    assert (abs(far) ** 2).mean() == pytest.approx(-far[0].real, rel=1e-6)

    k = 2 * np.pi / length_m
    kh = min(k * site.water.depth_m, 100)
    lost = (abs(far) ** 2 * (np.exp(1j * angles[0]) - np.exp(1j * angles))).mean()
    maruo = 1025 * 9.81 / k * (1 + 2 * kh / np.sinh(2 * kh)) * lost
    assert loads.drift_n(field).sum() == pytest.approx(maruo, rel=2e-3)


@pytest.mark.parametrize("seed", range(10))
def test_heave_damping_follows_from_the_heave_force_by_haskinds_relation(seed):
    site, positions, length_m, _ = random_array(seed)
    field, k = field_of(site, positions, length_m, np.arange(0, 360, 6.0)), 2 * np.pi / length_m
    omega, kh = site.water.omega_rad_s(k), min(k * site.water.depth_m, 100)
    group_m_s = omega / k * (0.5 + kh / np.sinh(2 * kh))
    squares = abs(loads.forces_n(field, "heave").sum(axis=0)) ** 2
    haskind = k * squares.mean() / (4 * 1025 * 9.81 * group_m_s)
    assert omega * loads.heaving_kg(field).imag == pytest.approx(haskind, rel=3e-3)


@pytest.mark.parametrize("seed", range(5))
def test_forces_turn_mirror_and_renumber_with_the_array(seed):
    site, positions, length_m, heading = random_array(seed)
    turn = np.exp(0.7j)
    moved = ((positions @ [1, -1j]) * turn)[::-1]
    other = Site(site.bodies[::-1], site.water)
    one = field_of(site, positions, length_m, [heading])
    two = field_of(other, np.c_[moved.real, moved.imag], length_m, [np.degrees(0.7) - heading])
    x, y, z = (loads.forces_n(one, name)[::-1] for name in loads.DIRECTIONS)
    turned = (x * turn.real + y * turn.imag, x * turn.imag - y * turn.real, z)
    for name, expected in zip(loads.DIRECTIONS, turned, strict=True):
        assert loads.forces_n(two, name) == pytest.approx(expected, rel=1e-7)
    assert loads.drift_n(two) == pytest.approx(loads.drift_n(one)[::-1].conj() * turn, rel=1e-7)


def test_a_bodys_drift_is_the_mean_pressure_on_her_wall():
    """On a standing cylinder the paper's equation 25 needs only the elevation round the wall."""
    site, k, depth_m = Site((Cylinder(1, 3), Cylinder(0.7, 3)), Water(3, 1000)), 0.9, 3
    field = field_of(site, np.array([[0.0, 0], [2, 1]]), 2 * np.pi / k, [20], 1e-7)
    angles = np.arange(256) * np.pi / 128
    heights = field.elevation(np.c_[np.cos(angles), np.sin(angles)])
    along = np.fft.ifft(1j * np.fft.fftfreq(256, 1 / 256) * np.fft.fft(heights))
    wave, level = np.sinh(2 * k * depth_m) / (4 * k), depth_m / 2
    speeds = (abs(along) ** 2 * (wave + level) + abs(k * heights) ** 2 * (wave - level)) / (
        k * np.tanh(k * depth_m) * np.cosh(k * depth_m) ** 2
    )
    mean = 9810 / 4 * 2 * np.pi * ((speeds - abs(heights) ** 2) * np.exp(1j * angles)).mean()
    assert loads.drift_n(field)[0, 0] == pytest.approx(mean, rel=1e-3)


def test_a_floating_bodys_drift_is_the_momentum_that_crosses_a_cylinder_about_her():
    site, positions = Site((Cylinder(1, 0.6),) * 2, Water(3, 1000)), np.array([[0, 0], [1, 2.5]])
    field = field_of(site, positions, 20, [0], 1e-4)
    modes, n, step = field.scatterers.modes, field.scatterers.orders[:, None], 1e-5
    k, ring = modes.wavenumbers, np.exp(2j * np.pi * np.arange(90) / 90)

    def head(points, heights):
        by_mode = np.zeros((len(k), len(points)), dtype=complex)
        by_mode[0] = np.exp(1j * k[0] * points.real) / modes.at(0)[0]
        for body, away in enumerate(points - (positions @ [1, 1j])[:, None]):
            for m, waves in enumerate(field.outgoing[:, :, body, 0]):
                x = k[m] * abs(away)
                radial = special.kv(n, x) * np.exp(k[m]) if m else special.hankel1(n, x)
                by_mode[m] += waves @ (radial * (away / abs(away)) ** n)
        return np.array([modes.at(z) for z in heights]) @ by_mode

    (z, weights), points = special.roots_legendre(60), 1.3 * ring
    here = head(points, z := 1.5 * (z - 1))
    u, v, w = (
        (head(points + along, z + up) - here) / step
        for along, up in ((step, 0), (1j * step, 0), (0, step))
    )
    outward = (u * ring.real + v * ring.imag).conj()
    flux = (abs(u) ** 2 + abs(v) ** 2 + abs(w) ** 2) * ring / 4
    flux -= ((u * outward).real + 1j * (v * outward).real) / 2
    mean = (
        1.5 * weights @ flux / (k[0] * np.tanh(3 * k[0]))
        - abs(head(points, [0])[0]) ** 2 * ring / 4
    )
    assert loads.drift_n(field)[0, 0] == pytest.approx(9810 * 2.6 * np.pi * mean.mean(), rel=0.002)


@pytest.mark.parametrize("body", [0, 2])
@pytest.mark.parametrize("quantity", ["surge", "sway", "heave", "drift", "motion"])
@pytest.mark.parametrize("seed", range(3))
def test_gradients_are_finite_differences(seed, quantity, body):
    site, positions, length_m, heading = random_array(seed)
    waves = (
        regular_wave(site.water, length_m, [heading, heading + 50])
        if seed
        else sea_state(BandedSpectrum(site, 8, Spectrum(), 1, 3), [heading], "cos2").divided(1 / 16)
    )
    target = Target(quantity, body)
    objective = Objective(site, waves, target, site.gaps_m(positions).min(axis=1), 0.01)
    (square, gradient), step = objective.with_gradient(positions), 1e-5 * np.sin(positions * 99)
    change = (objective.square(positions + step) - objective.square(positions - step)) / 2
    assert (gradient * step).sum() == pytest.approx(change, rel=1e-5)
    assert square**0.5 == pytest.approx(figures_of(site, waves, positions, 0.01).of(target), 0.03)


@pytest.mark.parametrize("seed", range(8))
def test_the_stated_accuracy_is_met(seed):
    site, positions, length_m, heading = random_array(seed, 3)
    own = {str(n): body._asdict() for n, body in enumerate(site.bodies, start=1)}
    case = {"radius_m": 1, "draught_m": 1, "water_depth_m": site.water.depth_m, "body": own}
    result = consult(
        case, positions_m=positions, wave={"length_m": length_m, "heading_deg": heading}
    )
    fine = field_of(site, positions, length_m, [heading], 2e-5)
    for name in ("surge", "heave"):
        theirs = loads.forces_n(fine, name)[:, 0]
        scale = max(
            abs(theirs).max(), result.values["body_force_n"] / (1 if name == "surge" else 100)
        )
        assert abs(forces(result, name) - theirs).max() < 0.002 * scale


def test_in_a_long_wave_the_platform_follows_the_surface():
    values = consult(PAPERS, positions_m=[[0, 0], [1, 0]], wave={"length_m": 300}).values
    assert values["motion_m"] == pytest.approx(1, rel=0.002)
    assert values["heave_n"] == pytest.approx(2 * 9810 * np.pi * 0.25**2, rel=0.002)


@pytest.mark.parametrize("gamma", [1, 3.3])
def test_significant_values_are_integrals_of_the_regular_ones(gamma):
    site, omega = (
        Site((Cylinder(8, 15),) * 2, Water(60, 1025), True, 0.02),
        np.arange(0.3, 2.2, 0.01),
    )
    positions, density = (
        np.array([[0.0, 0], [45, 10]]),
        36 * Spectrum(gamma).density(omega, np.array([9]))[0],
    )
    waves = (regular_wave(site.water, 2 * np.pi / site.water.wavenumber(w), [0]) for w in omega)
    each = [figures_of(site, wave, positions, 0.01) for wave in waves]
    sea = {"hs_m": 6, "tz_s": 9, "gamma": gamma, "spectrum": "jonswap"}
    ours = consult(
        radius_m=8, draught_m=15, water_depth_m=60, positions_m=positions, sea=sea
    ).values
    for quantity, name in (("surge", "surge_n"), ("heave", "heave_n"), ("motion", "motion_m")):
        variance = 0.01 * density @ [one.of(Target(quantity)) ** 2 for one in each]
        assert ours[f"significant_{name}"] == pytest.approx(2 * variance**0.5, rel=0.01)
    drift_n = abs(2 * 0.01 * density @ [one.drift_n[0, 0] for one in each])
    assert ours["mean_drift_n"] == pytest.approx(drift_n, rel=0.025)  # The sum lacks the tail.


def test_a_job_too_large_is_refused_with_its_size():
    close = [[0.52 * (n % 20), 0.52 * (n // 20)] for n in range(400)]
    with pytest.raises(
        InputError, match=r"400 bodies with [\d,]+ unknowns need [\d.]+ GB; the limit"
    ):
        consult(PAPERS, positions_m=close, wave={"length_m": 2})
