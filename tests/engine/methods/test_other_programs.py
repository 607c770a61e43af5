"""Agreement with other programs, and finding a method by their names."""

import pytest

import binomscope as bs
from binomscope._methods import CATALOGUE, best_match, known_values, matches_query


def test_the_skewness_corrected_limits_agree_with_r():
    known = list(known_values())
    assert len(known) == 160
    assert [own.subject for own in known if not abs(own.recompute() - own.expected) <= own.tolerance] == []


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("Minitab", ["clopper-pearson", "blaker", "wald"]),
        ("jasp", ["clopper-pearson"]),
        ("adjusted Blaker", ["blaker"]),
        ("scas", ["scas"]),
    ],
)
def test_a_search_finds_the_methods_of_other_programs(query, found):
    assert [entry.id for entry in CATALOGUE if matches_query(entry, query)] == found
    assert best_match(query).id == found[0]


def test_blaker_is_minitabs_adjusted_blaker():
    found = bs.interval(9, 250, "blaker")
    assert (round(found.lower, 3), round(found.upper, 3)) == (0.018, 0.066)


def test_the_warning_about_the_second_order_limit_is_true():
    assert bs.interval(1, 299, "second-order", 0.001).lower > bs.interval(1, 299, "second-order", 0.05).lower
