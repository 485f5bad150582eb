"""Heavy cargo as a heap. The Korean Register spreads a hold's cargo evenly up to the deck."""

from facts.numbers import show
from knowledge.codes.scope import BULK_CARRIERS
from knowledge.language.rule import DERIVE, DIAGNOSE, TEST, Phase, Pinned, Then, formula, rule
from knowledge.language.sources import own_estimate
from knowledge.mechanics.section.heap import heap_height_m
from knowledge.mechanics.section.survey import Survey, has_double_bottom

APPLIES_TO = BULK_CARRIERS

_HEAP = own_estimate("a heap that is trimmed no further than the middle of the hatch")


@rule(
    TEST("heaviest_cargo_t_m3 > 1"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=own_estimate("that of iron ore"),
)
def assume_repose_angle(then: Then) -> None:
    """Heavy cargo comes to rest at 35°."""
    then.assume("repose_angle_deg", 35.0)


@rule(
    TEST("heaviest_cargo_t_m3 > 1"),
    TEST(has_double_bottom),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=_HEAP,
)
def heap_cargo(
    then: Then,
    spaces: Survey,
    hold_load_t_m3: float,
    heaviest_cargo_t_m3: float,
    repose_angle_deg: float,
) -> None:
    """Cargo of over 1 t/m³ lies in a heap, level over the middle quarter of the hold's breadth and
    falling away at its angle of repose. The inner bottom carries the heap's full height."""
    hold = spaces.under_hold.hold
    heap_m2 = hold.area_m2 * hold_load_t_m3 / heaviest_cargo_t_m3
    note = f"The heap takes {show(heap_m2, 'm²', 3)} of the hold's {show(hold.area_m2, 'm²', 3)}."
    then.derive(
        "heap_height_m", heap_height_m(hold, heap_m2, hold.breadth_m / 4, repose_angle_deg), note
    )


@rule(TEST("heaviest_cargo_t_m3 > 1"), stage=DERIVE, phase=Phase.MEMBERS, source=_HEAP)
def load_tank_top_with_heap(
    then: Then,
    heaviest_cargo_t_m3: float,
    heap_height_m: float,
    hold_load_t_m3: float,
    spaces: Survey,
) -> None:
    """The inner bottom carries the heap, where that weighs more than the hold evenly filled."""
    load = formula(
        "max(g1, rho * H / h)",
        g1=hold_load_t_m3,
        rho=heaviest_cargo_t_m3,
        H=heap_height_m,
        h=spaces.hold_depth_m,
    )
    then.derive("tank_top_load_t_m3", load)


@rule(
    Pinned(name="repose_angle_deg"),
    TEST("heaviest_cargo_t_m3 <= 1"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=_HEAP,
)
def idle_repose_angle(then: Then) -> None:
    """Warn that a light cargo lies in no heap."""
    then.warn("repose_angle_deg has no effect, since no cargo is heavier than 1 t/m³.")
