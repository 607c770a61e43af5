"""Methods across n, and ranked."""

import pytest

import binomscope as bs
from binomscope._comparison import advice
from binomscope._comparison.quantities import QUANTITIES
from binomscope._comparison.sweeps import unlucky
from binomscope._methods.procedure import Procedure
from support import brute_force


def test_a_sweep_equals_its_tables_one_by_one():
    sizes, scope, seen = [1, 2, 17, 40, 300], {"weight": (2, 5), "p_range": (0.05, 0.6)}, []
    single = {
        "coverage": lambda t: t.coverage(0.3),
        "expected_length": lambda t: t.expected_length(0.3),
        "min_coverage": lambda t: t.min_coverage(p_range=scope["p_range"]).value,
        "max_coverage": lambda t: t.max_coverage(p_range=scope["p_range"]).value,
        "share_poor": lambda t: t.share_below(0.9, **scope),
        "share_close": lambda t: t.share_between(0.93, 0.97, **scope),
        "left_noncoverage": lambda t: brute_force.average(t, t.left_noncoverage, **scope, steps=100),
        "right_noncoverage": lambda t: brute_force.average(t, t.right_noncoverage, **scope, steps=100),
    }
    for quantity in QUANTITIES:
        for found in bs.sweep(["blaker", "logit"], quantity, 0.05, sizes, p=0.3, progress=seen.append, **scope):
            measure = single.get(quantity, lambda t, name=quantity: getattr(t, name)(**scope))
            tolerance = 1e-5 if "noncoverage" in quantity else 1e-10
            assert found.values == pytest.approx([measure(bs.limits(n, found.method)) for n in sizes], abs=tolerance)
    assert seen[-1] == 1


def test_a_sweep_can_be_cancelled():
    seen = []
    with pytest.raises(bs.Cancelled):
        bs.classify(["wilson"], sizes=range(10, 3000), progress=seen.append, cancelled=lambda: bool(seen))
    assert len(seen) == 1


def test_unlucky_n_are_those_of_brown_cai_and_dasgupta():
    (found,) = bs.sweep("wald", "coverage", sizes=range(10, 2001), p=0.005)
    assert found.n[unlucky(found.values, 0.05)].tolist() == [592, 954, 1279, 1583, 1876]


def test_classify_gives_each_group():
    rows = bs.classify(["clopper-pearson", "wilson", "wald"], sizes=range(10, 40))
    assert [(row.method, row.group) for row in rows] == [("clopper-pearson", 1), ("wilson", 2), ("wald", 3)]
    assert rows[1].min_coverage == pytest.approx(0.835, abs=1e-4)


def test_advice_ranks_what_qualifies_by_length():
    records = [advice.track_record(Procedure(entry.id), 30, (0, 1)) for entry in advice.candidates("two-sided")]

    def qualifying(*needs):
        return [a.record.procedure.method for a in advice.rank(records, advice.Needs(*needs)) if a.qualifies]

    assert qualifying(True, 0, False)[0] == "blyth-still-casella"
    assert qualifying(True, 0, True)[0] == "clopper-pearson"
    assert qualifying(False, 0.8, False)[0] == "santner"
    assert "wilson" in qualifying(False, 0.8, True)
    assert not {"wilson", "sterne", "wald"} & set(qualifying(False, 0.9, True))
    assert qualifying(False, 0.99, False) == []
