"""Cutting text into known words, and recognising results and total rows by them."""

import re
import unicodedata
from enum import IntEnum
from functools import lru_cache

from binomscope._reading.language import words

_CLASS = {word: name for name, listed in words.CLASSES.items() for word in listed.split()}
YES, NO, TICKS = (frozenset(listed.split()) for listed in (words.YES, words.NO, words.TICKS))
BAD_CLASSES = frozenset({"defective", "defects", "scrap"})
_TOTALS, _AVERAGES = frozenset(words.TOTALS.split()), frozenset(words.AVERAGES.split())
_STATISTICS = frozenset(words.STATISTICS.split())
# A quick test before the exact one. A word that holds another adds nothing to it.
_HINTS = [word for word in _TOTALS | _AVERAGES if sum(other in word for other in _TOTALS | _AVERAGES) == 1]
_SUMMARY_HINT = re.compile("|".join([*_HINTS, "all", "σ", "∑", "összesen", "yhteensä"]))
_AFTER_FAILURE = frozenset({"unknown", "inspection", "other", "cause", "filler", "name"})
_STROKES = str.maketrans("ıłøđ", "ilod")
_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"


@lru_cache(maxsize=4096)
def tokens(text: str) -> tuple[str, ...]:
    """Lower-case words without accents."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text[:200]).replace("%", " percent ")
    spaced = re.sub("[$€£¥]", " cost ", spaced)
    spaced = re.sub(r"#|№|\b[Nn]\.? ?[°º]|\b[Nn][Oo]\.", " number ", spaced)
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", spaced.casefold().translate(_STROKES)))
    plain = re.sub(r"[\W_]+", " ", unicodedata.normalize("NFC", bare))
    plain = re.sub(f"([{_UNSPACED}]+)", r" \1 ", plain).replace("first time", "first")
    plain = re.sub(r"\b(nao|no|non) (?=conformi[dt])", r"\1", plain)
    return tuple(re.sub(r"\b(n i o|n ok|i o|s n|n g)\b", lambda found: found[0].replace(" ", ""), plain).split())


def _class_of(word: str) -> str | None:
    stems = (word[:end] + "*" for end in range(len(word), 3, -1))
    return _CLASS.get(word) or next((_CLASS[stem] for stem in stems if stem in _CLASS), None)


@lru_cache(maxsize=4096)
def classes(word: str) -> tuple[str, ...]:
    """The class of a word, or of each part of a compound. A part that is not known is "unknown"."""
    if word in _CLASS:
        return (_CLASS[word],)
    if word >= "\u3040":
        for end in range(min(len(word), 4), 0, -1):
            if word[:end] in _CLASS:
                return (_CLASS[word[:end]], *(classes(word[end:]) if word[end:] else ()))
        return ("unknown", *(classes(word[1:]) if word[1:] else ()))
    for cut in range(len(word) - 3, 0, -1):
        head, tail = word[:cut], _CLASS.get(word[cut:])
        if tail and (head == "n" or cut > 2) and (first := _class_of(head) or _class_of(head.removesuffix("s"))):
            return (first, tail)
        if head in ("un", "in", "не") and (negated := _class_of(word[cut:])) in ("passed", "inspected"):
            return ("not", str(negated))
    return (_class_of(word) or "unknown",)


@lru_cache(maxsize=4096)
def is_failure(cell: str) -> bool | None:
    """True for a result that means failed, False for one that means passed, otherwise None."""
    if not cell[:2].replace(".", "").replace("/", "").isalpha():
        return None
    found = tokens(cell)
    joined = "".join(found)
    if joined in ("f", "nogo", "nogood", "nook", "notgo", "noconforme", "p", "go"):
        return joined not in ("p", "go")
    kinds = [kind for word in found for kind in classes(word)]
    if kinds in (["passed"], ["not", "passed"]):
        return kinds[0] == "not"
    if len(found) == 2 and found[0] in ("no", "non", "not") and kinds[-1] in BAD_CLASSES:
        return False
    # A failure may name its cause. A pass with more words, as after rework, is not plainly a pass.
    is_bad = bool(kinds) and kinds[0] in BAD_CLASSES and _AFTER_FAILURE.issuperset(kinds[1:])
    return True if is_bad and (len(kinds) == 1 or kinds[0] == "defective") else None


class Mention(IntEnum):
    """How plainly a cell says that its row sums up others."""

    NONE = 0
    AMONG_WORDS = 1
    TOTAL = 2
    AVERAGE = 3


def total_mention(cell: str) -> Mention:
    if not cell or not _SUMMARY_HINT.search(folded := cell.casefold()):
        return Mention.NONE
    found = tokens(cell)
    joined = "".join(found)
    if joined in _TOTALS or joined == "alllots" or folded in ("σ", "∑"):
        return Mention.TOTAL
    if joined in _AVERAGES or (not _AVERAGES.isdisjoint(found) and "unknown" not in map(_known, found)):
        return Mention.AVERAGE
    is_inside = any(word >= "\u3040" and word[-2:] in _TOTALS for word in found)
    return Mention.AMONG_WORDS if is_inside or "all" in found or not _TOTALS.isdisjoint(found) else Mention.NONE


def _known(word: str) -> str:
    return word if word in _AVERAGES or word in ("weekly", "monthly") else classes(word)[0]


def is_statistic(cell: str) -> bool:
    """Whether this names a line of a summary. It could also name a lot, as "Max" does."""
    return "".join(tokens(cell)) in _STATISTICS
