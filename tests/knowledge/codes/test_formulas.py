"""Formulas against closed forms, published tables and sums worked apart from the code."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from knowledge.codes.iacs.ur_s11 import buckling_stresses as buckling
from knowledge.codes.iacs.ur_s11.loads import wave_coefficient_at
from knowledge.codes.imo.load_lines import required_freeboard_m, tabular_mm
from knowledge.codes.korean_register.pt3_ch04_shell import (
    bilge_plating_mm,
    bottom_plating_mm,
    side_plating_mm,
)
from knowledge.codes.korean_register.pt3_ch05_decks import deck_plating_mm
from knowledge.codes.korean_register.pt3_ch07_double_bottoms.scantlings import (
    bottom_longitudinal_cm3,
    inner_bottom_longitudinal_cm3,
)
from knowledge.codes.korean_register.pt3_ch08_frames import side_longitudinal_cm3
from knowledge.codes.korean_register.pt3_ch10_beams import deck_longitudinal_cm3, green_sea_kpa
from knowledge.codes.korean_register.pt3_ch15_deep_tanks.boundaries import tank_minimum_mm
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.grillage import (
    HopperedGrillage,
    hopper_fixity,
    load_factor,
)
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.s3_double_bottom import (
    inner_bottom_plating_mm,
)
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.s4_hopper_tanks import (
    hopper_longitudinal_cm3,
    hopper_plating_mm,
)
from knowledge.codes.korean_register.pt7_ch03_bulk_carriers.s5_topside_tanks import (
    topside_longitudinal_cm3,
    topside_plating_mm,
)
from knowledge.language.formula import formula, round_up
from knowledge.mechanics.section.catalogue import choices, profile_named
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.spaces import SEA, WEATHER, Role, Surroundings
from knowledge.mechanics.section.steel import STEELS
from knowledge.mechanics.section.survey import DoubleBottom, Hopper

# A 200 m ship of mild steel, stressed to fB = 0.9 and fD = 1.
GIRDER = HullGirder(GirderLoads(3e6, 2e6, 18, 1, 200, 19), inertia_m4=180, neutral_axis_m=9)
BOTTOM = Plate("p", (0, 0), (2.4, 0), 16, span_m=3, positions_m=(0.8, 1.6), tank_sides=1)
SIDE = replace(BOTTOM, from_m=(16, 3), to_m=(16, 5.4))
SLOPE = replace(BOTTOM, from_m=(0, 2), to_m=(1.2, 2 + 1.2 * math.sqrt(3)))


def test_a_formula_shows_what_it_computed():
    figure = formula("C * sqrt(h) + 1.5", C=formula("a**2", a=-2), h=9)
    assert figure.working("t") == [
        "t = C × sqrt(h) + 1.5 = 4 × sqrt(9) + 1.5 = 13.5",
        "C = a^2 = (-2)^2 = 4",
    ]


@pytest.mark.parametrize(("value", "step", "up"), [(2.1, 0.1, 2.1), (2.0125, 0.01, 2.02)])
def test_rounding_up_costs_no_step_for_a_rounding_error(value, step, up):
    assert round_up(value, step) == up


@pytest.mark.parametrize(("length", "c"), [(200, 9.75), (300, 10.75), (340, 10.75), (500, 9.75)])
def test_wave_coefficient(length, c):
    assert wave_coefficient_at(length) == approx(c)


@pytest.mark.parametrize(
    ("computed", "by_hand"),
    [
        (lambda: bottom_plating_mm(BOTTOM, GIRDER, 12), 13 / 10.5**0.5 * 0.8 * 19**0.5 + 1.5),
        (lambda: side_plating_mm(SIDE, GIRDER, 12), 3.78 * 0.8 * 19**0.5 + 1.5),
        (
            lambda: side_plating_mm(replace(SIDE, positions_m=(), span_m=0.8), GIRDER, 12),
            91 / (576 - 81) ** 0.5 * 0.8 * 19**0.5 + 1.5,
        ),
        (lambda: bilge_plating_mm(1, 0, 3, 200, 12), (5.22 * 19 * 3) ** 0.4 + 1.5),
        (lambda: bilge_plating_mm(3.2, 1.6, 3, 200, 12), (5.22 * 19 * 8 * 3) ** 0.4 + 1.5),
        (lambda: bottom_longitudinal_cm3(BOTTOM, GIRDER, 12), 720 * 17.2 / 10.5),
        (lambda: side_longitudinal_cm3(SIDE, GIRDER, 12, 3, 0), 720 * 16.6 / 15),
        (lambda: side_longitudinal_cm3(SIDE, GIRDER, 12, 19, 0), 2.9 * 200**0.5 * 7.2),
        (lambda: inner_bottom_plating_mm(BOTTOM, 16, 1), 4.25 * 0.8 * 4 + 1.5),
        (lambda: inner_bottom_plating_mm(replace(BOTTOM, span_m=1.6), 16, 1), 3.56 * 3.2 + 1.5),
        (lambda: inner_bottom_longitudinal_cm3(BOTTOM, GIRDER, 16, 0.8), 648 * 16 / 13.74),
        (lambda: hopper_plating_mm(SLOPE, 16, 1), 4.25 * 0.8 * 3.2 + 1.5),
        (lambda: hopper_longitudinal_cm3(SLOPE, GIRDER, 3, 19, 1), 88 * 7.2 * 16 / 15),
        (lambda: hopper_plating_mm(SIDE, 16, 4), 4.25 * 0.6 * 2 * 3.2 + 1.5),
        (lambda: hopper_longitudinal_cm3(SIDE, GIRDER, 3, 19, 1), 46 * 7.2 * 16 / 15),
        (lambda: topside_plating_mm(SLOPE, 4), 4.6 * 1.6 + 1.5),
        (lambda: topside_longitudinal_cm3(SLOPE, GIRDER, 14, 5), 3600 / 16.5),
        (lambda: green_sea_kpa(300, 5), 6.9 * (11.036 - 5)),
        (lambda: deck_plating_mm(BOTTOM, 230, 36, 1.47), 1.47 * 0.8 * 0.99965 * 6 + 1.5),
        (lambda: deck_longitudinal_cm3(BOTTOM, 36), 1.14 * 7.2 * 36),
        (
            lambda: [tank_minimum_mm(length) for length in (104, 105, 224, 375)],
            [8, 8.5, 11.5, 13.5],
        ),
    ],
)
def test_korean_register_formulas(computed, by_hand):
    assert computed() == approx(by_hand, rel=1e-4)


def test_double_bottom_tables():
    under_hold = DoubleBottom(WEATHER, 2, 3, 3, 4, Hopper(4, 6, 16))
    fixity, load = hopper_fixity(under_hold, 20), load_factor(200, 13, 16, 0.8)
    assert (fixity, load) == approx((2.625, 0.85))
    grillage = HopperedGrillage(30, 13, 2, 20, 4, 3.5, load, 0)
    girder = replace(BOTTOM, from_m=(0, 2.4), to_m=(0, 0))
    assert grillage.girder_mm(girder) == approx(4 / 3 * 0.85 * 15 * 4 * 30 * 13 / 2000 + 1.5)
    alpha = 13.8 / (24 - 10.6 * 0.9)
    by_hand = 1.2 * 0.85 * alpha * 1.55 * 900 * 13 / 2000 + 1.5
    assert grillage.flange_mm(BOTTOM, GIRDER) == approx(by_hand)
    # An empty hold between loaded ones takes neither n nor the 1.2.
    alternate = replace(grillage, lone_factor=1.4)
    assert alternate.girder_mm(girder) == approx(1.4 * 15 * 4 * 30 * 13 / 2000 + 1.5)
    shell = replace(BOTTOM, surroundings=Surroundings(Role.BOTTOM, WEATHER, SEA))
    by_hand = 1.4 * 13.8 / (24 - 15 * 0.9) * 1.55 * 900 * 13 / 2000 + 1.5
    assert alternate.flange_mm(shell, GIRDER) == approx(by_hand)


@pytest.mark.parametrize(
    ("length", "kind", "published"), [(218, "B", 3554), (123, "B", 1750), (333, "B", 4985)]
)
def test_tabular_freeboard_between_the_shipped_rows(length, kind, published):
    assert tabular_mm(length, kind) == approx(published, abs=3)


def test_freeboard_corrections():
    by_hand = (4152 - 0.6 * (4152 - 3072)) * 1.5 / 1.36 + (20 - 260 / 15) * 250 + 0.75 * 1208.33
    assert required_freeboard_m(260, 20, 17, 0.82, "B-60", 0) == approx(by_hand / 1000, rel=1e-5)


def test_the_papers_profiles_have_its_areas():
    printed = [
        29.66,
        37.47,
        42.95,
        46.22,
        52.67,
        68.59,
        82,
        95,
        40,
        55,
        63.5,
        66.5,
        77,
        101.6,
        114.3,
    ]
    assert [profile_named(f"type{n}").area_cm2 for n in range(1, 16)] == approx(printed)


def test_web_and_flange_stand_well_for_each_rolled_profile():
    for profile in choices("all"):
        plain = profile.thinned(0, 0)
        assert plain.area_cm2 == approx(profile.area_cm2, rel=0.04)
        assert plain.centroid_mm == approx(profile.centroid_mm, rel=0.02)
        assert plain.inertia_cm4 == approx(profile.inertia_cm4, rel=0.03)


@pytest.mark.parametrize("typed", ["l 300×90×11/16", "L300x90x11x16", "Type 4"])
def test_profile_names_are_read_as_written_on_drawings(typed):
    assert profile_named(typed).name == "L300x90x11x16"


@pytest.mark.parametrize("typed", ["HP250x9", "FB250", "FB16x250", "type16", "", "T0x0+0x0"])
def test_a_name_that_is_no_profile_is_refused(typed):
    with pytest.raises(ValueError, match=r"not a profile|not in the catalogue"):
        profile_named(typed)


def test_a_tee_on_a_plate_like_its_flange_is_an_i_beam():
    beam = profile_named("T300x10+200x20").on_plate(200, 20)
    inertia_mm4 = (200 * 340**3 - 190 * 300**3) / 12
    assert (beam.inertia_cm4, beam.modulus_cm3) == approx((inertia_mm4 / 1e4, inertia_mm4 / 170e3))


def test_a_half_circle_of_plate_is_a_tube():
    tube = Section((Plate("shell", (0, 0), (0, 4), 10, via_m=(2, 2)),)).properties
    assert tube.area_m2 == approx(2 * math.pi * 2 * 0.01, rel=1e-3)
    assert tube.inertia_m4 == approx(math.pi * 2**3 * 0.01, rel=4e-3)


def test_elastic_buckling_agrees_with_bryan_and_euler():
    bryan = 4 * math.pi**2 * 2.06e5 / (12 * (1 - 0.3**2)) * (15 / 800) ** 2
    assert buckling.plate_compression_mpa(15, 0.8, 3.2, psi=1) == approx(bryan, rel=0.005)
    tee = profile_named("T300x10+200x20")
    euler = math.pi**2 * 2.06e5 * tee.on_plate(200, 20).inertia_cm4 * 1e4 / (11e3 * 4000**2)
    assert buckling.column_mpa(tee, 20, 0.2, 4) == approx(euler, rel=0.015)


def test_a_long_flat_bar_on_a_spent_plate_trips_like_a_hinged_outstand():
    shear_modulus = 2.06e5 / 2.6
    tripping = buckling.tripping_mpa(profile_named("FB300x15"), 10, 0.8, 20, stress_mpa=1e3)
    assert tripping == approx(shear_modulus * (15 / 300) ** 2, rel=0.002)


@pytest.mark.parametrize(
    ("thickness", "sides", "slope", "deduction"),
    [(8, 0, 0, 0.5), (30, 1, 45, 1), (12, 1, 0, 2), (25, 2, 90, 2.5), (30, 2, 0, 4)],
)
def test_standard_deductions(thickness, sides, slope, deduction):
    assert buckling.deduction_mm(thickness, sides, slope) == approx(deduction)


def test_plasticity_correction_is_continuous_and_below_yield():
    yield_mpa = STEELS["HT32"].yield_mpa
    critical = [buckling.critical_mpa(elastic, yield_mpa) for elastic in (157.5, 157.501, 315, 1e9)]
    assert critical == approx([157.5, 157.5, 236.25, 315], rel=1e-5)
