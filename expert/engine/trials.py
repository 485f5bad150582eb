"""One step either way from a value of the design: what it would break, and what it would cost."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from expert.engine import variants
from expert.engine.run import Run
from expert.engine.trace import Belief, Check
from facts.errors import InputError, RuleError
from facts.schemas.ship import SPACING_RANGE_MM
from facts.statements import HULL_GIRDER
from facts.vocabulary import Scalar, Variable
from knowledge.language.outside import Progress
from knowledge.language.then import Origin
from knowledge.mechanics.section.criteria import COUNT, LIMIT, LONGITUDINALS, PLATING, SPACING
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.limits import size_of
from knowledge.sizing.optimisers.problem import WIDEST_SPACING_MM

# By quantity: the words for the step that takes steel away, and for the one that adds it.
_WAYS = {
    PLATING: ("thinner", "thicker"),
    LONGITUDINALS: ("lighter", "heavier"),
    SPACING: ("wider", "closer"),
    COUNT: ("lower", "higher"),
}
# Profiles of like weight differ in shape, so the best of this many stands for the next size.
_LIKE_PROFILES = 12
_ANGLE_STEP_DEG, _STEP_SHARE = 5, 0.05


@dataclass(frozen=True)
class Trial:
    """The design with one value changed.

    `failing` are the checks that it newly fails with all else as it is, the worst first. The steel
    that it adds is with all else as it is too, unless the section was `sized_anew`; it is None if
    no design passes. `remark` says what else stands in its way. Of a member that fails, the trial
    is its cure, which may be many steps away.
    """

    way: str
    value: Scalar
    failing: list[Check] = field(default_factory=list)
    added_cm2: float | None = None
    added_t: float | None = None
    sized_anew: bool = False
    remark: str = ""
    is_cure: bool = False

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"failing": [str(check) for check in self.failing]}


def is_scantling(run: Run, belief: Belief) -> bool:
    section, fact = run.value("section"), belief.fact
    return bool(section) and fact["quantity"] in _WAYS and fact["owner"] in section.members


def trials_of(run: Run, belief: Belief, progress: Progress | None = None) -> list[Trial]:
    """Of a scantling, the lighter step first. Of a dimension, the lower. Else there are none."""
    if not (belief.is_plain and variants.has_criteria(run)):
        return []
    if is_scantling(run, belief):
        scantling = Scantling(run, belief)
        return [trial for trial in (scantling.lighter(), scantling.heavier()) if trial]
    if belief.origin is Origin.DERIVED or belief.fact["owner"]:
        return []
    variable = run.vocabulary.variable(str(belief.name))
    others = neighbours(variable, belief.value, _step_of(variable, belief.value))
    return [_of_dimension(run, variable.name, way, value, progress) for way, value in others]


class Scantling:
    """Tries other sizes of one plate, profile or spacing on the run's own criteria."""

    def __init__(self, run: Run, belief: Belief) -> None:
        self._run, self._criteria = run, variants.criteria_of(run)
        self._member, self._quantity = belief.fact["owner"], belief.fact["quantity"]
        self._section: Section = run.value("section")
        self._plates = self._section.members[self._member]
        wanting = (check for check in checks_on_scantling(run, belief) if check.part != LIMIT)
        self._is_failing = any(not check.ok for check in wanting)

    def lighter(self) -> Trial | None:
        sizes = [] if self._is_failing else self._sizes()[0]
        return self._trial(_WAYS[self._quantity][0], sizes[: self._reach])

    def heavier(self) -> Trial | None:
        """Of a member that fails, as many steps as cure it."""
        sizes = self._sizes()[1]
        reach = None if self._is_failing else self._reach
        return self._trial(_WAYS[self._quantity][1], sizes[:reach])

    @property
    def _reach(self) -> int:
        return _LIKE_PROFILES if self._quantity == LONGITUDINALS else 1

    def _sizes(self) -> tuple[list[resizing.Changes], list[resizing.Changes]]:
        """The lighter and the heavier ones, each from the nearest."""
        member, plate = self._member, self._plates[0]
        if self._quantity == PLATING:
            thinner = [t for t in [plate.thickness_mm - resizing.PLATE_STEP_MM] if t > 0]
            thicker = resizing.thickening(self._section, [member])
            return [{f"{member}.thickness_mm": t} for t in thinner], thicker
        if not plate.profile:
            return [], []
        if self._quantity == LONGITUDINALS:
            catalogue = self._run.value("catalogue")
            listed = reversed(resizing.profiles_for(member, catalogue))
            lighter = [p.name for p in listed if p.area_cm2 < plate.profile.area_cm2]
            heavier = resizing.enlarging(self._section, member, catalogue)
            return [{f"{member}.profile": name} for name in lighter], heavier
        count = sum(each.longitudinal_count for each in self._plates)
        spacings = reversed(resizing.spacings_mm(self._plates, SPACING_RANGE_MM[0]))
        wider = [s for s in spacings if resizing.longitudinal_count(self._plates, s) < count]
        closer = resizing.closing_up(self._section, member, SPACING_RANGE_MM[0])
        return [{f"{member}.spacing_mm": spacing} for spacing in wider], closer

    def _trial(self, way: str, sizes: Sequence[resizing.Changes]) -> Trial | None:
        if not sizes:
            return None
        run, changes = self._run, self._best_of(sizes)
        section = resizing.resized(self._section, changes)
        failing = self._failing(section)
        (value,) = changes.values()
        remark = "" if failing else self._beyond_practice(value)
        if self._quantity == COUNT:
            value = resizing.longitudinal_count(self._plates, value)
        share = section.properties.area_m2 / self._section.properties.area_m2 - 1
        weight_t = run.value("longitudinal_steel_t")
        added_cm2 = resizing.added_steel_cm2(self._section, changes)
        added_t = weight_t and share * weight_t
        return Trial(way, value, failing, added_cm2, added_t, False, remark, self._is_failing)

    def _failing(self, section: Section) -> list[Check]:
        """The member's own checks first, and then the hull girder's, of which some are slow."""
        patients = (self._member, HULL_GIRDER)
        for slow in (False, True):
            failing = variants.failing_on(self._run, self._criteria, section, slow=slow)
            fresh = variants.newly_failing(self._run, failing)
            left = [c for c in failing if self._is_failing and c.patient == self._member]
            found = list(dict.fromkeys([*left, *fresh]))
            if any(check.patient in patients for check in found):
                break
        return sorted(found, key=lambda check: [check.patient != each for each in patients])

    def _best_of(self, sizes: Sequence[resizing.Changes]) -> resizing.Changes:
        """The first that passes the member's checks of this part, or else the nearest to it."""
        tried = []
        for changes in sizes if len(sizes) > 1 else ():
            section = resizing.resized(self._section, changes)
            girder = self._criteria.loads.on(section)
            verdicts = (
                each.verdict(self._member, section, girder)
                for each in self._criteria.of_members
                if self._quantity not in (PLATING, LONGITUDINALS)
                or each.of_longitudinals == (self._quantity == LONGITUDINALS)
            )
            if not (used := [each.utilisation for each in verdicts if each and not each.ok]):
                return changes
            tried.append(max(used))
        return sizes[tried.index(min(tried)) if tried else 0]

    def _beyond_practice(self, size: Any) -> str:
        """Why the rules would not take a size that passes."""
        closest_mm = resizing.CLOSEST_USUAL_SPACING_MM
        if self._quantity == PLATING and size < resizing.THINNEST_PLATE_MM:
            return f"The rules take no plate under {resizing.THINNEST_PLATE_MM:g} mm."
        if self._quantity in (PLATING, LONGITUDINALS) or closest_mm <= size <= WIDEST_SPACING_MM:
            return ""
        return f"The optimiser keeps to spacings of {closest_mm} to {WIDEST_SPACING_MM} mm."


