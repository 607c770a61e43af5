import pytest

from binomscope import _verify

FEWEST_CHECKS = {
    "One sample: two-sided intervals": 3855,
    "One sample: coverage of a method": 153,
    "One sample: whether a reliability is demonstrated": 18,
    "One sample from a finite lot: limits": 342,
    "Acceptance plans": 200,
    "Control chart: limits": 132,
    "Defects per unit: two-sided intervals": 16,
    "Demonstration plan: units to test": 9,
    "Two samples": 650,
}


@pytest.fixture(scope="module")
def known():
    return list(_verify.known_values())


@pytest.mark.parametrize(("feature", "fewest"), FEWEST_CHECKS.items())
def test_no_feature_loses_its_checks(known, feature, fewest):
    assert sum(own.feature == feature for own in known) >= fewest


def test_a_verdict_turns_at_the_size_that_the_table_gives(known):
    verdicts = [own for own in known if "demonstrated" in own.feature]
    assert [own.recompute() for own in verdicts] == [own.expected for own in verdicts] == [1, 0] * 9


def test_a_result_that_is_not_a_number_fails(known):
    tally = _verify.Tally.of([_verify.Check(known[0], float("nan")), _verify.Check(known[0], known[0].expected)])
    assert (tally.count, tally.failed, tally.worst_error) == (2, 1, float("inf"))
