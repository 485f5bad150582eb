"""The meanings of the symbols in a formula."""

import sys

import pytest

from expert import consult
from expert.formats.case_file import example, examples
from expert.formats.rule_file import all_rules
from expert.report.rule_text import printed_lines
from knowledge.language.reading.effects import effects_of
from knowledge.language.reading.terms import formulas_in
from knowledge.language.symbols import meaning_of_symbol, symbols_in, words_and_unit
from tests.figures import figures_of, unexplained


def test_every_symbol_that_a_shipped_rule_writes_has_a_meaning():
    gaps = {
        (rule.name, formula.expression, symbol)
        for rule in all_rules()
        for formula in formulas_in(effects_of(rule))
        for symbol in formula.inputs
        if not meaning_of_symbol(rule, formula, symbol)
    }
    assert gaps == set()


@pytest.mark.slow
@pytest.mark.parametrize("name", examples())
def test_every_symbol_of_a_shipped_case_has_a_meaning(shipped, name):
    assert unexplained(shipped(name)._run) == []


def test_a_letter_means_what_it_does_in_that_formula():
    run = consult(example("handysize"), optimiser="none")._run
    meanings = {
        (rule.name, figure.expression): symbols_in(rule, figure) for rule, figure in figures_of(run)
    }
    assert meanings["deck_plating", "c * S * C * sqrt(K * h) + 1.5"]["h"].endswith("kN/m²")
    assert meanings["bottom_plating", "d + 0.035 * L"] == {
        "d": "scantling draught, m",
        "L": "length between perpendiculars, at most 230 m",
    }
    # Another rule computed it, and handed it on in the double bottom.
    load_factor = meanings["girder_plating", "0.026 * L / d + max(abs(h * g / d - 1), 0.45)"]
    assert load_factor["g"].startswith("cargo mass over")


def test_every_listed_meaning_is_printed_somewhere():
    printed = " ".join(text for rule in all_rules() for _, _, text in printed_lines(rule))
    listed = [
        (name, key, meaning)
        for name, module in list(sys.modules.items())
        if name.startswith("knowledge.")
        for key, meaning in vars(module).get("SYMBOLS", {}).items()
    ]
    assert len(listed) > 100
    assert [each for each in listed if words_and_unit(each[2])[0] not in printed] == []


def test_an_owners_extra_is_explained_in_the_working_of_any_check():
    run = consult(example("handysize"), optimiser="none", **{"bottom.extra_mm": 1})._run
    assert "t_built - extra" in [figure.expression for _, figure in figures_of(run)]
    assert unexplained(run) == []
