"""The least grade that a clause asks of a member, and the reason for it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from facts.notation.steels import LETTERS, Grade
from facts.numbers import counted
from facts.schemas.grades import GRADE, PROFILE_GRADE
from knowledge.mechanics.section.model import Plate


class Piece(NamedTuple):
    """The plating of a member, or its longitudinals. `quantity` names the value of its grade."""

    member: str
    quantity: str
    yield_mpa: float
    thickness_mm: float

    @classmethod
    def plating(cls, plate: Plate) -> "Piece":
        return cls(plate.name, GRADE, plate.steel.yield_mpa, plate.thickness_mm)

    @classmethod
    def longitudinals(cls, plate: Plate) -> "Piece":
        assert plate.profile
        thickness_mm = max(plate.profile.web_thickness_mm, plate.profile.flange_thickness_mm)
        return cls(plate.name, PROFILE_GRADE, plate.longitudinal_steel.yield_mpa, thickness_mm)

    @property
    def name(self) -> str:
        return f"{self.member}.{self.quantity}"

    def at_least(self, mild: str, high_tensile: str, reason: str) -> "Demand":
        """As the tables write it: `B/AH` is B of mild steel, and AH of high-tensile steel."""
        letter = high_tensile[0] if Grade(self.yield_mpa).is_high_tensile else mild
        return Demand(self, letter, f"{reason}: at least {mild}/{high_tensile}.")

    def grade(self, letter: str) -> Grade:
        """High-tensile steel is not made in grade B: the tables pair AH with it."""
        grade = Grade(self.yield_mpa, letter)
        return grade._replace(letter="A") if letter == "B" and grade.is_high_tensile else grade


class Demand(NamedTuple):
    piece: Piece
    letter: str
    reason: str


@dataclass(frozen=True, eq=False)
class Demands:
    """Those of one clause."""

    listed: list[Demand]

    def __str__(self) -> str:
        return f"least grades for {counted(len({d.piece.member for d in self.listed}), 'member')}"


def asked_of(plates: Iterable[Plate], mild: str, high_tensile: str, reason: str) -> list[Demand]:
    pieces = dict.fromkeys(map(Piece.plating, plates))
    return [piece.at_least(mild, high_tensile, reason) for piece in pieces]


def highest(clauses: Iterable[Demands]) -> dict[Piece, Demand]:
    """Of each piece, with the reasons of all the clauses that speak of it."""
    found: dict[Piece, Demand] = {}
    for demand in (demand for clause in clauses for demand in clause.listed):
        if before := found.get(demand.piece):
            letter = max(before.letter, demand.letter, key=LETTERS.index)
            demand = Demand(demand.piece, letter, f"{before.reason} {demand.reason}")
        found[demand.piece] = demand
    return found
