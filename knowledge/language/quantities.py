"""The words for what a rule reads: the variables of a case, and the attributes of a plate."""

import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import NamedTuple

from facts import schemas
from facts.vocabulary import Variable, Vocabulary
from knowledge.language.rule import Rule


class Attribute(NamedTuple):
    """`word` stands for it in a formula or a condition."""

    word: str
    meaning: str = ""


# `[]` marks any one item of a list.
ATTRIBUTES = {
    "plate.name": Attribute("the member"),
    "plate.thickness_mm": Attribute("thickness", "thickness of the plate, mm"),
    "plate.spacing_m": Attribute("spacing", "spacing of longitudinals or panel width, m"),
    "plate.span_m": Attribute("span", "span between supports, m"),
    "plate.width_m": Attribute("width", "width of the plate, m"),
    "plate.slope_deg": Attribute("slope", "slope of the plate, deg"),
    "plate.from_m[0]": Attribute("half-breadth", "distance from the centreline, m"),
    "plate.heights_m[0]": Attribute("height of lower edge", "height of the plate's lower edge, m"),
    "plate.heights_m[1]": Attribute("height of upper edge", "height of the plate's upper edge, m"),
    "plate.heights_m[]": Attribute(
        "height of edge", "height of the plate's lower or upper edge, m"
    ),
    "plate.longitudinal_heights_m[]": Attribute(
        "height of longitudinal", "height of the longitudinal, m"
    ),
    "plate.is_curved": Attribute("the plate is curved"),
    "plate.on_centreline": Attribute("the plate is on the centreline"),
    "plate.tank_sides": Attribute("the plate is a tank's boundary"),
    "plate.corrosion_mm": Attribute("corrosion_mm"),
    "plate.frame_shape": Attribute("the frames' shape"),
    "surroundings.role": Attribute("the plate's role"),
    "surroundings.hold": Attribute("the plate is beside dry cargo"),
    "surroundings.bounds_bulk": Attribute("the plate is beside bulk cargo"),
    "surroundings.bounds_oil": Attribute("the plate is beside cargo oil"),
    "surroundings.is_in_the_sea": Attribute("the plate is in the sea"),
    "surroundings.is_under_hatch": Attribute("the plate is under the hatch"),
    "surroundings.is_central": Attribute("the plate is on the centreline"),
    "surroundings.is_tank_top": Attribute("the plate is a tank's top"),
    "surroundings.salt_sides": Attribute(
        "faces in sea water", "faces that the sea or ballast wets"
    ),
    "surroundings.off_centre_m": Attribute("half-breadth", "distance from the centreline, m"),
    "surroundings.tank_breadth_m": Attribute("tank breadth", "breadth of the tank, m"),
    "surroundings.topside_breadth_m": Attribute(
        "topside breadth", "breadth of any topside tank that the plate bounds, m"
    ),
    "tank.is_oil": Attribute("the liquid is cargo oil"),
    "filling.ship_type": Attribute("ship_type"),
    "filling.has_grabs": Attribute("the hold is worked by grabs"),
    "filling.ballast_draught_m": Attribute("ballast draught", "least draught with a tank full, m"),
    "double_bottom.hopper": Attribute("there is a hopper tank"),
    "plain_grillage.is_framed_across": Attribute("the double bottom is framed across"),
    "survey.crown_m": Attribute("deck's crown", "height of the deck at its highest, m"),
    "survey.hold_depth_m": Attribute("depth of hold", "from the inner bottom up to the deck, m"),
    "steel.material_factor": Attribute("material factor", "material factor"),
    "steel.yield_mpa": Attribute("yield stress", "yield stress, MPa"),
    "profile.area_cm2": Attribute("area of longitudinal", "area of the longitudinal, cm²"),
    "profile.usual_modulus_cm3": Attribute("modulus", "modulus on a plate of 600 × 12 mm, cm³"),
    "profile.shape": Attribute("the longitudinal's shape"),
    "profile.has_face_plate": Attribute("the longitudinal is an angle or a tee"),
    "profile.is_flat": Attribute("the longitudinal is a flat bar"),
    "profile.height_mm": Attribute("depth of longitudinal", "depth of the longitudinal, mm"),
    "profile.web_height_mm": Attribute("web height", "height of the web, mm"),
    "profile.web_thickness_mm": Attribute("web thickness", "thickness of the web, mm"),
    "profile.flange_width_mm": Attribute("flange width", "width of the flange, mm"),
    "profile.flange_thickness_mm": Attribute("flange thickness", "thickness of the flange, mm"),
    "girder_loads.hogging_knm": Attribute("hogging moment", "still-water and wave hogging, kN·m"),
    "girder_loads.sagging_knm": Attribute("sagging moment", "still-water and wave sagging, kN·m"),
    "girder_loads.modulus_required_m3": Attribute("required modulus", "required modulus, m³"),
    "girder_loads.material_factor": Attribute("hull's factor", "material factor of the hull"),
    "peak.moment_knm": Attribute("ultimate moment"),
    "single_skin.hopper_toe_y_m": Attribute(
        "half-breadth at hopper toe", "from centreline to hopper toe, m"
    ),
    "single_skin.hopper_top_m": Attribute("hopper top", "height of the hopper's top, m"),
    "single_skin.hopper_girth_m": Attribute("hopper girth", "girth of the hopper tank, m"),
    "single_skin.crown_m": Attribute(
        "height of deck at centreline", "height of the deck at the centreline, m"
    ),
    "single_skin.cargo_height_m": Attribute(
        "depth of hold", "height from inner bottom to deck at centreline, m"
    ),
    "single_skin.topside_breadth_m": Attribute("topside breadth", "breadth of the topside tank, m"),
    "single_skin.hold_area_m2": Attribute("hold area", "area of a hold's cross-section, m²"),
    "double_hull.second_deck_m": Attribute("height of second deck", "height of the second deck, m"),
}
# Their words serve a rule that is of no one kind.
_SHIPS = ("bulk_carrier", "container_ship")
# The objects whose attributes mean what the variables of the same names do.
HOLDERS_OF_VARIABLES = (
    "girder_loads",
    "hull_girder",
    "properties",
    "single_skin",
    "double_hull",
    "filling",
    "plain_grillage",
    "hoppered_grillage",
)


