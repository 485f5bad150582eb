import random
from functools import cache

import pytest

from facts.errors import InputError, RuleError
from facts.phrases.assignments import assignments_in, names_to_unset
from facts.phrases.lexicon import AmbiguousError, Lexicon
from facts.phrases.settings import settings_of
from facts.phrases.spelling import words_of
from facts.phrases.subjects import find_rules, subject_of
from facts.schemas import ship, synonyms
from facts.vocabulary import Variable, Vocabulary
from knowledge.kinds import kinds, rule_base_for


@cache
def lexicon_of(kind):
    base = rule_base_for(kind)
    return Lexicon(base.vocabulary, rules={rule.name: rule.text for rule in base.rules})


def with_more(*variables):
    return Lexicon(Vocabulary([*rule_base_for("bulk_carrier").vocabulary, *variables]))


def set_by(line, lexicon=None, **options):
    lexicon = lexicon or lexicon_of("bulk_carrier")
    found = settings_of(lexicon, assignments_in(lexicon, line), **options)
    return {each.name: each.value for each in found}


SUBJECTS = {
    "breadth_m": ["beam", "B", "Breadth", "WIDTH", "is the ship so wide", "bredth_m"],
    "length_m": ["LBP", "Lpp", "L.B.P.", "is she so long", "length between perpendiculars"],
    "length_overall_m": ["LOA", "overall length"],
    "depth_m": ["D", "depth", "is she so deep", "DEPTH_M"],
    "draught_m": ["T", "draft", "is the draft so small", "drafft"],
    "deadweight_t": ["dwt", "deadweight"],
    "lightweight_t": ["is she so heavy", "light weight"],
    "steel_weight_t": ["so much steel"],
    "hold_count": ["holds", "so many holds", "7 holds"],
    "steel": ["steel grade", "HT36"],
    "floor_spacing_m": ["floor_spacing"],
    "double_bottom": ["double_bottom"],
    "hopper_angle_deg": ["hopper angle", "is the hopper so steep"],
    "deck": ["deck", "main deck", "stringer plate", "does the deck fail"],
    "inner_bottom": ["tank top", "tanktop", "Inner Bottom"],
    "deck.thickness_mm": [
        "is the deck so thick",
        "thickness of the deck",
        "the deck's plating",
        "21.5 mm deck",
        "is the deck so much thicker",
        "deck.thicknes",
    ],
    "lower_side.thickness_mm": ["is the lower side so thick"],
    "keel.thickness_mm": ["keel plate"],
    "bottom.profile": ["are the bottom longitudinals so big", "bottom stiffeners"],
    "deck.spacing_mm": ["deck spacing", "are the deck longitudinals so far apart"],
    "deck.longitudinal_count": ["so many deck longitudinals", "number of deck stiffeners"],
    "modulus_deck_m3": ["Z deck", "deck modulus"],
    "deck_modulus": ["deck_modulus"],
    "plate_buckling": ["plate buckling"],
}


@pytest.mark.parametrize(("name", "phrases"), SUBJECTS.items())
def test_a_question_finds_its_subject(name, phrases):
    assert {subject_of(lexicon_of("bulk_carrier"), text) for text in phrases} == {name}


@pytest.mark.parametrize("kind", kinds())
def test_every_name_synonym_and_meaning_leads_to_its_variable(kind):
    lexicon = lexicon_of(kind)
    for variable in lexicon.vocabulary:
        member = variable.name.rpartition(".")[0]
        said_with = member if member in lexicon.members else ""
        assert subject_of(lexicon, variable.name) == variable.name
        for phrase in (variable.name.upper(), *(f"{said_with} {s}" for s in variable.synonyms)):
            assert variable.name in lexicon.named(words_of(phrase)), phrase
        # Where a meaning is also what something is called, that outranks it.
        meant = lexicon.named(words_of(variable.meaning))
        assert variable.name in meant or (meant and len(variable.meaning.split()) <= 3), variable


