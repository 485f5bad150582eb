"""What some criteria imply of every section that passes them, in a form that a bound can use."""

from collections.abc import Callable, Container, Sequence
from typing import NamedTuple

from knowledge.mechanics.section.model import Plate


class Shear(NamedTuple):
    """Under this force and torque, no plate is stressed beyond what is permitted.

    `webs` lie between two cells, so their flow may run either way. Torsion sizes the `walls`.
    """

    force_kn: float
    torque_knm: float
    permitted_mpa: Callable[[Plate], float]
    webs: Container[str] = ()
    walls: Container[str] = ()


class BarredInertia(NamedTuple):
    """The inertia does not lie between these."""

    low_m4: float
    high_m4: float


class LeastArea(NamedTuple):
    """These members have at least this area between them."""

    members: Sequence[str]
    area_m2: float


Demand = Shear | BarredInertia | LeastArea
