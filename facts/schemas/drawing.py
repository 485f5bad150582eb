"""A section's plates as the user gives them, whether in a case, a table or a DXF drawing."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from facts.errors import InputError
from facts.notation.steels import YIELD_RANGE_MPA, find_steel, grade_of
from facts.notation.words import folded
from facts.numbers import counted, typed
from facts.schemas.drawn_fields import blamed_on_row, check_keys, lengths_of, name_of
from facts.schemas.ship import ANY_STEEL
from facts.schemas.spaces import DrawnSpace
from facts.vocabulary import Variable, Vocabulary

MOST_PLATES = 10_000
SIDES = ("inside", "outside", "up", "down", "inboard", "outboard", "left", "right", "both")

_TIGHTNESS = (
    *((word, "true") for word in ("wt", "ot", "tight", "x", "1")),
    *((word, "false") for word in ("nwt", "nt", "nontight", "open", "0")),
)

PLATE_FIELDS = Vocabulary(
    (
        Variable("thickness_mm", "plate thickness, gross", "mm", between=(0.5, 1000)),
        ANY_STEEL,
        Variable("yield_mpa", "yield stress, in place of a grade", "MPa", between=YIELD_RANGE_MPA),
        replace(ANY_STEEL, name="profile_steel", meaning="steel of the longitudinals"),
        Variable("frame_spacing_m", "spacing of frames, floors or webs", "m", between=(0.01, 50)),
        Variable(
            "frame_shape",
            "what those frames are; a deep web is a floor",
            choices=("tee", "angle", "bulb", "flat", "floor"),
        ),
        Variable("tank_sides", "faces that meet ballast or oil", between=(0, 2), whole=True),
        Variable(
            "corrosion_mm", "deduction for corrosion, both faces together", "mm", between=(0, 10)
        ),
        Variable("effectiveness", "share of the area that counts in bending", between=(0.001, 1)),
        Variable(
            "watertight", "whether it has no openings", choices=(True, False), aliases=_TIGHTNESS
        ),
        Variable("profile", "profile of the longitudinals", text=True),
        Variable("side", "face that the longitudinals stand on", choices=SIDES),
        Variable("spacing_mm", "greatest spacing of the longitudinals", "mm", between=(20, 5000)),
        Variable("longitudinal_count", "number of longitudinals", between=(1, 500), whole=True),
    )
)
_PLACINGS = ("positions_m", "spacing_mm", "longitudinal_count")


@dataclass(frozen=True)
class DrawnPlate:
    """What is None is left to the section's defaults. Steels and profiles are as written."""

    name: str
    from_m: tuple[float, float]
    to_m: tuple[float, float]
    thickness_mm: float
    via_m: tuple[float, float] | None = None
    steel: str | None = None
    frame_spacing_m: float | None = None
    tank_sides: int = 0
    corrosion_mm: float | None = None
    effectiveness: float = 1.0
    profile: str | None = None
    side: str = "inside"
    positions_m: tuple[float, ...] | None = None
    spacing_mm: float | None = None
    longitudinal_count: int | None = None
    frame_shape: str | None = None
    profile_steel: str | None = None
    yield_mpa: float | None = None
    watertight: bool | None = None

    def stated(self) -> dict[str, Any]:
        """The fields that differ from their defaults."""
        values = ((each, getattr(self, each.name)) for each in fields(self))
        return {each.name: value for each, value in values if value != each.default}


@dataclass(frozen=True)
class Drawing:
    """The plates and any spaces, with any warnings from reading them.

    Spaces that the case lists beside a file of plates are kept for another file too.
    """

    plates: tuple[DrawnPlate, ...]
    notes: tuple[str, ...] = field(default=(), compare=False)
    spaces: tuple[DrawnSpace, ...] = ()
    keeps_spaces: bool = field(default=False, compare=False)

    def __str__(self) -> str:
        spaces = f" and {counted(len(self.spaces), 'space')}" * bool(self.spaces)
        return f"{len(self.plates)} plates{spaces}"


