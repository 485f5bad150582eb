"""Profiles that may be misread."""

from collections.abc import Mapping

from facts.notation.profiles import Sizes
from knowledge.language.rule import DIAGNOSE, MATCH, Phase, Then, every, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.mechanics.section.catalogue import sizes_named


@rule(every("*.profile", MATCH.profiles), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD)
def question_profiles(then: Then, profiles: Mapping[str, str]) -> None:
    """Say how a profile was read, where yards write two profiles alike."""
    for written in dict.fromkeys(profiles.values()):
        sizes = sizes_named(written)
        (height, _), (width, flange) = sizes.web_mm, sizes.flange_mm
        if sizes.shape_was_unmarked:
            then.warn(f"{written} is read as a tee. If it is an angle, write L{written}.")
        if sizes.shape == "tee" and sizes.height_was_overall:
            taller = sizes._replace(web_mm=(height + flange, sizes.web_mm[1]))
            then.warn(
                f"{written} is read as {height + flange:g} mm high with its flange, {sizes.name}. "
                f"If that is the height of the web alone, write {taller.name}."
            )
        elif width > height + flange and not sizes.height_was_overall:
            turned = Sizes(sizes.shape, sizes.flange_mm, sizes.web_mm)
            then.warn(
                f"{written} is read as a web of {height:g} mm under a flange of {width:g} mm. "
                f"If the flange was written first, write {turned.name}."
            )
