"""Finding the terms in a text. Tips, help and reports all explain them from here."""

import re
from dataclasses import dataclass
from functools import cache

from binomscope._wording.terms import TERMS


@dataclass(frozen=True)
class Term:
    name: str
    meaning: str
    spelling: str = ""
    """A regular expression, where the term is more than its name or plural. It has no groups."""

    @property
    def text(self) -> str:
        return f"{self.name}: {self.meaning}"


GLOSSARY = {own[0]: Term(*own) for own in sorted(TERMS, key=lambda own: own[0].casefold())}
# Of two that start at one place, the longer is meant.
_LONGEST_FIRST = sorted(GLOSSARY.values(), key=lambda term: -len(term.name))


@cache
def _pattern() -> re.Pattern[str]:
    """It has a group for each term."""
    choices = "|".join(f"({term.spelling or re.escape(term.name) + 's?'})" for term in _LONGEST_FIRST)
    return re.compile(rf"(?<!\w)(?:{choices})(?!\w)", re.IGNORECASE)


def terms_in(text: str) -> list[Term]:
    """In the order of the text, each once. A term within a longer one does not count."""
    return list(dict.fromkeys(_LONGEST_FIRST[(found.lastindex or 0) - 1] for found in _pattern().finditer(text)))


def explained(text: str) -> str:
    """A line for each term in the text."""
    return "\n".join(term.text for term in terms_in(text))
