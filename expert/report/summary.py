"""A result on one screen."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from expert.engine.run import Run
from expert.engine.trace import Check
from expert.headline import topics
from expert.report.array import array_parts
from expert.report.console import plain, table, utilisation_text
from expert.report.hull import hull_parts
from expert.report.stress import worst_elements
from expert.result import Result, Row
from facts.numbers import show
from knowledge.language.then import Origin

DISCLAIMER = "Concept design on gross scantlings: not class approval, not CSR compliance."

PARTICULARS = {
    "length_m": "Lpp",
    "breadth_m": "B",
    "depth_m": "D",
    "draught_m": "T",
    "block_coefficient": "Cb",
    "double_bottom_height_m": "double bottom",
    "displacement_t": "displacement",
    "lightweight_t": "lightweight",
    "power_kw": "power",
    "steel": "steel",
    "area_m2": "section area",
    "neutral_axis_m": "neutral axis",
    "inertia_m4": "I",
    "extreme_mpa": "extreme von Mises stress",
    "cost_per_m": "cost a metre",
}
_OF_A_GIVEN_SECTION = {
    "inertia_horizontal_m4": "horizontal I",
    "modulus_deck_m3": "Z deck",
    "modulus_coaming_m3": "Z coaming",
    "modulus_bottom_m3": "Z bottom",
    "shear_centre_m": "shear centre",
    "torsion_constant_m4": "torsion constant",
    "warping_constant_m6": "warping constant",
    "ultimate_hogging_knm": "ultimate hogging",
    "ultimate_sagging_knm": "sagging",
    "frequency_2_node_cpm": "two-node frequency",
}
_OF_OTHER_KINDS: dict[str, Callable[[Run, Result], Iterable[RenderableType]]] = {
    "stress": lambda run, result: [worst_elements(run)],
    "hull": hull_parts,
    "array": array_parts,
}
_SHIP_CHECKS_SHOWN = 5
_MOST_ROWS = 40


def summary(run: Run, result: Result) -> RenderableType:
    return Group(*_parts(run, result))


def _parts(run: Run, result: Result) -> Iterator[RenderableType]:
    yield _headline(run, result)
    if own_parts := _OF_OTHER_KINDS.get(result.kind):
        yield from own_parts(run, result)
        if result.kind != "stress" and (failing := [check for check in run.checks if not check.ok]):
            yield from ("", checks_table(failing))
        yield from (Text.assemble(("Warning: ", "yellow"), plain(each)) for each in result.warnings)
        if result.not_checked:
            yield not_checked_list(result.not_checked)
        return
    yield _listing("", particulars(run, result))
    members = {row["member"] for row in result.tables.get("scantlings", [])}
    if members:
        yield ""
        yield scantlings_table(result)
    ranked = sorted(run.checks, key=lambda check: -check.verdict.utilisation)
    of_ship = [check for check in ranked if check.subject not in members][:_SHIP_CHECKS_SHOWN]
    if shown := [check for check in ranked if not check.ok or check in of_ship]:
        yield ""
        yield checks_table(shown[:_MOST_ROWS])
    if len(members) > _MOST_ROWS or len(shown) > _MOST_ROWS:
        yield plain(f"Each table shows its {_MOST_ROWS} most used; --json has all.", "dim")
    yield ""
    if "additions" in result.tables:
        yield _additions(result)
    elif revised := _revised(run, members):
        yield revised
    if optimised := _optimised(run, result):
        yield optimised
    for warning in result.warnings:
        yield Text.assemble(("Warning: ", "yellow"), plain(warning))
    if result.not_checked:
        yield _not_checked_topics(result.not_checked)
    yield plain(DISCLAIMER, "dim")


def title(result: Result) -> str:
    name, values = result.kind.replace("_", " ").capitalize(), result.values
    if "deadweight_t" in values and "speed_kn" in values:
        return f"{name}, {show(values['deadweight_t'], 't')} at {show(values['speed_kn'], 'kn')}"
    return name


def _headline(run: Run, result: Result) -> Text:
    colour = "bold red" if not run.satisfied else "green" if run.checks else ""
    return Text.assemble((f"{title(result)}: ", "bold"), plain(result.verdict, colour))


def not_checked_list(lines: Sequence[str]) -> RenderableType:
    listed = Table.grid(padding=(0, 1))
    for line in lines:
        listed.add_row("-", plain(line))
    return Group(plain("Not checked:", "yellow"), listed)


def _not_checked_topics(lines: Sequence[str]) -> Text:
    """A design fills the screen, so each line is cut to its topic."""
    listed = f"{'. '.join(topics(lines))}. (The report and --json say more.)"
    return Text.assemble(("Not checked: ", "yellow"), plain(listed))


def particulars(run: Run, result: Result) -> list[str]:
    labels = dict(PARTICULARS)
    if result.kind == "section":
        labels |= _OF_A_GIVEN_SECTION
        del labels["steel"]
        if abs(float(result.values.get("shear_centre_y_m", 0))) > 1e-6:
            labels |= {"centroid_y_m": "centroid at y", "shear_centre_y_m": "shear centre at y"}
    return [
        f"{label} {show(result.values[name], run.vocabulary.unit(name))}"
        for name, label in labels.items()
        if name in result.values
    ]


def _listing(lead: str, items: Iterable[str], width: int = 79) -> Text:
    """Items joined by commas, broken into lines between items only."""
    lines = [lead]
    for item in items:
        if lines[-1] != lead and len(lines[-1]) + len(item) >= width:
            lines.append("  " if lead else "")
        lines[-1] += f"{item}, "
    return plain("\n".join(line.rstrip() for line in lines).rstrip(","))


def longitudinals_text(row: Row) -> str:
    if not row["profile"]:
        return ""
    own_steel = f" ({row['profile_steel']})" * (row["profile_steel"] != row["steel"])
    return f"{row['longitudinal_count']} × {row['profile']}{own_steel} @ {row['spacing_mm']}"


def leading_members(rows: list[Row]) -> list[Row]:
    """All the rows; of too many to show, the most used, or else the heaviest."""
    ranked = sorted(rows, key=lambda row: (-(row["utilisation"] or 0), -row["area_cm2"]))
    shown = {row["member"] for row in ranked[:_MOST_ROWS]}
    return [row for row in rows if row["member"] in shown]


def _optimised(run: Run, result: Result) -> str | None:
    if run.has_slow_work:
        return "Not optimised yet; `optimise` or `export` does that."
    if "area_optimised_m2" not in result.values:
        return None
    by_cost = "cost_lower_bound_per_m" in result.values
    start, area = (float(result.values[name]) for name in ("area_start_m2", "area_m2"))
    words = f"Optimised from {show(start, 'm²')} ({area / start - 1:+.1%})"
    if bound := result.values.get("cost_lower_bound_per_m" if by_cost else "area_lower_bound_m2"):
        gap = float(result.values["cost_per_m" if by_cost else "area_m2"]) / float(bound) - 1
        words += f"; {gap:.1%} above the bound of {show(bound, 'in cost' if by_cost else 'm²')}"
    return f"{words}."


def _additions(result: Result) -> Text:
    items = []
    for row in result.tables["additions"]:
        pairs = ((row[f"old_{key}"], row[key]) for key in ("thickness_mm", "profile"))
        changes = " and ".join(f"{show(old)} → {show(new)}" for old, new in pairs if old != new)
        items.append(f"{row['member']} {changes}")
    added = show(result.values.get("area_added_cm2", 0), "cm²")
    return _listing(f"Added {added}: ", items) if items else plain("Nothing had to be added.")


def scantlings_table(result: Result) -> Table:
    made = table("Member", "t mm>", "Longitudinals a side", "Governing check", "Use>")
    failing = {check["subject"] for check in result.checks if not check["ok"]}
    for row in leading_members(result.tables["scantlings"]):
        use = row["utilisation"]
        made.add_row(
            plain(row["member"]),
            f"{row['thickness_mm']:.1f}",
            longitudinals_text(row),
            plain(row["governing_check"] or ""),
            "" if use is None else utilisation_text(use, row["member"] not in failing),
        )
    return made


def checks_table(checks: Iterable[Check]) -> Table:
    made = table("Check", "Provided>", "Required>", "Unit", "Use>")
    for check in checks:
        verdict = check.verdict
        of_member = check.part and check.part != check.subject
        made.add_row(
            plain(f"{check.rule.name}: {check.subject}" if of_member else check.rule.name),
            show(verdict.provided),
            f"{'≤' if verdict.is_ceiling else '≥'} {show(verdict.required)}",
            plain(f"{verdict.unit} net" if verdict.basis == "net" else verdict.unit),
            utilisation_text(verdict.utilisation, check.ok),
        )
    return made


def _revised(run: Run, members: set[str]) -> Text | None:
    """The ship's own variables from first to last value; for the members, a count by rule."""
    items, by_rule = [], dict[str, set[str]]()
    for name, belief in run.memory.values.items():
        if belief.origin is not Origin.REVISED or not belief.is_plain or not belief.replaces:
            continue
        lineage = list(belief.lineage())
        if name.rpartition(".")[0] in members:
            for step in (b.step for b in lineage if b.step and b.origin is Origin.REVISED):
                by_rule.setdefault(step.rule.name, set()).add(name)
        else:
            items.append(f"{name} {show(lineage[-1].value)} → {show(belief.value)}")
    order = [rule.name for rule in run.rules]
    items += [f"{rule} ×{len(by_rule[rule])}" for rule in sorted(by_rule, key=order.index)]
    return _listing("Revised: ", items) if items else None
