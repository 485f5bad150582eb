import pytest
from openpyxl import Workbook

from expert import InputError
from expert.formats.plate_table import read_plate_table
from expert.formats.ship_list import read_ships

ANNA = [("Anna Ø", {"deadweight_t": 59500, "breadth_m": 32.2})]


@pytest.mark.parametrize(
    "saved",
    [
        "name,deadweight_t,breadth_m\nAnna Ø,59500,32.2\n".encode(),
        'Fleet\n\nShip,Built,DWT (t),Beam,\r\nAnna Ø,1985,"59,500", 32.2 ,\r\n,,,,\r\n'.encode(),
        "name,dwt,breadth\n,[t],m\nAnna Ø,59500,32.2\n".encode(),
        "B [m];NAME;Deadweight\n32,2;Anna Ø;59.500\n".encode("cp1252"),
        "name\tdwt\tb\tdepth\nAnna Ø\t５９５００\t32.2 m\t-\n".encode("utf-16"),  # noqa: RUF001
    ],
)
def test_a_table_is_read_however_it_was_saved(tmp_path, saved):
    (path := tmp_path / "fleet.csv").write_bytes(saved)
    assert read_ships(path) == ANNA


def test_a_table_is_found_on_a_later_sheet(tmp_path):
    book = Workbook()
    book.active.append(["Notes"])
    for row in (["Fleet"], [], [None, "Ship", "DWT", "B"], [None, "Anna Ø", 59500, "32,2"]):
        (book["Fleet"] if "Fleet" in book else book.create_sheet("Fleet")).append(row)
    book.save(tmp_path / "fleet.xlsx")
    assert read_ships(tmp_path / "fleet.xlsx") == ANNA


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (b"name,dwt,b\nAnna,59500,32,2\n", "line 2: has a cell with no heading"),
        (b"name,dwt,b\nAnna,59500,wide\n", "line 2: breadth_m: 'wide' is not a number"),
        (b"name,dwt,Breadth (ell)\nAnna,59500,28\n", "if it is breadth_m, in that unit"),
        (b"name,dwt,B (t)\nAnna,59500,28\n", "the unit of 'B \\(t\\)' does not fit; give it in m"),
        (b"name,dwt,b\n,t,ells\nAnna,59500,28\n", "line 2: the unit 'ells' does not fit breadth_m"),
        (b"name,breadth_m\n,ft\nAnna,99\n", "breadth_m is in ft here, but in m by its heading"),
        (b"name,b,beam\nAnna,30,32\n", "two columns both mean breadth_m"),
        (b"1,2,3\n", "has no heading line"),
        (b"PK\x03\x04broken", "cannot be read as an xlsx workbook"),
    ],
)
def test_a_doubtful_table_is_refused_with_place_and_cause(tmp_path, saved, cause):
    (path := tmp_path / "fleet.csv").write_bytes(saved)
    with pytest.raises(InputError, match=cause):
        read_ships(path)


@pytest.mark.parametrize(
    "saved",
    [
        "name,DWT (LT),Breadth (ft)\nAnna,50000,100\n",
        "name;dwt_lt;breadth_ft\nAnna;50 000;100,0\n",
        'name,"Deadweight, long tons",Breadth moulded in feet\nAnna,"50,000",100\n',
        "name,dwt,b\n-,[LT],[ft]\nAnna,50000,100\n",
        "name,dwt,breadth_m\nAnna,50000 LT,100'\n",
        "name,dwt [kg],B [mm]\nAnna,50802345,1200 in\n",
        "Fleet. Dimensions in feet\nname,dwt (lt),b\nAnna,50000,100\n",
        "name,dwt (lt),B (ft),B (m),DFT\nAnna,50000,99,30.48,40\n",
        "Canal's limit (ft): 106\nname,dwt (lt),b\nAnna,50000,30.48\n",
    ],
)
def test_a_ship_is_read_in_the_units_that_her_list_states(tmp_path, saved):
    (path := tmp_path / "fleet.csv").write_text(saved)
    meant = {"deadweight_t": 50802.345, "breadth_m": 30.48}
    assert read_ships(path)[0].particulars == pytest.approx(meant)


