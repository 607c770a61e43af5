"""The curves of acceptance plans."""

from collections.abc import Sequence
from dataclasses import replace

from binomscope._acceptance import (
    PASSING_CHANCES,
    Appraisal,
    StopCoverage,
    outgoing_limit_text,
    passing_rate_texts,
    plan_record,
    risk_text,
)
from binomscope._evaluation import Curve, Extreme, Line
from binomscope._wording import Unit, level_text, plain_text
from binomscope_gui.content import panes
from binomscope_gui.content.figure import Axis, Figure, Mark, Pane, Rule, Series, nth_style
from binomscope_gui.tabs.acceptance.settings import AcceptanceSettings
from binomscope_gui.tabs.acceptance.work import Assessed

# The plan in hand, two more kinds of inspection, the one that allows no defective, and three that were kept.
_MOST_PLANS = 7
_ACCEPTED = "How often a lot is accepted (OC)"


def _series(plans: Sequence[Assessed], lines: Sequence[Line], quantity: str) -> tuple[Series, ...]:
    return tuple(
        Series(own.name, nth_style(place), Curve(line), quantity, plan_record(own.plan), place == 0)
        for place, (own, line) in enumerate(zip(plans, lines, strict=True))
    )


def _rate_axis(end: float, settings: AcceptanceSettings) -> Axis:
    label = "Defective in the lot" if settings.is_for_lot else "Defective in the process"
    return panes.rate_axis(label, (0, end), settings.shown_as)


def _risk_points(found: Appraisal, unit: Unit) -> list[tuple[float, float, str]]:
    """At the AQL, and at the RQL or else at the rate that seldom passes."""
    result, allowed, points = found.result, found.scheme.allowed, []
    if level := result.producer:
        points.append((level.rate, 1 - level.risk, f"AQL: {risk_text(level.risk, allowed[0], unit)} rejected"))
    if level := result.consumer:
        points.append((level.rate, level.risk, f"RQL: {risk_text(level.risk, allowed[1], unit)} accepted"))
    elif not found.scheme.plan.lot_size:
        text = f"{level_text(PASSING_CHANCES[-1])} accepted at {passing_rate_texts(result, unit)[-1]}"
        points.append((result.passing_rates[-1], PASSING_CHANCES[-1], text))
    return points


def plan_panes(plans: Sequence[Assessed], settings: AcceptanceSettings) -> dict[str, Pane]:
    """By their names in the settings. The marks are those of the plan in hand."""
    unit, found = settings.shown_as, plans[0].appraisal
    accepted = _series(plans, [own.curves.acceptance for own in plans], "chance_of_acceptance")
    shipped = _series(plans, [own.curves.outgoing for own in plans], "outgoing_quality")
    drawn = _series(plans, [own.curves.average_sample for own in plans], "average_sample")

    def mark(x: float, y: float, text: str) -> Mark:
        return Mark(accepted[0].name, accepted[0].style, x, y, text, text_above=y < 0.5)

    at_levels = tuple(mark(*point) for point in _risk_points(found, unit))
    result = found.result
    peak = (mark(result.outgoing_limit_at, result.outgoing_limit, f"AOQL {outgoing_limit_text(result, unit)}"),)
    levels: tuple[Rule, ...] = (Rule(settings.aql, "AQL", vertical=True),)
    if settings.rql is not None:
        levels += (Rule(settings.rql, "RQL", vertical=True, stroke="dash-dotted"),)
    worst = max(own.appraisal.result.outgoing_limit for own in plans) or 0.01
    most = max(float(own.curves.average_sample.y.max()) for own in plans)
    chance = panes.chance_axis("Chance of acceptance", panes.padded(0, 1), 1 - found.scheme.allowed[0], unit)
    outgoing = panes.rate_axis("Defectives shipped", (0, 1.15 * worst), unit)
    units = Axis("Units drawn", (0, 1.08 * most), read=plain_text)
    return {
        "acceptance": Pane(_ACCEPTED, chance, accepted, at_levels, levels),
        "outgoing": Pane("Shipped if rejected lots are sorted (AOQ)", outgoing, shipped, peak, levels),
        "sample": Pane("Average sample (ASN)", units, drawn, rules=levels),
    }


def coverage_pane(own: Assessed, coverage: StopCoverage | None, if_empty: str, settings: AcceptanceSettings) -> Pane:
    title, unit = "Coverage of the interval", settings.shown_as
    if coverage is None:
        return replace(panes.coverage_pane(title, [], [], settings.alpha, unit), message=if_empty)
    if len(own.plan.sizes) == 1:
        kinds = [("Exact interval", "exact", coverage.stagewise)]
    else:
        kinds = [
            ("Allowing for the stages", "stagewise", coverage.stagewise),
            ("Usual interval", "usual", coverage.usual),
        ]
    series, minima = [], {}
    for place, (name, method, found) in enumerate(kinds):
        stated = plan_record(own.plan) | {"method": method, "alpha": settings.alpha, "side": settings.side}
        series.append(Series(name, nth_style(_MOST_PLANS + place), found.curve, "coverage", stated))
        minima[name] = Extreme(found.lowest, found.lowest_at)
    pane = panes.with_minima(panes.coverage_pane(title, series, [], settings.alpha, unit), minima, 0.0, multiples=False)
    return replace(pane, x=_rate_axis(coverage.end, settings))


def figure_of(plans: Sequence[Assessed], shown: Sequence[Pane], settings: AcceptanceSettings) -> Figure:
    end = float(plans[0].curves.acceptance.x[-1]) if plans else 1.0
    return Figure(f"Acceptance plan, {settings.summary}", _rate_axis(end, settings), tuple(shown))


def empty_figure(message: str, settings: AcceptanceSettings) -> Figure:
    return figure_of([], [Pane(_ACCEPTED, Axis("", (0, 1)), message=message)], settings)
