"""The figures that runs compute, to hold against what is printed of their rules."""

from contextlib import suppress
from pathlib import Path

from expert.api.consultation import open_case
from expert.api.resources import Resources
from expert.engine.run import Run
from expert.formats.scenario_file import find_scenarios
from facts.errors import InputError
from knowledge.language.formula import Figure, symbols_as_written
from knowledge.language.symbols import symbols_in


def figures_of(run):
    """Each rule with each figure that it produced, once for each expression."""

    def nested(value):
        if isinstance(value, Figure):
            yield value
            for each in value.inputs.values():
                yield from nested(each)

    found = {}
    for step in run.steps:
        values = [belief.computed for belief in (*step.results, *step.estimates)]
        values += [side for check in step.checks for side in check.verdict[:2]]
        found |= {(step.rule, f.expression): f for value in values for f in nested(value)}
    return [(rule, figure) for (rule, _), figure in found.items()]


def unexplained(run):
    """The figures that have a symbol with no meaning."""
    return [
        (rule.name, figure.expression)
        for rule, figure in figures_of(run)
        if tuple(symbols_in(rule, figure)) != symbols_as_written(figure.expression)
    ]


def runs_of_scenarios():
    for scenario in find_scenarios([Path(__file__).with_name("rules")]):
        with suppress(InputError):
            case, rule_base = open_case(scenario.case, scenario.given, ())
            yield Run(rule_base, case, outside=Resources()).finish()
