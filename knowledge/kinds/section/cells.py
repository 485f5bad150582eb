"""The spaces that fill a given section's cells."""

from facts.schemas.drawing import Drawing
from knowledge.kinds.section.intake import DRAWING
from knowledge.language.rule import DERIVE, Then, rule
from knowledge.language.sources import OWN_METHOD


@rule(DRAWING, stage=DERIVE, source=OWN_METHOD)
def gather_spaces(then: Then, drawing: Drawing) -> None:
    """The spaces are those that are given with the plates."""
    then.derive("drawn_spaces", drawing.spaces)
