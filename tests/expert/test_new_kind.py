"""A new kind of case is a folder of knowledge and, if wanted, a view. No shipped file names it."""

import csv
import json
import sys
from pathlib import Path

import pytest

import expert.kinds
import knowledge.kinds
from expert import consult
from expert.web.downloads import download
from expert.web.rendering import page_of
from expert.web.tab import Tab

KIND = """
from knowledge.language.kind import Kind

KIND = Kind("float a raft", place=9, evident_from=("cargo_t",))
"""
RULE_BASE = '''
from expert.rules import DERIVE, DIAGNOSE, Variable, formula, rule, unknown
from facts.vocabulary import Vocabulary
from knowledge.language.rule_base import RuleBase

@rule(unknown("cargo_t"), stage=DERIVE, source="Archimedes")
def ask_cargo(then):
    """A raft is for some cargo."""
    then.ask("cargo_t")

@rule(stage=DERIVE, source="Archimedes")
def sink_raft(then, cargo_t):
    """She displaces her cargo's weight."""
    then.derive("sinkage_m", formula("W / 20", W=cargo_t))

@rule(stage=DIAGNOSE, source="Raft book, 2")
def dry_feet(then, sinkage_m):
    """The deck stays above the water."""
    then.check("sinkage_m", sinkage_m, at_most=1)
    then.warn("Logs soak.")
    then.not_checked("Stability: she is taken upright.")

VARIABLES = [
    Variable("kind", "the kind of case"),
    Variable("cargo_t", "cargo", "t", between=(0, 100)),
    Variable("sinkage_m", "sinkage", "m"),
]
RULE_BASE = RuleBase((ask_cargo, sink_raft, dry_feet), Vocabulary(VARIABLES))
'''
VIEW = """
from expert.kinds.common.view import View

class RaftView(View):
    title = "A fine raft"
    tables = {"logs": [{"log": 1, "wood": "balsa"}]}
    pictures = {"raft.svg": "<svg/>"}

    @classmethod
    def sweep_columns(cls, found):
        return ()

    def summary_body(self):
        yield f"She sinks {self.values['sinkage_m']} m."

    def files(self, folder):
        return {"lashings.txt": lambda: "square"}

VIEW = RaftView
"""
SCENARIO = """
[[scenario]]
name = "overloaded"
given = { kind = "raft", cargo_t = 30 }
violates = ["dry_feet"]
expect = { sinkage_m = 1.5 }
"""


def extend(package, folder, files, monkeypatch):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    monkeypatch.setattr(package, "__path__", [*package.__path__, str(folder)])


@pytest.fixture(autouse=True)
def raft(tmp_path, monkeypatch):
    files = {"raft/__init__.py": KIND, "raft/rule_base.py": RULE_BASE}
    extend(knowledge.kinds, tmp_path / "kinds", files, monkeypatch)
    (tmp_path / "raft.toml").write_text("cargo_t = 10\n")
    yield
    for name in [name for name in sys.modules if ".kinds.raft" in name]:
        del sys.modules[name]


def test_it_is_consulted_run_explained_and_listed_with_the_plain_view(cli):
    result = consult(cargo_t=30)
    assert (result.kind, result.status, result.values["sinkage_m"]) == ("raft", "violated", 1.5)
    assert result.warnings == ["Logs soak."]
    assert "Logs soak." in result._repr_html_()

    status, text = cli("run", "raft.toml", "--out", "out")
    assert status == 0
    assert text.startswith("Raft: satisfied, its one check holds, with 1 warning; applied: Raft")
    for words in ("sinkage_m 0.5 m", "dry_feet 0.5 ≤ 1", "Logs soak.", "- Stability: she is"):
        assert words in text
    assert "The deck stays above the water." in Path("out/report.html").read_text("utf-8")
    assert consult("out/case.toml").to_dict() == json.loads(Path("out/result.json").read_text())

    assert "W / 20 = 10 / 20" in cli("why", "raft.toml", "sinkage_m")[1]
    assert cli("advise", "raft.toml")[0] == 0
    cli("rules", "dry_feet", "--json")
    assert json.loads(cli.out)[0]["kinds"] == ["raft"]


def test_it_is_swept_and_tested(cli):
    text = cli("sweep", "raft.toml", "--vary", "cargo_t=10,30")[1]
    assert "cargo_t sinkage_m Status" in text
    rows = csv.DictReader(Path("sweep.csv").read_text("utf-8").splitlines())
    assert [row["status"] for row in rows] == ["satisfied", "violated"]
    Path("scenarios.toml").write_text(SCENARIO)
    assert "1 passed, 0 failed" in cli("test", "scenarios.toml")[1]


def test_the_shell_and_the_page_offer_it(shell, tmp_path):
    text = shell(["raft", "12"])[1]
    assert "float a raft" in text
    assert "sinkage_m 0.6 m" in text

    tab = Tab(tmp_path, (), None)
    assert "float a raft" in page_of(tab)["html"]
    tab.act("begin", "raft", {})
    tab.act("answer", "12", {})
    assert "<h1>Raft</h1>" in page_of(tab)["html"]
    assert "Logs soak." in download(tab, "report.html")


def test_its_own_view_is_found_by_its_name(cli, tmp_path, monkeypatch):
    extend(expert.kinds, tmp_path / "views", {"raft.py": VIEW}, monkeypatch)
    text = cli("run", "raft.toml", "--out", "out")[1]
    assert text.startswith("A fine raft: satisfied")
    assert "She sinks 0.5 m. Warning: Logs soak." in text
    assert text.endswith("report.html, lashings.txt, logs.csv, raft.svg")
    assert "balsa" in Path("out/report.html").read_text("utf-8")
    assert "cargo_t Status" in cli("sweep", "raft.toml", "--vary", "cargo_t=10,30")[1]
