"""What the bound heeds of shear, torsion and vibration, from the values of a consultation."""

from collections.abc import Iterator

from facts.schemas.container_ship import TORSION_BOX
from knowledge.codes.iacs.ur_s11.shear import permitted_shear_mpa
from knowledge.kinds.container_ship.strength import BOX_CM2_FOR_A_TONNE
from knowledge.mechanics.section.frequencies import MODES
from knowledge.sizing.bound.branching import Demands
from knowledge.sizing.bound.shear_relaxation import Shear
from knowledge.sizing.optimisers.from_values import Values


def demands_in(values: Values) -> Demands:
    force_kn = values["still_water_shear_kn"] + values["wave_shear_kn"]
    barred = list(_barred_m4(values))
    if values["kind"] != "container_ship":
        return Demands(Shear(force_kn, 0, permitted_shear_mpa), barred)
    webs = {"second_deck", *(p.name for p in values["section"].plates if p.tank_sides == 2)}
    walls = {f"{level}{skin}side" for level in ("lower_", "", "upper_") for skin in ("", "inner_")}
    torque_knm = values["wave_torque_knm"] + values["cargo_torque_knm"]
    box_m2 = BOX_CM2_FOR_A_TONNE * values["displacement_t"] / 1e4
    shear = Shear(force_kn, torque_knm, permitted_shear_mpa, webs, walls)
    return Demands(shear, barred, [(TORSION_BOX, box_m2)])


def _barred_m4(values: Values) -> Iterator[tuple[float, float]]:
    """A frequency goes with the root of the inertia."""
    for mode in MODES if "engine_rpm" in values else ():
        ship = (values["virtual_mass_t"], values["length_m"])
        ratio = values["engine_rpm"] / mode.frequency_cpm(values["schlick_constant"], 1, *ship)
        yield (ratio / (1 + mode.margin)) ** 2, (ratio / (1 - mode.margin)) ** 2
