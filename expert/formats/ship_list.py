"""A user's own list of ships, for `similar`."""

from collections.abc import Callable, Iterable
from pathlib import Path

from expert.formats.other_formats import naming_format
from expert.formats.tabular.grids import Record
from expert.formats.tabular.records import read_table
from facts.errors import InputError
from facts.vocabulary import Variable, Vocabulary
from knowledge.mechanics.dimensions.similarity import Ship, shipped_ships

# Wider than what can be designed, since a fleet list holds coasters too.
_PARTICULARS = Vocabulary(
    (
        Variable("deadweight_t", "deadweight", "t", between=(601, 6e5)),
        Variable("speed_kn", "speed", "kn", between=(1, 50)),
        Variable("length_m", "length between perpendiculars", "m", between=(20, 500)),
        Variable("length_overall_m", "length overall", "m", between=(20, 500)),
        Variable("breadth_m", "breadth", "m", between=(3, 100)),
        Variable("depth_m", "depth", "m", between=(1, 50)),
        Variable("draught_m", "draught", "m", between=(1, 35)),
        Variable("block_coefficient", "block coefficient", between=(0.3, 1)),
    )
)
_COLUMNS = {
    "name": ("ship", "vessel", "ship name", "vessel name"),
    "deadweight_t": ("dwt",),
    "speed_kn": ("v", "service speed", "speed knots"),
    "length_m": ("l", "lpp", "lbp"),
    "length_overall_m": ("loa",),
    "breadth_m": ("b", "beam"),
    "depth_m": ("d",),
    "draught_m": ("t", "draft"),
    "block_coefficient": ("cb",),
}


def known_ships(kind: str, paths: Iterable[Path], tell: Callable[[str], None]) -> list[Ship]:
    """The user's ships, then the shipped ones."""
    return [*(ship for path in paths for ship in read_ships(path, tell)), *shipped_ships(kind)]


def read_ships(path: Path, tell: Callable[[str], None] = lambda note: None) -> list[Ship]:
    """`tell` is given what the user should know of how the list was read."""
    with naming_format(path):
        table = read_table(path, _COLUMNS)
    ships = [_ship(record) for record in table.records]
    if not any(ship.particulars for ship in ships):
        raise InputError(f"{path}: gives no ship's {', '.join(_PARTICULARS.names)}")
    for note in table.notes:
        tell(note)
    if table.left_out:
        tell(f"{path}: these columns are left out: {', '.join(table.left_out)}.")
    return ships


def _ship(record: Record) -> Ship:
    cells = dict(record.cells)
    name = str(cells.pop("name", record.place))
    try:
        return Ship(name, {key: float(_PARTICULARS.read(key, cell)) for key, cell in cells.items()})
    except InputError as error:
        raise InputError(f"{record.place}: {error}") from None