@pytest.mark.parametrize("kind", kinds())
def test_the_table_of_synonyms_names_only_what_exists(kind):
    others = {name for each in kinds() for name in lexicon_of(each).vocabulary.names}
    assert getattr(synonyms, kind.upper()).keys() <= others
    assert set(synonyms.SEE_INSTEAD.values()) <= others


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("beam to 32 and draft to 12", {"breadth_m": "32", "draught_m": "12"}),
        ("the beam were 30 m", {"breadth_m": "30 m"}),
        ("she were 230 m long", {"length_m": "230 m"}),
        ("I increase the beam to 33", {"breadth_m": "33"}),
        ("lower side to 15", {"lower_side.thickness_mm": "15"}),
        ("18 mm deck", {"deck.thickness_mm": "18 mm"}),
        ("we use ht36", {"steel": "ht36"}),
        ("mild steel", {"steel": "mild"}),
        ("deck=FB250x22", {"deck.profile": "FB250x22"}),
        ("start beam=30", {"start.breadth_m": "30"}),
        ("max draft = 12", {"limit.draught_m": "12"}),
        ("T=45' 6\" tank top=18", {"draught_m": "45' 6\"", "inner_bottom.thickness_mm": "18"}),
        ("dwt=82000 t deck=18", {"deadweight_t": "82000 t", "deck.thickness_mm": "18"}),
        ("DB=2100 mm deck t=20", {"double_bottom_height_m": "2100 mm", "deck.thickness_mm": "20"}),
        ("D=18 T=12; B=32", {"depth_m": "18", "draught_m": "12", "breadth_m": "32"}),
        ("beam=32 hull steel=HT36", {"breadth_m": "32", "steel": "HT36"}),
        ("B=32 and the deck=18", {"breadth_m": "32", "deck.thickness_mm": "18"}),
        ("keel=20 and lower side=15", {"keel.thickness_mm": "20", "lower_side.thickness_mm": "15"}),
    ],
)
def test_a_line_gives_each_value_to_its_name(line, values):
    assert set_by(line) == values


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("note=Agreed with class, letter 14", "Agreed with class, letter 14"),
        ("note=Agreed at T=12, as before", "Agreed at T=12, as before"),
        ('note="If steel=HT36, only" beam=30', "If steel=HT36, only"),
        ('note=The owner\'s "wish" breadth_m=30', 'The owner\'s "wish"'),
        ("note=FB250x22 beam=30", "FB250x22"),
    ],
)
def test_a_text_is_kept_whole(line, note):
    values = set_by(line, with_more(Variable("note", "", text=True)))
    assert values == {"note": note} | ({"breadth_m": "30"} if line.endswith("30") else {})


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("kg=12", "unknown name kg; the nearest that exists is gm_m"),
        ("class=DNV", "unknown name class; the nearest that exists is rule_set"),
        ("bredth=30", "did you mean breadth_m?"),
        ("beam=30 breadth_m=31", "breadth_m is given twice, as beam and as breadth_m"),
        ("beam=30 ice class=1A", "unknown name ice class"),
    ],
)
def test_a_change_is_never_guessed_at(line, cause):
    with pytest.raises(InputError, match=cause):
        set_by(line)


@pytest.mark.parametrize(
    "line", ["2 mm thicker deck", "deck 2 mm thicker", "increase beam by 20", "increase beam 20"]
)
def test_a_step_is_not_taken_for_the_value(line):
    for name, value in set_by(line).items():
        with pytest.raises(InputError):
            lexicon_of("bulk_carrier").vocabulary.read(name, value)


def test_words_that_fit_several_names_are_asked_about_until_one_is_chosen():
    vocabulary = rule_base_for("bulk_carrier").vocabulary
    with pytest.raises(AmbiguousError, match=r"say which: .*floor_spacing_m") as raised:
        subject_of(Lexicon(vocabulary), "spacing")
    assert {"spacing_mm", "deck.spacing_mm"} <= raised.value.options.keys()
    with pytest.raises(AmbiguousError, match=r"deck\.thickness_mm"):
        set_by("thickness=12")
    with pytest.raises(AmbiguousError, match="depth_m, draught_m"):
        set_by("d=12")
    chosen = Lexicon(vocabulary, chosen={"thickness": "keel.thickness_mm"})
    assert set_by("thickness=12", chosen) == {"keel.thickness_mm": "12"}


def test_a_users_member_outranks_a_synonym_and_a_users_variable_has_its_own():
    members = [
        v
        for n in ("beam", "Tank top", "plate A")
        for v in ship.member_variables(n, stiffened=False)
    ]
    crane = Variable("crane_t", "crane load", "t", between=(1, 99), synonyms=["SWL", "LOA"])
    lexicon = with_more(*members, crane)
    assert set_by("beam=12 tank top=14 swl=30", lexicon) == {
        "beam.thickness_mm": "12",
        "Tank top.thickness_mm": "14",
        "crane_t": "30",
    }
    assert subject_of(lexicon, "is plate A so thick") == "plate A.thickness_mm"
    with pytest.raises(AmbiguousError, match="length_overall_m, crane_t"):
        subject_of(lexicon, "LOA")
    assert Variable("a", "", synonyms="lift").synonyms == ("lift",)
    with pytest.raises(RuleError, match="synonyms of a must be words"):
        Variable("a", "", synonyms=(1,))


def test_unset_takes_a_list_and_all_that_was_given_of_a_member():
    given = ["deadweight_t", "start.breadth_m", "deck.profile", "deck.spacing_mm"]
    found = names_to_unset(lexicon_of("bulk_carrier"), "dwt beam, main deck", given)
    assert found == ["deadweight_t", "breadth_m", "deck.profile", "deck.spacing_mm"]


def test_rules_are_found_by_their_words():
    names = lexicon_of("bulk_carrier").rules
    assert find_rules("Plate buckling", names) == ["plate_buckling"]
    assert find_rules("tank top plating", names) == ["inner_bottom_plating"]
    assert find_rules("thiken_deck", names) == ["thicken_deck"]
    assert find_rules("paint", names) == []


def test_an_exact_name_gathers_no_phrases():
    lexicon = with_more()
    assert subject_of(lexicon, "depth_m") == "depth_m"
    assert set_by("depth_m=18 deck.thickness_mm=20 mm steel=HT36", lexicon)["steel"] == "HT36"
    assert "_index" not in vars(lexicon)


@pytest.mark.slow
def test_any_jumble_of_words_is_read_or_refused():
    draw = random.Random(16)
    parts = [*"=,;\"'*?. ", "", "deck", "to", "the", "start.", "18", "mm", "HT36", "and", "½", "\0"]
    for _ in range(400):
        text = draw.choice(["", " "]).join(draw.choices(parts, k=draw.randrange(1, 7)))
        for read in (set_by, lambda text: subject_of(lexicon_of("bulk_carrier"), text)):
            try:
                read(text)
            except InputError as error:
                assert str(error)
