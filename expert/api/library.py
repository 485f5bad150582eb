"""The door for Python programs and notebooks."""

from collections.abc import Sequence
from os import PathLike

from expert.api.consultation import CaseSource, run_case
from expert.api.resources import Resources
from expert.api.result import Result
from expert.formats.rule_file import RulePaths, read_rule_files


def consult(
    case: CaseSource = None,
    /,
    *,
    rules: RulePaths = (),
    jobs: int = 1,
    scheduler: str | None = None,
    evaluator_command: str | Sequence[str] = (),
    cache: str | PathLike[str] | None = None,
    **values: object,
) -> Result:
    """Run the rules on a case: a TOML file, a mapping of the same content, or keywords alone.

    Keywords override the case, and may be synonyms such as `beam`. `rules` names one or more files
    of your own rules; it and the next four are the command line's options. Bad input raises
    InputError; a design that fails a check is a result with the status `violated`.
    """
    own = read_rule_files(rules)
    resources = Resources(jobs, scheduler, evaluator_command, cache).saving_if_asked(own)
    return Result(run_case(case, values, own, resources=resources))
