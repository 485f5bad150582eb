"""The commands that put a question to a case."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from expert.api.enquiry import Enquiry
from expert.cli.app import (
    NO_EXTRAS,
    Extras,
    Json,
    answer,
    app,
    note,
    status_of,
)
from expert.engine.run import Run
from expert.report.console import progress
from facts.case import assignments
from facts.errors import InputError

Everything = Annotated[bool, Parameter(name="--all")]


@app.command
def why(
    case: Path,
    /,
    *words: str,
    everything: Everything = False,
    extras: Extras = NO_EXTRAS,
    as_json: Json = False,
) -> int:
    """Explain why a value, a member or a check is as it is.

    Args:
        case: A case file.
        words: Its name, such as deck.thickness_mm or beam; or a question: is the deck so thick.
        everything: Give every cause, down to the answers given.
    """
    text = _joined(words, "name what to explain, as in `why CASE deck.thickness_mm`")
    enquiry = _enquiry(extras.run(case), as_json)
    with progress("Trying a step either way") as report:
        reply = enquiry.why(text, report, everything=everything)
    answer(*reply, as_json)
    return status_of(enquiry.run)


@app.command
def history(case: Path, /, *words: str, extras: Extras = NO_EXTRAS, as_json: Json = False) -> int:
    """List each value that a name has held, and the rule that changed it.

    Args:
        case: A case file.
        words: Its name, such as deck.thickness_mm or beam.
    """
    text = _joined(words, "name the value, as in `history CASE deck.thickness_mm`")
    enquiry = _enquiry(extras.run(case), as_json)
    answer(*enquiry.history(text), as_json)
    return status_of(enquiry.run)


@app.command
def why_not(case: Path, /, *words: str, extras: Extras = NO_EXTRAS, as_json: Json = False) -> int:
    """Explain why a rule did not fire, or what stands against another value.

    Args:
        case: A case file.
        words: A rule's name, such as raise_double_bottom; or NAME=VALUE.
    """
    text = _joined(words, "name a rule or a value, as in `why-not CASE deck.thickness_mm=18`")
    enquiry = _enquiry(extras.run(case), as_json)
    with progress("Trying it") as report:
        reply = enquiry.why_not(text, report)
    answer(*reply, as_json)
    return status_of(enquiry.run)


@app.command
def what_if(
    case: Path,
    /,
    *words: str,
    everything: Everything = False,
    extras: Extras = NO_EXTRAS,
    as_json: Json = False,
) -> int:
    """Show the design before and after a change.

    Args:
        case: A case file.
        words: NAME=VALUE, once or more.
        everything: List every value that changes.
    """
    text = _joined(words, "name the change, as in `what-if CASE breadth_m=30`")
    enquiry = _enquiry(extras.run(case), as_json)
    is_cut = len(words) > 1 and all("=" in word for word in words)
    given = assignments(words).items() if is_cut else enquiry.pairs(text)
    with progress("Trying it") as report:
        reply = enquiry.what_if(given, report, everything=everything)
    answer(*reply, as_json)
    return status_of(enquiry.run)


def _joined(words: Sequence[str], if_none: str) -> str:
    if not (text := " ".join(words).strip()):
        raise InputError(if_none)
    return text


def _enquiry(finished: Run, as_json: bool) -> Enquiry:
    """A program that reads JSON would not notice a guess."""
    return Enquiry(finished, note, may_guess=not as_json)
