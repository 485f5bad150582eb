"""A parameter study: one case, run for every combination of some of its values."""

import math
import re
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from pathlib import Path

from expert.api.consultation import open_case, to_the_end
from expert.api.resources import Resources
from expert.engine.run import Run
from expert.formats.attachments import names_a_path, with_given
from expert.formats.rule_file import OwnRules, read_rule_files, with_own_rules
from expert.kinds import view_for, view_of
from expert.report.result_data import Row
from expert.report.verdict import topics
from facts.case import START, Case, NamedFile, assignments
from facts.errors import InputError
from facts.phrases.lexicon import Lexicon
from facts.phrases.settings import settings_of
from facts.phrases.subjects import value_of
from facts.vocabulary import Scalar, Vocabulary

MOST_POINTS = 100_000


class Sweep:
    """`rows` holds those that are finished, in order, whenever the run is stopped."""

    def __init__(
        self,
        path: Path,
        settings: Mapping[str, object],
        vary: Sequence[str],
        show: Sequence[str],
        own: OwnRules,
    ) -> None:
        self.case, rule_base = open_case(path, settings, own)
        self.vocabulary, self._own = rule_base.vocabulary_for(self.case), own
        lexicon = Lexicon(self.vocabulary)
        ranges = {words: str(text) for words, text in assignments(vary).items()}
        # Its first value tells whether `deck` stands for a thickness or a profile.
        firsts = ((words, re.split("[:;,]", text)[0]) for words, text in ranges.items())
        self.varied = {
            name: _values(name, ranges[words], self.vocabulary)
            for words, name, _ in settings_of(lexicon, firsts)
        }
        if len(self.varied) < len(vary):
            raise InputError("--vary names a value twice")
        self._show = [value_of(lexicon, words, may_guess=False) for words in show]
        if (count := math.prod(map(len, self.varied.values()))) > MOST_POINTS:
            raise InputError(f"--vary makes {count:,} runs; the limit is {MOST_POINTS:,}")
        self.points = [
            dict(zip(self.varied, each, strict=True)) for each in product(*self.varied.values())
        ]
        self._done: dict[int, Row] = {}

    @property
    def rows(self) -> list[Row]:
        return [self._done[place] for place in sorted(self._done)]

    @property
    def shown(self) -> list[str]:
        cells = (cell for row in self.rows for cell in row.items())
        held = {name: isinstance(value, int | float) for name, value in cells}
        given = {*self.case.entries, *self.varied}
        found = [name for name, is_number in held.items() if is_number and name not in given]
        names = self._show or view_for(self.case.kind).sweep_columns(found)
        return [name for name in names if name in held and name not in self.varied]

    def run(self, resources: Resources, progress: Callable[[int, int], None]) -> None:
        files = (
            n for n, values in self.varied.items() if any(names_a_path(n, str(v)) for v in values)
        )
        if resources.scheduler and (name := next(files, None)):
            raise InputError(f"--vary {name}: files cannot be varied on a cluster; use --jobs")
        paths = [*(file.path for file in self.case.named_files), *(file.path for file in self._own)]
        contents = {path: path.read_bytes() for path in paths} if resources.scheduler else {}
        parcel = _Parcel(
            self.case, [file.path for file in self._own], contents, resources.for_a_worker()
        )
        progress(0, len(self.points))
        for place, row in resources.each(partial(_row, parcel), self.points):
            self._done[place] = row
            progress(len(self._done), len(self.points))
        if all(row["status"] == "refused" for row in self.rows):
            first, self._done = self.rows[0], {}
            raise InputError(first["message"])


def _values(name: str, text: str, vocabulary: Vocabulary) -> list[Scalar]:
    variable = vocabulary.variable(name.removeprefix(START))
    if ":" not in text or not variable.between:
        words = text.split(";" if ";" in text or variable.columns else ",")
        return list(dict.fromkeys(vocabulary.read(variable.name, word) for word in words))
    if text.count(":") != 2:
        raise InputError(f"--vary {name}={text}: write a range as FIRST:LAST:STEP")
    *ends, step_text = text.split(":")
    first, last = (float(vocabulary.read(variable.name, end)) for end in ends)
    if not math.isfinite(last - first):
        raise InputError(f"--vary {name}={text}: a range has no end at inf; list the values")
    span = abs(last - first) or math.inf
    try:
        step = abs(
            float(replace(variable, between=(-span, span), or_infinite=False).read(step_text))
        )
    except ValueError as error:
        raise InputError(f"--vary {name}: its step: {error}") from None
    if not step or abs(last - first) / step > MOST_POINTS:
        raise InputError(f"--vary {name}: a step of {step:g} makes over {MOST_POINTS:,} runs")
    offsets = (
        math.copysign(n * step, last - first)
        for n in range(int(abs(last - first) / step + 1e-9) + 1)
    )
    return [
        vocabulary.read(variable.name, float(f"{round(first + each, 12):.12g}")) for each in offsets
    ]


@dataclass(frozen=True)
class _Parcel:
    """All that a worker needs. `contents` are the files, for one that does not share our disk."""

    case: Case
    rule_files: Sequence[Path]
    contents: Mapping[Path, bytes]
    resources: Resources


def _row(parcel: _Parcel, point: Mapping[str, Scalar]) -> Row:
    with tempfile.TemporaryDirectory(prefix="ship-expert-") as folder:
        copies = {path: Path(folder, str(n), path.name) for n, path in enumerate(parcel.contents)}
        for path, copy in copies.items():
            copy.parent.mkdir()
            copy.write_bytes(parcel.contents[path])
        moved = {
            name: replace(each, path=copies[each.path])
            for name, each in parcel.case.attachments.items()
            if isinstance(each, NamedFile) and copies
        }
        try:
            own = read_rule_files(copies.get(path, path) for path in parcel.rule_files)
            case = replace(parcel.case, attachments={**parcel.case.attachments, **moved})
            rule_base = with_own_rules(case.kind, own)
            case = with_given(case, point, rule_base)
            resources = parcel.resources.saving_if_asked(own)
            result = view_of(to_the_end(Run(rule_base, case, outside=resources)))
        except InputError as error:
            message = str(error)
            for path, copy in copies.items():
                message = message.replace(str(copy), str(path))
            return {**point, "status": "refused", "message": message}
    failing = dict.fromkeys(
        f"{check['rule']} is violated." for check in result.checks if not check["ok"]
    )
    return {
        **point,
        "status": result.status,
        "message": " ".join([*failing, *result.warnings]),
        **result.values,
        "verdict": result.verdict,
        "not_checked": "; ".join(topics(result.not_checked)),
    }
