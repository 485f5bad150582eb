"""Rules that are written as the criterion itself.

Such a rule checks the section, and also asserts its criterion as `criterion.NAME`. Remedies and
optimisers try their candidates on that, so a requirement is stated in one place. The criterion
heeds the owner's extras, and leaves out what the case waives.
"""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, cast

from facts.errors import RuleError, did_you_mean
from facts.statements import HULL_GIRDER
from facts.vocabulary import CRITERION
from knowledge.codes.judges import (
    OF_THE_CANDIDATE,
    adapted_to,
    only_of,
    parameters_of,
    remembering,
    values_taken,
    with_values,
)
from knowledge.codes.plates import Plates, members_with
from knowledge.language.conditions import Condition
from knowledge.language.rule import DIAGNOSE, Phase, Rule, Then, formula, make_rule
from knowledge.language.then import Finding
from knowledge.language.verdict import UTILISATION, Verdict, at_least
from knowledge.mechanics.section.criteria import (
    LONGITUDINALS,
    PLATING,
    Gain,
    GirderCriterion,
    Link,
    MemberCriterion,
)
from knowledge.mechanics.section.demands import Demand
from knowledge.mechanics.section.extras import (
    GirderJudge,
    of_girder_both_ways,
    of_members_both_ways,
)
from knowledge.mechanics.section.hull_girder import GirderLoads, HullGirder
from knowledge.mechanics.section.model import Plate, Section

_SHARE_OF_HULL_GIRDER = "share of the hull girder"

_NOTHING_ASKED = at_least(1, 0)


def member_rule(
    *members: str,
    part: str,
    source: str,
    of: Plates | None = None,
    when: Sequence[Condition] = (),
    phase: Phase = Phase.MEMBERS,
    monotone: bool = True,
    takes_arrays: bool = True,
    follows: str | Callable[[Section], str] = "",
    demand: Callable[..., Demand] | None = None,
) -> Callable[[Callable[..., Verdict | None]], Rule]:
    """A rule from a function that judges one `plate` of the named members, or of all members.

    A clause of a rule book names none, and is `of` the plates that bound certain spaces, `when`
    some conditions hold. What it `follows` is then found in the layout too.

    The function may also take `section`, `hull_girder`, and any other value by its name. If
    `part` is LONGITUDINALS it may take their `profile`, and plates without any are left out.
    `arrangement` is the section too, for a function that reads no scantling from it
    but the spacing of the member that it `follows`.

    A function that `takes_arrays` is also given `Candidates` for its plate, unless it takes the
    `section`. It is written with `formula` and `elementwise`. The optimiser's bound relies on
    `monotone`, for which see MemberCriterion, and on `demand`, a function of the same values.
    """

    def define(judge: Callable[..., Verdict | None]) -> Rule:
        def action(then: Then, section: Section, hull_girder: HullGirder, **values: Any) -> None:
            for member in (member for member in members if member not in section.members):
                hint = did_you_mean(member, section.members)
                raise RuleError(f"{made.place}: the section has no member {member}{hint}")
            layout = values.pop("layout") if of else section
            chosen, is_whole = members_with(of, layout) if of else (members, True)
            if of and not chosen:
                return
            adapted = (remembering if takes_arrays else adapted_to)(judge, OF_THE_CANDIDATE, values)
            local = "section" not in parameters_of(judge)
            criterion = MemberCriterion(
                then.rule_name,
                chosen,
                part == LONGITUDINALS,
                adapted if is_whole or not of else only_of(of.include, adapted),
                local,
                monotone,
                takes_arrays=takes_arrays and local,
                follows=follows if isinstance(follows, str) else follows(layout),
                demand=with_values(demand, values | {"arrangement": section}),
            )
            is_stressed = "hull_girder" in parameters_of(judge)
            _apply(then, criterion, part, section, hull_girder, is_stressed=is_stressed)

        takes = (*values_taken(judge), *["layout"] * bool(of), "hull_girder", "section")
        made = make_rule(judge, action, when, takes, DIAGNOSE, phase, source)
        return replace(made, part=part, members=members, plates=of.words if of else "")

    return define


