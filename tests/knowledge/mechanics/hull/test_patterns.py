"""Each pattern is judged on the fitted surface, at the same u and v before and after."""

import numpy as np
import pytest

from knowledge.mechanics.hull.patterns import PATTERNS
from knowledge.mechanics.hull.splines import divided
from tests.knowledge.mechanics.hull.uses import USES, deformed_by, use_of

BLENDS = ("trigonometric", "linear", "spline")
ANY = (-np.inf, np.inf)


class Moved:
    def __init__(self, run):
        self.run = run
        before, after = (run.value(n).geometry.patches[0].surface for n in ("original", "hull"))
        grid = [divided(basis.breaks, 23) for basis in before.bases]
        self.before, self.after = (s.on_grid(*grid).reshape(-1, 3) for s in (before, after))
        self.x, self.y, self.z = self.before.T
        self.dx, self.dy, self.dz = (self.after - self.before).T

    def gain(self, name):
        return self.run.value(name) - self.run.value(f"original.{name}")

    def ratio(self, name):
        return self.run.value(name) / self.run.value(f"original.{name}")

    def near(self, x=None, z=None):
        """The points within 0.6 m along, and 0.15 m up."""
        found = (abs(self.x - (self.x if x is None else x)) < 0.6) & (
            abs(self.z - (self.z if z is None else z)) < 0.15
        )
        assert found.any()
        return found


def moved(pattern, **changes):
    return Moved(deformed_by(pattern, **changes) if changes else use_of(pattern))


def hump(value, low, high):
    return np.sin(np.pi * np.clip((value - low) / (high - low), 0, 1)) ** 2


def half_hump(value, none, whole):
    return np.sin(np.pi / 2 * np.clip((value - none) / (whole - none), 0, 1)) ** 2


def test_the_paper_has_28():
    assert len(PATTERNS) == 28
    assert PATTERNS.keys() == USES.keys() == REGIONS.keys()


@pytest.mark.parametrize("name", PATTERNS)
def test_no_change_is_the_identity(name):
    run = deformed_by(name, amount=PATTERNS[name].no_change)
    assert run.value("hull").geometry is run.value("original").geometry


# The x, y and z outside which nothing may move, fades included.
REGIONS = {
    **dict.fromkeys(["scaling_in_x", "scaling_in_y", "scaling_in_z"], (ANY, ANY, ANY)),
    **dict.fromkeys(
        ["lcb_change", "cp_change", "mid_width_linear_scaling", "section_shift_at_specified_x"],
        ((0, 200), ANY, ANY),
    ),
    **dict.fromkeys(["mid_draft_linear_scaling", "profile_shift"], ((0, 200), ANY, (-1, 12))),
    "waterline_shift": ((0, 200), ANY, (0, 99)),
    "fore_cp_change": ((100, 200), ANY, ANY),
    "aft_cp_change": ((0, 100), ANY, ANY),
    "cut_at_specified_width": (ANY, (14, 99), ANY),
    "section_shift_in_specified_area": ((130, 196), ANY, ANY),
    "x_shift_with_z_distribution": ((130, 196), ANY, (1, 14)),
    "bow_profile": ((180, 999), ANY, (0, 20)),
    "bulb_length": ((190, 999), ANY, (0, 12)),
    "fore_profile": ((150, 999), ANY, ANY),
    "aft_profile": ((-99, 60), ANY, (3, 99)),
    "height_in_specified_area_by_scaling": ((5, 75), ANY, ANY),
    "shift_vertically_in_specified_area": ((5, 75), ANY, (4, 16)),
    "width_in_specified_area": ((5, 75), ANY, (0.5, 11)),
    "flare_in_specified_area": ((130, 196), ANY, (3, 21)),
    "frame_in_specified_area": ((5, 75), ANY, (-1, 12)),
    "body_sections": ((130, 196), ANY, (-0.5, 13.5)),
    "rotate_at_specified_plane": ((5, 75), (2, 18), (-1, 17)),
    "shift_from_specified_plane": ((5, 75), (4, 16), ANY),
    "scaling_from_specified_plane": ((5, 75), (8, 18), ANY),
}


