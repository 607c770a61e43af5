"""What a control chart shows, in words."""

from binomscope._control.chart import SIGNAL_WORDS, ControlChart, Part
from binomscope._control.limits import KINDS, LANEY, TAIL, THREE_SIGMA
from binomscope._wording import PERCENT, Unit, counted, plain_text, rate_text, shortened

_MOST_NAMED, _MOST_CENTRES = 4, 3
_FEW_LOTS = 20


def summary_text(chart: ControlChart, unit: Unit) -> str:
    signals, lots, limits = chart.signalling.size, counted(chart.lot_count, "lot"), KINDS[chart.kind].name
    if chart.lot_count == 1:
        return f"One lot, at {_centre_text(chart.parts[0], unit)}, is its own centre. A chart needs more."
    limits = limits if chart.kind == LANEY else f"the {limits}"
    found = f"{signals:,} of {lots} {'is' if signals == 1 else 'are'}" if signals else f"None of {lots} is"
    if len(chart.parts) == 1:
        return f"{found} beyond {limits}. The centre is {_centre_text(chart.parts[0], unit)}."
    start = f"{found} beyond {limits} of {'their' if signals > 1 else 'its'} part."
    if len(chart.parts) > _MOST_CENTRES:
        ordered = sorted(chart.parts, key=lambda part: part.limits.centre)
        low, high = (f"{rate_text(part.limits.centre, unit)} ({part.name})" for part in (ordered[0], ordered[-1]))
        return f"{start} The {len(ordered)} centres run from {low} to {high}."
    centres = "; ".join(f"{part.name}, {_centre_text(part, unit)}" for part in chart.parts)
    return f"{start} Centres: {centres}."


def _centre_text(part: Part, unit: Unit) -> str:
    return f"{rate_text(part.limits.centre, unit)} ({part.x:,} of {part.n:,})"


def signals_text(chart: ControlChart) -> str:
    """The first signals by name, and how much they mean."""
    if not chart.signalling.size:
        return f"That does not prove a steady rate: a small change can go unseen. {_chance_text(chart)}"
    named = [
        f"{shortened(chart.rows.labels[index], 24)} (row {index + 1:,}, {SIGNAL_WORDS[chart.signals[index]]})"
        for index in chart.signalling[:_MOST_NAMED].tolist()
    ]
    more = chart.signalling.size - len(named)
    listed = ", ".join(named) + (f" and {more:,} more" if more else "")
    return f"Signals: {listed}. A signal is a reason to look for a cause, not proof of one. {_chance_text(chart)}"


def expected_false_alarms(chart: ControlChart) -> float:
    """Laney's limits allow for rates that vary, so the binomial figure alone would flatter them."""
    binomial = sum(part.false_alarms for part in chart.parts)
    if chart.kind != LANEY:
        return binomial
    return max(binomial, 2 * TAIL * sum(part.lots.size for part in chart.parts if 0 < part.x < part.n))


def _chance_text(chart: ControlChart) -> str:
    expected = expected_false_alarms(chart)
    number = "under 0.01" if expected < 0.01 else f"about {plain_text(expected, 2)}"
    if chart.kind == LANEY:
        return f"By chance alone, expect {number} false alarms, or more if their rates are skewed."
    return f"At a steady rate, expect {number} false alarms."


def three_sigma_chance(chart: ControlChart) -> float:
    """That a lot at its centre's rate is beyond 3σ, on average over these sample sizes."""
    return sum(part.three_sigma_false_alarms for part in chart.parts) / chart.lot_count


def cries_wolf(chart: ControlChart) -> bool:
    return chart.kind == THREE_SIGMA and three_sigma_chance(chart) > 1.5 * 2 * TAIL


def three_sigma_text(chart: ControlChart) -> str:
    chance = three_sigma_chance(chart)
    shown = "under 0.01%" if chance < 1e-4 else rate_text(chance, PERCENT, digits=2)
    verb = "give" if chart.kind == THREE_SIGMA else "would give"
    return f"Here the usual 3σ limits {verb} a false alarm for {shown} of lots at a steady rate; 0.27% is intended."


def spread_text(chart: ControlChart) -> str:
    """What Laney's limits do here, or why to consider them; else nothing."""
    if chart.kind == LANEY:
        sigmas = [part.limits.sigma for part in chart.parts]
        times = " to ".join(dict.fromkeys(f"{sigma:,.2f}" for sigma in (min(sigmas), max(sigmas))))
        text = f"Laney's limits lie {times} times as far from the centre as 3σ."
        return (
            text if chart.is_overdispersed else f"{text} These lots do not plainly differ, so they may not need them."
        )
    if not chart.is_overdispersed:
        return ""
    return (
        f"The lots{' within a part' if len(chart.parts) > 1 else ''} plainly differ. "
        "If that is usual for this process, Laney's limits allow for it."
    )


def centre_text(chart: ControlChart) -> str:
    """Why the limits deserve less trust than they seem to; else nothing."""
    where = "" if len(chart.parts) == 1 else " in a part"
    if any(part.x in (0, part.n) for part in chart.parts):
        return (
            f"Where no unit{where} is defective, or every one is, the limits lie on the centre and nothing can signal."
        )
    if any(part.lots.size < _FEW_LOTS for part in chart.parts):
        return f"With fewer than {_FEW_LOTS} lots{where}, the centre and the limits are rough."
    return ""


def pooling_caution(chart: ControlChart) -> str:
    """For a comparison of the parts' totals."""
    names = " and ".join(f"“{part.name}”" for part in chart.parts if part.homogeneity.caution)
    if len(chart.parts) != 2 or not names:
        return ""
    return (
        f"The lots within {names} plainly differ. Comparing the parts' totals assumes one rate in each, "
        "so the interval may be too narrow and the p-value too small."
    )
