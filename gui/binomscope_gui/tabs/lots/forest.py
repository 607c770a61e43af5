"""The forest plot: its axis, a bar for a row of the table, and the picture of all lots for exports."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from binomscope._checks import Pair
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._lots import PROCESS_NAME, LotResults, Pooled
from binomscope._numerics import Ints
from binomscope._verdicts import Verdict
from binomscope._wording import Unit, counted, lot_method_name, method_name, shortened, specification_text
from binomscope_gui.content import panes
from binomscope_gui.content.figure import INK, Axis, Bar, Figure, Pane, Rule, Style
from binomscope_gui.content.page import Cell, Table, level_and_side
from binomscope_gui.content.verdicts import VERDICT_TONES

_SHAPES = {Verdict.DEMONSTRATED: "circle", Verdict.NOT_DEMONSTRATED: "square", Verdict.FAILS: "triangle"}
# What a page has room for.
_MOST_BARS, MOST_NAMES, _LONGEST_NAME = 100, 55, 18


@dataclass(frozen=True)
class Stretch:
    """Neighbouring lots that share a bar; among few lots, each is its own."""

    name: str
    count: int
    interval: Interval
    """From their lowest to their highest limit, with the worst lot's rate."""
    verdict: Verdict | None
    """Their worst."""


class Summary(NamedTuple):
    """An interval for all lots together."""

    name: str
    interval: Interval
    tone: str


@dataclass(frozen=True)
class Scale:
    """What the table's column of bars is drawn against."""

    axis: Axis
    rules: tuple[Rule, ...]
    summaries: tuple[Summary, ...] = ()

    def share(self, value: float) -> float:
        low, high = self.axis.span
        return min(max((value - low) / (high - low), -1.0), 2.0)


@dataclass(frozen=True)
class Forest(Table):
    scale: Scale | None = None


def span_of(found: LotResults, cut: float = 0.0) -> Pair:
    """Holds every rate. A bound's open end runs off, and so does the share `cut` of the limits on each side."""
    has_result, side = ~np.isnan(found.lower), found.procedure.side
    values = [found.spec.limit] if found.spec else []
    if has_result.any():
        values += [found.estimate[has_result].min(), found.estimate[has_result].max()]
        if side != "upper":
            values.append(np.quantile(found.lower[has_result], cut, method="lower"))
        if side != "lower":
            values.append(np.quantile(found.upper[has_result], 1 - cut, method="higher"))
    return panes.padded(float(min(values, default=0.0)), float(max(values, default=1.0)))


def stretches(found: LotResults, order: Ints) -> list[Stretch]:
    lots, labels = order[~np.isnan(found.lower[order])], found.rows.labels
    size = 1 if lots.size <= _MOST_BARS else math.ceil(lots.size / (MOST_NAMES - 5))
    made = []
    for start in range(0, lots.size, size):
        own = lots[start : start + size]
        worst = found.estimate[own].min() if found.counts_good else found.estimate[own].max()
        interval = Interval(float(worst), float(found.lower[own].min()), float(found.upper[own].max()))
        first, last = (shortened(labels[index], _LONGEST_NAME) for index in (own[0], own[-1]))
        name = f"{first} to {last}" if own.size > 1 else first
        made.append(Stretch(name, own.size, interval, Verdict(found.verdicts[own].max()) if found.spec else None))
    return made


def _look(verdict: Verdict | None) -> tuple[str, str]:
    """A tone and a shape."""
    return ("caption", "circle") if verdict is None else (VERDICT_TONES[verdict], _SHAPES[verdict])


def summaries(found: LotResults, with_process: bool) -> tuple[Summary, ...]:
    pooled, process, made = found.pooled, found.process, []
    if process and with_process:
        made.append(Summary("Process", process.found.interval(), "plain"))
    if isinstance(pooled, Pooled):
        tone = VERDICT_TONES[pooled.judged.verdict] if pooled.judged else "plain"
        made.append(Summary("Pooled", pooled.interval, tone))
    return tuple(made)


def bar_cell(scale: Scale, interval: Interval, tone: str, shape: str) -> Cell:
    shares = scale.share(interval.lower), scale.share(interval.estimate), scale.share(interval.upper)
    return Cell(tone=tone, style=Style(INK, shape), bar=shares)


def lot_bar(scale: Scale, interval: Interval, verdict: Verdict | None) -> Cell:
    return bar_cell(scale, interval, *_look(verdict))


def scale_of(found: LotResults, totals: tuple[Summary, ...], span: Pair, unit: Unit) -> Scale:
    axis, spec = panes.rate_axis("Reliability" if found.counts_good else "Defect rate", span, unit), found.spec
    rules = (Rule(spec.limit, specification_text(spec, unit).capitalize(), vertical=True),) if spec else ()
    return Scale(axis, rules, totals)


def picture(found: LotResults, parts: list[Stretch], totals: tuple[Summary, ...], span: Pair, unit: Unit) -> Figure:
    bars = []
    for place, part in enumerate(parts):
        own, name = part.interval, "" if part.verdict is None else part.verdict.words.capitalize()
        bars.append(Bar(-place, own.lower, own.estimate, own.upper, *_look(part.verdict), name))
    step = math.ceil(len(parts) / MOST_NAMES) or 1
    names = [(-float(place), part.name) for place, part in enumerate(parts) if place % step == 0]
    bottom = 1 - len(parts)
    for total in totals:
        own, bottom = total.interval, bottom - step
        bars.append(Bar(bottom, own.lower, own.estimate, own.upper, total.tone, "diamond"))
        names.append((bottom, total.name))
    procedure, scale = found.procedure, scale_of(found, totals, span, unit)
    lots = Axis("", (bottom - 0.6 * step, 0.6 * step), ticks=tuple(names))
    title = counted(sum(part.count for part in parts), "lot")
    pane = Pane(title, lots, rules=scale.rules, bars=tuple(bars), message="No lot to draw.")
    name = method_name(procedure)
    if found.finite:
        name = f"{lot_method_name(found.finite.procedure)} (pooled: {name})"
    heading = f"{name}, {level_and_side(procedure.alpha, procedure.side)}"
    process = f"Process: {PROCESS_NAME}, approximate." if any(own.name == "Process" for own in totals) else ""
    return Figure(heading, scale.axis, (pane,), caption=f"{_caption(parts, step)} {process}".strip())


def _caption(parts: list[Stretch], step: int) -> str:
    if not parts or parts[0].count == 1:
        return "Every second lot is named." if step > 1 else ""
    verdict = "" if parts[0].verdict is None else ", and shows the worst verdict among them"
    return (
        f"Each bar covers up to {whole_text(parts[0].count)} neighbouring lots, "
        "from their lowest to their highest limit. "
        f"Its mark is at the worst rate{verdict}."
    )
