"""The engine at work, as the terminal shows it: steps, agenda, facts, matches and histories."""

from collections.abc import Iterable, Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from expert.engine.run import Run
from expert.engine.trace import Belief, Step
from expert.engine.why_not import WhyNot, fitting_alone, matches
from expert.report.console import plain, table
from expert.report.rule_text import labelled
from facts.numbers import show
from facts.statements import Group as Gathering
from knowledge.language.conditions import TEST
from knowledge.language.rule import Rule

_SHOWN = 5


def why_not_text(answer: WhyNot) -> RenderableType:
    rule, obstacle = answer.rule, answer.obstacle
    numbers = _few([str(step.number) for step in answer.fired])
    outcome = f"did fire, at step {numbers}" if answer.fired else "did not fire"
    parts: list[RenderableType] = [plain(f"{rule.name} {outcome}.", "bold"), plain(rule.text)]
    parts += map(plain, answer.remarks[-_SHOWN:])
    if answer.fired:
        parts.append(step_text(answer.fired[-1]))
    if obstacle:
        lead = (
            "It does not match now:" if answer.fired else f"At step {obstacle.step}, its nearest:"
        )
        lines = [*(("holds", text) for text in obstacle.held), ("FAILS", obstacle.fails)]
        parts += [
            lead,
            labelled(
                [
                    *lines,
                    *(("" if n else "since", text) for n, text in enumerate(obstacle.evidence)),
                ]
            ),
        ]
    return Group(*parts)


def step_text(step: Step, *, with_causes: bool = True) -> RenderableType:
    lines: list[tuple[str, object]] = []
    if with_causes and (causes := "; ".join(filter(None, map(_cause, step.because)))):
        lines.append(("given", causes))
    for belief in step.results:
        if belief.is_plain and belief.replaces and belief in step.changes:
            lines.append(("changes", f"{belief}, from {_value(belief.replaces)}"))
        elif not belief.check:
            lines.append(("sets" if belief.name else "asserts", belief))
    lines += [("finds", check) for check in step.checks if not check.ok]
    if holding := [check for check in step.checks if check.ok]:
        lines.append(("finds", holding[0] if len(holding) == 1 else f"{len(holding)} checks hold"))
    lines += [("asks", name) for name in step.questions]
    lines += [("warns", warning) for warning in step.warnings]
    if not step.had_effect:
        lines.append(("idle", step.passed_over or "it found nothing to change"))
    heading = plain(f"{step.number}. {step.rule.name}", "bold")
    stage = (f"  {step.rule.stage.name.lower()}", "green")
    return Group(Text.assemble(heading, stage), labelled(lines))


def history_table(beliefs: Sequence[Belief]) -> RenderableType:
    made = table("Step>", "Value", "How", "Because")
    for belief in beliefs:
        cured = [str(b.check) for b in (belief.step.because if belief.step else ()) if b.check]
        because = cured or belief.working[:1] or [belief.step.rule.text if belief.step else ""]
        number = str(belief.step.number if belief.step else 0)
        made.add_row(number, plain(_value(belief)), plain(_how(belief)), plain(because[0]))
    return made


def agenda_table(run: Run) -> RenderableType:
    made = table("Place>", "Rule", "Stage", "On")
    for place, waiting in enumerate(run.agenda, start=1):
        beliefs = (run.memory.belief_in(fact) for fact in waiting.facts)
        on = _few([belief.name or str(belief) for belief in beliefs])
        made.add_row(
            str(place), plain(waiting.rule.name), waiting.rule.stage.name.lower(), plain(on)
        )
    return made


def facts_table(beliefs: Iterable[Belief]) -> RenderableType:
    made = table("Fact", "How")
    for belief in beliefs:
        made.add_row(plain(belief), plain(_how(belief)))
    return made


def matches_table(run: Run, rule: Rule) -> RenderableType:
    """For each condition, the facts that fit it alone, and the matches that reach that far."""
    from knowledge.language.printing.premises import condition_text

    made = table("Condition", "Facts that fit", "Matches>")
    for condition, partials in zip(rule.conditions, matches(run, rule)[1:], strict=True):
        if isinstance(condition, Gathering):
            continue  # It always holds.
        fitting = [str(belief) for belief in fitting_alone(condition, run.memory.beliefs)]
        facts = "" if isinstance(condition, TEST) else _few(fitting, "\n") or "none"
        made.add_row(plain(condition_text(rule, condition)), plain(facts), str(len(partials)))
    return made


def _cause(belief: Belief) -> str:
    if not isinstance(group := belief.fact, Gathering):
        return str(belief)
    count = len(group["members"])
    return f"{group.named(group['names'], group['origins'])} ({count})" if count else ""


def _how(belief: Belief) -> str:
    return f"{belief.origin} by {belief.step.rule.name}" if belief.step else str(belief.origin)


def _value(belief: Belief) -> str:
    return show(belief.value, belief.unit if belief.is_plain else "", 5)


def _few(items: list[str], between: str = ", ") -> str:
    more = [f"{len(items) - _SHOWN} more"] if len(items) > _SHOWN else []
    return between.join([*items[:_SHOWN], *more])
