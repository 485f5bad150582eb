"""Plain rows and text that also know how to show themselves in Jupyter."""

from typing import Any

from expert.report.result_data import excerpt


class Rows(list[dict[str, Any]]):
    def _repr_html_(self) -> str:
        from expert.report.markup import render

        return render("rows.html", rows=excerpt("", self))


class Svg(str):
    def _repr_svg_(self) -> str:
        return str(self)

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        printer.text("<a picture>")


class Words(str):
    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        printer.text(str(self))
