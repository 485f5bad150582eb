"""Commands that look at the design and explain it."""

from fnmatch import fnmatchcase

from expert.engine import why as explaining
from expert.engine.set_aside import left_out
from expert.engine.why_not import why_not as replay
from expert.formats.rule_file import all_rules, rules_left_out
from expert.kinds import view_of
from expert.report import reasoning, rule_text
from expert.report.console import plain, table
from expert.report.explanations import why_tree
from expert.report.summary import checks_table, not_checked_list
from expert.shell.context import Shell, command
from facts.errors import InputError, did_you_mean
from facts.numbers import show as in_figures


def fits(name: str, wanted: str) -> bool:
    return wanted in name or fnmatchcase(name, wanted)


@command("show [NAME]", "names")
def show(shell: Shell, wanted: str) -> None:
    """The design, or the values with that in their name."""
    if not wanted and not shell.stepping:
        finished = shell.session.finished()
        return shell.say(view_of(finished).summary())
    run = shell.inspected()
    names = [name for name in view_of(run).values if fits(name, wanted)]
    made = table("Name", "Value>", "Unit", "How")
    for name in names or [wanted]:
        belief = explaining.held(run, name)
        made.add_row(
            plain(name),
            plain(in_figures(belief.value, digits=5)),
            plain(belief.unit),
            belief.origin,
        )
    return shell.say(made)


@command("checks [WORD]", "rules")
def checks(shell: Shell, wanted: str) -> None:
    """Every check, or those of a rule or a member, the most nearly failing first."""
    made = shell.inspected().checks
    chosen = [c for c in made if fits(c.rule.name, wanted) or fits(c.subject, wanted)]
    if not chosen and wanted:
        raise InputError(
            f"no check is about {wanted}{did_you_mean(wanted, (c.rule.name for c in made))}"
        )
    ranked = sorted(chosen, key=lambda check: -check.verdict.utilisation)
    shell.say(checks_table(ranked) if ranked else "No check has been made yet.")


@command("not-checked")
def not_checked(shell: Shell, _: str) -> None:
    """What bears on the case and lies outside its verdict."""
    lines = shell.inspected().omissions
    shell.say(not_checked_list(lines) if lines else "No rule names anything as not checked.")


@command("why NAME [--all]", "names")
def why(shell: Shell, rest: str) -> None:
    """The causes of a value, down to the answers given."""
    name = rest.replace("--all", "").strip()
    shell.say(why_tree(explaining.why(shell.inspected(), name), everything=name != rest))


@command("history NAME", "names")
def history(shell: Shell, name: str) -> None:
    """Each value that it held, and the rule that changed it."""
    shell.say(reasoning.history_table(explaining.history(shell.inspected(), name)))


@command("why-not RULE", "rules")
def why_not(shell: Shell, rule: str) -> None:
    """The first condition that kept a rule from firing."""
    shell.say(reasoning.why_not_text(replay(shell.inspected(), rule)))


@command("rules [WORD]", "rules")
def rules(shell: Shell, wanted: str) -> None:
    """The rules' names, or as IF-THEN text those with that in their name."""
    session = shell.session
    known = list(session.run.rules if session.case else all_rules(session.own))
    if session.case:
        gone = {rule: [session.case.kind] for rule in left_out(session.run.rule_base)}
    else:
        gone = rules_left_out(session.own)
    if wanted:
        chosen = rule_text.select(dict.fromkeys([*known, *gone]), wanted)
        return shell.say(rule_text.rules_text(chosen, gone))
    stages = sorted({rule.stage for rule in known})
    lines = [(s.name.lower(), ", ".join(r.name for r in known if r.stage is s)) for s in stages]
    if gone:
        lines.append(("left out", ", ".join(dict.fromkeys(rule.name for rule in gone))))
    return shell.say(rule_text.labelled(lines))
