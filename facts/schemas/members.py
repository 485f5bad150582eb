"""The trade's other words for the members of a section, whether designed or given."""

import re

THICKNESS, PROFILE, STEEL = ".thickness_mm", ".profile", ".steel"

_SYNONYMS = {
    "keel": ("flat keel", "keel strake"),
    "bottom": ("bottom shell", "outer bottom"),
    "bilge": ("bilge strake", "turn of bilge"),
    "inner_bottom": ("tank top",),
    "tank_top": ("inner bottom",),
    "centre_girder": ("centreline girder", "centerline girder", "vertical keel", "CVK"),
    "hopper": ("hopper slope", "hopper tank", "hopper side"),
    "lower_side": ("lower side shell",),
    "side": ("side shell",),
    "upper_side": ("upper side shell",),
    "inner_side": ("inner hull", "inner skin"),
    "sheer_strake": ("shear strake",),
    "topside_slope": ("topside", "topside tank", "wing tank"),
    "hatch_side": ("hatch side girder",),
    "deck": ("main deck", "upper deck", "strength deck", "deck stringer", "stringer plate"),
    "main_deck": ("deck",),
    "upper_deck": ("deck",),
    "coaming": ("hatch coaming",),
}


def synonyms_of(member: str) -> tuple[str, ...]:
    """A user's `Inner bottom` has those of `inner_bottom`."""
    return _SYNONYMS.get(re.sub(r"[\s-]", "_", member.casefold()), ())
