"""What the checks of any ship's section leave out.

Each line is a topic, a colon and a sentence; where room is short, the topic stands alone.
"""

from facts.numbers import show
from knowledge.language.plausibility import beside_estimate
from knowledge.language.rule import DIAGNOSE, TEST, Phase, Then, known, rule, unknown
from knowledge.language.sources import OWN_METHOD

# The rule's length is a little under that between perpendiculars, and its loads with it.
_SHARE_AT_RULE_LENGTH = 0.93


@rule(
    *beside_estimate(["wave_hogging_knm", "wave_sagging_knm", "wave_shear_kn"]),
    TEST(f"given < {_SHARE_AT_RULE_LENGTH} * estimate"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_rule_wave_load(then: Then, name: str, given: float, estimate: float, unit: str) -> None:
    """A given wave load under the rule's takes the rule's out of the checks."""
    then.not_checked(
        f"The rule's {name}: the checks take the given {show(given, unit)}, and class asks for "
        f"{show(estimate, unit)} in unrestricted service."
    )


@rule(
    known("length_m"), unknown("engine_rpm"), stage=DIAGNOSE, phase=Phase.SETTLED, source=OWN_METHOD
)
def omit_vibration(then: Then) -> None:
    """Without the engine's speed, resonance is not checked."""
    then.not_checked("Vibration: engine_rpm brings the check of the hull girder's resonance.")


@rule(
    TEST("engine_rpm > 1.05 * frequency_4_node_cpm"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=OWN_METHOD,
)
def omit_higher_modes(then: Then, frequency_4_node_cpm: float) -> None:
    """An engine that runs above the first three natural frequencies may meet a higher one."""
    then.not_checked(
        "Higher modes of vibration: the engine runs above the highest that is checked, "
        f"{show(frequency_4_node_cpm, 'cpm', 3)}."
    )
