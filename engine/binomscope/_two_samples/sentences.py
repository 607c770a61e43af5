"""Two samples in sentences that can go into a record as they are. Each gives one interval, the chosen method's."""

import math
from dataclasses import replace
from typing import NamedTuple

from binomscope._intervals import Interval
from binomscope._two_samples.catalogue import DIFFERENCE
from binomscope._two_samples.conclusion import Conclusion, Counts, Finding
from binomscope._two_samples.contrast import Contrast
from binomscope._two_samples.margin import MarginVerdict
from binomscope._two_samples.numbers import difference_unit, margin_text, pair_limit_texts
from binomscope._verdicts import Verdict
from binomscope._wording import Unit, confidence_text, evidence_texts, rate_text, shortened, side_text, whole_text

Names = tuple[str, str]
_SHORT_NAME = 16


class PairWords(NamedTuple):
    conclusion: str
    about: str
    """What was to be shown, or the p-value."""
    sentence: str
    doubt: str
    """Why the interval alone would lead to another conclusion, or nothing."""


def pair_words(concluded: Conclusion, names: Names, unit: Unit) -> PairWords:
    contrast, finding, found = concluded.contrast, concluded.finding, concluded.interval
    # A sentence is about the sample that is, or was to be shown, the lower.
    is_turned = finding is Finding.HIGHER or contrast.side == "lower"
    name = short_names(names)[is_turned]
    subject, other = _described(concluded.counts, names, unit)[:: -1 if is_turned else 1]
    if concluded.by_interval is finding:
        extent = _extent(contrast, found, names, unit, is_turned=is_turned)
    else:
        extent = _unconfirmed(contrast, found, names, unit)
    if finding is not Finding.NOT_SHOWN:
        conclusion, start = f"“{name}” has the lower rate", f"{subject} has a lower rate than {other}"
    elif contrast.side == "two-sided":
        conclusion, start = "Not shown to differ", f"{subject} is not shown to differ from {other}"
    else:
        conclusion, start = f"“{name}” is not shown lower", f"{subject} is not shown to be lower than {other}"
    sentence = f"{start}: {extent}, {_basis(contrast)}."
    return PairWords(conclusion, _evidence(concluded), sentence, _doubt(concluded, names))


def margin_words(judged: MarginVerdict, names: Names, unit: Unit) -> PairWords:
    contrast, verdict = judged.contrast, judged.verdict
    subject, other = _described(judged.counts, names, unit)
    is_difference, margin = contrast.measure == DIFFERENCE, margin_text(judged.margin, contrast.measure, unit)
    claim = f"{margin} worse than" if is_difference else f"{margin} times as bad as"
    tell = _extent if judged.by_bounds is verdict else _unconfirmed
    extent = tell(replace(contrast, side=judged.side), judged.bounds, names, unit, margin=judged.margin)
    return PairWords(
        verdict.words.capitalize(),
        f"the claim that “{names[0]}” is at most {claim} “{names[1]}”",
        f"{subject} is set against {other}: {extent}, {_basis(contrast)}.",
        _margin_doubt(judged),
    )


def _described(counts: Counts, names: Names, unit: Unit) -> list[str]:
    samples = zip(names, (counts.x1, counts.x2), (counts.n1, counts.n2), strict=True)
    return [f"“{name}” ({whole_text(x)} of {whole_text(n)} = {rate_text(x / n, unit)})" for name, x, n in samples]


def _basis(contrast: Contrast) -> str:
    return f"with {confidence_text(contrast.alpha, contrast.entry.guaranteed)} ({contrast.entry.name})"


