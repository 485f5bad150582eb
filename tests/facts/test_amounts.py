import random

import pytest

from facts.notation.amounts import amounts
from facts.numbers import unquoted


@pytest.mark.parametrize(
    ("typed", "unit", "meant"),
    [
        ("82k", "t", 82000),
        ("82 K", "t", 82000),
        ("82 kt", "t", 82000),
        ("82.5kdwt", "t", 82500),
        ("82k dwt", "t", 82000),
        ("14 kt", "kn", 14),
        ("1.2M", "kN·m", 1.2e6),
        ("1.2 million kNm", "kN·m", 1.2e6),
        ("1.2M", "m", 1.2),
        ("2k ft", "m", 609.6),
        ("45ft", "m", 13.716),
        ("45' 6\"", "m", 13.8684),
        ("45'-6\"", "m", 13.8684),
        ("45'6", "m", 13.8684),
        ("45 ft 6 in", "m", 13.8684),
        ("45 FEET 6 INCHES", "m", 13.8684),
        ("45\u2032 6\u2033", "m", 13.8684),
        ("-1' 6\"", "m", -0.4572),
        ("6' 7 1/2\"", "m", 2.0193),
        ("5/8 in", "mm", 15.875),
        ('1-1/4"', "mm", 31.75),
        ('1½"', "mm", 38.1),
        ('11/16"', "mm", 17.4625),
    ],
)
def test_shorthand_is_read(typed, unit, meant):
    assert amounts(typed, unit) == pytest.approx([meant])


@pytest.mark.parametrize(
    ("typed", "unit", "cause"),
    [
        ("1.2m", "kN·m", "does not fit"),
        ("5 kt", "kN", "does not fit"),
        ("82k m", "t", "does not fit"),
        ("45' 6\"", "t", "does not fit"),
        ("45' 14\"", "m", "a foot has 12"),
        ("5/0 in", "mm", "does not fit"),
        ("5/8", "mm", "does not fit"),
        ("1 9/8 in", "mm", "not a number|does not fit"),
        ("k", "t", "not a number"),
    ],
)
def test_what_could_be_something_else_is_refused(typed, unit, cause):
    with pytest.raises(ValueError, match=cause):
        amounts(typed, unit)


def test_any_feet_and_inches_are_read_in_quotes_or_bare():
    draw = random.Random(16)
    forms = ("{}' {}\"", "{}'-{}\"", "{}ft{}in", "{} ft {} in", "{}'{}''", '"{}\' {}""')
    for _ in range(200):
        feet, inches = draw.randrange(1, 999), draw.randrange(12)
        typed = unquoted(draw.choice(forms).format(feet, inches))
        assert amounts(typed, "mm") == pytest.approx([(12 * feet + inches) * 25.4]), typed
