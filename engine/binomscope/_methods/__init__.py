"""The interval methods: a module per family, the catalogue, and the rules that all of them share."""

from binomscope._methods.catalogue import CATALOGUE
from binomscope._methods.descriptions import NOTATION, description, methods_page, statement
from binomscope._methods.entry import MAX_TABLE_N, Entry
from binomscope._methods.formula import Limit
from binomscope._methods.known import known_values
from binomscope._methods.lookup import BY_ID, EXACT, GUARANTEED, PIRES_AMADO, RECOMMENDED, best_match, matches_query
from binomscope._methods.procedure import Procedure

__all__ = [
    "BY_ID",
    "CATALOGUE",
    "EXACT",
    "GUARANTEED",
    "MAX_TABLE_N",
    "NOTATION",
    "PIRES_AMADO",
    "RECOMMENDED",
    "Entry",
    "Limit",
    "Procedure",
    "best_match",
    "description",
    "known_values",
    "matches_query",
    "methods_page",
    "statement",
]
