"""Which of a member's many sizes pass its own checks, under a given hull girder stress."""

from collections.abc import Iterable, Sequence

import numpy as np

from knowledge.mechanics.ndarrays import Flags, Floats
from knowledge.mechanics.section.candidates import Candidates, Profiles
from knowledge.mechanics.section.criteria import MemberCriterion
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile


class SizeTable:
    """`spaced` holds the member's plates once for each spacing that is tried.

    `plating` and `stiffening` ask the criteria that take arrays, for all sizes in one call. A
    user's criterion takes one plate, so `confirms` asks it only of a size that is wanted.
    """

    def __init__(
        self,
        criteria: Iterable[MemberCriterion],
        spaced: Sequence[Sequence[Plate]],
        section: Section,
        girder: HullGirder,
    ) -> None:
        self._spaced, self._section, self._girder = spaced, section, girder
        own = [each for each in criteria if each.local and each.concerns(spaced[0][0].name)]
        self._of_arrays = [each for each in own if each.takes_arrays]
        self._one_by_one = [each for each in own if not each.takes_arrays]

    def plating(self, thicknesses_mm: Floats) -> Flags:
        """By spacing and thickness."""
        return self._passing(thicknesses_mm.reshape(1, -1, 1), None)[..., 0]

    def stiffening(self, thicknesses_mm: Floats, profiles: Profiles) -> Flags:
        """By spacing, thickness and profile. The thicknesses have those three axes too."""
        return self._passing(thicknesses_mm, profiles)

    def confirms(self, spacing: int, thickness_mm: float, profile: Profile | None = None) -> bool:
        """Of the longitudinals if a profile is given, and else of the plating."""
        return all(
            verdict.ok
            for criterion in self._one_by_one
            if criterion.of_longitudinals == bool(profile)
            for verdict in criterion.verdicts(
                (plate.resized(thickness_mm, profile) for plate in self._spaced[spacing]),
                self._section,
                self._girder,
            )
        )

    def _passing(self, thicknesses_mm: Floats, profiles: Profiles | None) -> Flags:
        shape = (len(self._spaced), thicknesses_mm.shape[1], len(profiles.name) if profiles else 1)
        passing = np.ones(shape, dtype=bool)
        criteria = [each for each in self._of_arrays if each.of_longitudinals == bool(profiles)]
        for spaced in zip(*self._spaced, strict=True) if criteria else ():
            candidates = Candidates(spaced, thicknesses_mm)
            # A NaN would read as a failure, where a single plate would raise an error.
            with np.errstate(divide="raise", invalid="raise"):
                for criterion in criteria:
                    passing &= criterion.passes(candidates, profiles, self._section, self._girder)
                    if not passing.any():
                        return passing
        return passing
