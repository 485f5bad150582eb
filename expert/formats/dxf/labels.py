"""Which of a drawing's texts give a plate's scantlings, and what they say."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from expert.formats.dxf.roles import Role, role_of
from expert.formats.dxf.sheet import Remarks, Sheet, Text
from expert.formats.dxf.wording import Wording, wording_of

# Our own estimates. A number alone is a thickness only within this range.
_THICKEST_MM, _BARE_MM = 150, (4, 100)
_OF_LINES = (Role.WATERLINE, Role.CENTRELINE, Role.BASELINE)
_OF_FIGURES = re.compile("dim|grid", re.IGNORECASE)
_LONGEST_NAME = 40
_ASIDE = re.compile(r"see\s+note\s*\d*|scale\W*1\s?[:/]\s?\d+", re.IGNORECASE)
_NOT_OF_A_PLATE = re.compile(
    r"(?<![a-z])(camber|radius|rad|r|rise|height|gap|hole|scallop|weld|throat|insul\w*|swl|"
    r"floors?|scale|no|dia|ø|abl?|off)(?![a-z])",
    re.IGNORECASE,
)
_LETTER_GRADE = re.compile(r"(?<=[\dm)])\s*[\s(\"'/]([ABDE])[)\"']?\s*$")
_ONLY_FILLERS = re.compile(
    r"(\W|plate|plating|plt?|thk|typ|grade|steel|longs?|longl?s|with|gross|[adef]h|ht|[eé]p|^[se])*",
    re.IGNORECASE,
)
# The German Bl. 15 is a plate, and no baseline.
_BLECH = re.compile(r"\b(?:Bl\.?|(?i:blech))\s?(?=\d)")


@dataclass(frozen=True, eq=False)
class Label:
    """With no scantlings in its wording, it names a line that is no plate, as `DWL` does."""

    text: Text
    wording: Wording
    is_bare: bool = False

    @property
    def gives_a_thickness(self) -> bool:
        """Whether it does so beyond doubt, as `t15` and `15 AH32` do."""
        return self.wording.thickness_mm is not None and not self.is_bare

    @property
    def is_a_figure(self) -> bool:
        """A number alone may as well be a longitudinal's or a frame's."""
        return self.is_bare and len(self.wording.scantlings) == 1


def labels_in(sheet: Sheet, remarks: Remarks) -> list[Label]:
    labels: list[Label] = []
    passed_over = []
    for text in sheet.texts:
        try:
            labels += filter(None, [_label(text)])
        except ValueError:
            passed_over.append(text)
    remarks.say_of(map(remarks.text, passed_over), "these texts are not read as labels: {}")
    return labels


def gives_a_thickness(text: Text) -> bool:
    with suppress(ValueError):
        return bool((label := _label(text)) and label.gives_a_thickness)
    return False


def is_a_label(text: Text) -> bool:
    """Whether it is one, or is noted as one that cannot be read."""
    with suppress(ValueError):
        return _label(text) is not None
    return True


def _label(text: Text) -> Label | None:
    """Raises ValueError if it holds scantlings, but cannot be taken for those of one plate."""
    words = _BLECH.sub("PL ", _ASIDE.sub("", text.words))
    words = _LETTER_GRADE.sub(r" grade \1", words)
    if (role := role_of(words)) in _OF_LINES:
        return Label(text, Wording())
    if role_of(text.layer) in _OF_LINES:
        return None
    wording, is_bare = wording_of(words), False
    if wording.thickness_mm is None:
        numbered = _with_bare_number(words, wording)
        if numbered.thickness_mm and (_is_alone(numbered) or role is Role.PLATE):
            wording, is_bare = numbered, not (numbered.steel and _is_alone(numbered))
    name = wording.name if role is Role.PLATE and not _is_alone(wording) else ""
    label = Label(text, replace(wording, name=name[:_LONGEST_NAME]), is_bare)
    is_too_thick = (wording.thickness_mm or 0) > _THICKEST_MM
    if wording.scantlings and not is_too_thick and _is_of_a_plate(wording, role, text.layer):
        return None if label.is_a_figure and _OF_FIGURES.search(text.layer) else label
    is_a_length = label.is_a_figure or (is_too_thick and len(wording.scantlings) == 1)
    if (wording.scantlings and not is_a_length) or not all(map(str.isdigit, wording.unread)):
        raise ValueError(words)
    return None


def _is_alone(wording: Wording) -> bool:
    return bool(_ONLY_FILLERS.fullmatch(wording.name))


def _is_of_a_plate(wording: Wording, role: Role, layer: str) -> bool:
    if role not in (Role.PLATE, Role.UNKNOWN) or role_of(layer) is Role.TRANSVERSE:
        return False
    if _NOT_OF_A_PLATE.search(re.sub(r"(?i)no\.?\s?\d+", "", wording.name)):
        return False
    is_marked = wording.steel or wording.profile or wording.figure.lower().startswith(("t", "pl"))
    return bool(is_marked or role is Role.PLATE or _is_alone(wording))


def _with_bare_number(words: str, otherwise: Wording) -> Wording:
    try:
        wording = wording_of(words, bare_numbers=True)
    except ValueError:
        if otherwise.steel:
            raise
        return otherwise
    least, most = _BARE_MM
    is_numbering = re.search(rf"(?i)(no\.?|#)\s?{re.escape(wording.figure)}", words)
    fits = least <= (wording.thickness_mm or 0) <= most and not is_numbering
    return wording if fits else otherwise
