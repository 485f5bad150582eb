"""The ultimate moment's own gains, against whole analyses of changed sections."""

import math

import pytest
from pytest import approx

from expert import example
from knowledge.mechanics.section.collapse import Sense, gains_knm, moment_curve, peak_of
from knowledge.sizing.resizing import resized
from tests.knowledge.sizing.problems import posed


@pytest.fixture(scope="module", params=["panamax", "container_3100"])
def section(request):
    return posed(example(request.param))[0].section


@pytest.mark.parametrize("sense", Sense)
@pytest.mark.slow
def test_a_gain_is_that_of_a_thicker_plate(section, sense):
    """The peak is read off a fine curve, since differences would magnify its search's steps."""

    def moment_knm(member, more_mm):
        trial = resized(section, {f"{member}.thickness_mm": section.thickness_mm(member) + more_mm})
        return max(sense * moment for _, moment in moment_curve(trial, 300))

    tried = {m: (moment_knm(m, 1) - moment_knm(m, -1)) / 2 for m in section.members}
    gains = {member: gain.per_mm for member, gain in gains_knm(section, sense).items()}
    assert gains == approx(tried, abs=0.1 * max(tried.values()))


def test_closer_longitudinals_gain_more_than_their_area_where_the_plate_buckles():
    section = posed(example("panamax"))[0].section
    closer = resized(section, {"topside_slope.spacing_mm": 700})
    (before,), (after,) = (each.members["topside_slope"] for each in (section, closer))
    gain = gains_knm(section, Sense.SAGGING)["topside_slope"]
    added_m2 = closer.properties.area_m2 - section.properties.area_m2
    by_area = gain.per_mm * added_m2 / section.moments_per_mm("topside_slope").area
    by_spacing = gain.per_log_spacing * math.log(after.spacing_m / before.spacing_m)
    real = peak_of(closer, Sense.SAGGING).moment_knm - peak_of(section, Sense.SAGGING).moment_knm
    assert abs(by_area + by_spacing - real) < abs(by_area - real)
    assert by_area + by_spacing == approx(real, rel=0.25)
