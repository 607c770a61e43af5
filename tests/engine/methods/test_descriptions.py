import pytest

from binomscope._methods import BY_ID, CATALOGUE, best_match, description, matches_query, statement


@pytest.mark.parametrize("query", ["Excel", "1.96", "1,96", "textbook"])
def test_wald_is_found_as_people_know_it(query):
    assert [entry.id for entry in CATALOGUE if matches_query(entry, query)] == ["wald"]
    wald = best_match(query)
    assert all("p ± z·√(pq/n)" in text for text in (wald.label, description(wald), statement(wald)))


@pytest.mark.parametrize(
    ("method", "origin", "followed"),
    [
        ("clopper-pearson", "Clopper and Pearson (1934)", "Pires and Amado (2008)"),
        ("wilson", "Wilson (1927)", "Agresti and Coull (1998)"),
        ("logit-half", "Rubin and Schenker (1987)", "the discussion of Brown"),
    ],
)
def test_the_origin_stands_beside_the_paper_followed(method, origin, followed):
    for text in (statement(BY_ID[method]), description(BY_ID[method])):
        assert text.index(origin) < text.index(f"as given in {followed}")


def test_a_method_to_avoid_has_its_reason():
    assert all(entry.avoid.startswith("it misses") for entry in CATALOGUE if "Avoid" in entry.advice)
    assert not any(entry.avoid for entry in CATALOGUE if entry.guaranteed)
