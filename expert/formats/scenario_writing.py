"""A consultation as a scenario that passes for as long as the rules give the same answer."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from expert.formats.case_file import case_text
from expert.formats.scenario_file import read_scenarios
from expert.formats.text import read_text
from expert.programs.disk import write_files
from facts.case import FORMAT, Case
from facts.errors import InputError
from facts.vocabulary import Scalar

# Lets a result that is zero but for rounding come out as another such.
_LEAST_TOLERANCE = 1e-6


def scenario_text(
    name: str,
    case: Case,
    folder: Path,
    *,
    status: str,
    violates: Sequence[str],
    expect: Mapping[str, Scalar],
    within_share: float,
) -> str:
    """A `[[scenario]]` for a file in that folder."""
    import tomlkit

    head = {"name": name, "status": status}
    # An empty list would also demand that the rules came to rest.
    tests = {"violates": list(violates)} if violates or status == "satisfied" else {}
    given = case_text(case, folder).partition("\n")[2].replace("\n[[", "\n[[scenario.given.")
    expected = (
        f"{tomlkit.key(key).as_string()} = {_expectation(value, within_share)}\n"
        for key, value in expect.items()
    )
    return (
        f"[[scenario]]\n{tomlkit.dumps(head | tests)}\n"
        f"[scenario.expect]\n{''.join(expected)}\n[scenario.given]\n{given}"
    )


def _expectation(value: Scalar, within_share: float) -> str:
    import tomlkit

    if not isinstance(value, float):
        return tomlkit.item(value).as_string()
    within = max(within_share * abs(value), _LEAST_TOLERANCE)
    return f"{{ near = {float(f'{value:.6g}')}, within = {float(f'{within:.2g}')} }}"


def add_scenario(path: Path, text: str) -> int:
    """At the end of a scenario file, which is made if need be. Returns how many it then holds."""
    if not path.is_file():
        write_files({path: f"format = {FORMAT}\n\n{text}"})
        return 1
    try:
        count = len(read_scenarios(path))
    except InputError as error:
        raise InputError(f"{error}. It is left as it is; name another file") from None
    write_files({path: f"{read_text(path).rstrip()}\n\n{text}"})
    return count + 1
