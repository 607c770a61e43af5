"""Bad input raises InputError with a sentence that names the cause; odd but good input works."""

import numpy as np
import pytest

import binomscope as bs

TABLE = bs.limits(10)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: bs.interval(float("nan"), 5), "finite"),
        (lambda: bs.interval(2.5, 5), "whole number, not 2.5"),
        (lambda: bs.interval(-1, 5), "at least 0"),
        (lambda: bs.interval([1, 6], 5), r"\(6\) cannot be more than"),
        (lambda: bs.interval(0, 0), "at least 1"),
        (lambda: bs.interval("3", 5), "must be a number"),
        (lambda: bs.interval(None, 5), "must be a number"),
        (lambda: bs.interval(True, 5), "must be a number"),
        (lambda: bs.interval([[1], [1, 2]], 5), "must be a number"),
        (lambda: bs.interval([1, 2], [3, 4, 5]), "do not match"),
        (lambda: bs.interval(1, 10**400), "too large"),
        (lambda: bs.interval(1, 10**9 + 1), "1,000,000,000, whatever the method.$"),
        (lambda: bs.interval(1, 10**9 + 1, "blaker"), "1,000,000,000, whatever the method.$"),
        (lambda: bs.limits(10**9 + 1), "1,000,000,000, whatever the method.$"),
        (lambda: bs.limits(10**19), "whatever the method"),
        (lambda: bs.verdict(0, 5, at_most=1e-16), "at least 1e-15 away"),
        (lambda: bs.verdict(1, 5), "Give one limit"),
        (lambda: bs.verdict(1, 5, at_most=0.1, at_least=0.9), "Give one limit"),
        (lambda: bs.verdict(1, 5, at_least=95), "below 100%"),
        (lambda: bs.verdict(6, 5, at_most=0.1), "cannot be more than"),
        (lambda: bs.verdict([1, 2], 5, at_most=0.1), "single number"),
        (lambda: bs.verdict(1, 10**9 + 1, at_most=0.1), "1,000,000,000"),
        (lambda: bs.interval(1, 5, alpha=95), "For 95% confidence, α is 0.05"),
        (lambda: bs.interval(1, 5, alpha=0.95), "For 95% confidence, α is 0.05"),
        (lambda: bs.interval(1, 5, alpha=0), "from 1e-12 to 0.5"),
        (lambda: bs.interval(1, 5, alpha=[0.05, 0.1]), "single number"),
        (lambda: bs.interval(1, 5, side="greater"), "'lower' or 'upper'"),
        (lambda: bs.interval(1, 5, "wilsen"), "nearest are wilson"),
        (lambda: bs.interval(1, 5, "exact"), "nearest are clopper-pearson"),
        (lambda: bs.interval(1, 5, 0.05), "by its id"),
        (lambda: bs.interval(1, 5, "bayes-beta", prior=(0, 1)), "prior"),
        (lambda: bs.interval(1, 10**6 + 1, "blaker"), "clopper-pearson"),
        (lambda: bs.interval(1, 10**4 + 1, "santner"), "10,000"),
        (lambda: bs.limits(10**6 + 1), "1,000,000"),
        (lambda: bs.limits(10**5 + 1, "sterne"), "clopper-pearson"),
        (lambda: bs.limits([5, 6]), "single number"),
        (lambda: TABLE.coverage(1.2), "from 0 to 1"),
        (lambda: TABLE.expected_length([0.1, np.nan]), "finite"),
        (lambda: TABLE.mean_coverage(weight=(1, -1)), "weight"),
        (lambda: TABLE.mean_length(weight=3), "pair"),
        (lambda: TABLE.min_coverage(p_range=(0.5, 0.2)), "start below its end"),
        (lambda: TABLE.mean_coverage((1e6, 1), p_range=(0, 0.1)), "next to nothing"),
        (lambda: bs.classify(["wilson"], sizes=[]), "no sample size"),
        (lambda: bs.classify(["wilson"], sizes=10), "range or a list"),
        (lambda: bs.classify(["wilson"], sizes=range(1, 10**12)), "more than 10,000 values"),
        (lambda: bs.classify(["wilson"], sizes=range(10**5, 10**5 + 5000)), "the limit is"),
        (lambda: bs.sweep("wilson", "coverage"), "needs a value of p"),
        (lambda: bs.sweep("wilson", "beauty"), "must be one of"),
        (lambda: bs.demonstration_size(95), "below 1"),
        (lambda: bs.demonstration_size(1 - 1e-12), "more than 1,000,000,000"),
        (lambda: bs.demonstration_size(0.9, failures=0.5), "whole number"),
        (lambda: bs.poisson_interval(-1), "at least 0"),
        (lambda: bs.poisson_interval(1, 0), "above 0"),
        (lambda: bs.poisson_interval(1, method="wilson"), "garwood"),
        (lambda: bs.read_lots(None), "name of a file"),
    ],
)
def test_refusal(call, words):
    with pytest.raises(bs.InputError, match=words):
        call()


@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.int32, np.float32])
@pytest.mark.parametrize("method", [method.id for method in bs.methods() if method.id != "santner"])
def test_narrow_types_do_not_overflow(method, kind):
    narrow, plain = bs.interval(np.array([100, 3], kind), kind(127), method), bs.interval([100, 3], 127, method)
    np.testing.assert_array_equal([narrow.lower, narrow.upper], [plain.lower, plain.upper])


def test_shapes_follow_the_input():
    assert type(bs.interval(3, 50).lower) is float
    assert type(TABLE.coverage(0.5)) is float
    assert bs.interval([[1], [2]], [5, 6, 7]).upper.shape == (2, 3)
    assert bs.interval([], []).lower.shape == TABLE.coverage([]).shape == TABLE.expected_length([]).shape == (0,)
    assert TABLE.expected_length(np.full((2, 2), 0.3)).shape == (2, 2)


def test_a_table_cannot_be_changed_under_its_summaries():
    with pytest.raises(ValueError, match="read-only"):
        TABLE.lower[3] = 0
