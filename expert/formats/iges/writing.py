"""An IGES file with some entities replaced. Every entity keeps its number, so pointers hold."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from expert.formats.iges.document import Document, parse_document
from expert.formats.iges.reading import IgesFile, Origin
from expert.formats.iges.settings import Settings
from knowledge.mechanics.hull.geometry import Geometry, Source
from knowledge.mechanics.hull.splines import Spline
from knowledge.mechanics.ndarrays import Floats

_CURVE, _SURFACE = 126, 128


class _Replacement(NamedTuple):
    kind: int
    form: int
    words: Sequence[str]


def iges_of(geometry: Geometry, source: Source) -> bytes:
    if isinstance(source.file, IgesFile):
        return _moved_iges(source.file, source.surfaces, geometry, source.to_metres)
    return new_iges(geometry)


def _moved_iges(file: IgesFile, before: Geometry, after: Geometry, to_metres: float) -> bytes:
    """The file, in its own unit and axes, with what differs between two geometries in metres."""

    def undoing(source: Origin) -> Floats:
        return np.linalg.inv(np.diag([to_metres] * 3 + [1]) @ source.matrix).astype(float)

    replaced: dict[int, _Replacement] = {}
    olds, news = ([*(p.surface for p in g.patches), *g.curves] for g in (before, after))
    for old, new, source in zip(olds, news, (*file.of_patches, *file.of_curves), strict=True):
        if new is not old:
            kind, words = _words(new.transformed(undoing(source)))
            rest = source.entity.words[source.words.stop :]
            replaced.setdefault(source.entity.number, _Replacement(kind, 0, [*words, *rest]))
    first = 0
    for source in file.of_points:
        entity, span = source.entity, source.words
        rows = slice(first, first := first + (span.stop - span.start) // 3)
        if (after.points[rows] != before.points[rows]).any():
            matrix, words = undoing(source), list(entity.words)
            words[span] = _reals(after.points[rows] @ matrix[:3, :3].T + matrix[:3, 3])
            replaced[entity.number] = _Replacement(entity.kind, entity.form, words)
    model_scale = file.document.settings.model_scale
    reach = _reach(after) / to_metres * model_scale if replaced else 0
    return _text(file.document, replaced, reach)


def _reach(geometry: Geometry) -> float:
    """A bound on its coordinates: no spline goes beyond its control points."""
    splines = (*(patch.surface for patch in geometry.patches), *geometry.curves)
    every = (geometry.points, *(spline.points for spline in splines))
    return max(float(abs(points).max(initial=0)) for points in every)


def new_iges(geometry: Geometry) -> bytes:
    """Untrimmed surfaces in metres. The date is fixed, so that a recipe gives the same bytes."""
    program, date = "11Hship-expert", "15H20000101.000000"
    # The date of the model, which would come last, is to be left out where it is not known.
    settings = Settings.parsed(
        f"1H,,1H;,4Hhull,8Hhull.igs,{program},{program},32,38,6,308,15,"
        f"4Hhull,1.,6,1HM,1,0.01,{date},1.E-6,1.E-6,,,11,0;",
        "",
    )
    head = _numbered("S", ["Hull surface"]) + _numbered("G", settings.lines())
    entry = [f"{_SURFACE:8}{1:8}{'0':>8}{'':40}00000000", f"{_SURFACE:8}{0:8}{0:8}{1:8}{0:8}"]
    lines = [
        *head,
        *_numbered("D", entry * len(geometry.patches)),
        *_numbered("P", ["128;"]),
        *_numbered("T", [""]),
    ]
    blank = parse_document("\n".join(lines).encode(), "")
    surfaces = (_words(patch.surface) for patch in geometry.patches)
    replaced = {2 * n + 1: _Replacement(k, 0, words) for n, (k, words) in enumerate(surfaces)}
    return _text(blank, replaced, _reach(geometry))


def _words(spline: Spline) -> tuple[int, list[str]]:
    bases, weights, points = spline.bases, spline.net[..., 3], spline.points
    hair = 1e-12 * np.ptp(points.reshape(-1, 3), axis=0).max()
    closed = [abs(points.take(0, a) - points.take(-1, a)).max() <= hair for a in range(len(bases))]
    is_polynomial = np.ptp(weights) <= 1e-12 * weights.max()
    is_curve = len(bases) == 1
    normal = _normal(points) if is_curve else np.zeros(0)
    flags = [*[normal.any()] * is_curve, *closed, is_polynomial, *[0] * len(bases)]
    wholes = [*(basis.size - 1 for basis in bases), *(basis.degree for basis in bases), *flags]
    reals = [
        *(basis.knots for basis in bases),
        np.ones(weights.size) if is_polynomial else weights.T,
        points.swapaxes(0, len(bases) - 1),
        spline.ranges.T,
        normal,
    ]
    words = [str(int(each)) for each in wholes] + _reals(np.concatenate([r.ravel() for r in reals]))
    return _CURVE if is_curve else _SURFACE, words


def _normal(points: Floats) -> Floats:
    """Of the one plane that holds them all, or else zeros (4.23)."""
    _, spreads, axes = np.linalg.svd(points - points[0], full_matrices=False)
    is_plane = len(spreads) == 3 and spreads[2] <= 1e-10 * spreads[0] < 1e-4 * spreads[1]
    return np.asarray(axes[2] if is_plane else np.zeros(3), dtype=float)


def _reals(numbers: Floats) -> list[str]:
    """Twelve digits, each with the point that marks a real."""
    words = ("%.12G " * numbers.size % tuple((numbers.ravel() + 0.0).tolist())).split()
    return [w if "." in w else w.replace("E", ".E") if "E" in w else f"{w}." for w in words]


def _text(document: Document, replaced: Mapping[int, _Replacement], reach: float) -> bytes:
    directory: list[str] = []
    parameters: list[str] = []
    for number, entity in document.entities.items():
        kind, form, lines = entity.kind, entity.form, entity.lines
        if number in replaced:
            kind, form, words = replaced[number]
            lines = list(_wrapped([str(kind), *words], entity.delimiters))
        first, second = entity.directory
        directory.append(f"{kind:8}{len(parameters) + 1:8}{first[16:]}")
        directory.append(f"{kind:8}{second[8:24]}{len(lines):8}{form:8}{second[40:]}")
        parameters += [f"{line:64}{number:8}" for line in lines]
    start, head = ([line for line in document.head if line[-8] == letter] for letter in "SG")
    start = start or _numbered("S", [""])
    if (settings := document.settings.reaching(reach)) is not document.settings:
        head = _numbered("G", settings.lines())
    counts = map(len, (start, head, directory, parameters))
    last = "".join(f"{letter}{count:7}" for letter, count in zip("SGDP", counts, strict=True))
    body = [*_numbered("D", directory), *_numbered("P", parameters), *_numbered("T", [last])]
    return document.newline.join([*start, *head, *body, ""]).encode("latin-1")


def _wrapped(words: Sequence[str], delimiters: str) -> Iterator[str]:
    text, start = delimiters[0].join(words) + delimiters[1], 0
    while len(text) - start > 64:
        end = text.rfind(delimiters[0], start, start + 64) + 1 or start + 64
        yield text[start:end]
        start = end
    yield text[start:]


def _numbered(letter: str, lines: Sequence[str]) -> list[str]:
    return [f"{line:72}{letter}{number:7}" for number, line in enumerate(lines, start=1)]
