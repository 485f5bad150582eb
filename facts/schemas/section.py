"""Variables of `kind = "section"`."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from facts.errors import InputError
from facts.schemas import cargo, grades, ship, stress, synonyms
from facts.schemas.drawing import PLATE_FIELDS, Drawing
from facts.schemas.spaces import OF_A_CELL
from facts.vocabulary import Scalar, Variable, Vocabulary

PLATES, FILE, UNIT = "section.plates", "section.file", "section.unit"
SPACES = "section.spaces"
SYMMETRIC, TOLERANCE, LEAST_GAP = (
    "section.symmetric",
    "section.tolerance_mm",
    "section.least_gap_mm",
)
SCALE, ORIGIN = "section.scale", "section.origin_m"
# What a file that the product wrote says of its plates, and what only a DXF drawing takes.
SETTINGS, OF_A_DRAWING = (SYMMETRIC, TOLERANCE, LEAST_GAP), (UNIT, SCALE, ORIGIN)

# Wider than for a designed ship, since barges and test girders have sections too.
_RANGES = {
    "length_m": (20, 500),
    "breadth_m": (0.002, 300),
    "depth_m": (0.002, 300),
    "draught_m": (0.5, 35),
    "block_coefficient": (0.3, 1),
    "displacement_t": (10, 1e6),
    "wave_hogging_knm": (0, 5e7),
    "wave_sagging_knm": (0, 5e7),
}


class _Scale(Variable):
    def read(self, given: object) -> Scalar:
        return super().read(re.sub(r"^\s*1\s*:", "", given) if isinstance(given, str) else given)


OPTIMISERS = ("annealing", "full")
LIGHTENING = (
    Variable("optimiser", "how to lighten the section", choices=("none", *OPTIMISERS)),
    *(each for each in ship.OPTIMISATION if each.name not in ("mix_steels", "layout_freedom")),
    Variable("layout_in_bays", "the plates as given, with the bays that may be respaced"),
    Variable("kept_scantlings", "the scantlings that may be no lighter than drawn"),
    Variable("area_drawn_m2", "area of the section as drawn", "m²"),
)

_VARIABLES = (
    ship.KIND,
    Variable(PLATES, "the plates, as given"),
    Variable(SPACES, "the spaces, each with its contents and a point inside it"),
    Variable(FILE, "file of the plates: CSV, xlsx, DXF or TOML", text=True),
    Variable(
        UNIT,
        "unit of a DXF drawing, in place of its own",
        choices=("m", "cm", "mm", "in", "ft"),
    ),
    _Scale(SCALE, "scale of a DXF drawing: 1:50, or just 50", between=(1e-6, 1e6)),
    Variable(
        ORIGIN,
        "where a DXF drawing has its centreline and baseline, as [x, y] at full size",
        "m",
        between=(-1e8, 1e8),
        columns=1,
    ),
    Variable(SYMMETRIC, "whether just one half is given", choices=(True, False)),
    Variable(TOLERANCE, "distance within which plates join", "mm", between=(0.001, 200)),
    Variable(LEAST_GAP, "narrowest gap that is not a mistake", "mm", between=(0, 1000)),
    Variable("revise", "whether rules may add steel", choices=(True, False)),
    PLATE_FIELDS.variable("frame_spacing_m"),
    PLATE_FIELDS.variable("frame_shape"),
    PLATE_FIELDS.variable("corrosion_mm"),
    PLATE_FIELDS.variable("yield_mpa"),
    PLATE_FIELDS.variable("profile_steel"),
    grades.least_grade_beside(PLATE_FIELDS.variable("profile_steel")),
    *(
        ship.ANY_STEEL
        if each is ship.STEEL
        else replace(each, between=_RANGES.get(each.name, each.between), advice_step=0)
        for each in (*ship.DIMENSIONS, *ship.HULL_GIRDER)
    ),
    *OF_A_CELL,
    Variable("drawn_spaces", "the spaces, as given"),
    Variable("layout", "the plates as given, joined"),
    *ship.SECTION,
    Variable("centroid_y_m", "distance of the centroid to port", "m"),
    Variable("inertia_product_m4", "product of inertia about the centroid", "m⁴"),
    Variable("shear_centre_y_m", "distance of the shear centre to port", "m"),
    Variable("area_added_cm2", "steel that the rules added, less any taken away", "cm²"),
    *cargo.OF_A_GIVEN_SECTION,
    *ship.VIBRATION,
    *stress.OF_A_SHIP,
    ship.CATALOGUE,
    *LIGHTENING,
)
VOCABULARY = Vocabulary(synonyms.given_to(_VARIABLES, synonyms.SECTION))


class Placing(NamedTuple):
    """What a case says of how its DXF drawing is read. What is None is left to the drawing."""

    unit: str | None = None
    scale: float | None = None
    origin_m: tuple[float, float] | None = None
    symmetric: bool | None = None
    least_gap_mm: float | None = None
    tolerance_mm: float | None = None

    def with_values(self, values: Mapping[str, object]) -> "Placing":
        """With those of a case's values that are its fields, each checked."""
        names = dict(zip(PLACING, self._fields, strict=True))
        given: dict[str, Any] = {
            names[name]: VOCABULARY.read(name, values[name]) for name in names if name in values
        }
        if ORIGIN in values:
            given["origin_m"] = tuple(given["origin_m"].items)
            if len(given["origin_m"]) != 2:
                raise InputError(f"{ORIGIN}: give two numbers, as [52, 31]", name=ORIGIN)
        return self._replace(**given)


PLACING = tuple(f"section.{field}" for field in Placing._fields)


@dataclass(frozen=True, eq=False)
class PlacedDrawing(Drawing):
    """The plates of a DXF drawing, which a later setting can have `placed` anew."""

    placing: Placing = field(kw_only=True)
    placed: Callable[[Placing], "PlacedDrawing"] = field(kw_only=True, repr=False)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Drawing):
            return False
        return (self.plates, self.spaces) == (other.plates, other.spaces)

    def __hash__(self) -> int:
        return super().__hash__()


def member_variables(drawing: Drawing) -> list[Variable]:
    """Each member's thickness, steel, profile, spacing and preferred remedy."""
    stiffened = {plate.name: bool(plate.profile) for plate in drawing.plates}
    spread = {p.name for p in drawing.plates if p.spacing_mm or p.longitudinal_count}
    sizes = [
        replace(variable, between=PLATE_FIELDS.variable(key).between)
        if variable.between
        else variable
        for name in stiffened
        for variable in ship.member_variables(name, stiffened=stiffened[name])
        if (key := variable.name.rpartition(".")[2]) != "longitudinal_count"
        if key != "spacing_mm" or name in spread
    ]
    # Of a member, `grade` is a variable of its own.
    steel = replace(ship.ANY_STEEL, synonyms=("material",))
    steels = [
        replace(each, name=f"{name}.{each.name}")
        for name in stiffened
        for each in (steel, *map(VOCABULARY.variable, ("yield_mpa", "profile_steel")))
        if stiffened[name] or each.name != "profile_steel"
    ]
    return sizes + steels
