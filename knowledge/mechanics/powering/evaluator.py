"""How the hulls of a case are to be evaluated."""

from dataclasses import dataclass

from knowledge.mechanics.hull.geometry import Source
from knowledge.mechanics.powering.prediction import Service


@dataclass(frozen=True, eq=False)
class Evaluator:
    name: str
    service: Service
    mesh_level: int
    time_limit_s: float
    source: Source

    @property
    def is_quick(self) -> bool:
        """Whether it needs no other program."""
        return self.name in ("holtrop", "michell")

    def __str__(self) -> str:
        return f"{self.name}, at {self.service}"
