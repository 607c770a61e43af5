"""Finding methods by id, by other tools' names and by group."""

import difflib
import re
import reprlib

from binomscope._errors import InputError
from binomscope._methods.catalogue import CATALOGUE
from binomscope._methods.entry import Entry

_NUMERALS = "I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX XX"

BY_ID = {entry.id: entry for entry in CATALOGUE}
EXACT = "clopper-pearson"
RECOMMENDED = ("wilson", "clopper-pearson", "agresti-coull", "jeffreys", "blaker")
GUARANTEED = tuple(entry.id for entry in CATALOGUE if entry.guaranteed)
PIRES_AMADO = tuple(e.id for numeral in _NUMERALS.split() for e in CATALOGUE if e.numeral == numeral)


def _plain(text: str) -> str:
    return re.sub(r"[\W_]+", " ", text.casefold()).strip()


def _names(entry: Entry) -> list[str]:
    return [_plain(name) for name in (entry.id, entry.name, *entry.aliases)]


def find(method: object) -> Entry:
    """The entry for an id, or for anything that has one."""
    name = getattr(method, "id", method)
    if not isinstance(name, str):
        raise InputError(f"The method must be given by its id, such as 'wilson', not {reprlib.repr(method)}.")
    entry = BY_ID.get(_plain(name).replace(" ", "-"))
    if entry is None:
        raise InputError(f"There is no method {reprlib.repr(name)}. The nearest are {', '.join(_nearest(name))}.")
    return entry


def _nearest(name: str) -> list[str]:
    wanted = _plain(name[:100])

    def likeness(entry: Entry) -> float:
        return max(difflib.SequenceMatcher(None, wanted, known).ratio() for known in _names(entry))

    return [entry.id for entry in sorted(CATALOGUE, key=likeness, reverse=True)[:3]]


def matches_query(entry: Entry, query: str) -> bool:
    """Whether every word of the query occurs in one of the method's names."""
    words = _plain(query).split()
    if words == [entry.numeral.casefold()]:
        return True
    return any(all(word in name for word in words) for name in (*_names(entry), _plain(entry.family)))


def best_match(query: str) -> Entry | None:
    """The first method that is called just so, or else the first that matches."""
    found = [entry for entry in CATALOGUE if _plain(query) and matches_query(entry, query)]
    return next((entry for entry in found if _plain(query) in _names(entry)), found[0] if found else None)
