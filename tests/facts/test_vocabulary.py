import logging
import subprocess
import sys

import pytest

from facts.errors import InputError
from facts.numbers import show
from facts.schemas.bulk_carrier import VOCABULARY
from facts.vocabulary import Variable


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("deadweight_t", "59,500", 59500),
        ("deadweight_t", "59.500", 59500),
        ("deadweight_t", "59 500 t", 59500),
        ("deadweight_t", "59'500", 59500),
        ("deadweight_t", "59.500,5", 59500.5),
        ("deadweight_t", "59,500.5 DWT", 59500.5),
        ("deadweight_t", "\uff15\uff19\uff15\uff10\uff10", 59500),
        ("deadweight_t", "5.95e4", 59500),
        ("speed_kn", "14,65", 14.65),
        ("speed_kn", "14.65knots", 14.65),
        ("double_bottom_height_m", "2100 mm", 2.1),
        ("double_bottom_height_m", "1,500", 1.5),
        ("hold_volume_m3", "70000 m3", 70000),
        ("still_water_hogging_knm", "1.500", 1.5),
        ("hopper_angle_deg", "40°", 40),
        ("steel", "ht32", "HT32"),
        ("steel", "HT 36", "HT36"),
        ("freeboard_type", "b60", "B-60"),
    ],
)
def test_values_are_read_as_people_type_them(name, typed, meant):
    assert VOCABULARY.read(name, typed) == meant


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("still_water_hogging_knm", "1,500", "could mean 1.5 or 1500"),
        ("deadweight_t", "59500 m", "give it in t"),
        ("deadweight_t", "5,95,00", "not a number"),
        ("deadweight_t", True, "expected a number"),
        ("deadweight_t", [1], "expected a number"),
        ("deadweight_t", 10**400, "not a finite number"),
        ("deadweight_t", float("nan"), "not a finite number"),
        ("hold_count", 6.5, "not a whole number"),
        ("steel", "HT33", "mild, HT32, HT36, HT40"),
        ("area_m2", 3, "is a result"),
        ("deck.thickness", 20, "did you mean deck.thickness_mm"),
        ("side.profile", "FB250x16", "unknown name"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(name, given, cause):
    with pytest.raises(InputError, match=cause):
        VOCABULARY.read(name, given)


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (1500.0, "1500"), (59500, "59,500"), (2.0125, "2.013"), (-0.25, "-0.25")],
)
def test_numbers_are_shown_to_four_digits(value, text):
    assert show(value + 1e-12 * bool(value)) == text


def test_importing_leaves_the_host_program_alone():
    probe = "import collections, logging, expert; print(logging.root.handlers, dir(collections))"
    printed = subprocess.check_output([sys.executable, "-c", probe], text=True)
    assert logging.StreamHandler.__name__ not in printed
    assert "'Mapping'" not in printed


def test_yes_and_no_choose_among_truths_words_and_none():
    assert [VOCABULARY.read("mix_steels", word) for word in ("Y", "n", "on")] == [True, False, True]
    assert VOCABULARY.read("optimiser", "off") == "none"
    assert Variable("geared", "", choices=("yes", "no")).read("y") == "yes"
    assert Variable("axis", "", choices=("x", "y")).read("y") == "y"
    with pytest.raises(ValueError, match="not one of"):
        Variable("axis", "", choices=("x", "y")).read("yes")
