"""What bears on an array, and is not checked."""

from collections.abc import Mapping

from facts.numbers import show
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Then, every, known, rule, unknown
from knowledge.language.sources import OWN_METHOD
from knowledge.mechanics.array.exposure import Exposure
from knowledge.mechanics.array.layouts import Layouts
from knowledge.mechanics.array.search import Minima
from knowledge.mechanics.array.site import Site
from knowledge.mechanics.array.wave_limits import breaking_height_m, dragging_height_m

_SOLVED = known("in_wave")


@rule(
    _SOLVED,
    every("at_most.*", MATCH.limits),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_array_strength(then: Then, limits: Mapping[str, float]) -> None:
    """The checks are of the layout and of the solution, and of the designer's limits if any."""
    held = "only the at_most limits are checked" if limits else "no limit is given under at_most"
    then.not_checked(f"Strength and supports: no moments are found, and {held}.")
    then.not_checked(
        "Drag, current, wind and steep waves: the forces are those of linear waves in water with "
        "no viscosity."
    )


@rule(known("motion_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_forces_afloat(then: Then) -> None:
    """Forces are on bodies held still, while the motion is of bodies afloat."""
    then.not_checked(
        "Forces and drift afloat: all are on bodies held still, and bodies that move with the wave "
        "can feel far less drift, or more near resonance; the motion is heave alone, as one "
        "platform with no moorings or check of stability."
    )


@rule(_SOLVED, unknown("sea_state"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_wave_height(then: Then, site: Site, regular_wave: Exposure) -> None:
    """With no sea there is no height to check, so say up to which height the figures scale."""
    length_m = regular_wave.wavelength_m
    height_m, cause = min(
        (breaking_height_m(site.water, length_m), "this wave breaks"),
        (dragging_height_m(site, length_m), "drag raises the force"),
        (2 * float(site.draughts_m.min()), "a trough lays a base bare"),
    )
    then.not_checked(
        "The wave's height: the figures for 1 m of amplitude can be scaled, drift by the square, "
        f"at most up to {show(height_m, 'm', 2)} from trough to crest, where {cause}."
    )


@rule(known("in_sea"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def omit_extremes_of_sea(then: Then) -> None:
    """A sea's figures are significant and mean values."""
    then.not_checked(
        "Extremes and slow drift: the highest of 1,000 amplitudes is about 1.9 times the "
        "significant one, and the drift force swings far above its mean."
    )


@rule(
    known("in_sea"),
    every("at_most.*", MATCH.limits),
    TEST(
        lambda limits: limits and not any("significant" in n or "mean" in n for n in limits),
        "there are limits, and none is on a figure of the sea",
    ),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_limits_in_sea(then: Then) -> None:
    """A limit on a figure of the regular wave says nothing of the sea."""
    then.not_checked(
        "Limits in the sea: those given are for a wave of 1 m amplitude; those of the sea are "
        "at_most.significant_surge_n, at_most.mean_drift_n and their like."
    )


@rule(
    _SOLVED,
    known("layout.search", MATCH.search),
    TEST(
        "search == 'none' or layouts.freedom <= 0",
        "no search is wanted, or no body is free to move",
    ),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_layout_search(then: Then, search: str) -> None:
    """Say that no search ran. If one was wanted and nothing is free to move, warn."""
    if search == "none":
        then.not_checked('Other layouts: no search ran, since layout.search is "none".')
    else:
        then.warn("No search ran: the length, symmetry and pins leave no spacing free to vary.")


@rule(
    TEST("minima.best.value > minima.nil", "the least minimum found is not nil"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_proof_of_layout(then: Then, minima: Minima, layouts: Layouts) -> None:
    """A search finds minima, and proves none of them the least. Warn if it was cut short."""
    if not minima.best.converged:
        then.warn(
            "The search did not converge: this layout meets the constraints, but is no minimum. "
            "Start again from it to go on."
        )
    cure = "another layout.seed" if minima.is_global else 'layout.search = "global"'
    then.not_checked(
        f"Better layouts: the search over {layouts} proves nothing, and {cure} may find one."
    )
