"""What is shown never flatters."""

import random
from decimal import Decimal

import pytest

import binomscope as bs
from binomscope._methods.lookup import BY_ID
from binomscope._methods.procedure import Procedure
from binomscope._verdicts.judging import judge
from binomscope._verdicts.specification import Specification
from binomscope._wording import numbers, sentences
from binomscope._wording.verdicts import verdict_text

PERCENT = numbers.PERCENT


def value_of(text, unit=None):
    return Decimal(text.replace(",", "").removeprefix(">").removesuffix("%").split(" ")[0]).scaleb(
        -unit.exponent if unit else 0
    )


@pytest.mark.parametrize("method", BY_ID)
def test_every_shown_interval_contains_the_true_one(method):
    chance = random.Random(method)
    for _ in range(25):
        n = min(int(10 ** chance.uniform(0, 9)), BY_ID[method].max_n if BY_ID[method].max_n > 10**4 else 40)
        x = chance.choice([0, 1, n - 1, n, chance.randint(0, n)])
        procedure = Procedure(method, chance.choice([0.05, 0.3, 1e-12]), chance.choice(["two-sided", "lower", "upper"]))
        found = bs.interval(x, n, method, procedure.alpha, procedure.side)
        spec = Specification(chance.choice([1e-6, 0.05, 0.99]), chance.random() < 0.5)
        judged = chance.choice([None, judge(procedure, spec, x, n)])
        for unit in numbers.UNITS.values():
            lower, upper = (value_of(text, unit) for text in sentences.limit_texts(found, unit, judged))
            assert float(lower) <= found.lower and float(upper) >= found.upper
            assert [end in (0, 1) for end in (lower, upper)] == [end in (0, 1) for end in (found.lower, found.upper)]
            assert float(upper - lower) <= 1.25 * (found.upper - found.lower) + 0.01 * found.upper


def test_poisson_limits_round_outward():
    chance = random.Random(1)
    for _ in range(200):
        found = bs.poisson_interval(int(10 ** chance.uniform(0, 9)), 10 ** chance.uniform(-30, 30))
        lower, upper = (float(value_of(text)) for text in sentences.rate_limit_texts(found))
        assert 0.998 * found.lower < lower <= found.lower and found.upper <= upper < 1.002 * found.upper


@pytest.mark.parametrize(
    ("n", "limit", "text"),
    [
        (298, None, "98.99%"),
        (298, 0.99, "98.99975%"),
        (299_573_225, 0.99999999, "99.9999989%"),
        (299_573_226, 0.99999999, "99.9999990%"),
    ],
)
def test_a_bound_stays_on_its_side_of_the_limit(n, limit, text):
    judged = limit and judge(Procedure("clopper-pearson", side="lower"), Specification(limit, True), n, n)
    shown = sentences.limit_texts(bs.interval(n, n, "clopper-pearson", side="lower"), PERCENT, judged)[0]
    assert shown == text


@pytest.mark.parametrize("unit", numbers.UNITS.values(), ids=numbers.UNITS)
def test_guarantees_round_down_and_nothing_rounds_onto_certainty(unit):
    chance, shown_in = random.Random(1), PERCENT if unit.suffix else unit
    for _ in range(500):
        small, level = 10 ** chance.uniform(-15, 0), chance.choice([0.95, 0.99875, 1 - 1e-6])
        for value in (small, 1 - small):
            assert 0 < value_of(numbers.guarantee_text(value, level, unit), shown_in) <= Decimal(repr(value))
            assert 0 < value_of(numbers.chance_text(value, level, unit), shown_in) < 1


@pytest.mark.parametrize(
    ("p_value", "alpha", "texts"),
    [
        (0.95**52, 0.05, ("93.06%", "0.0694")),
        (0.0500004, 0.05, ("94.99996%", "0.0500004")),
        (0.05 + 4e-10, 0.05, ("just under 95%", "0.0500000004")),
        (0.0, 0.05, ("over 99.99%", "under 0.0001")),
        (2e-6, 1e-6, ("99.99980%", "0.0000020")),
        (1.0, 0.05, ("under 0.01%", "over 0.9999")),
    ],
)
def test_evidence(p_value, alpha, texts):
    assert numbers.evidence_texts(1 - p_value, p_value, alpha) == texts


@pytest.mark.parametrize(
    ("x", "n", "method", "side", "words"),
    [
        (0, 59, "blaker", "upper", "is demonstrated: the upper bound, 4.951%, meets the limit, and the exact test"),
        (0, 52, "wilson", "upper", "but the exact test attains 93.06% confidence (p-value 0.0694)"),
        (0, 52, "clopper-pearson", "upper", "A new test needs 59 units with no failure, or 93 with one."),
        (3, 50, "wilson", "two-sided", "At the failure rate seen, 6.00%, a pass is unlikely: at most 3 in 100."),
        (2, 8, "wilson", "two-sided", "does not confirm a failure"),
        (0, 59, "wilson", "two-sided", "is two-sided and contains the limit"),
        (0, 59, "wilson", "lower", "on the side that cannot decide it"),
        (0, 59, "wilson-cc", "upper", "more cautious"),
        (6, 50, "wald", "upper", "is shown to fail: the exact test puts the rate above the limit with 96.22%"),
    ],
)
def test_a_verdict_says_what_it_rests_on(x, n, method, side, words):
    judged = judge(Procedure(method, side=side), Specification(0.05), x, n)
    assert words in verdict_text(judged, bs.interval(x, n, method, side=side), PERCENT)


@pytest.mark.parametrize(
    ("x", "n", "procedure", "limit", "words"),
    [
        (10, 20, Procedure("bayes-beta", prior=(1.0, 1000.0)), 0.05, "contradict each other"),
        (0, 50, Procedure("wilson"), 1e-9, "over 1,000,000,000 units"),
    ],
)
def test_rarer_reasons_are_true_too(x, n, procedure, limit, words):
    found = bs.interval(x, n, procedure.method, prior=procedure.prior)
    assert words in verdict_text(judge(procedure, Specification(limit), x, n), found, PERCENT)