def checks_on_scantling(run: Run, belief: Belief) -> list[Check]:
    """Those of the member's plating or longitudinals; a spacing bears on both."""
    member, quantity = belief.fact["owner"], belief.fact["quantity"]
    parts = (quantity,) if quantity in (PLATING, LONGITUDINALS) else (PLATING, LONGITUDINALS)
    own = [check for check in run.checks if check.subject in (member, belief.name)]
    size = size_of(run.value("section").members[member], quantity)
    limits = (check for check in own if check.part == LIMIT and check.verdict.provided == size)
    return [*(check for check in own if check.subject != member or check.part in parts), *limits]


def neighbours(variable: Variable, value: Scalar, step: float) -> Iterator[tuple[str, Scalar]]:
    """The allowed values one step lower and higher; of choices, that many places along."""
    for way, change in (("lower", -step), ("higher", step)) if step else ():
        if variable.between:
            least, most = variable.between
            if least <= (other := round(float(value) + change, 6)) <= most:
                yield way, variable.read(other)
        elif value in variable.choices:
            place = variable.choices.index(value) + round(change)
            if 0 <= place < len(variable.choices):
                yield way, variable.choices[place]


def _step_of(variable: Variable, value: Any) -> float:
    """Its own step; or for a length, an angle or a count, a round one."""
    if variable.advice_step or not variable.between or variable.columns:
        return variable.advice_step
    if variable.unit == "deg":
        return _ANGLE_STEP_DEG
    if variable.unit in ("m", "mm") and value:
        most = _STEP_SHARE * abs(value)
        decade = 10.0 ** math.floor(math.log10(most))
        return max(figure * decade for figure in (1, 2, 5) if figure * decade <= most)
    return variable.name.endswith("_count")


def _of_dimension(run: Run, name: str, way: str, value: Scalar, progress: Progress | None) -> Trial:
    case = run.case.with_values({name: value}, run.vocabulary)
    is_designed = run.value("revise") is not False
    try:
        held = variants.with_all_else_held(run, case, of_steel=not is_designed)
    except RuleError:
        raise
    except InputError as refusal:
        return Trial(way, value, remark=f"It is refused: {refusal}.")
    guesses = {b.name for b in run.memory.values.values() if b.origin is Origin.GUESS} - {name}
    # A first guess would follow the change, so its own check says nothing.
    failing = [check for check in variants.newly_failing(run, held) if check.subject not in guesses]
    if not is_designed or any(check.subject == name for check in failing):
        return Trial(way, value, failing)
    after = variants.designed_anew(run, case, progress)
    if isinstance(after, InputError):
        return Trial(way, value, failing, remark=f"It is refused: {after}.")
    left = variants.newly_failing(run, variants.worst_first(c for c in after.checks if not c.ok))
    if left or after.fights:
        return Trial(way, value, left or failing, sized_anew=True)
    is_in_doubt = any(name in warning for warning in run.warnings)
    doubt = next((each for each in after.warnings if name in each and not is_in_doubt), "")
    return Trial(way, value, failing, *variants.added_steel(run, after), True, doubt)
