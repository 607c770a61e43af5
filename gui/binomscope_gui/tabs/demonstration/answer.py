"""What a demonstration plan says."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from binomscope._methods import BY_ID, EXACT, Procedure
from binomscope._planning import DemonstrationPlan, LotDemonstrationPlan, Trial
from binomscope._wording import DOWN, NEAREST, chance_text, counted, level_text, method_name, whole_text
from binomscope_gui.content.answer import BLANK, Answer, Offer, Remark
from binomscope_gui.tabs.demonstration.settings import DemonstrationSettings

_GOOD_CHANCE, _EVEN_CHANCE = 0.8, 0.5
_USE_EXACT = Offer("Use the exact test", "Plan by Clopper–Pearson.", {"plan_method": EXACT})


def failures_text(failures: int) -> str:
    return counted(failures, "failure") if failures else "no failure"


def confidence_text(trial: Trial, settings: DemonstrationSettings, *, in_column: bool = False) -> str:
    """One that keeps the level is a guarantee, and is rounded down. No test of a process is certain."""
    confidence, level = min(trial.real_confidence, 1 if trial.lot_size else 1 - 1e-16), 1 - settings.alpha
    return chance_text(
        confidence, level, replace(settings.shown_as, is_column=in_column), DOWN if confidence >= level else NEAREST
    )


def passing_text(trial: Trial, rate: float, settings: DemonstrationSettings, *, in_column: bool = False) -> str:
    chance = trial.chance_at(rate)
    if trial.lot_size is None and 0 < rate < 1:
        chance = min(max(chance, 1e-300), 1 - 1e-16)
    if 0 < chance < 1e-4:
        return f"<{level_text(1e-4)}"
    return chance_text(chance, 0.5, replace(settings.shown_as, is_column=in_column))


def plan_answer(
    trial: Trial, trials: Sequence[Trial], details: Sequence[Remark], settings: DemonstrationSettings
) -> Answer:
    reliability, level = level_text(settings.reliability), level_text(1 - settings.alpha)
    units, allowed = counted(trial.n, "unit"), f"{'at most ' if trial.failures else ''}{failures_text(trial.failures)}"
    drawn = f", drawn at random from the lot of {whole_text(trial.lot_size)}," if trial.lot_size else ""
    shows = f"A test of {units}{drawn} with {allowed} demonstrates {reliability} reliability"
    shows += " for this lot alone" if trial.lot_size else ""
    entry = BY_ID[EXACT if trial.lot_size else settings.plan_method]
    by = "" if entry.id == EXACT else f", by {entry.name} and by the exact test"
    trust = (
        f"The test is exact and one-sided, and really gives {confidence_text(trial, settings)}. "
        "Choose it before you start: adding units after a failure loses that confidence."
    )
    return Answer(
        f"Test {units}",
        f"{shows}, at {level} confidence{by}.",
        about=f"{failures_text(trial.failures)} allowed",
        next_step=_prospect(trial, trials, settings),
        trust=Remark(trust),
        cautions=[Remark(f"Avoid {entry.name}: {entry.avoid}.", "warning", offer=_USE_EXACT)] if entry.avoid else [],
        details=details,
        offers=[_judging(trial, settings)],
    )


def _prospect(trial: Trial, trials: Sequence[Trial], settings: DemonstrationSettings) -> Remark:
    """The least test is often one that a good product fails."""
    rate = settings.judged_rates[-1]
    text = f"With {settings.failing_text(rate)} failing, it passes {passing_text(trial, rate, settings)} of the time."
    if settings.true_rate is None:
        return Remark(f"{text} A larger test that allows more failures passes a good product more often.")
    if rate >= trial.caught_rate:
        return Remark(f"{text} That rate is no better than the limit, so improve the product first.", "warning")
    if trial.chance_at(rate) >= _GOOD_CHANCE:
        return Remark(text)
    tone = "warning" if trial.chance_at(rate) < _EVEN_CHANCE else "plain"
    better = next((own for own in trials if own.n > trial.n and own.chance_at(rate) >= _GOOD_CHANCE), None)
    if better is None:
        return Remark(f"{text} A larger test, which allows more failures, has a better chance.", tone)
    allowed = failures_text(better.failures)
    text += f" Testing {whole_text(better.n)} and allowing {allowed} passes {passing_text(better, rate, settings)}."
    return Remark(text, tone, offer=Offer(f"Allow {allowed}", "Plan that test.", {"failures": better.failures}))


def _judging(trial: Trial, settings: DemonstrationSettings) -> Offer:
    values = {"x": BLANK, "n": trial.n, "alpha": settings.alpha, "lot_size": settings.plan_lot_size}
    values |= {"spec_kind": "at-least", "spec_at_least": settings.reliability, "side": "lower"}
    method = {"selected": settings.plan_method, "prior_a": settings.prior_a, "prior_b": settings.prior_b}
    tip = "After the test: open One sample with this size and requirement, and type the failures."
    return Offer("Judge the result", tip, values | ({} if trial.lot_size else method), "one-sample")


def method_details(plans: Mapping[Procedure, DemonstrationPlan], settings: DemonstrationSettings) -> list[Remark]:
    """What approximate methods would claim."""
    return [
        Remark(
            f"By {method_name(procedure)} alone, {counted(plan.by_bound.n, 'unit')} would seem enough. That gives "
            f"only {confidence_text(plan.by_bound, settings)} confidence, and demonstrates nothing."
        )
        for procedure, plan in plans.items()
        if plan.by_bound.n < plan.trial.n
    ]


def lot_details(plan: LotDemonstrationPlan, process: DemonstrationPlan | None) -> list[Remark]:
    failing = counted(plan.defectives, "failing unit")
    texts = [f"The test is sized to catch a lot with {failing}."]
    if plan.verdict_n < plan.trial.n:
        texts[0] += (
            " Such a lot just meets the reliability. The usual convention catches it all the same; a verdict of "
            f"One sample need not, and says “demonstrated” from {counted(plan.verdict_n, 'unit')}."
        )
    if process:
        texts.append(
            f"For the process, or for later lots, test {whole_text(process.trial.n)}: leave the lot size empty."
        )
    return [Remark(text) for text in texts]
