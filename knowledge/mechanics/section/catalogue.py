"""The profiles to choose from, and profiles by name."""

import re
from dataclasses import replace
from functools import cache

from facts.notation.profiles import Sizes, sizes_of
from knowledge.mechanics.section.bulb_flats import bulb_flat, listed_bulb_flats
from knowledge.mechanics.section.profile import Profile
from knowledge.mechanics.tables import rows

# Ohtsubo and Kitamura's types 1 to 8 (their Table 1) and 9 to 15 (their Table 2).
_TABLE_1 = (
    "L200x90x9x14",
    "L250x90x10x15",
    "L250x90x12x16",
    "L300x90x11x16",
    "L300x90x13x17",
    "L400x100x13x18",
    "T550x12+100x16",
    "T600x12.5+125x16",
)
_TABLE_2 = (
    "FB250x16",
    "FB250x22",
    "FB250x25.4",
    "FB350x19",
    "FB350x22",
    "FB400x25.4",
    "FB450x25.4",
)
# Our own, in place of the five of those that are over 15 times as deep as they are thick.
_STOCKY_FLATS = ("FB250x18", "FB300x20", "FB300x25", "FB350x25", "FB400x28", "FB450x30")
# Our own series for sizes beyond the catalogues, stocky enough for the web and flange limits.
_BUILT_UP_TEES = (
    "T400x12+150x16",
    "T450x12+150x20",
    "T500x12.5+150x22",
    "T500x13+175x25",
    "T550x14+200x25",
    "T600x15+200x28",
    "T650x16+225x30",
    "T700x17+250x32",
    "T800x19+275x35",
    "T900x21+300x40",
)


def sizes_named(name: str) -> Sizes:
    """Of a profile as yards write it, or by its type in the paper. Raises ValueError."""
    numbered = re.fullmatch(r"type0?(1[0-5]|[1-9])", re.sub(r"[\s_-]", "", name).lower())
    return sizes_of((_TABLE_1 + _TABLE_2)[int(numbered[1]) - 1] if numbered else name)


@cache
def profile_named(name: str) -> Profile:
    """A catalogue's profile, or a plain one of the dimensions in the name. Raises ValueError."""
    sizes = sizes_named(name)
    if sizes.shape == "bulb":
        return bulb_flat(*sizes.web_mm)
    return _jis_angles().get(sizes.name) or _plain(sizes)


@cache
def choices(catalogue: str) -> tuple[Profile, ...]:
    """A catalogue, lightest first, continued by the built-up tees that are heavier still."""
    listed = {
        "paper": [profile_named(name) for name in _TABLE_1],
        "jis": list(_jis_angles().values()),
        "bulb": list(listed_bulb_flats().values()),
        "deck": list(deck_flats()),
    }
    listed["all"] = listed["paper"] + listed["jis"] + listed["bulb"]
    rolled = sorted(set(listed[catalogue]), key=lambda profile: (profile.area_cm2, profile.name))
    tees = [profile_named(name) for name in _BUILT_UP_TEES]
    return (*rolled, *(tee for tee in tees if tee.area_cm2 > rolled[-1].area_cm2))


def deck_flats() -> tuple[Profile, ...]:
    """The large flat bars of Ohtsubo and Kitamura's Table 2, and ours."""
    return tuple(profile_named(name) for name in (*_TABLE_2, *_STOCKY_FLATS))


def _plain(sizes: Sizes) -> Profile:
    return Profile.built(sizes.name, sizes.shape, sizes.web_mm, sizes.flange_mm)


@cache
def _jis_angles() -> dict[str, Profile]:
    angles = {}
    for row in rows("jis_unequal_angles"):
        height, width, web, flange, area, from_flange_cm, inertia = map(float, row.values())
        plain = _plain(Sizes("angle", (height - flange, web), (width, flange)))
        centroid = height - 10 * from_flange_cm
        angles[plain.name] = replace(
            plain, area_cm2=area, centroid_mm=centroid, inertia_cm4=inertia
        )
    return angles
