"""Case files: TOML, with the dotted names of the vocabulary as keys."""

import os
import re
import tomllib
from collections.abc import Container
from dataclasses import replace
from itertools import count
from pathlib import Path

import facts
from expert.formats.attachments import with_given
from expert.formats.text import read_bytes, read_text
from expert.formats.toml import as_meant, keys_by_line
from expert.programs.disk import write_files
from facts.case import FORMAT, Case, flatten
from facts.errors import InputError, did_you_mean
from facts.schemas.drawing import Drawing
from facts.schemas.section import PLATES, SPACES
from facts.vocabulary import Listed
from knowledge.language.rule_base import RuleBase

_EXAMPLES = Path(facts.__file__).with_name("cases")


def case_text(case: Case, folder: Path = Path()) -> str:
    """A case file that, in that folder, runs to the same result."""
    files = {each.key: _relative(each.path, folder) for each in case.named_files}
    entries = {"format": FORMAT, "kind": case.kind, **files, **case.entries}
    lines = [_line(name, value, entries) for name, value in entries.items()]
    if isinstance(drawing := case.attachments.get(PLATES), Drawing):
        for name, rows in ((PLATES, drawing.plates), (SPACES, drawing.spaces)):
            for row in rows:
                lines += ["", f"[[{name}]]", *(_line(*field, ()) for field in row.stated().items())]
    return "\n".join(lines) + "\n"


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder.resolve())).as_posix()
    except ValueError:  # They are on two drives.
        return path.as_posix()


def _line(name: str, value: object, taken: Container[str]) -> str:
    """TOML cannot extend a key that is taken, so such a name is quoted whole."""
    import tomlkit

    parts = name.split(".")
    clashes = any(".".join(parts[:end]) in taken for end in range(1, len(parts)))
    return f"{tomlkit.key(name if clashes else parts).as_string()} = {_toml(value)}"


def _toml(value: object) -> str:
    import tomlkit

    if isinstance(value, Listed):
        return value
    return tomlkit.item(list(value) if isinstance(value, tuple) else value).as_string()


def _revised_text(path: Path, case: Case, rule_base: RuleBase) -> str | None:
    """A case file brought up to date, with its comments and order; None if that cannot be done."""
    before = _case_in(old := read_text(path), path, rule_base)
    if before is None:
        return None
    lines = old.rstrip("\n").split("\n")
    kept = []
    for line, name in zip(lines, keys_by_line(lines), strict=True):
        if name not in before.entries or before.entries[name] == case.entries.get(name):
            kept.append(line)
            continue
        comment = re.search(r"""\s*#[^"']*$|\s+#.*$|$""", line)
        remark = comment[0] if comment else ""
        if name in case.entries:
            kept.append(f"{line.partition('=')[0]}= {_toml(case.entries[name])}{remark}")
        elif remark:
            kept.append(remark.strip())
    headers = {
        n: line.partition("#")[0].strip("[] ") for n, line in enumerate(kept) if _is_header(line)
    }
    taken = {*case.entries, *headers.values()}
    end = min(headers, default=len(kept))
    kept[end:end] = [_line(k, v, taken) for k, v in case.entries.items() if k not in before.entries]
    text = "\n".join(kept) + "\n"
    return text if holds_case(text, path, case, rule_base) else None


def _is_header(line: str) -> bool:
    return line.lstrip().startswith("[")


def holds_case(text: str, path: Path, case: Case, rule_base: RuleBase) -> bool:
    """Whether a file of that text, at that path, gives just this case."""
    held = _case_in(text, path, rule_base)
    return held is not None and replace(held, kind=held.kind or case.kind) == case


def _case_in(text: str, path: Path, rule_base: RuleBase) -> Case | None:
    try:
        entries = flatten(tomllib.loads(as_meant(text)))
        entries.pop("format", None)
        return with_given(Case(str(entries.pop("kind", ""))), entries, rule_base, path)
    except ValueError:
        return None


def examples() -> dict[str, Path]:
    """The shipped cases by name."""
    return {path.stem: path for path in sorted(_EXAMPLES.glob("*.toml"))}


def example(name: str) -> Path:
    """The file of a shipped case."""
    shipped = examples()
    if name not in shipped:
        raise InputError(f"there is no example named {name}{did_you_mean(name, shipped)}")
    return shipped[name]


def save_case(path: Path, case: Case, rule_base: RuleBase, *, ours: bool) -> Path | None:
    """Write a case. A file of `ours` keeps its comments; any other is kept as a copy, returned."""
    if not path.is_file():
        write_files({path: case_text(case, path.parent)})
        return None
    if ours and (text := _revised_text(path, case, rule_base)):
        write_files({path: text})
        return None
    copies = (path.with_name(f"{path.name}.bak{number or ''}") for number in count())
    copy = next(copy for copy in copies if not copy.exists())
    write_files({copy: read_bytes(path), path: case_text(case, path.parent)})
    return copy
