"""The curves of acceptance plans."""

from collections.abc import Sequence
from dataclasses import replace

from binomscope._acceptance import (
    StopCoverage,
    outgoing_limit_text,
    plan_name,
    plan_record,
    risk_text,
)
from binomscope._evaluation import Curve, Extreme, Line
from binomscope._wording import plain_text, setting_text
from binomscope_gui.content import panes
from binomscope_gui.content.figure import Axis, Figure, Mark, Pane, Rule, Series, nth_style
from binomscope_gui.tabs.acceptance.settings import MOST_KEPT, AcceptanceSettings
from binomscope_gui.tabs.acceptance.work import Assessed

_RATE = "Lot's share of defectives"


def _series(plans: Sequence[Assessed], lines: Sequence[Line], quantity: str) -> tuple[Series, ...]:
    return tuple(
        Series(plan_name(own.plan), nth_style(place), Curve(line), quantity, plan_record(own.plan), place == 0)
        for place, (own, line) in enumerate(zip(plans, lines, strict=True))
    )


def plan_panes(plans: Sequence[Assessed], settings: AcceptanceSettings, risks: tuple[float, float]) -> dict[str, Pane]:
    """By their names in the settings. The marks are those of the plan in hand."""
    unit, result = settings.shown_as, plans[0].result
    accepted = _series(plans, [own.curves.acceptance for own in plans], "chance_of_acceptance")
    shipped = _series(plans, [own.curves.outgoing for own in plans], "outgoing_quality")
    drawn = _series(plans, [own.curves.average_sample for own in plans], "average_sample")

    def mark(x: float, y: float, text: str, *, above: bool) -> Mark:
        return Mark(accepted[0].name, accepted[0].style, x, y, text, text_above=above)

    producer, consumer = filter(None, (result.producer, result.consumer))
    at_levels = (
        mark(producer.rate, 1 - producer.risk, f"AQL: risk {risk_text(producer.risk, risks[0], unit)}", above=False),
        mark(consumer.rate, consumer.risk, f"RQL: risk {risk_text(consumer.risk, risks[1], unit)}", above=True),
    )
    levels = tuple(Rule(rate, "AQL and RQL", vertical=True) for rate in (settings.aql, settings.rql))
    peak = mark(
        result.outgoing_limit_at, result.outgoing_limit, f"AOQL {outgoing_limit_text(result, unit)}", above=True
    )
    worst = max(own.result.outgoing_limit for own in plans) or settings.rql
    most = max(float(own.curves.average_sample.y.max()) for own in plans)
    chance = panes.chance_axis("Chance of acceptance", panes.padded(0, 1), 1 - risks[0], unit)
    outgoing = panes.rate_axis("Defectives shipped", (0, 1.15 * worst), unit)
    units = Axis("Units drawn", (0, 1.08 * most), read=plain_text)
    return {
        "acceptance": Pane("Operating characteristic (OC)", chance, accepted, at_levels, levels),
        "outgoing": Pane("Average outgoing quality (AOQ)", outgoing, shipped, (peak,), levels),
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
        series.append(Series(name, nth_style(MOST_KEPT + 1 + place), found.curve, "coverage", stated))
        minima[name] = Extreme(found.lowest, found.lowest_at)
    pane = panes.with_minima(panes.coverage_pane(title, series, [], settings.alpha, unit), minima, 0.0, multiples=False)
    return replace(pane, x=panes.rate_axis(_RATE, (0, coverage.end), unit))


def figure_of(plans: Sequence[Assessed], shown: Sequence[Pane], settings: AcceptanceSettings) -> Figure:
    unit = settings.shown_as
    lot = f", lot of {settings.plan_lot_size:,}" if settings.plan_lot_size else ""
    title = f"Acceptance plan, AQL {setting_text(settings.aql, unit)}, RQL {setting_text(settings.rql, unit)}{lot}"
    end = float(plans[0].curves.acceptance.x[-1]) if plans else 1.0
    return Figure(title, panes.rate_axis(_RATE, (0, end), unit), tuple(shown))


def empty_figure(message: str, settings: AcceptanceSettings) -> Figure:
    return figure_of([], [Pane("Operating characteristic (OC)", Axis("", (0, 1)), message=message)], settings)
