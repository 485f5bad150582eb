"""What differs between a design and the same with some values changed."""

from dataclasses import dataclass
from functools import cached_property

from expert.engine import variants
from expert.engine.trace import Check
from expert.report.result_data import ResultData
from facts.numbers import first_few, show

_MEMBERS_NAMED = 4


@dataclass(frozen=True)
class Changes:
    old: ResultData
    new: ResultData

    @cached_property
    def names(self) -> list[str]:
        """Of those that were `given`, and then of all other values that differ."""
        old, new = self.old.values, self.new.values
        changed = (name for name in new | old if old.get(name) != new.get(name))
        return list(dict.fromkeys([*self.given, *changed]))

    @cached_property
    def entries(self) -> list[str]:
        """The keys in which the two cases differ."""
        before, after = self.old.run.case.entries, self.new.run.case.entries
        return sorted({key for key, _ in before.items() ^ after.items()})

    @property
    def given(self) -> list[str]:
        """Those too that are pinned at the value which they had."""
        return [key for key in self.entries if key in self.old.values or key in self.new.values]

    @property
    def headline(self) -> list[str]:
        wanted = set(self.new.headline_names) - set(self.entries)
        return [name for name in self.names if name in wanted]

    @cached_property
    def members(self) -> str:
        """The plates and profiles of the few members whose area changed most."""
        before, after = self.old.section, self.new.section
        if not (before and after):
            return ""
        common = [member for member in after.members if member in before.members]
        common.sort(key=lambda member: -abs(after.area_m2(member) - before.area_m2(member)))
        listed, followed = [], set(self.names) - set(self.entries)
        for member in common:
            names = (f"{member}.{size}" for size in ("thickness_mm", "profile"))
            if sizes := [self.from_to(name) for name in names if name in followed]:
                listed.append(f"{member} {', '.join(sizes)}")
        return first_few(listed, _MEMBERS_NAMED, "; ")

    def from_to(self, name: str) -> str:
        was, now = (each.values.get(name, "none") for each in (self.old, self.new))
        return f"{show(was)} → {show(now, self.new.run.vocabulary.unit(name))}"

    @cached_property
    def failing(self) -> list[Check]:
        return variants.fresh_failures(self.old.run, self.new.run)

    @property
    def warnings(self) -> list[str]:
        return [warning for warning in self.new.warnings if warning not in self.old.warnings]

    @property
    def added_steel(self) -> tuple[float, float | None] | None:
        has_sections = self.old.section and self.new.section
        return variants.added_steel(self.old.run, self.new.run) if has_sections else None