@pytest.mark.parametrize("name", PATTERNS)
def test_nothing_moves_outside_the_region_and_the_centreline_stays_closed(name):
    hull = moved(name)
    low, high = np.array(REGIONS[name]).T
    is_outside = ((hull.before < low) | (hull.before > high)).any(axis=1)
    shifts = np.linalg.norm(hull.after - hull.before, axis=1)
    assert shifts.max() > 0.5
    assert shifts[is_outside].max(initial=0) < 0.002
    assert abs(hull.after[abs(hull.y) < 1e-9, 1]).max() < 1e-9
    assert (hull.run.satisfied, hull.run.warnings) == (True, [])


@pytest.mark.parametrize("name", PATTERNS)
def test_both_sides_move_alike(name):
    points, deformation = moved(name).before[::7], use_of(name).value("deformation")
    assert (deformation(points * [1, -1, 1]) == deformation(points) * [1, -1, 1]).all()


@pytest.mark.parametrize(
    ("axis", "size"),
    [("x", "waterline_length_m"), ("y", "waterline_breadth_m"), ("z", "draught_m")],
)
def test_scaling(axis, size):
    hull = moved(f"scaling_in_{axis}")
    assert (hull.ratio(size), hull.ratio("volume_m3")) == pytest.approx((1.08, 1.08), rel=2e-4)


def test_lcb_change():
    hull = moved("lcb_change")
    assert hull.gain("lcb_m") == pytest.approx(3, rel=0.003)
    assert hull.ratio("volume_m3") == pytest.approx(1, abs=2e-4)


def test_cp_change():
    hull = moved("cp_change")
    assert hull.gain("prismatic_coefficient") == pytest.approx(0.03, rel=0.005)
    assert hull.gain("lcb_m") == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("name", ["fore_cp_change", "aft_cp_change"])
def test_cp_change_of_one_body(name):
    """The other body stays, so the whole gains half as much."""
    assert moved(name).gain("prismatic_coefficient") == pytest.approx(
        USES[name]["amount"] / 2, rel=0.005
    )


@pytest.mark.parametrize(
    ("name", "axis", "pivot"),
    [("mid_width_linear_scaling", 1, 0), ("mid_draft_linear_scaling", 2, 12)],
)
def test_linear_scaling_from_the_widest_section(name, axis, pivot):
    hull = moved(name)
    share = np.interp(hull.x, [0, hull.run.value("original").afloat.widest_x_m, 200], [0, 1, 0])
    miss = (hull.after - hull.before)[:, axis] - 0.1 * share * (hull.before[:, axis] - pivot)
    assert abs(miss[hull.z < 6]).max() < 0.017


def test_cut_at_specified_width():
    assert moved("cut_at_specified_width").after[:, 1].max() == pytest.approx(15, abs=0.002)


@pytest.mark.parametrize("blend", BLENDS)
def test_section_shift_in_specified_area(blend):
    hull = moved("section_shift_in_specified_area", blend=blend)
    s = np.interp(hull.x, [130, 163, 196], [0, 1, 0])
    shape = {"trigonometric": hump(hull.x, 130, 196), "linear": s, "spline": 3 * s**2 - 2 * s**3}
    rounding_m = 0.06 + hull.run.value("fit_error_m") if blend == "linear" else 0.003
    assert abs(hull.dx - 6 * shape[blend]).max() < rounding_m
    assert not hull.dy.round(9).any()


@pytest.mark.parametrize("blend", BLENDS)
def test_section_shift_at_specified_x_meets_the_papers_figure_1(blend):
    hull = moved("section_shift_at_specified_x", blend=blend)
    order = np.argsort(hull.x)
    assert np.interp([0, 50, 146, 200], hull.x[order], hull.dx[order]) == pytest.approx(
        [0, -10, -10, 0], abs=0.01
    )
    assert (hull.dx.min() < -11) == (blend == "spline")


def test_x_shift_with_z_distribution():
    hull = moved("x_shift_with_z_distribution")
    up = half_hump(hull.z, 1, 5) - 2 * half_hump(hull.z, 5, 9) + half_hump(hull.z, 9, 14)
    assert hull.dx == pytest.approx(6 * hump(hull.x, 130, 196) * up, abs=0.003)


@pytest.mark.parametrize(
    ("name", "place", "z"),
    [("waterline_shift", "widest_x_m", 12), ("profile_shift", "deepest_x_m", 0)],
)
def test_a_line_is_shifted_at_its_extreme(name, place, z):
    hull = moved(name)
    x = getattr(hull.run.value("original").afloat, place)
    assert hull.dx[hull.near(x, z)] == pytest.approx(12, rel=0.002)


