import re

import pytest

from binomscope._wording import GLOSSARY, explained, terms_in


@pytest.mark.parametrize("term", GLOSSARY.values(), ids=GLOSSARY)
def test_a_meaning_is_one_sentence_that_needs_no_other_term(term):
    assert re.fullmatch(r"[A-Z][^.]+\.", term.meaning)
    assert set(terms_in(term.meaning)) <= {term}
    assert terms_in(term.name) == [term]


def test_terms_are_found_whole_in_order_and_once():
    text = "Not demonstrated: Wald covers less than its nominal level, so its coverage is exactly as bad as the AOQL."
    assert [term.name for term in terms_in(text)] == ["Not demonstrated", "Wald", "Coverage", "Nominal", "AOQL"]
    assert explained("AQLs") == f"AQL: {GLOSSARY['AQL'].meaning}"
    assert [term.name for term in terms_in("likelihood ratio, margin of error")] == [
        "Likelihood ratio",
        "Margin of error",
    ]
    assert explained("Lot 7") == ""
