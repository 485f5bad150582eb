"""Naming the format of a file that a reader refuses, in place of the reader's own complaint.

A file is looked at only once it has been refused, so no name or first line can cost it its reading.
"""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from facts.errors import InputError

_HEAD_BYTES = 4096
_STL_HEADER_BYTES, _STL_TRIANGLE_BYTES = 84, 50
# A period, perhaps a heading, one or two modes, and a figure.
_WAMIT_ROW = rb"(?:.*WAMIT.*\n)?(?: +-?\d\.\d+E[-+]\d\d){1,2}(?: +\d+){1,2} +-?\d\.\d+E"
_RASTER = rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0"
_ODS = rb"(?s)PK.{28}mimetypeapplication/vnd\.oasis\.opendocument\.spreadsheet"
_HTML = rb"(?i)\s*<(!doctype )?html"

_AS_IGES = "export the hull's surfaces as IGES"
_AS_TABLE = "export its numbers as a CSV table"
_AS_PLATES = "give the section as a DXF drawing, or as a CSV table of its plates"
_UNPACK = "unpack it, and name the file inside"


class Format(NamedTuple):
    """A file is of this format if it begins so, or where no beginning tells, has such a suffix."""

    name: str
    cure: str
    beginning: bytes | None = None
    suffixes: tuple[str, ...] = ()


IGES = Format(
    "an IGES file",
    "name it .igs, or give it as the file of a hull",
    rb"[^\r\n]{72}S[ 0]{6}1",
)
DXF = Format(
    "a DXF drawing",
    "name it .dxf, and give it as a section",
    rb"AutoCAD Binary DXF|(?: *999\r?\n.*\n)* *0\r?\nSECTION\s",
)
RAO_FILE = Format("a HydroStar file", "give it as sea.bending_raos of a ship", None, (".rao",))
RAO_ARCHIVE = Format("a NumPy archive", "give it as the raos of a stress case", None, (".npz",))
# These are read, but each in its own place.
_OUR_FORMATS = (IGES, DXF, RAO_FILE, RAO_ARCHIVE)
_FOREIGN_FORMATS = (
    Format("an IFC model", _AS_IGES, rb"(?s)\s*ISO-10303-21.*FILE_SCHEMA\W+IFC", (".ifc",)),
    Format("a STEP file", _AS_IGES, rb"\s*ISO-10303-21\s*;", (".stp", ".step", ".stpz")),
    Format("a Rhino 3dm model", _AS_IGES, rb"3D Geometry File Format", (".3dm",)),
    Format("an STL mesh", _AS_IGES, rb"\s*solid\b[^\n]*\n\s*facet\s", (".stl",)),
    Format("a Wavefront OBJ mesh", _AS_IGES, suffixes=(".obj",)),
    Format("a PLY mesh", _AS_IGES, rb"ply\s+format\s", (".ply",)),
    Format("a glTF mesh", _AS_IGES, rb"glTF\x02\0", (".glb", ".gltf")),
    Format("a 3MF mesh", _AS_IGES, suffixes=(".3mf",)),
    Format("a Gmsh mesh", _AS_IGES, rb"\$MeshFormat", (".msh",)),
    Format("a WAMIT GDF mesh", _AS_IGES, suffixes=(".gdf",)),
    Format("a HydroStar mesh", _AS_IGES, suffixes=(".hst",)),
    Format("a GHS geometry file", _AS_IGES, suffixes=(".gf", ".gf1")),
    Format("a JT model", _AS_IGES, rb"Version \d+\.\d+ JT", (".jt",)),
    Format("a Parasolid model", _AS_IGES, rb"\*\*ABCDEFGHIJKLMNOP", (".x_t", ".x_b")),
    Format("an ACIS model", _AS_IGES, rb"ACIS BinaryFile", (".sat", ".sab")),
    Format("an Open CASCADE BREP model", _AS_IGES, rb"\s*(DBRep_Draw|CASCADE Topo)", (".brep",)),
    Format("a FreeCAD document", _AS_IGES, suffixes=(".fcstd",)),
    Format("a FREE!ship or DELFTship model", _AS_IGES, suffixes=(".fbm", ".fef")),
    Format("a Maxsurf design", _AS_IGES, suffixes=(".msd",)),
    Format("a SolidWorks model", _AS_IGES, suffixes=(".sldprt", ".sldasm")),
    Format("a CATIA model", _AS_IGES, suffixes=(".catpart", ".catproduct", ".3dxml")),
    Format("an Inventor or Fusion model", _AS_IGES, suffixes=(".ipt", ".iam", ".f3d")),
    Format("an NX or Creo part", _AS_IGES, suffixes=(".prt",)),
    Format("an OCX model", _AS_PLATES, rb"(?s)\s*<.*ocxXML", (".3docx",)),
    Format("a Nastran model", _AS_PLATES, suffixes=(".bdf", ".nas")),
    Format("an Abaqus or CalculiX model", _AS_PLATES, rb"(?i)\*heading\s"),
    Format("an Ansys model", _AS_PLATES, suffixes=(".cdb",)),
    Format("a Sesam file", _AS_TABLE, rb"IDENT +\d\.\d+E", (".sif", ".sin")),
    Format("a MicroStation drawing", "save it as DXF", suffixes=(".dgn",)),
    Format("an AutoCAD DWG drawing", "save it as DXF", rb"AC10\d\d\0", (".dwg",)),
    Format("a NetCDF file", _AS_TABLE, rb"CDF[\x01\x02\x05]", (".nc", ".nc4")),
    Format("an HDF5 or NetCDF-4 file", _AS_TABLE, rb"\x89HDF\r\n", (".h5", ".hdf5")),
    Format("a GRIB file", _AS_TABLE, rb"(?s)GRIB...[\x01\x02]", (".grib", ".grb", ".grib2")),
    Format("a WAMIT result", _AS_TABLE, _WAMIT_ROW),
    Format("an AQWA listing", _AS_TABLE, suffixes=(".lis", ".ah1")),
    Format("a Python pickle", _AS_TABLE, suffixes=(".pkl", ".pickle")),
    Format("a MATLAB file", _AS_TABLE, rb"MATLAB \d\.\d MAT-file", (".mat",)),
    Format("a NumPy array", "save it with its axes as npz, or as a CSV table", rb"\x93NUMPY"),
    Format("a Parquet table", _AS_TABLE, rb"PAR1\x15", (".parquet",)),
    Format("an SQLite database", _AS_TABLE, rb"SQLite format 3\0"),
    Format("a Nastran result", _AS_TABLE, suffixes=(".op2", ".f06")),
    Format(
        "a VTK mesh",
        _AS_TABLE,
        rb"(?s)# vtk DataFile|\s*(<\?xml.*)?<VTKFile",
        (".vtk", ".vtu", ".vtp"),
    ),
    Format("an OpenDocument spreadsheet", "save it as xlsx or CSV", _ODS, (".ods",)),
    Format("a Numbers or binary Excel workbook", "save it as xlsx", None, (".numbers", ".xlsb")),
    Format("an old Excel workbook", "save it as xlsx or CSV", suffixes=(".xls",)),
    Format("a Word document", "save its text as plain text", suffixes=(".docx", ".doc")),
    Format("rich text", "save it as plain text", rb"\{\\rtf1"),
    Format("a PDF document", "give the drawing as DXF, or the table as CSV", rb"%PDF-\d"),
    Format("a picture", "give the drawing as DXF", _RASTER, (".bmp", ".webp", ".tif", ".tiff")),
    Format("an SVG picture", "give the drawing as DXF", rb"(?s)\s*(<\?xml.*)?<svg\s", (".svg",)),
    Format("a web page", "if it was a download, fetch the file itself", _HTML),
    Format("an XML file", "give a case as TOML, or a table as CSV", rb"\s*<\?xml\s"),
    Format("a YAML file", "write a case as TOML, with `name = value`", None, (".yaml", ".yml")),
    Format("a Git LFS pointer", "run `git lfs pull`", rb"version https://git-lfs\."),
    Format("a zip archive", _UNPACK, suffixes=(".zip",)),
    Format("a compressed file", _UNPACK, rb"\x1f\x8b\x08|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a"),
)


