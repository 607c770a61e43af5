import pytest
from scipy import stats

from binomscope._intervals import Interval
from binomscope._two_samples import (
    Contrast,
    Counts,
    Finding,
    conclude,
    conclusion_text,
    pair_answer,
    pair_limit_texts,
)
from binomscope._wording import PERCENT, UNITS

MIRRORED = {Finding.HIGHER: Finding.LOWER, Finding.LOWER: Finding.HIGHER, Finding.NOT_SHOWN: Finding.NOT_SHOWN}


def said(counts, *contrast):
    concluded = conclude(Contrast(*contrast), Counts(*counts))
    return " ".join(say(concluded, ("A", "B"), PERCENT) for say in (pair_answer, conclusion_text))


@pytest.mark.parametrize("contrast", [Contrast("difference", "wald"), Contrast("ratio", "katz-log")])
def test_a_finding_needs_both_the_interval_and_the_test(contrast):
    findings = set()
    for x1, x2 in ((x1, x2) for x1 in range(7) for x2 in (0, 1, 5, 9)):
        own, swapped = conclude(contrast, Counts(x1, 6, x2, 9)), conclude(contrast, Counts(x2, 9, x1, 6))
        higher, lower = (stats.fisher_exact([[x1, 6 - x1], [x2, 9 - x2]], way).pvalue for way in ("greater", "less"))
        assert (own.finding is Finding.HIGHER) == (higher <= 0.025 and own.interval.lower > contrast.equality)
        assert swapped.finding is MIRRORED[own.finding]
        assert own.p_value == swapped.p_value == pytest.approx(min(higher, lower))
        findings.add(own.finding)
    assert len(findings) == 3


def test_a_p_value_just_at_the_level_counts():
    assert conclude(Contrast("difference", "melded", 0.05, "lower"), Counts(3, 3, 0, 3)).finding is Finding.HIGHER


def test_a_finding_states_its_p_value():
    assert said((56, 70, 48, 80), "difference") == (
        "A: 56 of 70 = 80.00%. B: 48 of 80 = 60.00%. The difference, first less second, is +20.00 percentage points; "
        "with nominal 95% confidence it is +5.28 to +33.82 (Miettinen–Nurminen). "
        "“A” has a higher rate than “B”: Fisher's exact test agrees (one-sided p-value 0.0063, against 0.025)."
    )


@pytest.mark.parametrize(
    ("counts", "contrast", "words"),
    [
        ((0, 10, 0, 10), ("difference", "wald"), "up to 30.85 percentage points higher, or 30.85 lower (Melded, nom"),
        (
            (0, 10, 0, 20),
            ("difference", "chan-zhang"),
            "30.95 percentage points higher, or 18.80 lower (Chan–Zhang, 95",
        ),
        ((7, 34, 1, 34), ("difference", "chan-zhang"), "does not confirm the interval (one-sided p-value 0.0272"),
        ((0, 10, 0, 10), ("ratio",), "no finite estimate; with nominal 95% confidence it is 0 to ∞"),
        ((0, 10, 0, 10), ("ratio",), "up to 30.85 percentage points higher"),
        ((9, 10, 0, 10), ("ratio", "katz-log"), "Fisher's exact test would find “A” higher"),
        ((9, 10, 0, 10), ("ratio", "katz-log"), "with a difference of +"),
        ((10, 10, 0, 10), ("difference", "melded", 0.05, "upper"), "up to 100 percentage points higher, or lower by"),
        ((3, 50, 2, 50), ("ratio",), "times the other's rate (Melded"),
    ],
)
def test_what_is_not_shown_is_never_called_no_difference(counts, contrast, words):
    assert words in said(counts, *contrast)
    assert "no difference" not in said(counts, *contrast).lower()


def test_limits_round_outward_and_never_onto_equality():
    assert pair_limit_texts(Interval(0, -0.123411, -1.234e-7), "difference", PERCENT) == ("−12.35", "−0.0000123")
    assert pair_limit_texts(Interval(0, 1.2399e-5, 4.5601e-5), "difference", UNITS["ppm"]) == ("+12.3", "+45.7")
    assert pair_limit_texts(Interval(2, 1.0004567, 3.451), "ratio", PERCENT) == ("1.00045", "3.46")
