"""From a hull and her service to resistance and power."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from knowledge.language.formula import formula
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.physics import GRAVITY_M_S2, KNOT_M_S
from knowledge.mechanics.powering import holtrop
from knowledge.mechanics.powering.holtrop import Form
from knowledge.mechanics.powering.michell import wave_drag_area_m2
from knowledge.mechanics.powering.propeller import best_propeller, keller_area_ratio

# Figures by their names in the result.
Powering = Mapping[str, float]
ANSWERS = ("resistance_kn", "effective_power_kw", "brake_power_kw")

# Of the propeller's tips above the keel, as a share of its diameter; that of Holtrop's example.
_CLEARANCE = 0.025
# At a wake fraction or a thrust deduction of 1, the power would be nil or infinite.
_GREATEST_FACTOR = 0.95

SYMBOLS = {
    "T": "draught, m",
    "Cb": "block coefficient",
}


class EvaluationError(Exception):
    """This hull has no result. Others of a study may."""


class Service(NamedTuple):
    """With no `correlation_allowance`, it is Holtrop and Mennen's."""

    speed_kn: float
    density_kg_m3: float
    viscosity_m2_s: float
    stern_shape: float
    appendage_area_m2: float
    appendage_form_factor: float
    propellers: int
    propeller_diameter_m: float
    propeller_blades: int
    shaft_efficiency: float
    correlation_allowance: float | None = None

    @property
    def speed_m_s(self) -> float:
        return KNOT_M_S * self.speed_kn

    @property
    def pressure_kpa(self) -> float:
        return self.density_kg_m3 * self.speed_m_s**2 / 2000

    def __str__(self) -> str:
        return f"{self.speed_kn:g} kn, propeller of {self.propeller_diameter_m:.3g} m"


def usual_diameter_m(draught_m: float, block: float) -> float:
    """Of a propeller, by our own estimate."""
    return formula("T * min(max(1.45 - 1.13 * Cb, 0.5), 0.72)", T=draught_m, Cb=block)


def form_of(hull: Afloat) -> Form:
    sizes = {
        "length_m": hull.length_m,
        "breadth_m": hull.breadth_m,
        "lcb_percent": hull.lcb_percent,
    }
    measured = hull.hydrostatics._asdict() | sizes
    return Form(**{name: measured[name] for name in Form._fields})


def by_holtrop(form: Form, service: Service, viscous_kn: float | None = None) -> Powering:
    """`viscous_kn` is a double body's drag: friction with its form factor, and the transom's."""
    speed, weight_kn_m3 = service.speed_m_s, service.density_kg_m3 * GRAVITY_M_S2 / 1000
    friction, area_m2 = _friction(form, service), form.wetted_area_m2
    transom_m2 = holtrop.transom_drag_area_m2(form, speed) if viscous_kn is None else 0
    if viscous_kn is None:
        viscous_kn = _form_factor(form, service) * friction * area_m2 * service.pressure_kpa
    wave = holtrop.wave_coefficient(form, _froude(form, service))
    parts = {
        "viscous": viscous_kn,
        "wave": wave * form.volume_m3 * weight_kn_m3,
        "bulb": holtrop.bulb_volume_m3(form, speed) * weight_kn_m3,
        "transom": transom_m2 * service.pressure_kpa,
        "appendage": _appendage_drag_area_m2(form, service) * service.pressure_kpa,
        "correlation": _allowance(form, service) * area_m2 * service.pressure_kpa,
    }
    return _of_parts(form, service, parts)


def by_michell(hull: Afloat, service: Service) -> Powering:
    form = form_of(hull)
    friction = _friction(form, service)
    areas_m2 = {
        "viscous": friction * form.wetted_area_m2,
        "wave": wave_drag_area_m2(hull, service.speed_m_s),
        "appendage": _appendage_drag_area_m2(form, service),
        "correlation": (service.correlation_allowance or 0) * form.wetted_area_m2,
    }
    return _of_parts(
        form, service, {n: area * service.pressure_kpa for n, area in areas_m2.items()}
    )


