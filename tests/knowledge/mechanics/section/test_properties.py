"""The thin-walled solver against closed forms, other programs and its own symmetries."""

import json
import math
import random
from itertools import pairwise

import pytest
from pytest import approx

from expert import consult

FIGURES = (
    "area_m2",
    "neutral_axis_m",
    "inertia_m4",
    "inertia_horizontal_m4",
    "torsion_constant_m4",
    "shear_centre_m",
    "warping_constant_m6",
)


def chain(points, thickness_mm):
    return [(a, b, thickness_mm) for a, b in pairwise(points)]


def flows_of(result, plate):
    return [row["shear_flow_1_m"] for row in result.tables["flows"] if row["plate"] == plate]


def test_box(analysed):
    b, h, t = 20, 12, 0.02
    result = analysed(chain([(0, 0), (b / 2, 0), (b / 2, h), (0, h)], 20), symmetric=True)
    inertia = t * h**2 * (3 * b + h) / 6
    expected = (
        2 * t * (b + h),
        h / 2,
        inertia,
        t * b**2 * (3 * h + b) / 6,
        2 * t * b**2 * h**2 / (b + h),
        h / 2,
        t * b**2 * h**2 * (b - h) ** 2 / (24 * (b + h)),
    )
    assert [result.values[name] for name in FIGURES] == approx(expected, rel=1e-4)
    corner, middle = b * h * t / 4 / inertia, (2 * b + h) * h * t / 8 / inertia
    assert flows_of(result, "plate 2") == [approx([corner, middle, corner])]


def test_channel(analysed):
    b, h, t = 4, 10, 0.015
    v = analysed(chain([(b, 0), (0, 0), (0, h), (b, h)], 15)).values
    assert v["shear_centre_y_m"] == approx(-3 * b**2 / (6 * b + h))
    assert v["shear_centre_m"] == approx(h / 2)
    assert v["torsion_constant_m4"] == approx((2 * b + h) * t**3 / 3)
    assert v["warping_constant_m6"] == approx(
        t * b**3 * h**2 * (3 * b + 2 * h) / (12 * (6 * b + h))
    )


def test_two_cell_box(analysed):
    """Bredt's two equations, for cells 4 and 8 m wide and 5 m high."""
    outer = chain([(0, 0), (12, 0), (12, 5), (0, 5), (0, 0)], 10)
    v = analysed([*outer, ((4, 0), (4, 5), 20)]).values
    web = 5 / 0.02
    first, second = 13 / 0.01 + web, 21 / 0.01 + web
    bredt = 4 * (20**2 * second + 40**2 * first + 2 * 20 * 40 * web) / (first * second - web**2)
    assert v["torsion_constant_m4"] == approx(bredt, rel=1e-4)


def test_angle_and_tube(analysed):
    v = analysed(chain([(5, 1), (2, 1), (2, 7)], 10)).values
    assert (v["shear_centre_y_m"], v["shear_centre_m"]) == approx((2, 1))
    assert v["warping_constant_m6"] == approx(0, abs=1e-12)
    v = analysed([((0, 0), (0, 6), 10, {"via_m": [3, 3]})], symmetric=True).values
    assert v["torsion_constant_m4"] == approx(2 * math.pi * 3**3 * 0.01, rel=6e-3)


def test_the_worked_example_of_the_common_structural_rules(analysed):
    """CSR Pt 1 Ch 5 App 1, tables 1 and 2: the half's area and its first and second moments."""
    nodes = [(0, 0), (5.8, 0), (11.7, 0), (14.42, 0), (16.13, 1.72), (16.13, 6.11), (11.7, 1.68)]
    nodes += [(5.8, 1.68), (0, 1.68), (16.13, 14.15), (16.13, 19.6), (7.5, 20.25), (7.5, 19.63)]
    lines = [(0, 1, 17), (1, 2, 17), (2, 3, 17), (3, 4, 17), (4, 5, 18), (5, 6, 19), (6, 7, 21)]
    lines += [(7, 8, 21), (5, 9, 18), (9, 10, 21), (10, 11, 24), (11, 12, 24), (12, 9, 15)]
    lines += [(2, 6, 15), (1, 7, 15)]
    v = analysed([(nodes[i], nodes[k], t) for i, k, t in lines], symmetric=True).values
    published = (2 * 1.416, 11.686 / 1.416, 2 * (185.138 - 11.686**2 / 1.416))
    assert [v[name] for name in FIGURES[:3]] == approx(published, rel=1e-3)


@pytest.mark.outside_data
@pytest.mark.parametrize("name", ["box", "bulk_hold", "open_double_hull"])
def test_solid_finite_elements(shared, name):
    folder = shared / "reference/sections"
    expected = json.loads((folder / f"{name}.expected.json").read_text())
    values = consult(folder / f"{name}.toml").values
    assert {key: values[key] for key in expected} == approx(expected, rel=0.01)


def lbr5_plates(panels, thickness_m):
    """LBR-5 mirrors a panel on the centreline like any other, so it counts twice."""
    return [
        (
            (p["y1"], p["z1"]),
            (p["y2"], p["z2"]),
            1e3 * thickness_m(p) * (1 if p["y1"] or p["y2"] else 2),
            {"name": str(p["id"]), "effectiveness": p["effectiveness"]},
        )
        for p in panels
        if p["effectiveness"]
    ]


def smeared_m(panel):
    stiffener = panel["web_h"] * panel["web_t"] + panel["flange_b"] * panel["flange_t"]
    return panel["t_net"] + stiffener / panel["spacing"]


