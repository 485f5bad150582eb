"""Cells, roles and heaps, on shapes whose answers can be seen."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx
from shapely import LineString, Point, unary_union
from shapely.ops import polygonize

from facts.errors import InputError
from facts.schemas.spaces import DrawnSpace
from knowledge.kinds.section.layout import deck_line_m
from knowledge.mechanics.section.catalogue import profile_named
from knowledge.mechanics.section.heap import heap_height_m
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.spaces import Space
from knowledge.mechanics.section.surroundings import with_spaces
from knowledge.mechanics.section.survey import survey_of

BOX = {"bottom": ((0, 0), (10, 0)), "side": ((10, 0), (10, 12)), "deck": ((10, 12), (0, 12))}
OPEN = BOX | {
    "deck": ((10, 12), (8, 12)),
    "tank top": ((0, 1.5), (8, 1.5)),
    "inner side": ((8, 0), (8, 13.5)),
    "stringer": ((8, 6), (10, 6)),
}


def surveyed(lines, *spaces, gunwale_m=12, symmetric=True):
    plates = tuple(Plate(name, *ends, 10) for name, ends in lines.items())
    drawn = [DrawnSpace(contents, contents, at_m) for contents, at_m in spaces]
    return with_spaces(Section(plates, symmetric), drawn, gunwale_m)


def roles(section, member):
    return [str(plate.surroundings.role) for plate in section.members[member]]


def test_a_plate_is_divided_where_it_becomes_something_else():
    section = surveyed(OPEN)
    assert roles(section, "inner side") == ["girder", "hold side", "hold side", "coaming"]
    assert roles(section, "side") == ["side", "sheer strake"]
    assert [space.area_m2 for space in section.spaces] == approx([24, 12, 16 * 12, 12])
    assert [space.is_open for space in section.spaces] == [False, False, True, False]


def test_cells_of_like_contents_are_one_tank_until_their_web_is_said_to_be_tight():
    tanks = [("ballast", (9, 3)), ("ballast", (9, 9))]
    lower, upper = surveyed(OPEN, *tanks).members["side"]
    assert lower.surroundings.tanks == upper.surroundings.tanks
    assert lower.surroundings.tanks[0].top_m == 12
    plates = (Plate(name, *ends, 10, watertight=name == "stringer") for name, ends in OPEN.items())
    drawn = [DrawnSpace("tank", *each) for each in tanks]
    (stringer,) = with_spaces(Section(tuple(plates)), drawn, 12).members["stringer"]
    assert sorted(tank.top_m for tank in stringer.surroundings.tanks) == [6, 12]


def test_a_bulkhead_on_the_centreline_is_tight():
    section = surveyed(BOX | {"bulkhead": ((0, 0), (0, 12))}, ("oil", (-5, 5)))
    (bulkhead,) = section.members["bulkhead"]
    assert [tank.breadth_m for tank in bulkhead.surroundings.tanks] == [10]
    assert bulkhead.tank_sides == 2


def test_a_deck_between_bulwarks_is_no_hold_and_a_bilge_keel_no_shell():
    more = {"side": ((10, 0), (10, 13)), "bilge keel": ((10, 0), (10.3, -0.3))}
    section = surveyed(BOX | more, gunwale_m=13)
    assert len(section.spaces) == 1
    assert roles(section, "side") == ["sheer strake", "coaming"]
    assert roles(section, "deck") + roles(section, "bilge keel") == ["deck", "appendage"]


@pytest.mark.parametrize("bulwark_m", [13, 14], ids=["under the coaming", "over it"])
def test_a_hold_ends_at_its_coamings_whatever_the_bulwarks(bulwark_m):
    section = surveyed(OPEN | {"bulwark": ((10, 12), (10, bulwark_m))}, gunwale_m=bulwark_m)
    assert roles(section, "bulwark") + roles(section, "inner side")[-1:] == ["coaming"] * 2
    assert roles(section, "side")[-1:] + roles(section, "deck") == ["sheer strake", "deck"]
    assert max(space.area_m2 for space in section.spaces) == approx(16 * 12)
    assert deck_line_m(section) == 12


@pytest.mark.parametrize("way", [1, -1])
def test_what_stands_free_in_a_cell_bears_no_pressure_unless_it_is_a_deck(way):
    free = {
        "girder": ((0, 0), (0, 2)),
        "face": ((0, 2), (0.3, 2)),
        "deck 2": ((10, 6), (6, 6))[::way],
    }
    section = surveyed(BOX | free, ("oil", (5, 5)))
    assert [roles(section, member) for member in free] == [["web"], ["web"], ["inner deck"]]
    assert not any(section.members[member][0].surroundings.tanks for member in free)


def test_an_upper_holds_floor_over_a_wing_is_no_inner_bottom():
    more = {"tank top": ((0, 1.5), (6, 1.5)), "wall": ((6, 0), (6, 5)), "main": ((0, 5), (10, 5))}
    section = surveyed(BOX | more, ("dry", (0, 3)), ("dry", (0, 8)), ("ballast", (8, 2)))
    assert roles(section, "tank top") + roles(section, "main") == ["inner bottom"] + 2 * [
        "inner deck"
    ]


@pytest.mark.parametrize("girder", [{}, {"girder": ((5, 12), (5, 11))}], ids=["bare", "girder"])
def test_a_hold_reaches_under_a_level_deck_to_its_hatch(girder):
    section = surveyed(BOX | {"deck": ((10, 12), (5, 12))} | girder)
    (hold,) = section.spaces
    assert (hold.hatch_m, hold.area_m2) == ((-5, 5), 240)
    assert [roles(section, member) for member in ("deck", *girder)] == [["deck"], ["web"]][
        : 1 + len(girder)
    ]


def test_a_bin_on_deck_is_out_of_the_sea():
    section = surveyed(BOX | {"wall": ((8.8, 12), (8.8, 16))}, ("bulk", (0, 14)), gunwale_m=16)
    assert roles(section, "wall") + roles(section, "side") == ["coaming", "sheer strake"]
    assert survey_of(section, 12).cargo_top_m(section.members["wall"][0].surroundings.hold) == 16


def test_the_sea_runs_between_a_catamarans_hulls():
    corners = [(0, 5), (4, 5), (4, 0), (8, 0), (8, 8), (0, 8)]
    section = surveyed({str(n): ends for n, ends in enumerate(pairwise(corners))}, gunwale_m=8)
    assert [plate.surroundings.right.name for plate in section.plates] == ["sea"] * 4 + ["weather"]


@pytest.mark.parametrize(
    ("spaces", "words"),
    [
        ([("oil", (11, 5))], "is outside the hull"),
        ([("oil", (9, 12.5))], "is outside the hull"),
        ([("oil", (9, 6))], 'lies on "stringer"'),
        ([("oil", (9, 3)), ("void", (9, 4))], "lie in one cell"),
    ],
)
def test_a_misplaced_space_is_refused(spaces, words):
    with pytest.raises(InputError, match=words):
        surveyed(OPEN, *spaces)


@pytest.mark.parametrize("seed", range(8))
def test_cells_agree_with_shapely_and_dividing_changes_no_property(seed):
    draw = random.Random(seed)
    lines = {"bottom": ((-10, 0), (10, 0)), "deck": ((10, 12), (-10, 12))}
    lines |= {"port": ((10, 0), (10, 12)), "starboard": ((-10, 12), (-10, 0))}
    for n, y in enumerate(draw.sample(range(-8, 9, 4), 3)):
        lines[f"wall {n}"] = ((y, 0), (y + draw.uniform(-1, 1), 12))[:: draw.choice((1, -1))]
    for n, z in enumerate(draw.sample(range(2, 11, 3), 2)):
        lines[f"flat {n}"] = ((-10, z), (10, z + draw.uniform(-1, 1)))[:: draw.choice((1, -1))]
    plates = [Plate(name, *ends, 10) for name, ends in lines.items()]
    plates[0] = replace(plates[0], profile=profile_named("HP200x9"), positions_m=(1, 2, 6, 10, 19))
    whole = Section(tuple(plates), symmetric=False)
    section = with_spaces(whole, [], 12)

    # A little longer, so that they cross where they only meet.
    longer = (LineString([_beyond(a, b), _beyond(b, a)]) for a, b in lines.values())
    cells = list(polygonize(unary_union(list(longer))))
    assert sorted(s.area_m2 for s in section.spaces) == approx(sorted(c.area for c in cells))
    for plate in section.plates:
        (y1, z1), (y2, z2), around = plate.from_m, plate.to_m, plate.surroundings
        left = Point((y1 + y2) / 2 - 1e-3 * (z2 - z1), (z1 + z2) / 2 + 1e-3 * (y2 - y1))
        holding = [cell for cell in cells if cell.contains(left)]
        assert [cell.contains(Point(around.left.at_m)) for cell in holding] == (
            [] if around.left.is_outside else [True]
        )
    assert section.properties == approx(whole.properties)


def _beyond(end, other):
    return tuple(a + 1e-6 * (a - b) for a, b in zip(end, other, strict=True))


@pytest.mark.parametrize(
    ("area_m2", "repose_deg", "height_m"),
    [
        (6 * 4 + 4**2 / math.tan(math.radians(35)), 35, 4),
        (20 * 9 - 7**2, 45, 9),
        (100, 0, 5),
        (1e4, 35, 15),
    ],
    ids=["free", "against the sides", "liquid", "more than the hold takes"],
)
def test_a_heap_in_a_box(area_m2, repose_deg, height_m):
    hold = Space("hold", "bulk", outline_m=((-10, 2), (10, 2), (10, 17), (-10, 17)))
    assert heap_height_m(hold, area_m2, 6, repose_deg) == approx(height_m)
