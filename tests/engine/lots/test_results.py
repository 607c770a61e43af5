"""The results of a table of lots."""

import binomscope as bs
from binomscope._lots import LotRows, evaluate
from binomscope._methods import Procedure
from binomscope._reading import Options, read_whole
from binomscope._verdicts import Specification
from support.files import LOTS


def lots(x, n):
    return LotRows.of((0, "", (int(a), int(b))) for a, b in zip(x, n, strict=True))


def test_results_leave_out_bad_rows():
    rows = read_whole(LOTS / "bad-rows.csv", Options())[0]
    found = evaluate(rows, Procedure("wilson"), Specification(0.15))
    assert (found.pooled.x, found.pooled.n) == (5, 100)
    assert found.verdicts.tolist() == [1, -1, -1, -1, -1, -1, -1, 0]
    assert found.upper[0] == bs.interval(3, 50).upper


def test_a_reliability_is_judged_on_the_good_units():
    found = evaluate(lots([0, 0], [58, 59]), Procedure("clopper-pearson", side="lower"), Specification(0.95, True))
    assert (round(found.lower[0], 5), found.verdicts.tolist()) == (0.94966, [1, 0])


def test_a_lot_too_large_for_the_method_does_not_stop_the_others():
    found = evaluate(lots([1, 1], [20, 20_000]), Procedure("blyth-still-casella"), None)
    assert (found.problem(0), "10,000" in found.problem(1), "No pooled" in found.pooled) == ("", True, True)
