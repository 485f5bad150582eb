"""`--out` replaces only what an earlier run wrote and nobody changed."""

import json
import random
import shutil
from pathlib import Path
from unittest.mock import Mock
from xml.etree import ElementTree

import pytest

from expert import consult
from expert.formats.output.folder import RECORD, write_out

RULES = Path(__file__).parents[3] / "rules"
BOX = RULES / "section/box.toml"
PLATES = "y1,z1,y2,z2,t\n0,0,1,0,9\n1,0,1,1,9\n"


def held(folder="out"):
    files = (path for path in Path(folder).rglob("*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def write(contents, job="result", folder=Path("out")):
    return write_out(folder, job, contents, lambda path: False)


@pytest.fixture(autouse=True)
def out(cli):
    Path("out").mkdir()
    Path("plates.csv").write_text(PLATES)


def test_a_users_own_files_stay_and_are_named(cli):
    mine = {name: f"# my {name}".encode() for name in ("case.toml", "section.toml", "notes.txt")}
    for name, content in mine.items():
        Path("out", name).write_bytes(content)
    for _ in range(2):
        assert cli("run", "plates.csv", "--out", "out")[0] == 0
        assert mine.items() <= held().items()
        assert "Kept out/case.toml, since no run wrote it; this run's is case.new.toml" in cli.err
        assert {name for name in held() if ".new" in name} == {"case.new.toml", "section.new.toml"}
    assert consult("out/case.new.toml").values == json.loads(held()["result.json"])["values"]


def test_a_second_run_replaces_the_first_and_leaves_no_stale_picture(cli):
    cli("run", BOX, "--out", "out")
    assert {"utilisation.svg", "moment_curvature.svg"} <= held().keys()
    cli("run", "plates.csv", "--out", "out")
    assert "Removed what only an earlier run needed: " in cli.err
    assert "Kept" not in cli.err
    cli("run", "plates.csv", "--out", "clean")
    assert held().keys() == held("clean").keys()
    assert held()["section.svg"] == held("clean")["section.svg"]


def test_a_changed_file_stays_whether_or_not_it_is_in_the_way():
    write({"a.toml": "one", "b.svg": "one", "series/c.igs": "one"})
    for name in ("a.toml", "b.svg"):
        Path("out", name).write_text("mine")
    for content in ("two", "three"):
        said = str(write({"a.toml": content}))
        assert held() == {"a.toml": b"mine", "b.svg": b"mine", "a.new.toml": content.encode()}
        assert "Kept out/a.toml, since it was changed after a run wrote it" in said
        assert "Kept out/b.svg" in said
    assert not Path("out/series").exists()
    Path("out/a.toml").unlink()
    write({"a.toml": "four"})
    assert held() == {"a.toml": b"four", "b.svg": b"mine"}


def test_an_input_that_an_earlier_run_wrote_is_not_removed(cli):
    write({"plates.csv": PLATES})
    assert cli("run", "out/plates.csv", "--out", "out")[0] == 0
    assert Path("out/plates.csv").read_text() == PLATES


def test_a_link_is_neither_replaced_nor_followed():
    write({"a.csv": PLATES})
    Path("out/a.csv").unlink()
    Path("out/a.csv").symlink_to("../plates.csv")
    write({"a.csv": "other"})
    assert (Path("out/a.csv").is_symlink(), Path("plates.csv").read_text()) == (True, PLATES)


def test_a_record_cannot_have_a_file_outside_its_folder_removed():
    write({"plates.csv": PLATES})
    record = Path("out", RECORD)
    record.write_text(record.read_text().replace('"plates.csv"', '"../plates.csv"'))
    write({"a.svg": ""})
    assert Path("plates.csv").exists()


@pytest.mark.parametrize("record", ["", "[]", '{"format": 1, "result": 3}', "\0\1"])
def test_a_damaged_record_vouches_for_nothing(record):
    write({"a.toml": "one"})
    Path("out", RECORD).write_text(record)
    write({"a.toml": "two"})
    assert held() == {"a.toml": b"one", "a.new.toml": b"two"}


def test_a_folder_of_the_first_release_gets_the_new_result_and_loses_nothing(cli):
    shutil.copy(RULES.parent / "compatibility/format_1/section/result.json", "out")
    Path("out/case.toml").write_text('format = 1\nkind = "section"\n')
    Path("out/section.toml").write_text('format = 1\nkind = "section"  # mine\n')
    Path("out/frequencies.svg").write_text("stale")
    Path("out/hull.igs").write_text("mine")
    before = held()
    cli("run", "plates.csv", "--out", "out", "--json")
    assert Path("out/result.json").read_text() == cli.out
    assert "Moved result.json, case.toml, frequencies.svg to out/earlier" in cli.err
    assert "frequencies.svg" not in held()
    for name, content in before.items():
        assert (
            held()[name if name in ("hull.igs", "section.toml") else f"earlier/{name}"] == content
        )


def test_with_no_record_our_pictures_of_another_kind_go_and_a_users_stay(cli):
    cli("run", BOX, "--out", "out")
    Path("out", RECORD).unlink()
    Path("out/section.svg").rename("out/body_plan.svg")
    Path("out/moment_curvature.svg").rename("out/area_curve.svg")
    mine = {"profile.svg": b"<svg/>", "bodies.csv": b"x,y"}
    for name, content in mine.items():
        Path("out", name).write_bytes(content)
    cli("run", "plates.csv", "--out", "out")
    assert mine.items() <= held().items()
    assert held().keys().isdisjoint(["body_plan.svg", "area_curve.svg"])
    assert all(name in cli.err for name in ("body_plan.svg", "area_curve.svg"))


def test_a_closed_pipe_does_not_cost_the_news_of_a_kept_file(cli, monkeypatch):
    Path("out/case.toml").write_text("mine")
    monkeypatch.setattr("expert.cli.designing.answer", Mock(side_effect=BrokenPipeError))
    assert cli("run", "plates.csv", "--out", "out")[0] == 141
    assert "Kept out/case.toml" in cli.err


def test_a_sweep_keeps_a_users_table_and_a_result_beside_it(cli):
    Path("out/sweep.csv").write_text("mine")
    write({"section.svg": "a result's"})
    cli("sweep", "plates.csv", "--vary", "steel=mild,HT32", "--out", "out")
    assert "rows to out/sweep.new.csv" in cli.err
    write({"section.svg": "another's"})
    assert held().keys() == {"sweep.csv", "sweep.new.csv", "sweep.svg", "section.svg"}
    assert held()["sweep.csv"] == b"mine"


def test_the_shell_and_python_tell_of_a_kept_file(shell):
    Path("out/case.toml").write_text("mine")
    assert "Kept out/case.toml" in shell(["export out"], "plates.csv")[1]
    with pytest.warns(UserWarning, match="Kept out/case.toml"):
        assert Path("out/case.new.toml") in consult("plates.csv").write("out")
    assert held()["case.toml"] == b"mine"


@pytest.mark.parametrize("seed", range(5))
def test_no_order_of_runs_and_edits_loses_an_edit(seed):
    draw, mine = random.Random(seed), {}
    names = ["a.toml", "a.new.toml", "b.svg", "series/c.igs"]
    for turn in range(30):
        if draw.random() < 0.25:
            name = draw.choice(names)
            mine[name] = f"mine {turn}".encode()
            Path("out/series").mkdir(exist_ok=True)
            Path("out", name).write_bytes(mine[name])
            continue
        contents = {name: f"{name} {turn}" for name in draw.sample(["a.toml", *names[2:]], 2)}
        paths = write(contents).paths
        ours = {paths[n].relative_to("out").as_posix(): c.encode() for n, c in contents.items()}
        assert held() == ours | mine
        assert ours.keys().isdisjoint(mine)


def test_no_file_carries_a_control_character_or_a_formula(cli):
    Path("box.toml").write_text(BOX.read_text().replace('"deck"', r'"=de\u001b[2J\u0007ck"'))
    cli("run", "box.toml", "--out", "out")
    assert [name for name, content in held().items() if {7, 27} & set(content)] == []
    assert rb"'=de\x1b[2J\x07ck" in held()["scantlings.csv"]
    for picture in Path("out").glob("*.svg"):
        ElementTree.parse(picture)
