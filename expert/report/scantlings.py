"""A section's members, as the terminal and the drawings list them."""

from collections.abc import Mapping

from rich.table import Table

from expert.engine.trace import Check
from expert.report.console import plain, table
from expert.report.result_data import Row
from expert.report.summary import use_text
from knowledge.mechanics.section.criteria import LIMIT

MOST_MEMBERS = 40


def longitudinals_text(row: Row) -> str:
    if not row["profile"]:
        return ""
    is_own = row["profile_grade"] or row["profile_steel"] != row["steel"]
    own_steel = f" ({row['profile_grade'] or row['profile_steel']})" * bool(is_own)
    return f"{row['longitudinal_count']} × {row['profile']}{own_steel} @ {row['spacing_mm']}"


def governing_checks(checks: list[Check]) -> dict[str, Check]:
    """Each member's most used check; a violated one goes before any that is waived."""
    rising = sorted(checks, key=lambda check: (not check.ok, check.verdict.utilisation))
    return {check.member: check for check in rising if not _is_idle(check)}


def _is_idle(check: Check) -> bool:
    """A plate that is near its ceiling or floor, and not at it, is sized by something else. So is
    one whose grade will do, or whose longitudinals are in proportion."""
    if check.is_of_a_grade or check.is_of_proportions:
        return check.verdict.ok
    return check.part == LIMIT and check.verdict.utilisation < 1


def leading_members(rows: list[Row]) -> list[Row]:
    """All the rows; of too many to show, the most used, or else the heaviest."""
    ranked = sorted(rows, key=lambda row: (-(row["utilisation"] or 0), -row["area_cm2"]))
    shown = {row["member"] for row in ranked[:MOST_MEMBERS]}
    return [row for row in rows if row["member"] in shown]


def scantlings_table(rows: list[Row], governing: Mapping[str, Check]) -> Table:
    grade = ["Grade"] * any(row["grade"] for row in rows)
    made = table("Member", "t mm>", *grade, "Longitudinals a side", "Governing check", "Use>")
    made.padding = (0, 0, 0, 0)  # With that, and no space after @, a design fits 80 columns.
    made.columns[-2].no_wrap = True  # A rule's name is typed back, so it is never broken.
    for row in leading_members(rows):
        check = governing.get(row["member"])
        made.add_row(
            plain(row["member"]),
            f"{row['thickness_mm']:.1f}",
            *[row["grade"] or ""] * len(grade),
            longitudinals_text(row).replace("@ ", "@"),
            plain(row["governing_check"] or ""),
            use_text(check, row["utilisation"]) if check else "",
        )
    return made
