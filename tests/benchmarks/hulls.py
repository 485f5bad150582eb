"""The KCS hull, from the folder of reference data beside the checkout."""

from functools import partial

from expert.api.consultation import run_case
from expert.formats.iges.reading import read_iges
from expert.formats.iges.writing import iges_of
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.skin import skin_of
from tests.benchmarks.timing import report, seconds
from tests.conftest import SHARED

KCS = SHARED / "reference/hulls/kcs_tribon.igs"
WIDER_RUN = {"pattern": "width_in_specified_area", "x_m": [20, 80], "z_m": [2, 10], "amount": 0.3}


def deform_and_write():
    case = {"file": KCS, "waterline_m": 10.8, "restore": ["volume", "lcb"], "deform": [WIDER_RUN]}
    run = run_case(case, {})
    assert run.satisfied
    return iges_of(run.value("hull").geometry, run.value("source"))


def meshed_area_mm2(deflection_mm):
    from OCP.BRepGProp import BRepGProp
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.GProp import GProp_GProps

    from tests.open_cascade import shape_in

    shape, properties = shape_in(KCS), GProp_GProps()
    BRepMesh_IncrementalMesh(shape, deflection_mm, False, 0.5, False)
    BRepGProp.SurfaceProperties_s(shape, properties, False, True)
    return properties.Mass()


def hull_deformation():
    """Open CASCADE gets the coarsest mesh whose area is within 0.01%, and then as near as ours."""
    from tests.open_cascade import area_mm2

    exact, whole = area_mm2(KCS, 1e-9), Afloat(skin_of(read_iges(KCS).geometry), 99, 1)
    deflections_mm = (20 * 0.7**n for n in range(20))
    for miss in (1e-4, abs(1e6 * whole.integrals.area / 2 / exact - 1)):
        enough_mm = next(d for d in deflections_mm if abs(meshed_area_mm2(d) / exact - 1) <= miss)
        theirs = seconds(partial(meshed_area_mm2, enough_mm), repeats=3)
        report(
            "from reading to writing",
            seconds(deform_and_write),
            f"Open CASCADE, to {miss:.2g}",
            theirs,
        )


BENCHMARKS = [hull_deformation]
