"""What a text says of a space, such as `W.B.T.` or `wing tank: oil, 0.9 t/m3, air pipe 1 m`."""

import re
from contextlib import suppress
from typing import NamedTuple

from expert.formats.dxf.sheet import Text
from facts.notation.contents import contents_of, initials_joined
from facts.notation.words import folded
from facts.numbers import typed
from facts.schemas.spaces import DrawnSpace

# The product writes its own on this layer, where no text is a plate's label.
LAYER = "spaces"

_LONGEST = 300
_NUMBER = r"(?:\d+(?:[.,]\d+)?|\.\d+)"
_DENSITY = r"(?:t|kg)\s?/\s?m\^?3"
_MARK = r"(?:density|rho|\u03c1|s\.?g\.?)\s?[=:]?\s?"
_BEFORE_ITS_UNIT = rf"(?<![\d.,])(?={_NUMBER}\s?{_DENSITY})"
_FIGURES = {
    "density_t_m3": rf"(?:{_MARK}|{_BEFORE_ITS_UNIT})({_NUMBER}(?:\s?{_DENSITY})?)",
    "air_pipe_m": rf"air\s?pipe\s?[=:]?\s?({_NUMBER}(?:\s?(?:mm|m|ft)\b)?)",
}
_CAPACITY = re.compile(rf"(?<![\d.,]){_NUMBER}\s?m\^?3", re.IGNORECASE)


class SpaceText(NamedTuple):
    """`holds` are its words for the contents. A text of figures alone has none, and no name."""

    text: Text
    name: str
    holds: str
    figures: dict[str, str]


def text_for(space: DrawnSpace) -> str:
    density = f", {typed(space.density_t_m3)} t/m3" * bool(space.density_t_m3)
    air_pipe = f", air pipe {typed(space.air_pipe_m)} m" * (space.air_pipe_m is not None)
    return f"{space.name}: {space.contents}{density}{air_pipe}"


def space_text(text: Text) -> SpaceText | None:
    """What stands before a colon is a name, and may be any words."""
    name, _, rest = text.words.rpartition(":")
    for own_name, words in ((name.strip(), rest), ("", text.words)):
        holds, figures = without_figures(words)
        with suppress(ValueError):
            contents_of(holds)
            return SpaceText(text, own_name or initials_joined(holds), holds, figures)
    return SpaceText(text, "", "", figures) if figures and not holds else None


def without_figures(words: str) -> tuple[str, dict[str, str]]:
    """The other words, and the figures by their keys."""
    figures, words = {}, folded(words[:_LONGEST])
    for key, pattern in _FIGURES.items():
        if found := re.search(pattern, words, re.IGNORECASE):
            figures[key], words = found[1], words.replace(found[0], " ", 1)
    words = re.sub(r"[\s,;]*\)", ")", _CAPACITY.sub(" ", words)).replace("()", " ")
    return " ".join(words.split()).strip(" ,;:-"), figures
