"""Spreading a given section's longitudinals anew."""

import random

import pytest

from expert import InputError, consult
from expert.api.consultation import run_case
from knowledge.mechanics.section.panels import with_supports
from knowledge.sizing.resizing import resized
from tests.knowledge.sizing.drawn import box, plate, seeded, ship


def in_bays(case):
    """A start value for any one spacing has the bays found."""
    spread = next(row for row in case["section"]["plates"] if "spacing_mm" in row)
    return run_case(case, {f"start.{spread['name']}.spacing_mm": 700}).value("layout_in_bays")


def feet_of(section, *members):
    plates = (plate for member in members or section.members for plate in section.members[member])
    return sorted((round(y, 6), round(z, 6)) for p in plates for (y, z), *_ in p.feet)


def in_strakes(upper):
    """A box whose side has a seam at 5 m, and a bulwark whose top is free."""
    bottom, _, deck = box()["section"]["plates"]
    lower = plate("lower", [10, 0], [10, 5], 15, "HP260x11")
    bulwark = [plate("foot", [10, 12], [10, 13.5], 9, "HP160x7", spacing_mm=300)]
    bulwark += [plate("rail", [10, 13.5], [10, 14], 9, "HP160x7", spacing_mm=300)]
    above = plate("upper", [10, 5], [10, 12], 15, **upper)
    return ship([bottom, lower, above, deck, *bulwark], depth_m=12)


CASES = {
    **{f"seed {n}": seeded(n, symmetric=n % 2 == 0) for n in range(6)},
    "bare strake": in_strakes({}),
    "spaced strake": in_strakes({"profile": "HP260x11"}),
}


@pytest.mark.parametrize("name", CASES)
def test_a_respaced_plate_knows_the_panels_that_the_whole_section_then_has(name):
    section, draw = in_bays(CASES[name]), random.Random(0)
    for _ in range(12):
        members = (member for member in section.members if draw.random() < 0.6)
        sizes = {
            f"{m}.spacing_mm": draw.choice([500, 1000, draw.uniform(300, 1900)]) for m in members
        }
        spaced = resized(section, sizes)
        assert len(set(feet_of(spaced))) == len(feet_of(spaced))
        for own, found in zip(spaced.plates, with_supports(spaced).plates, strict=True):
            assert sum(own.panels, ()) == pytest.approx(sum(found.panels, ()), abs=1e-6)
            assert [*map(own.is_outstand, own.panels)] == [*map(found.is_outstand, found.panels)]


def test_strakes_that_share_a_bay_are_spaced_as_one_and_just_one_has_the_seam():
    spaced = resized(in_bays(CASES["spaced strake"]), {"upper.spacing_mm": 1000})
    assert feet_of(spaced, "lower", "upper") == [(10, z) for z in range(1, 12)]


def test_the_panel_that_reaches_onto_a_bare_strake_stays():
    section = in_bays(CASES["bare strake"])
    spaced = resized(section, {"lower.spacing_mm": 1000})
    assert feet_of(spaced, "lower")[-1] == feet_of(section, "lower")[-1]
    assert len(feet_of(spaced, "lower")) == 5 < len(feet_of(section, "lower"))
    assert feet_of(spaced, "upper") == []


def test_a_pinned_spacing_is_as_if_drawn_so():
    redrawn = box()
    redrawn["section"]["plates"][2]["spacing_mm"] = 850
    pinned, drawn = consult(box(), **{"deck.spacing_mm": 850}), consult(redrawn)
    assert pinned.tables["scantlings"] == drawn.tables["scantlings"]
    assert pinned.values["ultimate_sagging_knm"] == pytest.approx(
        drawn.values["ultimate_sagging_knm"]
    )
    assert pinned.values["area_m2"] < consult(box()).values["area_m2"]


def test_two_spacings_for_one_bay_are_refused():
    with pytest.raises(InputError, match="share a bay"):
        consult(CASES["spaced strake"], **{"lower.spacing_mm": 600, "upper.spacing_mm": 800})


def test_longitudinals_at_given_places_have_no_spacing_to_pin():
    with pytest.raises(InputError, match=r"upper\.spacing_mm"):
        consult(
            in_strakes({"profile": "HP260x11", "positions_m": [1, 2]}), **{"upper.spacing_mm": 600}
        )
