"""A printed rule says what it applies to, its conditions, and its formulas with their symbols."""

import ast
import json
import random
import re
from functools import cache
from pathlib import Path

import pytest

import knowledge
from expert import consult
from expert.formats.case_file import example, examples
from expert.formats.rule_file import all_rules, read_rule_files
from expert.report.rule_text import printed_lines, rule_row
from knowledge.language.conditions import TEST
from knowledge.language.formula import typeset
from knowledge.language.printing.premises import condition_text
from knowledge.language.symbols import WISHES, fits, symbols_in
from tests.figures import figures_of, runs_of_scenarios, unexplained

HEAD = """
import math
from expert.rules import *
KINDS = ["bulk_carrier"]
VARIABLES = [Variable("grab_t", "mass of the grab", "t", between=(5, 50))]
"""


@cache
def text_of(rule):
    return " ".join(f"{label} {text}".strip() for label, _, text in printed_lines(rule))


def shipped_rule(name):
    return next(rule for rule in all_rules() if rule.name == name)


@pytest.fixture
def own_rule(tmp_path):
    """The last rule of a user's file."""

    def load(source):
        (path := tmp_path / "yard.py").write_text(HEAD + source, encoding="utf-8")
        return read_rule_files(path)[0].rules[-1]

    return load


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("double_bottom_height", "FOR bulk carriers IF always"),
        ("double_bottom_height", "double_bottom_height_m ≥ B / 16 B: moulded breadth (m)"),
        (
            "bottom_plating",
            "FOR the plating of the bottom shell, in bulk carriers, container ships and given",
        ),
        ("bottom_plating", "requires thickness (mm, gross) ≥ C1 × C2 × S × sqrt(h) + 1.5"),
        ("bottom_plating", "• 91 × sqrt(K / (576 - (a × K)^2)), otherwise"),
        ("bottom_plating", "h: head of the sea (m) = d + 0.035 × L"),
        ("bottom_plating", "L: length between perpendiculars, at most 230 m"),
        (
            "hopper_longitudinals",
            "of the hold, in bulk carriers and given sections IF ship_type is bulk",
        ),
        ("plate_buckling", "IF the plate is not curved"),
        ("plate_buckling", "• sE, if sE ≤ sF / 2 • sF × (1 - sF / (4 × sE)), otherwise"),
        ("tripping", "(MPa, net) ≥ 1.1 × sa"),
        ("two_node_band", "FOR the hull girder, in bulk carriers, container ships and given"),
        ("two_node_band", "IF the engine's speed is given"),
        ("find_wave_coefficient", "• 10.75 - ((300 - L) / 100)^1.5, if L ≤ 300"),
        ("sheer_strake_plating", "thickness (mm, gross) ≥ 0.75 × t_OTHER"),
        ("optimise_fully", "AND no check is violated"),
        ("thicken_plate", "AND the member's thickness_mm is not pinned"),
        ("range_of_local_rules", "warns if length_m < 100 or length_m > 250"),
        ("solve_torsion", "Reads the plates and longitudinals of the section (section)"),
    ],
)
def test_a_shipped_rule_says(name, words):
    assert words in text_of(shipped_rule(name))


def test_a_letter_is_explained_again_where_it_means_something_else():
    meanings = re.findall(r" S: (\w+ of (?:the )?\w+)", text_of(shipped_rule("girder_plating")))
    assert meanings == [
        "spacing of the girders",
        "spacing of longitudinals",
    ]


@pytest.mark.slow
def test_no_shipped_condition_is_left_as_code():
    for rule in all_rules():
        for words in rule_row(rule)["if"]:
            assert not re.search(r"\?\w{2}|are known|gathered|a check is not|lambda", words), (
                rule.name
            )
        for test in (each for each in rule.conditions if isinstance(each, TEST)):
            words = condition_text(rule, test)
            assert " " in words and not re.search(r"_\w+\(|'\w+'|==|!=", words), rule.name


