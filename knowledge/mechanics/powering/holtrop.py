"""Holtrop and Mennen's regressions of 1982. The letters are the paper's."""

import math
from typing import NamedTuple

from knowledge.mechanics.physics import GRAVITY_M_S2 as G


class Form(NamedTuple):
    """On the waterline. The LCB is in per cent of its length, forward of its middle."""

    length_m: float
    breadth_m: float
    draught_m: float
    volume_m3: float
    lcb_percent: float
    midship_coefficient: float
    waterplane_coefficient: float
    wetted_area_m2: float
    entrance_angle_deg: float
    bulb_area_m2: float
    bulb_height_m: float
    transom_area_m2: float

    @property
    def block(self) -> float:
        return self.volume_m3 / (self.length_m * self.breadth_m * self.draught_m)

    @property
    def prismatic(self) -> float:
        return self.block / self.midship_coefficient


class Factors(NamedTuple):
    wake: float
    thrust_deduction: float


def friction_coefficient(reynolds: float) -> float:
    """The ITTC line of 1957."""
    return 0.075 / (math.log10(reynolds) - 2) ** 2


def form_factor(form: Form, stern: float) -> float:
    """1 + k1."""
    cp, lcb, depth = form.prismatic, form.lcb_percent, form.draught_m / form.length_m
    run_m = form.length_m * (1 - cp + 0.06 * cp * lcb / (4 * cp - 1))
    c12 = (
        math.pow(depth, 0.2228446)
        if depth > 0.05
        else 48.2 * math.pow(max(depth - 0.02, 0), 2.078) + 0.479948
    )
    fullness = math.pow(0.95 - cp, -0.521448) * math.pow(1 - cp + 0.0225 * lcb, 0.6906)
    return (1 + 0.003 * stern) * (0.93 + c12 * math.pow(form.breadth_m / run_m, 0.92497) * fullness)


def wave_coefficient(form: Form, froude: float) -> float:
    """Wave resistance over the ship's weight."""
    length, breadth, draught, volume = form[:4]
    cp, beam, slender = form.prismatic, breadth / length, length / volume ** (1 / 3)
    c7 = 0.229577 * beam ** (1 / 3) if beam < 0.11 else beam if beam < 0.25 else 0.5 - 0.0625 / beam
    c1 = 2223105 * c7**3.78613 * (draught / breadth) ** 1.07961
    c1 *= (90 - form.entrance_angle_deg) ** -1.37565
    c5 = 1 - 0.8 * form.transom_area_m2 / (breadth * draught * form.midship_coefficient)
    c15 = min(-1.69385 + max(slender - 8, 0) / 2.36, 0)
    c16 = cp * (8.07981 - 13.8673 * cp + 6.984388 * cp**2) if cp < 0.8 else 1.73014 - 0.7067 * cp
    m1 = 0.0140407 * length / draught - 1.75254 / slender - 4.79323 * beam - c16
    m2 = c15 * cp**2 * math.exp(-0.1 / froude**2)
    wave = 1.446 * cp - 0.03 * min(1 / beam, 12)
    return float(
        c1 * _c2(form) * c5 * math.exp(m1 * froude**-0.9 + m2 * math.cos(wave / froude**2))
    )


def bulb_volume_m3(form: Form, speed_m_s: float) -> float:
    """The volume of water whose weight is the resistance of a bulb near the surface."""
    if not form.bulb_area_m2:
        return 0
    size_m, height_m = math.sqrt(form.bulb_area_m2), _bulb_height_m(form)
    emergence = 0.56 * size_m / (form.draught_m - 1.5 * height_m)
    head_m = max(form.draught_m - height_m - 0.25 * size_m, 0)
    froude = speed_m_s / math.sqrt(G * head_m + 0.15 * speed_m_s**2)
    return 0.11 * math.exp(-3 / emergence**2) * froude**3 * size_m**3 / (1 + froude**2)


def transom_drag_area_m2(form: Form, speed_m_s: float) -> float:
    if not form.transom_area_m2:
        return 0
    depth_m = form.transom_area_m2 / (form.breadth_m * (1 + form.waterplane_coefficient))
    return form.transom_area_m2 * 0.2 * max(1 - 0.2 * speed_m_s / math.sqrt(2 * G * depth_m), 0)


def correlation_allowance(form: Form) -> float:
    length, shallow = form.length_m, max(0.04 - form.draught_m / form.length_m, 0)
    in_ballast = 0.003 * math.sqrt(length / 7.5) * form.block**4 * _c2(form) * shallow
    return 0.006 * math.pow(length + 100, -0.16) - 0.00205 + in_ballast


def single_screw(form: Form, stern: float, diameter_m: float, viscous: float) -> Factors:
    """`viscous` is the paper's CV."""
    length, breadth, draught = form[:3]
    cp, slack = form.prismatic, 1 - (1.45 * form.prismatic - 0.315 - 0.0225 * form.lcb_percent)
    flat, deep = breadth / draught, draught / diameter_m
    c8 = (
        form.wetted_area_m2
        / (length * diameter_m)
        * (flat if flat < 5 else (7 * flat - 25) / (flat - 3))
    )
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    c10 = (
        breadth / length
        if length / breadth > 5.2
        else 0.25 - 0.003328402 / (breadth / length - 0.134615385)
    )
    c11 = deep if deep < 2 else 0.0833333 * deep**3 + 1.33333
    wake = (
        c9 * viscous * length / draught * (0.0661875 + 1.21756 * c11 * viscous / slack)
        + 0.24558 * math.sqrt(breadth / (length * slack))
        - 0.09726 / (0.95 - cp)
        + 0.11434 / (0.95 - form.block)
        + stern * (0.75 * viscous + 0.002)
    )
    disc = diameter_m**2 / (breadth * draught)
    deduction = 0.001979 * length / (breadth * slack) + 1.0585 * c10 - 0.00524 - 0.1418 * disc
    return Factors(wake, deduction + 0.0015 * stern)


def twin_screw(form: Form, diameter_m: float, viscous: float) -> Factors:
    disc = diameter_m / math.sqrt(form.breadth_m * form.draught_m)
    return Factors(
        form.block * (0.3095 + 10 * viscous) - 0.23 * disc, 0.325 * form.block - 0.1885 * disc
    )


def rotative_efficiency(
    form: Form, propellers: int, area_ratio: float, pitch_ratio: float
) -> float:
    aft_fullness = form.prismatic - 0.0225 * form.lcb_percent
    if propellers == 1:
        return 0.9922 - 0.05908 * area_ratio + 0.07424 * aft_fullness
    return 0.9737 + 0.111 * aft_fullness - 0.06325 * pitch_ratio


def _c2(form: Form) -> float:
    cover_m = 0.31 * math.sqrt(form.bulb_area_m2) + form.draught_m - _bulb_height_m(form)
    c3 = 0.56 * form.bulb_area_m2**1.5 / (form.breadth_m * form.draught_m * cover_m)
    return math.exp(-1.89 * math.sqrt(c3))


def _bulb_height_m(form: Form) -> float:
    """At two thirds of the draught the bulb's formula divides by zero; the cap is our own."""
    return min(form.bulb_height_m, 0.6 * form.draught_m)
