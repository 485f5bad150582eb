"""Which command a line is, whether it begins with its name or is put in plain English."""

import re
from typing import NamedTuple

from expert.shell.context import COMMANDS
from facts.errors import InputError
from facts.phrases.spelling import nearest_words

# Not a command's name: a line that only asks what a value is.
LOOK_UP = "what is"

_NOT = r"(?:\s+not|n['\u2019]?t)"
_VERB = r"(?:is|are|was|were|did|does|do|ca|can|could)"
# The first that fits is taken. Its groups are what the command is given.
_PHRASINGS = (
    (r"exit|q", "quit"),
    (r"\?(.*)", "help"),
    (r"(?:show\s+)?(?:the\s+|main\s+)*(?:design|dimensions|particulars|scantlings)", "show"),
    (r"optimize", "optimise"),
    (r"advice", "advise"),
    (r"(?:what\s+(?:is|was)\s+)?not\s+checked", "not-checked"),
    (r"what\s+(?:fails|failed|is\s+failing|is\s+violated)", "checks"),
    (r"why\s+(?:is|does)\s+(?:it|she|the\s+design)\s+(?:violated|fail|failing)", "checks"),
    (r"what\s+does\s+(.*)\s+mean", "help"),
    (r"(?:what\s*(?:happens\s+)?if|(?:what|how)\s+about|suppose|try)(\s.*|)", "what-if"),
    (rf"why\s*(?:not|cannot|{_VERB}{_NOT})\b(.*?)(?:\s+fired?)?", "why-not"),
    (rf"why\s+{_VERB}\s+(.*)\snot\b(.*?)(?:\s+fired?)?", "why-not"),
    (r"(?:explain|how\s+come)(\s.*|)", "why"),
    (r"what\s+is\s+the\s+governing\s+check\b(.*)", "why"),
    (
        r"(?:what|which)\s+(?:check\s+|rule\s+)?(?:governs|drives|sets|limits|decides|determines)\b(.*)",
        "why",
    ),
    (r"(?:what|which)(?:['\u2019]s|\s+is|\s+are)?\s(.*)", LOOK_UP),
    (r"how\s(.*)", LOOK_UP),
    (r"(?:make|change|use|let|pin)\s(.*)", "set"),
    (r"unpin\s(.*)", "unset"),
)
_OPENERS = ("what", "how", "explain")


class Order(NamedTuple):
    command: str
    rest: str


def order_in(line: str) -> Order | None:
    """None if the line has no word of command."""
    question = line.rstrip("? ") or line
    for phrasing, command in _PHRASINGS:
        if found := re.fullmatch(phrasing, question, re.IGNORECASE):
            return Order(command, " ".join(part.strip() for part in found.groups()).strip())
    first, _, rest = " ".join(line.split(maxsplit=1)).partition(" ")
    if (word := first.casefold().replace("_", "-").rstrip("?")) not in COMMANDS:
        return None
    return Order(word, rest.rstrip("? ") if COMMANDS[word].only_looks else rest)


def despite_a_slip(line: str) -> Order | None:
    """The order that the line is if its first word is misspelt. A change is never guessed at."""
    first, space, rest = line.partition(" ")
    near = nearest_words(first.casefold().rstrip("?"), [*COMMANDS, *_OPENERS])
    orders = [order for word in near if (order := order_in(word + space + rest))]
    if not (commands := list(dict.fromkeys(order.command for order in orders))):
        return None
    if len(commands) == 1 and (commands == [LOOK_UP] or COMMANDS[commands[0]].only_looks):
        return orders[0]
    raise InputError(f"{first} is not a command; did you mean {' or '.join(commands)}?")
