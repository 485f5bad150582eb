"""What is asked and said of a given section's cells."""

import random
import re
import tomllib
from xml.etree import ElementTree

import pytest

from expert import consult, example
from expert.api.consultation import open_case
from expert.engine.run import Run
from facts.schemas.spaces import CONTENTS
from tests.expert.formats.double_hull import HALF, PLATES, SHIP, SPACES, held_by

NAMED = {"section": {"plates": PLATES, "spaces": SPACES, **HALF}}


def questions_of(case):
    asked = []
    opened, rule_base = open_case(case, {})
    Run(rule_base, opened, wants=asked.append).finish()
    return {q["name"]: q for q in asked if q["name"].startswith("cell.")}


def barge(cell_count):
    ends = [((0, 0), (20, 0)), ((0, 6), (20, 6))]
    ends += [((y, 0), (y, 6)) for y in (20 * n / cell_count for n in range(1, cell_count + 1))]
    plates = [{"name": "plate", "from_m": a, "to_m": b, "thickness_mm": 15} for a, b in ends]
    return {"section": {"plates": plates, **HALF}, "draught_m": 4, **SHIP}


def test_a_question_says_where_its_cell_is():
    asked = questions_of({"section": {"plates": PLATES, "spaces": SPACES[:1], **HALF}, **SHIP})
    assert list(asked) == ["cell.2.contents", "cell.3.contents"]
    about = asked["cell.2.contents"]["about"]
    assert "y = 8 to 10 m and z = 0 to 12 m (24 m²)" in about
    assert "side, deck, girder, inner side" in about


def test_properties_alone_need_no_contents():
    assert not questions_of({"section": {"plates": PLATES, **HALF}})


@pytest.mark.slow
@pytest.mark.parametrize("ship", ["handysize", "container_3100"])
def test_the_suggestions_are_what_a_designed_ship_holds(tmp_path, ship):
    designed = consult(example(ship), optimiser="none")
    designed.write(tmp_path)
    case = tomllib.loads((tmp_path / "section.toml").read_text())
    del case["section"]["spaces"]
    suggested = [question["suggestion"] for question in questions_of(case).values()]
    assert suggested == [contents for _, contents in held_by(designed)]


def test_a_space_is_changed_by_its_name_and_one_of_its_cells_by_number():
    changes = {"cargo tank.density_t_m3": 1.2, "wing tank contents": "HFO", "cell.1.name": "duct"}
    result = consult(NAMED, **changes)
    assert held_by(result) == [("duct", "ballast"), ("wing tank", "fuel"), ("cargo tank", "oil")]
    assert result.tables["spaces"][2]["density_t_m3"] == 1.2
    assert "fuel is given" in str(result.why("wing tank.contents"))


@pytest.mark.parametrize("seed", range(3))
def test_cells_keep_their_numbers_whichever_are_named(seed):
    draw = random.Random(seed)
    said = {number: draw.choice(CONTENTS[:3]) for number in draw.sample(range(1, 9), 4)}
    result = consult(barge(8), **{f"cell.{n}.contents": said[n] for n in said})
    rows = result.tables["spaces"]
    assert [row["contents"] for row in rows] == [said.get(n, "unknown") for n in range(1, 9)]
    assert [row["y_m"] for row in rows] == sorted(row["y_m"] for row in rows)


def test_forty_unnamed_cells_take_one_short_line():
    result = consult(barge(40), **{"cell.7.contents": "void"})
    (line,) = (line for line in result.not_checked if line.startswith("Unnamed cells"))
    assert "cells 1 to 6, 8 to 40" in line
    assert len(line) < 300


def test_the_drawing_tints_named_cells_and_numbers_the_others():
    result = consult(section={"plates": PLATES, "spaces": SPACES[1:], **HALF})
    svg = ElementTree.fromstring(result.pictures["section.svg"])
    assert {"cell 1", "wing tank", "cargo tank"} <= {each.text for each in svg.iterfind("{*}text")}
    assert len({each.get("fill") for each in svg.iterfind("{*}polygon")}) == 2
    numbers = re.findall(r">(?:cell )?(\d+)</text>", consult(barge(30)).pictures["section.svg"])
    assert sorted(map(int, numbers)) == list(range(1, 31))


def test_the_results_plates_say_what_is_on_each_side():
    plates = {plate["name"]: plate for plate in consult(NAMED).section["plates"]}
    tank_top = plates["inner bottom"]
    above, below = ("left", "right")[:: 1 if tank_top["from_m"] < tank_top["to_m"] else -1]
    assert (tank_top[above], tank_top[below]) == ("cargo tank", "double bottom")
    assert (tank_top["watertight"], plates["girder"]["watertight"]) == (True, False)
    assert "sea" in (plates["side"]["left"], plates["side"]["right"])
