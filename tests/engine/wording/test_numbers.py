import pytest

from binomscope import InputError
from binomscope._format import NumberFormat
from binomscope._methods import lookup
from binomscope._wording import numbers, typed

PERCENT, PROPORTION, PPM = (numbers.UNITS[name] for name in ("percent", "proportion", "ppm"))


@pytest.mark.parametrize(
    ("value", "unit", "more", "text"),
    [
        (0.0206149, PERCENT, {}, "2.06%"),
        (0.0206149, PROPORTION, {}, "0.020615"),
        (0.0206149, PPM, {}, "20,615 ppm"),
        (2.5317808e-11, PPM, {}, "0.0000253 ppm"),
        (0.9999991, PERCENT, {}, "99.999910%"),
        (0.4999690, PERCENT, {"width": 6.2e-5}, "49.9969%"),
        (0.9496607, PERCENT, {"limit": 0.95}, "94.966%"),
        (0.05000004, PERCENT, {"limit": 0.05}, "5.0000040%"),
        (0.05, PERCENT, {"limit": 0.05}, "5.00%"),
        (5e-22, PROPORTION, {}, "5e-22"),
        (0.0, PERCENT, {}, "0%"),
    ],
)
def test_rates_have_the_digits_that_matter(value, unit, more, text):
    assert numbers.rate_text(value, unit, **more) == text


def test_coverage_never_rounds_up_to_the_level():
    shown = [numbers.chance_text(value, 0.95) for value in (0.949996, 0.95 - 1e-15, 0.950004, 0.8375479)]
    assert shown == ["94.9996%", "95.00%", "95.00%", "83.75%"]
    assert numbers.level_text(1 - 1e-12) == "99.9999999999%"


@pytest.mark.parametrize(
    ("text", "alpha"), [("95", 0.05), (" 95 %", 0.05), ("0.95", 0.05), ("97,5", 0.025), ("99,999", 1e-5)]
)
def test_confidence(text, alpha):
    assert typed.parse_confidence(text) == alpha


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [
        ("1,000", ".", 1000),
        ("1.000", ",", 1000),
        ("1.000", ".", 1),
        ("2,5", ".", 2.5),
        ("1.000.000", ".", 1e6),
        ("1 000 000", ",", 1e6),
        ("1.250,5", ".", 1250.5),
        ("1e9", ".", 1e9),
        ("10^9", ".", 1e9),
        ("10⁹", ".", 1e9),
    ],
)
def test_numbers(monkeypatch, text, mark, value):
    monkeypatch.setattr(typed, "number_format", lambda: NumberFormat(mark))
    assert typed.parse_number(text) == value


def test_rates_take_the_unit_shown_unless_they_name_one():
    assert [typed.parse_rate(text, PERCENT) for text in ("5", "0,5%", "1,500 ppm")] == [0.05, 0.005, 0.0015]


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1,2,3", "1e99999", "--1", "5%%"])
def test_what_is_not_a_number(text):
    for parse in (typed.parse_number, typed.parse_confidence):
        with pytest.raises(InputError):
            parse(text)


@pytest.mark.parametrize(
    ("query", "method"),
    [
        ("score", "wilson"),
        ("exact", "clopper-pearson"),
        ("adjusted Wald", "agresti-coull"),
        ("plus four", "add4"),
        ("wald", "wald"),
    ],
)
def test_other_tools_names_are_found(query, method):
    assert lookup.best_match(query).id == method
