"""A stress analysis, as it is shown and written."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from rich.console import Group, RenderableType
from rich.text import Text

from expert.engine.run import Run
from expert.kinds.common.extreme_rows import extreme_tables
from expert.kinds.common.view import View
from expert.report.console import plain, table, utilisation_text
from expert.report.result_data import Row, Table, excerpt
from expert.report.summary import waived_text
from facts.numbers import show

_WORST_SHOWN = 10
_REPORT_COLUMNS = ("el", "ex", "me", "still", "hs", "per", "head", "cond")


class StressView(View):
    csv_tables = ("elements",)
    only_checks = True
    way_to_checks = "permissible_mpa brings a check"

    @classmethod
    def sweep_columns(cls, found: Sequence[str]) -> Sequence[str]:
        return ("extreme_mpa",)

    @property
    def unchecked_outcome(self) -> str:
        return f"at most {show(self.run.value('extreme_mpa'), 'MPa')}"

    @cached_property
    def tables(self) -> dict[str, list[Row]]:
        return extreme_tables(self.run)

    @property
    def report_tables(self) -> list[Table]:
        rows = sorted(self.tables.get("elements", []), key=lambda row: -row["extreme_mpa"])
        return [excerpt("The worst elements", rows, _REPORT_COLUMNS)]

    @cached_property
    def pictures(self) -> dict[str, str]:
        from expert.report.charts import extreme_svgs

        return extreme_svgs(self, f"element {self.values.get('worst_element')}")

    def summary_body(self) -> Iterator[RenderableType]:
        yield _worst_elements(self.run)


def _use(row: Row, limit_mpa: float, waived: list[str]) -> Text:
    utilisation = row["extreme_mpa"] / limit_mpa
    if "" in waived or f"element.{row['element']}.extreme_mpa" in waived:
        return waived_text(utilisation)
    return utilisation_text(utilisation, row["extreme_mpa"] <= limit_mpa)


VIEW = StressView


def _worst_elements(run: Run) -> RenderableType:
    extremes, limit = run.value("extremes"), run.value("permissible_mpa")
    numbers = ("extreme_mpa", "still_water_mpa", "hs_m", "period_s", "heading_deg")
    headings = (
        "Extreme MPa>",
        "Still MPa>",
        "Hs m>",
        f"{extremes.sea.scatter.period} s>",
        "Heading>",
    )
    made = table("Element", *headings, "Method", *["Use>"] * bool(limit))
    waived = [waiver.subject for waiver in run.waivers if waiver.check == "permissible_stress"]
    for row in map(extremes.describe, extremes.worst(_WORST_SHOWN)):
        use = [_use(row, limit, waived)] if limit else []
        name = f"{row['element']} ({row['condition']})" if "condition" in row else row["element"]
        made.add_row(plain(name), *(show(row[key]) for key in numbers), row["method"], *use)
    others = (c for c in run.checks if not c.ok and not c.subject.startswith("element."))
    return Group(plain(f"{extremes.sea}; {extremes}."), "", made, *(plain(f"{c}.") for c in others))
