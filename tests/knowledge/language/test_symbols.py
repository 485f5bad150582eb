"""The meanings of the symbols in a formula."""

import pytest

from expert.formats.case_file import examples
from expert.formats.rule_file import all_rules
from knowledge.language.formula import names_in
from knowledge.language.reading.effects import effects_of
from knowledge.language.reading.terms import formulas_in
from knowledge.language.symbols import meaning_of_symbol, symbols_in
from tests.figures import figures_of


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
    gaps = [
        (rule.name, figure.expression)
        for rule, figure in figures_of(shipped(name)._run)
        if tuple(symbols_in(rule, figure)) != names_in(figure.expression)
    ]
    assert gaps == []
