"""Warnings of a section that may not be what the user meant, or that the methods do not suit."""

import re

from facts.schemas.drawing import Drawing
from facts.schemas.section import SYMMETRIC
from knowledge.kinds.section.intake import DRAWING
from knowledge.language.rule import (
    DIAGNOSE,
    MATCH,
    TEST,
    Phase,
    Pinned,
    Then,
    every,
    formula,
    known,
    rule,
)
from knowledge.language.sources import OWN_METHOD, own_estimate
from knowledge.language.then import Origin
from knowledge.mechanics.section.model import Plate, Section


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=own_estimate("the sizes of ships and bilges"))
def range_of_geometry(then: Then, layout: Section) -> None:
    """Warn of a section larger than any ship's, and of a thin curved plate."""
    (least, lowest), (most, top) = layout.bounds_m
    if max(most - least, top - lowest) > 100:
        then.warn(f"The section is {most - least:g} by {top - lowest:g} m; are these millimetres?")
    for plate in (plate for plate in layout.plates if plate.is_curved and plate.span_m):
        ratio = 1e3 * plate.arc.radius_m / plate.thickness_mm if plate.arc else 0
        method = "taking a curved plate as safe from buckling"
        then.warn_outside(f"R/t of {plate.name}", ratio, method, high=300)


@rule(
    DRAWING,
    Pinned(name=MATCH.name),
    TEST(
        "name in ('frame_spacing_m', 'frame_shape', 'corrosion_mm', 'yield_mpa', 'profile_steel')"
    ),
    stage=DIAGNOSE,
    source=OWN_METHOD,
)
def notice_idle_default(then: Then, drawing: Drawing, name: str) -> None:
    """Warn of frames, a deduction or a steel for the whole case that no plate takes."""
    own = ("steel", name) if name == "yield_mpa" else (name,)
    plates = [plate for plate in drawing.plates if plate.profile or name != "profile_steel"]
    if not plates:
        then.warn(f"{name} has no effect, since no plate has longitudinals.")
    elif all(any(getattr(plate, key) is not None for key in own) for plate in plates):
        then.warn(f"{name} has no effect, since each plate gives its own.")


@rule(
    TEST("abs(inertia_product_m4) > 0.02 * sqrt(inertia_m4 * inertia_horizontal_m4)"),
    known("ultimate_hogging_knm"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def range_of_plane_bending(
    then: Then, inertia_product_m4: float, inertia_horizontal_m4: float
) -> None:
    """Warn that the ultimate moments take the neutral axis as level."""
    tilt = formula("degrees(atan(abs(Iyz) / Iz))", Iyz=inertia_product_m4, Iz=inertia_horizontal_m4)
    then.warn(
        f"The neutral axis tilts by {tilt:.1f}°. The checks of stress allow for that; "
        "the stated moduli and the ultimate moments take it as level, and may be too high."
    )


def looks_like_half(layout: Section) -> bool:
    """Whether the section ends at the centreline."""
    (least, _), (most, _) = layout.bounds_m
    is_whole = layout.symmetric or layout.is_lone_panel
    return not is_whole and min(abs(least), abs(most)) < 0.01


@rule(
    TEST(looks_like_half),
    every(SYMMETRIC, MATCH.given, origins=[Origin.GIVEN]),
    TEST("not given"),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def suspect_half_section(then: Then) -> None:
    """Warn of a section that ends at the centreline and is not said to be symmetric."""
    then.warn(f"The plates end at y = 0, and are taken as the whole section; set {SYMMETRIC}.")


def _named(layout: Section, word: str) -> list[Plate]:
    """The plates that are called just that, perhaps with a number or as plating."""
    name = re.compile(rf"((main|upper)[ _])?{word}([ _](plat\w+|shell))?[ _(\d)]*", re.IGNORECASE)
    return [plate for plate in layout.plates if name.fullmatch(plate.name)]


@rule(stage=DIAGNOSE, phase=Phase.MEMBERS, source=OWN_METHOD)
def suspect_turned_section(then: Then, layout: Section) -> None:
    """Warn of a section whose deck and bottom show that it lies on its side or upside down."""
    deck, bottom = _named(layout, "deck"), _named(layout, "bottom")
    if not deck or not bottom:
        return
    cure = "z must point up from the bottom, and y across; turn the drawing, or swap the columns."
    if all(plate.slope_deg > 60 for plate in (*deck, *bottom)):
        then.warn(f"The deck and the bottom stand upright: {cure}")
    elif max(p.heights_m[1] for p in deck) < min(p.heights_m[0] for p in bottom):
        then.warn(f"The deck lies below the bottom: {cure}")
