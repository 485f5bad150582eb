"""The shipped rules that a consultation leaves out or replaces, which its result must name."""

from dataclasses import replace

from knowledge.language.rule import Rule
from knowledge.language.rule_base import RuleBase

LEFT_OUT = "A rule file leaves it out."


def left_out(rule_base: RuleBase) -> list[Rule]:
    return [rule for rule in _as_shipped(rule_base) if rule.name in rule_base.left_out]


def replaced(rule_base: RuleBase) -> list[tuple[Rule, Rule]]:
    """Each shipped rule that gives way, with the rule in its place."""
    standing_in = {rule.name: rule for rule in rule_base.replacements}
    shipped = (rule for rule in _as_shipped(rule_base) if rule.name not in rule_base.left_out)
    return [(rule, standing_in[rule.name]) for rule in shipped if rule.name in standing_in]


def set_aside_lines(rule_base: RuleBase) -> list[str]:
    """For `not_checked`: each begins with its topic and a colon."""
    fates = dict.fromkeys(left_out(rule_base), "leaves it out")
    fates |= {rule: f"replaces it, after {other.source}" for rule, other in replaced(rule_base)}
    return [
        f"The shipped rule {rule.name}: a rule file {fate}. Its source: {rule.source}."
        for rule, fate in fates.items()
    ]


def _as_shipped(rule_base: RuleBase) -> tuple[Rule, ...]:
    if not (rule_base.left_out or rule_base.replacements):
        return ()
    return replace(rule_base, left_out=(), replacements=()).rules
