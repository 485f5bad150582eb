"""What the page shows of a consultation. Fields come from the vocabulary, as the shell's do."""

from pathlib import Path
from typing import Any, NamedTuple

from expert.engine.run import Run
from expert.engine.why import checks_about, why
from expert.formats.attachments import names_a_path
from expert.formats.case_file import examples
from expert.formats.text import read_text
from expert.kinds import case_suffixes, view_of
from expert.report.document import Document
from expert.report.markup import environment
from expert.report.result_data import Row
from expert.shell.questions import pending
from expert.web.folder import files_in, input_suffixes
from expert.web.tab import Tab
from facts.case import START
from facts.numbers import typed
from facts.schemas.section import PLATES
from facts.schemas.spaces import CELL
from facts.vocabulary import Variable
from knowledge.kinds import kinds
from knowledge.language.then import Origin

_TEMPLATES = Path(__file__).with_name("templates")
_MOST_NAMES_OFFERED = 600


class Field(NamedTuple):
    """`state` is `pinned`, `start value`, `default`, or empty for what rules chose."""

    key: str
    variable: Variable
    text: str
    state: str

    @property
    def is_given(self) -> bool:
        return self.state in ("pinned", "start value")

    @property
    def choices(self) -> list[str]:
        return [] if self.variable.columns else [_as_typed(c) for c in self.variable.choices]


def field_of(run: Run, key: str) -> Field:
    variable, belief = run.vocabulary.variable(key.removeprefix(START)), run.memory.values.get(key)
    if key in run.case.entries:
        state = "start value" if key.startswith(START) else "pinned"
        return Field(key, variable, _as_typed(run.case.entries[key]), state)
    value = belief.value if belief and belief.is_plain else ""
    text = f"{value:.6g}" if isinstance(value, float) else _as_typed(value)
    return Field(key, variable, text, "default" * bool(belief and belief.origin is Origin.DEFAULT))


def contents_field(run: Run, row: Row) -> Field | None:
    """For a row of the table of spaces. A designed ship lays hers out herself."""
    of_cell, of_space = f"{CELL}{row['cell']}.contents", f"{row['name']}.contents"
    key = of_space if run.value(of_space) and not run.value(of_cell) else of_cell
    return field_of(run, key) if run.value(PLATES) else None


def _as_typed(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else typed(value)


def page_of(tab: Tab) -> dict[str, Any]:
    """The page's HTML; and for a hull, her lines for the rotatable view."""
    session = tab.session
    if session.case is None:
        shipped = {n: read_text(p).partition("\n")[0].lstrip("# ") for n, p in examples().items()}
        suffixes = case_suffixes()
        cases = [name for name in files_in(tab.folder) if name.lower().endswith(suffixes)]
        return {
            "html": _render(
                "start.html", kinds=kinds(), examples=shipped, cases=cases, inputs=input_suffixes()
            )
        }
    run = session.run
    shared = {
        "run": run,
        "fields": _fields(run),
        "names": _settable(run),
        "inputs": input_suffixes(),
    }
    if asked := pending(session):
        files = files_in(tab.folder) if names_a_path(asked.variable.name, "") else None
        choices = Field("", asked.variable, "", "").choices
        return {
            "html": _render("question.html", asked=asked, files=files, choices=choices, **shared)
        }
    view = view_of(run)
    doc, (values, for_script) = Document(view), view.page_values()
    shared |= {
        "doc": doc,
        "field_of": field_of,
        "contents_field": contents_field,
        **_detail(tab, doc),
    }
    return {"html": _render(view.page_template, **shared, **values), **for_script}


def _render(template: str, **values: object) -> str:
    return environment(_TEMPLATES).get_template(template).render(values)


def _fields(run: Run) -> list[Field]:
    """What was given, and then the defaults. A hull's recipe has its own forms."""
    held = run.memory.values.items()
    defaults = (name for name, b in held if b.origin is Origin.DEFAULT and b.is_plain)
    keys = (key for key in (*run.case.entries, *defaults) if not key.startswith("deform."))
    return [field for key in keys if (field := field_of(run, key)).variable.settable]


def _settable(run: Run) -> list[Variable]:
    return [v for v in run.vocabulary if v.settable and "*" not in v.name][:_MOST_NAMES_OFFERED]


def _detail(tab: Tab, doc: Document) -> dict[str, Any]:
    run = doc.run
    if doc.section and tab.member in doc.section.members:
        names = (name for name in run.memory.values if name.rpartition(".")[0] == tab.member)
        fields = [f for name in names if (f := field_of(run, name)).variable.settable]
        return {"member": doc.member(tab.member), "member_fields": fields, "explanation": None}
    is_held = tab.name in run.memory.values or checks_about(run, tab.name)
    explanation = why(run, tab.name) if is_held else None
    return {"member": None, "explanation": explanation}
