"""A plate, a profile or a spacing one step either way, with all else as it is."""

from collections.abc import Sequence
from typing import Any

from expert.engine import variants
from expert.engine.run import Run
from expert.engine.trace import Belief, Check
from expert.engine.trial import Trial
from facts.schemas.ship import SPACING_RANGE_MM
from facts.statements import HULL_GIRDER
from knowledge.mechanics.section.criteria import COUNT, LIMIT, LONGITUDINALS, PLATING, SPACING
from knowledge.mechanics.section.model import Section
from knowledge.sizing import resizing
from knowledge.sizing.limits import size_of
from knowledge.sizing.optimisers.problem import WIDEST_SPACING_MM
from knowledge.sizing.spacing import longitudinal_count, spacings_mm

# By quantity: the words for the step that takes steel away, and for the one that adds it.
_WAYS = {
    PLATING: ("thinner", "thicker"),
    LONGITUDINALS: ("lighter", "heavier"),
    SPACING: ("wider", "closer"),
    COUNT: ("lower", "higher"),
}
# Profiles of like weight differ in shape, so the best of this many stands for the next size.
_LIKE_PROFILES = 12


def is_scantling(run: Run, belief: Belief) -> bool:
    section, fact = run.value("section"), belief.fact
    return bool(section) and fact["quantity"] in _WAYS and fact["owner"] in section.members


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
            listed = reversed(resizing.profiles_for(plate, catalogue))
            lighter = [p.name for p in listed if p.area_cm2 < plate.profile.area_cm2]
            heavier = resizing.enlarging(self._section, member, catalogue)
            return [{f"{member}.profile": name} for name in lighter], heavier
        count = sum(each.longitudinal_count for each in self._plates)
        spacings = reversed(spacings_mm(self._plates, SPACING_RANGE_MM[0]))
        wider = [s for s in spacings if longitudinal_count(self._plates, s) < count]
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
            value = longitudinal_count(self._plates, value)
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