def word_for(rule: Rule, name: str, owner: str) -> str:
    """What a quantity is called in a formula; nothing, if it is private to a numeric core."""
    if attribute := ATTRIBUTES.get(f"{owner}.{name}"):
        return attribute.word
    is_shipped = rule.written.__module__.startswith("knowledge.")
    # A shipped rule gives these variables their values, and would seem to give each its own.
    if is_shipped and owner == "properties":
        return ""
    if not owner or (owner in HOLDERS_OF_VARIABLES and variable_for(rule, name)):
        return name
    return "" if is_shipped else f"{owner}.{name}"


def variable_for(rule: Rule, name: str) -> Variable | None:
    """As the rule's own file declares it, or else the rule's kind of case, or else any other."""
    own = (variable for variable in _declared_beside(rule) if variable.name == name)
    scope = rule.applies_to or getattr(rule.written, "__globals__", {}).get("APPLIES_TO", "")
    own_kinds = (
        *rule.written.__module__.split("."),
        str(scope).removeprefix("designed ").replace(" ", "_").rstrip("s"),
    )
    kinds = sorted(_schemas(), key=lambda kind: (kind not in own_kinds, kind not in _SHIPS))
    shipped = (_vocabulary(kind).find(name.replace("MEMBER", "deck")) for kind in kinds)
    return next(own, None) or next(filter(None, shipped), None)


def _declared_beside(rule: Rule) -> Iterator[Variable]:
    for item in getattr(rule.written, "__globals__", {}).values():
        items = item if isinstance(item, list | tuple) else [item]
        yield from (each for each in items if isinstance(each, Variable))


@cache
def _schemas() -> tuple[str, ...]:
    return tuple(module.name for module in pkgutil.iter_modules(schemas.__path__))


@cache
def _vocabulary(kind: str) -> Vocabulary:
    """A hull's depends on her patterns of deformation, and is taken with none."""
    schema = import_module(f"{schemas.__name__}.{kind}")
    if hasattr(schema, "vocabulary"):
        return schema.vocabulary(())  # type: ignore[no-any-return]
    return getattr(schema, "VOCABULARY", Vocabulary([]))