@pytest.mark.parametrize(
    "saved",
    [
        "y1,z1,y2 (ft),z2,t (in),profile,positions [in]\n0,0,10,0,0.5,FB200x12,30 60\n",
        "y1,z1,y2,z2,t,profile,positions\nft,ft,ft,ft,in,,ft\n0,0,10,0,0.5,FB200x12,2.5 5\n",
        "y1;z1;y2 cm;z2;t cm;profile;positions_mm\n0;0;304,8;0;1,27;FB200x12;762 1524\n",
        'y1,z1,y2 (mm),z2,t,profile,positions_mm\n0,0,3 048,0,0.5",FB200x12,30in 1524\n',
        "# y in ft, t in mm\ny1,z1,y2,z2,t,profile,positions\n0,0,10,0,12.7,FB200x12,2.5 5\n",
    ],
)
def test_a_plate_is_read_in_the_units_that_its_table_states(tmp_path, saved):
    (path := tmp_path / "plates.csv").write_text(saved)
    (plate,) = read_plate_table(path).plates
    found = (*plate.to_m, plate.thickness_mm, *plate.positions_m)
    assert found == pytest.approx((3.048, 0, 12.7, 0.762, 1.524))


def test_a_title_that_leaves_the_units_open_is_refused_and_headings_cure_it(tmp_path):
    path, title = tmp_path / "plates.csv", "All dimensions in feet\n"
    path.write_text(f"{title}y1,z1,y2,z2,t\n0,0,10,0,12\n")
    with pytest.raises(InputError, match="speaks of feet, but not for which columns; write each"):
        read_plate_table(path)
    path.write_text(f"{title}y1,z1,y2,z2,t (mm)\n0,0,10,0,12\n")
    drawing = read_plate_table(path)
    assert (*drawing.plates[0].to_m, drawing.plates[0].thickness_mm) == (3.048, 0, 12)
    assert "taken in feet, as the title says" in drawing.notes[0]


def test_cells_may_be_parted_by_spaces_if_none_is_missing(tmp_path):
    path = tmp_path / "plates.txt"
    path.write_text("Hull 12, rev. B\n name  y1 z1   y2 z2  t\n deck  0  0   10.5  0  9 \n")
    (plate,) = read_plate_table(path).plates
    assert (plate.name, plate.to_m, plate.thickness_mm) == ("deck", (10.5, 0), 9)
    path.write_text("name y1 z1 y2 z2 t span\nmain deck 0 0 10 0 9 3\nside 10 0 10 5 9 3\n")
    with pytest.raises(InputError, match="line 2: has 8 cells under 7 headings"):
        read_plate_table(path)


def test_the_shell_names_what_it_leaves_out_of_a_list_of_ships(shell, tmp_path):
    (tmp_path / "fleet.csv").write_text("name,dwt,Draught (design)\nAnna,59500,11\n")
    said = shell(["similar fleet.csv"], "--set", "deadweight_t=59500")[1]
    assert "these columns are left out: Draught (design)." in said


@pytest.mark.parametrize(
    "row", ["0,0,10000,50,12,2400", "0,0,10000,50,12,2.4", "0,0,10,0.05,12,2.4"]
)
def test_a_title_in_millimetres_is_of_the_lengths_that_cannot_be_metres(tmp_path, row):
    (path := tmp_path / "plates.csv").write_text(
        f"All dimensions in mm\ny1,z1,y2,z2,t,span\n{row}\n"
    )
    drawing = read_plate_table(path)
    (plate,) = drawing.plates
    assert (plate.to_m, plate.thickness_mm, plate.frame_spacing_m) == ((10, 0.05), 12, 2.4)
    assert any("taken in mm" in note for note in drawing.notes) == ("10000" in row)
