"""What a header claims about its column. The values have yet to bear it out."""

import re
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from binomscope._reading.language.vocabulary import BAD_CLASSES, classes, tokens

COUNT_KINDS = ("defective", "passed", "size")
RATE_KINDS = ("defect_rate", "pass_rate", "rate")
_RATES = {"percent", "rate", "proportion", "ppm", "yield"}
_COUNTING = {"amount", "size", "count"}
_NOT_UNITS = re.compile(r"\bper (\d|unit|part|piece|hundred|thousand|million|k\b)|\b(value|wert|valeur|valor)\b")
# After "no", these are negated. Before any other word, "no" is short for "number".
_NEGATED_BY_NO = ("ok", "go", "good", "conforme", "conformes", "aceptad", "aprobad")


class Rank(IntEnum):
    """How directly a header names its role. For a size: a plan, a lot's quantity, any quantity, the sample."""

    PLANNED = 0
    WEAK = 1
    GENERAL = 2
    DIRECT = 3


@dataclass(frozen=True)
class Meaning:
    kind: str
    """A count, a rate, result, label, unit, rework, cause, other or unknown."""
    rank: Rank
    classes: frozenset[str]

    @property
    def is_plain(self) -> bool:
        """Whether every word is known, so that none can turn the sense."""
        return bool(self.classes) and "unknown" not in self.classes

    @property
    def names_lots(self) -> bool:
        return (self.kind, self.rank) == ("label", Rank.DIRECT)


@lru_cache(maxsize=4096)
def meaning(header: str, *, no_is_number: bool = False) -> Meaning:
    words = [word for word in tokens(header) if not word.isdecimal()]
    found = {kind for word in words for kind in classes(word)}
    if "no" in words[:-1] and not no_is_number and words[words.index("no") + 1].startswith(_NEGATED_BY_NO):
        found = found - {"number"} | {"not"}
    if words[-2:] == ["no", "go"] or words == ["go"]:
        found = {"passed", "defective"} if words.count("go") > 1 else {"not", "passed"} if words[1:] else {"passed"}
    if words[:1] in (["under"], ["over"], ["wrong"], ["low"], ["high"], ["not"]) and "other" in found:
        found = found - {"other", "not"} | {"unknown"}  # "Under weight" is a defect, not a weight.
    if len(words) == 2 and words[1] in ("in", "out") and "amount" in found:
        found = {"amount", "input" if words[1] == "in" else "output"}
    if "planned" in found and found & {"passed", *BAD_CLASSES}:
        found.add("other")
    if words == ["p"]:
        found = {"proportion"}
    if found & BAD_CLASSES and _NOT_UNITS.search(" ".join(tokens(header))):
        found.add("other")
    if words[-1:] in (["by"], ["von"], ["par"], ["por"], ["on"], ["at"], ["am"]):
        found.add("other")
    if found & {"inspected", "passed", *BAD_CLASSES} and {"date", "datum", "fecha", "id"} & set(words):
        found.add("other")
    return Meaning(*_kind(words, found), frozenset(found))


def _kind(words: list[str], found: set[str]) -> tuple[str, Rank]:
    is_bad, is_good = bool(found & BAD_CLASSES), bool(found & {"passed", "yield"})
    is_bad |= {"not", "events"} <= found and "errors" in words
    if "not" in found and is_bad != is_good:
        is_bad, is_good = is_good, is_bad
    if "other" in found or ("not" in found and "inspected" in found and not (is_bad or is_good)):
        return "other", Rank.WEAK
    if "cause" in found:
        return ("label", Rank.GENERAL) if found & {"lot", "name"} and not is_bad else ("cause", Rank.WEAK)
    if found & _RATES:
        is_bad |= "ppm" in found and not is_good
        return "rate" if is_bad == is_good else "defect_rate" if is_bad else "pass_rate", Rank.DIRECT
    if "result" in found or (is_bad and is_good):
        return "result", Rank.DIRECT
    if is_bad or is_good:
        return "defective" if is_bad else "passed", Rank.DIRECT
    if "rework" in found:
        return "rework", Rank.WEAK
    if (rank := _size_rank(words, found)) is not None:
        return "size", rank
    if "lot" in found:
        return "label", Rank.DIRECT
    if found & {"events", "count"}:
        return "defective", Rank.GENERAL if "events" in found and "unknown" not in found else Rank.WEAK
    if found & {"unit", "serial"}:
        return "unit", Rank.DIRECT if "serial" in found else Rank.WEAK
    # "Number of leaks" counts something, while "Leak number" names it.
    counts_something = "number" in found and "unknown" in found and classes(words[0]) == ("number",)
    if found & {"name", "sample", "number"} and not counts_something:
        return "label", Rank.GENERAL
    return "unknown", Rank.WEAK


def _size_rank(words: list[str], found: set[str]) -> Rank | None:
    is_counted = bool(found & _COUNTING) or "n" in words
    is_sample = "inspected" in found or words == ["n"] or ("size" in found and "subgroup" in "".join(words))
    is_sample |= bool(found & {"sample", "inspection"}) and is_counted
    if is_sample and words[-1] in ("nr", "no", "nummer") and words[0].startswith("stichprobe"):
        return None
    is_amount = bool(found & {"amount", "size"}) or ("count" in found and bool(found & {"unit", "name"}))
    is_stock = bool(found & {"stock", "input", "output"}) and (is_counted or not found & {"name", "number", "lot"})
    if "planned" in found and (is_sample or is_amount or is_stock):
        return Rank.WEAK if is_sample else Rank.PLANNED
    if is_sample:
        return Rank.DIRECT
    if is_stock or (is_amount and ("lot" in found or "order" in words)):
        return Rank.WEAK
    return Rank.GENERAL if is_amount else None


def meanings(header: tuple[str, ...]) -> list[Meaning]:
    """Beside "No tested", "No good" is a number of good units."""
    starts = [words for name in header if len(words := tokens(name)) > 1 and words[0] == "no"]
    no_is_number = any(not words[1].startswith(_NEGATED_BY_NO) for words in starts)
    return [meaning(name, no_is_number=no_is_number) for name in header]
