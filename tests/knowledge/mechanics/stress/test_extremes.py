import csv
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from expert import consult
from expert.formats.raos.reading import read_load_raos
from knowledge.mechanics.seakeeping.girder_raos import strip_estimate
from knowledge.mechanics.stress.choice import Choice
from knowledge.mechanics.stress.crossing import TO_SPHERE, exact_rate
from knowledge.mechanics.stress.extremes import find_extremes
from knowledge.mechanics.stress.law import ArrayRaos, stress_law
from knowledge.mechanics.stress.principal_axes import principal_axes
from knowledge.mechanics.stress.states import Condition, Grid, States
from knowledge.mechanics.waves.sea import Sea, shipped_scatter
from knowledge.mechanics.waves.spectra import Spectrum, trapezoid_weights
from tests.knowledge.mechanics.stress.synthetic import HEADINGS, LIFE, OMEGA, STORM, random_elements
from tests.thorough import further

LONG_CRESTED = replace(STORM, spreading="none")


def extremes(condition, sea, method="auto", **more):
    return find_extremes([condition], sea, method, **more).extreme_mpa


def one_element(values, mean, headings=HEADINGS, omega=OMEGA):
    return Condition("", ArrayRaos(["1"], headings, omega, values[None] + 0j), np.array([mean]))


@pytest.mark.outside_data
@pytest.mark.parametrize(("method", "within"), [("auto", 0.01), ("exact", 0.0005)])
def test_the_reference_elements(shared, method, within):
    folder = shared / "reference/stress"
    theirs = dict(list(csv.reader((folder / "expected.csv").read_text().splitlines()))[1:])
    rows = consult(folder / "storm.toml", method=method).tables["elements"]
    assert {row["element"]: row["extreme_mpa"] for row in rows} == pytest.approx(
        {name: float(value) for name, value in theirs.items()}, rel=within
    )


@pytest.mark.outside_data
@pytest.mark.parametrize(
    ("table", "gamma", "spreading", "snoopy_gnm"),
    [
        ("rev1", 1, "none", 1.4990),
        ("rev1", 1, "cos2", 1.3296),
        ("rev2", 1.5, "none", 1.1953),
        ("rev2", 1.5, "cos3", 1.0795),
    ],
)
def test_long_term_bending_moment(shared, table, gamma, spreading, snoopy_gnm):
    """Beside a large mean, von Mises stress peaks in one sense only, as an amplitude does."""
    rao = read_load_raos(shared / "reference/long_term/bending_moment.rao", of_moment=True)
    values = rao.values[..., None] * [1e-6, 0, 0]
    element = one_element(values, [3.0, 0, 0], rao.headings_deg, rao.omega_rad_s)
    sea = Sea(shipped_scatter(f"iacs-rec34-{table}"), gamma, spreading, probability=1e-8)
    found = extremes(element, sea, speed_m_s=rao.speed_m_s)[0] - 3
    assert found == pytest.approx(snoopy_gnm, rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("sea", "count"),
    [(STORM, 1000), (LIFE, 200), further(LIFE, 1000)],
    ids=["storm", "life", "life-thorough"],
)
def test_auto_is_near_exact_on_random_elements(sea, count):
    elements = random_elements(count, seed=1)
    auto = find_extremes([elements], sea, "auto")
    assert auto.extreme_mpa == pytest.approx(extremes(elements, sea, "exact"), rel=0.01)
    assert {Choice(choice).method for choice in auto.choice} == {"laplace", "exact"}


def test_the_random_elements_include_some_that_the_closed_form_misses():
    elements = random_elements(120, seed=1)
    misses = extremes(elements, STORM, "laplace") / extremes(elements, STORM, "exact") - 1
    assert misses.max() > 0.03
    assert misses.min() < -0.01


