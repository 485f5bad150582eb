"""The command that keeps a consultation as a test of the rules."""

from expert.formats.scenario_writing import add_scenario, scenario_text
from expert.formats.text import path_from
from expert.kinds import view_of
from expert.shell.context import Shell, command
from facts.numbers import counted

# On another processor, an optimiser may end about this far away.
_WITHIN, _WITHIN_IF_OPTIMISED = 1e-3, 1e-2


@command("scenario FILE", "paths")
def scenario(shell: Shell, rest: str) -> None:
    """Add the answers and their outcome to a file of scenarios, for `ship-expert test`."""
    path, session = path_from(rest), shell.session
    if (run := session.as_shown()).has_slow_work:
        run = session.optimised()
    view, is_optimised = view_of(run), bool(run.value("optimum"))
    members = view.section.members if view.section and not is_optimised else ()
    sizes = (f"{member}.{size}" for member in members for size in ("thickness_mm", "profile"))
    given = run.rule_base.completed(run.case).pinned
    names = (name for name in (*view.headline_names, *sizes) if name not in given)
    text = scenario_text(
        view.title,
        run.case,
        path.parent,
        status=view.status,
        violates=list(dict.fromkeys(check.rule.name for check in run.checks if not check.ok)),
        expect={name: view.values[name] for name in names if name in view.values},
        within_share=_WITHIN_IF_OPTIMISED if is_optimised else _WITHIN,
    )
    count = counted(add_scenario(path, text), "scenario")
    options = "".join(f" --rules {file.path}" for file in session.own)
    shell.say(f"{path} holds {count}. Run them with `ship-expert test {path}{options}`.")
