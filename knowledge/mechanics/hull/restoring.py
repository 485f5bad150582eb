"""Bringing a deformed hull's volume and LCB to their targets, by its Cp curve."""

from typing import NamedTuple

from knowledge.mechanics.hull.area_curve import GREATEST_SLIDE, gains, slides_for
from knowledge.mechanics.hull.hydrostatics import Hydrostatics
from knowledge.mechanics.hull.patterns.overall import sliding
from knowledge.mechanics.hull.recipe import Deformation

# Our own estimates: over the noise of measuring, and well under what a model test can see.
VOLUME_TOLERANCE, LCB_TOLERANCE = 2e-4, 1e-4

Slides = tuple[float, float]


class Targets(NamedTuple):
    """What has no target is held as the recipe left it."""

    volume_m3: float | None = None
    lcb_m: float | None = None

    def are_met_by(self, measured: Hydrostatics) -> bool:
        volume, lcb = self.misses(measured)
        return (
            abs(volume) <= VOLUME_TOLERANCE * (self.volume_m3 or 0)
            and abs(lcb) <= LCB_TOLERANCE * measured.waterline_length_m
        )

    def misses(self, measured: Hydrostatics) -> tuple[float, float]:
        return (
            0 if self.volume_m3 is None else measured.volume_m3 - self.volume_m3,
            0 if self.lcb_m is None else measured.lcb_m - self.lcb_m,
        )

    def __str__(self) -> str:
        named = (f"{n} {value:,.6g}" for n, value in self._asdict().items() if value is not None)
        return ", ".join(named) or "none"


def with_slides(deformation: Deformation, slides: Slides) -> Deformation:
    return deformation.then(sliding(deformation.preview, *slides)) if any(slides) else deformation


def better_slides(
    deformation: Deformation, slides: Slides, measured: Hydrostatics, targets: Targets
) -> Slides | None:
    """From what the present slides were measured to give; None if the targets are out of reach."""
    hull = deformation.preview
    fore_m, aft_m = slides_for(hull, *(gains(hull, *slides) - targets.misses(measured)))
    return (
        (fore_m, aft_m) if max(abs(fore_m), abs(aft_m)) <= GREATEST_SLIDE * hull.length_m else None
    )
