"""A section's spaces as the user gives them."""

from dataclasses import dataclass

BALLAST, OIL, FUEL = LIQUIDS = ("ballast", "oil", "fuel")
BULK, CONTAINERS, DRY = DRY_CARGOES = ("bulk", "containers", "dry")
VOID = "void"
CONTENTS = (*LIQUIDS, *DRY_CARGOES, VOID)


@dataclass(frozen=True)
class DrawnSpace:
    """The cell round a point. `air_pipe_m` is the height of the pipe's top above the deck."""

    name: str
    contents: str
    at_m: tuple[float, float]
    density_t_m3: float | None = None
    air_pipe_m: float | None = None
