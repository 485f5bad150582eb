"""What a proof may take from a problem with wishes."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from knowledge.mechanics.section.criteria import Criteria
from knowledge.sizing.optimisers.problem import Freedom, Problem


def provable(problem: Problem) -> Problem:
    """Every passing design also passes without its extras, and those cost the same in all. So it is
    the designs without them that are bounded."""
    sure = _with_sure_limits(problem)
    return _without_extras(sure) if problem.section.extras_mm else sure


def _with_sure_limits(problem: Problem) -> Problem:
    """A limit that a user's rule sets may move with the design; one that the case gives cannot."""
    criteria = problem.criteria
    sure = [each for each in criteria.of_members if all(x.wish or x.is_fixed for x in each.limits)]
    if len(sure) == len(criteria.of_members):
        return problem
    return replace(problem, criteria=Criteria([*sure, *criteria.of_girder], criteria.loads))


@dataclass(frozen=True, eq=False)
class _BareProblem(Problem):
    as_built: Problem = field(kw_only=True)

    @cached_property
    def freedoms(self) -> dict[str, Freedom]:
        return {member: self._less_extra(member) for member in self.section.members}

    def _less_extra(self, member: str) -> Freedom:
        freedom = self.as_built.freedoms[member]
        extra_mm = self.as_built.section.extras_mm.get(member, 0)
        left_mm = [mm - extra_mm for mm in freedom.thicknesses_mm if mm > extra_mm]
        return replace(freedom, thicknesses_mm=left_mm)


def _without_extras(problem: Problem) -> Problem:
    built = problem.criteria
    one_way = (each.one_way or each for each in built.every)
    return _BareProblem(
        problem.section.without_extras,
        Criteria(one_way, built.loads),
        problem.pinned,
        problem.catalogue,
        problem.prices,
        as_built=problem,
    )