@pytest.mark.outside_data
def test_lbr5_cruise_ship(shared, analysed):
    ship = json.loads((shared / "reference/sections/lbr5_cruise_ship.json").read_text())
    for design in (ship["initial"], ship["optimised"]):
        v = analysed(lbr5_plates(design["panels"], smeared_m), symmetric=True).values
        assert v["inertia_m4"] == approx(design["expected"]["I_net_m4"], rel=1e-3)
    panels, expected = design["panels"], design["expected"]
    assert v["neutral_axis_m"] == approx(expected["neutral_axis_net_m"], rel=1e-3)

    result = analysed(lbr5_plates(panels, lambda panel: panel["t_net"]), symmetric=True)
    force_mn, compared = expected["load_case"]["shear_force_N"] / 1e6, 0
    for panel in (panel for panel in panels if panel["effectiveness"]):
        flows = flows_of(result, str(panel["id"]))
        thickness_m = result.values[f"{panel['id']}.thickness_mm"] / 1e3
        ours = [abs(q) * force_mn / thickness_m for q in (flows[0][0], flows[-1][2])]
        theirs = expected["net_stress_MPa_by_panel"][str(panel["id"])]["tau_start_mid_end"]
        assert ours == approx([abs(theirs[0]), abs(theirs[2])], abs=2.5), panel["id"]
        compared += 1
    assert compared > 80


def drawn_half(draw):
    """A hull with random decks, girders that cross them, a hopper and some longitudinals."""
    b, d = draw.uniform(8, 25), draw.uniform(8, 25)
    ys, zs = ([size * n / 10 for n in draw.sample(range(2, 9), 2)] for size in (b, d))
    lines = [((0, 0), (b, 0)), ((b, 0), (b, d)), ((draw.choice([0, b / 10]), d), (b, d))]
    lines += [((0, z), (b, z)) for z in zs] + [((y, 0), (y, max(zs))) for y in [0, *ys]]
    lines += [((0.9 * b, 0), (b, 0.15 * d))]
    stiffened = {"profile": "HP260x11", "longitudinal_count": 6}
    return [
        (a, c, draw.randint(10, 30), stiffened if n in (0, 1, 2, 5) else {})
        for n, (a, c) in enumerate(lines)
    ]


def mirrored(half):
    off_centre = (plate for plate in half if plate[0][0] or plate[1][0])
    return [*half, *(((-a[0], a[1]), (-b[0], b[1]), *rest) for a, b, *rest in off_centre)]


def split(plates, draw):
    for a, b, thickness, more in plates:
        share = draw.uniform(0.3, 0.7)
        middle = tuple(p + share * (q - p) for p, q in zip(a, b, strict=True))
        yield from [(a, b, thickness, more)] if more else chain([a, middle, b], thickness)


@pytest.mark.parametrize("seed", range(12))
def test_results_do_not_depend_on_how_the_section_is_written(analysed, seed):
    draw = random.Random(seed)
    half = drawn_half(draw)
    ship = {"length_m": 150, "block_coefficient": 0.8, "frame_spacing_m": 2.5}

    def figures(plates, symmetric=True):
        result = analysed(plates, symmetric, **ship)
        worst = {}
        for check in result.checks:
            worst[check["rule"]] = max(check["utilisation"], worst.get(check["rule"], 0))
        return {name: result.values[name] for name in FIGURES} | worst

    expected = figures(half)
    assert {"shear_buckling", "plate_buckling", "ultimate_sagging"} < expected.keys()
    assert figures(draw.sample(half, len(half))) == approx(expected, rel=1e-6)
    assert figures([(b, a, *rest) for a, b, *rest in half]) == approx(expected, rel=1e-6)
    assert figures(list(split(half, draw))) == approx(expected, rel=1e-6)
    assert figures([((-a[0], a[1]), (-b[0], b[1]), *r) for a, b, *r in half]) == approx(expected)
    # In the whole section the centre girder's longitudinals stand on one face, a little askew.
    assert figures(mirrored(half), symmetric=False) == approx(expected, rel=3e-3)


@pytest.mark.parametrize("seed", range(12))
def test_shear_flow_sums_to_the_force_and_acts_through_the_shear_centre(analysed, seed):
    plates = mirrored(drawn_half(random.Random(seed)))[: -1 - seed % 4]
    result = analysed(plates)
    across = up = turning = torque = 0
    for row in result.tables["flows"]:
        (y1, z1), (y2, z2), (start, middle, end) = row["from_m"], row["to_m"], row["shear_flow_1_m"]
        mean = (start + 4 * middle + end) / 6
        across, up = across + mean * (y2 - y1), up + mean * (z2 - z1)
        turning += mean * (y1 * z2 - z1 * y2)
        torque += row["torsion_flow_1_m2"] * (y1 * z2 - z1 * y2)
    assert (across, up, turning) == approx((0, 1, result.values["shear_centre_y_m"]), abs=1e-6)
    assert torque == approx(1, abs=1e-3)


def test_a_section_of_2000_plates_has_the_figures_of_its_four(analysed):
    corners = [(0, 0), (10, 0), (10, 12), (0, 12)]
    points = [
        (y1 + (y2 - y1) * n / 667, z1 + (z2 - z1) * n / 667)
        for (y1, z1), (y2, z2) in pairwise(corners)
        for n in range(667)
    ]
    fine = analysed([(*plate, {"name": "shell"}) for plate in chain([*points, (0, 12)], 20)], True)
    coarse = analysed(chain(corners, 20), True)
    assert [fine.values[n] for n in FIGURES] == approx([coarse.values[n] for n in FIGURES])
