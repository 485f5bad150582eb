"""TOML as people type it, and the line that a key stands on."""

import re
import tomllib
import unicodedata
from collections import Counter
from pathlib import Path
from typing import Any

from expert.formats.other_formats import naming_format
from expert.formats.text import read_text
from facts.case import DEEPEST, TOO_DEEP
from facts.errors import InputError

_DEEP_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){{{DEEPEST}}}""")
# Comments and strings are matched to be passed over. One left open ends with its line.
_TOKEN = re.compile(
    r"""#.*|"(?:[^"\\\n]++|\\.)*+"?|'[^'\n]*+'?|(?P<wide>[\xa0\u3000\uff01-\uff5e]+)"""
)
_FILE_NAME = re.compile(r'\.(csv|tsv|txt|xls[xm]|dxf|ige?s|npz|rao|toml)"$', re.IGNORECASE)
_ESCAPE = re.compile(r'\\(\\|"|u[\da-fA-F]{4}|U[\da-fA-F]{8})')


def read_toml(path: Path) -> dict[str, Any]:
    with naming_format(path):
        return _parsed(as_meant(read_text(path)), path)


def _parsed(text: str, path: Path) -> dict[str, Any]:
    # tomllib's work grows with the square of a key's parts.
    if deep := _DEEP_KEY.search(text):
        line_number = text.count("\n", 0, deep.end()) + 1
        raise InputError(f"{path}, line {line_number}: {TOO_DEEP}")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1].strip()[:100] if number else ""
        hint = (
            "; text needs quotes, and a number a decimal point and no unit" if "=" in line else ""
        )
        quoted = f"\n  {line}" if line else ""
        raise InputError(f"{path}: is not valid TOML: {error}{hint}{quoted}") from None
    except RecursionError:
        raise InputError(f"{path}: {TOO_DEEP}") from None
    except ValueError:
        raise InputError(f"{path}: holds a number of thousands of digits") from None


def as_meant(text: str) -> str:
    """With full-width signs and pasted spaces made plain, and Windows paths left as typed."""

    def mended(found: re.Match[str]) -> str:
        if found["wide"]:
            return unicodedata.normalize("NFKC", found["wide"])
        is_typed_path = _FILE_NAME.search(found[0]) and "\\" in _ESCAPE.sub("", found[0])
        return found[0].replace("\\", "\\\\") if is_typed_path else found[0]

    return _TOKEN.sub(mended, text)


def place_of(name: str | None, path: Path) -> str:
    """The file, with the line that gives the name if one does."""
    keys = keys_by_line(read_text(path).split("\n"))
    return f"{path}, line {keys.index(name) + 1}" if name and name in keys else str(path)


def keys_by_line(lines: list[str]) -> list[str]:
    """The dotted name that each line gives a value to; empty if none."""
    table, keys, counts = "", list[str](), Counter[str]()
    for line in lines:
        bare = re.sub(r"""\s*([][.=])\s*|["']""", r"\1", line.partition("#")[0].strip())
        if re.fullmatch(r"\[\[[\w.]+]]", bare):
            counts[bare] += 1
            table = f"{bare.strip('[]')}.{counts[bare]}."
        elif bare.startswith("[") and "," not in bare:
            table = bare.strip("[]") + "."
        keys.append(table + bare.partition("=")[0] if "=" in bare else "")
    return keys
