"""Plain data as JSON, and rows as CSV."""

import csv
import io
import json
from collections.abc import Mapping, Sequence
from typing import Any

from expert.formats.text import defused


def json_text(data: object) -> str:
    return json.dumps(data, indent=1, allow_nan=False) + "\n"


def csv_text(rows: Sequence[Mapping[str, Any]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    names = list(dict.fromkeys(name for row in rows for name in row))
    writer.writerow(map(_inert, names))
    writer.writerows([_inert(row.get(name)) for name in names] for row in rows)
    return text.getvalue()


def _inert(cell: object) -> object:
    """Text that is no formula to a spreadsheet, and no command to a terminal that lists it."""
    if not isinstance(cell, str):
        return cell
    text = defused(cell)
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@")) else text
