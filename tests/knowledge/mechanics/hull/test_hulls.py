import numpy as np
import pytest
from scipy.spatial import KDTree

from expert import InputError, consult
from expert.api.consultation import run_case
from expert.formats.case_file import example
from facts.schemas.hull import UNITS_M
from knowledge.mechanics.hull.geometry import Geometry, Patch
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.skin import skin_of
from knowledge.mechanics.hull.splines import Basis, Spline
from tests.knowledge.mechanics.hull.uses import PARENT, USES
from tests.open_cascade import area_mm2

# Settings; the published volume, wetted area and LCB, or where there is none Open CASCADE's; L.
REFERENCES = {
    "kcs_tribon": ({"waterline_m": 10.8}, 52030, 9424, 111.60, 230),
    "kcs_full_rhino": ({"waterline_m": 10.8, "unit": "m"}, 52030, 9424, 111.60, 230),
    "kcs_occ_brep": ({"waterline_m": 0, "scale": 31.5995, "bow": "-x"}, 52030, 9424, 2.39, 230),
    "jbc_rhino": ({"waterline_m": 16.5, "scale": 40}, 178370, 19556, 7.11, 280),
    "dtc_rhino": ({"waterline_m": 14.5}, 173467, 22052, 174.07, 355),
    "dtmb5415_occ": ({"waterline_m": 0, "scale": 24.824, "bow": "-x"}, 8424, 2981, 5.53, 142),
    "wigley_occ": ({"waterline_m": 0}, 0.043403, 0.92995, 0, 2.5),
    "imsyacht_maxsurf": ({"waterline_m": 0}, 6.387, 29.92, -0.589, 10.6),
}


def reference(shared, name):
    return {"file": shared / f"reference/hulls/{name}.igs", **REFERENCES[name][0]}


def deformed_and_restored(case):
    hull = run_case(case, {}).value("original").afloat
    heights = [hull.waterline_m - share * hull.draught_m for share in (0.8, 0.05)]
    run, entrance = [hull.x_at(0.08), hull.x_at(0.35)], [hull.x_at(0.6), hull.x_at(0.98)]
    recipe = [
        {
            "pattern": "width_in_specified_area",
            "x_m": run,
            "z_m": heights,
            "amount": hull.breadth_m / 60,
        },
        {
            "pattern": "section_shift_in_specified_area",
            "x_m": entrance,
            "amount": hull.length_m / 100,
        },
    ]
    return case | {"deform": recipe, "restore": ["volume", "lcb"]}


@pytest.mark.outside_data
@pytest.mark.parametrize("name", REFERENCES)
def test_reference_hulls(shared, name):
    _, volume, area, lcb, length = REFERENCES[name]
    result = consult(reference(shared, name))
    assert (result.status, result.warnings) == ("satisfied", [])
    assert result.values["volume_m3"] == pytest.approx(volume, rel=0.003)
    assert result.values["wetted_area_m2"] == pytest.approx(area, rel=0.025)
    assert result.values["lcb_m"] == pytest.approx(lcb, abs=0.0005 * length)


@pytest.mark.slow
@pytest.mark.outside_data
@pytest.mark.parametrize("name", REFERENCES)
def test_a_written_hull_is_restored_closed_and_read_alike_by_open_cascade(shared, name, tmp_path):
    from expert.kinds.hull.files import hull_files
    from knowledge.mechanics.hull.triangles import area_vectors

    case = reference(shared, name)
    run = run_case(deformed_and_restored(case), {})
    files = {name: make() for name, make in hull_files(run).items()}
    path = tmp_path / "hull.igs"
    path.write_bytes(files["hull.igs"])
    again = consult(case, file=path).values
    assert run.value("restoring.fore_m")
    assert again["volume_m3"] == pytest.approx(run.value("original.volume_m3"), rel=0.0005)
    assert again["lcb_m"] == pytest.approx(
        run.value("original.lcb_m"), abs=0.0002 * REFERENCES[name][4]
    )

    ours = np.linalg.norm(area_vectors(run.value("hull").afloat.skin.corners), axis=0).sum()
    to_metres = (
        run.value("scale") * UNITS_M[run.value("unit")] / UNITS_M[run.value("file").unit] / 1e3
    )
    assert area_mm2(path) * to_metres**2 == pytest.approx(ours, rel=0.0005)
    assert_watertight(files["hull.stl"], again["volume_m3"], case["waterline_m"])


def assert_watertight(stl, volume_m3, waterline_m):
    from knowledge.mechanics.hull.triangles import area_vectors, below

    corners = np.frombuffer(stl[84:], "(3,)<f4, (3,3)<f4, <u2")["f1"].astype(float)
    faces = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)[1].reshape(-1, 3)
    edges = list(
        zip(faces.ravel().tolist(), np.roll(faces, -1, axis=1).ravel().tolist(), strict=True)
    )
    assert len(set(edges)) == len(edges)
    assert set(edges) == {(b, a) for a, b in edges}
    wetted = below(corners.transpose(1, 2, 0), waterline_m)
    by_x = wetted[:, 0].mean(axis=0) @ area_vectors(wetted)[0]
    assert by_x == pytest.approx(volume_m3, rel=0.001)


