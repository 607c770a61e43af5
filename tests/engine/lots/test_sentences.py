import numpy as np
import pytest

import binomscope as bs
from binomscope._lots import (
    Scope,
    basis_text,
    cost_text,
    disagreement_text,
    evaluate,
    grouped,
    paired,
    process_bound_text,
    process_text,
    risk_text,
    scoped,
    too_small_text,
)
from binomscope._methods import Procedure
from binomscope._verdicts import Specification
from binomscope._wording import PERCENT
from support.lot_tables import incoming, simulated, table

X, N, SUPPLIERS = incoming()


def compared(x, n, names, reference=""):
    return grouped(scoped(table(x, n, Group=names), Scope()), "Group").compared(0.05, reference)


def test_the_process_and_what_the_variation_costs():
    found = evaluate(table(X, N), Procedure("wilson"), None)
    assert "about 95% confidence the process's rate is 1.50% to 2.76%" in process_text(found, PERCENT)
    assert "22,510 units tell as much as 2,168 independent ones" in cost_text(found.process)
    assert evaluate(table(X[:4], N[:4]), Procedure("wilson"), None).process is None


def test_a_limit_with_dozens_of_zeros_is_moved_outward():
    found = evaluate(table([9, 0, 0, 0, 0], [100] * 5), Procedure("wilson", 0.001), None)
    assert 0 < found.process.found.lower < 1e-20
    assert "is 0% to" in process_text(found, PERCENT)


@pytest.mark.parametrize(
    ("spec", "side", "bound", "caution"),
    [
        (Specification(0.03), "upper", "2.65%, meets", ""),
        (Specification(0.025), "upper", "2.65%, does not meet", "These lots pass, but"),
        (Specification(0.975, True), "lower", "lower bound, 97.35%, does not meet", "These lots pass, but"),
        (Specification(0.018), "upper", "does not meet", "These lots fail, but"),
        (Specification(0.01), "upper", "is worse than", ""),
        (Specification(0.03), "lower", "cannot show", ""),
    ],
)
def test_the_bound_is_set_against_the_limit_without_the_exact_tests_words(spec, side, bound, caution):
    found = evaluate(table(X, N), Procedure("clopper-pearson", 0.05, side), spec)
    assert bound in process_bound_text(found, PERCENT)
    assert "demonstrated" not in process_bound_text(found, PERCENT)
    assert disagreement_text(found)[:20] == caution


def test_one_sentence_names_the_groups_and_the_risk():
    assert risk_text(compared(X, N, SUPPLIERS)) == (
        "Corex has a higher defect rate than the other groups together, and Delta and Acme a lower one, "
        "with about 5% risk of a false finding in all 4 comparisons together."
    )
    assert risk_text(compared(X, N, SUPPLIERS, "borg")).startswith("Corex has a higher defect rate than Borg,")
    assert risk_text(compared([6, 18], [380, 400], ["After", "Before"], "Before")) == (
        "Before has a higher defect rate than After, with at most 5% risk of a false finding."
    )


def test_no_finding_is_not_called_sameness():
    found = compared([1, 2, 3], [50] * 3, ["one", "two", "three"])
    assert risk_text(found).startswith("No group is shown to differ")
    assert risk_text(found).endswith("Real differences may still be there.")
    assert "these units only" in basis_text(found)
    assert risk_text(compared([1, 2], [50] * 2, ["one", ""])).startswith("(no Group) and one are not shown to differ")


def test_a_comparison_that_rests_on_few_lots_is_cautioned():
    found = compared([1, 2, 1, 0, 1, 60], [100] * 6, ["old"] * 5 + ["new"])
    assert too_small_text(found).startswith("new has under 5 lots")
    assert "may overstate" in too_small_text(found)
    with pytest.raises(bs.InputError, match="new has under 5 lots"):
        paired(found, *found.groups)


def test_plain_samples_are_paired_as_they_are():
    found = compared([18, 6], [400, 380], ["Before", "After"])
    pair = paired(found, *found.groups)
    assert (pair.first, pair.second, pair.alpha) == ((18, 400), (6, 380), 0.05)


def test_a_pair_keeps_the_rates_and_the_share_of_alpha():
    found = compared(X, N, SUPPLIERS)
    pair = paired(found, *found.groups[1:3])
    assert (pair.alpha, pair.second[0] / pair.second[1]) == (0.012, pytest.approx(275 / 5910, rel=0.002))
    assert "Corex has 275 of 5,910 in 33 lots" in pair.note


def test_a_pair_never_shows_what_the_lots_do_not():
    random, forgotten, kept = np.random.default_rng(5), 0, 0
    for _ in range(120):
        n, mean = random.integers(20, 500, 12), random.choice([0.002, 0.05, 0.3])
        x = np.append(*(simulated(random, n[own::2], rate, 0.6, 1) for own, rate in enumerate((mean, 1.9 * mean))))
        found = compared(x.tolist(), [*n[::2], *n[1::2]], ["one"] * 6 + ["two"] * 6)
        pair, (one, two) = paired(found, *found.groups), found.groups
        sent, totals = (
            bs.difference_interval(*counts, "melded")
            for counts in ((*pair.first, *pair.second), (one.x, one.n, two.x, two.n))
        )
        assert ("higher" if sent.lower > 0 else "lower" if sent.upper < 0 else "not shown") in (
            one.conclusion,
            "not shown",
        )
        forgotten += totals.upper < 0 and one.conclusion == "not shown"
        kept += sent.upper < 0
    assert min(forgotten, 5 * kept) > 20
