"""Checks and steel in a sentence, as the answers to questions put them."""

from collections.abc import Iterable, Sequence

from expert.engine.run import Run
from expert.engine.trace import Check
from facts.numbers import Rank, show
from facts.statements import HULL_GIRDER
from knowledge.language.verdict import WithoutExtras

_MOST_DIGITS = 9
# Of the steel: how far apart the optimiser's designs of all but equal ships were seen to lie.
_SCATTER = 0.01


def subject_of(check: Check) -> str:
    return "the hull girder" if check.subject == HULL_GIRDER else check.subject


def comparison(check: Check) -> str:
    """As in `12 mm, where 13.2 mm is required`, with enough digits to tell a miss."""
    verdict, digits = check.verdict, 5
    while (
        not verdict.ok
        and digits < _MOST_DIGITS
        and len({show(x, "", digits) for x in verdict[:2]}) < 2
    ):
        digits += 1
    found, limit = (show(x, verdict.unit, digits) for x in verdict[:2])
    net = " on net thickness" * (verdict.basis == "net")
    return f"{found}{net}, where {limit} is {'allowed' if verdict.is_ceiling else 'required'}"


def standing(check: Check, name: str) -> str:
    """How a check stands, with its figures, to one who asks about a name."""
    lead = "It is" if check.subject == name else f"For {subject_of(check)}:"
    use = f"use {check.verdict.utilisation:.2f}" if check.verdict.ok else "it fails"
    waiver = f" It is waived: {check.waived}" if check.waived else ""
    extras = " The owner's extras are not counted." * isinstance(check.verdict, WithoutExtras)
    if isinstance(required := check.verdict.required, Rank):
        return f"{lead} {comparison(check)}. {required.reason}{waiver}"
    return f"{lead} {comparison(check)} ({use}).{extras}{waiver}"


def failure(checks: Sequence[Check], name: str = "") -> str:
    """The first of some failing checks, and a count of the rest, to one who asks about a name."""
    first, *rest = checks
    is_plain = first.subject in (name, name.rpartition(".")[0])
    subject = "" if is_plain else f" for {subject_of(first)}"
    more = f", as {'does' if len(rest) == 1 else 'do'} {len(rest)} more" if rest else ""
    return f"{first.rule.name} fails{subject} ({comparison(first)}){more}"


def steel_change(added_cm2: float, added_t: float | None) -> str:
    """As in `adds 15 t of steel`. Without a ship's length there is only the section's area."""
    added, unit = (added_cm2, "cm²") if added_t is None else (added_t, "t")
    if abs(added) < 0.05:
        return "leaves the steel as it is"
    amount = f"{abs(added):,.{int(abs(added) < 10)}f} {unit}"
    return f"{'adds' if added > 0 else 'saves'} {amount} of steel"


def scatter_remark(run: Run, added_cm2: Iterable[float]) -> str:
    """For an optimised design, if one of some changes in its steel is too small to be sure of."""
    if run.value("optimum") and min(map(abs, added_cm2)) < _SCATTER * 1e4 * run.value("area_m2"):
        scatter = show(_SCATTER * run.value("longitudinal_steel_t"), "t", 2)
        return f"A difference under {scatter} may be only the optimiser's scatter."
    return ""
