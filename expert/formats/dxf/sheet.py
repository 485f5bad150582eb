"""What a drawing holds, as plain lines and texts, and how a message points to them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from expert.formats.dxf.wording import Wording
from facts.numbers import first_few
from knowledge.mechanics.ndarrays import Floats
from knowledge.mechanics.section.geometry import Arc

APPLICATION = "SHIP_EXPERT"
# The layer on which the product draws longitudinals, for the eye alone.
DECORATION = "longitudinals"
LABELS = "grades (not read)"
_NAMED = 8
# Chords of this angle lie within 0.02 mm of a bilge of 2 m radius.
_FINE_RADIANS = math.radians(0.5)


@dataclass(frozen=True, eq=False)
class Stroke:
    """A straight line of two points, an arc of three, or another curve of more.

    `notes` are the product's own data. `width` is a polyline's, and `outline` numbers a closed one.
    `gap_mm` is the thickness as drawn. The stroke may be `slack_m` off the lines it was made from.
    """

    layer: str
    points: Floats
    notes: str = ""
    width: float = 0.0
    is_chain_line: bool = False
    outline: int | None = None
    wording: Wording = field(default_factory=Wording)
    gap_mm: float | None = None
    other_face_layer: str = ""
    slack_m: float = 0.0
    is_labelled: bool = False

    @property
    def is_plate(self) -> bool:
        return self.wording.thickness_mm is not None

    @property
    def is_straight(self) -> bool:
        return len(self.points) == 2

    @cached_property
    def arc(self) -> Arc | None:
        try:
            return Arc.through(*map(tuple, self.points)) if len(self.points) == 3 else None
        except ValueError:
            return None

    @cached_property
    def trace(self) -> Floats:
        """Points that follow it closely."""
        if not (arc := self.arc):
            return self.points
        count = max(4, math.ceil(abs(arc.sweep_radians) / _FINE_RADIANS))
        inner = [arc.at(n / count) for n in range(1, count)]
        return np.array([self.points[0], *inner, self.points[-1]])

    @cached_property
    def line(self) -> shapely.LineString:
        return shapely.LineString(self.trace)

    @property
    def length(self) -> float:
        return float(self.line.length)

    def at(self, along: float | Floats) -> Floats:
        points = shapely.line_interpolate_point(self.line, np.clip(along, 0, self.length))
        return np.reshape(shapely.get_coordinates(points), (*np.shape(along), 2))

    def along(self, points: Floats) -> Floats:
        """How far along it the nearest place to each point is."""
        return np.asarray(shapely.line_locate_point(self.line, shapely.points(points)))

    def heading(self, along: float) -> Floats:
        before, after = self.at(along + 1e-3 * self.length * np.array([-1, 1]))
        return np.asarray((after - before) / (math.dist(before, after) or 1))

    def outward(self, end: int) -> Floats:
        """The way that it would go on past its end 0 or -1."""
        return self.heading(self.length) if end else -self.heading(0)

    def part(self, start: float, end: float) -> "Stroke":
        count = len(self.points) if len(self.points) < 4 else 200
        return replace(self, points=self.at(np.linspace(start, end, count)))


class Text(NamedTuple):
    """Its `corners` go round it, first along the writing. `tips` are where its leaders point."""

    words: str
    layer: str
    corners: Floats
    height: float
    tips: tuple[Floats, ...] = ()

    @property
    def box(self) -> shapely.Geometry:
        return shapely.MultiPoint(self.corners).convex_hull


@dataclass
class Sheet:
    """All that is shown in a drawing's model space, in its own coordinates.

    `unread` holds the sort and layer of each entity that gives no line. `dimension_ratios` are the
    figures of its dimensions over what they measure, where those differ.
    """

    path: Path
    unit: str | None = None
    settings: Mapping[str, object] = field(default_factory=dict)
    strokes: list[Stroke] = field(default_factory=list)
    construction_lines: list[Stroke] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    leaders: list[Floats] = field(default_factory=list)
    dimension_ratios: list[float] = field(default_factory=list)
    hidden_layers: set[str] = field(default_factory=set)
    unread: set[tuple[str, str]] = field(default_factory=set)

    def flattened(self, axes: list[int], metres: float) -> "Sheet":
        """In the plane of those axes, in metres."""
        texts = [
            text._replace(
                corners=text.corners[:, axes] * metres,
                height=text.height * metres,
                tips=tuple(tip[axes] * metres for tip in text.tips),
            )
            for text in self.texts
        ]
        return replace(
            self,
            strokes=flattened(self.strokes, axes, metres),
            construction_lines=flattened(self.construction_lines, axes, metres),
            texts=texts,
            leaders=[leader[:, axes] * metres for leader in self.leaders if len(leader)],
        )


@dataclass
class Remarks:
    """The warnings from reading a drawing. Places are given as its CAD program shows them."""

    path: Path
    metres: float = 1.0
    notes: dict[str, None] = field(default_factory=dict)

    def say(self, words: str) -> None:
        self.notes[f"{self.path}: {words}."] = None

    def say_of(self, items: Iterable[str], words: str, most: int | None = _NAMED) -> None:
        """If there are any items, the words with a list of them in place of {}."""
        if listing := listed(items, most):
            self.say(words.replace("{}", listing))

    def point(self, point_m: Floats) -> str:
        return f"({', '.join(f'{round(x, 3) + 0.0:.7g}' for x in point_m / self.metres)})"

    def stroke(self, stroke: Stroke) -> str:
        start, end = (self.point(stroke.points[end]) for end in (0, -1))
        sort = "line" if stroke.is_straight else "curve"
        return f"the {sort} from {start} to {end} on layer {stroke.layer}"

    def text(self, text: Text) -> str:
        return f'"{text.words[:80]}" at {self.point(text.corners[0])}'


def listed(items: Iterable[str], most: int | None = _NAMED) -> str:
    distinct = list(dict.fromkeys(items))
    has_commas = any(", " in item for item in distinct[:most])
    return first_few(distinct, most, "; " if has_commas else ", ")


def flattened(strokes: Iterable[Stroke], axes: list[int], metres: float) -> list[Stroke]:
    flat = (replace(s, points=s.points[:, axes] * metres, width=s.width * metres) for s in strokes)
    return [stroke for stroke in flat if np.ptp(stroke.points, axis=0).max() > 1e-9]


def size_of(strokes: Iterable[Stroke]) -> float:
    return float(np.ptp(np.vstack([stroke.points for stroke in strokes]), axis=0).max())
