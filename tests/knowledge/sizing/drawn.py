"""Given sections to lighten: a tank barge, and seeded ones with all that a drawing may hold."""

import random
import tomllib
from pathlib import Path


def plate(name, start, end, thickness_mm, profile=None, **more):
    row = {"name": name, "from_m": start, "to_m": end, "thickness_mm": thickness_mm, **more}
    if not profile:
        return row
    is_placed = more.keys() & {"positions_m", "longitudinal_count"}
    return {"profile": profile, **({} if is_placed else {"spacing_mm": 700}), **row}


def ship(plates, spaces=(), *, symmetric=True, **values):
    section = {"symmetric": symmetric, "plates": plates} | ({"spaces": spaces} if spaces else {})
    usual = {"length_m": 120, "block_coefficient": 0.8, "draught_m": 8, "frame_spacing_m": 2.4}
    case = {"kind": "section", **usual, "section": section, **values}
    return {name: value for name, value in case.items() if value is not None}


def box(thickness_mm=20, profile="HP300x11", **values):
    """20 m by 12 m, and far heavier than it need be."""
    corners = {
        "bottom": ([0, 0], [10, 0]),
        "side": ([10, 0], [10, 12]),
        "deck": ([10, 12], [0, 12]),
    }
    return ship(
        [plate(name, *ends, thickness_mm, profile) for name, ends in corners.items()], **values
    )


def barge(**values):
    file = Path(__file__).parents[2] / "rules" / "section" / "barge.toml"
    return tomllib.loads(file.read_text("utf-8")) | values


def whole(case, suffix=""):
    """A half section drawn whole. With a suffix, the starboard members have names of their own."""
    half = case["section"]
    plates = [mirrored(row, row["name"] + suffix) for row in half["plates"] if not _is_central(row)]
    spaces = half.get("spaces", [])
    is_parted = any(map(_is_central, half["plates"]))
    inner_m = 0 if is_parted else 1.2
    images = [s | {"at_m": [-s["at_m"][0], s["at_m"][1]]} for s in spaces if s["at_m"][0] > inner_m]
    more = {"spaces": spaces + images} if spaces else {}
    return case | {"section": {"symmetric": False, "plates": half["plates"] + plates, **more}}


def _is_central(row):
    return row["from_m"][0] == row["to_m"][0] == 0


def mirrored(row, name=None):
    image = {key: [-row[key][0], row[key][1]] for key in ("from_m", "via_m", "to_m") if key in row}
    return row | image | {"name": name or row["name"]}


def seeded(seed, *, symmetric=True):
    """A double bottom under a hold, whose shell is in strakes that are stiffened in every way."""
    draw = random.Random(seed)
    side, depth, top = draw.uniform(8, 11), draw.uniform(10, 13), draw.uniform(1.4, 1.8)

    def strake(name, start, end, **more):
        width_m = abs(complex(*end) - complex(*start))
        placing = draw.choice(
            [
                *[{"spacing_mm": draw.choice([700, 700, 620, 850])}] * 5,
                {"longitudinal_count": max(round(width_m / 0.7), 1)},
                {"positions_m": [0.2 + 0.7 * n for n in range(int((width_m - 0.25) / 0.7) + 1)]},
            ]
        )
        odd = draw.choice(
            [
                *[{}] * 4,
                {"steel": "AH36", "profile_steel": "mild"},
                {"yield_mpa": 287},
                {"corrosion_mm": 3.5},
                {"effectiveness": 0.6},
                {"frame_spacing_m": 3.2},
            ]
        )
        profile = draw.choice(["HP280x11", "L300x90x11x16", "T333x11+111x17", "FB300x22"])
        size_mm = draw.choice([12.7, 14, 17.3, 22])
        return plate(name, start, end, size_mm, profile, **placing, **odd, **more)

    def half(suffix=""):
        keel, seam, hatch = draw.uniform(0.7, 2), draw.uniform(4, 8), draw.choice([0, 0, 4.5])
        bulge = 1 - 0.5**0.5
        return [
            strake(f"keel{suffix}", [0, 0], [keel, 0]),
            strake(f"A strake 1.2{suffix}", [keel, 0], [side - 1, 0]),
            plate(f"bilge{suffix}", [side - 1, 0], [side, 1], 16, via_m=[side - bulge, bulge]),
            strake(f"side (lower){suffix}", [side, 1], [side, seam]),
            strake(f"side.upper{suffix}", [side, seam], [side, depth - 1.3]),
            strake(f"sheer{suffix}", [side, depth - 1.3], [side, depth]),
            strake(f"main deck{suffix}", [side, depth], [hatch, depth + 0.2]),
            strake(f"tank top{suffix}", [0, top], [side, top], side="down"),
            *(plate(f"girder{suffix}", [y, 0], [y, top], 13) for y in (side / 5, 3 * side / 5)),
        ]

    plates = half() + ([] if symmetric else [mirrored(row) for row in half(" S")])
    cells = [(y * side, top / 2) for y in (0.1, 0.4, 0.7, *[-0.4, -0.7] * (not symmetric))]
    spaces = [{"name": "double bottom", "contents": "ballast", "at_m": list(at)} for at in cells]
    spaces.append({"name": "hold", "contents": "dry", "at_m": [1, depth / 2]})
    return ship(plates, spaces, symmetric=symmetric, length_m=draw.choice([100, 125, 140]))
