"""Small IGES files, written entity by entity."""

import textwrap


def iges(*entities, unit="6,1HM", scale="1."):
    """Each entity is its parameters, or those with its form, matrix and status."""
    directory, parameters = [], []
    for n, entity in enumerate(entities):
        text, form, matrix, status = (entity, 0, 0, 0) if isinstance(entity, str) else entity
        kind, lines = text.split(",")[0], textwrap.wrap(text.replace(",", ", ") + ";", 64)
        directory += [f"{kind:>8}{len(parameters) + 1:8}{'':32}{matrix:8}{'':8}{status:08}"]
        directory += [f"{kind:>8}{'':16}{len(lines):8}{form:8}"]
        parameters += [f"{line:64}{2 * n + 1:8}" for line in lines]
    settings = [
        f",,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,{scale},{unit},1,1.,",
        "13H000101.000000,1.E-6,99.,,,11,0;",
    ]
    counts = f"S      1G      2D{len(directory):7}P{len(parameters):7}"
    sections = {"S": [""], "G": settings, "D": directory, "P": parameters, "T": [counts]}
    return "".join(
        f"{line:72}{s}{n:7}\n" for s, lines in sections.items() for n, line in enumerate(lines, 1)
    )


def quad(*corners):
    points = ",".join(f"{float(each)}" for corner in corners for each in corner)
    return f"128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,{points},0.,1.,0.,1."


def path(*points, status=10000):
    return (
        f"106,2,{len(points)}," + ",".join(f"{float(c)}" for p in points for c in p),
        12,
        0,
        status,
    )


def barge(side=None):
    """Half of 40 × 10 × 4 m; her side comes last."""
    ends = [quad((x, 0, 0), (x, 5, 0), (x, 0, 4), (x, 5, 4)) for x in (0, 40)]
    bottom = quad((0, 0, 0), (40, 0, 0), (0, 5, 0), (40, 5, 0))
    return [bottom, *ends, *(side or [quad((0, 5, 0), (40, 5, 0), (0, 5, 4), (40, 5, 4))])]


LARGE = quad((-10, 5, -2), (70, 5, -2), (-10, 5, 6), (70, 5, 6)), 0, 0, 10000
RIM = path((0, 5, 0), (40, 5, 0), (40, 5, 4), (0, 5, 4), (0, 5, 0))
RIM_UV = path(
    (0.125, 0.25, 0),
    (0.625, 0.25, 0),
    (0.625, 0.75, 0),
    (0.125, 0.75, 0),
    (0.125, 0.25, 0),
    status=10500,
)
CHINE, SHEER = ((f"110,0.,5.,{z},40.,5.,{z}", 0, 0, 10000) for z in ("0.", "4."))
SIDES = {
    "plain": None,
    "144 by u and v": [LARGE, RIM, RIM_UV, ("142,0,7,11,9,1", 0, 0, 10000), "144,7,1,0,13"],
    "144 in space alone": [LARGE, RIM, ("142,0,7,0,9,2", 0, 0, 10000), "144,7,1,0,11"],
    "143": [LARGE, RIM, RIM_UV, ("141,1,3,7,1,9,1,1,11", 0, 0, 10000), "143,1,7,1,13"],
    "ruled": [CHINE, SHEER, ("118,7,9,0,0", 1, 0, 0)],
    "extruded": [CHINE, "122,7,0.,5.,4."],
    "turned by a matrix": [
        "124,1.,0.,0.,0.,0.,0.,-1.,5.,0.,1.,0.,0.",
        (quad((0, 0, 0), (40, 0, 0), (0, 4, 0), (40, 4, 0)), 0, 7, 0),
    ],
}


def shift(x, y, z):
    return f"124,1.,0.,0.,{x},0.,1.,0.,{y},0.,0.,1.,{z}"


def part(text, form=0, matrix=0):
    """An entity that depends physically on another."""
    return text, form, matrix, 10000


SQUARE = quad((0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0))
QUARTER_TURN = "124,0.,-1.,0.,0.,1.,0.,0.,0.,0.,0.,1.,0."
# One face of a solid, which stands 5 higher and is in a group too.
SOLID = [
    part(SQUARE),
    path((0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 0, 0)),
    part("502,1,0.,0.,0.", 1),
    part("504,1,3,5,1,5,1", 1),
    part("508,1,0,7,1,1,0", 1),
    ("510,1,1,1,9", 1, 0, 30000),
    part("514,1,11,1", 1),
    ("186,13,1,0", 0, 17, 0),
    shift(0, 0, 5),
    ("402,1,11", 7, 0, 0),
]
SUBFIGURE = [(SQUARE, 0, 0, 10200), ("308,0,5Ha;b;c,1,1", 0, 0, 200)]