@pytest.mark.parametrize("index", [0, 3, 4, 11, 16, 21, 23, 26, 27])
def test_the_exact_rate_is_that_counted_in_a_time_series(index):
    elements = random_elements(30, seed=2)
    rao, mean = elements.raos.values[index, 6], elements.still_water_mpa[index]
    steps, step_s, random = 2**20, 0.3, np.random.default_rng(index)
    omega = 2 * np.pi * np.fft.rfftfreq(steps, step_s)
    peak = 2 * np.pi / 14.08  # Pierson-Moskowitz of Tz 10 s, written apart from the product's.
    with np.errstate(all="ignore"):
        density = np.nan_to_num(31.25 * peak**4 / omega**5 * np.exp(-1.25 * (peak / omega) ** 4))
    waves = np.sqrt(2 * density * omega[1]) * np.exp(2j * np.pi * random.random(len(omega)))
    nearest = rao[np.clip(np.rint((omega - OMEGA[0]) / 0.025).astype(int), 0, 59)]
    within = (omega >= OMEGA[0]) & (omega <= OMEGA[-1])
    sx, sy, txy = mean[:, None] + np.fft.irfft(nearest.T * waves * within * steps / 2)
    mises = np.sqrt(sx**2 - sx * sy + sy**2 + 3 * txy**2)
    level = np.quantile(mises, 0.96)
    counted = ((mises[:-1] < level) & (mises[1:] >= level)).sum()

    moments = Grid(elements, LONG_CRESTED, 0, False).moments(elements.raos.values[[index]])
    first = np.zeros(1, dtype=int)
    process = States.of(moments, mean[None, None]).process(first, first, np.array([10.0]))
    expected = exact_rate(process, np.array([level]))[0] * steps * step_s
    assert expected > 1000
    assert counted == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("method", ["auto", "laplace", "circle", "exact"])
@pytest.mark.parametrize(("mean_mpa", "sides"), [(0, 2), (200, 1), (-200, 1)])
def test_one_stress_has_rices_extreme(method, mean_mpa, sides):
    energy = 100 * Spectrum().density(OMEGA, np.array([10.0]))[0] * trapezoid_weights(OMEGA)
    deviation, cycles = 5 * energy.sum() ** 0.5, (energy @ OMEGA**2 / energy.sum()) ** 0.5
    rice = abs(mean_mpa) + deviation * np.sqrt(2 * np.log(sides * 10800 * cycles / (2 * np.pi)))
    element = one_element(np.ones((12, 60, 1)) * [5, 0, 0], [mean_mpa, 0, 0])
    assert extremes(element, STORM, method)[0] == pytest.approx(rice, rel=1e-3)


@pytest.mark.parametrize("sea", [STORM, LIFE], ids=["storm", "life"])
@pytest.mark.parametrize("mean", [(0, 0, 0), (30, -40, 20)])
def test_an_element_that_waves_do_not_stress_keeps_its_still_water_stress(sea, mean):
    found = extremes(one_element(np.zeros((12, 60, 3)), np.array(mean, float)), sea)[0]
    assert found == pytest.approx(np.linalg.norm(TO_SPHERE @ mean), rel=1e-4, abs=1e-6)


def test_the_extreme_does_not_depend_on_the_elements_axes():
    elements, (c, s) = random_elements(30, seed=3), (np.cos(0.6), np.sin(0.6))
    turn = np.array(
        [[c * c, s * s, 2 * c * s], [s * s, c * c, -2 * c * s], [-c * s, c * s, c * c - s * s]]
    )
    raos = replace(elements.raos, values=elements.raos.values @ turn.T)
    turned = Condition("", raos, elements.still_water_mpa @ turn.T)
    assert extremes(turned, STORM, "exact") == pytest.approx(
        extremes(elements, STORM, "exact"), rel=1e-3
    )


def test_conditions_share_the_time():
    """A condition without waves' stress for half of a storm leaves half a storm."""
    loaded = random_elements(30, seed=4)
    calm = Condition(
        "calm", replace(loaded.raos, values=0 * loaded.raos.values), 0 * loaded.still_water_mpa
    )
    both = find_extremes([calm, replace(loaded, name="loaded")], STORM, "exact")
    half = extremes(loaded, replace(STORM, duration_s=5400), "exact")
    assert both.extreme_mpa == pytest.approx(half, rel=1e-3)
    assert both.describe(0)["condition"] == "loaded"


def test_the_governing_heading_is_the_one_that_stresses_most():
    values = np.ones((12, 60, 1)) * [5.0, 0, 0]
    values[4] *= 2
    sea = replace(LIFE, spreading="none")
    assert (
        find_extremes([one_element(values, [0, 0, 0])], sea, "auto").describe(0)["heading_deg"]
        == 120
    )


