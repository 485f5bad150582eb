"""An optimiser leaves a member no lighter than drawn if its loads are unknown."""

from collections.abc import Mapping

from facts.numbers import listed
from facts.schemas.cargo import CONTAINER_SHIP
from facts.schemas.wishes import AT_MOST, WAIVE
from knowledge.codes.strength_rule import member_rule
from knowledge.kinds.section.lightening import LIGHTENING
from knowledge.language.rule import DERIVE, DIAGNOSE, MATCH, TEST, Phase, Then, every, formula, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.language.then import Origin
from knowledge.language.verdict import Verdict, at_least, worst
from knowledge.mechanics.section.criteria import LONGITUDINALS, PLATING, SPACING, Limit
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.section.spaces import SHELL, SIDE_SHELL, Role
from knowledge.sizing import limits
from knowledge.sizing.resizing import step_below_mm
from knowledge.sizing.spacing import is_spacing_free, present_spacing_mm

SYMBOLS = {
    "A0": "area of the drawn profile, cm²",
    "Z0": "modulus of the drawn profile on a plate of 600 × 12 mm, cm³",
}

_UNCHECKED = f"{OWN_METHOD}: what no clause checks is left to whoever drew it"
_WING_WALLS = (*SIDE_SHELL, Role.HOLD_SIDE, Role.DECK, Role.INNER_DECK)
_SHIP_TYPE = every("ship_type", MATCH.ship_types)
_SOME_ARE_KEPT = TEST("kept_scantlings", "some scantlings are kept")


def _has_unknown_loads(plate: Plate, *, has_draught: bool) -> bool:
    around = plate.surroundings
    is_named = around.left.is_named and around.right.is_named
    return not (has_draught and (is_named or around.role in (*SHELL, Role.DECK)))


def _is_twisted(plate: Plate, ship_types: Mapping[str, str]) -> bool:
    """An open hull is sized for a torque, which is not calculated for a given section."""
    return CONTAINER_SHIP in ship_types.values() and plate.surroundings.role in _WING_WALLS


@rule(
    LIGHTENING,
    every("draught_m", MATCH.draughts),
    _SHIP_TYPE,
    every("*", MATCH.pinned, origins=[Origin.GIVEN]),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=_UNCHECKED,
)
def find_unknown_loads(
    then: Then,
    draughts: Mapping[str, float],
    ship_types: Mapping[str, str],
    pinned: Mapping[str, object],
    layout_in_bays: Section,
) -> None:
    """A member's local loads are unknown if there is no draught, or if it bounds a cell that has
    no name and is neither shell nor weather deck. Its scantlings are kept, unless pinned. So are
    the plates of a container ship's wings, whose torque is unknown."""
    kept = []
    for member, plates in layout_in_bays.members.items():
        quantities = [PLATING] * any(_is_twisted(plate, ship_types) for plate in plates)
        if any(_has_unknown_loads(plate, has_draught=bool(draughts)) for plate in plates):
            quantities = [PLATING, *[LONGITUDINALS] * bool(plates[0].profile)]
            quantities += [SPACING] * is_spacing_free(plates, pinned)
        kept += [name for each in quantities if (name := f"{member}.{each}") not in pinned]
    then.derive("kept_scantlings", tuple(kept))


@rule(
    _SOME_ARE_KEPT,
    every(f"*.{AT_MOST}", MATCH.ceilings),
    stage=DIAGNOSE,
    phase=Phase.MEMBERS,
    source=_UNCHECKED,
)
def plate_as_drawn(
    then: Then,
    kept_scantlings: tuple[str, ...],
    ceilings: Mapping[str, float],
    layout_in_bays: Section,
    section: Section,
) -> None:
    """A plate whose loads are unknown is no thinner than drawn, unless its at_most_mm is, and its
    longitudinals are no further apart."""
    kept = []
    for member, plates in layout_in_bays.members.items():
        drawn_mm = plates[0].thickness_mm
        if (most_mm := ceilings.get(f"{member}.{AT_MOST}", drawn_mm)) < drawn_mm:
            drawn_mm = step_below_mm(most_mm)
        kept.append(Limit(member, PLATING, drawn_mm, is_ceiling=False, is_fixed=True))
        kept.append(Limit(member, SPACING, present_spacing_mm(plates), True, is_fixed=True))
    limits.check(then, [limit for limit in kept if limit.name in kept_scantlings], section)


@member_rule(part=LONGITUDINALS, when=[_SOME_ARE_KEPT], source=_UNCHECKED)
def profile_as_drawn(
    plate: Plate, profile: Profile, kept_scantlings: tuple[str, ...]
) -> Verdict | None:
    """Longitudinals whose loads are unknown have no less area or modulus than drawn."""
    drawn = plate.as_drawn and plate.as_drawn.profile
    if not drawn or f"{plate.name}.{LONGITUDINALS}" not in kept_scantlings:
        return None
    area = at_least(profile.area_cm2, formula("A0", A0=drawn.area_cm2), "cm²", "gross")
    modulus = at_least(
        profile.usual_modulus_cm3, formula("Z0", Z0=drawn.usual_modulus_cm3), "cm³", "gross"
    )
    return worst((area, modulus))


@rule(
    _SOME_ARE_KEPT,
    every("draught_m", MATCH.draughts),
    _SHIP_TYPE,
    every(f"{WAIVE}{plate_as_drawn.name}*", MATCH.waivers),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=_UNCHECKED,
)
def name_kept_members(
    then: Then,
    kept_scantlings: tuple[str, ...],
    draughts: Mapping[str, float],
    ship_types: Mapping[str, str],
    waivers: Mapping[str, str],
    layout: Section,
) -> None:
    """Say which members are kept no lighter than drawn, and what would free them."""
    waiver, kept = WAIVE + plate_as_drawn.name, {n.rpartition(".")[0] for n in kept_scantlings}
    plates = [
        plate
        for plate in layout.plates
        if plate.name in kept and waivers.keys().isdisjoint((waiver, f"{waiver}.{plate.name}"))
    ]
    unknown = [p.name for p in plates if _has_unknown_loads(p, has_draught=bool(draughts))]
    twisted = [p.name for p in plates if _is_twisted(p, ship_types) and p.name not in unknown]
    ways = ["give draught_m"] * (not draughts)
    ways += ["name each cell in [[section.spaces]]"] * (not all(s.is_named for s in layout.spaces))
    for members, cause, way in (
        (unknown, "the local loads are unknown", " and ".join(ways)),
        (twisted, "torsion is not checked", f"pin a thickness, or give {waiver} a reason"),
    ):
        if members:
            then.warn(
                f"Kept no lighter than drawn, since {cause}: {listed(members)}. Any bound holds "
                f"only under that. To lighten more, {way}."
            )
