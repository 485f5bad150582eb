"""The doubts that a hull file may raise: of her faces, unit, axes, waterline and bow."""

from facts.numbers import show
from facts.schemas.hull import UNITS_M
from knowledge.kinds.hull.intake import floats
from knowledge.language.rule import DIAGNOSE, NOT, TEST, Phase, Pinned, Then, known, rule
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.mechanics.hull.geometry import HullFile
from knowledge.mechanics.hull.orientation import apparent_forward, lies_on_her_side
from knowledge.mechanics.hull.recipe import Hull
from knowledge.mechanics.hull.skin import Skin
from knowledge.mechanics.hull.triangles import Y

_USUAL_LENGTH_M = (1, 500)


@rule(
    TEST("file.lost_faces", "some face of the file could not be read"),
    stage=DIAGNOSE,
    source=OWN_METHOD,
)
def faces_read(then: Then, file: HullFile) -> None:
    """Every face of the file could be read."""
    read = len(file.geometry.patches)
    then.check("file", read, at_least=read + file.lost_faces, unit="faces")
    then.warn("Without those faces the figures may be wrong; export all surfaces as NURBS.")


@rule(
    TEST("file.other_unit", "the file states two units that disagree"),
    NOT(Pinned(name="unit")),
    stage=DIAGNOSE,
    source=OWN_METHOD,
)
def two_units(then: Then, file: HullFile) -> None:
    """Warn if a file's unit flag and its unit name disagree, until the unit is given."""
    then.warn(
        f"The file's unit flag says {file.unit}, which is taken, but its unit name says "
        f"{file.other_unit}. Give unit to settle it."
    )


@rule(known("file"), stage=DIAGNOSE, source=own_estimate("from a model to the longest ship"))
def doubtful_unit(then: Then, length_overall_m: float, unit: str, scale: float) -> None:
    """Warn of a hull under 1 m or over 500 m long, and name the units that would fit."""
    low, high = _USUAL_LENGTH_M
    if not low <= length_overall_m <= high:
        lengths = {
            u: length_overall_m * UNITS_M[u] / UNITS_M[unit] for u in ("m", "mm", "ft", "in")
        }
        fitting = (
            f'unit = "{u}" makes it {show(v, "m")}' for u, v in lengths.items() if low <= v <= high
        )
        then.warn(
            f"The hull is {show(length_overall_m, 'm')} long, outside {low} to {high} m. "
            f"Is the unit {unit} right, and the scale {scale:g}? {next(fitting, '')}".strip()
        )


@rule(stage=DIAGNOSE, source=OWN_METHOD)
def hull_axes(then: Then, skin: Skin) -> None:
    """A whole hull lies evenly about y = 0, and a half hull begins there."""
    low, high = skin.bounds[:, Y]
    off = min(abs(low), abs(high)) if skin.is_half else abs(low + high) / 2
    if off > 0.02 * (high - low) or high - low > skin.length:
        then.warn(
            f"The hull reaches from y = {low:.4g} to {high:.4g} m. Her centreline must be y = 0, "
            "with x along her and z up."
        )
    elif lies_on_her_side(skin):
        then.warn(
            "The hull is symmetric about z = 0 and lies to one side of y = 0, as if y were up. "
            "She is measured as a half with z up; if y is up, export her with z up."
        )
    elif skin.is_walled:
        then.warn(
            "The hull is taken as a half that a wall closes at y = 0. "
            "If she is whole, centre her on y = 0."
        )


@rule(stage=DIAGNOSE, source=OWN_METHOD)
def waterline_on_hull(then: Then, skin: Skin, waterline_m: float) -> None:
    """The waterline lies above the hull's lowest point, and no higher than her highest."""
    low, high = skin.heights_m
    then.check("waterline_m", waterline_m - low, at_least=1e-3 * (high - low), at_most=high - low)
    if not floats(skin, waterline_m):
        then.warn(
            f"waterline_m = {waterline_m:g} is off the hull, which reaches "
            f"from z = {round(low, 6) + 0:.4g} to {high:.4g} m."
        )


@rule(stage=DIAGNOSE, phase=Phase.MODEL, source=own_estimate("a stern is flatter than a bow"))
def doubtful_bow(then: Then, original: Hull, bow: str) -> None:
    """Warn if the supposed bow has wider and shallower sections than the stern."""
    if apparent_forward(original.afloat) == -original.afloat.forward:
        other = "-x" if bow == "+x" else "+x"
        then.warn(f'The end towards {bow} looks like a stern. If it is, set bow = "{other}".')
