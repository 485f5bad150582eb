"""Bulb flats from the outline of EN 10067, against published properties."""

import pytest
from pytest import approx

from knowledge.mechanics.section.bulb_flats import from_outline, listed_bulb_flats
from knowledge.mechanics.section.catalogue import choices, profile_named
from knowledge.mechanics.tables import rows


def test_the_outline_gives_every_listed_size():
    for row in rows("hp_bulb_flats"):
        drawn = from_outline(*(float(row[key]) for key in ("h_mm", "t_mm", "c_mm", "r_mm")))
        listed = listed_bulb_flats()[drawn.name]
        assert drawn.area_cm2 == approx(listed.area_cm2, rel=0.004)
        assert drawn.centroid_mm == approx(listed.centroid_mm, rel=0.004)
        assert drawn.inertia_cm4 == approx(listed.inertia_cm4, rel=0.01)


@pytest.mark.parametrize(
    ("name", "area_cm2"),
    [("HP60x4", 3.58), ("HP80x5", 5.41), ("HP100x7", 8.74), ("HP120x7", 10.52), ("HP140x8", 13.83)],
)
def test_small_sizes_have_their_published_areas(name, area_cm2):
    assert profile_named(name).area_cm2 == approx(area_cm2, rel=0.003)


def test_an_unlisted_thickness_lies_between_its_neighbours():
    thin, between, thick = (profile_named(f"HP430x{web}") for web in (15, 16, 17))
    assert between.inertia_cm4 == approx((thin.inertia_cm4 + thick.inertia_cm4) / 2, rel=0.008)


@pytest.mark.parametrize(("name", "words"), [("HP250x9", "240, 260"), ("HP200x30", "8.5 to 12")])
def test_a_size_that_is_not_rolled_is_refused_with_those_that_are(name, words):
    with pytest.raises(ValueError, match=words):
        profile_named(name)


def test_ships_are_still_designed_from_the_listed_sizes():
    assert choices("all")[0].name == choices("bulb")[0].name == "HP160x7"
