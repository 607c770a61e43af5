import numpy as np
import pytest
from scipy import stats

from binomscope._two_samples import Contrast, Counts, judge_margin, margin_words
from binomscope._verdicts import Verdict
from binomscope._wording import PERCENT


def said(counts, margin, measure="difference", method="melded"):
    judged = judge_margin(Contrast(measure, method), Counts(*counts), margin)
    return " | ".join(margin_words(judged, ("New", "Ours"), PERCENT))


@pytest.mark.parametrize(
    ("given", "conclusion", "words"),
    [
        (((5, 600, 4, 600), 0.01), "Not demonstrated", "may be up to 1.21 percentage points higher"),
        (((5, 600, 4, 600), 0.0121), "Demonstrated", "may be up to 1.20963 percentage points higher"),
        (((25, 3000, 20, 3000), 0.01), "Demonstrated", "is at most 1 percentage point worse than “Ours”"),
        (((25, 3000, 20, 3000), 0.01), "Demonstrated", "may be up to 0.573 percentage points higher"),
        (((2, 600, 40, 600), 0.01), "Demonstrated", "it is lower by at least"),
        (((50, 600, 4, 600), 0.01), "Shown to fail", "it is higher by at least"),
        (((25, 3000, 20, 3000), 2, "ratio"), "Not demonstrated", "may be up to 2.15 times that of “Ours”"),
        (((1, 600, 0, 600), 9, "ratio"), "Not demonstrated", "no limit"),
        (((0, 10, 0, 10), 0.01, "difference", "wald"), "Not demonstrated", "the cautious melded bound is not"),
        (((0, 900, 9, 900), 2, "ratio", "katz-log"), "Not demonstrated", "melded bound would demonstrate it"),
    ],
)
def test_a_verdict_in_words(given, conclusion, words):
    assert said(*given).startswith(conclusion)
    assert words in said(*given)


@pytest.mark.parametrize(("measure", "method", "margin"), [("difference", "wald", 0.3), ("ratio", "koopman", 1.5)])
def test_at_the_margin_neither_verdict_comes_more_often_than_alpha(measure, method, margin):
    n1, n2, contrast = 9, 12, Contrast(measure, method, 0.1)
    verdicts = np.array(
        [
            [judge_margin(contrast, Counts(x1, n1, x2, n2), margin).verdict for x2 in range(n2 + 1)]
            for x1 in range(n1 + 1)
        ]
    )
    p2 = np.linspace(0.01, 0.66, 66)[:, None]
    first = stats.binom.pmf(np.arange(n1 + 1), n1, p2 + margin if measure == "difference" else p2 * margin)
    second = stats.binom.pmf(np.arange(n2 + 1), n2, p2)
    for verdict in (Verdict.DEMONSTRATED, Verdict.FAILS):
        assert 0.02 < ((first @ (verdicts == verdict)) * second).sum(axis=1).max() <= 0.1
