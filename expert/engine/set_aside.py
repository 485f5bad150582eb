"""The shipped rules that a consultation leaves out or replaces, which its result must name."""

from dataclasses import replace

from knowledge.language.rule import Rule
from knowledge.language.rule_base import RuleBase

LEFT_OUT = "A rule file leaves it out."


def left_out(rule_base: RuleBase) -> list[Rule]:
    return [rule for rule in _as_shipped(rule_base) if rule.name in rule_base.left_out]


def set_aside_lines(rule_base: RuleBase) -> list[str]:
    """For `not_checked`: each begins with its topic and a colon."""
    standing_in = {rule.name: rule for rule in rule_base.replacements}
    lines = []
    for rule in _as_shipped(rule_base):
        lead = f"The shipped rule {rule.name}"
        if rule.name in rule_base.left_out:
            lines.append(f"{lead}: a rule file leaves it out. Its source: {rule.source}.")
        elif other := standing_in.get(rule.name):
            replaced = f"a rule file replaces it, after {other.source}"
            lines.append(f"{lead}: {replaced}. Its source: {rule.source}.")
    return lines


def _as_shipped(rule_base: RuleBase) -> tuple[Rule, ...]:
    if not (rule_base.left_out or rule_base.replacements):
        return ()
    return replace(rule_base, left_out=(), replacements=()).rules