def _extent(
    contrast: Contrast,
    found: Interval,
    names: Names,
    unit: Unit,
    *,
    is_turned: bool = False,
    margin: float | None = None,
) -> str:
    """How the first sample stands to the second; with `is_turned`, a difference is told from the second's side."""
    if contrast.measure != DIFFERENCE:
        return _ratio_extent(found, pair_limit_texts(found, contrast.measure, unit, margin), contrast.side, names)
    side, points = contrast.side, difference_unit(unit)
    if is_turned:
        found = Interval(-found.estimate, -found.upper, -found.lower)
        side = "upper" if side == "lower" else side
    lower, upper = (text.lstrip("+−") for text in pair_limit_texts(found, DIFFERENCE, unit, margin))
    if side == "lower":
        return f"it is higher by at least {lower}{points}"
    if side == "upper":
        return (
            f"it is lower by at least {upper}{points}" if found.upper < 0 else f"it may be up to {upper}{points} higher"
        )
    if found.upper <= 0 and found.lower < 0:
        return f"it is lower by {upper} to {lower}{points}"
    if found.lower > 0:
        return f"it is higher by {lower} to {upper}{points}"
    return f"it may be up to {upper}{points} higher, or up to {lower} lower"


def _unconfirmed(contrast: Contrast, found: Interval, names: Names, unit: Unit, margin: float | None = None) -> str:
    """Reports an interval that says more than the conclusion does, without asserting it."""
    span = side_text(*pair_limit_texts(found, contrast.measure, unit, margin), contrast.side)
    points = difference_unit(unit) if contrast.measure == DIFFERENCE else ""
    return f"for {measure_name(contrast.measure, names)} this method alone gives {span}{points}"


def short_names(names: Names) -> Names:
    """For where there is little room, unless that would make them alike."""
    first, second = (shortened(name, _SHORT_NAME) for name in names)
    return names if first == second else (first, second)


def measure_name(measure: str, names: Names) -> str:
    return f"“{names[0]}” {'minus' if measure == DIFFERENCE else 'divided by'} “{names[1]}”"


def _ratio_extent(found: Interval, texts: tuple[str, str], side: str, names: Names) -> str:
    has_lower, has_upper = side != "upper" and found.lower > 0, side != "lower" and math.isfinite(found.upper)
    if not has_lower and not has_upper:
        return "these counts put no limit on the ratio of the rates"
    if has_lower and has_upper:
        span = f"{'may be' if found.lower <= 1 <= found.upper else 'is'} {texts[0]} to {texts[1]}"
    elif has_lower:
        span = f"is at least {texts[0]}" if found.lower > 1 else f"may be as little as {texts[0]}"
    else:
        span = f"is at most {texts[1]}" if found.upper < 1 else f"may be up to {texts[1]}"
    return f"the rate of “{names[0]}” {span} times that of “{names[1]}”"


def _evidence(concluded: Conclusion) -> str:
    alpha, is_two_sided = concluded.contrast.alpha, concluded.contrast.side == "two-sided"
    p_value = concluded.two_sided_p_value if is_two_sided else concluded.p_value
    shown = "1" if p_value == 1 else evidence_texts(1 - p_value, p_value, alpha)[1]
    if is_two_sided:
        return f"Fisher's two-sided p-value {shown} (twice the smaller tail)"
    return f"Fisher's one-sided p-value {shown}"


def _doubt(concluded: Conclusion, names: Names) -> str:
    if concluded.is_withheld:
        lower = names[concluded.by_test is Finding.HIGHER]
        return f"Fisher's exact test does find “{lower}” lower, but this method's interval allows equal rates."
    if concluded.by_interval is not concluded.finding:
        return "This method's interval leaves out equal rates, but Fisher's exact test does not confirm it."
    return ""


def _margin_doubt(judged: MarginVerdict) -> str:
    if judged.by_bounds is judged.by_melded:
        return ""
    if judged.by_bounds is Verdict.DEMONSTRATED:
        return "This method's bound is within the margin, but the cautious melded bound is not."
    if judged.by_bounds is Verdict.FAILS:
        return "This method puts it beyond the margin, but the cautious melded bound does not."
    would = "demonstrate it" if judged.by_melded is Verdict.DEMONSTRATED else "show it to fail"
    return f"The melded bound would {would}, but this method's bound is too wide."
