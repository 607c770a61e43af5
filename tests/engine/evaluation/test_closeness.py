"""The share of p at which one method is at least as close to the level as another."""

import pytest

import binomscope as bs
from binomscope._comparison import Scope, share_as_close
from binomscope._methods import Procedure
from support import brute_force


@pytest.mark.parametrize(("n", "printed"), [(5, 0.944), (10, 0.963), (20, 0.925)])
def test_agresti_and_coulls_table_2c(n, printed):
    share = bs.limits(n).share_as_close("clopper-pearson")
    assert share == pytest.approx(printed, abs=0.0005)
    assert share_as_close(Procedure("wilson"), Procedure("clopper-pearson"), n, Scope()) == share


@pytest.mark.parametrize(
    ("method", "reference", "n", "alpha", "side"),
    [
        ("wald", "wilson", 15, 0.05, "two-sided"),
        ("recentered", "bootstrap", 20, 1e-4, "two-sided"),
        ("jeffreys", "cloglog", 9, 0.2, "two-sided"),
        ("mid-p", "wald", 12, 0.05, "upper"),
        ("wald", "add4", 1, 0.5, "two-sided"),
    ],
)
@pytest.mark.parametrize(("weight", "p_range"), [((1, 1), (0, 1)), ((2, 7), (0.05, 0.6))])
def test_against_a_fine_grid(method, reference, n, alpha, side, weight, p_range):
    own, other = (bs.limits(n, name, alpha, side) for name in (method, reference))

    def is_as_close(p):
        first, second = (abs(brute_force.coverage(table, p) - 1 + alpha) for table in (own, other))
        return first <= second + 1e-14

    expected = brute_force.average(own, is_as_close, weight, p_range, 20_000 // n)
    assert own.share_as_close(reference, weight, p_range=p_range) == pytest.approx(expected, abs=3e-4)


def test_a_method_ties_with_itself():
    assert bs.limits(300, "logit").share_as_close("logit") == 1
