"""The verdict line: how a run ended, by which rules, and what it leaves open."""

from collections.abc import Iterable, Iterator

from expert.engine.run import Run
from expert.engine.set_aside import left_out, replaced
from facts.numbers import counted
from knowledge.language import sources

UNSETTLED, NOT_RUN = "the rules did not settle", "the optimiser did not run"
NOT_YET = "not optimised yet"

_LISTED = tuple(each for each in vars(sources).values() if isinstance(each, sources.Source))


def outcome(run: Run, warning_count: int, unchecked: str, search: str) -> str:
    """What the rules found, which is `unchecked` if they made no check; and how a search ended."""
    parts = [_findings(run) or unchecked, *_set_aside(run)]
    if warning_count and run.satisfied:
        parts.append(f"with {counted(warning_count, 'warning')}")
    return ", ".join(filter(None, [*parts, search]))


def coverage(run: Run, way_to_checks: str) -> str:
    """The rules that were applied, and a pointer to what they leave out."""
    applied = f"applied: {', '.join(rules_applied(run)) or 'no class rules'}"
    parts = [applied if run.checks else way_to_checks]
    if run.omissions:
        parts.append(f"not checked: {counted(len(run.omissions), 'matter')}, listed below")
    return "; ".join(filter(None, parts))


def search_outcome(run: Run, asked_by: str, *outcomes: str) -> str:
    """Empty if the search ran. One value asks for it, and only a search gives the `outcomes`."""
    if run.has_slow_work:
        return NOT_YET
    if (asked := run.value(asked_by)) == "none":
        return "not optimised"
    is_missing = asked is not None and all(run.value(name) is None for name in outcomes)
    return f"and {NOT_RUN}" * is_missing


def rules_applied(run: Run) -> list[str]:
    """The rule books behind the checks that stand, then the sources of the user's own checks."""
    cited = dict.fromkeys(check.rule.source for check in run.checks)
    named = sources.RULE_BOOKS.items()
    books = [name for book, name in named if any(each.startswith(book) for each in cited)]
    own = (each for each in cited if not each.startswith((*_LISTED, "Our own")))
    return list(dict.fromkeys([*books, *(each.partition(",")[0] for each in own)]))


def topics(not_checked: Iterable[str]) -> list[str]:
    """Each line cut to what stands before its colon, for where room is short."""
    return [line.partition(": ")[0].rstrip(".") for line in not_checked]


def _findings(run: Run) -> str:
    count, failed = len(run.checks), sum(not check.ok for check in run.checks)
    missed = sum(check.is_missed for check in run.checks)
    failures = f"{failed} of {count} checks fail"
    waived = f"{missed} {'is' if missed == 1 else 'are'} waived"
    if run.fights or failed:
        stopped = f"{UNSETTLED} and were stopped" * bool(run.fights)
        causes = filter(None, [stopped, failures * bool(failed), waived * bool(missed)])
        return f"VIOLATED, {', and '.join(causes)}"
    if missed:
        return f"satisfied, {count - missed} of {count} checks hold and {waived}"
    if count:
        return f"satisfied, {'its one check holds' if count == 1 else f'all {count} checks hold'}"
    return ""


def _set_aside(run: Run) -> Iterator[str]:
    for rules, fate in (
        (replaced(run.rule_base), "replaced"),
        (left_out(run.rule_base), "left out"),
    ):
        if rules:
            yield f"{counted(len(rules), 'shipped rule')} {fate}"
