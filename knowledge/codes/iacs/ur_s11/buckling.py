"""S11.5: buckling of plates and longitudinals under hull girder compression."""

from collections.abc import Iterator

from knowledge.codes.iacs.ur_s11 import buckling_stresses as buckling
from knowledge.codes.strength_rule import LONGITUDINALS, PLATING, member_rule
from knowledge.language.formula import Figure, formula
from knowledge.language.rule import Phase
from knowledge.language.sources import UR_S11
from knowledge.language.verdict import Verdict, at_least, at_most
from knowledge.mechanics.section.criteria import worst
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Panel, Plate
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.steel import Steel


@member_rule(part=PLATING, phase=Phase.BUCKLING, source=UR_S11.at("S11.5.2.1 and S11.5.5"))
def plate_buckling(plate: Plate, hull_girder: HullGirder) -> Verdict | None:
    """No flat panel buckles under hull girder compression."""
    if plate.is_curved:
        return None
    net_mm = buckling.net_thickness_mm(plate)
    return worst(
        _against(plate.steel, _panel_mpa(plate, net_mm, panel, psi), stress)
        for panel, stress, psi in _pressed_panels(plate, hull_girder)
    )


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
    if profile.shape == "flat":
        return None
    elastic = buckling.web_mpa(buckling.net_profile(plate, profile))
    return _against(plate.longitudinal_steel, elastic, _most_pressed(plate, hull_girder))


@member_rule(part=LONGITUDINALS, phase=Phase.BUCKLING, source=UR_S11.at("S11.5.2.2.3"))
def flange_slenderness(profile: Profile) -> Verdict | None:
    """The flange of an angle or a tee stands out at most 15 times its thickness."""
    if profile.shape not in ("angle", "tee"):
        return None
    outstand_mm = profile.flange_width_mm / (2 if profile.shape == "tee" else 1)
    return at_most(
        formula("bf / tf", bf=outstand_mm, tf=profile.flange_thickness_mm), 15, "", "gross"
    )


def _against(steel: Steel, elastic_mpa: Figure, stress_mpa: Figure) -> Verdict:
    critical = buckling.critical_mpa(elastic_mpa, steel.yield_mpa)
    return at_least(critical, stress_mpa, "MPa", "net")


def _most_pressed(plate: Plate, girder: HullGirder) -> Figure:
    levers = map(girder.lever_m, plate.outer_feet_m)
    return max(_stress_mpa(plate.longitudinal_steel, girder, lever) for lever in levers)


def _stress_mpa(steel: Steel, girder: HullGirder, lever_m: float) -> Figure:
    """S11.5.4.1. Its floor is higher for a stronger steel than the hull's."""
    stress, k = girder.compression_mpa(lever_m), steel.material_factor
    return max(stress, formula("30 / k", k=k)) if k < girder.loads.material_factor else stress


def _panel_mpa(plate: Plate, net_mm: float, panel: Panel, psi: float) -> Figure:
    width_m = panel[1] - panel[0]
    if plate.is_outstand(panel):
        return buckling.outstand_mpa(net_mm, width_m, plate.span_m)
    return buckling.plate_compression_mpa(net_mm, width_m, plate.span_m, psi, plate.frame_shape)


def _pressed_panels(plate: Plate, girder: HullGirder) -> Iterator[tuple[Panel, Figure, float]]:
    """The panels that could govern, each with its stress and the ratio of its edge stresses.

    Among like panels on one side of the neutral axis, that is the furthest from it.
    """
    furthest: dict[tuple[float, bool, bool], tuple[Panel, float, float]] = {}
    for panel in plate.panels:
        levers = [girder.lever_m(plate.point_at(edge)) for edge in panel]
        for lever, other in (levers, levers[::-1]):
            key = (round(panel[1] - panel[0], 6), plate.is_outstand(panel), lever > 0)
            if key not in furthest or abs(lever) > abs(furthest[key][1]):
                furthest[key] = (panel, lever, other)
    for panel, lever, other in furthest.values():
        psi = min(max(other / lever, 0), 1) if lever else 1
        yield panel, _stress_mpa(plate.steel, girder, lever), psi
