"""The terms that the program shows, each in one sentence that needs no other. Tips, help and reports draw on it."""

import re
from dataclasses import dataclass
from functools import cached_property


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


_INTERVALS = (
    Term("Confidence", "How often a range worked out in this way is meant to hold the true rate, over many samples."),
    Term("α", "The risk that you accept of a range that misses the true rate, such as 5 in 100.", "α|alpha"),
    Term("Interval", "The range of true rates that fit what you counted."),
    Term("Bound", "A limit on one side only: the true rate is at most this, or at least this."),
    Term("Two-sided", "With both a lower and an upper limit, which share the risk of being wrong."),
    Term("One-sided", "Looking in one direction only, so that all the risk of being wrong lies on that side."),
    Term("Estimate", "The rate seen in the sample, which the true rate may lie above or below."),
    Term(
        "Coverage",
        "How often a method's range really holds the true rate, over many samples of this size.",
        "coverages?|covers",
    ),
    Term("Nominal", "As asked for but not guaranteed: the method may be right less often than the figure says."),
    Term("Exact", "Worked out from the real chances of each count, and so wrong no more often than it says."),
    Term("Plausible", "Not ruled out by your own count: the true rates that could well have given it."),
    Term("Expected length", "How wide a method's range is on average over many samples, where narrower tells more."),
    Term("Prior", "What a method assumes about the rate before it has seen any count."),
    Term("ppm", "Parts per million: 100 of them are one in ten thousand."),
    Term("ppb", "Parts per billion: a thousand of them are one in a million."),
    Term("Sigma level", "A rate of defectives on the Six Sigma scale, where higher is better."),
)
_VERDICTS = (
    Term("Reliability", "The share of all units that work.", "reliability|reliabilities"),
    Term(
        "Demonstrated",
        "A product that misses the requirement would give a result this good no more often than the risk you chose.",
    ),
    Term("Not demonstrated", "The sample is no proof that the requirement is met, nor that it is missed."),
    Term(
        "p-value",
        "The chance of a result at least this far out if the true rate were just at the limit, or the rates equal.",
    ),
)
_METHODS = (
    Term("Clopper–Pearson", "The usual cautious method for one rate, which misses no more often than it says."),
    Term("Wilson", "A method for one rate that is right about as often as it says on average, but not at every rate."),
    Term("Wald", "The textbook formula for one rate, which misses far too often when failures are few."),
    Term("Melded", "A cautious method that compares two rates by combining the limits of each sample."),
    Term("Garwood", "The usual cautious method for a count of defects, which misses no more often than it says."),
)
_LOTS = (
    Term("Pooled", "With all the lots' counts added up, as if they were one sample."),
    Term("Laney", "A kind of control chart whose lines allow for the usual variation from one lot to the next."),
)
_PLANS = (
    Term("AQL", "Acceptance quality limit: a rate of defectives so good that lots should nearly always pass."),
    Term("RQL", "Rejectable quality level: a rate of defectives so bad that lots should nearly always be rejected."),
    Term(
        "AOQL",
        "The worst long-run rate of defectives that gets through, if every rejected lot is sorted and made good.",
    ),
    Term("Producer's risk", "The chance that a plan rejects a lot of the quality that you call good."),
    Term("Consumer's risk", "The chance that a plan accepts a lot of the quality that you call bad."),
    Term("Power", "The chance that a test of this size detects a change that is really there."),
)
GLOSSARY = {
    term.name: term
    for term in sorted((*_INTERVALS, *_VERDICTS, *_METHODS, *_LOTS, *_PLANS), key=lambda term: term.name.casefold())
}


def terms_in(text: str) -> list[Term]:
    """In the order of the text, each once. A term within a longer one does not count."""
    found = [(at.start(), at.end(), term) for term in GLOSSARY.values() for at in term.pattern.finditer(text)]
    terms, reached = [], 0
    for start, end, term in sorted(found, key=lambda place: (place[0], -place[1])):
        if start >= reached:
            terms.append(term)
            reached = end
    return list(dict.fromkeys(terms))


def explained(text: str) -> str:
    """A line for each term in the text."""
    return "\n".join(term.text for term in terms_in(text))
