"""The answer as a value: the panel above the plots, Copy and the report all say the same."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

BLANK = ...
"""In place of a setting's value: its field stays empty, and there is no answer until the user has typed it."""


@dataclass(frozen=True)
class Offer:
    """A button that changes settings, or that sends them into a new analysis of `kind`."""

    label: str
    tip: str
    values: Mapping[str, Any]
    kind: str = ""
    is_example: bool = False
    """Whether the new analysis holds a made-up number."""
    is_variant: bool = False
    """Whether the new analysis starts from this one, and not from the defaults."""


@dataclass(frozen=True)
class Remark:
    text: str
    tone: str = "plain"
    """One of plain, faint, caption, good, warning and bad."""
    is_pending: bool = False
    """Whether it stands in for a result that has yet to arrive."""
    offer: Offer | None = None
    is_prompt: bool = False
    """Whether it only says what to do in the window, and so is neither copied nor printed."""


@dataclass(frozen=True)
class Gauge:
    """The small picture of an interval against a limit. An end without a text is the open end of a bound."""

    lower: float
    estimate: float
    upper: float
    texts: tuple[str, str]
    limit: float | None = None
    limit_text: str = ""


@dataclass(frozen=True)
class Answer:
    conclusion: str
    """A word or two, or the interval where there is no verdict. Empty while there is no answer."""
    sentence: str = ""
    """The numbers that it rests on."""
    tone: str = "plain"
    about: str = ""
    """What the conclusion is about, such as the requirement. It stands beside the conclusion."""
    gauge: Gauge | None = None
    next_step: Remark | None = None
    trust: Remark | None = None
    """It gives way to a caution, and then leads the details."""
    cautions: Sequence[Remark] = ()
    """They change the answer, so they are never folded away, and are copied with it."""
    details: Sequence[Remark] = ()
    offers: Sequence[Offer] = ()
    """Buttons beside the next step."""
    is_verdict: bool = False
    """Whether the conclusion is a decision that someone may sign, and not only an estimate."""
    is_pending: bool = False
    is_example: bool = False

    @property
    def heading(self) -> str:
        stated = f"{self.conclusion}: {self.about}" if self.about else self.conclusion
        return f"{stated} (example numbers)" if self.is_example and stated else stated

    @property
    def text(self) -> str:
        """For the clipboard: all but the details."""
        lines = [own.text for own in (*self.cautions, *self.advice) if own.tone != "caption"]
        return " ".join(filter(None, [self.heading and f"{self.heading}.", self.sentence, *lines]))

    @property
    def advice(self) -> list[Remark]:
        """The next step and the line on trust, as far as they mean something outside the window."""
        return [own for own in (self.next_step, self.trust) if own and not (own.is_prompt or own.is_pending)]

    @property
    def remarks(self) -> list[Remark]:
        """Every line under the sentence, the most important first."""
        return [own for own in (*self.cautions, self.next_step, self.trust, *self.details) if own and own.text]


COMPUTING = Remark("Computing…", "faint", is_pending=True)
TYPE_THE_LIMIT = Remark("Type the limit at the left to get a verdict.", is_prompt=True)


def unanswered(error: str) -> Answer:
    """Without an error, the answer is still to come."""
    return Answer("", error, "bad") if error else Answer("", COMPUTING.text, "faint", is_pending=True)
