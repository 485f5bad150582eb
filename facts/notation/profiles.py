"""Profiles by their marks and sizes, such as `200x20FB`, `450x11+150x14 T` or `L150x90x9`."""

import re
from typing import Literal, NamedTuple

from facts.notation.words import WORD_END, WORD_START, Found, folded

Shape = Literal["flat", "angle", "bulb", "tee"]

INCH_MM = 25.4

_GAP = r"[\s_-]{0,3}"
_MADE = rf"(?:(?:inv\.?|built{_GAP}up|b\.?u\.?|welded|fab\.?){_GAP})?"
_MARKS: dict[Shape, str] = {
    "flat": rf"flat{_GAP}bar|flat|f[./]?b\.?|fl\.?|slab",
    "bulb": rf"bulb(?:{_GAP}(?:flat|plate|pl\.?|bar))?|"
    rf"holland(?:{_GAP}profile?)?|h\.?p\.?|o?b\.?p\.?|b\.?f\.?",
    "angle": rf"{_MADE}(?:ang(?:le|\.)?|[ioue]\.?a\.?|l(?:{_GAP}bar)?|(?:rs)?a|[∠∟])",
    "tee": rf"{_MADE}(?:tee|t(?:{_GAP}bar)?|tb|bt|[⊥⟂])",
}
_ANY_MARK = "|".join(_MARKS.values())
_MARK = rf"(?:\((?:{_ANY_MARK})\)|{_ANY_MARK})"
_SIZE = r"\d{1,4}(?:[.,]\d{1,6})?"
# The web and the flange may be labelled: 450x11W+150x14F.
_UNIT_AND_PART = r"(?:\s?mm)?(?:\s?(?:\((?:w|web|ff?|flg)\)|(?:w|web|ff?|flg)(?![a-z.])))?"
_TIMES = r"[x×*/+\u0445]"
_SIZES = rf"{_SIZE}(?:{_UNIT_AND_PART}{_GAP}{_TIMES}{_GAP}{_SIZE}){{1,3}}{_UNIT_AND_PART}"
_WHOLE = re.compile(rf"({_MARK})?{_GAP}({_SIZES}){_GAP}({_MARK})?{_GAP}({_MARK})?", re.IGNORECASE)
# Beside other words, a lone A may be a grade, and the t of `t15` is a thickness.
_BEFORE = rf"(?!a\b|a_){_MARK}{_GAP}{_SIZES}(?:{_GAP}(?![atl]{WORD_END}){_MARK})?"
_AFTER = rf"{_SIZES}{_GAP}(?:(?:{_MARKS['flat']}){_GAP}(?=\(?[tl]\b))?{_MARK}(?!\s?=)"
# Compiled when first used, since that takes longer than all the rules' imports.
_IN_A_TEXT = [f"(?i){WORD_START}{form}{WORD_END}" for form in (_BEFORE, _AFTER, _SIZES)]
# L2 and L3 are kinds of built-up angle, and the web and the flange may be labelled in front.
_OF_A_BUILT_UP = re.compile(
    r"(?<=l)[23](?![\d.,x×*])|(?<![a-z])(?:web|w|flg|f)(?=\s?\d)", re.IGNORECASE
)
_INCH_MARK = re.compile(r'(?<=\d)\s?(?:["”]|in(?:ch(?:es)?|\.)?(?![a-z]))', re.IGNORECASE)
_INCHES = re.compile(r"(?:(\d)[ -])?(\d{1,2}/(?:2|4|8|16|32)(?![\d.])|\d{0,4}\.\d+|\d{1,4})")
_FORMS = "FB250x16, L300x90x11x16, HP260x11, T550x12+100x16 or type1 to type15"
_THINNEST_MM, _LOWEST_FLANGED_MM, _BROADEST_MM = 3, 20, 3000


class Sizes(NamedTuple):
    """A profile's shape and sizes in mm. The web's height is clear of any flange."""

    shape: Shape
    web_mm: tuple[float, float]
    flange_mm: tuple[float, float] = (0, 0)
    height_was_overall: bool = False
    shape_was_unmarked: bool = False

    @property
    def name(self) -> str:
        """As the product writes it."""
        (height, web), (width, flange) = self.web_mm, self.flange_mm
        return {
            "flat": f"FB{height:g}x{web:g}",
            "bulb": f"HP{height:g}x{web:g}",
            "angle": f"L{height + flange:g}x{width:g}x{web:g}x{flange:g}",
            "tee": f"T{height:g}x{web:g}+{width:g}x{flange:g}",
        }[self.shape]


