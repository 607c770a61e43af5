"""The advice keeps its promises at every p, not only where the user expects p to be."""

from itertools import product

import pytest

import binomscope as bs
from binomscope._comparison import advice
from binomscope._comparison.dips import deepest_dip
from binomscope._methods.catalogue import CATALOGUE
from binomscope._methods.procedure import Procedure
from support import brute_force

RANGES = [(0, 1), (0, 0.01), (0, 1e-5), (0.02, 0.1), (0.4, 0.6), (0.95, 1)]


def test_what_the_catalogue_warns_against_is_not_for_use():
    warned = {entry.id for entry in CATALOGUE if entry.advice.startswith(("For comparison", "Avoid", "The textbook"))}
    assert warned == {entry.id for entry in CATALOGUE if not entry.for_use}
    assert {entry.id for entry in CATALOGUE if "Avoid" in entry.advice} < warned


@pytest.mark.parametrize("side", ["two-sided", "lower", "upper"])
@pytest.mark.parametrize("n", [5, 50, pytest.param(200, marks=pytest.mark.slow)])
def test_the_first_method_is_fit_for_use_and_keeps_its_floor_at_every_p(n, side):
    winners = 0
    for p_range in RANGES:
        records = [advice.track_record(Procedure(e.id, side=side), n, p_range) for e in advice.candidates(side)]
        for (guaranteed, floor), tails in product(
            [(True, 0.95), (False, 0.9), (False, 0.0), (False, 1)], [True, False]
        ):
            first = advice.rank(records, advice.Needs(guaranteed, floor, tails))[0]
            assert first.record.procedure.entry.for_use
            if first.qualifies:
                table = bs.limits(n, first.record.procedure.method, side=side)
                assert brute_force.coverage(table, brute_force.probes(table, count=51)).min() >= floor - 1e-9
                assert first.record.mean_length == table.mean_length(p_range=p_range)
                winners += 1
    assert winners >= 30


@pytest.mark.parametrize(("method", "side"), [("wilson", "two-sided"), ("jeffreys", "upper"), ("wald", "two-sided")])
def test_the_quick_look_finds_the_minimum_at_large_n(method, side):
    exact = bs.limits(20_000, method, side=side).min_coverage()
    assert deepest_dip(Procedure(method, side=side), 20_000).value == pytest.approx(exact.value, abs=1e-9)
