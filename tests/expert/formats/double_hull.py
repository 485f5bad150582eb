"""A half section of 10 by 12 m with three cells: a double bottom, a wing and a centre tank."""

HALF = {"symmetric": True}
SHIP = {"length_m": 120, "block_coefficient": 0.8}
LINES = {
    "bottom": ((0, 0), (10, 0)),
    "side": ((10, 0), (10, 12)),
    "deck": ((10, 12), (0, 12)),
    "inner bottom": ((0, 2), (8, 2)),
    "girder": ((8, 0), (8, 2)),
    "inner side": ((8, 2), (8, 12)),
}
PLATES = [
    {"name": name, "from_m": list(start), "to_m": list(end), "thickness_mm": 15}
    for name, (start, end) in LINES.items()
]
PLATES_CSV = "name,y1,z1,y2,z2,t\n" + "".join(
    f"{name},{y1},{z1},{y2},{z2},15\n" for name, ((y1, z1), (y2, z2)) in LINES.items()
)
SPACES = [
    {"name": "double bottom", "contents": "ballast", "at_m": [4, 1]},
    {"name": "wing tank", "contents": "ballast", "at_m": [9, 6]},
    {"name": "cargo tank", "contents": "oil", "at_m": [4, 7], "density_t_m3": 0.9, "air_pipe_m": 2},
]


def held_by(result):
    rows = result.tables["spaces"]
    return [(row["name"], row["contents"]) for row in rows if row["contents"] != "unknown"]
