"""What to run after a test that did not demonstrate its specification."""

import pytest
from scipy.stats import binom, hypergeom

from binomscope._finite import LotProcedure
from binomscope._methods import Procedure
from binomscope._verdicts import Specification, judge, judge_lot, new_test
from binomscope._wording import PERCENT, new_test_text


def judged(failures, n, spec):
    return judge(Procedure("clopper-pearson", side=spec.side), spec, n - failures if spec.at_least else failures, n)


@pytest.mark.parametrize("spec", [Specification(0.01), Specification(0.99, at_least=True)])
def test_the_sizes_are_those_of_the_usual_tables(spec):
    test = new_test(judged(1, 299, spec))
    assert (test.sizes, test.chance) == ((299, 473), pytest.approx(binom.cdf(1, 473, 1 / 299)))
    assert (
        new_test_text(judged(1, 299, spec), PERCENT) == "A new test needs 299 units with no failure, or 473 with one."
    )


def test_a_rate_just_within_the_limit_is_told_that_a_pass_is_unlikely():
    assert 0.05 < binom.cdf(1, 93, 0.049) < 0.06
    assert new_test_text(judged(49, 1000, Specification(0.05)), PERCENT).endswith("unlikely: at most 6 in 100.")


@pytest.mark.parametrize(("lot_size", "limit"), [(200, 0.05), (50, 0.01), (20, 0.05), (1000, 0.1)])
def test_in_a_lot_each_size_is_the_least_that_catches_one_defective_too_many(lot_size, limit):
    too_many = int(lot_size * limit) + 1
    found = judge_lot(LotProcedure("equal-tailed", side="upper"), Specification(limit), 0, 5, lot_size)
    least = [
        next(n for n in range(1, lot_size + 1) if hypergeom.cdf(failures, lot_size, too_many, n) <= 0.05 + 1e-12)
        for failures in range(min(too_many, 2))
    ]
    assert list(new_test(found).sizes) == least
