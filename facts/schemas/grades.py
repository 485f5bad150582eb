"""Variables for a steel, which says how strong it is, and for a grade, which says how tough."""

from dataclasses import dataclass

from facts.notation.steels import LETTERS, grade_of
from facts.numbers import typed
from facts.vocabulary import Scalar, Variable

# Quantities of a member.
GRADE, PROFILE_GRADE = "grade", "profile_grade"
LEAST_GRADE, STRUCTURAL_STEEL = "least_grade", "structural_steel"
# `least_grades.CLAUSE` holds what one clause asks of the members.
DEMANDS = "least_grades."


@dataclass(frozen=True)
class SteelVariable(Variable):
    """A steel by any of its names. With `any_yield`, it need not be one of the choices.

    A case keeps `AH36`. To the rules that is the steel `HT36`, and a least grade of A.
    """

    any_yield: bool = False

    def read(self, given: object) -> str:
        grade = grade_of(typed(given))
        if grade.name not in self.choices and not self.any_yield:
            raise ValueError(f"{given!r} is not one of {self.allowed}, in which ships are designed")
        return " ".join(typed(given).split()) if grade.is_structural else grade.designation

    def meant_by(self, value: Scalar) -> dict[str, Scalar]:
        grade = grade_of(str(value))
        meant: dict[str, Scalar] = {self.name: grade.name}
        if grade.is_structural:
            meant[STRUCTURAL_STEEL] = value
        # The letter of a member's own steel is its grade, which comes with its other scantlings.
        elif grade.letter and "." not in self.name:
            meant[least_grade_beside(self).name] = grade.letter
        return meant


class GradeVariable(Variable):
    """Of a member. It gives way to a variable of the same name in a user's rule file."""

    def read(self, given: object) -> str:
        grade = grade_of(typed(given))
        if not grade.letter:
            example = grade._replace(letter="D").designation
            raise ValueError(f"{given!r} has no letter; write a grade such as {example}")
        return grade.designation


def is_a_grade(name: str) -> bool:
    """Whether it is worded as one of a member's."""
    return name.endswith((f".{GRADE}", f".{PROFILE_GRADE}"))


def least_grade_beside(steel: Variable) -> Variable:
    name = steel.name.removesuffix("steel") + LEAST_GRADE
    return Variable(name, f"lowest letter of the {steel.meaning}", choices=LETTERS)


OF_A_SECTION = (
    Variable("strakes", "the plates, in the categories of UR S6"),
    Variable(f"{DEMANDS}*", "the least grades that one clause asks"),
    Variable(STRUCTURAL_STEEL, "a steel of the building standards that the case gives"),
)
OF_A_PLATE = GradeVariable(
    GRADE, "grade of the plate, such as B or EH36", text=True, synonyms=("steel grade",)
)
OF_LONGITUDINALS = GradeVariable(PROFILE_GRADE, "grade of the longitudinals", text=True)
