"""What steel and welds cost."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from facts.notation.steels import HULL_STEELS_MPA
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.steel import Steel

STEEL_T_M3 = 7.85
_FILLETS_TO_A_LONGITUDINAL = 2


@dataclass(frozen=True)
class Prices:
    """Of a square metre of section in each steel, and of one longitudinal. By default, the area."""

    of_area: Mapping[str, float] | None = None
    of_longitudinal: float = 0.0

    def of_m2(self, plate: Plate, *, of_profile: bool = False) -> float:
        """Of what counts in bending. The steel that does not count is paid for too."""
        if not self.of_area:
            return 1.0
        steel = plate.steels[-1] if of_profile else plate.steel
        return self.of_area[priced_as(steel)] / plate.effectiveness

    def of_plates(self, plates: Sequence[Plate], section: Section) -> float:
        steel = sum(self.of_m2(plate) * section.moments_of(plate).area for plate in plates)
        for plate in plates if self.of_area else ():
            if plate.profile and plate.profile_steel and plate.positions_m:
                area_m2 = plate.feet_sums.moments(plate.profile, plate.thickness_mm).area
                dearer = self.of_m2(plate, of_profile=True) - self.of_m2(plate)
                steel += dearer * (1 + section.symmetric) * area_m2
        return steel + self.of_welding(plates, section)

    def of_welding(self, plates: Iterable[Plate], section: Section) -> float:
        if not self.of_longitudinal:
            return 0.0
        count = sum(p.feet_sums.at_foot.area / p.effectiveness for p in plates if p.positions_m)
        return self.of_longitudinal * (1 + section.symmetric) * count

    def of(self, section: Section) -> float:
        return self.of_plates(section.plates, section)


BY_AREA = Prices()


def prices_in(values: Mapping[str, Any]) -> Prices:
    names = {steel: f"price.{steel}_t" for steel in HULL_STEELS_MPA}
    of_area = {steel: STEEL_T_M3 * values[name] for steel, name in names.items() if name in values}
    return Prices(of_area, _FILLETS_TO_A_LONGITUDINAL * values.get("price.weld_m", 0))


@cache
def priced_as(steel: Steel) -> str:
    """The weakest hull steel that is as strong, or else the strongest."""
    enough = (name for name, mpa in HULL_STEELS_MPA.items() if mpa >= steel.yield_mpa)
    return next(enough, list(HULL_STEELS_MPA)[-1])
