"""RAOs that would give a wrong extreme in silence."""

import math
from pathlib import Path

import numpy as np
import pytest

from expert import InputError, consult

BOX = Path(__file__).parents[2] / "rules/section/box.toml"
OMEGA = np.linspace(0.2, 2, 19)
STORM = {"hs_m": 14, "tz_s": 9, "spreading": "none"}


def hump(omega):
    return 10 * np.exp(-(((omega - 0.6) / 0.25) ** 2))


@pytest.fixture
def table(tmp_path):
    """A file of one element, from its sx and txy by heading."""

    def write(rates, by_heading, rate="omega_rad_s"):
        lines = [f"element,heading_deg,{rate},sx_re,sx_im,sy_re,sy_im,txy_re,txy_im"]
        for heading, (sx, txy) in by_heading.items():
            rows = zip(rates, sx + 0j, txy + 0 * sx.real, strict=True)
            lines += [f"1,{heading},{w},{s.real},{s.imag},0,0,{t},0" for w, s, t in rows]
        (path := tmp_path / "raos.csv").write_text("\n".join(lines) + "\n")
        return path

    return write


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_frequencies_in_hertz_are_asked_about_and_the_answer_cures(table):
    hertz = np.concatenate([np.arange(1, 16) / 50, [0.5, 1, 2]])
    raos = {180: (hump(2 * math.pi * hertz), 0)}
    with pytest.raises(InputError, match="missing frequency_unit"):
        consult(raos=(path := table(hertz, raos, "frequency")), sea=STORM)
    cured = consult(raos=path, frequency_unit="hz", sea=STORM)
    assert cured.values["extreme_mpa"] == pytest.approx(104.7, rel=0.002)
    assert not warned(cured, "band")
    assert warned(consult(raos=table(hertz, raos), sea=STORM), "miss the sea's band")


def test_frequencies_that_only_radians_could_mean_are_taken_so_and_it_is_said(table):
    result = consult(raos=table(OMEGA, {180: (hump(OMEGA), 0)}, "frequency"), sea=STORM)
    assert result.values["extreme_mpa"] == pytest.approx(104.7, abs=0.05)
    assert warned(result, "They are taken in rad/s")


def test_a_peak_period_is_not_a_zero_crossing_one(table):
    sea = {"hs_m": 10, "tp_s": 16, "spreading": "none"}
    result = consult(raos=table(OMEGA, {180: (hump(OMEGA), 0)}), sea=sea)
    assert result.values["extreme_mpa"] == pytest.approx(65.6, abs=0.05)
    assert not result.warnings


def test_years_give_the_extreme_of_that_duration(table, tmp_path):
    """With one sea state, and RAOs alike from all round, the long term is the short."""
    path = table(OMEGA, {heading: (hump(OMEGA), 0) for heading in range(0, 360, 30)})
    (scatter := tmp_path / "sea.csv").write_text("Hs/Tz,9\n6,1\n")
    long = consult(raos=path, sea={"scatter": scatter, "years": 25})
    short = consult(raos=path, sea={"hs_m": 6, "tz_s": 9, "duration_h": 25 * 365.25 * 24})
    assert long.values["extreme_mpa"] == pytest.approx(short.values["extreme_mpa"], rel=1e-3)
    assert sum(row["share"] for row in long.tables["contributions"]) == pytest.approx(1)


def test_a_resonance_is_warned_of_wherever_the_grid_gets_it_wrong(table):
    def run(omega, natural, damping):
        ratio = omega / natural
        raos = {180: (1 / (1 - ratio**2 + 2j * damping * ratio), 0)}
        result = consult(raos=table(omega, raos), sea={"hs_m": 2, "tz_s": 8, "spreading": "none"})
        return result.values["extreme_mpa"], warned(result, "resolve a resonance of element 1")

    random, coarse, fine = (
        np.random.default_rng(0),
        np.linspace(0.2, 2, 37),
        np.linspace(0.2, 2, 721),
    )
    assert run(fine, 0.625, 0.02) == (pytest.approx(14.35, abs=0.03), False)
    assert run(coarse, 0.625, 0.02) == (pytest.approx(11.5, abs=0.1), True)
    assert not run(coarse, 0.625, 0.1)[1]
    for natural, damping in random.uniform((0.5, 0.01), (1, 0.06), (8, 2)):
        found, is_warned = run(coarse, natural, damping)
        assert is_warned or found == pytest.approx(run(fine, natural, damping)[0], rel=0.04)


def test_an_element_to_one_side_is_not_mirrored_unsaid_and_its_mirror_element_cures(table):
    def side(heading):
        return hump(OMEGA) * (1 - 0.6 * math.sin(math.radians(heading))), 0

    sea = {"scatter": "iacs-rec34-rev1", "symmetric": True}
    half = consult(raos=table(OMEGA, {h: side(h) for h in range(0, 181, 30)}), sea=sea)
    full = consult(raos=table(OMEGA, {h: side(h) for h in range(0, 360, 30)}), sea=sea)
    assert warned(half, "holds only on the centreline")
    assert (full.values["extreme_mpa"], full.warnings) == (pytest.approx(160.1, abs=0.1), [])


@pytest.mark.parametrize("shear", [math.sin, math.cos], ids=["deck", "centre girder"])
def test_shear_on_the_centreline_is_mirrored_with_its_own_sign(table, shear):
    def extreme(last, **sea):
        raos = {h: (hump(OMEGA), hump(OMEGA) * shear(math.radians(h))) for h in range(0, last, 30)}
        sea |= {"hs_m": 8, "tz_s": 9}
        return consult(raos=table(OMEGA, raos), sea=sea).values["extreme_mpa"]

    assert extreme(181, symmetric=True) == pytest.approx(extreme(360))


@pytest.mark.parametrize(("factor", "words"), [(1e3, "is in Pa or kPa"), (1e-3, "is not in MPa")])
def test_raos_in_another_unit_are_questioned(table, factor, words):
    assert warned(consult(raos=table(OMEGA, {180: (factor * hump(OMEGA), 0)}), sea=STORM), words)


def test_the_terminal_names_a_failed_check_that_is_of_no_element(table):
    result = consult(raos=table(OMEGA, {180: (hump(OMEGA), 0)}), sea={**STORM, "hs_m": 19})
    assert "steepness_of_sea violated for sea.hs_m" in str(result)


def test_headings_in_radians_are_named_as_the_cause(table):
    raos = {round(math.radians(h), 3): (hump(OMEGA), 0) for h in range(0, 360, 30)}
    with pytest.raises(InputError, match="If those are radians, head their column heading_rad"):
        consult(raos=table(OMEGA, raos), sea=STORM)


def test_a_moment_in_meganewton_metres_is_questioned_and_its_heading_cures(tmp_path):
    def run(heading, factor):
        rows = "".join(f"180,{w},{factor * 6 * hump(w)}\n" for w in OMEGA)
        (path := tmp_path / "bending.csv").write_text(f"heading,omega,{heading}\n{rows}")
        return consult(BOX, sea={**STORM, "bending_raos": path})

    assert warned(run("amp", 1), "times our estimate for this ship")
    cured, right = run("amp (MN·m/m)", 1), run("amp", 1000)
    assert cured.values["extreme_mpa"] == pytest.approx(right.values["extreme_mpa"])
    assert not warned(cured, "our estimate")
