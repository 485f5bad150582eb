"""The outcome of a consultation: its final facts, and the trace of how they came to be."""

from collections.abc import Callable
from functools import cached_property
from os import PathLike
from pathlib import Path
from warnings import warn

from expert.advice import advise
from expert.displays import Rows, Svg, Words
from expert.engine.conflicts import conflict_text, conflicting_pins
from expert.engine.run import Run
from expert.engine.trace import Check, Step
from expert.engine.why import why
from expert.engine.why_not import why_not
from expert.headline import coverage, outcome
from expert.tables import Row
from expert.tables.hull import hull_tables
from expert.tables.section import section_rows, section_tables
from expert.tables.stress import stress_tables
from facts.case import FORMAT
from facts.vocabulary import Scalar
from knowledge.mechanics.section.model import Section

__all__ = ["Result", "Row", "section_of"]

_PARTS = (
    "kind",
    "status",
    "verdict",
    "values",
    "checks",
    "trace",
    "warnings",
    "not_checked",
    "section",
    "tables",
)


class Result:
    """What `consult` returns. Its attributes hold plain data, named as in `result.json`."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._advice: list[Row] = []

    @property
    def kind(self) -> str:
        return self._run.case.kind

    @property
    def status(self) -> str:
        """`satisfied` if every check holds and the rules came to rest, else `violated`."""
        return "satisfied" if self._run.satisfied else "violated"

    @property
    def verdict(self) -> str:
        """The status in words, with the rules that were applied and a count of `not_checked`."""
        parts = (outcome(self._run, len(self.warnings)), coverage(self._run))
        return "; ".join(filter(None, parts))

    @cached_property
    def values(self) -> dict[str, Scalar]:
        """Every number and word by its dotted name."""
        held = self._run.memory.values
        names = dict.fromkeys([*(variable.name for variable in self._run.vocabulary), *held])
        return {name: held[name].value for name in names if name in held and held[name].is_plain}

    @cached_property
    def checks(self) -> list[Row]:
        return Rows(self._check_row(check) for check in self._run.checks)

    @cached_property
    def trace(self) -> list[Row]:
        return [_step_row(step) for step in self._run.steps if step.had_effect]

    @cached_property
    def warnings(self) -> list[str]:
        """Conflicts with pins, rules that fought, and methods used outside their range."""
        run = self._run
        only_checked = run.value("revise") is False or self.kind in ("stress", "hull", "array")
        failing = [] if only_checked else [c for c in run.checks if not c.ok]
        conflicts = [conflict_text(run, check) for check in failing]
        fights = [
            f"These rules never come to rest, and were stopped: {', '.join(rules)}."
            for rules in run.fights
        ]
        return [*conflicts, *fights, *run.warnings]

    @property
    def not_checked(self) -> list[str]:
        """What bears on this case, and lies outside its verdict."""
        return self._run.omissions

    @cached_property
    def section(self) -> Row | None:
        section = section_of(self._run)
        return section_rows(section) if section else None

    @property
    def tables(self) -> dict[str, list[Row]]:
        """`advice` is empty until `advise` has been called."""
        return self._tables | ({"advice": self._advice} if "scantlings" in self._tables else {})

    @cached_property
    def pictures(self) -> dict[str, str]:
        """The SVG of each picture, by the name of its file."""
        from expert.report.pictures import pictures

        return {name: Svg(svg) for name, svg in pictures(self._run, self).items()}

    def advise(self, progress: Callable[[int, int], None] | None = None) -> list[Row]:
        """Changes that cure a violation or save steel, best first. Each takes a run to confirm."""
        self._advice = Rows(each._asdict() for each in advise(self._run, progress))
        return self._advice

    def to_dict(self) -> Row:
        """The content of `result.json`."""
        return {"format": FORMAT} | {part: getattr(self, part) for part in _PARTS}

    def why(self, name: str, *, everything: bool = False) -> str:
        """Why a value is what it is, as the command `why` prints it."""
        from expert.report.console import as_text
        from expert.report.explanations import why_tree

        return Words(as_text(why_tree(why(self._run, name), everything=everything)))

    def why_not(self, rule: str) -> str:
        """Why a rule did not fire, as the command `why-not` prints it."""
        from expert.report.console import as_text
        from expert.report.reasoning import why_not_text

        return Words(as_text(why_not_text(why_not(self._run, rule))))

    def write(self, directory: str | PathLike[str]) -> list[Path]:
        """Write the files of `--out`, and return their paths. Any in the way is warned of."""
        from expert.formats.result_files import write_results

        written = write_results(self._run, self, Path(directory))
        for note in written.kept:
            warn(note, stacklevel=2)
        return list(written.paths.values())

    def __str__(self) -> str:
        from expert.report.console import as_text
        from expert.report.summary import summary

        return as_text(summary(self._run, self))

    def __repr__(self) -> str:
        return f"<Result: {self.kind}, {self.status}>"

    def _repr_html_(self) -> str:
        from expert.report.document import Document
        from expert.report.markup import render

        return render("notebook.html", doc=Document(self._run, self))

    def _check_row(self, check: Check) -> Row:
        verdict = check.verdict
        return {
            "rule": check.rule.name,
            "subject": check.subject,
            "provided": float(verdict.provided),
            "required": float(verdict.required),
            "bound": "at_most" if verdict.is_ceiling else "at_least",
            "unit": verdict.unit,
            "utilisation": float(verdict.utilisation),
            "ok": bool(check.ok),
            "basis": verdict.basis,
            "source": check.rule.source,
            "formula": check.working,
            "pins": [] if check.ok else [pin.name for pin in conflicting_pins(self._run, check)],
        }

    @cached_property
    def _tables(self) -> dict[str, list[Row]]:
        if self.kind == "array":
            from expert.tables.array import array_tables

            tables = array_tables(self._run)
        else:
            section = section_of(self._run)
            tables = section_tables(section, self._run) if section else {}
            tables |= stress_tables(self._run) | hull_tables(self._run)
        return {name: Rows(rows) for name, rows in tables.items()}


def section_of(run: Run) -> Section | None:
    section: Section | None = run.value("section")
    return section


def _step_row(step: Step) -> Row:
    changes = [
        {
            "name": belief.name,
            "old": belief.replaces.value if belief.replaces else None,
            "new": belief.value,
            "formula": belief.working,
        }
        for belief in step.changes
    ]
    return {
        "step": step.number,
        "rule": step.rule.name,
        "stage": step.rule.stage.name.lower(),
        "source": step.rule.source,
        "because": [str(belief) for belief in step.because],
        "changes": changes,
        "violations": [
            {"check": str(check), "formula": check.working} for check in step.checks if not check.ok
        ],
    }