def drawing_of(rows: Iterable[tuple[str, object]], notes: Iterable[str] = ()) -> Drawing:
    """A checked drawing, from each plate's place and fields.

    Plates of one name are one member. Where their scantlings differ, the names get numbers.
    """
    plates: list[DrawnPlate] = []
    variants: dict[str, list[object]] = {}
    for place, row in rows:
        if len(plates) == MOST_PLATES:
            raise InputError(f"{place}: a section has at most {MOST_PLATES:,} plates")
        with blamed_on_row(place, row):
            plate = _plate(row, f"plate {len(plates) + 1}")
        known, scantlings = variants.setdefault(plate.name, []), _scantlings(plate)
        known += [scantlings] * (scantlings not in known)
        number = known.index(scantlings) + 1
        plates.append(replace(plate, name=f"{plate.name} ({number})") if number > 1 else plate)
    first: dict[str, DrawnPlate] = {}
    for plate in plates:
        if _scantlings(first.setdefault(plate.name, plate)) != _scantlings(plate):
            raise InputError(f'two unlike plates would both be named "{plate.name}"; rename one')
    if bare := [plate.name for plate in plates if plate.profile_steel and not plate.profile]:
        more = f" and {len(bare) - 1} more" * (len(bare) > 1)
        notes = (*notes, f'profile_steel is left out of "{bare[0]}"{more}, for want of a profile.')
    return Drawing(tuple(plates), tuple(notes))


def _scantlings(plate: DrawnPlate) -> object:
    steel, of_profile = (s and grade_of(s).yield_mpa for s in (plate.steel, plate.profile_steel))
    plating = plate.thickness_mm, steel or plate.yield_mpa, grade_of(plate.steel or "mild").letter
    return plating, plate.profile, plate.profile and of_profile


def _plate(row: object, default_name: str) -> DrawnPlate:
    if not isinstance(row, Mapping):
        raise ValueError("a plate is a table with from_m, to_m and thickness_mm")
    check_keys(row, [each.name for each in fields(DrawnPlate)], ("from_m", "to_m", "thickness_mm"))
    checked: dict[str, Any] = {"name": default_name}
    row = _with_profile_unpacked(row)
    checked |= {key: _field(key, value) for key, value in row.items()}
    placings = [key for key in _PLACINGS if key in row]
    if len(placings) != ("profile" in row):
        given = " and ".join(key for key in ("profile", *placings) if key in row)
        raise ValueError(
            f"longitudinals need a profile and one of {', '.join(_PLACINGS)}; this has {given}"
        )
    plate = DrawnPlate(**checked)
    if plate.steel and plate.yield_mpa not in (None, of_grade := grade_of(plate.steel).yield_mpa):
        raise ValueError(
            f"yield_mpa is {plate.yield_mpa:g}, but that of {plate.steel} is {of_grade:g}; "
            "give one of them"
        )
    return plate


def _with_profile_unpacked(row: Mapping[str, Any]) -> Mapping[str, Any]:
    """A profile may be written with its steel and spacing: `HP260x11 AH36 @ 800`."""
    if not isinstance(text := row.get("profile"), str):
        return row
    parts = {}
    if steel := find_steel(text):
        parts["profile_steel"] = steel.written
        # A built-up profile may name it twice, after its web and after its flange.
        name = re.escape(steel.written)
        text = re.sub(rf'\({name}\)|"{name}"|{name}', " ", folded(text))
    sizes, at, spacing = text.partition("@")
    if at:
        parts["spacing_mm"] = spacing.strip(" _,()")
    for key in sorted(parts.keys() & row.keys()):
        raise ValueError(f"{key} is given both by itself and in the profile; leave one out")
    return {**row, **parts, "profile": sizes.lstrip(" _-").rstrip(" _-,;/(")} if parts else row


def _field(key: str, value: Any) -> Any:
    if key == "name":
        return name_of(value, "plate")
    if PLATE_FIELDS.find(key):
        read = PLATE_FIELDS.read(key, value)
        return " ".join(typed(value).split()) if key.endswith("steel") else read
    return lengths_of(key, value)
