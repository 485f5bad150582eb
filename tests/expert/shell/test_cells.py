"""The questions about a given section's cells."""

import tomllib
from pathlib import Path

from expert import consult
from tests.expert.formats.double_hull import PLATES_CSV, held_by

OPEN = ["a.csv", "--set", "section.symmetric=true", "--set", "length_m=120"]
# The steel, the block coefficient, revise, the frames and the draught.
BEFORE = ["", "0.8", "", "", "8"]


def consulted(shell, lines):
    Path("a.csv").write_text(PLATES_CSV)
    return shell([*BEFORE, *lines, "save a.toml"], *OPEN)


def test_a_guess_is_accepted_skipped_or_answered_in_the_trades_words(shell):
    consulted(shell, ["", "skip", "tank", "C.O.T."])
    saved = tomllib.loads(Path("a.toml").read_text())
    assert saved["cell"] == {"1": {"contents": "ballast"}, "3": {"contents": "oil"}}
    assert held_by(consult("a.toml")) == [("cell 1", "ballast"), ("cell 3", "oil")]


def test_all_are_skipped_at_once_and_none_is_then_named(shell):
    consulted(shell, ["void", "skip all", "ballast"])
    assert held_by(consult("a.toml")) == [("cell 1", "void")]


def test_auto_names_none(shell):
    consulted(shell, ["auto"])
    assert held_by(consult("a.toml")) == []
