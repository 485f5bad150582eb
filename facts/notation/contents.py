"""What a space holds, in the trade's words: `W.B.T.`, `No.3 cargo hold`, `HFO`, `cofferdam`."""

import re
from functools import cache

from facts.notation.words import folded

# The first that fits a word takes it, so that fuel oil is no cargo oil, and dry bulk is bulk.
_WORDS = {
    "fuel": r"(?:fuel|diesel|gas|bunker|lube?|lubricating) ?oil|fuel|diesel|bunker|"
    r"(?:h|i|m|[uv]?ls|hs)?fot?|m[dg]ot?|dot|(?:do|lo)(?= (?:tank|tk))|燃料油?|燃油|연료",
    "oil": r"oil|crude|cot|co(?= (?:tank|tk))|cargo(?= (?:tank|tk))|liquid cargo|slop|"
    r"[貨货]油|화물유",
    "ballast": r"ballast(?:tank|water)?|(?:db|ts|s|w)?wb(?:t|tk)?|bwt?|sbt|heeling|"
    r"(?:sea|salt|fresh) ?water|fwt?|バラスト|压载水?|밸러스트|평형수",
    "bulk": r"(?:dry )?bulk|(?:iron )?ore|grain|coal|bauxite|cement|散货|ばら積み?",
    "containers": r"container|集装箱|コンテナ|컨테이너",
    "void": r"void|cofferdam|cd|empty|duct|tunnel|passage(?: ?way)?|空所|空舱|ボイド",
    "dry": r"dry|general cargo|engine room|machinery|store|accommodation",
    "hold": r"hold|ch|貨物倉|货舱|화물창",
}
# These say where a space is, or which one, and nothing of what it holds.
_FILLERS = (
    r"tank|tk|space|compartment|water|cargo|heavy|light|marine|segregated|anti|wing|side|deep|"
    r"top ?side|top|hopper|double|bottom|hull|db|cent(?:re|er)|ctr|upper|lower|inner|outer|"
    r"t?ween ?deck|under ?deck|pipe|keel|service|settling|storage|fwd|aft|port|stbd|starboard|"
    r"[psc]|ps|sb|typ|and|no(?= \d)|\d+|タンク|舱|탱크"
)
_OF_A_SPACE = r"tank(?! ?top)|tk|space|compartment"
_IN_A_HOLD = {"bulk", "containers", "dry", "void"}
_INITIALS = re.compile(
    r"(?<![a-z])[a-z](?:(?:[./][a-z](?![a-z]))+|(?:\. [a-z](?![a-z]))+)\.?", re.I
)


def contents_of(text: str) -> str:
    """Raises ValueError unless every word is understood, and they give one sort of contents."""
    found, rest = _found_in(text)
    if "hold" in found and found <= {"hold", *_IN_A_HOLD}:
        found = found - {"hold"} or {"dry"}
    if len(found) > 1:
        meanings = sorted("dry" if each == "hold" else each for each in found)
        raise ValueError(f"{text!r} could mean {' or '.join(dict.fromkeys(meanings))}")
    if not found or _pattern(_FILLERS).sub("", rest).strip():
        raise ValueError(f"{text!r} does not say what the space holds")
    return found.pop()


def speaks_of_a_space(text: str) -> bool:
    """Whether some word of it does, as in `wing tank` and `ballast or oil`."""
    found, rest = _found_in(text)
    return bool(found or _pattern(_OF_A_SPACE).search(rest))


def initials_joined(text: str) -> str:
    """`No.3 W.B.T.` as `No.3 WBT`."""

    def joined(found: re.Match[str]) -> str:
        return re.sub(r"\W", "", found[0]) + " " * text[found.end() :][:1].isalnum()

    return _INITIALS.sub(joined, text)


def _found_in(text: str) -> tuple[set[str], str]:
    """The sorts of contents that it names, and its other words."""
    plain = initials_joined(folded(text)).casefold()
    plain = " ".join(re.findall(r"\d+(?:[.,]\d+)?|[^\W\d_]+", plain))
    found = set()
    for contents, words in _WORDS.items():
        plain, count = _pattern(words).subn(" ", plain)
        found |= {contents} if count else set()
    return found, plain


@cache
def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{words})s?(?![a-z])")
