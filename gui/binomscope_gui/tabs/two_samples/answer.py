"""The answer for two samples: the conclusion, one interval, and what bears on it."""

from binomscope._two_samples import (
    DIFFERENCE,
    MELDED,
    Conclusion,
    CoverageMap,
    Finding,
    MarginVerdict,
    margin_text,
    margin_words,
    pair_limit_texts,
    pair_words,
)
from binomscope._verdicts import Verdict
from binomscope._wording import POINT_WARNING, chance_text, exact_text, guarantee_text, is_poor
from binomscope_gui.content.answer import BLANK, Answer, Gauge, Offer, Remark
from binomscope_gui.content.page import SHOWN_ENDS
from binomscope_gui.content.verdicts import VERDICT_TONES
from binomscope_gui.tabs.two_samples.outcome import Outcome
from binomscope_gui.tabs.two_samples.settings import METHOD_KEYS, TwoSamplesSettings

_ASSUMED = Remark(
    "It holds for two separate random samples whose sizes were fixed before the count. The same units inspected twice "
    "are not two samples, and the totals of lots that vary belong in Lots."
)
_EDITED = "The counts from Lots were changed. If these are totals of lots that vary, they overstate the evidence."


def pair_answer(settings: TwoSamplesSettings, outcome: Outcome, trust: Remark) -> Answer:
    concluded, judged, names, unit = outcome.concluded, outcome.judged, settings.names, settings.shown_as
    if judged:
        words, tone, step = margin_words(judged, names, unit), VERDICT_TONES[judged.verdict], _after_margin(judged)
        rule = f"A margin has one side, so it is judged by a one-sided bound at α = {exact_text(settings.alpha)}."
    else:
        words, tone, step = pair_words(concluded, names, unit), _tone(concluded), _after_finding(settings, concluded)
        rule = f"A rate is called lower only where the p-value is at most α = {exact_text(settings.alpha)}."
    return Answer(
        words.conclusion,
        words.sentence,
        tone,
        words.about,
        _gauge(settings, outcome),
        step,
        trust,
        [*_counts_cautions(settings), *_question_cautions(settings, outcome), *_doubts(settings, outcome, words.doubt)],
        [Remark(rule), _ASSUMED],
        is_verdict=True,
    )


def _tone(concluded: Conclusion) -> str:
    """Whether a difference is good news depends on what was hoped for, which only a one-sided question tells."""
    if concluded.contrast.side == "two-sided":
        return "plain"
    return "warning" if concluded.finding is Finding.NOT_SHOWN else "good"


def margin_name(settings: TwoSamplesSettings, margin: float) -> str:
    return f"Margin {margin_text(margin, settings.pair_measure, settings.shown_as).replace('percentage ', '')}"


def _gauge(settings: TwoSamplesSettings, outcome: Outcome) -> Gauge | None:
    if not outcome.concluded.has_estimate:
        return None
    found, margin = outcome.interval(outcome.side), settings.margin
    lower, upper = pair_limit_texts(found, settings.pair_measure, settings.shown_as, margin)
    texts = "" if outcome.side == "upper" else lower, "" if outcome.side == "lower" else upper
    if margin is None:
        limit, name = settings.contrast().equality, "Equal rates"
    else:
        limit, name = margin, margin_name(settings, margin)
    return Gauge(found.lower, found.estimate, found.upper, texts, limit, name)


def _after_finding(settings: TwoSamplesSettings, concluded: Conclusion) -> Remark | None:
    if concluded.by_test is not Finding.NOT_SHOWN or concluded.shows_the_reverse:
        return None
    x1, n1, x2, n2 = concluded.counts
    # The size of the change that matters is the user's to say: the one seen is mostly chance.
    higher = float(f"{max(x1 / n1, x2 / n2):.3g}")
    side = "two-sided" if settings.side == "two-sided" else "upper"
    values = {"power_from": higher or BLANK, "power_to": BLANK, "alpha": settings.alpha, "side": side}
    offer = Offer("Plan a new test", "Find how many units would show a difference that matters.", values, "change")
    if settings.side == "two-sided":
        return Remark("That does not show them alike: for that, ask whether one is at most so much worse.", offer=offer)
    return Remark("That does not rule it out. A new test needs its size fixed in advance.", offer=offer)