@pytest.mark.slow
def test_every_formula_in_the_rule_books_is_printed():
    printed = " ".join(map(text_of, all_rules()))
    calls = (
        node
        for path in (Path(knowledge.__file__).parent / "codes").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "").endswith("formula")
    )
    written = [call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)]
    assert len(written) > 80
    assert [text for text in written if typeset(text) not in printed] == []


def unprinted(run):
    """What was computed in a run, and is not in its rule's text or that of the rule it names."""
    found = []
    for rule, figure in figures_of(run):
        if any(fits(wish, figure.expression) for wish in WISHES):
            continue
        text = text_of(rule)
        text += "".join(
            text_of(shipped_rule(name)) for name in re.findall(r"as in (\w+_\w+)", text)
        )
        expression = typeset(figure.expression)
        if expression not in text and re.sub(r"t_\w+", "t_OTHER", expression) not in text:
            found.append((rule.name, expression))
    return found


@pytest.mark.slow
@pytest.mark.parametrize("name", examples())
def test_what_a_shipped_case_computes_is_printed(shipped, name):
    assert unprinted(shipped(name)._run) == []


@pytest.mark.thorough
@pytest.mark.slow
def test_what_the_scenarios_compute_is_printed_and_explained():
    gaps = {gap for run in runs_of_scenarios() for gap in (*unprinted(run), *unexplained(run))}
    assert gaps == set()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("handysize", {"optimiser": "none"}),
        ("container_3100", {"optimiser": "none"}),
        ("tanker", {}),
        ("hull", {}),
        ("array_heave", {}),
    ],
)
def test_a_rule_that_is_said_to_apply_always_does(name, given):
    run = consult(example(name), **given)._run
    fired = {step.rule for step in run.steps}
    always = [rule for rule in run.rules if rule_row(rule)["if"] == ["always"]]
    assert always
    assert [rule.name for rule in always if rule not in fired] == []


def test_a_users_rule_needs_nothing_to_be_printed(own_rule):
    rule = own_rule('''
@member_rule("deck", "bottom", part=PLATING, source="Yard")
def rolls(plate):
    """Our rolls take 16 mm."""
    return at_most(plate.thickness_mm, 16, "mm")
''')
    assert text_of(rule) == (
        "FOR the plating of deck and bottom, in bulk carriers IF always THEN Our rolls take 16 mm. "
        "It requires thickness (mm) ≤ 16 Source Yard"
    )


def test_a_users_helpers_tables_and_symbols_are_followed(own_rule):
    rule = own_rule('''
SYMBOLS = {"w": "allowance for wear, mm"}
LEAST = {"deck": 12, "bottom": 14}

def wear(grab_t):
    for most, mm in [(10, 1), (25, 2.5)]:
        if grab_t <= most:
            return mm
    return 4

@member_rule("deck", "bottom", part=PLATING, source="Yard")
def worn(plate, section, grab_t):
    """Plates wear."""
    if plate.slope_deg > 20:
        return None
    beside = [plate.name for plate in section.plates]
    inputs = {"t0": LEAST[plate.name], "S": plate.spacing_m, "m": grab_t, "n": len(beside)}
    return at_least(plate.thickness_mm, formula("t0 + w + S * m / n", w=wear(grab_t), **inputs))
''')
    for words in (
        "IF slope ≤ 20",
        "requires thickness ≥ t0 + w + S × m / n",
        "t0 = 12 if the member is deck, else 14",
        "S: spacing of longitudinals",
        "m: mass of the grab (t) = grab_t",
        "n = len(beside)",
        "w: allowance for wear (mm) = • 1, if m ≤ 10 • 2.5, if m ≤ 25 • 4, otherwise",
    ):
        assert words in text_of(rule)
    figure = rule.written.__globals__["formula"]("t0 + w + S * m / n", t0=1, w=1, S=1, m=1, n=1)
    assert symbols_in(rule, figure).keys() == {"w", "S", "m"}


