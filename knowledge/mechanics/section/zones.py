"""Steel by zone: the lower fifth of the depth, the upper three tenths, and what lies between."""

from collections.abc import Mapping
from dataclasses import replace
from statistics import fmean

from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import STEELS


def zoned(layout: Section, depth_m: float, steels: Mapping[str, str]) -> Section:
    """Each member in the steel of the zone that its middle lies in, if one is named."""
    named = {name: steels.get(f"{zone_of(layout, name, depth_m)}_steel") for name in layout.members}
    plates = (replace(p, steel=STEELS[named[p.name] or p.steel.name]) for p in layout.plates)
    return replace(layout, plates=tuple(plates))


def zone_of(layout: Section, member: str, depth_m: float) -> str:
    share = fmean(z for plate in layout.members[member] for z in plate.heights_m) / depth_m
    return f"{'lower' if share < 0.2 else 'middle' if share < 0.7 else 'upper'}_zone"
