"""A section whose plates lie in one line: it has properties, and is no hull girder."""

from facts.errors import InputError
from knowledge.language.rule import DERIVE, MATCH, TEST, Phase, Pinned, Then, rule
from knowledge.language.sources import OWN_METHOD
from knowledge.mechanics.section.lone_panel import outer_fibres_m
from knowledge.mechanics.section.model import Section


def is_lone_panel(layout: Section) -> bool:
    """Whether the section is a lone panel."""
    return layout.is_lone_panel


@rule(
    TEST(is_lone_panel),
    Pinned(name=MATCH.name),
    TEST("name in ('length_m', 'breadth_m', 'depth_m')"),
    stage=DERIVE,
    phase=Phase.MEMBERS,
    source=OWN_METHOD,
)
def refuse_panel_as_hull(then: Then, name: str) -> None:
    """A lone panel has no ship's dimensions, and none of a hull girder's checks."""
    cause = "all plates lie in one line, so make no hull girder to check"
    raise InputError(f"{name}: {cause}; leave it out for their properties", name=name)


@rule(TEST(is_lone_panel), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def measure_panel(then: Then, section: Section) -> None:
    """A lone panel is measured over its outer fibres, and has its moduli there."""
    (least, lowest), (most, top) = outer_fibres_m(section)
    sizes = {"baseline_m": lowest, "breadth_m": most - least, "depth_m": top - lowest}
    for name, length_m in sizes.items():
        then.derive(name, round(length_m, 9) + 0.0)


@rule(TEST(is_lone_panel), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def omit_panel_strength(then: Then, section: Section) -> None:
    """Say what the properties of a lone panel leave out."""
    then.not_checked("Effective breadth: the plates lie in one line, and all their breadth counts.")
    profiles = (plate.profile for plate in section.plates if plate.profile and plate.positions_m)
    if any(profile.shape in ("angle", "bulb") for profile in profiles):
        then.not_checked(
            "Sideways bending: the flange of an angle or a bulb is taken as centred on its web."
        )
