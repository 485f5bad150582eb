"""A file of a known format that is not read is named as that format, wherever it is given."""

import gzip
import shutil
import zipfile
from pathlib import Path

import pytest

from expert import InputError, consult
from expert.web.folder import keep_upload

RULES = Path(__file__).parents[2] / "rules"
BEGINNINGS = {
    "a STEP file": b"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('a'),'2;1');\n",
    "a Rhino 3dm model": b"3D Geometry File Format       70\1\0\0\0\xff\xfe",
    "an STL mesh": bytes(80) + (2).to_bytes(4, "little") + bytes(100),
    "an AutoCAD DWG drawing": b"AC1032\0\0\0\0\0\xff\3",
    "a NetCDF file": b"CDF\1\0\0\0\0\0\0\0\n",
    "an HDF5 or NetCDF-4 file": b"\x89HDF\r\n\x1a\n\0\0\0",
    "a PDF document": b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n",
    "a Git LFS pointer": b"version https://git-lfs.github.com/spec/v1\noid sha256:4d\nsize 9\n",
    "an IFC model": b"ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\n",
    "an OCX model": b'<?xml version="1.0"?>\n<ocx:ocxXML xmlns:ocx="x"/>',
    "an SVG picture": b'<?xml version="1.0"?>\n<svg xmlns="x"/>',
    "an XML file": b'<?xml version="1.0"?>\n<Workbook/>',
    "a Gmsh mesh": b"$MeshFormat\n4.1 0 8\n$EndMeshFormat\n",
    "a Sesam file": b"IDENT     1.00000000E+00  1.00000000E+00\n",
    "a WAMIT result": b"  0.628319E+03     1     1  8.527234E+03  1.604159E-02\n",
    "a GRIB file": b"GRIB\0\0\0\2\0\0\0\0",
    "a compressed file": gzip.compress(b"kind = 'hull'"),
}
STORM = {"kind": "stress", "sea": {"hs_m": 5, "tz_s": 8}}
PLACES = {
    "case.toml": lambda path: consult(path),
    "hull.igs": lambda path: consult(path, waterline_m=1),
    "section.dxf": lambda path: consult(path),
    "plates.csv": lambda path: consult(path),
    "raos.csv": lambda path: consult(STORM, raos=path),
    "raos.npz": lambda path: consult(STORM, raos=path),
    "loads.rao": lambda path: consult(RULES / "section/box.toml", sea={"bending_raos": path}),
    "scatter.csv": lambda path: consult(kind="stress", sea={"scatter": path}),
}


@pytest.mark.parametrize("name", PLACES)
@pytest.mark.parametrize("words", BEGINNINGS)
def test_it_is_told_by_its_content_under_any_name(tmp_path, name, words):
    (path := tmp_path / name).write_bytes(BEGINNINGS[words])
    with pytest.raises(InputError, match=f"{name}: is {words}, which is not read; "):
        PLACES[name](path)


@pytest.mark.outside_data
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("SYSSER01_Z0WL.stp", "a STEP file"),
        ("demihull.step", "a STEP file"),
        ("SYSSER01_Z0WL.stl", "an STL mesh"),
        ("dtmb5415.stl", "an STL mesh"),
        ("test_1_hull.3dm", "a Rhino 3dm model"),
        ("fpso_low.gdf", "a WAMIT GDF mesh"),
    ],
)
def test_real_hulls_are_named_with_the_cure(cli, shared, name, words):
    status, text = cli("run", shared / "reference/hulls" / name)
    assert status == 2
    assert text.endswith(f"is {words}, which is not read; export the hull's surfaces as IGES")


def test_a_spreadsheet_that_was_only_renamed_is_named(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "plates.xlsx", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    with pytest.raises(InputError, match="is an OpenDocument spreadsheet"):
        consult(path)


def test_a_readable_file_in_the_wrong_place_is_named_and_its_cure_works(cli):
    shutil.copy(RULES / "hull/barge.igs", "barge.txt")
    assert "is an IGES file, which is not read here; name it .igs" in cli("run", "barge.txt")[1]
    assert consult(kind="hull", file="barge.txt", waterline_m=1).values["volume_m3"] > 0


def test_a_readable_file_is_read_whatever_it_is_called(tmp_path):
    shutil.copy(RULES / "section/box.toml", tmp_path / "box.stp")
    assert consult(tmp_path / "box.stp").status == "satisfied"


def test_an_upload_is_named_too(tmp_path):
    with pytest.raises(InputError, match=r"ship\.stp: is a STEP file"):
        keep_upload(tmp_path, "ship.stp", BEGINNINGS["a STEP file"])
