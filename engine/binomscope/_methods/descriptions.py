"""The description of a method, in the one wording that the window, the help and the docs share."""

from itertools import groupby

from binomscope._format import whole_text
from binomscope._methods.catalogue import CATALOGUE
from binomscope._methods.entry import MAX_TABLE_N, Entry
from binomscope._methods.lookup import BY_ID

NOTATION = (
    "r = x/n, q = 1 − r and s = √(rq/n). z is the upper α/2 point of the standard normal law, and B(γ; a, b) the "
    "γ quantile of Beta(a, b). arc(u, m) = sin²(max(0, asin √u − z/(2√m))). Exact ends means the Clopper–Pearson "
    "limits at x = 0 and n. Unless stated, the upper limit is 1 minus the lower limit for n − x. For a one-sided "
    "bound, α/2 becomes α."
)


def _formula(entry: Entry) -> tuple[str, str]:
    if entry.textbook:
        return "Limits", f"{entry.textbook}, where p = x/n, q = 1 − p, and z = 1.96 for 95%, two-sided"
    return "Lower limit", entry.definition


def statement(entry: Entry) -> str:
    """The formula and where it is from, as plain text for a record."""
    return "{}: {}. Source: {}.".format(*_formula(entry), entry.citation)


def description(entry: Entry) -> str:
    """Markdown paragraphs."""
    numeral = f", method {entry.numeral}" if entry.numeral else ""
    parts = [entry.advice, "**{}:** {}. **Source:** {}{}.".format(*_formula(entry), entry.citation, numeral)]
    if entry.one_sided_as:
        parts.append(f"**One-sided:** it gives the bound by {BY_ID[entry.one_sided_as].name}.")
    if entry.max_table_n < MAX_TABLE_N:
        whole = "" if entry.needs_whole_table else f", and {whole_text(entry.max_table_n)} for coverage over all p"
        parts.append(f"**Largest n:** {whole_text(entry.max_n)}{whole}.")
    if entry.elsewhere:
        parts.append(f"**Elsewhere:** {entry.elsewhere}")
    return "\n\n".join(parts)


_INTRODUCTION = f"""# The methods

<!-- Written by packaging/refresh_docs.py from the catalogue. Edit that, not this page. -->

[Choosing a method](choosing.md) says which to use. The id after each name is what scripts use.

## Notation

{NOTATION}

## Rules for every method

- Intervals are closed and lie within 0 and 1. They start at 0 for x = 0, and end at 1 for x = n.
- The estimate is x/n, never a shifted centre.
- A lower bound is the interval from the limit to 1, and an upper bound the one from 0 to the limit.
- A method with unequal tails has no one-sided form, and doubling its α would lose its guarantee.
  It gives another method's bound, and the result says so.
- α is from 1e-12 to 0.5. Unless stated, n goes up to 1,000,000,000, and to 1,000,000 for coverage
  over all p.
- Coverage and length in a range of p need only the counts that can occur there: the others together have a chance
  under 1e-24. So they work at any n that allows an interval, if the range needs no more counts than all p may.
"""


def methods_page() -> str:
    parts = [_INTRODUCTION]
    for family, entries in groupby(CATALOGUE, lambda entry: entry.family):
        parts.append(f"## {family}\n")
        parts += [f"### {entry.name} (`{entry.id}`)\n\n{description(entry)}\n" for entry in entries]
    parts.append("## Defects per unit\n\nIts methods are [listed apart](reference.md#defects-per-unit).\n")
    return "\n".join(parts)
