"""The hulls of a result as files."""

from expert.engine.run import Run
from expert.formats.iges.writing import iges_of
from expert.formats.stl import stl_bytes
from expert.tables.hull import file_names
from knowledge.mechanics.hull.sewing import watertight


def hull_files(run: Run) -> dict[str, bytes]:
    hull, series = run.value("hull"), run.value("hulls")
    files = {
        "hull.igs": iges_of(hull.geometry, run.value("source")),
        "hull.stl": stl_bytes(*watertight(hull.afloat.skin)),
    }
    for name, each in zip(file_names(series), series.variants, strict=True) if series else ():
        files[name] = iges_of(each.geometry, run.value("source"))
    return files
