"""Zhang and Wang's constraints on the hull girder that other ships do not have."""

from collections.abc import Mapping

from facts.schemas.container_ship import TORSION_BOX
from facts.schemas.wishes import EXTRA, WAIVE
from knowledge.codes.iacs.ur_s11.shear import permitted_shear_mpa
from knowledge.codes.korean_register.pt3_ch01_general import capped_length_m
from knowledge.codes.strength_rule import girder_rule, member_rule
from knowledge.language.rule import (
    DERIVE,
    MATCH,
    NOT,
    REVISE,
    TEST,
    Phase,
    Pinned,
    Then,
    Violation,
    every,
    formula,
    rule,
    unknown,
)
from knowledge.language.sources import OWN_METHOD, ZHANG_WANG
from knowledge.language.then import Origin
from knowledge.language.verdict import Verdict, at_least, at_most
from knowledge.mechanics.section.criteria import PLATING, GirderCriterion
from knowledge.mechanics.section.demands import LeastArea, Shear
from knowledge.mechanics.section.double_hull import DoubleHull
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.thin_wall import analyse
from knowledge.sizing import resizing
from knowledge.sizing.limits import ALL_LIMITS, limits_in
from knowledge.sizing.member_remedies import offer

_BOX_CM2_FOR_A_TONNE = 0.15


def box_area_cm2(section: Section) -> float:
    plates = (plate for member in TORSION_BOX for plate in section.members[member])
    return 1e4 * sum(section.moments_of(plate).area for plate in plates)


@rule(stage=DERIVE, phase=Phase.HULL_GIRDER, source=ZHANG_WANG.at("section 1.2.1"))
def sum_torsion_boxes(then: Then, section: Section) -> None:
    """A torsion box is deck, second deck, sheer strake and inner side, with their longitudinals."""
    then.derive("torsion_box_area_cm2", box_area_cm2(section), "Both sides.")


def _of_boxes(displacement_t: float) -> LeastArea:
    return LeastArea(TORSION_BOX, _BOX_CM2_FOR_A_TONNE * displacement_t / 1e4)


@girder_rule(demand=_of_boxes, source=ZHANG_WANG.at("section 1.2.1"))
def torsion_box(section: Section, displacement_t: float) -> Verdict:
    """Against warping, the torsion boxes have 0.15 cm² of steel for each tonne of displacement."""
    required = formula(f"{_BOX_CM2_FOR_A_TONNE} * W", W=displacement_t)
    return at_least(box_area_cm2(section), required, "cm²", "gross")


@rule(
    Violation(rule="torsion_box", criterion=MATCH.criterion),
    every("*.thickness_mm", MATCH.pinned, origins=[Origin.GIVEN]),
    ALL_LIMITS,
    stage=REVISE,
    phase=Phase.HULL_GIRDER,
    source=OWN_METHOD,
)
def thicken_torsion_box(
    then: Then,
    criterion: GirderCriterion,
    pinned: Mapping[str, float],
    limits: Mapping[str, object],
    section: Section,
) -> None:
    """Thicken the walls of too light a torsion box alike."""
    ladder = resizing.thickening(
        section, [m for m in TORSION_BOX if f"{m}.thickness_mm" not in pinned]
    )
    ladder = limits_in(limits.values()).clipped(section, ladder)
    offer(then, section, resizing.lowest_rung_for_girder(criterion, section, ladder))


@rule(
    every(f"*.{EXTRA}", MATCH.extras),
    TEST("extras"),
    unknown(f"{WAIVE}torque_arm"),
    NOT(Pinned(name="torque_centre_m")),
    NOT(Pinned(name="wave_torque_knm")),
    stage=REVISE,
    phase=Phase.FEEDBACK,
    source=OWN_METHOD,
)
def lower_torque_centre_for_extras(then: Then, torque_centre_m: float, section: Section) -> None:
    """The torque is taken no higher than the shear centre without the owner's extras, either."""
    centre_m = analyse(section.without_extras).shear_centre_m[1]
    if centre_m < torque_centre_m:
        then.revise("torque_centre_m", formula("round_down(z, 0.25)", z=centre_m))


def _of_shear_and_torsion(
    arrangement: Section,
    still_water_shear_kn: float,
    wave_shear_kn: float,
    wave_torque_knm: float,
    cargo_torque_knm: float,
) -> Shear:
    webs = {"second_deck", *(plate.name for plate in arrangement.plates if plate.tank_sides == 2)}
    walls = {f"{level}{skin}side" for level in ("lower_", "", "upper_") for skin in ("", "inner_")}
    force, torque = still_water_shear_kn + wave_shear_kn, wave_torque_knm + cargo_torque_knm
    return Shear(force, torque, permitted_shear_mpa, webs, walls)


@member_rule(
    part=PLATING,
    phase=Phase.BUCKLING,
    demand=_of_shear_and_torsion,
    source=ZHANG_WANG.at("section 1.2.2"),
)
def shear_with_torsion(
    plate: Plate,
    section: Section,
    still_water_shear_kn: float,
    wave_shear_kn: float,
    wave_torque_knm: float,
    cargo_torque_knm: float,
) -> Verdict:
    """Shear force and the pure torsion of all cells together stress no plate beyond 110 / k."""
    force, torque = still_water_shear_kn + wave_shear_kn, wave_torque_knm + cargo_torque_knm
    _, shear, twist = max(
        analyse(section).flows_in(plate), key=lambda f: force * f[1] + torque * f[2]
    )
    twist = twist if twist > 1e-12 else 0  # Rounding noise, on the centreline.
    stress = formula(
        "(F * q + MT * qT) / t", F=force, q=shear, MT=torque, qT=twist, t=plate.thickness_mm
    )
    return at_most(stress, permitted_shear_mpa(plate), "MPa", "gross")


@member_rule(
    "keel",
    "bottom",
    part=PLATING,
    phase=Phase.BUCKLING,
    source=f"{ZHANG_WANG.at('section 1.2')}; the grillage and the limit are our own estimate",
)
def bottom_stress(
    plate: Plate,
    hull_girder: HullGirder,
    outline: DoubleHull,
    hold_length_m: float,
    draught_m: float,
) -> Verdict:
    """Hogging, with the bending of the double bottom under an empty hold, stays within 210 / k.

    The double bottom is a strip clamped at the bulkheads, sharing its load with the floors."""
    loads = hull_girder.loads
    pressure = formula("10.06 * (d + 0.026 * L)", d=draught_m, L=capped_length_m(loads.length_m))
    local = formula(
        "p * l**2 / 24 * b**4 / (b**4 + l**4) / (h * t)",
        p=pressure,
        l=hold_length_m,
        b=outline.hold_breadth_m,
        h=outline.double_bottom_height_m,
        t=plate.thickness_mm,
    )
    stress = formula(
        "M * zn / (1000 * I) + sdb",
        M=loads.hogging_knm,
        zn=hull_girder.neutral_axis_m,
        I=hull_girder.inertia_m4,
        sdb=local,
    )
    return at_most(stress, formula("210 / k", k=plate.steel.material_factor), "MPa", "gross")
