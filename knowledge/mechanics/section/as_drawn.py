"""What a given plate remembers of its drawing, so that it can be sized and spaced anew."""

from dataclasses import dataclass

from knowledge.mechanics.section.profile import Profile


@dataclass(frozen=True)
class SharedBays:
    """The `members` that share or mirror bays, and so are spaced as one, with those bays' widths.

    `drawn_mm` is the widest panel that was drawn there, and as a spacing stands for the drawing.
    """

    members: tuple[str, ...]
    widths_m: tuple[float, ...]
    drawn_mm: float


@dataclass(frozen=True, eq=False)
class AsDrawn:
    """A plate's drawn scantlings, longitudinals and panel edges.

    Its member is sized as one with any other of its `mirror_pair`.
    Longitudinals may be spread anew over its `bays_m`, which are along its line and may reach
    beyond a seam. One that falls within the tolerance of a seam is left to the plate beyond, unless
    that is one of its `own_seams_m`.
    """

    thickness_mm: float
    profile: Profile | None
    positions_m: tuple[float, ...]
    edges_m: tuple[float, ...]
    mirror_pair: tuple[str, ...]
    shared: SharedBays
    bays_m: tuple[tuple[float, float], ...]
    own_seams_m: tuple[float, ...]
    tolerance_m: float
