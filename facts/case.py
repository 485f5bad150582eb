"""A case: what the user gives, checked against the vocabulary of its kind."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from facts.errors import InputError
from facts.numbers import unquoted
from facts.vocabulary import Scalar, Vocabulary

FORMAT = 1
START = "start."
DEEPEST = 32
TOO_DEEP = f"is nested past the limit of {DEEPEST} levels"


@dataclass(frozen=True)
class NamedFile:
    """A file that a case names under a `key`. It is read when first needed, and then only once."""

    key: str
    path: Path
    read: Callable[[Path], object] = field(compare=False)

    @cached_property
    def content(self) -> object:
        return self.read(self.path)


@dataclass(frozen=True)
class Case:
    """Values by dotted name. Those under `start.` are first guesses; the rest are pinned.

    `attachments` are given objects, such as a section's plates; `files` is where they came from.
    `typed_as` has the words that were typed for a name, where they were not the name itself.
    """

    kind: str
    entries: Mapping[str, Scalar] = field(default_factory=dict)
    attachments: Mapping[str, object] = field(default_factory=dict)
    path: Path | None = field(default=None, compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)
    typed_as: Mapping[str, str] = field(default_factory=dict, compare=False)

    @property
    def named_files(self) -> list[NamedFile]:
        return [each for each in self.attachments.values() if isinstance(each, NamedFile)]

    @property
    def contents(self) -> dict[str, object]:
        """The attachments, with each named file read."""
        held = self.attachments.items()
        return {name: each.content if isinstance(each, NamedFile) else each for name, each in held}

    @property
    def pinned(self) -> dict[str, Scalar]:
        return {key: value for key, value in self.entries.items() if not key.startswith(START)}

    @property
    def starts(self) -> dict[str, Scalar]:
        """The first guesses, by plain name. A pin on the same name outranks its guess."""
        guesses = {
            key.removeprefix(START): value
            for key, value in self.entries.items()
            if key.startswith(START)
        }
        return {name: value for name, value in guesses.items() if name not in self.entries}

    def came_from(self, path: Path) -> bool:
        """Whether that is a file of this case, perhaps by another name."""
        inputs = (self.path, *self.files, *(each.path for each in self.named_files))
        return path.exists() and any(path.samefile(p) for p in inputs if p and p.exists())

    def with_values(self, values: Mapping[str, object], vocabulary: Vocabulary) -> "Case":
        """This case with more values, each checked. A later start value lifts an earlier pin."""
        checked = {}
        for key, given in values.items():
            try:
                checked[key] = vocabulary.read(key.removeprefix(START), given)
            except InputError as error:
                error.name = key
                raise
        kept = {key: value for key, value in self.entries.items() if START + key not in checked}
        return replace(self, entries=kept | checked)

    def without(self, name: str) -> "Case":
        """This case with neither a pin nor a start value for the name."""
        gone = (name, START + name)
        entries = {key: value for key, value in self.entries.items() if key not in gone}
        kept = {k: v for k, v in self.attachments.items() if getattr(v, "key", None) != name}
        return replace(self, entries=entries, attachments=kept)


def check_format(number: object, place: str = "") -> None:
    if number != FORMAT:
        cure = "; upgrade ship-expert" * (isinstance(number, int) and number > FORMAT)
        cause = f"format {number!r} is not known to this version, which reads format {FORMAT}"
        raise InputError(f"{place}{cause}{cure}", name="format")


def assignments(settings: Iterable[str]) -> dict[str, object]:
    """Texts of the form NAME=VALUE, by name."""
    values: dict[str, object] = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"{setting}: write it as NAME=VALUE")
        values[name.strip()] = unquoted(value.strip())
    return values


def flatten(table: Mapping[str, object], prefix: str = "") -> dict[str, object]:
    """Nested tables as dotted names."""
    if prefix.count(".") > DEEPEST:
        raise InputError(f"{prefix[:40]}...: {TOO_DEEP}")
    flat: dict[str, object] = {}
    for key, value in table.items():
        name = f"{prefix}{key}"
        entries = flatten(value, f"{name}.") if isinstance(value, Mapping) else {name: value}
        if twice := entries.keys() & flat.keys():
            raise InputError(f"{min(twice)} is given twice", name=min(twice))
        flat |= entries
    return flat
