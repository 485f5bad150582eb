"""The engine's promises, on rule bases small enough to follow by eye."""

import gc
import logging
import weakref

import numpy as np
import pytest

from expert.api.result import Result
from expert.engine.run import Run
from facts.case import Case
from facts.errors import RuleError
from facts.vocabulary import Variable, Vocabulary
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    OPTIMISE,
    REVISE,
    TEST,
    Member,
    Value,
    Violation,
    every,
    formula,
    rule,
    unknown,
)
from knowledge.language.rule_base import RuleBase

VOCABULARY = Vocabulary([Variable(name, name, between=(0, 99)) for name in "xyz"])


def run(*rules, **entries):
    case = Case("toy", {name.replace("start_", "start."): v for name, v in entries.items()})
    return Result(Run(RuleBase(rules, VOCABULARY), case).finish())


@rule(stage=DERIVE, source="test")
def double(then, x):
    """y is twice x."""
    then.derive("y", formula("2 * x", x=x))


@rule(TEST("y < 10"), stage=DERIVE, source="test")
def small(then):
    """A small y is noted."""
    then.derive("z", 1)
    then.warn("y is small")


@rule(stage=DIAGNOSE, source="test")
def floor(then, y):
    """y is at least 10."""
    then.check("y", y, at_least=10)


@rule(Violation(rule="floor", required=MATCH.required), stage=REVISE, source="test")
def lift(then, required):
    """Raise x."""
    then.revise("x", formula("y / 2", y=required))


@rule(TEST("x > 2"), stage=OPTIMISE, source="test")
def drop(then):
    """Lower x."""
    then.revise("x", 2)


def test_stages_order_the_agenda_whatever_the_order_of_the_rules():
    fired = [step["rule"] for step in run(lift, floor, small, double, start_x=1).trace]
    assert fired == ["double", "small", "floor", "lift", "double", "floor"]


def test_stale_values_diagnoses_and_warnings_are_withdrawn():
    result = run(double, small, floor, lift, start_x=1)
    assert result.values == {"x": 5, "y": 10, "kind": "toy"}
    assert [check["ok"] for check in result.checks] == [True]
    assert result.warnings == []


def test_the_trace_has_facts_old_and_new_value_formula_and_source():
    step = next(
        step for step in run(double, floor, lift, start_x=1).trace if step["rule"] == "lift"
    )
    assert step["because"] == ["floor violated for y: 2, needs at least 10"]
    assert step["changes"] == [{"name": "x", "old": 1, "new": 5, "formula": ["y / 2 = 10 / 2 = 5"]}]
    assert (step["stage"], step["source"]) == ("revise", "test")


def test_a_pin_stands_even_against_a_rule_that_does_not_look_for_it():
    result = run(double, floor, lift, x=1)
    assert (result.status, result.values["x"], result.checks[0]["pins"]) == ("violated", 1, ["x"])


def test_a_pin_outranks_a_derivation():
    assert run(double, x=1, y=7).values["y"] == 7


def test_a_conclusion_that_rests_on_an_absence_goes_when_the_fact_comes():
    @rule(unknown("y"), stage=DERIVE, source="test")
    def lonely(then):
        """Without y, z is 1."""
        then.derive("z", 1)

    assert "z" not in run(lonely, double, x=1).values


def test_a_second_rule_takes_over_a_name_when_the_first_withdraws():
    @rule(stage=DIAGNOSE, source="test")
    def fallback(then):
        """z is 2 by default."""
        then.assume("z", 2)

    assert run(double, small, fallback, floor, start_x=1).values["z"] == 1
    assert run(double, small, fallback, floor, lift, start_x=1).values["z"] == 2


def test_a_group_follows_its_members():
    @rule(every("[xy]", MATCH.values), stage=DERIVE, source="test")
    def add(then, values):
        """z is the sum."""
        then.derive("z", sum(values.values()))

    assert run(add, double, floor, lift, start_x=1).values["z"] == 15


def test_the_lightest_remedy_is_taken():
    def remedy(name, x, steel):
        def action(then):
            """A remedy."""
            then.offer({"x": x}, steel)

        action.__name__ = name
        return rule(Violation(rule="floor"), stage=REVISE, source="test")(action)

    assert run(double, floor, remedy("a", 9, 30), remedy("b", 7, 20), start_x=1).values["x"] == 7


