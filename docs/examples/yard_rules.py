"""A yard's own rules: `ship-expert consult --rules yard_rules.py`."""

from expert.rules import (
    DERIVE,
    DIAGNOSE,
    LONGITUDINALS,
    MATCH,
    NOT,
    PLATING,
    REVISE,
    HullGirder,
    Pinned,
    Plate,
    Profile,
    Then,
    Variable,
    Verdict,
    Violation,
    at_least,
    formula,
    girder_stress_mpa,
    greatest,
    interpolate,
    least,
    longitudinal_heights_m,
    material_factor,
    member_rule,
    modulus_with_plate_cm3,
    net_thickness_mm,
    rule,
    worst,
)

KINDS = ["bulk_carrier"]
MANUAL = "Example yard manual"

VARIABLES = [
    Variable("dock_width_m", "width of the building dock", "m", between=(15, 100)),
    Variable("grab_mass_t", "mass of the heaviest grab", "t", between=(5, 50)),
]


@rule(stage=DERIVE, source=MANUAL)
def assume_dock_and_grab(then: Then) -> None:
    """Ships are built in the 45 m dock, for grabs of 20 t."""
    then.assume("dock_width_m", 45.0, ask=True)
    then.assume("grab_mass_t", 20.0)


@rule(stage=DERIVE, source=MANUAL)
def leave_room_for_staging(then: Then, dock_width_m: float) -> None:
    """The ship leaves 1.5 m free on each side of the dock."""
    then.derive("limit.breadth_m", formula("W - 2 * 1.5", W=dock_width_m))


@rule(stage=DIAGNOSE, source=MANUAL)
def robot_headroom(then: Then, double_bottom_height_m: float) -> None:
    """The welding robot needs a double bottom 1.9 m high."""
    then.check("double_bottom_height_m", double_bottom_height_m, at_least=1.9)


@rule(stage=DIAGNOSE, source=MANUAL)
def self_trimming_hopper(then: Then, hopper_angle_deg: float) -> None:
    """Cargo slides off a hopper of 40° or more."""
    then.check("hopper_angle_deg", hopper_angle_deg, at_least=40)


@rule(
    Violation(rule="self_trimming_hopper", required=MATCH.required),
    NOT(Pinned(name="hopper_angle_deg")),
    stage=REVISE,
    source=MANUAL,
)
def steepen_hopper(then: Then, required: float) -> None:
    """Steepen a hopper that cargo would lie on."""
    then.revise("hopper_angle_deg", required)


@member_rule("inner_bottom", "hopper", part=PLATING, source=MANUAL)
def grab_wear(plate: Plate, grab_mass_t: float) -> Verdict:
    """Plates that grabs strike are 14 mm thick, and 0.4 mm more for each tonne of grab."""
    return at_least(plate.thickness_mm, formula("14 + 0.4 * m", m=grab_mass_t), "mm", "gross")


@member_rule("hopper", "lower_side", part=LONGITUDINALS, source=MANUAL)
def deep_tank_longitudinals(
    plate: Plate, profile: Profile, hull_girder: HullGirder, depth_m: float
) -> Verdict | None:
    """Each longitudinal of the hopper tank bears water up to its air pipe, 0.76 m above the deck,
    with the stress that the hull girder leaves it."""
    k, provided = material_factor(plate), modulus_with_plate_cm3(plate, profile)

    def at(height_m: float) -> Verdict:
        girder_mpa = least(girder_stress_mpa(plate, hull_girder, height_m), 175 / k)
        required = formula(
            "1000 * 10.05 * h * S * l**2 / (12 * (235 / k - 0.5 * sg))",
            h=formula("D + 0.76 - z", D=depth_m, z=height_m),
            S=plate.spacing_m,
            l=plate.span_m,
            k=k,
            sg=girder_mpa,
        )
        return at_least(provided, required, "cm³", "gross")

    return worst(map(at, longitudinal_heights_m(plate)))


@member_rule("side", "upper_side", part=PLATING, source=MANUAL)
def tug_zone_plating(plate: Plate, draught_m: float, displacement_t: float) -> Verdict | None:
    """Side plating within 2 m of the waterline bears a tug, which is the stronger the larger the
    ship, and is never under 9 mm net."""
    lowest_m, highest_m = plate.heights_m
    if lowest_m > draught_m + 2 or highest_m < draught_m - 2:
        return None
    required = formula(
        "0.65 * sqrt(P * k * S)",
        P=interpolate(displacement_t, (20_000, 100_000, 250_000), (250, 600, 1000)),
        k=material_factor(plate),
        S=least(plate.spacing_m, plate.span_m),
    )
    return at_least(net_thickness_mm(plate), greatest(required, 9), "mm", "net")
