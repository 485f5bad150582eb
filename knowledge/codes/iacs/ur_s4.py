"""IACS UR S4: the material factors of higher-strength steels."""

from knowledge.codes.scope import DESIGNED_SHIPS
from knowledge.language.rule import DERIVE, DIAGNOSE, Phase, Then, known, only_for, rule
from knowledge.language.sources import UR_S4
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.steel import MATERIAL_FACTORS, MILD, STEELS

_GRADE_47 = STEELS["HT47"]


@only_for(DESIGNED_SHIPS)
@rule(stage=DERIVE, phase=Phase.MEMBERS, source=f"{UR_S4}, and UR S33 for grade 47")
def find_material_factor(then: Then, steel: str) -> None:
    """The hull's steel sets the material factor k."""
    then.derive("material_factor", STEELS[steel].material_factor)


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