@contextmanager
def naming_format(path: Path, *readable: Format) -> Iterator[None]:
    """If the file is refused within, and is of a known format that is not `readable`, say so."""
    try:
        yield
    except InputError:
        try:
            with path.open("rb") as file:
                head, size = file.read(_HEAD_BYTES), path.stat().st_size
        except OSError:
            head, size = b"", 0
        found = format_of(path.name, head, size) if size else None
        if found is None or found in readable:
            raise
        raise refusal(path, found) from None


def refusal(path: Path, found: Format) -> InputError:
    where = " here" * (found in _OUR_FORMATS)
    return InputError(f"{path}: is {found.name}, which is not read{where}; {found.cure}")


def format_of(name: str, head: bytes, size: int) -> Format | None:
    """What a file holds counts before what it is called."""
    triangles = int.from_bytes(head[_STL_HEADER_BYTES - 4 : _STL_HEADER_BYTES], "little")
    is_binary_stl = triangles and size == _STL_HEADER_BYTES + triangles * _STL_TRIANGLE_BYTES
    suffix = ".stl" if is_binary_stl else Path(name).suffix.lower()
    head, formats = head[:_HEAD_BYTES].removeprefix(BOM_UTF8), (*_OUR_FORMATS, *_FOREIGN_FORMATS)
    by_content = (each for each in formats if each.beginning and re.match(each.beginning, head))
    return next(by_content, None) or next((e for e in formats if suffix in e.suffixes), None)
