"""The hulls of a result as files."""

from functools import partial

from expert.engine.run import Run
from expert.formats.iges.writing import iges_of
from expert.kinds.common.view import Files
from expert.kinds.hull.rows import file_names
from expert.programs.stl import stl_bytes
from knowledge.mechanics.hull.series import Variant
from knowledge.mechanics.hull.sewing import watertight


def hull_files(run: Run) -> Files:
    hull, series = run.value("hull"), run.value("hulls")

    def of_series(variant: Variant) -> bytes:
        return iges_of(series.geometry_of(variant), run.value("source"))

    files: Files = {
        "hull.igs": partial(iges_of, hull.geometry, run.value("source")),
        "hull.stl": lambda: stl_bytes(*watertight(hull.afloat.skin)),
    }
    for name, each in zip(file_names(series), series.variants, strict=True) if series else ():
        files[name] = partial(of_series, each)
    return files
