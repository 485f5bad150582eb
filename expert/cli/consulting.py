"""The commands that open a consultation: at a prompt, or in a browser."""

from pathlib import Path

from expert.cli.app import (
    NO_EXTRAS,
    SATISFIED,
    Extras,
    Jobs,
    Rules,
    Settings,
    app,
    status_of,
)
from expert.formats.rule_file import read_rule_files
from facts.case import assignments
from facts.errors import InputError


@app.command
def consult(
    case: Path | None = None, /, *, ships: tuple[Path, ...] = (), extras: Extras = NO_EXTRAS
) -> int:
    """Be asked what the rules need, then question and change the design at a prompt.

    Args:
        case: A case file to take up.
        ships: A CSV or xlsx list of your own ships, for `similar`. Repeatable.
    """
    from expert.shell.loop import consult_at_prompt

    own = read_rule_files(extras.rules)
    last = consult_at_prompt(case, assignments(extras.settings), own, ships, extras.resources)
    return status_of(last) if last else SATISFIED


@app.command
def serve(
    case: Path | None = None,
    /,
    *,
    settings: Settings = (),
    rules: Rules = (),
    jobs: Jobs = 1,
    port: int = 0,
) -> int:
    """Design in a browser, with the files of the current folder. Ctrl-C stops it.

    Args:
        case: A case file to take up.
        port: The port to listen on, at 127.0.0.1; a free one if left out.
    """
    try:
        from expert.web import server
    except ImportError:
        raise InputError('serve needs an extra: pip install "ship-expert[web]"') from None
    page = server.Page(case, assignments(settings), read_rule_files(rules), jobs)
    server.serve(page, port, lambda address: print(f"Open {address}", flush=True))
    return SATISFIED
