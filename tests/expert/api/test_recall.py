"""Long work is not done again, unless something that it depends on has changed."""

import os
import shutil
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

from expert import consult, example
from expert.api import recall
from expert.programs import saved_work
from knowledge.kinds.array import forces
from knowledge.kinds.stress import elements
from knowledge.mechanics.array import search
from knowledge.mechanics.powering import study
from knowledge.sizing.bound import branching
from knowledge.sizing.optimisers import full
from tests.knowledge.mechanics.hull.uses import PARENT

STRESS = Path(__file__).parents[2] / "rules/stress"
CASE = """load_t = 30000
section.plates = [{ name = "deck", from_m = [0, 0], to_m = [1, 0], thickness_mm = 10 }]
"""
# Each piece of work leaves a line in a file.
PONDER = '''
from expert.rules import OPTIMISE, Variable, rule
NAMES = [Variable("total", "a sum"), Variable("load_t", "load", between=(0, 1e6), advice_step=1)]
def work(number):
    with open("calls", "a") as calls:
        calls.write("x")
    return number
@rule(stage=OPTIMISE, source="us", slow=True)
def ponder(then, load_t):
    """Takes long, twice."""
    pieces = [then.remembered(lambda: work(number)) for number in (load_t, 1)]
    then.derive("total", sum(pieces))
'''
WHY = ("why", "case.toml", "total", "--rules", "ponder.py")


@pytest.fixture
def calls(cli):
    """How much work was done since it was last asked."""
    Path("case.toml").write_text(CASE)
    Path("ponder.py").write_text(PONDER)
    (log := Path("calls")).touch()

    def taken():
        count = len(log.read_text())
        log.write_text("")
        return count

    return taken


def saved_files():
    return sorted(Path(os.environ["SHIP_EXPERT_CACHE"]).glob("saved-work/*"))


def spy(monkeypatch, owner, name):
    monkeypatch.setattr(owner, name, watched := Mock(wraps=getattr(owner, name)))
    return watched


def test_run_always_works_and_the_questions_after_it_do_not(cli, calls):
    for _ in range(2):
        cli("run", "case.toml", "--rules", "ponder.py")
        assert calls() == 2
    assert "total = 30,001" in cli(*WHY)[1]
    cli("why-not", "case.toml", "ponder", "--rules", "ponder.py")
    assert calls() == 0


def test_the_trials_of_advice_are_saved_by_their_own_cases(cli, calls):
    first = cli("advise", "case.toml", "--rules", "ponder.py")
    assert calls() > 2
    assert cli("advise", "case.toml", "--rules", "ponder.py") == first
    assert calls() == 0


def test_a_changed_case_rule_file_or_product_is_worked_afresh(cli, calls, tmp_path, monkeypatch):
    cli(*WHY)
    assert "total = 31,001" in cli(*WHY, "--set", "load_t=31000")[1]
    Path("ponder.py").write_text(PONDER.replace(", 1)", ", 2)"))
    assert "total = 30,002" in cli(*WHY)[1]
    assert calls() == 6

    (source := tmp_path / "package/module.py").parent.mkdir()
    monkeypatch.setattr(recall, "_PACKAGES", [*recall._PACKAGES, str(source.parent)])
    monkeypatch.setattr(recall, "_product", recall._product.__wrapped__)
    for text in ("a = 1", "a = 10"):
        source.write_text(text)
        cli(*WHY)
        assert calls() == 2


def test_a_changed_module_that_a_rule_file_imports_is_worked_afresh(cli, calls, monkeypatch):
    Path("ponder.py").write_text(f"import yard_data\n{PONDER}".replace(", 1)", ", yard_data.N)"))
    monkeypatch.syspath_prepend(Path.cwd())
    for number in (5, 50):
        Path("yard_data.py").write_text(f"N = {number}")
        assert f"total = {30000 + number:,}" in cli(*WHY)[1]
        del sys.modules["yard_data"]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data.replace(b"30000", b"40000").replace(b" 1}", b" 7}"),
        lambda data: data[:-3],
        lambda data: b"\xff" + data,
        lambda data: b"",
    ],
)
def test_damage_costs_only_time(cli, calls, damage):
    answer = cli(*WHY)
    for path in saved_files():
        path.write_bytes(damage(path.read_bytes()))
    assert cli(*WHY) == cli(*WHY) == answer
    assert calls() == 4


def test_a_cache_that_cannot_be_written_costs_only_time(cli, calls):
    assert cli(*WHY, "--cache", "case.toml") == cli(*WHY)
    assert calls() == 4


