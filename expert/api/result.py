"""The outcome of a consultation: its final facts, and the trace of how they came to be."""

from collections.abc import Callable, Mapping
from functools import cached_property
from os import PathLike
from pathlib import Path
from warnings import warn

from expert.api.enquiry import Enquiry
from expert.api.notebook import Rows, Svg, Words
from expert.engine.run import Run
from expert.kinds import view_of
from expert.report.console import as_text
from expert.report.result_data import Row
from facts.case import flatten
from facts.vocabulary import Scalar


class Result:
    """What `consult` returns. Its attributes hold plain data, named as in `result.json`."""

    def __init__(self, run: Run) -> None:
        self._run, self._view = run, view_of(run)

    @property
    def kind(self) -> str:
        return self._view.kind

    @property
    def status(self) -> str:
        """`satisfied` if every check holds and the rules came to rest, else `violated`."""
        return self._view.status

    @property
    def verdict(self) -> str:
        """The status in words, with the rules that were applied and a count of `not_checked`."""
        return self._view.verdict

    @property
    def values(self) -> dict[str, Scalar]:
        """Every number and word by its dotted name."""
        return self._view.values

    @cached_property
    def checks(self) -> list[Row]:
        return Rows(self._view.checks)

    @property
    def trace(self) -> list[Row]:
        return self._view.trace

    @property
    def warnings(self) -> list[str]:
        """Conflicts with pins, rules that fought, and methods used outside their range."""
        return self._view.warnings

    @property
    def not_checked(self) -> list[str]:
        """What bears on this case, and lies outside its verdict."""
        return self._view.not_checked

    @cached_property
    def section(self) -> Row | None:
        return self._view.section_data

    @property
    def tables(self) -> dict[str, list[Row]]:
        """`advice` is empty until `advise` has been called."""
        return {name: Rows(rows) for name, rows in self._view.tables.items()}

    @cached_property
    def pictures(self) -> dict[str, str]:
        """The SVG of each picture, by the name of its file."""
        return {name: Svg(svg) for name, svg in self._view.pictures.items()}

    def advise(self, progress: Callable[[int, int], None] | None = None) -> list[Row]:
        """Changes that cure a violation or save steel, best first. Each takes a run to confirm."""
        return Rows(self._view.advise(progress))

    def to_dict(self) -> Row:
        """The content of `result.json`."""
        return self._view.to_dict()

    def why(self, name: str, *, everything: bool = False) -> str:
        """Why a value, a member or a check is as it is, as the command `why` prints it."""
        return Words(as_text(Enquiry(self._run).why(name, everything=everything).text))

    def history(self, name: str) -> str:
        """Each value that a name has held, and the rule that changed it."""
        return Words(as_text(Enquiry(self._run).history(name).text))

    def why_not(self, rule: str) -> str:
        """Why a rule did not fire; or of `NAME=VALUE`, what fails then or what it would cost."""
        return Words(as_text(Enquiry(self._run).why_not(rule).text))

    def what_if(
        self,
        change: str | Mapping[str, object] = "",
        /,
        *,
        everything: bool = False,
        **values: object,
    ) -> str:
        """The design before and after a change: `NAME=VALUE`, a mapping, or keywords."""
        enquiry = Enquiry(self._run)
        given = enquiry.pairs(change) if isinstance(change, str) else flatten(change).items()
        answer = enquiry.what_if([*given, *flatten(values).items()], everything=everything)
        return Words(as_text(answer.text))

    def write(self, directory: str | PathLike[str]) -> list[Path]:
        """Write the files of `--out`, and return their paths. Any in the way is warned of."""
        written = self._view.write(Path(directory))
        for note in written.kept:
            warn(note, stacklevel=2)
        return list(written.paths.values())

    def __str__(self) -> str:
        return as_text(self._view.summary())

    def __repr__(self) -> str:
        return f"<Result: {self.kind}, {self.status}>"

    def _repr_html_(self) -> str:
        from expert.report.document import Document
        from expert.report.markup import render

        return render("notebook.html", doc=Document(self._view))
