import pytest
from pytest import approx

from expert import InputError

BOTTOM, SIDE, DECK = ((0, 0), (10, 0), 20), ((10, 0), (10, 12), 20), ((10, 12), (0, 12), 20)
BOX = [BOTTOM, SIDE, DECK]
LONGITUDINALS = {"profile": "HP200x9", "spacing_mm": 800}


@pytest.mark.parametrize(
    ("plates", "cause"),
    [
        ([*BOX, ((3, 4), (6, 4), 9, {"name": "shelf"})], r'nothing joins "shelf" from \[3, 4\]'),
        ([BOTTOM, ((10, 0), (10, 11.9975), 20), DECK], r'"plate [23]" .* by 2.5 mm at \[10, 1'),
        (
            [*BOX, ((4, 0.01), (4, 12), 9)],
            r'"plate 4" .* misses "plate 1" .* by 10 mm at \[4, 0.01\]',
        ),
        ([BOTTOM, SIDE, ((10, 12), (0.02, 12), 20)], "misses the mirror image of .* by 40 mm"),
        ([*BOX, ((0, 2), (9.99, 2), 9), ((9.99, 2), (6, 12), 9)], "by 10 mm"),
        ([*BOX, ((10, 5), (10, 5), 9)], r"from \[10, 5\] to \[10, 5\] has no length"),
        ([*BOX, ((4, 0), (6, 0), 9)], r"overlap between \[4, 0\] and \[6, 0\]"),
        ([*BOX, SIDE], '"plate 2" .* and "plate 4" .* overlap'),
        ([((0, 0), (10000, 0), 20), SIDE], "plate 1: to_m: 10,000 m .* are these millimetres"),
        ([((0, 0), (10, 0), 0.02), SIDE], "thickness_mm: 0.02 mm is outside"),
        ([((-1, 0), (10, 0), 20), SIDE, DECK], r"from \[-1, 0\] .* crosses the centreline"),
        ([((2, 0), (10, 0), 20), SIDE], "does not reach the centreline"),
        ([BOTTOM], "all plates lie in one line"),
        ([*BOX, ((0, 3), (10, 3), 9, {"via_m": [5, 3]})], "three points lie in a line"),
        ([((0, 0), (10, float("nan")), 20)], "nan is not a finite number"),
        ([(*BOTTOM, {"thicknes": 1})], "unknown key thicknes; did you mean thickness_mm"),
        ([(*BOTTOM, {"profile": "HP200x9"}), SIDE], "need a profile and one of"),
        ([(*BOTTOM, LONGITUDINALS | {"profile": "I"}), SIDE], "'I' is not a profile"),
        ([(*BOTTOM, LONGITUDINALS | {"side": "inboard"}), SIDE], "neither of its faces looks"),
        ([(*BOTTOM, {"profile": "HP200x9", "positions_m": [11]}), SIDE], "its width of 10 m"),
        ([((0, 0), (10, 0), 8, {"corrosion_mm": 5}), SIDE], "takes over half"),
    ],
)
def test_bad_geometry_names_its_plates_and_coordinates(analysed, plates, cause):
    with pytest.raises(InputError, match=cause):
        analysed(plates, symmetric=True)


@pytest.mark.parametrize("miss_m", [0.0004, -0.0004, 0.0012])
def test_ends_that_nearly_meet_simply_join(analysed, miss_m):
    def with_web(miss):
        return [((miss, 0), (10 - miss, 0), 20), SIDE, DECK, ((4, miss), (4, 12 - miss), 9)]

    exact, near = (analysed(with_web(miss), True).values for miss in (0, miss_m))
    assert near["torsion_constant_m4"] == approx(exact["torsion_constant_m4"], rel=1e-3)


def test_the_tolerance_closes_a_gap_and_a_meant_slit_stays_open(analysed):
    slit = [BOTTOM, SIDE, ((10, 12), (0.005, 12), 20)]
    closed = analysed(slit, True, **{"section.tolerance_mm": 12}).values
    opened = analysed(slit, True, **{"section.least_gap_mm": 0}).values
    assert closed["torsion_constant_m4"] == approx(72, rel=1e-3)
    assert opened["torsion_constant_m4"] == approx(64 * 0.02**3 / 3, rel=1e-3)


def test_an_overhang_is_no_gap(analysed):
    v = analysed([BOTTOM, ((10, 0), (10, 12.03), 20), DECK], True).values
    assert v["torsion_constant_m4"] == approx(72, rel=1e-4)


def test_a_half_that_is_not_called_one_is_noticed(analysed):
    with pytest.raises(InputError, match=r"measures 10 m; if it is a half, set section\.symmetric"):
        analysed(BOX, breadth_m=20)


def test_longitudinals_on_the_centreline_count_once_unless_on_both_faces(analysed):
    def area(**more):
        return analysed([*BOX, ((0, 0), (0, 12), 10, more)], True).values["area_m2"]

    bars = {"profile": "FB200x10", "longitudinal_count": 5}
    assert (area(**bars) - area(), area(**bars, side="both") - area()) == approx((0.01, 0.02))


def test_plates_of_one_name_and_unlike_thickness_become_two_members(analysed):
    strakes = [((10, 0), (10, 6), 20, {"name": "side"}), ((10, 6), (10, 12), 14, {"name": "side"})]
    v = analysed([BOTTOM, *strakes, DECK], True).values
    assert (v["side.thickness_mm"], v["side (2).thickness_mm"]) == (20, 14)


@pytest.mark.parametrize("spacing_mm", [700, 1000])
def test_a_spacing_holds_across_seams_and_the_centreline(analysed, spacing_mm):
    bars = {"profile": "FB200x10", "spacing_mm": spacing_mm, "name": "bottom"}
    half = analysed([((0, 0), (4, 0), 20, bars), ((4, 0), (10, 0), 20, bars), SIDE, DECK], True)
    count = {700: 28, 1000: 19}[spacing_mm]
    assert half.values["area_m2"] == approx(1.28 + count * 0.002)
    assert half.tables["scantlings"][0]["spacing_mm"] == round(20000 / (count + 1))


@pytest.mark.parametrize(
    "top",
    [
        [((10, 0), (10, 8), 20), ((10, 8), (9.5, 12), 20), ((9.5, 12), (0, 12), 20)],
        [SIDE, DECK, ((10, 8), (10.3, 8), 20)],
        [
            ((10, 0), (10, 11), 20),
            ((10, 11), (9, 12), 20, {"via_m": [9.7071, 11.7071]}),
            ((9, 12), (0, 12), 20),
        ],
        [SIDE, DECK, ((8, 12), (8, 13.8), 20), ((8, 13.8), (8.6, 13.8), 20)],
    ],
    ids=["tumblehome", "fender", "rounded gunwale", "coaming"],
)
def test_the_depth_is_that_of_the_gunwale(analysed, top):
    assert analysed([BOTTOM, *top], True).values["depth_m"] == 12
