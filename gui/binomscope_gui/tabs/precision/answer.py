"""What a precision plan says."""

from binomscope._methods import EXACT, Procedure
from binomscope._planning import PrecisionPlan
from binomscope._wording import chance_text, confidence_text, counted, level_text, method_name, setting_text, whole_text
from binomscope_gui.content.answer import BLANK, Answer, Offer, Remark
from binomscope_gui.tabs.precision.settings import PrecisionSettings

# Below this share, samples that say nothing hardly shorten the average.
_NOTABLE_SHARE = 0.05
_USE_EXACT = Offer("Use Clopper–Pearson", "Plan by the exact method.", {"selected": EXACT})
_ASSUME_WORST = Offer("Assume the worst", "Plan for the rate that needs the most units.", {"precision_worst": True})


def plan_answer(procedure: Procedure, plan: PrecisionPlan, settings: PrecisionSettings) -> Answer:
    unit, units = settings.shown_as, counted(plan.n, "unit")
    goal = setting_text(settings.precision_length, unit)
    # Beside a rate so small the interval is lopsided, and a margin would understate its upper end.
    rarer = 0.5 if settings.precision_worst else min(settings.precision_p, 1 - settings.precision_p)
    if settings.side != "two-sided":
        about = f"for a bound within {goal}"
        gives = f"puts the {settings.side} bound on average at most {goal} from the rate seen"
    else:
        is_even = rarer >= settings.precision_length
        about = f"to know the rate to about {settings.margin_text}" if is_even else f"for an interval {goal} long"
        gives = f"gives an interval that is on average at most {goal} long" + f" ({settings.margin_text})" * is_even
    confidence = confidence_text(procedure.alpha, procedure.acting.guaranteed)
    where, next_step = "Whatever the true rate", None
    if not settings.precision_worst:
        where = f"If the true rate is {setting_text(settings.precision_p, unit)}"
    if rarer < 0.5:
        next_step = Remark(f"A true rate nearer to {level_text(0.5)} needs more units.", offer=_ASSUME_WORST)
    wobble = Remark(_wobble_text(plan), "warning" if plan.larger_miss else "plain")
    return Answer(
        f"Inspect {units}",
        f"{where}, a sample of {whole_text(plan.n)} {gives}, with {confidence} ({method_name(procedure)}).",
        about=about,
        next_step=next_step,
        trust=Remark("That is an average over many samples: yours can come out longer or shorter."),
        cautions=[*_cautions(procedure, plan), *([wobble] if plan.larger_miss else [])],
        details=[*([] if plan.larger_miss else [wobble]), Remark(procedure.note)],
        offers=[_judging(plan, settings)],
    )


def _cautions(procedure: Procedure, plan: PrecisionPlan) -> list[Remark]:
    cautions, entry = [], procedure.acting
    if entry.avoid:
        cautions.append(Remark(f"Avoid {entry.name}: {entry.avoid}.", "warning", offer=_USE_EXACT))
    if plan.idle_share >= _NOTABLE_SHARE:
        idle = (
            f"The average flatters this plan: {chance_text(plan.idle_share, 0.5)} of such samples give an interval "
            "that says nothing, a mere point or a bound at 0% or 100%. Ask for less length."
        )
        cautions.append(Remark(idle, "warning"))
    return cautions


def _wobble_text(plan: PrecisionPlan) -> str:
    if plan.is_steady:
        return ""
    others = f"{whole_text(plan.larger_miss)} units miss it again" if plan.larger_miss else "another n may differ"
    return (
        f"This method's length need not fall with every unit. This is the least n from {whole_text(plan.tried[0])} to "
        f"{whole_text(plan.tried[-1])} that meets the target; {others}."
    )


def _judging(plan: PrecisionPlan, settings: PrecisionSettings) -> Offer:
    values = {key: settings[key] for key in ("alpha", "side", "selected", "prior_a", "prior_b")}
    tip = "After inspecting: open One sample with this size and method, and type the count."
    return Offer("Judge the result", tip, values | {"x": BLANK, "n": plan.n}, "one-sample")
