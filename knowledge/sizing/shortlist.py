"""The checks that can govern near a design. Who relies on them confirms the outcome by all."""

from knowledge.mechanics.section.criteria import Criteria, GirderCriterion, MemberCriterion
from knowledge.mechanics.section.model import Section

# A member's check that is used less than this is not broken by a step in another member.
_NEAR = 0.9
# How far a forecast may be out: by shares of the change that it foresees, of the change in area
# where buckling may follow it, and of the capacity, whose own search is only so fine.
_OF_THE_CHANGE, _OF_THE_AREA, _OF_THE_CAPACITY = 0.4, 0.2, 1e-3


class Shortlist:
    """Follows a series of designs, each differing in one member from the last that passed."""

    def __init__(self, criteria: Criteria, section: Section) -> None:
        self._criteria = criteria
        self._near: dict[str, list[MemberCriterion]] = {}
        self._quick = [each for each in criteria.of_girder if not each.slow]
        self._slow = [Forecast(each, section) for each in criteria.of_girder if each.slow]

    def passes(self, trial: Section, changed: str) -> bool:
        if failing := next((each for each in self._quick if not each.holds(trial)), None):
            self._quick.sort(key=lambda each: each is not failing)  # Like trials fail alike.
            return False
        girder = self._criteria.loads.on(trial)
        for member in dict.fromkeys([changed, *trial.members]):
            is_known = member != changed and member in self._near
            asked = self._near[member] if is_known else self._criteria.of_members
            verdicts = [(each, v) for each in asked if (v := each.verdict(member, trial, girder))]
            if not all(verdict.ok for _, verdict in verdicts):
                return False
            if not is_known:
                self._near[member] = [each for each, v in verdicts if v.utilisation > _NEAR]
        return all(each.holds(trial) for each in self._slow)


class Forecast:
    """A slow criterion, which is asked only where its own gains leave a doubt that it holds."""

    def __init__(self, criterion: GirderCriterion, section: Section) -> None:
        self._criterion, self._asked = criterion, section
        self._gains_per_m2: dict[str, float] = {}

    def holds(self, trial: Section) -> bool:
        if self._surely_holds(trial):
            return True
        if holds := self._criterion.holds(trial):
            self._asked = trial
        return holds

    def _surely_holds(self, trial: Section) -> bool:
        criterion, asked = self._criterion, self._asked
        if not criterion.gains:
            return False
        if not self._gains_per_m2:
            for member, gain in criterion.gains(asked).items():
                self._gains_per_m2[member] = gain.per_mm / asked.moments_per_mm(member).area

        provided, required, *_ = criterion.verdict(asked)
        slack, doubt = provided - required, _OF_THE_CAPACITY * provided
        for member, plates in trial.members.items():
            if plates != (before := asked.members[member]):
                added_m2 = trial.area_m2(member) - asked.area_m2(member)
                change = self._gains_per_m2[member] * added_m2
                slack += change
                doubt += (_OF_THE_CHANGE if plates[0].profile is before[0].profile else 1) * abs(
                    change
                )
                doubt += _OF_THE_AREA * abs(added_m2) / asked.properties.area_m2 * provided
        return slack > doubt
