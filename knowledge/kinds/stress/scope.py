"""What a stress in a sea leaves out, whether of elements or of a ship's section."""

from knowledge.language.rule import DIAGNOSE, Phase, Then, rule
from knowledge.language.sources import MATSUI
from knowledge.mechanics.waves.sea import Sea


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=MATSUI.at("section 1"))
def scope_of_sea(then: Then, seaway: Sea, governing_hs_m: float) -> None:
    """Say that the response is linear, that a single sea state need not be the worst, and that a
    scatter table whose highest class governs may lack the rarest storms."""
    then.not_checked(
        "Non-linear response to waves: slamming, whipping and the difference between wave hogging "
        "and sagging are left out of the sea's stress."
    )
    if not seaway.is_long_term:
        then.not_checked(
            f"Other seas and headings: only {seaway} from the heading {seaway.heading_deg:g}° is "
            "looked at, and another may be worse."
        )
    elif governing_hs_m == seaway.scatter.highest_m:
        then.not_checked(
            f"Higher seas: the scatter table's highest class, {governing_hs_m:g} m, contributes "
            "most, so rarer storms would raise the extreme."
        )
