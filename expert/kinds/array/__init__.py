"""An array of columns, as it is shown and written."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from rich.console import RenderableType

from expert.kinds.common.view import View
from expert.report.result_data import Row, Table, excerpt
from expert.report.verdict import search_outcome

_IN_A_WAVE = ("surge_n", "heave_n", "drift_n")
_IN_A_SEA = ("significant_surge_n", "significant_heave_n", "mean_drift_n")
_BODY_COLUMNS = ("body", "x_", "y_", "head", "surge_n", "sway_n", "heave_n", "drift")


class ArrayView(View):
    csv_tables = ("bodies",)
    only_checks = True

    @classmethod
    def sweep_columns(cls, found: Sequence[str]) -> Sequence[str]:
        return _IN_A_SEA if _IN_A_SEA[0] in found else _IN_A_WAVE

    @property
    def search_outcome(self) -> str:
        minima = self.run.value("minima")
        if minima and minima.best.value > minima.nil and not minima.best.converged:
            return "and the search did not converge"
        return search_outcome(self.run, "layout.search", "minima")

    @cached_property
    def tables(self) -> dict[str, list[Row]]:
        from expert.kinds.array.rows import array_tables

        return array_tables(self.run)

    @property
    def report_tables(self) -> list[Table]:
        return [
            excerpt("Minima", self.tables.get("minima", [])),
            excerpt("Bodies, held still", self.tables.get("bodies", []), _BODY_COLUMNS),
        ]

    @cached_property
    def pictures(self) -> dict[str, str]:
        from expert.kinds.array.pictures import array_svgs

        return array_svgs(self.run) if self.run.value("in_wave") else {}

    def summary_body(self) -> Iterator[RenderableType]:
        from expert.kinds.array.summary import array_parts

        yield from array_parts(self.run, self)
        yield from self.failing_checks()


VIEW = ArrayView