def of_resistance(form: Form, service: Service, resistance_kn: float) -> Powering:
    return {
        "froude_number": _froude(form, service),
        "resistance_kn": resistance_kn,
        "resistance_coefficient": resistance_kn / (service.pressure_kpa * form.wetted_area_m2),
        "effective_power_kw": resistance_kn * service.speed_m_s,
    }


def propulsion(form: Form, service: Service, resistance_kn: float) -> Powering:
    """Holtrop and Mennen's factors, with the best B-series propeller of the given diameter.

    Empty if the factors have no sound value for the form.
    """
    if not (factors := _factors(form, service)):
        return {}
    wake, deduction = factors
    diameter_m, count = service.propeller_diameter_m, service.propellers
    blades = service.propeller_blades
    thrust_n = 1000 * resistance_kn / (1 - deduction) / count
    inflow_m_s = service.speed_m_s * (1 - wake)
    depth_m = max(form.draught_m - (0.5 + _CLEARANCE) * diameter_m, 0)
    area_ratio = keller_area_ratio(
        thrust_n, diameter_m, blades, depth_m, service.density_kg_m3, count
    )
    loading = thrust_n / (service.density_kg_m3 * (diameter_m * inflow_m_s) ** 2)
    screw = best_propeller(loading, area_ratio, blades)
    rotative = holtrop.rotative_efficiency(form, count, min(area_ratio, 2), screw.pitch_ratio)
    thrust_kw = count * thrust_n * inflow_m_s / 1000
    return {
        "wake_fraction": wake,
        "thrust_deduction": deduction,
        "rotative_efficiency": rotative,
        "blade_area_ratio": area_ratio,
        "pitch_ratio": screw.pitch_ratio,
        "propeller_rpm": 60 * inflow_m_s / (screw.advance_ratio * diameter_m),
        "open_water_efficiency": screw.efficiency,
        "brake_power_kw": thrust_kw / (screw.efficiency * rotative * service.shaft_efficiency),
    }


def _factors(form: Form, service: Service) -> holtrop.Factors | None:
    appended = service.appendage_area_m2 / (service.appendage_area_m2 + form.wetted_area_m2)
    diameter_m = service.propeller_diameter_m
    try:
        bare = (1 - appended) * _form_factor(form, service)
        form_factor = bare + appended * service.appendage_form_factor
        viscous = form_factor * _friction(form, service) + _allowance(form, service)
        if service.propellers == 1:
            factors = holtrop.single_screw(form, service.stern_shape, diameter_m, viscous)
        else:
            factors = holtrop.twin_screw(form, diameter_m, viscous)
    except (EvaluationError, ValueError):
        return None
    return factors if max(factors) <= _GREATEST_FACTOR else None


def _of_parts(form: Form, service: Service, parts_kn: Mapping[str, float]) -> Powering:
    if (total_kn := sum(parts_kn.values())) <= 0:
        raise EvaluationError(f"the resistance comes out as {total_kn:.3g} kN")
    named = {f"{name}_resistance_kn": part for name, part in parts_kn.items()}
    return {
        **named,
        **of_resistance(form, service, total_kn),
        **propulsion(form, service, total_kn),
    }


def _form_factor(form: Form, service: Service) -> float:
    try:
        return holtrop.form_factor(form, service.stern_shape)
    except (ValueError, ZeroDivisionError):
        at = f"Cp = {form.prismatic:.3f} and an LCB of {form.lcb_percent:+.1f}%"
        raise EvaluationError(f"Holtrop and Mennen's form factor has no value at {at}") from None


def _friction(form: Form, service: Service) -> float:
    reynolds = service.speed_m_s * form.length_m / service.viscosity_m2_s
    if reynolds < 1e4:
        raise EvaluationError(f"the Reynolds number, {reynolds:.3g}, is too low for the ITTC line")
    return holtrop.friction_coefficient(reynolds)


def _appendage_drag_area_m2(form: Form, service: Service) -> float:
    return service.appendage_form_factor * _friction(form, service) * service.appendage_area_m2


def _froude(form: Form, service: Service) -> float:
    return service.speed_m_s / math.sqrt(GRAVITY_M_S2 * form.length_m)


def _allowance(form: Form, service: Service) -> float:
    given = service.correlation_allowance
    return holtrop.correlation_allowance(form) if given is None else given
