import numpy as np
import pytest

import binomscope as bs
from binomscope._lots import TABLES, process_coverage, process_trust_text, simulation_text
from binomscope._lots.process import Totals
from binomscope._lots.simulation import variation_seen
from binomscope._methods import Procedure
from binomscope._wording import PERCENT
from support.lot_tables import SIZES, incoming, simulated


def plainly_simulated(n, rate, variation, procedure, tables):
    """Every lot is drawn, and every interval worked out."""
    x = simulated(np.random.default_rng(9), n, rate, variation, tables)
    totals = Totals.of(x.ravel(), np.tile(n, tables), np.arange(tables).repeat(n.size), tables)
    limits = totals.limits(procedure.alpha, procedure.side), procedure.bounds(totals.x, totals.n)
    return [np.mean((lower <= rate) & (rate <= upper)) for lower, upper in limits]


@pytest.mark.parametrize(
    ("n", "procedure"),
    [
        (np.resize(SIZES, 5), Procedure("wilson")),
        (np.resize(SIZES, 30), Procedure("clopper-pearson", 0.1, "upper")),
        (np.resize(SIZES, 400), Procedure("wald", 0.2)),
        (np.append(np.full(300, 20), [9000, 30_000]), Procedure("jeffreys", 0.05, "lower")),
    ],
)
def test_it_agrees_with_a_plain_simulation(n, procedure):
    found = process_coverage(simulated(np.random.default_rng(2), n, 0.03, 0.6, 1)[0], n, procedure)
    assert found.is_bundled == (n.size > 120)
    for place in (0, found.seen, -1):
        plain = plainly_simulated(n, found.rate, found.variations[place], procedure, TABLES)
        for own, share in zip((found.process, found.pooled), plain, strict=True):
            assert own[place] == pytest.approx(share, abs=4 * np.sqrt(2 * share * (1 - share) / TABLES))


def test_it_is_seeded_and_says_so_with_its_error():
    x, n = map(np.array, incoming()[:2])
    first, second = (process_coverage(x, n, Procedure("wilson")) for _ in range(2))
    assert (first.process.tolist(), first.pooled.tolist()) == (second.process.tolist(), second.pooled.tolist())
    assert first.process[first.seen] > 0.92 > 0.6 > first.pooled[first.seen]
    assert "2,000 tables a point (seed 1998)" in simulation_text(first, PERCENT)
    assert "Standard error at most 1.2 points" in simulation_text(first, PERCENT)
    assert process_trust_text(first).startswith("Simulated")


@pytest.mark.parametrize("variation", [0.3, 1.0])
def test_the_variation_seen_estimates_the_true_one(variation):
    n = np.resize(SIZES, 20_000)
    x = simulated(np.random.default_rng(4), n, 0.02, variation, 1)[0]
    assert variation_seen(x, n) == pytest.approx(variation, rel=0.05)
    assert variation_seen(n - x, n) == pytest.approx(variation_seen(x, n))


@pytest.mark.parametrize(
    ("x", "n"),
    [([0] * 5, 50), ([50] * 5, 50), ([0, 1] * 4, 1), ([0, 9] * 3, 9), ([10**9, 0, 0, 0, 7], 10**9), ([0] * 999, 1)],
)
def test_extremes(x, n):
    found = process_coverage(np.array(x), np.full(len(x), n), Procedure("blaker"))
    assert 0.9 < found.process[0] <= 1
    assert np.isfinite(np.append(found.process, found.pooled)).all()
    assert bs.process_interval(x, n).effective_n > 0
