"""The self-check's limits at the largest counts: that they are right, and that the engine gives them."""

import mpmath as mp
import pytest

import binomscope as bs
from binomscope import _verify
from support import precise

ROWS = _verify.reference_rows("extremes")
# What is added to x and n − x for the beta laws whose mean tail is α/2, at the lower and the upper limit.
SHAPES = {
    "clopper-pearson": ([(0, 1)], [(1, 0)]),
    "mid-p": ([(0, 1), (1, 0)],) * 2,
    "jeffreys": ([(0.5, 0.5)],) * 2,
}


def exact_limit(row):
    x, is_upper = int(row["x"]), row["quantity"].endswith("upper")

    def tail(limit):
        if row["method"] == "garwood":
            return precise.gamma_tails(x + 1 if is_upper else x, limit)[is_upper]
        shapes = SHAPES[row["method"]][is_upper]
        return sum(precise.beta_tails(x + a, int(row["n"]) - x + b, limit)[is_upper] for a, b in shapes) / len(shapes)

    return precise.root(tail, float(row["alpha"]) / 2, mp.mpf(row["value"]))


@pytest.mark.parametrize(
    "row", ROWS, ids=lambda row: "-".join(row[key] for key in ("quantity", "method", "x", "alpha"))
)
def test_the_stored_value_is_right_and_the_engine_gives_it(row):
    assert float(row["value"]) == pytest.approx(float(exact_limit(row)), rel=1e-15, abs=0)
    assert _verify.recompute(row) == pytest.approx(float(row["value"]), rel=float(row["relative_tolerance"]), abs=0)


@pytest.mark.parametrize(("error", "passes"), [(0, True), (1e-10, False)])
def test_the_self_check_notices_an_error_in_the_tenth_digit(monkeypatch, error, passes):
    monkeypatch.setattr(_verify, "recompute", lambda row: float(row["value"]) * (1 + error))
    extremes = [known for known in _verify.known_values() if known.source == ROWS[0]["source"]]
    monkeypatch.setattr(_verify, "known_values", lambda: extremes)
    assert [check.passed for check in _verify.run_checks()] == [passes] * 72


def test_a_poisson_limit_that_scipy_misses():
    assert bs.poisson_interval(10**7, alpha=1e-6).lower == pytest.approx(9_984_538.923, abs=0.0005)
