"""What the examples' captions claim, computed from each example's own settings."""

from functools import cache

import numpy as np
import pytest

import binomscope as bs
from binomscope._comparison import Scope, share_as_close
from binomscope._evaluation import Viewport
from binomscope._poisson import poisson_profile
from binomscope_gui.shell.examples import examples

P = np.linspace(0.001, 0.999, 999)
END, MIDDLE = 0, 499
EXACT = "clopper-pearson"
limits = cache(bs.limits)


class Shown:
    """An example's numbers, in per cent. Asking for a method that it does not draw is an error."""

    def __init__(self, example):
        self.settings = example.analysis().settings
        self.methods = getattr(self.settings, "methods", ())

    def table(self, method, n=None):
        assert method in self.methods
        return limits(n or self.settings.n, method, self.settings.alpha)

    def least(self, method, n=None):
        return 100 * self.table(method, n).min_coverage(p_range=self.settings.p_range).value

    def mean(self, method, n=None, p_range=(0, 1)):
        return 100 * self.table(method, n).mean_coverage(self.settings.weight, p_range=p_range)

    def error(self, method, n=None, p_range=(0, 1)):
        return self.mean(method, n, p_range) - 100 * (1 - self.settings.alpha)

    def at(self, method, p, n=None):
        return 100 * self.table(method, n).coverage(p)

    def length(self, method, n=None):
        return self.table(method, n).mean_length()

    def by_length(self, p):
        return sorted(self.methods, key=lambda method: self.table(method).expected_length(p))

    def ratio(self, method):
        return self.table(method).expected_length(P) / limits(100, EXACT, self.settings.alpha).expected_length(P)


def floors(value, shown):
    return shown <= value < shown + 0.1


def rounds(value, shown):
    return round(value, 1) == shown


def share_of_poisson_means_under_the_level(method):
    return (poisson_profile(method, 0.05, "two-sided", Viewport((0, 30))).coverage.samples.y[1:] < 0.95).mean()


