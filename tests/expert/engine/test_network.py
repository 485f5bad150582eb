"""The repaired experta, against a matcher that tries every combination of facts."""

import random
from itertools import product

import pytest

from expert.engine.network import Network
from knowledge.language.conditions import Binding
from knowledge.language.rule import MATCH, NOT, TEST, Fact, Phase, Stage, make_rule


class A(Fact):
    name: int
    y: int


class B(Fact):
    name: int
    y: int


def action(then):
    """Nothing."""


def random_rule(draw):
    conditions, bound = [], []

    def field(may_bind):
        if draw.random() < 0.35 or not (may_bind or bound):
            return draw.randrange(3)
        return getattr(MATCH, draw.choice("pqr" if may_bind else bound))

    for _ in range(draw.randint(0, 4)):
        form, kind = draw.choice(["pattern", "pattern", "not", "test"]), draw.choice([A, B])
        if form == "test" and bound:
            conditions.append(TEST(f"{draw.choice(bound)} <= {draw.choice([*bound, 1])}"))
            continue
        fields = {name: field(form != "not") for name in ("name", "y") if draw.random() < 0.8}
        if form != "not" and kind(**fields) in conditions:
            continue
        conditions.append(NOT(kind(**fields)) if form == "not" else kind(**fields))
        bound += [value.name for value in fields.values() if isinstance(value, Binding)]
    stage, phase = draw.choice(list(Stage)), draw.choice([Phase.DIMENSIONS, Phase.MEMBERS])
    return make_rule(action, action, conditions, (), stage, phase, "test")


def fits(pattern, fact, names):
    return type(pattern) is type(fact) and all(
        fact[key] == (names.setdefault(want.name, fact[key]) if type(want) is Binding else want)
        for key, want in pattern.items()
    )


def brute_force(rules, facts):
    for index, rule in enumerate(rules):
        for chosen in product(facts, repeat=len(rule.patterns)):
            names = {}
            if all(fits(p, f, names) for p, f in zip(rule.patterns, chosen, strict=True)) and all(
                eval(c.text, {}, names)
                if isinstance(c, TEST)
                else not any(fits(c.pattern, fact, dict(names)) for fact in facts)
                for c in rule.conditions
                if not isinstance(c, Fact)
            ):
                yield rule.priority, index, tuple(fact["__factid__"] for fact in chosen)


@pytest.mark.parametrize("seed", range(200))
def test_the_agenda_is_every_match_that_has_not_fired_in_order(seed):
    draw = random.Random(seed)
    rules = [random_rule(draw) for _ in range(6)]
    network, facts, fired = Network(rules), [], set()
    for _ in range(12):
        # Several changes go in one batch, so a fact may come and go before it is ever matched.
        for _ in range(draw.randint(1, 4)):
            if facts and draw.random() < 0.4 + 0.1 * (len(facts) > 5):
                network.facts.retract(facts.pop(draw.choice([-1, draw.randrange(len(facts))])))
            else:
                fact = draw.choice([A, B])(name=draw.randrange(3), y=draw.randrange(3))
                facts.append(network.facts.declare(fact))
        ended = {(m.priority, m.rule_index, m.fact_ids) for m in network.refresh()}
        holding = set(brute_force(rules, facts))
        assert fired - holding == fired & ended
        fired &= holding
        agenda = [(m.priority, m.rule_index, m.fact_ids) for m in network.waiting]
        assert agenda == sorted(holding - fired)
        if agenda and draw.random() < 0.6:
            network.waiting.pop(0)
            fired.add(agenda[0])
