"""A stroke as the fields of a plate."""

from typing import Any

from expert.formats.dxf.layers import own_fields
from expert.formats.dxf.longitudinals import Stiffened
from expert.formats.dxf.sheet import Remarks
from knowledge.mechanics.ndarrays import Floats

_PLACINGS = ("spacing_mm", "longitudinal_count", "positions_m")


def row_of(drawn: Stiffened, origin_m: Floats, remarks: Remarks) -> dict[str, Any]:
    """The layer outranks the product's own notes, since it is what a user edits."""
    plate = drawn.plate
    start, *via, end = ((plate.points - origin_m).round(9) + 0.0).tolist()
    line = {"from_m": start, "to_m": end} | ({"via_m": via[0]} if via else {})
    noted, is_as_written = own_fields(plate, remarks)
    if is_as_written:
        return noted | line
    remarks.say_of(plate.wording.unread, f"this part of the layer {plate.layer} is not read: {{}}")
    row = plate.wording.scantlings
    if drawn.positions_m:
        row |= {"positions_m": [round(at_m, 6) for at_m in drawn.positions_m], "side": drawn.side}
    placings = [key for key in _PLACINGS if key in row]
    replaced = {*placings[1:], *(["yield_mpa"] if "steel" in row else [])}
    if placings:
        noted = {key: noted[key] for key in noted.keys() - {"positions_m", "side"}}
    elif "profile" in row and "positions_m" not in noted:
        replaced |= {"profile", "profile_steel"}
        remarks.say(
            f"the longitudinals {row['profile']} of {remarks.stroke(plate)} have no spacing, and "
            "are left out; write it after them, as in HP260x11@800"
        )
    name = plate.wording.name or plate.layer
    fields = {key: value for key, value in (noted | row).items() if key not in replaced}
    return fields | {"name": "plate" if name == "0" else name} | line
