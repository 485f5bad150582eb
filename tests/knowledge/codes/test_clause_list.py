"""The list of clauses and the rules stay in step, and the list has no holes."""

from collections import defaultdict
from itertools import combinations

import pytest

from expert.formats.rule_file import all_rules
from knowledge.codes.clause_list import Fate, chapters, clauses, overlap
from knowledge.codes.left_out import CIRCUMSTANCES, TOPICS
from knowledge.language.sources import KR
from tests.knowledge.codes.citations import citations, is_of

# The last article of each section, as counted in the texts. Pt 7 Ch 3 has no Section 9.
LAST_ARTICLES = {
    "KR Pt 3 Ch 4": (105, 202, 305, 405, 501, 602, 704),
    "KR Pt 3 Ch 5": (105, 205, 307, 403),
    "KR Pt 3 Ch 7": (110, 206, 303, 404, 505, 602, 705, 804),
    "KR Pt 3 Ch 8": (109, 204, 304, 402, 505),
    "KR Pt 3 Ch 10": (109, 201, 304, 403),
    "KR Pt 3 Ch 15": (105, 209, 304, 401),
    "KR Pt 7 Ch 3": (
        *(108, 201, 307, 404, 507, 602, 704, 804),
        *(1005, 1104, 1206, 1302, 1404, 1502, 1603, 1703, 1804),
    ),
    "KR Pt 7 Ch 4": (103, 207, 305, 406, 502, 603, 701, 801, 903, 1002, 1102),
    "KR Pt 7 Ch 10": (106, 203, 303, 408, 503, 607, 703, 801, 904, 1002),
}
WHOLE_CHAPTERS = [chapter for chapter in chapters() if not chapter.is_cited_in_part]


@pytest.fixture(scope="module")
def cited():
    return {rule.name: citations(rule.source) for rule in all_rules()}


def name_of(clause):
    return f"{clause.chapter} {clause.heading}"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "Korean Register Rules 2025, Pt 3 Ch 4 301, Ch 5 302 and Pt 7 Ch 3 106.1 to 106.2",
            "KR Pt 3 Ch 4 301; KR Pt 3 Ch 5 302; KR Pt 7 Ch 3 106.1; KR Pt 7 Ch 3 106.2",
        ),
        ("Korean Register Rules 2025, Pt 7 Ch 3 301 and Table 7.3.2", "KR Pt 7 Ch 3 301"),
        ("IACS UR S11 Rev.10, S11.3.1.1, with the lever of UR S5", "UR S11 3.1.1; UR S5"),
        ("IACS UR S11A, Annex 3, without its cap of 2 m", "UR S11A Annex 3"),
        (
            "IACS UR S6 Rev.9, Tables 1 and 7, C8, and S6.2 to S6.3",
            "UR S6 Table 1; UR S6 Table 7; UR S6 2; UR S6 3",
        ),
        ("Our own estimate: 3 holds", ""),
    ],
)
def test_a_source_is_read_for_its_clauses(source, expected):
    assert "; ".join(" ".join(each).strip() for each in citations(source)) == expected


def test_each_clause_has_one_fate():
    for clause in clauses():
        applied = clause.rules or clause.through
        fates = (applied, clause.not_applicable, clause.topic or clause.said_by)
        assert sum(map(bool, fates)) == 1, name_of(clause)


def test_each_rule_that_an_entry_names_exists_and_cites_it(cited):
    strays = [
        f"{name_of(clause)}: {name}"
        for clause in clauses()
        for name in (*clause.rules, *clause.said_by)
        if not any(is_of(citation, clause) for citation in cited.get(name, ()))
    ]
    assert strays == []


def test_each_clause_that_a_rule_cites_has_an_entry_that_names_the_rule(cited):
    """A rule that only says that a clause is not checked stands in `said_by`, not in `rules`."""
    unlisted = [
        f"{name}: {' '.join(citation)}"
        for name, of_rule in cited.items()
        for citation in of_rule
        if not any(
            is_of(citation, clause) and name in (*clause.rules, *clause.said_by)
            for clause in clauses()
        )
    ]
    assert unlisted == [], "add each to its chapter's file in knowledge/codes/*/clauses"


def test_no_rule_that_only_names_an_omission_is_said_to_apply_a_clause():
    assert [name for each in clauses() for name in each.rules if name.startswith("omit_")] == []


def test_a_clause_is_met_through_one_that_rules_apply():
    by_rules = [clause for clause in clauses() if clause.rules]
    dead_ends = [
        f"{name_of(clause)}: {other}"
        for clause in clauses()
        for other in clause.through
        if not any(is_of(*citations(f"{KR}, {other}"), each) for each in by_rules)
    ]
    assert dead_ends == []


@pytest.mark.parametrize("chapter", WHOLE_CHAPTERS, ids=lambda chapter: chapter.name)
def test_articles_and_paragraphs_run_without_holes(chapter):
    below = defaultdict(set)
    for number in (n for clause in chapter.clauses for n in clause.numbers if n[0].isdigit()):
        steps = tuple(map(int, number.split(".")))
        for depth, step in enumerate(steps):
            below[steps[:depth]].add(step)
    if chapter.name.startswith("KR"):
        sections = (range(last // 100 * 100 + 1, last + 1) for last in LAST_ARTICLES[chapter.name])
        assert below.pop(()) == {article for section in sections for article in section}
    for above, steps in below.items():
        assert steps - {0} == set(range(1, max(steps) + 1)), above


def test_the_quick_reading_of_a_chapter_misses_nothing_that_is_left_out():
    for chapter in chapters():
        assert list(chapter.clauses_with_topics) == [each for each in chapter.clauses if each.topic]


def test_no_clause_is_listed_twice():
    for chapter in chapters():
        whole = [n for clause in chapter.clauses if not clause.is_a_part for n in clause.numbers]
        assert [pair for pair in combinations(whole, 2) if overlap(*pair)] == [], chapter.name


def test_every_topic_and_circumstance_is_declared_and_used():
    left_out = [clause for clause in clauses() if clause.fate is Fate.LEFT_OUT and clause.topic]
    assert {clause.topic for clause in left_out} == set(TOPICS)
    assert {each for clause in left_out for each in clause.when} == set(CIRCUMSTANCES)
    for topic in TOPICS:
        with_items = {bool(clause.item) for clause in left_out if clause.topic == topic}
        assert len(with_items) == 1, topic