def test_the_oldest_work_is_dropped_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setattr(saved_work, "_MOST_BYTES_ON_DISK", 400)
    monkeypatch.setattr(saved_work, "_MOST_BYTES_IN_MEMORY", 250)
    (other := tmp_path / "saved-work/mine.json").parent.mkdir()
    other.write_text("0" * 1000)
    for saved in (saved_work.InMemory(), saved_work.OnDisk(tmp_path)):
        for number in range(4):
            saved.put(str(number) * 64, "1" * 100)
            for path in other.parent.glob(f"{number}*"):
                os.utime(path, (number, number))
        assert [bool(saved.get(str(n) * 64)) for n in range(4)] == [False, False, True, True]
    assert other.exists()


def test_python_and_sweeps_save_only_in_a_cache_that_they_are_given(cli, calls):
    sweep = ("sweep", "case.toml", "--vary", "load_t=13", "--rules", "ponder.py")
    consult("case.toml", rules="ponder.py")
    cli(*sweep)
    assert (calls(), saved_files()) == (4, [])
    for _ in range(2):
        consult("case.toml", rules="ponder.py", cache="kept")
        cli(*sweep, "--cache", "kept")
    assert calls() == 4


def test_the_shell_remembers_in_memory(shell, calls):
    lines = ["optimise", "why total", "set load_t=13", "optimise", "undo", "what-if load_t=13"]
    assert "total = 30,001" in shell(lines, "case.toml", "--rules", "ponder.py")[1]
    assert (calls(), saved_files()) == (4, [])


def test_stresses_are_found_again_only_for_a_changed_file(cli, monkeypatch):
    shutil.copytree(STRESS, "sea")
    found = spy(monkeypatch, elements, "find_extremes")
    why = ("why", "sea/storm.toml", "extreme_mpa", "--all")
    fresh = cli(*why, "--cache", "elsewhere")
    cli("run", "sea/storm.toml")
    assert cli(*why) == fresh
    assert found.call_count == 2

    raos = Path("sea/raos.csv")
    *lines, last = raos.read_text().splitlines()
    raos.write_text("\n".join([*lines, last[:-1] + "12"[last[-1] == "1"]]) + "\n")
    cli(*why)
    assert found.call_count == 3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "settings", "value"),
    [
        ("array_surge", (), "objective"),
        ("array_sea", ("--set", "layout.search=none", "--set", "accuracy=0.02"), "mean_drift_n"),
    ],
)
def test_an_array_is_neither_searched_nor_solved_again(cli, monkeypatch, name, settings, value):
    why = ("why", example(name), value, "--all", *settings)
    works = [spy(monkeypatch, forces, "Solver"), spy(monkeypatch, search, "Objective")]
    fresh = cli(*why)
    assert works[0].called
    assert works[1].called == (value == "objective")
    for work in works:
        work.reset_mock()
    assert cli(*why) == fresh
    assert not any(work.called for work in works)


@pytest.mark.slow
@pytest.mark.parametrize("optimiser", ["none", "sqp"])
def test_a_saved_series_gives_the_same_result_and_the_same_hulls(tmp_path, monkeypatch, optimiser):
    built = spy(monkeypatch, study, "variant")
    recipe = [{"pattern": "scaling_in_x", "amount": 1.1, "steps": 2}]
    case = {"parent": PARENT, "deform": recipe, "speed_kn": 18, "optimiser": optimiser}
    fresh = consult(case, cache=tmp_path / "cache")
    assert built.called
    built.reset_mock()
    saved = consult(case, cache=tmp_path / "cache")
    assert not built.called
    assert saved.to_dict() == fresh.to_dict()
    for old, new in zip(fresh.write(tmp_path / "a"), saved.write(tmp_path / "b"), strict=True):
        assert old.read_bytes() == new.read_bytes()


@pytest.mark.slow
def test_why_and_advise_after_a_ships_run_repeat_neither_her_search_nor_her_bound(cli, monkeypatch):
    searches, bounds = (
        spy(monkeypatch, full, "optimise"),
        spy(monkeypatch, branching, "lower_bound"),
    )
    case, why = example("container_3100"), ("deck.thickness_mm", "--all")
    afresh = cli("why", case, *why, "--cache", "elsewhere")
    assert cli("run", case)[0] == 0
    assert searches.call_count == bounds.call_count == 2

    assert cli("why", case, *why) == afresh
    assert cli("why-not", case, "thicken_torsion_box")[0] == 0
    assert searches.call_count == 2
    advice, count = cli("advise", case), searches.call_count
    assert cli("advise", case) == advice
    assert (searches.call_count, bounds.call_count) == (count, 2)
