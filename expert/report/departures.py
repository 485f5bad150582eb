"""Where a consultation departs from the rules: what it waives, replaces or leaves out."""

from collections.abc import Iterator

from expert.engine.run import Run
from expert.engine.set_aside import left_out, replaced
from expert.engine.trace import Check
from expert.engine.waivers import Waived
from facts.errors import did_you_mean
from facts.numbers import listed


def departure_lines(run: Run) -> list[str]:
    """Each begins with its sort and a colon."""
    waived = (
        f"Waived: {_named(waiver)}, “{waiver.reason}”. {_missed_by(missed)}."
        for waiver in run.waivers
        if (missed := [check for check in _covered(run, waiver) if check.is_missed])
    )
    return [
        *waived,
        *(
            f"Replaced: {ours.name} ({ours.source}), by your rule after {theirs.source}."
            for ours, theirs in replaced(run.rule_base)
        ),
        *(f"Left out: {rule.name} ({rule.source})." for rule in left_out(run.rule_base)),
    ]


def idle_waivers(run: Run) -> Iterator[str]:
    """A warning for each that excuses nothing."""
    for waiver in () if run.questions else run.waivers:
        subjects = [check.subject for check in run.checks if check.rule.name == waiver.check]
        if covered := _covered(run, waiver):
            cause = "" if any(check.is_missed for check in covered) else "the check holds anyway"
        elif subjects:
            hint = did_you_mean(waiver.subject, subjects) or f"; it is made for {listed(subjects)}"
            cause = f"the check is not made for {waiver.subject}{hint}"
        else:
            cause = "the check is not made in this case"
        if cause:
            yield f"{waiver.name} waives nothing: {cause}{'.' * (not cause.endswith('?'))}"


def _covered(run: Run, waiver: Waived) -> list[Check]:
    of_rule = (check for check in run.checks if check.rule.name == waiver.check)
    return [check for check in of_rule if waiver.subject in ("", check.subject, check.member)]


def _named(waiver: Waived) -> str:
    return f"{waiver.check} for {waiver.subject}" if waiver.subject else waiver.check


def _missed_by(missed: list[Check]) -> str:
    worst = max(missed, key=lambda check: check.verdict.utilisation)
    others = listed([check.subject for check in missed if check is not worst])
    use = f"use {max(worst.verdict.utilisation, 1.001):.3f}"
    return (
        f"Missed for {worst.subject}: {worst.comparison} ({use})"
        + f"; also for {others}" * bool(others)
    )