def _after_margin(judged: MarginVerdict) -> Remark | None:
    if judged.by_melded is not Verdict.NOT_DEMONSTRATED:
        return None
    if judged.bounds.estimate >= judged.margin:
        return Remark("The rates seen already use up the margin, so a larger test is unlikely to demonstrate it.")
    return Remark(
        "Nor is it shown to fail. A new, larger test could settle it; adding to these samples is no fair test."
    )


def _counts_cautions(settings: TwoSamplesSettings) -> list[Remark]:
    if not settings.counts_note:
        return []
    is_edited = settings.typed_counts != settings.noted_counts
    return [Remark(_EDITED, "warning") if is_edited else Remark(settings.counts_note)]


def _question_cautions(settings: TwoSamplesSettings, outcome: Outcome) -> list[Remark]:
    """Where the question as it was put cannot show what the samples hold."""
    cautions, (x1, _, x2, _) = [], settings.counts
    if not outcome.judged and outcome.concluded.shows_the_reverse:
        lower = settings.names[settings.side == "upper"]
        offer = Offer("Ask whether they differ", "That question looks both ways.", {"side": "two-sided"})
        cautions.append(
            Remark(f"The samples point the other way: it is “{lower}” that is lower.", "warning", offer=offer)
        )
    if settings.pair_measure != DIFFERENCE and 0 in [x1, x2][SHOWN_ENDS[outcome.side]]:
        offer = Offer("Compare by difference", "A difference has limits at any count.", {"pair_measure": DIFFERENCE})
        cautions.append(Remark("With a count of 0, the ratio lacks a limit on that side.", offer=offer))
    return cautions


def _melded_offer(settings: TwoSamplesSettings) -> Offer | None:
    tip = "The melded interval leaves out equal rates just where Fisher's exact test does."
    offer = Offer("Use melded", tip, {METHOD_KEYS[settings.pair_measure]: MELDED})
    return None if settings.pair_method == MELDED else offer


def _doubts(settings: TwoSamplesSettings, outcome: Outcome, doubt: str) -> list[Remark]:
    """About the method, in one line, for they have one cure."""
    entry, found = settings.contrast().entry, outcome.judged.bounds if outcome.judged else outcome.concluded.interval
    if entry.avoid:
        doubt = f"Avoid {entry.name}: {entry.avoid}. {doubt}".rstrip()
    elif found.lower == found.upper and not outcome.judged:
        doubt = POINT_WARNING
    return [Remark(doubt, "warning", offer=_melded_offer(settings))] if doubt else []


def trust_remark(settings: TwoSamplesSettings, mapped: CoverageMap | None, error: str) -> Remark:
    entry, level, unit = settings.contrast().entry, 1 - settings.alpha, settings.shown_as
    if mapped is None and not error:
        return Remark("Computing its coverage…", "faint", is_pending=True)
    if mapped is None:
        text = "The conclusion is checked by a cautious test at any size. Coverage is not computed here."
        if entry.guaranteed:
            text = f"{entry.name} has its coverage guaranteed at all true rates."
        offer = Offer("Compute it", "Draw the coverage map, which takes some seconds.", {"pair_view": "map"})
        return Remark(text, "faint", offer=offer if settings.map_awaits_request else None)
    own, least = chance_text(mapped.own.coverage, level, unit), guarantee_text(mapped.lowest.coverage, level, unit)
    is_around = settings.pair_range == "around"
    text = f"{entry.name} covers {own} {settings.own_rates_name}; "
    text += f"the lowest found {'around them' if is_around else 'at any rates'} is {least}."
    # A dip far from the user's rates does not bear on their case.
    if is_poor((mapped.lowest if is_around else mapped.own).coverage, settings.alpha):
        return Remark(text, "warning", offer=None if entry.avoid else _melded_offer(settings))
    return Remark(text, "faint")
