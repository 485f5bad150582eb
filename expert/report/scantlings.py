"""A section's members, as the terminal and the drawings list them."""

from collections.abc import Container

from rich.table import Table

from expert.report.console import plain, table, utilisation_text
from expert.report.result_data import Row

MOST_MEMBERS = 40


def longitudinals_text(row: Row) -> str:
    if not row["profile"]:
        return ""
    own_steel = f" ({row['profile_steel']})" * (row["profile_steel"] != row["steel"])
    return f"{row['longitudinal_count']} × {row['profile']}{own_steel} @ {row['spacing_mm']}"


def leading_members(rows: list[Row]) -> list[Row]:
    """All the rows; of too many to show, the most used, or else the heaviest."""
    ranked = sorted(rows, key=lambda row: (-(row["utilisation"] or 0), -row["area_cm2"]))
    shown = {row["member"] for row in ranked[:MOST_MEMBERS]}
    return [row for row in rows if row["member"] in shown]


def scantlings_table(rows: list[Row], failing: Container[str]) -> Table:
    made = table("Member", "t mm>", "Longitudinals a side", "Governing check", "Use>")
    for row in leading_members(rows):
        use = row["utilisation"]
        made.add_row(
            plain(row["member"]),
            f"{row['thickness_mm']:.1f}",
            longitudinals_text(row),
            plain(row["governing_check"] or ""),
            "" if use is None else utilisation_text(use, row["member"] not in failing),
        )
    return made