def test_bow_profile():
    hull = moved("bow_profile")
    stem = hull.after[(abs(hull.y) < 1e-9) & (hull.x > 150) & (hull.z > 1)]
    assert np.interp([5, 10, 15], stem[:, 2], stem[:, 0]) == pytest.approx(
        [202, 201, 199.5], abs=0.02
    )


def test_bulb_length():
    hull = moved("bulb_length")
    assert hull.dx.max() == pytest.approx(6, rel=0.002)
    assert hull.gain("bulb_area_m2") > 5
    assert hull.gain("waterline_length_m") == pytest.approx(0, abs=0.002)


def test_the_ends_are_lifted_linearly():
    fore, aft = moved("fore_profile"), moved("aft_profile")
    assert fore.dz == pytest.approx(np.interp(fore.x, [150, fore.x.max()], [0, 2]), abs=0.021)
    line = np.interp(aft.x, [aft.x.min(), 60], [2, 0])
    assert aft.dz[aft.z > 12] == pytest.approx(line[aft.z > 12], abs=0.021)


def test_height_in_specified_area_by_scaling():
    hull = moved("height_in_specified_area_by_scaling")
    assert hull.dz == pytest.approx(-0.15 * (hull.z - 12) * hump(hull.x, 5, 75), abs=0.003)


def test_shift_vertically_in_specified_area():
    hull = moved("shift_vertically_in_specified_area")
    assert hull.dz == pytest.approx(1.5 * hump(hull.x, 5, 75) * hump(hull.z, 4, 16), abs=0.003)


@pytest.mark.parametrize("amount", [1.2, -0.3, 0.02])
def test_width_follows_equation_1(amount):
    hull = moved("width_in_specified_area", amount=amount)
    along = (1 - np.cos((hull.x - 5) / 70 * 2 * np.pi)) / 2
    wanted = amount * along * (1 + np.cos((hull.z - 4) / 7 * np.pi)) / 2
    inside = (abs(hull.x - 40) < 35) & (abs(hull.z - 7.5) < 3.5) & (hull.y > max(1.6, 4 * amount))
    assert hull.dy[inside] == pytest.approx(wanted[inside], abs=0.01 * abs(amount))


def test_flare_in_specified_area():
    hull = moved("flare_in_specified_area")
    side = hull.near(x=163) & (abs(hull.z - 12) < 3)
    assert np.degrees(np.arctan(np.polyfit(hull.z[side], hull.dy[side], 1)[0])) == pytest.approx(
        15, abs=0.05
    )


def test_frame_in_specified_area():
    hull = moved("frame_in_specified_area")
    before, after = (p[:, 1] + 1j * (12 - p[:, 2]) for p in (hull.before, hull.after))
    angle, off = 90 - np.degrees(np.angle(before)), hull.y > 4
    around = np.minimum(half_hump(angle, 30, 50), half_hump(angle, 90, 50))
    grown = before * (1 + hump(hull.x, 5, 75) * around / abs(before))
    assert after[off] == pytest.approx(grown[off], abs=0.003)


def test_body_sections():
    from knowledge.mechanics.hull.triangles import piercings

    offsets = np.array(USES["body_sections"]["offsets_m"])
    line, _, y = piercings(use_of("body_sections").value("hull").afloat.skin.corners, 1, offsets.T)
    assert y[np.argsort(line)] == pytest.approx(offsets[:, 1], abs=0.01)


def test_rotate_at_specified_plane():
    hull = moved("rotate_at_specified_plane")
    before, after = (p[:, 1] - 10 + 1j * (p[:, 2] - 9) for p in (hull.before, hull.after))
    whole = hull.near(x=40) & (abs(hull.y - 10) < 4) & (hull.z < 9)
    assert after[whole] == pytest.approx(before[whole] * np.exp(1j * np.radians(8)), abs=0.004)


def test_shift_from_specified_plane():
    hull = moved("shift_from_specified_plane")
    assert hull.dy[hull.near(x=40) & (abs(hull.y - 10) < 3)] == pytest.approx(1, abs=0.003)


def test_scaling_from_specified_plane():
    hull = moved("scaling_from_specified_plane")
    whole = hull.near(x=40) & (abs(hull.y - 11.5) < 1.5)
    assert hull.after[whole, 1] - 8 == pytest.approx(1.25 * (hull.y[whole] - 8), abs=0.003)
