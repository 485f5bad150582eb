"""The run loop: fire, apply, withdraw what no longer follows, until the agenda is empty."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from expert.engine.firing import collector_paused, fire
from expert.engine.lingering import Lingering
from expert.engine.loop_guard import LoopGuard
from expert.engine.memory import Memory
from expert.engine.network import Match
from expert.engine.outside import Host, Isolated
from expert.engine.remedies import Remedy, choice_among, contests, refuse_unknown_remedies
from expert.engine.set_aside import set_aside_lines
from expert.engine.side_rules import is_of_the_ship, side_rules
from expert.engine.trace import Belief, Check, Step
from expert.engine.waivers import refuse_unknown_checks, waivers_in
from facts.case import START, Case
from facts.errors import InputError, RuleError
from facts.schemas.wishes import KEPT
from facts.statements import Estimate, Question, Shortfall, Violation, frozen
from facts.vocabulary import REMEDY
from knowledge.language.outside import Remembered
from knowledge.language.rule import DIAGNOSE, Phase, Stage
from knowledge.language.rule_base import RuleBase
from knowledge.language.then import STATED, Conclusion, Finding, Origin, Then
from knowledge.sizing.kept_revisions import Kept
from knowledge.sizing.own_limits import state_own_limits


class Run:
    """One consultation of a rule base on a case.

    A conclusion lasts as long as the match that made it. A revision lasts for good: revisions
    wait until their stage has no more to offer, and are then made together, as one round.

    `wants` says whether somebody will answer a question. If so, the run pauses at it.
    A `hurried` run leaves out the slow rules. A side run `checks_steel` not at all.
    """

    def __init__(
        self,
        rule_base: RuleBase,
        case: Case,
        wants: Callable[[Question], bool] = lambda question: False,
        *,
        hurried: bool = False,
        progress: Callable[[int, int], None] | None = None,
        outside: Host | None = None,
        checks_steel: bool = True,
    ) -> None:
        rule_base = rule_base.for_case(case)
        self.rule_base, self.case, self.outside = rule_base, case, outside or Isolated()
        self.rules, self.vocabulary = rule_base.rules, rule_base.vocabulary_for(case)
        refuse_unknown_remedies(case, self.rules)
        self.waivers = waivers_in(case, self.vocabulary)
        if checks_steel:  # A side run has only some of the rules.
            refuse_unknown_checks(self.waivers, rule_base)
        self.memory = Memory(rule_base.awake_in(case), self.vocabulary)
        self._lingering = Lingering(self.memory)
        self.steps: list[Step] = []
        self.fights: list[list[str]] = []
        self.paused_at: Belief | None = None
        self._wants = wants
        self._standing: dict[Match, Step] = {}
        self._stand_ins: defaultdict[str, list[Match]] = defaultdict(list)
        self._estimated: set[str] = set()
        self._remedies: list[Remedy] = []
        self._guard = LoopGuard()
        self._halted = {rule.name for rule in self.rules if hurried and rule.slow}
        self.hurried, self._progress = hurried, progress or (lambda done, total: None)
        self._priority: tuple[int, ...] | None = None
        self._side_run: tuple[Run, Mapping[str, object]] | None = None
        self._checks_steel = checks_steel
        case = rule_base.completed(case)
        for name, value in {"kind": case.kind, **case.contents, **case.pinned}.items():
            self.memory.set(Conclusion(name, value, Origin.GIVEN))
        for name, value in case.starts.items():
            self.memory.set(Conclusion(name, value, Origin.START))
        # Only now, when the case's files have been read and found to be within their limits.
        self._recall = self.outside.recall_for(self.case, self.rules, hurried)
        self._settle()

    @property
    def agenda(self) -> list[Match]:
        return [m for m in self.memory.network.waiting if m.rule.name not in self._halted]

    @property
    def has_slow_work(self) -> bool:
        return any(match.rule.slow for match in self.memory.network.waiting)

    @property
    def checks(self) -> list[Check]:
        """The verdicts that stand now, in the order of their rules."""
        return [check for step in self._standing_steps() for check in step.checks]

    @property
    def satisfied(self) -> bool:
        return not self.fights and all(check.ok for check in self.checks)

    @property
    def warnings(self) -> list[str]:
        stated = (line for step in self._standing_steps() for line in step.warnings)
        return list(dict.fromkeys([*self.rule_base.remarks, *stated]))

    @property
    def omissions(self) -> list[str]:
        stated = (line for step in self._standing_steps() for line in step.omissions)
        return list(dict.fromkeys([*set_aside_lines(self.rule_base), *stated]))

    @property
    def questions(self) -> list[Belief]:
        return [belief for belief in self.memory.beliefs if type(belief.fact) is Question]

    def value(self, name: str) -> Any:
        """What a name holds now, or None."""
        return self.memory.values[name].value if name in self.memory.values else None

    def finish(self) -> "Run":
        with collector_paused():
            while self.step():
                pass
        return self

    def step(self) -> Step | None:
        """Fire the next rule. Returns None if the agenda is empty or a question is waiting."""
        match = self._next()
        if match is None or self.paused_at:
            return None
        self.memory.network.waiting.remove(match)
        self._priority = match.priority
        because = tuple(self.memory.belief_in(fact) for fact in match.facts)
        step = Step(len(self.steps) + 1, match.rule, because)
        self.steps.append(step)
        self.memory.now = step.number
        then = Then(self.outside, self._what_if, self._progress, self._remembered_at(step))
        then.checks_steel, then.rule_name = self._checks_steel, match.rule.name
        then.waivers = {w.subject: w.reason for w in self.waivers if w.check == match.rule.name}
        fire(match, then, self.vocabulary)
        if match.rule in self.rule_base.own:
            state_own_limits(then, self.value)
        self._apply(then, match, step)
        self._side_run = None
        self._settle()
        return step

    def side_run(self, case: Case, up_to: Stage) -> "Run":
        """A run of a like case, not yet begun, that states its criteria and checks no steel."""
        rules = side_rules(self.rules, self._standing.values(), up_to)
        whole = self.rule_base
        rule_base = RuleBase(rules, self.vocabulary, whole.implied_by, own=whole.own)
        return Run(rule_base, case, checks_steel=False)

    @property
    def held_values(self) -> dict[str, Any]:
        return {name: belief.value for name, belief in self.memory.values.items()}

    @property
    def ship_holds(self) -> bool:
        """Whether the checks pass that no steel could cure."""
        return all(check.ok for check in self.checks if is_of_the_ship(check.rule, check.part))

    def _what_if(self, changes: Mapping[str, object]) -> dict[str, object] | None:
        """What a run gives that only derives and diagnoses, from the values that revisions left.

        It is kept through one firing, so that each further question redoes only what it changes.
        """
        try:
            for name, value in changes.items():
                self.vocabulary.read(name, value)
            side, tried = self._side_run or (
                self.side_run(self._revised_case(changes), DIAGNOSE),
                changes,
            )
            self._side_run = None
            side._start_from({name: self.value(name) for name in tried} | dict(changes))
            self._side_run = side.finish(), changes
        except RuleError:
            raise
        except InputError:
            return None
        return side.held_values if side.ship_holds else None

    def _revised_case(self, changes: Mapping[str, object]) -> Case:
        revised = (b for b in self.memory.values.values() if b.origin is Origin.REVISED)
        starts: dict[str, Any] = {str(belief.name): belief.value for belief in revised} | {
            **changes
        }
        entries = {**self.case.entries, **{START + name: each for name, each in starts.items()}}
        return replace(self.case, entries=entries)

    def _start_from(self, values: Mapping[str, object]) -> None:
        """None takes a value away."""
        self._guard = LoopGuard()
        for name, value in values.items():
            if value is None and name in self.memory.values:
                self.memory.remove(self.memory.values[name])
            elif value != self.value(name) and not self.memory.is_pinned(name):
                self.memory.set(Conclusion(name, value, Origin.START))
        self._priority = None
        self._settle()

    def _remembered_at(self, step: Step) -> Remembered:
        calls = count(1)
        return lambda work: self._recall(f"{step.number} {step.rule.name} {next(calls)}", work)

    def _next(self) -> Match | None:
        waiting = self.memory.network.waiting
        return next((match for match in waiting if match.rule.name not in self._halted), None)

    def _standing_steps(self) -> Iterator[Step]:
        order = sorted(self._standing, key=lambda match: (match.rule_index, match.fact_ids))
        return (self._standing[match] for match in order)

    def _apply(self, then: Then, match: Match, step: Step) -> None:
        if earlier := self._standing.get(match):
            step.estimates = earlier.estimates
        self._standing[match] = step
        step.warnings += then.warnings
        step.omissions += then.omissions
        for question in then.questions:
            if question["name"] not in self.memory.values:
                step.questions.append(question["name"])
                self._raise(question, step)
        for conclusion in then.conclusions:
            self._conclude(conclusion, match, step)
        for finding in then.findings:
            self._record(finding, step, then)
        # experta writes its number into a fact, so one that is declared twice must be copied.
        for fact in then.facts:
            step.results.append(self.memory.add(Belief(fact.copy(), Origin.DERIVED, step)))
        revisions = [change for change in then.revisions if self._would_change(change)]
        if pins := [change.name for change in revisions if self.memory.is_pinned(change.name)]:
            step.passed_over = f"{', '.join(pins)} is pinned"
        elif revisions:
            self._remedies.append(Remedy(match, step, revisions, then.steel_cm2))

    def _raise(self, question: Question, step: Step) -> None:
        wanted = not self.paused_at and self._wants(question)
        if wanted or not question["optional"]:
            step.results.append(self.memory.add(Belief(question, Origin.DERIVED, step)))
        if wanted:
            self.paused_at = step.results[-1]

    def _conclude(self, conclusion: Conclusion, match: Match, step: Step) -> None:
        name, held = conclusion.name, self.memory.values.get(conclusion.name)
        yields = held and (held.origin, conclusion.origin) == (Origin.START, Origin.DERIVED)
        if held is None or yields or held in self._lingering:
            step.results.append(self.memory.set(conclusion, step))
        else:
            # The first rule to speak has the name; this one takes over if that is withdrawn.
            self._stand_ins[name].append(match)
            reason = f"set by {held.step.rule.name}" if held.step else held.origin
            step.passed_over = f"{name} already has a value ({reason})"
            if held.origin in STATED and name not in self._estimated:
                self._note_estimate(conclusion, held.unit, step)

    def _note_estimate(self, conclusion: Conclusion, unit: str, step: Step) -> None:
        """So that rules can hold a number of the user's against what it stands in place of."""
        name, value, origin, note = conclusion
        if isinstance(value, int | float):
            self._estimated.add(name)
            fact = Estimate(name=name, value=float(value), unit=unit)
            step.estimates.append(self.memory.add(Belief(fact, origin, step, unit, note, value)))

    def _record(self, finding: Finding, step: Step, then: Then) -> None:
        subject, verdict, part, criterion = finding
        if not verdict.unit:
            verdict = verdict._replace(unit=self.vocabulary.unit(subject))
        check = Check(step.rule, subject, verdict, part)
        if reason := then.waivers and then.waives(subject, check.member):
            check = replace(check, waived=reason)
        step.checks.append(check)
        if not check.ok:
            violation = (Shortfall if step.rule.phase is Phase.FINAL else Violation)(
                rule=step.rule.name,
                subject=subject,
                provided=float(verdict.provided),
                required=float(verdict.required),
                part=part,
                criterion=criterion,
            )
            belief = Belief(violation, Origin.DERIVED, step, check=check)
            step.results.append(self.memory.add(belief))

    def _would_change(self, revision: Conclusion) -> bool:
        held = self.memory.values.get(revision.name)
        new = frozen(self.memory.plain(revision.name, revision.value))
        return held is None or held.value != new

    def _settle(self) -> None:
        """Withdraw stale conclusions and, at the end of a stage, do what waited for it."""
        self._withdraw()
        following = self._next()
        if following and following.priority == self._priority:
            return
        if self._remedies:
            self._revise()
            self._withdraw()
        while self.memory.gather() or self._lingering.drop_passed(self._next()):
            self._withdraw()

    def _withdraw(self) -> None:
        fallen = []
        while ended := self.memory.network.refresh():
            for match in filter(self._standing.__contains__, ended):
                step = self._standing.pop(match)
                fallen.append(step.rule.name)
                for belief in step.results:
                    lasts = belief.origin is Origin.REVISED or self._lingering.takes(belief, match)
                    if not lasts and self.memory.remove(belief):
                        self._call_stand_ins(belief.name)
                for belief in step.estimates:
                    self.memory.remove(belief)
                    self._estimated.remove(belief.fact["name"])
        self._halt(self._guard.after_withdrawals(fallen))

    def _call_stand_ins(self, name: str | None) -> None:
        for match in self._stand_ins.pop(name or "", ()):
            self.memory.network.requeue(match)

    def _revise(self) -> None:
        offered, self._remedies = self._remedies, []
        decided = [(self._choose(rivals), rivals) for rivals in contests(offered)]
        if self.paused_at:
            return
        changed: set[str] = set()
        taken = []
        for remedy, rivals in decided:
            if changed.isdisjoint(change.name for change in remedy.revisions):
                changed.update(change.name for change in remedy.revisions)
                taken.append(remedy)
                self._take(remedy, [rival for rival in rivals if rival is not remedy])
        for remedy in offered:
            if remedy not in taken and not remedy.step.passed_over:
                remedy.step.passed_over = "another revision went first"
                self.memory.network.requeue(remedy.match)
        revised = (b for b in self.memory.values.values() if b.origin is Origin.REVISED)
        state = frozenset((belief.name, belief.value) for belief in revised)
        self._halt(self._guard.after_round(state, (remedy.rule_name for remedy in taken)))

    def _choose(self, rivals: list[Remedy]) -> Remedy:
        question = choice_among(rivals)
        preferred = self.memory.values.get(question["name"]) if question else None
        if question and not preferred and self.vocabulary.find(question["name"]):
            self._raise(question, rivals[0].step)
        return next((r for r in rivals if preferred and r.rule_name == preferred.value), rivals[0])

    def _take(self, remedy: Remedy, rivals: list[Remedy]) -> None:
        others = [f"Not taken: {rival.rule_name} ({rival})." for rival in rivals]
        preferred = remedy.cures and self.memory.values.get(f"{remedy.cures.patient}{REMEDY}")
        if preferred and preferred.value == remedy.rule_name:
            remedy.step.because += (preferred,)
        for change in remedy.revisions:
            noted = change._replace(note=" ".join(filter(None, [change.note, *others])))
            remedy.step.results.append(self.memory.set(noted, remedy.step))
        if remedy.match.rule in self.rule_base.own and self.vocabulary.find(KEPT):
            before = self.value(KEPT) or Kept()
            if (kept := remedy.added_to(before)) != before:
                self.memory.set(Conclusion(KEPT, kept, Origin.REVISED), remedy.step)
        for rival in rivals:
            rival.step.passed_over = (
                f"it offered {rival}, and {remedy.rule_name} was taken ({remedy})"
            )

    def _halt(self, fighters: list[str]) -> None:
        if fighters:
            self.fights.append(fighters)
            self._halted.update(fighters)
