"""What the rule books leave open of a section's steels, and profiles that may be misread."""

from collections.abc import Iterable, Iterator, Mapping

from facts.notation.profiles import Sizes
from facts.numbers import first_few
from knowledge.language.rule import DIAGNOSE, MATCH, Phase, Then, every, known, rule
from knowledge.language.sources import OWN_METHOD, UR_S4, UR_S33, UR_W31
from knowledge.mechanics.section.catalogue import sizes_named
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.steel import MATERIAL_FACTORS, MILD, STEELS

_GRADE_47 = STEELS["HT47"]
_EXTREMELY_THICK_MM = (50, 100)
_NAMES_LISTED = 4


def listed(names: Iterable[str]) -> str:
    """The first few of some names, for a sentence."""
    return first_few(list(dict.fromkeys(names)), _NAMES_LISTED)


@rule(known("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_S4)
def range_of_material_factor(then: Then, layout: Section) -> None:
    """Warn of a yield stress that the rules give no material factor for, and say what is taken."""
    for steel in sorted({steel for plate in layout.plates for steel in plate.steels}):
        if steel.yield_mpa in MATERIAL_FACTORS:
            continue
        if steel.yield_mpa < MILD.yield_mpa:
            how = f"{MILD.yield_mpa:g} MPa over its yield stress"
        elif steel.yield_mpa > _GRADE_47.yield_mpa:
            how = f"that of {_GRADE_47.yield_mpa:g} MPa, with no credit for more"
        else:
            below = max(mpa for mpa in MATERIAL_FACTORS if mpa < steel.yield_mpa)
            above = min(mpa for mpa in MATERIAL_FACTORS if mpa > steel.yield_mpa)
            how = f"interpolated between {below} and {above} MPa"
        then.warn(
            f"UR S4 has no material factor for {steel.name}; "
            f"we take k = {steel.material_factor:.3f}, which is {how}."
        )


@rule(known("length_m"), stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_W31.at("1.2.2 and 1.2.3"))
def range_of_grade_47(then: Then, section: Section, depth_m: float) -> None:
    """Warn of grade 47 other than in the thick plates of the upper deck region."""
    least_mm, most_mm = _EXTREMELY_THICK_MM

    def is_covered(plate: Plate) -> bool:
        at_the_deck = plate.heights_m[0] >= 0.95 * depth_m
        return at_the_deck and least_mm < plate.thickness_mm <= most_mm

    if names := listed(p.name for p in _of_grade_47(section) if not is_covered(p)):
        then.warn(
            f"Steel of {_GRADE_47.yield_mpa:g} MPa or more is used in {names}. UR W31 covers grade "
            f"47 only in a container ship's upper deck and coaming, over {least_mm} and up to "
            f"{most_mm} mm thick; elsewhere k = {_GRADE_47.material_factor} is for class to accept."
        )


@rule(stage=DIAGNOSE, phase=Phase.SETTLED, source=UR_S33.at("1.2 to 1.4"))
def omit_measures_for_grade_47(then: Then, section: Section) -> None:
    """Say that what grade 47 needs beside its strength is not checked."""
    if names := listed(plate.name for plate in _of_grade_47(section)):
        then.not_checked(
            f"Grade 47 ({names}): UR S33 asks for the toughness of EH47, brittle crack arrest, "
            "testing of the butts and an assessment of fatigue."
        )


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


def _of_grade_47(section: Section) -> Iterator[Plate]:
    for plate in section.plates:
        if any(steel.yield_mpa >= _GRADE_47.yield_mpa for steel in plate.steels):
            yield plate
