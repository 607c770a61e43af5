import threading

import numpy as np
import pytest

import binomscope as bs
from binomscope import _wording as words
from binomscope._format import STANDARD_FORMAT, NumberFormat, use_format

GERMAN, FRENCH, SWISS = NumberFormat(",", "."), NumberFormat(",", "\u202f"), NumberFormat(".", "’")
INDIAN = NumberFormat(in_lakhs=True)
AUTO, PERCENT = words.UNITS["auto"], words.PERCENT


@pytest.fixture(autouse=True)
def restored():
    yield
    use_format(STANDARD_FORMAT)


@pytest.mark.parametrize(
    ("marks", "whole", "plain", "prior"),
    [
        (STANDARD_FORMAT, "12,345,678", "123,456.7891", "Beta(0.5, 2)"),
        (GERMAN, "12.345.678", "123.456,7891", "Beta(0,5; 2)"),
        (FRENCH, "12\u202f345\u202f678", "123\u202f456,7891", "Beta(0,5; 2)"),
        (SWISS, "12’345’678", "123’456.7891", "Beta(0.5, 2)"),
        (INDIAN, "1,23,45,678", "1,23,456.7891", "Beta(0.5, 2)"),
    ],
)
def test_numbers_take_the_marks_of_the_format(marks, whole, plain, prior):
    use_format(marks)
    assert {words.whole_text(count) for count in (12345678, 12345678.0, np.int64(12345678))} == {whole}
    assert words.plain_text(123456.7891, 10) == plain
    assert words.beta_text((0.5, 2)) == prior


@pytest.mark.parametrize("marks", [STANDARD_FORMAT, GERMAN, FRENCH, SWISS, INDIAN])
def test_whatever_is_shown_can_be_typed_back(marks):
    use_format(marks)
    for value in [1.25, 12.345, 0.125, 1000, 12000, 123456, 1234.5, 10**9, 1.5e-9]:
        assert words.parse_number(words.exact_text(value)) == value
        assert words.parse_number(words.plain_text(value, 6)) == value
    for value in [0.012, 0.01125, 0.001125, 1.125e-6, 1.125e-9, 0.99125, 1.0]:
        for unit in [*words.UNITS.values(), AUTO.for_rates(value)]:
            assert words.parse_rate(words.setting_text(value, unit), unit) == value
            assert words.parse_rate(words.rate_text(value, unit, digits=6), unit) == value
    assert words.parse_confidence(words.level_text(0.99125)) == 0.00875


def test_the_format_reaches_workers_and_refusals_but_not_data():
    use_format(GERMAN)
    said = []
    with words.standard_format():
        worker = threading.Thread(target=lambda: said.append(words.level_text(0.975)))
        worker.start()
        worker.join()
        said.append(words.level_text(0.975))
    assert said == ["97,5%", "97.5%"]
    with pytest.raises(bs.InputError, match=r"\(2\.000\).*\(1\.000\)"):
        bs.interval(2000, 1000)


@pytest.mark.parametrize(
    ("rates", "text"),
    [
        ((3e-9, 8.8e-9), "3.00 ppb"),
        ((3e-6, 1), "3.00 ppm"),
        ((3e-6, [0.02, np.nan]), "0.000300%"),
        ((1e-4,), "0.0100%"),
        ((0, 1), "0%"),
    ],
)
def test_rates_choose_their_unit_unless_the_user_does(rates, text):
    unit = AUTO.for_rates(*rates)
    assert words.rate_text(rates[0], unit) == text
    assert PERCENT.for_rates(*rates) is PERCENT
    assert [words.parse_rate(typed, unit) for typed in ("5", "5 ppm", "5ppb")] == [0.05, 5e-6, 5e-9]


def test_a_column_has_one_number_of_decimals():
    rates = [0.015, 0.005, 0, 1]
    unit = words.column_unit(PERCENT, rates)
    assert [words.rate_text(rate, unit) for rate in rates] == ["1.50%", "0.50%", "0.00%", "100.00%"]
    assert [words.chance_text(chance, 0.95, unit) for chance in (1, 0.9)] == ["100.00%", "90.00%"]


def test_a_column_rounds_outward_and_never_onto_the_limit():
    rng = np.random.default_rng(1)
    for _ in range(100):
        rates = 0.05 + rng.normal(size=8) * 10 ** rng.uniform(-9, -2)
        unit = words.column_unit(AUTO, rates, limit=0.05)
        for rate in rates:
            texts = [words.rate_text(rate, unit, limit=0.05, rounding=way) for way in (words.DOWN, words.UP)]
            low, high = (words.parse_rate(text, unit) for text in texts)
            assert low <= rate <= high
            assert high < 0.05 or low > 0.05
            if abs(rate - 0.05) > 1e-7:
                assert {len(text) for text in texts} == {unit.decimals + 3}


@pytest.mark.parametrize("width", [0, 1e100, np.inf])
def test_a_huge_number_keeps_only_its_leading_digits(width):
    assert words.plain_text(3.14159e100, width=width) == "3.142e+100"


@pytest.mark.parametrize(("marks", "doubtful", "sound"), [(GERMAN, "12,000", "12.000"), (SWISS, "12.000", "12’000")])
def test_a_count_with_three_decimals_gets_a_question(marks, doubtful, sound):
    use_format(marks)
    with pytest.raises(bs.InputError, match="Do you mean 12000"):
        words.refuse_doubtful_count(doubtful)
    words.refuse_doubtful_count(sound)
    assert words.parse_number(sound) == 12000
