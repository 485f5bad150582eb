"""HTML from templates. Every value is escaped, so a user's words stay words."""

import base64
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from expert.report.explanations import lines_of
from facts.numbers import show, typed

_TEMPLATES = Path(__file__).with_name("templates")
STYLE = _TEMPLATES / "report.css"


def render(template: str, **values: object) -> str:
    return environment().get_template(template).render(values)


@cache
def environment(*folders: Path) -> Environment:
    """With the report's templates, and those of more folders."""
    made = Environment(
        loader=FileSystemLoader([_TEMPLATES, *folders]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    made.filters.update(show=show, typed=typed, cell=_cell, as_image=_as_image, lines=lines_of)
    made.filters.update(breakable=_breakable)
    return made


def _cell(value: Any, digits: int = 5) -> str:
    """Rounding's remainder of a zero is 0."""
    if isinstance(value, float) and abs(value) < 1e-7:
        return "0"
    return "" if value is None else show(value, digits=digits)


def _breakable(name: str) -> Markup:
    """A long name may wrap after an underscore, and is still copied whole."""
    return Markup("_<wbr>").join(name.split("_"))


def _as_image(svg: str) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
