"""Steels by their grades, such as `AH36`, `NV D32`, `KE47` or `S355J2`, or by yield stress."""

import re
from typing import NamedTuple

from facts.notation.words import WORD_END, WORD_START, Found, folded

HULL_STEELS_MPA = {"mild": 235, "HT32": 315, "HT36": 355, "HT40": 390, "HT47": 460}
YIELD_RANGE_MPA = (100, 1000)
# The grades of toughness, from the lowest.
LETTERS = ("A", "B", "D", "E", "F")

# A grade's number is its yield stress in kgf/mm², as the societies round it.
_LEVELS_MPA = {27: 265, 32: 315, 36: 355, 40: 390, 42: 420, 43: 420, 46: 460, 47: 460}
_NUMBERS = {265: "27S", 315: "32", 355: "36", 390: "40", 460: "47"}
_GAP = r"[\s_/-]?"
_SOCIETIES = rf"dnv{_GAP}gl|dnv|nv|vl|gl|lr|abs|ab|bv|ccs|kr|nk|rina|(?:astm{_GAP})?a131"
_SOCIETY = rf"(?:(?:{_SOCIETIES}|grade|gr\.?){_GAP}){{1,2}}"
_LEVEL = rf"(?P<level>{'|'.join(map(str, _LEVELS_MPA))})s?"
_MPA = r"(?P<mpa>235|265|275|315|345|355|390|420|460|500|550|620|690)"
# Delivery, through-thickness and crack-arrest marks leave the yield stress as it is.
_TREATED = r"(?:[\s_+-]?(?:z[23]5|tmcp|tm|bca[12]?)|[+-](?:ar|[nm])){0,3}"
_QUALITY = r"(?:[\s_-]?(?:jr|j[02o]|k2|g\d{1,2}|[nmq]l[1o]?)|[nmqhb-e]){0,2}"
_FORMS = (
    rf"(?:{_SOCIETY})?[kr]?(?P<letter>[adef]){_GAP}h?{_GAP}(?:{_LEVEL}|{_MPA})",
    rf"(?:hts?|yp|nv|vl){_GAP}(?:{_LEVEL}|{_MPA})",
    rf"h{_LEVEL}",
    rf"(?P<structural>[sq])(?![56]\d\d{WORD_END}){_GAP}{_MPA}{_QUALITY}",
    rf"(?P<astm>astm){_GAP}a{_GAP}36",
    rf"(?:{_SOCIETY}[kr]?|k)(?P<letter>[abde])",
    rf"mild(?:{_GAP}steel)?|m\.?s\.?|(?:nv|vl){_GAP}ns",
    r"(?P<mpa>\d{3,4}(?:[.,]\d+)?)\s?(?:mpa|n/mm\^?2)",
)
# These name a steel only where nothing else can be meant. In a label, s500 is a spacing.
_SHORT_FORMS = (
    r"r?(?P<letter>[abde])",
    r"(?P<mpa>\d{3,4}(?:[.,]\d+)?)",
    r"(?P<letter>[abdef])h?(?P<mpa>\d{3,4}(?:[.,]\d+)?)mpa",
    rf"(?P<structural>[sq]){_MPA}",
    _LEVEL,
    "ns|normal(?:strength)?",
)
_ALONE = [f"(?i)(?:{form}){_TREATED}" for form in _FORMS + _SHORT_FORMS]
# Inside a text, a lone letter needs its number close by: `deck A 32` may be 32 mm thick.
_IN_A_TEXT = [
    rf"(?i){WORD_START}(?![a-z][\s_/-]\d)(?:{form}){_TREATED}{WORD_END}" for form in _FORMS
]
_ASTM_A36_MPA = 250


class Grade(NamedTuple):
    """What a steel's name says. `letter` is a hull steel's toughness; `is_structural` marks a
    steel of the building standards, which no class society has graded."""

    yield_mpa: float
    letter: str = ""
    is_structural: bool = False

    @property
    def name(self) -> str:
        """As the product writes it: `mild`, `HT36`, or for any other steel `287 MPa`."""
        named = (name for name, mpa in HULL_STEELS_MPA.items() if mpa == self.yield_mpa)
        return next(named, f"{self.yield_mpa:g} MPa")

    @property
    def is_high_tensile(self) -> bool:
        return self.yield_mpa > HULL_STEELS_MPA["mild"]

    @property
    def designation(self) -> str:
        """With its letter, if it has one: `B`, `EH36`, or for any other steel `DH 287 MPa`."""
        if not self.letter:
            return self.name
        if self.yield_mpa in _NUMBERS and self.letter != "B":
            return f"{self.letter}H{_NUMBERS[int(self.yield_mpa)]}"
        if self.name == "mild" and self.letter != "F":
            return self.letter
        return f"{self.letter}{'H' * self.is_high_tensile} {self.yield_mpa:g} MPa"


def grade_of(written: str) -> Grade:
    """What a steel's name says. Raises ValueError, with the cure."""
    text = re.sub(r"[\s_]|(?<=.)-(?![nm]$|ar$)", "", folded(written).casefold()).strip("()\"'")
    if text == "a36":
        raise ValueError(f"{written!r} is two steels; write AH36 (355 MPa) or ASTM A36 (250 MPa)")
    if re.fullmatch("[adef]h|hts?", text):
        raise ValueError(f"{written!r} lacks its strength; write {text.upper()}32, 36, 40 or 47")
    if not (match := next(filter(None, (re.fullmatch(form, text) for form in _ALONE)), None)):
        raise ValueError(
            f"{written!r} is not one of {', '.join(HULL_STEELS_MPA)}, "
            "nor a grade such as AH36 or S355, nor a yield stress such as 287 MPa"
        )
    said = {part: words for part, words in match.groupdict().items() if words}
    yield_mpa: float = _ASTM_A36_MPA if "astm" in said else HULL_STEELS_MPA["mild"]
    if "level" in said:
        yield_mpa = _LEVELS_MPA[int(said["level"])]
    elif "mpa" in said:
        yield_mpa = float(said["mpa"].replace(",", "."))
    least, most = YIELD_RANGE_MPA
    if not least <= yield_mpa <= most:
        raise ValueError(f"a yield stress of {yield_mpa:g} MPa is outside {least} to {most} MPa")
    return Grade(yield_mpa, said.get("letter", "").upper(), "structural" in said or "astm" in said)


def find_steel(text: str) -> Found | None:
    """The first thing in a text that is written like a steel; `grade_of` reads it.

    A lone letter or number is passed over, since it may be anything.
    """
    matches = filter(None, (re.search(form, folded(text)) for form in _IN_A_TEXT))
    first = min(matches, key=lambda match: (match.start(), -match.end()), default=None)
    return first and Found.at(first)