def link_rule(*, source: str) -> Callable[[Callable[[Section], Iterable[Link]]], Rule]:
    """A rule from a function that says, of a layout, which plates must keep up with which."""

    def define(links_in: Callable[[Section], Iterable[Link]]) -> Rule:
        def action(then: Then, layout: Section, hull_girder: HullGirder, section: Section) -> None:
            if not (links := tuple(dict.fromkeys(links_in(layout)))):
                return

            def judge(
                plate: Plate, _: object, __: object, candidate: Section, ___: object
            ) -> Verdict:
                own = (link for link in links if link.member == plate.name)
                link = max(own, key=lambda link: link.share * candidate.thickness_mm(link.other))
                symbol = f"t_{link.other}" if link.other.isidentifier() else "t_adjacent"
                other = {symbol: candidate.thickness_mm(link.other)}
                return thick_enough(plate, formula(f"{link.share} * {symbol}", **other))

            members = tuple(dict.fromkeys(link.member for link in links))
            criterion = MemberCriterion(then.rule_name, members, False, judge, links=links)
            _apply(then, criterion, PLATING, section, hull_girder)

        takes = ("layout", "hull_girder", "section")
        made = make_rule(links_in, action, (), takes, DIAGNOSE, Phase.MEMBERS, source)
        return replace(made, part=PLATING)

    return define


def girder_rule(
    *,
    source: str,
    phase: Phase = Phase.HULL_GIRDER,
    slow: bool = False,
    of_bending: bool = False,
    barring: bool = False,
    gains: Callable[[Section], Mapping[str, Gain]] | None = None,
    demand: Callable[..., Demand] | None = None,
) -> Callable[[Callable[..., Verdict | Mapping[str, Verdict]]], Rule]:
    """A rule from a function that judges the `section` or its `hull_girder` as a whole.

    It may give a verdict for each member. The hull girder's remedies then answer the worst.
    """

    def define(judge: Callable[..., Verdict | Mapping[str, Verdict]]) -> Rule:
        def action(then: Then, section: Section, girder_loads: GirderLoads, **values: Any) -> None:
            adapted = adapted_to(judge, OF_THE_CANDIDATE[3:], values)

            def verdicts(candidate: Section, girder: HullGirder) -> Mapping[str, Verdict]:
                found = adapted(candidate, girder)
                return {HULL_GIRDER: found} if isinstance(found, Verdict) else found

            def criterion_of(judged: GirderJudge) -> GirderCriterion:
                return GirderCriterion(
                    then.rule_name,
                    girder_loads,
                    partial(_governing, judged, frozenset(then.waivers)),
                    slow,
                    of_bending,
                    barring,
                    gains,
                    None if then.waivers else with_values(demand, values),
                )

            criterion, judged = criterion_of(verdicts), cast(GirderJudge, verdicts)
            if section.extras_mm:
                judged = of_girder_both_ways(verdicts)
                criterion = replace(criterion_of(judged), one_way=criterion)
            if not then.waives():
                then.derive(CRITERION + criterion.name, criterion)
            if not then.checks_steel:
                return
            found = judged(section, girder_loads.on(section))
            worst = _worst_unwaived(found, then.waivers)
            for subject, verdict in found.items():
                part = HULL_GIRDER if verdict is worst else _SHARE_OF_HULL_GIRDER
                then.report(Finding(subject, verdict, part, criterion))

        takes = (*values_taken(judge), "girder_loads", "section")
        made = make_rule(judge, action, (), takes, DIAGNOSE, phase, source)
        return replace(made, part=HULL_GIRDER)

    return define


def thick_enough(plate: Plate, required_mm: float) -> Verdict:
    return at_least(plate.thickness_mm, required_mm, "mm", "gross")


def _apply(
    then: Then,
    criterion: MemberCriterion,
    part: str,
    section: Section,
    girder: HullGirder,
    *,
    is_stressed: bool = False,
) -> None:
    both_ways = partial(of_members_both_ways, section=section, is_stressed=is_stressed)
    if heeded := _unwaived(then, criterion, section):
        then.derive(CRITERION + criterion.name, both_ways(heeded))
    criterion = both_ways(criterion)
    for member in section.members if then.checks_steel else ():
        if verdict := criterion.verdict(member, section, girder):
            then.report(Finding(member, verdict, part, criterion))


def _unwaived(then: Then, criterion: MemberCriterion, section: Section) -> MemberCriterion | None:
    """For the members that it is not waived for. Its demand is of them all, and so lapses."""
    if not then.waivers:
        return criterion
    members = tuple(m for m in criterion.members or section.members if not then.waives(m))
    links = tuple(link for link in criterion.links if link.member in members)
    return replace(criterion, members=members, links=links, demand=None) if members else None


def _governing(
    judge: GirderJudge, waived: Container[str], section: Section, girder: HullGirder
) -> Verdict:
    return _worst_unwaived(judge(section, girder), waived)


def _worst_unwaived(verdicts: Mapping[str, Verdict], waived: Container[str]) -> Verdict:
    if not waived:
        return max(verdicts.values(), key=UTILISATION)
    heeded = (verdict for subject, verdict in verdicts.items() if subject not in waived)
    return max(heeded, key=UTILISATION, default=_NOTHING_ASKED)
