"""The verdict line: how a run ended, by which rules, and what it leaves open."""

from collections.abc import Iterable, Iterator

from expert.engine.run import Run
from facts.numbers import counted, show
from knowledge.language import sources

UNSETTLED, NOT_RUN = "the rules did not settle", "the optimiser did not run"

_LISTED = tuple(each for each in vars(sources).values() if isinstance(each, sources.Source))
# By kind: the value that asks for a search, and those that only a search gives.
_SEARCHES = {
    "bulk_carrier": ("optimiser", ("optimum", "deck_search")),
    "container_ship": ("optimiser", ("optimum",)),
    "hull": ("optimiser", ("hulls",)),
    "array": ("layout.search", ("minima",)),
}


def outcome(run: Run, warning_count: int) -> str:
    """What the rules found, and whether they finished."""
    parts = [_findings(run)]
    if warning_count and run.satisfied:
        parts.append(f"with {counted(warning_count, 'warning')}")
    return ", ".join([*parts, *_unfinished(run)])


def coverage(run: Run) -> str:
    """The rules that were applied, and a pointer to what they leave out."""
    applied = f"applied: {', '.join(rules_applied(run)) or 'no class rules'}"
    parts = [applied if run.checks else _way_to_checks(run)]
    if run.omissions:
        parts.append(f"not checked: {counted(len(run.omissions), 'matter')}, listed below")
    return "; ".join(filter(None, parts))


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
    failures = f"{failed} of {count} checks fail"
    if run.fights:
        stopped = f"VIOLATED, {UNSETTLED} and were stopped"
        return f"{stopped}, and {failures}" if failed else stopped
    if failed:
        return f"VIOLATED, {failures}"
    if count:
        return f"satisfied, {'its one check holds' if count == 1 else f'all {count} checks hold'}"
    if run.case.kind == "stress":
        return f"at most {show(run.value('extreme_mpa'), 'MPa')}"
    return "properties alone" if run.case.kind == "section" else "figures alone"


def _way_to_checks(run: Run) -> str:
    if run.case.kind == "stress":
        return "permissible_mpa brings a check"
    is_girder = (section := run.value("section")) and not section.is_lone_panel
    return "length_m and block_coefficient bring the checks" if is_girder else ""


def _unfinished(run: Run) -> Iterator[str]:
    asking, signs = _SEARCHES.get(run.case.kind, ("", ()))
    is_hull, asked, minima = run.case.kind == "hull", run.value(asking), run.value("minima")
    if run.has_slow_work:
        yield "its series not made yet" if is_hull else "not optimised yet"
    elif asked == "none":
        if not is_hull:
            yield "not optimised"
    elif asked is not None and all(run.value(sign) is None for sign in signs):
        yield f"and {NOT_RUN}"
    elif minima and minima.best.value > minima.nil and not minima.best.converged:
        yield "and the search did not converge"
