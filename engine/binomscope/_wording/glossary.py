"""Finding the terms in a text. Tips, help and reports all explain them from here."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from binomscope._wording.terms import TERMS


@dataclass(frozen=True)
class Term:
    name: str
    meaning: str
    spelling: str = ""
    """A regular expression for the term in a text, where that is more than its name or plural."""

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile(rf"(?<!\w)(?:{self.spelling or re.escape(self.name) + 's?'})(?!\w)", re.IGNORECASE)

    @property
    def text(self) -> str:
        return f"{self.name}: {self.meaning}"


GLOSSARY = {own[0]: Term(*own) for own in sorted(TERMS, key=lambda own: own[0].casefold())}


def terms_in(text: str) -> list[Term]:
    """In the order of the text, each once. A term within a longer one does not count."""
    found = [(at.start(), at.end(), term) for term in GLOSSARY.values() for at in term.pattern.finditer(text)]
    terms, reached = [], 0
    for start, end, term in sorted(found, key=lambda place: (place[0], -place[1])):
        if start >= reached:
            terms.append(term)
            reached = end
    return list(dict.fromkeys(terms))


@lru_cache(maxsize=512)
def explained(text: str) -> str:
    """A line for each term in the text."""
    return "\n".join(term.text for term in terms_in(text))
