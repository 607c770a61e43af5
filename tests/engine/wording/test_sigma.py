"""Sigma levels, against the usual Six Sigma table."""

import pytest

from binomscope._intervals import Interval
from binomscope._wording import sigma_text


@pytest.mark.parametrize(("ppm", "level"), [(3.4, "6.00"), (233, "5.00"), (6210, "4.00"), (66_807, "3.00")])
def test_the_table(ppm, level):
    rate = ppm / 1e6
    assert f": {level} as seen" in sigma_text(Interval(rate, 0, 2 * rate), counts_good=False)
    assert f": {level} as seen" in sigma_text(Interval(1 - rate, 0.5, 1), counts_good=True)


@pytest.mark.parametrize(
    ("found", "words"),
    [
        # 4.99960 and 5.99985: to the nearest, the lower end would claim five sigma.
        (Interval(1e-4, 3.4e-6, 233e-6), "5.22 as seen, and 4.99 to 6.00 with"),
        (Interval(0, 0, 233e-6), "shift: at least 4.99 with"),
        (Interval(1, 0.99, 1), "shift: at most −0.82 with"),
    ],
)
def test_the_ends_round_outward_and_none_is_infinite(found, words):
    assert words in sigma_text(found, counts_good=False)


@pytest.mark.parametrize("found", [Interval(0, 0, 0), Interval(0.5, 0.5, 0.5), Interval(0.5, 0, 1)])
def test_a_point_or_no_bound_gives_no_level(found):
    assert sigma_text(found, counts_good=False) == ""
