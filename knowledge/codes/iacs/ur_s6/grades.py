"""Each member's grade: found where none is given, and checked where one is."""

from collections.abc import Mapping

from facts.errors import InputError
from facts.notation.steels import LETTERS, Grade, grade_of
from facts.numbers import Rank, first_few
from facts.schemas.grades import DEMANDS, GRADE, LEAST_GRADE, PROFILE_GRADE
from facts.statements import Shortfall
from knowledge.codes.iacs.ur_s6.demands import Demands, Piece, highest
from knowledge.language.rule import (
    DERIVE,
    DIAGNOSE,
    MATCH,
    NOT,
    REVISE,
    TEST,
    Phase,
    Pinned,
    Then,
    every,
    known,
    rule,
)
from knowledge.language.sources import OWN_METHOD, UR_S6
from knowledge.language.then import STATED, Finding, Origin
from knowledge.language.verdict import at_least
from knowledge.mechanics.section.model import Section
from knowledge.mechanics.section.zones import zone_of

_CLAUSES = every(f"{DEMANDS}*", MATCH.clauses)
_STATED = every(f"*.*{GRADE}", MATCH.stated, origins=[*STATED, Origin.REVISED])
_LEAST = every(f"*{LEAST_GRADE}", MATCH.letters)
_MEMBERS_NAMED = 12


@rule(_STATED, TEST("stated"), stage=DERIVE, phase=Phase.MEMBERS, source=OWN_METHOD)
def refuse_grade_of_other_steel(
    then: Then, stated: Mapping[str, str], layout: Section, kind: str
) -> None:
    """A grade says how tough a member's steel is, and may not contradict how strong it is."""
    for member, (plate, *_) in layout.members.items():
        for quantity, steel in ((GRADE, plate.steel), (PROFILE_GRADE, plate.longitudinal_steel)):
            name = f"{member}.{quantity}"
            if name in stated and (grade := grade_of(stated[name])).yield_mpa != steel.yield_mpa:
                fitting = Piece(member, quantity, steel.yield_mpa, 0).grade(grade.letter)
                own = name.removesuffix(GRADE) + "steel"
                other = own if kind == "section" else "steel"
                raise InputError(
                    f"{name}: {stated[name]} is {grade.name} steel, but the member is of "
                    f"{steel.name} steel; write {fitting.designation}, or change {other}",
                    name=name,
                )


@rule(
    known("strakes"),
    known("length_m"),
    _CLAUSES,
    _STATED,
    _LEAST,
    stage=DERIVE,
    phase=Phase.FINAL,
    source=UR_S6.at("S6.1"),
)
def choose_grades(
    then: Then,
    clauses: Mapping[str, Demands],
    stated: Mapping[str, str],
    letters: Mapping[str, str],
    section: Section,
    depth_m: float,
) -> None:
    """A member takes the highest grade that any table asks of it. The letter of a steel that is
    given for the whole ship, or for a zone, is the least that it takes."""
    raised = []
    for piece, (_, letter, reason) in highest(clauses.values()).items():
        if piece.name in stated:
            continue
        least = _least_letter(piece, letters, section, depth_m)
        if least and LETTERS.index(least) > LETTERS.index(letter):
            letter, reason = least, f"{reason} The case asks for grade {least} at least."
        grade = piece.grade(letter).designation
        then.derive(piece.name, grade, reason)
        if least and least != letter:
            raised.append(f"{piece.name.removesuffix(f'.{GRADE}')} {grade}")
    if raised:
        then.warn(
            "The letter of the steel that is given is taken as the least grade. UR S6 asks for "
            f"more, and these are raised: {first_few(raised, _MEMBERS_NAMED)}."
        )


@rule(
    known("length_m"),
    _CLAUSES,
    _STATED,
    TEST("stated"),
    stage=DIAGNOSE,
    phase=Phase.FINAL,
    source=UR_S6.at("S6.1"),
)
def steel_grade(then: Then, clauses: Mapping[str, Demands], stated: Mapping[str, str]) -> None:
    """A grade that is given for a member is no lower than any table asks of it."""
    for piece, (_, letter, reason) in highest(clauses.values()).items():
        if piece.name in stated:
            given, needed = _rank(grade_of(stated[piece.name])), _rank(piece.grade(letter), reason)
            then.report(Finding(piece.member, at_least(given, needed), piece.quantity))


@rule(
    Shortfall(rule="steel_grade", subject=MATCH.member, part=MATCH.quantity),
    NOT(Pinned(owner=MATCH.member, quantity=MATCH.quantity)),
    _CLAUSES,
    stage=REVISE,
    phase=Phase.FINAL,
    source=UR_S6.at("S6.1"),
)
def raise_grade(then: Then, member: str, quantity: str, clauses: Mapping[str, Demands]) -> None:
    """A grade that is too low, and is not pinned, is raised to the one that is asked for."""
    for piece, (_, letter, reason) in highest(clauses.values()).items():
        if (piece.member, piece.quantity) == (member, quantity):
            then.revise(piece.name, piece.grade(letter).designation, reason)


def _least_letter(
    piece: Piece, letters: Mapping[str, str], section: Section, depth_m: float
) -> str:
    """That of its own zone, or of all longitudinals, goes before the ship's."""
    own = "profile" if piece.quantity == PROFILE_GRADE else zone_of(section, piece.member, depth_m)
    return letters.get(f"{own}_{LEAST_GRADE}") or letters.get(LEAST_GRADE, "")


def _rank(grade: Grade, reason: str = "") -> Rank:
    return Rank(LETTERS.index(grade.letter) + 1, grade.designation, reason)