def test_rules_that_undo_each_other_are_named():
    result = run(double, floor, lift, drop, start_x=1)
    assert result.status == "violated"
    assert result.warnings[-1].endswith("were stopped: drop, lift.")


def test_a_race_without_end_is_named():
    @rule(stage=REVISE, source="test")
    def grow(then, x):
        """Ever more."""
        then.revise("x", x + 1)

    assert run(grow, start_x=1).warnings == [
        "These rules never come to rest, and were stopped: grow."
    ]


def test_a_rule_that_defeats_itself_is_named():
    @rule(unknown("z"), stage=DERIVE, source="test")
    def paradox(then):
        """If there is no z, there is."""
        then.derive("z", 1)

    assert "paradox" in run(paradox).warnings[0]


@pytest.mark.parametrize("bad", [lambda: float("nan"), lambda: 1 / 0, lambda: (-1) ** 0.5])
def test_a_check_cannot_vanish_into_nan(bad):
    @rule(stage=DIAGNOSE, source="test")
    def broken(then, x):
        """A slip."""
        then.check("x", x, at_least=bad())

    with pytest.raises(RuleError, match=r"test_run\.py, line \d+: rule broken failed"):
        run(broken, x=1)


@pytest.mark.parametrize(
    ("conditions", "cause"),
    [
        (lambda: [Value(name="x") | Value(name="y")], "not a pattern"),
        (lambda: [NOT(TEST("x > 1"))], "not a pattern"),
        (lambda: [NOT(Value(name=MATCH.other))], "before a pattern has bound it"),
        (lambda: [Value(nmae="x")], "did you mean name"),
        (lambda: [Value(), Value()], "stands twice"),
        (lambda: [TEST("x >")], "not an expression"),
    ],
)
def test_forms_that_experta_gets_wrong_are_refused(conditions, cause):
    with pytest.raises(RuleError, match=cause):
        rule(*conditions(), stage=DERIVE, source="test")(double.action)


def test_one_fact_object_may_be_declared_by_several_firings():
    deck = Member(name="deck", stiffened=True)

    @rule(Value(name=MATCH.name), TEST("name != 'kind'"), stage=DERIVE, source="test")
    def announce(then):
        """Each value says that there is a deck."""
        then.declare(deck)

    done = Run(
        RuleBase((announce, double, floor, lift), VOCABULARY), Case("toy", {"start.x": 1})
    ).finish()
    decks = [belief for belief in done.memory.beliefs if type(belief.fact) is Member]
    assert [str(belief.step.because[0]) for belief in decks] == ["x = 5", "y = 10"]


@pytest.mark.parametrize(
    ("conclude", "cause"),
    [
        (lambda then: then.derive("z", np.zeros(2)), "z cannot be hashed"),
        (lambda then: then.revise("z", (1, [2])), "z cannot be hashed"),
        (lambda then: then.declare(Member(name=("a", []))), "name cannot be hashed"),
        (lambda then: then.declare(Value(name="z", value=1)), "a value is given by derive"),
        (lambda then: then.declare("deck"), "declare takes a Fact"),
    ],
)
def test_what_memory_cannot_hold_is_an_error_that_names_the_rule(conclude, cause):
    @rule(stage=DERIVE, source="test")
    def careless(then):
        """A slip."""
        conclude(then)

    with pytest.raises(RuleError, match=rf"test_run\.py, line \d+: rule careless: .*{cause}"):
        run(careless)


def test_a_revision_to_the_same_list_changes_nothing():
    @rule(stage=REVISE, source="test")
    def settle(then, x):
        """Always the same."""
        then.revise("x", [1, 2])

    assert run(settle, start_x=1).warnings == []


def test_a_finished_run_is_not_kept_alive_and_the_collector_is_back():
    test = TEST("x > 0")
    run(rule(test, stage=DERIVE, source="test")(double.action), x=1)
    assert gc.isenabled()
    test = weakref.ref(test)
    gc.collect()
    assert test() is None


def test_a_host_that_logs_everything_hears_nothing_of_the_network(caplog):
    with caplog.at_level(logging.DEBUG):
        run(double, small, floor, lift, start_x=1)
    assert caplog.records == []