SIZES, SMALL = (10, 30, 100), range(5, 10)
BETTER = ("wilson", "agresti-coull", "jeffreys")
# By some words of the caption.
CLAIMS = {
    "worse at n = 98": lambda s: [s.at("wald", 0.2, 98) < s.at("wald", 0.2, 30)],
    "climbs to 0.945": lambda s: [rounds(s.at("wald", 0.005, 591), 94.5), rounds(s.at("wald", 0.005, 592), 79.2)],
    "four points": lambda s: [(s.at("wald", P) < 95).mean() > 0.5, abs(np.diff(s.at("wald", P[99:900]))).max() > 4],
    "covers 88.3%": lambda s: [s.at("wald", P).max() < 99, rounds(s.mean("wald"), 88.3)],
    "swing about the level": lambda s: [
        abs(s.error("wilson")) < 0.2 < s.error("agresti-coull") < 1,
        s.mean("wald") < 91,
    ],
    "very slowly": lambda s: [abs(s.error(m, 10)) < 0.5 for m in ("wilson", "jeffreys")] + [s.error("wald", 200) < -1],
    "one or two points": lambda s: [
        s.table(m, n).coverage_mae() < min(0.025, s.table("wald", n).coverage_mae() / 3)
        for m in BETTER
        for n in (10, 40)
    ],
    "Wald is shortest only": lambda s: [s.by_length(0.05)[0] == "wald", s.by_length(0.5)[0] == "wilson"],
    "almost the same mean": lambda s: [
        abs(s.length("wilson", n) / s.length("jeffreys", n) - 1) < 0.011 for n in (10, 40)
    ],
    "much shallower": lambda s: [s.least(f"{m}-modified") > s.least(m) + 2.9 for m in ("wilson", "jeffreys")],
    "keeps 91.0%": lambda s: [floors(s.least("arcsine-anscombe"), 91), min(s.methods, key=s.least) == "hpd-jeffreys"],
    "falls to 86.9%": lambda s: [
        floors(100 * s.table("wald").min_coverage(p_range=(start / 1e5, 4e-4)).value, shown)
        for start, shown in ((5, 86.9), (7, 88.8), (10, 90.5))
    ],
    "very small samples": lambda s: [
        set(sorted(s.methods, key=lambda m, n=n: s.length(m, n))[:2]) == {"wilson", "jeffreys"} for n in SMALL
    ],
    "Jeffreys is the longest": lambda s: [
        (s.by_length(0.05)[0], s.by_length(0.5)[0]) == ("jeffreys", "wilson"),
        {s.by_length(p)[-1] for p in P[::20]} == {"jeffreys-modified"},
    ],
    "about 96% on average": lambda s: [s.least(m) > 95 - 1e-9 and round(s.mean(m)) == 96 for m in s.methods],
    "costs little": lambda s: [
        low < s.length("blyth-still-casella") / s.length(m) < high
        for m, low, high in (("agresti-coull", 1, 1.02), ("wilson", 1.04, 1.06), ("jeffreys", 1.04, 1.06))
    ],
    "lifts Wilson's": lambda s: (
        [
            floors(s.least("wilson-cc"), 94.9),
            rounds(s.mean("wilson-cc"), 97.4),
            round(s.length("wilson-cc") / s.length("wilson"), 2) == 1.12,
        ]
    ),
    "a local average": lambda s: [
        sorted(s.methods, key=lambda m: abs(s.error(m, p_range=(0.1, 0.9))))[2:]
        == ["likelihood-ratio", "agresti-coull", "wald"]
    ],
    "the nearest to its level": lambda s: [
        s.error("wald", n) < -abs(s.error("wilson", n)) > -s.error(EXACT, n) for n in SIZES
    ],
    "falls further behind": lambda s: [
        s.mean("wald", n) < 100 * s.table("wald", n).mean_coverage() and abs(s.error("wilson", n)) < 1 for n in (10, 30)
    ],
    "covers better too": lambda s: [{s.by_length(p)[-1] for p in P[::20]} == {EXACT}, s.by_length(0.5)[0] == "wilson"],
    "slightly cautious": lambda s: [0 < s.error("add4", n) < 2 for n in (5, *SIZES)],
    "still a little cautious": lambda s: [0 < s.error("add4", n) < 3.5 < -s.error("wald", n) + 1 for n in (5, *SIZES)],
    "dips to 87.9%": lambda s: [floors(s.least("add4"), 87.9), abs(s.error("add4")) < 2, s.mean(EXACT) > 98.9],
    "less than 91.6%": lambda s: [floors(s.least("add4"), 91.6), s.least("wald") == 0],
    "Counts behave": lambda s: [
        low <= share_of_poisson_means_under_the_level(m) <= high
        for m, low, high in (("garwood", 0, 0), ("score", 0.3, 0.7), ("wald", 0.8, 1))
    ],
    "96.3% of p": lambda s: [
        rounds(100 * share_as_close(s.settings.procedure("wilson"), s.settings.procedure(EXACT), 10, Scope()), 96.3)
    ],
    "A few methods stay": lambda s: [2 <= sum(s.least(m) >= 95 for m in s.methods) <= 4],
    "hardly shallower": lambda s: [np.median([s.least(m) - s.least(m, 50) for m in s.methods]) < 0.5],
    "soon stops improving": lambda s: [sum(s.least(m, 1000) - s.least(m, 100) < 1 for m in s.methods) > 10],
    "the side from which": lambda s: [abs(s.error(m, 1000)) < 0.7 for m in s.methods],
    "nearly keeps it": lambda s: [s.least("wilson-cc", 100) < 97, s.least("add4-t", 100) > 98.5],
    "the means again": lambda s: [abs(s.error(m, 1000)) < 0.5 for m in s.methods] + [s.error("wald", 10) < -15],
    "Only three": lambda s: [sum(all(s.least(m, n) >= 94.5 for n in SIZES) for m in s.methods) == 3],
    "covers only 88.1%": lambda s: [floors(s.at("wald-exact-ends-cc", 0.005, 736), 88.1)],
    "about 88%": lambda s: [round(s.least("wald-exact-ends-cc")) == 88, s.least("wald") == 0],
    "a quarter longer": lambda s: (
        [round(s.ratio("wilson-cc").max(), 2) == 1.25] + [s.ratio(m).min() > 0.99 for m in s.methods]
    ),
    "a third longer": lambda s: [
        1.3 < s.ratio("wilson-cc").max() < 1.37,
        s.ratio("add4").min() > 0.96,
        set(s.by_length(0.01)[:2]) == {"bootstrap-cc", "bootstrap-bc-cc"},
    ],
    "both forms of Add 4": lambda s: (
        [s.by_length(0.005)[0] == "arcsine-cc"]
        + [0.94 < s.ratio(m)[MIDDLE] < 0.95 and s.ratio(m)[END] > 1 for m in ("add4", "add4-t")]
    ),
    "half as long again": lambda s: [
        0.93 < s.ratio("arcsine-anscombe-cc")[END] < 0.98,
        1.45 < s.ratio("add4-t")[END] < 1.5,
    ],
    "against 96.9%": lambda s: [rounds(s.mean("sterne"), 96.1), rounds(s.mean(EXACT), 96.9)],
    "mean excess": lambda s: [0.45 < s.error("sterne") / s.error(EXACT) < 0.55],
    "the nearer at every n": lambda s: [0 < s.error("sterne", n) < s.error(EXACT, n) for n in range(10, 60)],
    "The two formulas": lambda s: [s.ratio("sterne")[49:950].max() < 0.98, s.ratio("wilson-cc").min() > 0.99],
    "exactly 95%": lambda s: [abs(s.error(m)) < 1e-9 for m in s.methods] + [s.least("hpd-uniform") > 91],
    "do not cure": lambda s: [floors(s.least("bayes-uniform"), 78.5), floors(s.least("hpd-uniform"), 91.7)],
    "stays under 80%": lambda s: [s.least("bayes-uniform", n) < 80 < s.least("hpd-uniform", n) < 95 for n in SIZES],
    "at least 5% shorter": lambda s: [s.ratio(m).max() < 0.95 for m in ("bayes-uniform", "hpd-uniform")],
    "under 84%": lambda s: [s.least("wilson", 900) < 84, round(s.least("agresti-coull", 900)) == 94],
}


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.title)
def test_a_caption_is_true(example):
    (claims,) = (claims for words, claims in CLAIMS.items() if words in example.caption)
    found = [bool(claim) for claim in claims(Shown(example))]
    assert found == [True] * len(found)


def test_no_two_examples_of_a_paper_share_a_title():
    assert len({(example.paper, example.title) for example in examples()}) == len(examples())
