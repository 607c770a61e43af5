import pytest
from scipy import stats

from binomscope._intervals import Interval
from binomscope._two_samples import (
    Contrast,
    Counts,
    Finding,
    conclude,
    pair_limit_texts,
    pair_words,
)
from binomscope._wording import PERCENT, UNITS

MIRRORED = {Finding.HIGHER: Finding.LOWER, Finding.LOWER: Finding.HIGHER, Finding.NOT_SHOWN: Finding.NOT_SHOWN}


def said(counts, *contrast):
    return " | ".join(pair_words(conclude(Contrast(*contrast), Counts(*counts)), ("A", "B"), PERCENT))


@pytest.mark.parametrize("contrast", [Contrast("difference", "wald"), Contrast("ratio", "katz-log")])
def test_a_finding_needs_both_the_interval_and_the_test(contrast):
    findings = set()
    for x1, x2 in ((x1, x2) for x1 in range(7) for x2 in (0, 1, 5, 9)):
        own, swapped = conclude(contrast, Counts(x1, 6, x2, 9)), conclude(contrast, Counts(x2, 9, x1, 6))
        higher, lower = (stats.fisher_exact([[x1, 6 - x1], [x2, 9 - x2]], way).pvalue for way in ("greater", "less"))
        assert (own.finding is Finding.HIGHER) == (higher <= 0.025 and own.interval.lower > contrast.equality)
        assert swapped.finding is MIRRORED[own.finding]
        assert own.p_value == swapped.p_value == pytest.approx(min(higher, lower))
        assert own.two_sided_p_value == pytest.approx(min(2 * own.p_value, 1))
        findings.add(own.finding)
    assert len(findings) == 3


def test_a_p_value_just_at_the_level_counts():
    assert conclude(Contrast("difference", "melded", 0.05, "lower"), Counts(3, 3, 0, 3)).finding is Finding.HIGHER


def test_a_finding_gives_one_interval_and_a_two_sided_p_value():
    assert said((18, 400, 6, 380), "difference", "melded") == (
        "“B” has the lower rate | Fisher's two-sided p-value 0.0287 (twice the smaller tail) | "
        "“B” (6 of 380 = 1.58%) has a lower rate than “A” (18 of 400 = 4.50%): "
        "it is lower by 0.281 to 5.70 percentage points, with nominal 95% confidence (Melded). | "
    )


@pytest.mark.parametrize(
    ("counts", "contrast", "words"),
    [
        ((0, 10, 0, 10), ("difference", "melded"), "may be up to 30.85 percentage points higher, or up to 30.85 lower"),
        ((0, 10, 0, 20), ("difference", "chan-zhang"), "or up to 18.80 lower, with 95% confidence (Chan–Zhang)"),
        ((7, 34, 1, 34), ("difference",), "for “A” minus “B” this method alone gives +2.70 to +34.53 percentage"),
        ((7, 34, 1, 34), ("difference",), "Fisher's exact test does not confirm it"),
        ((0, 10, 0, 10), ("ratio",), "put no limit on the ratio"),
        ((9, 10, 0, 10), ("ratio", "katz-log"), "Fisher's exact test does find “B” lower"),
        ((3, 50, 2, 50), ("ratio",), "the rate of “A” may be 0.309 to 7.35 times that of “B”"),
        (
            (20, 100, 2, 100),
            ("difference", "melded", 0.05, "upper"),
            "“A” (20 of 100 = 20.00%) is not shown to be lower",
        ),
        (
            (2, 100, 20, 100),
            ("difference", "melded", 0.05, "lower"),
            "“B” (20 of 100 = 20.00%) is not shown to be lower",
        ),
    ],
)
def test_what_is_not_shown_is_never_called_no_difference(counts, contrast, words):
    text = said(counts, *contrast)
    assert ("not shown" in text.split(" | ")[0].lower(), words in text) == (True, True)
    assert "no difference" not in text.lower()
    assert "any amount" not in text


@pytest.mark.parametrize("counts", [(2, 100, 20, 100), (20, 100, 2, 100), (4, 90, 5, 100)])
def test_a_bound_reads_the_same_whichever_sample_is_typed_first(counts):
    own = conclude(Contrast("difference", "melded", 0.05, "upper"), Counts(*counts))
    swapped = conclude(Contrast("difference", "melded", 0.05, "lower"), Counts(*counts).swapped())
    assert pair_words(own, ("A", "B"), PERCENT) == pair_words(swapped, ("B", "A"), PERCENT)
    assert own.shows_the_reverse == swapped.shows_the_reverse == (counts[0] == 20)


def test_limits_round_outward_and_never_onto_equality():
    assert pair_limit_texts(Interval(0, -0.123411, -1.234e-7), "difference", PERCENT) == ("−12.35", "−0.0000123")
    assert pair_limit_texts(Interval(0, 1.2399e-5, 4.5601e-5), "difference", UNITS["ppm"]) == ("+12.3", "+45.7")
    assert pair_limit_texts(Interval(2, 1.0004567, 3.451), "ratio", PERCENT) == ("1.00045", "3.46")
