"""Joining the user's plates into a section, and measuring it."""

from collections.abc import Mapping

from facts.errors import InputError
from facts.schemas.drawing import Drawing
from facts.schemas.section import LEAST_GAP, SYMMETRIC, TOLERANCE
from facts.schemas.spaces import DrawnSpace
from knowledge.kinds.section.intake import DRAWING
from knowledge.kinds.section.layout import Defaults, deck_line_m, in_steels, joined
from knowledge.language.rule import DERIVE, MATCH, TEST, Phase, Then, every, known, rule
from knowledge.language.sources import OWN_METHOD, UR_S5
from knowledge.mechanics.section.hull_girder import GirderLoads
from knowledge.mechanics.section.model import USUAL_FRAME_SHAPE, Section
from knowledge.mechanics.section.surroundings import with_spaces
from knowledge.mechanics.section.thin_wall import analyse


@rule(
    DRAWING,
    known(SYMMETRIC, MATCH.symmetric),
    known(TOLERANCE, MATCH.tolerance_mm),
    known(LEAST_GAP, MATCH.least_gap_mm),
    every("frame_spacing_m", MATCH.frames),
    every("frame_shape", MATCH.shapes),
    every("corrosion_mm", MATCH.corrosion),
    every("*steel", MATCH.grades),
    every("*.yield_mpa", MATCH.yields),
    every("draught_m", MATCH.draughts),
    known("steel"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def join_plates(
    then: Then,
    drawing: Drawing,
    symmetric: bool,
    tolerance_mm: float,
    least_gap_mm: float,
    frames: Mapping[str, float],
    shapes: Mapping[str, str],
    corrosion: Mapping[str, float],
    grades: Mapping[str, str],
    yields: Mapping[str, float],
    draughts: Mapping[str, float],
    drawn_spaces: tuple[DrawnSpace, ...],
) -> None:
    """Plates join wherever they touch or cross, each in its own steel or else the case's. Each
    space fills the cell round its point, and a plate is divided where its spaces change."""
    usual = Defaults(
        frames.get("frame_spacing_m", 0),
        shapes.get("frame_shape", USUAL_FRAME_SHAPE),
        corrosion.get("corrosion_mm"),
    )
    layout = joined(drawing, usual, symmetric, tolerance_mm / 1e3, least_gap_mm / 1e3)
    if not layout.is_lone_panel:
        is_loaded = bool(drawn_spaces or draughts)
        layout = with_spaces(layout, drawn_spaces, deck_line_m(layout), divided=is_loaded)
    elif drawn_spaces:
        raise InputError("the plates lie in one line, and so enclose no spaces")
    then.derive("layout", in_steels(layout, {**grades, **yields}))


def is_hull(layout: Section) -> bool:
    """Whether the section is a hull's, and no lone panel."""
    return not layout.is_lone_panel


@rule(TEST(is_hull), stage=DERIVE, phase=Phase.MEMBERS, source=UR_S5)
def measure_section(then: Then, layout: Section) -> None:
    """Breadth and depth are as drawn. The baseline is z = 0, unless the section lies far off it."""
    (least, lowest), (most, top) = layout.bounds_m
    is_near = abs(lowest) <= 0.1 * (top - lowest) and layout.properties.neutral_axis_m > abs(lowest)
    baseline_m = 0.0 if is_near else lowest
    then.derive("baseline_m", baseline_m)
    then.assume("breadth_m", most - least)
    then.assume("depth_m", deck_line_m(layout) - baseline_m, "Up to the top of the side.")


@rule(known("length_m"), TEST("baseline_m != 0"), stage=DERIVE, phase=Phase.MEMBERS, source=UR_S5)
def refuse_lost_baseline(then: Then, baseline_m: float) -> None:
    """The rule checks measure heights from the baseline."""
    raise InputError(f"the section's lowest point is at z = {baseline_m:g} m; put the bottom at 0")


@rule(TEST(is_hull), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def compare_dimensions(
    then: Then, layout: Section, breadth_m: float, depth_m: float, baseline_m: float
) -> None:
    """Warn of a breadth or depth that is 5% off the section as drawn, and refuse one far off."""
    (least, _), (most, _) = layout.bounds_m
    drawn = {"breadth_m": most - least, "depth_m": deck_line_m(layout) - baseline_m}
    below_axis = baseline_m + depth_m <= 1.05 * layout.properties.neutral_axis_m - 0.05 * baseline_m
    for name, given in (("breadth_m", breadth_m), ("depth_m", depth_m)):
        words = f"{name} is {given:g} m, but the section as drawn measures {drawn[name]:.4g} m"
        if given == drawn[name]:
            continue
        if not 0.6 < given / drawn[name] < 1.6 or (name == "depth_m" and below_axis):
            if name == "breadth_m" and not layout.symmetric:
                words += f"; if it is a half, set {SYMMETRIC} = true"
            raise InputError(words, name=name)
        if abs(given / drawn[name] - 1) > 0.05:
            then.warn(f"{words}.")


@rule(TEST("draught_m > depth_m"), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def refuse_sunken_ship(then: Then, draught_m: float, depth_m: float) -> None:
    """The draught is no more than the depth."""
    raise InputError(
        f"draught_m: {draught_m:g} m is over the depth, {depth_m:g} m", name="draught_m"
    )


@rule(stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def stress_section(then: Then, girder_loads: GirderLoads, section: Section) -> None:
    """Members are checked under the stress that the section has."""
    then.derive("hull_girder", girder_loads.on(section))


@rule(stage=DERIVE, phase=Phase.HULL_GIRDER, source=OWN_METHOD)
def find_asymmetry(then: Then, section: Section) -> None:
    """An unsymmetric section has its centroid and shear centre off the centreline."""
    properties = section.properties
    then.derive("centroid_y_m", round(properties.centroid_y_m, 10) + 0.0)
    then.derive("inertia_product_m4", round(properties.inertia_product_m4, 12) + 0.0)
    then.derive("shear_centre_y_m", round(analyse(section).shear_centre_m[0], 9) + 0.0)
