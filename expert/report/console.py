"""The terminal. Text is never read as markup, so a user's words stay words."""

import codecs
import io
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache, partial

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from expert.formats.text import defused

_IN_ASCII = {
    "²": "2",
    "³": "3",
    "⁴": "4",
    "⁶": "6",
    "─": "-",
    "×": "x",
    "·": ".",
    "≥": ">=",
    "≠": "!=",
    "•": "*",
    "≤": "<=",
    "→": "->",
}


def spell_out_missing_signs() -> None:
    """Where the output's encoding lacks a sign such as ⁴, print its like in place of failing."""

    def spelt(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return _IN_ASCII.get(error.object[error.start], "?"), error.start + 1

    codecs.register_error("spelt_out", spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelt_out")


def terminal(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def display(renderable: RenderableType) -> None:
    """Print without the spaces that pad a table, which a pasted transcript would keep."""
    console = terminal()
    if console.is_terminal:
        console.print(renderable)
    else:
        print(as_text(renderable, console.width), flush=True)


@contextmanager
def progress(doing: str) -> Iterator[Callable[[int, int], None]]:
    """A bar on standard error, if that is a terminal, from the first call with the work done."""
    console = terminal(stderr=True)
    with ExitStack() as stack:

        @cache
        def bar() -> Callable[..., None]:
            from rich.progress import Progress

            shown = stack.enter_context(Progress(console=console, transient=True))
            return partial(shown.update, shown.add_task(doing))

        yield (
            lambda done, total: bar()(completed=done, total=total) if console.is_terminal else None
        )


def as_text(renderable: RenderableType, width: int = 100) -> str:
    page = io.StringIO()
    # In a notebook, rich would display the text itself and leave the page empty.
    Console(
        file=page, width=width, markup=False, emoji=False, color_system=None, force_jupyter=False
    ).print(renderable)
    return "\n".join(line.rstrip() for line in page.getvalue().removesuffix("\n").split("\n"))


def plain(text: object, style: str = "") -> Text:
    """Text in which no control character can reach the terminal."""
    return Text(defused(str(text)), style)


def table(*headings: str) -> Table:
    """A compact table. A heading that ends in `>` makes a right-aligned column."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in headings:
        right = heading.endswith(">")
        made.add_column(heading.rstrip(">"), justify="right" if right else "left", overflow="fold")
    return made


def utilisation_text(utilisation: float, ok: bool) -> Text:
    """A failure is marked by a word as well as by colour."""
    if ok:
        return plain(f"{utilisation:.2f}")
    return plain(f"FAILS {max(utilisation, 1.001):.3f}", "bold red")
