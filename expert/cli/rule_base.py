"""The commands that list the rules and the clauses, and hand out the shipped cases."""

from pathlib import Path

from expert.cli.app import SATISFIED, Json, Rules, answer, app
from expert.formats import case_file
from expert.formats.rule_file import all_rules, read_rule_files, rules_left_out
from expert.formats.text import read_text
from expert.programs.disk import write_files
from expert.report import clause_text, rule_text
from expert.report.console import display, plain, table, terminal
from facts.errors import InputError


@app.command(name="rules")
def list_rules(*words: str, rules: Rules = (), as_json: Json = False) -> int:
    """Print the rule base as IF-THEN text, with sources.

    Args:
        words: A rule's name or a part of it, perhaps in words: plate buckling.
    """
    own = read_rule_files(rules)
    kinds, left_out = all_rules(own), rules_left_out(own)
    chosen = rule_text.select(kinds | left_out, "_".join(" ".join(words).split()) or None)
    rows = [
        rule_text.rule_row(each)
        | {"kinds": kinds.get(each, [])}
        | ({"left_out_of": left_out[each]} if each in left_out else {})
        for each in chosen
    ]
    answer(lambda: rows, rule_text.rules_text(chosen, left_out), as_json)
    return SATISFIED


@app.command(name="clauses")
def list_clauses(*words: str, as_json: Json = False) -> int:
    """Print the clauses of the class rules: applied, not applicable, or left out and why.

    Args:
        words: A chapter, a clause, a fate or a subject: Pt 7 Ch 3 304, left out, deep tanks.
    """
    rows = clause_text.select(" ".join(words))
    answer(lambda: rows, clause_text.clauses_text(rows), as_json)
    return SATISFIED


@app.command
def example(name: str | None = None, directory: Path = Path(), /) -> int:
    """List the shipped cases, or copy one to DIRECTORY/NAME.toml.

    Args:
        name: The case to copy.
        directory: Where to put it; the current folder if left out.
    """
    if name is None:
        listing = table("Example", "What it is")
        for known, path in case_file.examples().items():
            listing.add_row(known, read_text(path).partition("\n")[0].lstrip("# "))
        display(listing)
        return SATISFIED
    text, copy = read_text(case_file.example(name)), directory / f"{name}.toml"
    if copy.exists() and read_text(copy) != text:
        raise InputError(f"{copy}: exists with other content; move it, or name another folder")
    write_files({copy: text})
    terminal().print(plain(copy), soft_wrap=True)
    return SATISFIED
