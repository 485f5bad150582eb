"""Lightening a given section, as a designer asks for it."""

import pytest

from expert import InputError, consult, example
from expert.api.consultation import run_case
from expert.api.result import Result
from expert.shell.session import Session
from knowledge.kinds.section import lightening
from knowledge.language.rule_base import RuleBase
from tests.knowledge.sizing.drawn import barge, box, seeded, whole
from tests.thorough import further

FIGURES = ("area_m2", "inertia_m4", "ultimate_hogging_knm", "ultimate_sagging_knm")


def rows_of(result):
    return {row["member"]: row for row in result.tables["scantlings"]}


def assert_sound(result, folder):
    """It passes, lies between its start and its bound, and its own file runs the same."""
    values = result.values
    assert result.status == "satisfied"
    assert values["area_lower_bound_m2"] <= values["area_m2"] == values["area_optimised_m2"]
    assert "cost_per_m" in values or values["area_m2"] <= values["area_start_m2"]
    result.write(folder)
    again = consult(folder / "section.toml")
    assert again.status == "satisfied"
    assert "optimiser" not in again.values
    assert list(rows_of(again)) == list(rows_of(result))
    assert [again.values[n] for n in FIGURES] == pytest.approx([values[n] for n in FIGURES], 1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tanker", "general_cargo"])
def test_the_shipped_sections_lose_a_twentieth_and_end_near_their_bound(name, tmp_path):
    result = consult(example(name), optimiser="full")
    assert_sound(result, tmp_path)
    values = result.values
    assert values["area_start_m2"] == pytest.approx(consult(example(name)).values["area_m2"])
    assert values["area_m2"] < min(
        0.95 * values["area_start_m2"], 1.03 * values["area_lower_bound_m2"]
    )
    added_cm2 = [row["added_cm2"] for row in result.tables["additions"]]
    assert sum(added_cm2) == pytest.approx(
        1e4 * (values["area_m2"] - values["area_drawn_m2"]), abs=1
    )
    assert max(row["thickness_mm"] for row in rows_of(result).values()) <= 50
    for text in (str(result), (tmp_path / "report.html").read_text("utf-8")):
        assert "above the bound of" in " ".join(text.split())


@pytest.mark.slow
@pytest.mark.parametrize("seed", [2, 11, *map(further, range(20, 32))])
def test_any_drawing_is_lightened_within_its_geometry(seed, tmp_path):
    case = seeded(seed, symmetric=seed % 2 == 0)
    run = run_case(case, {"optimiser": "full", "sheer.extra_mm": 1.5, "keel.at_least_mm": 18})
    assert run.value("keel.thickness_mm") >= 18
    placed = {row["name"] for row in case["section"]["plates"] if "positions_m" in row}
    for old, new in zip(run.value("layout").plates, run.value("section").plates, strict=True):
        assert (new.corners_m, new.steel, bool(new.profile)) == (
            old.corners_m,
            old.steel,
            bool(old.profile),
        )
        assert new.positions_m == old.positions_m or (old.profile and old.name not in placed)
    assert_sound(Result(run), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["panamax", "container_3100"])
def test_a_designed_ships_section_is_about_as_light_as_it_can_be(name, shipped, tmp_path):
    shipped(name).write(tmp_path)
    again = consult(tmp_path / "section.toml", optimiser="full")
    assert again.status == "satisfied"
    assert 0.99 < again.values["area_m2"] / shipped(name).values["area_m2"] < 1 + 1e-8


@pytest.mark.slow
def test_no_name_changes_the_outcome():
    renamed = barge()
    for row, name in zip(
        renamed["section"]["plates"], ["deck", "a.b c", "3 (x)", "keel", "é"], strict=True
    ):
        row["name"] = name
    one, other = (consult(case, optimiser="full").values for case in (barge(), renamed))
    for name in ("area_m2", "area_lower_bound_m2"):
        assert one[name] == pytest.approx(other[name])


@pytest.mark.slow
@pytest.mark.parametrize("optimiser", ["full", "annealing"])
def test_mirror_images_stay_alike_unless_one_is_pinned(optimiser):
    case = whole(box(), " S") | {"optimiser": optimiser, "annealing_moves": 300}
    rows = rows_of(consult(case))
    assert rows["side"]["thickness_mm"] < 20
    for member in ("bottom", "side", "deck"):
        for key in ("thickness_mm", "profile", "spacing_mm"):
            assert rows[member][key] == rows[f"{member} S"][key]
    rows = rows_of(consult(case, **{"side.thickness_mm": 24}))
    assert rows["side S"]["thickness_mm"] < rows["side"]["thickness_mm"] == 24


@pytest.mark.slow
def test_a_thin_section_is_repaired_before_it_is_lightened(tmp_path):
    thin = box(5.5, "HP100x6")
    result = consult(thin, optimiser="full")
    assert_sound(result, tmp_path)
    assert (
        result.values["area_drawn_m2"] < result.values["area_m2"] < result.values["area_start_m2"]
    )


@pytest.mark.slow
def test_a_plate_beyond_100_mm_is_lightened_too():
    result = consult(box(120), optimiser="full")
    usual = consult(box(), optimiser="full")
    assert result.values["area_m2"] == pytest.approx(usual.values["area_m2"], rel=0.02)


@pytest.mark.slow
def test_pins_wishes_and_the_catalogue_hold():
    given = {"side.thickness_mm": 13.3, "deck.spacing_mm": 500, "bottom.at_most_mm": 11}
    result = consult(barge(optimiser="full", catalogue="jis"), **given)
    rows = rows_of(result)
    assert result.status == "satisfied"
    assert rows["side"]["thickness_mm"] == 13.3
    assert 450 < rows["deck"]["spacing_mm"] <= result.values["deck.spacing_mm"] == 500
    assert rows["bottom"]["thickness_mm"] <= 11
    assert {row["profile"][0] for row in rows.values()} == {"L"}


@pytest.mark.slow
def test_dear_welds_buy_fewer_longitudinals():
    def count(weld):
        result = consult(barge(optimiser="full"), **{"price.mild_t": 700, "price.weld_m": weld})
        assert result.values["cost_lower_bound_per_m"] <= result.values["cost_per_m"]
        return sum(row["longitudinal_count"] for row in rows_of(result).values())

    assert count(60) < count(0)


@pytest.mark.slow
def test_a_users_rule_holds(tmp_path):
    rules = tmp_path / "yard.py"
    rules.write_text(
        "from expert.rules import *\n"
        "@member_rule('side', part=PLATING, source='Yard')\n"
        "def fendered(plate):\n"
        "    'The side takes knocks.'\n"
        "    return at_least(plate.thickness_mm, 14, 'mm')\n"
    )
    assert consult(barge(optimiser="full"), rules=rules).values["side.thickness_mm"] == 14


@pytest.mark.slow
def test_a_plate_does_not_outgrow_its_pinned_grade():
    free = consult(example("general_cargo"), optimiser="full").values
    drawn = consult(example("general_cargo")).values["coaming top.grade"]
    assert free["coaming top.grade"] != drawn
    result = consult(example("general_cargo"), optimiser="full", **{"coaming top.grade": drawn})
    assert result.status == "satisfied"


def test_without_a_draught_nothing_is_thinned():
    result = consult(box(draught_m=None), optimiser="full")
    assert result.tables["additions"] == []
    assert result.values["area_lower_bound_m2"] > 0.98 * result.values["area_m2"]
    assert "spacings, with some scantlings kept as drawn" in " ".join(str(result).split())
    assert any("give draught_m" in warning for warning in result.warnings)


@pytest.mark.slow
def test_a_bulkhead_between_unnamed_cells_is_kept_until_they_are_named():
    unnamed = barge(optimiser="full")
    del unnamed["section"]["spaces"]
    kept, named = consult(unnamed), consult(barge(optimiser="full"))
    assert (
        rows_of(kept)["wing bulkhead"]["thickness_mm"]
        >= 11
        > named.values["wing bulkhead.thickness_mm"]
    )
    assert rows_of(kept)["side"]["thickness_mm"] < 12
    assert any("wing bulkhead, centre bulkhead. Any bound" in each for each in kept.warnings)
    assert "plate_as_drawn" in kept.why("wing bulkhead.thickness_mm")
    waived = consult(unnamed, **{"waive.plate_as_drawn": "Checked by hand"})
    assert waived.values["wing bulkhead.thickness_mm"] < 11
    assert not any("Kept no lighter" in each for each in waived.warnings)


@pytest.mark.slow
@pytest.mark.parametrize("revise", [None, False])
def test_optimise_at_the_prompt_asks_for_the_optimiser(revise):
    session = Session()
    session.load(barge() | ({} if revise is None else {"revise": revise}), {})
    assert session.optimised().value("area_optimised_m2") is None  # As `export` has it.
    assert (
        session.lightened().value("area_m2") == consult(barge(), optimiser="full").values["area_m2"]
    )


def test_an_optimiser_beside_revise_false_is_refused():
    with pytest.raises(InputError, match="revise = false forbids"):
        consult(box(revise=False), optimiser="full")


def test_many_members_get_a_warning(monkeypatch):
    monkeypatch.setattr(lightening, "_SLOW_MEMBERS", 2)
    assert "slow on 3 members" in " ".join(consult(box(), optimiser="full").warnings)


@pytest.mark.parametrize("revise", [False, True])
def test_the_rules_that_lie_dormant_would_not_have_fired(revise, monkeypatch):
    def fired():
        return [step.rule.name for step in run_case(box(9, revise=revise), {}).steps]

    dormant = fired()
    monkeypatch.setattr(RuleBase, "awake_in", lambda self, case: self.rules)
    assert fired() == dormant
