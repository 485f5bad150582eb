"""The outcome of `ship-expert test`."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from expert.report.console import plain
from expert.report.result_data import Row
from expert.scenarios.coverage import Coverage
from expert.scenarios.play import Outcome

_NAMED = 12


def outcomes_data(outcomes: Sequence[Outcome], covered: Coverage) -> Row:
    rows = [
        {
            "name": o.scenario.name,
            "place": o.scenario.place,
            "ok": not o.failures,
            "failures": o.failures,
        }
        for o in outcomes
    ]
    return {"scenarios": rows, **covered._asdict()}


def outcomes_text(outcomes: Sequence[Outcome], covered: Coverage, name_all: bool) -> RenderableType:
    parts: list[RenderableType] = []
    failed = [outcome for outcome in outcomes if outcome.failures]
    for outcome in failed:
        heading = plain(f"{outcome.scenario.name} ({outcome.scenario.place})")
        parts.append(Text.assemble(("FAILED ", "bold red"), heading))
        parts += [
            Padding(plain(failure), (0, 0, 0, 2), expand=False) for failure in outcome.failures
        ]
    for lead, names in (
        (
            f"Rules never fired: {len(covered.never_fired)} of {covered.rule_count}",
            covered.never_fired,
        ),
        (f"Checks never violated: {len(covered.never_violated)}", covered.never_violated),
    ):
        named = names and (name_all or len(names) <= _NAMED)
        parts.append(plain(f"{lead} ({', '.join(names)})" if named else lead))
    count = f"{len(outcomes) - len(failed)} passed, {len(failed)} failed"
    return Group(*parts, plain(count, "bold red" if failed else "green"))