@pytest.mark.parametrize("period", ["Tz", "Tp", "T0m1"])
@pytest.mark.parametrize("gamma", [1, 1.5, 3.3])
def test_a_spectrum_has_its_height_and_its_period(gamma, period):
    omega = np.linspace(0.05, 60, 200_000)
    density = Spectrum(gamma, period).density(omega, np.array([9.0]))[0]
    before, zeroth, second = (trapezoid_weights(omega) @ (density * omega**n) for n in (-1, 0, 2))
    rate = {"Tz": (second / zeroth) ** 0.5, "Tp": omega[density.argmax()], "T0m1": zeroth / before}
    assert (4 * zeroth**0.5, 2 * np.pi / rate[period]) == pytest.approx((1, 9), rel=1e-3)


def test_the_strip_estimate_bends_a_box_as_the_closed_form_does():
    """In a wave of her own length: rho g B L² / (2 π²) a metre, less the decay with depth."""
    length_m = 2 * np.pi * 9.81 / 0.6**2
    raos = strip_estimate(length_m, 30, 10, 1.0)
    moment = abs(
        raos.bending[list(raos.headings_deg).index(180), abs(raos.omega_rad_s - 0.6).argmin()]
    )
    expected = 1.025 * 9.81 * 30 * length_m**2 / (2 * np.pi**2) * np.exp(-2 * np.pi * 10 / length_m)
    assert moment == pytest.approx(expected, rel=0.01)


def test_the_law_of_a_girder_gives_what_a_point_has_by_itself():
    raos, random = strip_estimate(200, 32, 12, 0.82), np.random.default_rng(0)
    law = stress_law(raos, (1.5e6, -1.2e6), 3e4, LIFE, "auto", 0, 0.003)
    for a, b in random.uniform(0, (6e-5, 2e-3), (6, 2)):
        values = np.stack([a * raos.bending, 0 * raos.bending, b * raos.shear], axis=-1)
        means = [(a * m, 0, b * f) for m in (1.5e6, -1.2e6) for f in (3e4, -3e4)]
        points = (one_element(values, mean, raos.headings_deg, raos.omega_rad_s) for mean in means)
        assert law.extreme(a, b) == pytest.approx(
            max(extremes(p, LIFE)[0] for p in points), rel=0.01
        )


def test_the_trace_says_that_the_sea_strengthened_the_deck():
    sea = {"scatter": "iacs-rec34-rev1"}
    result = consult(Path(__file__).parents[3] / "rules/bulk_carrier/panamax.toml", sea=sea)
    because = [
        " ".join(step["because"])
        for step in result.to_dict()["trace"]
        if any(
            change["name"] in ("deck.thickness_mm", "deck.profile") for change in step["changes"]
        )
    ]
    assert any("mises_stress_in_flanges violated" in each for each in because)


def test_principal_axes_agree_with_lapack():
    roots = np.random.default_rng(0).normal(size=(4000, 3, 3)) * [1, 1e-3, 0]
    turns = np.linalg.qr(np.random.default_rng(1).normal(size=(4000, 3, 3)))[0]
    roots = np.concatenate([roots, roots + turns, turns, turns * [1, 1, 0.5], 0 * turns])
    matrices = roots @ roots.swapaxes(1, 2)
    values, axes = principal_axes(matrices[:, *np.triu_indices(3)])
    assert abs(values - np.linalg.eigvalsh(matrices)[:, ::-1]).max() < 1e-12
    assert abs(axes * values[:, None] @ axes.swapaxes(1, 2) - matrices).max() < 1e-12


def test_half_the_headings_serve_a_beam_sea_as_all_do():
    whole, sea = random_elements(12, seed=5), replace(STORM, heading_deg=100)
    half = replace(whole.raos, headings_deg=HEADINGS[:7], values=whole.raos.values[:, :7])
    assert extremes(replace(whole, raos=half), sea) == pytest.approx(extremes(whole, sea))


@pytest.mark.slow
@pytest.mark.parametrize(("copies", "probability"), [(8, 1e-8), further(4, 1e-4)])
def test_copies_of_a_condition_change_nothing(copies, probability):
    elements, sea = random_elements(60, seed=6), replace(LIFE, probability=probability)
    split = find_extremes([elements] * copies, sea, "auto").extreme_mpa
    assert split == pytest.approx(extremes(elements, sea, "exact"), rel=0.01)
