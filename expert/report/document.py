"""What a report says, gathered from a run. The report, the page and a notebook each show parts."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from expert.engine.trace import Belief, Check, Step, worst_first
from expert.engine.why import Explanation, why_sizes
from expert.formats.text import defused
from expert.report.drawing import section_svg
from expert.report.markup import render
from expert.report.result_data import DISCLAIMER, ResultData, Table
from facts.schemas.drawing import Drawing
from facts.vocabulary import Variable
from knowledge.language.rule import Rule
from knowledge.language.then import Origin

# Each why checks the whole section one step lighter, so the work is whys times plates.
_MOST_PLATES_CHECKED = 20_000


class Entry(NamedTuple):
    belief: Belief
    variable: Variable


class Member(NamedTuple):
    name: str
    checks: list[Check]
    whys: list[Explanation]


class Document:
    def __init__(self, result: ResultData) -> None:
        self.run, self.result, self.section = result.run, result, result.section
        self.title, self.particulars = result.title, result.particulars if self.section else []

    @property
    def disclaimer(self) -> str:
        return DISCLAIMER if self.section else ""

    @property
    def files(self) -> dict[str, str]:
        """What was given besides plain values; a file by its name alone."""
        held = self.run.case.attachments
        drawn = {name: str(each) for name, each in held.items() if isinstance(each, Drawing)}
        return drawn | {each.key: each.path.name for each in self.run.case.named_files}

    @property
    def inputs(self) -> list[tuple[str, object, Variable]]:
        entries, find = self.run.case.entries.items(), self.run.vocabulary.variable
        return [(key, value, find(key.removeprefix("start."))) for key, value in entries]

    @property
    def results(self) -> list[Entry]:
        """Those of the whole; members, elements and bodies are in tables."""
        found = (
            e for e in self._entries() if e.belief.origin not in (Origin.GIVEN, Origin.DEFAULT)
        )
        return [entry for entry in found if "." not in entry.variable.name]

    @property
    def defaults(self) -> list[Entry]:
        return [entry for entry in self._entries() if entry.belief.origin is Origin.DEFAULT]

    def _entries(self) -> Iterator[Entry]:
        for name in self.result.values:
            yield Entry(self.run.memory.values[name], self.run.vocabulary.variable(name))

    @property
    def tables(self) -> list[Table]:
        return [table for table in self.result.report_tables if table.rows]

    @cached_property
    def checks_by_rule(self) -> dict[Rule, list[Check]]:
        """Rules with a violation first."""
        grouped: dict[Rule, list[Check]] = {}
        for check in sorted(self.run.checks, key=lambda check: check.ok):
            grouped.setdefault(check.rule, []).append(check)
        return grouped

    @property
    def revisions(self) -> list[Step]:
        return [s for s in self.run.steps if any(b.origin is Origin.REVISED for b in s.changes)]

    @property
    def estimates(self) -> list[Rule]:
        """The rules used that no document stands behind."""
        used = dict.fromkeys(step.rule for step in self.run.steps if step.had_effect)
        return [rule for rule in used if "our own estimate" in rule.source.lower()]

    @property
    def drawing(self) -> str:
        """Each member in it links to `#member-N`, counted from 1."""
        return section_svg(self.section, self.result, linked=True) if self.section else ""

    @property
    def members(self) -> list[Member]:
        """Of a large section, only the most used are explained."""
        if not self.section:
            return []
        rows = sorted(self.result.tables["scantlings"], key=lambda row: -(row["utilisation"] or 0))
        leading = rows[: _MOST_PLATES_CHECKED // len(self.section.plates)]
        explained = {row["member"] for row in leading}
        return [self.member(name, name in explained) for name in self.section.members]

    def member(self, name: str, explained: bool = True) -> Member:
        whys = why_sizes(self.run, name) if explained else []
        return Member(name, self._checks_by_subject.get(name, []), whys)

    @cached_property
    def _checks_by_subject(self) -> dict[str, list[Check]]:
        grouped: dict[str, list[Check]] = {}
        for check in worst_first(self.run.checks):
            grouped.setdefault(check.subject, []).append(check)
        return grouped


def report_html(result: ResultData) -> str:
    return defused(render("report.html", doc=Document(result)))