def sizes_of(written: str) -> Sizes:
    """What a profile's name says. Raises ValueError, with the cure where there is one."""
    text = folded(written)
    if _INCH_MARK.search(text):
        text = _INCHES.sub(_in_millimetres, _INCH_MARK.sub("", text))
    if "+" in text:
        text = _OF_A_BUILT_UP.sub("", text)
    text = re.sub(r"[\s_-]|\((?=\d)|(?<=\d)\)", "", text)
    try:
        if not (parts := _WHOLE.fullmatch(text)):
            raise ValueError(f"write it in mm as {_FORMS}")
        numbers = [float(size.replace(",", ".")) for size in re.findall(_SIZE, parts[2])]
        marks = [mark for mark in parts.group(1, 3, 4) if mark]
        if "+" in text and len(numbers) == 4 and not marks:
            return _flanged("tee", numbers, has_plus=True)._replace(shape_was_unmarked=True)
        shape = _shape(marks, numbers)
        if shape in ("flat", "bulb"):
            return _bar(shape, numbers)
        return _flanged(shape, numbers, has_plus="+" in text)
    except ValueError as error:
        raise ValueError(f"{written!r} is not a profile; {error}") from None


def find_profile(text: str) -> Found | None:
    """The first thing in a text that is written like a profile, with a mark or without.

    It may yet be none: `sizes_of` reads it, or says what it lacks.
    """
    matches = (re.search(form, folded(text)) for form in _IN_A_TEXT)
    return next((Found.at(match) for match in matches if match), None)


def _in_millimetres(inches: re.Match[str]) -> str:
    number, _, parts = inches[2].partition("/")
    return f"{INCH_MM * (int(inches[1] or 0) + float(number) / int(parts or 1)):.2f}"


def _shape(marks: list[str], numbers: list[float]) -> Shape:
    shapes = {
        shape
        for shape, spellings in _MARKS.items()
        for mark in marks
        if re.fullmatch(spellings, mark.strip("()"), re.IGNORECASE)
    }
    if len(numbers) == 4:  # In 450x11+150x14 FB(T), the flat bar is the flange.
        shapes.discard("flat")
    if len(shapes) != 1:
        either = "FB for a flat bar or HP for a bulb" if len(numbers) == 2 else "T or L"
        raise ValueError(f"say its shape, with {either}")
    return shapes.pop()


def _bar(shape: Shape, numbers: list[float]) -> Sizes:
    if len(numbers) != 2:
        raise ValueError("a flat bar or a bulb has two sizes, as in FB250x16 or HP260x11")
    height, web = numbers
    if _is_a_strip(height, web):
        return Sizes(shape, (height, web))
    if _is_a_strip(web, height):
        raise ValueError(f"its height comes first, as in {Sizes(shape, (web, height)).name}")
    raise ValueError(f"write it in mm as {_FORMS}")


def _flanged(shape: Shape, numbers: list[float], *, has_plus: bool) -> Sizes:
    """The sizes tell their own order, since a breadth is well over a thickness."""
    if max(numbers) < _LOWEST_FLANGED_MM:
        raise ValueError('give its sizes in mm, or mark them as inches, as in L6x4x1/2"')
    sizes: Sizes | None
    match numbers:
        case [leg, thickness] if shape == "angle":
            sizes = _overall(shape, leg, leg, thickness, thickness)
        case [height, width, thickness]:
            sizes = _overall(shape, height, width, thickness, thickness)
        case [web, height, flange, width] if web < height and flange < width and web < width:
            sizes = Sizes(shape, (height, web), (width, flange))
        case [height, width, web, flange] if width >= 1.5 * web:
            sizes = _overall(shape, height, width, web, flange)
        case [height, web, width, flange] if width >= 1.5 * web or has_plus:
            sizes = Sizes(shape, (height, web), (width, flange))
        case _:
            sizes = None
    if sizes and _is_a_strip(*sizes.web_mm) and _is_a_strip(*sizes.flange_mm):
        return sizes
    mark = "T" if shape == "tee" else "L"
    raise ValueError(
        f"give its web and then its flange in mm, as in {mark}300x11+90x16, or its height, "
        f"breadth and their thicknesses, as in {mark}300x90x11/16"
    )


def _overall(shape: Shape, height: float, width: float, web: float, flange: float) -> Sizes:
    return Sizes(shape, (height - flange, web), (width, flange), height_was_overall=True)


def _is_a_strip(breadth_mm: float, thickness_mm: float) -> bool:
    return _THINNEST_MM <= thickness_mm <= breadth_mm <= _BROADEST_MM
