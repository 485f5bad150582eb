"""Hulls of flat faces, whose figures are known by hand."""

from expert import consult
from tests.expert.formats.iges.files import iges, quad


def plate(x, y, z):
    """Each of the three is a span, but for the one that is a place."""
    spans = [each for each in (x, y, z) if isinstance(each, tuple)]

    def corner(*ends):
        at = iter(span[end] for span, end in zip(spans, ends, strict=True))
        return [next(at) if isinstance(each, tuple) else each for each in (x, y, z)]

    return quad(corner(0, 0), corner(1, 0), corner(0, 1), corner(1, 1))


def box(x=(0, 100), y=(-10, 10), z=(0, 10), without=("deck",)):
    faces = {
        "bottom": plate(x, y, z[0]),
        "deck": plate(x, y, z[1]),
        "starboard": plate(x, y[0], z),
        "port": plate(x, y[1], z),
        "stern": plate(x[0], y, z),
        "bow": plate(x[1], y, z),
    }
    return [face for name, face in faces.items() if name not in without]


def afloat(folder, faces, waterline_m=5, **more):
    (path := folder / "hull.igs").write_text(iges(*faces))
    return consult(path, waterline_m=waterline_m, **more)


def failed(result):
    return {check["rule"] for check in result.checks if not check["ok"]}