def rim_of(patch, count):
    (u0, v0), (u1, v1) = patch.surface.ranges
    loop = (
        patch.loops[0]
        if patch.loops
        else np.array([(u0, v0), (u1, v0), (u1, v1), (u0, v1), (u0, v0)])
    )
    at = np.linspace(0, len(loop) - 1, count)
    return np.column_stack([np.interp(at, np.arange(len(loop)), each) for each in loop.T])


@pytest.mark.slow
@pytest.mark.outside_data
@pytest.mark.parametrize("name", ["kcs_tribon", "jbc_rhino"])
def test_no_seam_opens_by_5_mm(shared, name):
    """Each point of a rim is paired with the nearest of another patch, and the pairs followed."""
    run = run_case(deformed_and_restored(reference(shared, name)), {})
    rims = [rim_of(patch, 8001) for patch in run.value("surfaces").patches]
    before, after = (
        np.concatenate(
            [p.surface.at(rim) for p, rim in zip(run.value(n).geometry.patches, rims, strict=True)]
        )
        for n in ("original", "hull")
    )
    one, other = KDTree(before).query_pairs(0.015, output_type="ndarray").T
    one, other = (each[one // 8001 != other // 8001] for each in (one, other))
    gaps = [np.linalg.norm(points[one] - points[other], axis=1) for points in (before, after)]
    assert len(one) > 50_000
    assert (gaps[1] - gaps[0]).max() < 0.005


@pytest.mark.outside_data
def test_a_whole_hull_stays_symmetric(shared):
    run = run_case(deformed_and_restored(reference(shared, "kcs_full_rhino")), {})
    nets = np.concatenate(
        [p.surface.points.reshape(-1, 3) for p in run.value("hull").geometry.patches]
    )
    assert KDTree(nets).query(nets * [1, -1, 1])[0].max() < 1e-4


@pytest.mark.outside_data
def test_forward_is_towards_the_bow(shared):
    case = reference(shared, "kcs_occ_brep")
    values = consult(case, deform=[{"pattern": "lcb_change", "amount": 2}]).values
    assert values["lcb_m"] - values["original.lcb_m"] == pytest.approx(-2, abs=0.02)


@pytest.mark.outside_data
@pytest.mark.parametrize("name", [name for name in REFERENCES if name != "wigley_occ"])
def test_the_wrong_bow_is_noticed(shared, name):
    case = reference(shared, name)
    assert "looks like a stern" in consult(case, bow="+x" if "bow" in case else "-x").warnings[0]


@pytest.mark.parametrize("turned", [False, True])
def test_wigleys_hull_has_its_closed_forms(turned):
    """y = 5 (1 - (x / 50)²) (1 - (z / 6.25)²), which a biquadratic patch gives exactly."""
    basis = Basis.over(np.array([0.0, 1]), 2)
    x, z = np.meshgrid([-50, 0, 50], [-6.25, -3.125, 0], indexing="ij")
    net = np.stack([x, 5 * np.outer([0, 2, 0], [0, 1, 1]), z], axis=-1)
    surface = Spline.of((basis, basis), net[::-1] if turned else net)
    found = Afloat(skin_of(Geometry((Patch(surface),))), 0, 1).hydrostatics._asdict()
    wanted = {
        "volume_m3": 4 / 9 * 100 * 10 * 6.25,
        "kb_m": 5 / 8 * 6.25,
        "waterplane_area_m2": 2 / 3 * 1000,
        "wetted_area_m2": 0.14879 * 100**2,
        "prismatic_coefficient": 2 / 3,
        "midship_coefficient": 2 / 3,
        "entrance_angle_deg": np.degrees(np.arctan(0.2 * 0.94)),
    }
    assert {name: found[name] for name in wanted} == pytest.approx(wanted, rel=0.001)


@pytest.mark.parametrize(("block", "lcb"), [(0.52, -2), (0.6, -3), (0.7, 1), (0.8, 3), (0.87, 2.5)])
def test_a_parent_has_her_particulars_and_no_wrinkle(block, lcb):
    run = run_case({"parent": PARENT | {"block_coefficient": block, "lcb_percent": lcb}}, {})
    sizes = [run.value(n) for n in ("waterline_length_m", "waterline_breadth_m", "draught_m")]
    assert sizes == pytest.approx([200, 32, 12], rel=1e-4)
    assert run.value("block_coefficient") == pytest.approx(block, abs=5e-4)
    assert run.value("lcb_m") == pytest.approx(100 + 2 * lcb, abs=0.03)
    assert (run.satisfied, run.warnings, run.value("skin").inward.any()) == (True, [], False)
    areas = run.value("hull").afloat.area_curve[1]
    rises = np.diff(areas) / areas.max()
    assert rises[: areas.argmax()].min() > -1e-3 < -rises[areas.argmax() :].max()


@pytest.mark.parametrize("name", ["panamax", "container_3100"])
def test_a_designed_ship_flows_into_her_hull(name, tmp_path):
    ship = consult(example(name), optimiser="none")
    ship.write(tmp_path)
    volume_m3 = consult(tmp_path / "hull.toml").values["volume_m3"]
    assert 1.025 * volume_m3 == pytest.approx(ship.values["displacement_t"], rel=0.01)


def test_the_example_replays_to_the_same_bytes(tmp_path):
    result = consult(example("hull"))
    first = result.write(tmp_path / "a")
    second = consult(tmp_path / "a/case.toml").write(tmp_path / "b")
    assert {"hull.igs", "body_plan.svg", "hulls.csv"} <= {path.name for path in first}
    assert [path.read_bytes() for path in first] == [path.read_bytes() for path in second]
    assert_watertight((tmp_path / "a/hull.stl").read_bytes(), result.values["volume_m3"], 12)
    assert area_mm2(tmp_path / "a/hull.igs") > 1e6 * result.values["wetted_area_m2"] / 2


@pytest.mark.parametrize(
    ("mode", "amounts"),
    [
        ("together", [(0, 1), (1, 1.01), (2, 1.02)]),
        ("one_at_a_time", [(0, 1), (1, 1), (2, 1), (0, 1.01), (0, 1.02)]),
        ("matrix", [(lcb, ratio) for lcb in (0, 1, 2) for ratio in (1, 1.01, 1.02)]),
    ],
)
def test_a_series_is_written_hull_by_hull(mode, amounts, tmp_path):
    recipe = [
        {"pattern": "lcb_change", "amount": 2, "steps": 2},
        {"pattern": "scaling_in_y", "amount": 1.02, "steps": 2},
    ]
    result = consult(parent=PARENT, deform=recipe, series=mode, restore=["volume"])
    result.write(tmp_path)
    rows = result.tables["hulls"]
    assert [(row["deform.1.amount"], row["deform.2.amount"]) for row in rows] == amounts
    for row, (lcb, ratio) in zip(rows, amounts, strict=True):
        read = consult(tmp_path / row["file"], waterline_m=12).values
        assert read["volume_m3"] == pytest.approx(0.7 * 200 * 32 * 12, rel=5e-4)
        assert (read["lcb_m"], read["waterline_breadth_m"]) == pytest.approx(
            (100 + lcb, 32 * ratio), abs=0.03
        )


def test_patterns_combine_at_random():
    random = np.random.default_rng(0)
    for names in random.choice(list(USES), (3, 4)):
        recipe = [{"pattern": name, **USES[name]} for name in names.tolist()]
        run = run_case({"parent": PARENT, "deform": recipe}, {})
        grid = np.linspace(0, 1, 97), np.linspace(0, 1, 61)
        before, after = (
            run.value(n).geometry.patches[0].surface.on_grid(*grid) for n in ("original", "hull")
        )
        miss_m = np.linalg.norm(run.value("deformation")(before) - after, axis=-1).max()
        assert miss_m < 2 * run.value("fit_error_m") < 0.02


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('pattern = "lcb_chnage"', "line 6: deform.2.pattern: .* did you mean lcb_change"),
        ('pattern = "lcb_change"', "missing deform.2.amount"),
        (
            'pattern = "lcb_change"\namount = 1\nx_m = [1, 2]',
            "line 8: deform.2.x_m: lcb_change takes amount",
        ),
        ('pattern = "scaling_in_x"\namount = 0', "line 7: deform.2.amount: a ratio is above 0"),
        (
            'pattern = "section_shift_in_specified_area"\namount = 1\nx_m = [5, 5]',
            "line 6: .* places that differ",
        ),
        ('pattern = "bow_profile"\namount = 1\nprofile_m = [1, 2]', "line 8: .* rows of 2"),
    ],
)
def test_a_bad_recipe_is_refused_at_its_line(table, message, tmp_path):
    parent = ", ".join(f"{name} = {value}" for name, value in PARENT.items())
    first = '[[deform]]\npattern = "cp_change"\namount = 0.01'
    (tmp_path / "a.toml").write_text(f"parent = {{ {parent} }}\n{first}\n[[deform]]\n{table}\n")
    with pytest.raises(InputError, match=message):
        consult(tmp_path / "a.toml")


@pytest.mark.outside_data
@pytest.mark.parametrize(
    ("name", "draught_m"), [("kcs_tribon", 4), ("jbc_rhino", 5), ("dtc_rhino", 6)]
)
def test_the_bow_is_not_doubted_in_ballast(shared, name, draught_m):
    assert consult(reference(shared, name), waterline_m=draught_m).warnings == []
