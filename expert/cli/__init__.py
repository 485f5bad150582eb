"""The command line."""

import gc
import os
import sys
from collections.abc import Sequence

# What a shell reports of a program that SIGINT or SIGPIPE ended.
INTERRUPTED, PIPE_CLOSED = 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. No mistake of the user's ends in a traceback."""
    # Imports, reports and pages make many objects and few cycles, so seek those seldom.
    gc.set_threshold(500_000)
    try:
        return _run(list(sys.argv[1:] if arguments is None else arguments))
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        _drop_unwritten_output()
        return PIPE_CLOSED
    finally:
        if arguments is None:  # The process is about to end, and need not seek them then.
            gc.freeze()


def _run(given: list[str]) -> int:
    # Imported here, since Ctrl-C may come during the half second that it takes.
    from cyclopts import CycloptsError

    from expert.cli import asking, consulting, designing, rule_base, testing  # noqa: F401
    from expert.cli.app import BAD_INPUT, SATISFIED, app, note
    from expert.report.console import spell_out_missing_signs
    from facts.errors import InputError

    spell_out_missing_signs()
    is_bare = not given or given[0].partition("=")[0] in ("--set", "--rules", "--ships")
    try:
        status = app(["consult"] * is_bare + given, exit_on_error=False, print_error=False)
        sys.stdout.flush()
        return status or SATISFIED
    except (InputError, CycloptsError) as error:
        cause = str(error)
    except MemoryError:
        cause = "there is too little memory for this case"
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = f"{error.filename}: " * bool(error.filename) + str(error.strerror or error)
        _drop_unwritten_output()
    note(f"ship-expert: {cause}")
    return BAD_INPUT


def _drop_unwritten_output() -> None:
    """Python's last flush would fail again, and complain."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
