import pytest

from facts.notation.contents import contents_of
from facts.schemas.spaces import CONTENTS

WORDS = {
    "ballast": "water ballast|WBT|W. B. T. (P/S)|No.3 W.B.TK.|T.S.W.B.T. P&S|W/B|バラストタンク",
    "oil": "cargo oil|C.O.T.|C.O. TANK|cargo tank|slop tank|crude oil",
    "fuel": "HFO|H.F.O. TK|fuel oil|diesel oil tank|MGO|bunkers|D.O. tank",
    "bulk": "dry bulk|iron ore|bulk cargo hold|grain",
    "containers": "container|container hold",
    "dry": "hold|CARGO HOLD|No.1 C/H|general_cargo|tween-deck hold|dry cargo",
    "void": "cofferdam|C/D|pipe duct|duct keel|Void space",
}


@pytest.mark.parametrize("contents", CONTENTS)
def test_the_trades_words_are_understood(contents):
    phrases = [contents, *WORDS[contents].split("|")]
    assert {phrase: contents_of(phrase) for phrase in phrases} == dict.fromkeys(phrases, contents)


@pytest.mark.parametrize(
    "words", ["", "tank", "cargo", "bulkhead", "no ballast", "ore/oil", "ballast hold", "3"]
)
def test_words_that_give_no_one_sort_are_refused(words):
    with pytest.raises(ValueError, match=r"could mean|does not say"):
        contents_of(words)