def test_a_users_conditions_are_in_words(own_rule):
    rule = own_rule('''
def is_deep(depth_m, length_m):
    return depth_m > length_m / 10

def is_odd(hold_count):
    """Whether the holds are odd in number."""
    return hold_count % 2

@rule(
    TEST(is_deep), TEST(is_odd), TEST(lambda breadth_m: not 20 <= breadth_m),
    TEST("steel in ('mild', 'HT32')"), TEST("gm_m < 1", "she is tender"), NOT(Violation()),
    stage=DIAGNOSE, source="Yard",
)
def remark(then):
    """Say so."""
    then.warn("So.")
''')
    assert rule_row(rule)["if"] == [
        "depth_m > length_m / 10",
        "the holds are odd in number",
        "breadth_m < 20",
        "steel is mild or HT32",
        "she is tender",
        "no check is violated",
    ]


def test_what_a_loop_changes_is_not_printed_as_its_first_value(own_rule):
    rule = own_rule('''
@rule(stage=DERIVE, source="Yard")
def count(then, depth_m):
    """Count."""
    n, sizes = 1, [2]
    while 3 * n < depth_m:
        n += 1
        sizes.extend([n])
        then.warn("Deeper.")
    then.derive("grab_t", n + max(sizes))
''')
    assert 'It may warn: "Deeper." It gives grab_t Reads' in text_of(rule)


def test_a_file_that_has_changed_since_it_was_read_is_not_printed_for_its_rule(own_rule, tmp_path):
    source = '''
@rule(stage=DIAGNOSE, source="Yard")
def height(then, depth_m):
    """Deep enough."""
    then.check("depth_m", depth_m, at_least=17)
'''
    rule = own_rule(source)
    (tmp_path / "yard.py").write_text(HEAD + source.replace("17", "19"))
    assert text_of(rule).endswith("Deep enough. Reads moulded depth at side (depth_m) Source Yard")
    assert "depth_m ≥ 19" in text_of(own_rule(source.replace("17", "19")))


def test_printed_arithmetic_has_the_value_of_the_written(own_rule):
    draw, sizes = random.Random(16), {"depth_m": 1.7, "breadth_m": 2.9}

    def expression(depth):
        if not depth:
            return draw.choice([*sizes, *sizes, "2", "-3", "0.5"])
        if (sign := draw.choice(["+", "-", "*", "/", "//", "**", "minus"])) == "minus":
            return f"(-{expression(depth - 1)})"
        right = draw.choice(["2", "-1"]) if sign == "**" else expression(draw.randrange(depth))
        return f"(({expression(depth - 1)}) {sign} {right})"

    for written in (f"depth_m + {expression(3)}" for _ in range(60)):
        try:
            value = eval(written, {}, sizes)
        except ZeroDivisionError:
            continue
        rule = own_rule(f'''
@rule(stage=DERIVE, source="Yard")
def sums(then, depth_m, breadth_m):
    """Sums."""
    then.derive("grab_t", {written})
''')
        printed = rule_row(rule)["concludes"][0]["text"].partition(" = ")[2]
        as_python = printed.replace("×", "*").replace("^", "**")
        assert eval(as_python, {}, sizes) == pytest.approx(value, rel=1e-4, abs=1e-4), written


def test_every_door_has_the_same_text(cli, shell):
    on_the_command_line = cli("rules", "bottom_plating")[1]
    assert "C1 × C2 × S × sqrt(h) + 1.5" in on_the_command_line
    assert max(map(len, cli.out.splitlines())) <= 80
    assert on_the_command_line in shell(["rules bottom_plating"])[1]
    manual = (Path(knowledge.__file__).parents[1] / "docs/rules.md").read_text("utf-8")
    assert on_the_command_line.partition("diagnose ")[2] in " ".join(manual.split())


def test_the_json_keeps_its_keys_and_has_the_formula(cli):
    cli("rules", "double_bottom_height", "--json")
    (row,) = json.loads(cli.out)
    assert row.keys() >= {"name", "stage", "phase", "if", "then", "source", "kinds"}
    assert row["then"] == "The double bottom is at least a sixteenth of the breadth high."
    assert row["concludes"][0]["text"] == "requires double_bottom_height_m ≥ B / 16"
