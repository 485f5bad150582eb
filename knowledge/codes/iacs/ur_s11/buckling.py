"""IACS UR S11.5: buckling of plates and longitudinals under hull girder compression."""

from collections.abc import Iterator
from functools import lru_cache, partial

from knowledge.codes.iacs.ur_s11 import buckling_stresses as buckling
from knowledge.codes.strength_rule import member_rule
from knowledge.language.elementwise import any_array, greatest, where
from knowledge.language.formula import Figure, formula
from knowledge.language.rule import Phase
from knowledge.language.sources import UR_S11
from knowledge.language.verdict import Verdict, at_least, at_most, only_where, worst
from knowledge.mechanics.section.candidates import by_spacing
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.steel import Steel

SYMBOLS = {
    "is_outstand": "the panel has a free edge",
    "_stress_mpa.ks": "material factor of the member's own steel",
    "bf": "outstand of the flange, mm",
    "tf": "thickness of the flange, mm",
}


@member_rule(part=PLATING, phase=Phase.BUCKLING, source=UR_S11.at("S11.5.2.1 and S11.5.5"))
def plate_buckling(plate: Plate, hull_girder: HullGirder) -> Verdict | None:
    """No flat panel buckles under hull girder compression."""
    if plate.is_curved:
        return None
    net_mm = buckling.net_thickness_mm(plate)
    verdicts = []
    for panel in by_spacing(plate, partial(_pressed_panels, hull_girder)):
        width_m, is_outstand, lever_m, psi = panel
        elastic = _panel_mpa(plate, net_mm, width_m, is_outstand, psi)
        sa = _stress_mpa(plate.steel, hull_girder, lever_m)
        verdicts.append(_against(plate.steel, elastic, sa))
    return worst(verdicts)


@member_rule(
    part=LONGITUDINALS,
    phase=Phase.BUCKLING,
    monotone=False,
    source=UR_S11.at("S11.5.2.2.1 and S11.5.5"),
)
def column_buckling(plate: Plate, profile: Profile, hull_girder: HullGirder) -> Verdict:
    """A longitudinal and its plate do not buckle as a column, with a margin of 1.1."""
    net, net_mm = buckling.net_profile(plate, profile), buckling.net_thickness_mm(plate)
    elastic = buckling.column_mpa(net, net_mm, plate.spacing_m, plate.span_m)
    return _against(
        plate.longitudinal_steel, elastic, formula("1.1 * sa", sa=_most_pressed(plate, hull_girder))
    )


@member_rule(part=LONGITUDINALS, phase=Phase.BUCKLING, source=UR_S11.at("S11.5.2.2.2 and S11.5.5"))
def tripping(plate: Plate, profile: Profile, hull_girder: HullGirder) -> Verdict:
    """A longitudinal does not twist over, with a margin of 1.1."""
    net, net_mm = buckling.net_profile(plate, profile), buckling.net_thickness_mm(plate)
    stress = _most_pressed(plate, hull_girder)
    elastic = buckling.tripping_mpa(
        net, net_mm, plate.spacing_m, plate.span_m, stress, plate.frame_shape
    )
    return _against(plate.longitudinal_steel, elastic, formula("1.1 * sa", sa=stress))


@member_rule(part=LONGITUDINALS, phase=Phase.BUCKLING, source=UR_S11.at("S11.5.2.2.3 and S11.5.5"))
def web_buckling(plate: Plate, profile: Profile, hull_girder: HullGirder) -> Verdict | None:
    """The web of a flanged longitudinal does not buckle."""
    elastic = buckling.web_mpa(buckling.net_profile(plate, profile))
    sa = _most_pressed(plate, hull_girder)
    verdict = _against(plate.longitudinal_steel, elastic, sa)
    return only_where(profile.shape != "flat", verdict)


@member_rule(part=LONGITUDINALS, phase=Phase.BUCKLING, source=UR_S11.at("S11.5.2.2.3"))
def flange_slenderness(profile: Profile) -> Verdict | None:
    """The flange of an angle or a tee stands out at most 15 times its thickness."""
    is_tee = profile.shape == "tee"
    is_flanged = is_tee | (profile.shape == "angle")
    slenderness = formula(
        "bf / tf",
        bf=profile.flange_width_mm / where(is_tee, 2, 1),
        tf=where(is_flanged, profile.flange_thickness_mm, 1),
    )
    return only_where(is_flanged, at_most(slenderness, 15, "", "gross"))


def _against(steel: Steel, elastic_mpa: Figure, stress_mpa: Figure) -> Verdict:
    critical_stress = buckling.critical_mpa(elastic_mpa, steel.yield_mpa)
    return at_least(critical_stress, stress_mpa, "MPa", "net")


@lru_cache(maxsize=16)
def _most_pressed(plate: Plate, girder: HullGirder) -> Figure:
    levers = map(girder.lever_m, plate.outer_feet_m)
    return greatest(*(_stress_mpa(plate.longitudinal_steel, girder, lever) for lever in levers))


def _stress_mpa(steel: Steel, girder: HullGirder, lever_m: float) -> Figure:
    """S11.5.4.1. Its floor is higher for a stronger steel than the hull's."""
    stress, ks = girder.compression_mpa(lever_m), steel.material_factor
    is_stronger = ks < girder.loads.material_factor
    return greatest(stress, formula("30 / ks", ks=ks)) if is_stronger else stress


def _panel_mpa(
    plate: Plate, net_mm: float, width_m: float, is_outstand: bool, psi: float
) -> Figure:
    held = buckling.plate_compression_mpa(net_mm, width_m, plate.span_m, psi, plate.frame_shape)
    if any_array(is_outstand) or is_outstand:
        return where(is_outstand, buckling.outstand_mpa(net_mm, width_m, plate.span_m), held)
    return held


def _pressed_panels(girder: HullGirder, plate: Plate) -> Iterator[tuple[float, bool, float, float]]:
    """The panels that could govern: width, whether an edge is free, the lever of the more pressed
    edge, and the ratio of the edge stresses.

    Among like panels on one side of the neutral axis, that is the furthest from it.
    """
    furthest: dict[tuple[float, bool, bool], tuple[float, float, float]] = {}
    for width_m, is_outstand, edges_m in plate.outer_panels:
        levers = [girder.lever_m(edge) for edge in edges_m]
        for lever, other in (levers, levers[::-1]):
            key = (round(width_m, 6), is_outstand, lever > 0)
            if key not in furthest or abs(lever) > abs(furthest[key][1]):
                furthest[key] = (width_m, lever, other)
    for (_, is_outstand, _), (width_m, lever, other) in furthest.items():
        yield width_m, is_outstand, lever, min(max(other / lever, 0), 1) if lever else 1
