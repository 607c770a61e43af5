"""The kinds of pane that several tabs draw, and the ranges that keep them readable."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation import Extreme
from binomscope._numerics import Floats
from binomscope._sheets import Sheet
from binomscope._wording import (
    PERCENT,
    Unit,
    chance_text,
    guarantee_text,
    level_text,
    plain_text,
    rate_text,
    whole_text,
)
from binomscope_gui.content.figure import Axis, Figure, Mark, Pane, Rule, Series

PANES = ("both", "first", "second")
_PAD = 0.04
# A curve that misses this many times too often is left to run off the pane.
_PLUNGE = 5.0
_GIVEN_UP = 0.3
_LEAST_SPREAD = 0.02


def rate_axis(label: str, span: Pair, unit: Unit, name: str = "p", *, log: bool = False) -> Axis:
    label += f" ({unit.suffix.strip()})" if unit.exponent >= 6 else ""
    return Axis(label, span, name, log=log, unit=unit, read=partial(rate_text, unit=unit))


def size_axis(first: float, last: float) -> Axis:
    pad = max(0.5, 0.005 * (last - first))
    return Axis("Sample size n", (first - pad, last + pad), "n", whole=True, read=whole_text)


def chance_axis(label: str, span: Pair, level: float, unit: Unit, name: str = "") -> Axis:
    shown = PERCENT if unit.suffix else unit
    return Axis(label, span, name, unit=shown, read=partial(chance_text, level=level, unit=unit))


def padded(low: float, high: float) -> Pair:
    pad = _PAD * (high - low) or _PAD * abs(high) or _PAD
    return low - pad, high + pad


def _quantile(values: Floats, share: float) -> float:
    """Near enough for the range of an axis, in a tenth of NumPy's time."""
    place = round(share * (values.size - 1))
    return float(np.partition(values, place)[place])


def _miss_range(misses: list[tuple[Any, Any]], nominal: float) -> Pair:
    """The range of a chance of missing that shows all well-behaved curves whole and the bulk of the rest.

    Each curve is given as all its drawn values, and its values on an even grid.
    """
    bulk = [_quantile(even, 0.95 if len(misses) == 1 else 0.55) for _, even in misses]
    # A curve that is bad throughout is given up, as long as there is a better one to show.
    furthest = max(_PLUNGE * nominal, _GIVEN_UP, 1.2 * min(bulk, default=0.0))
    least, most = 0.6 * nominal, 1.4 * nominal
    for (drawn, _), own_bulk in zip(misses, bulk, strict=True):
        least = min(least, drawn.min())
        if drawn.max() <= _PLUNGE * nominal:
            most = max(most, drawn.max())
        else:
            most = max(most, min(3 * nominal, 1.0), own_bulk if own_bulk <= furthest else 0.0)
    return float(least), float(most)


def _values(series: Series) -> tuple[Any, Any]:
    curve = series.curve
    drawn = np.concatenate([line.y for line in (curve.line, curve.ceiling) if line is not None])
    return drawn, (curve.samples or curve.line).y


def coverage_pane(title: str, series: Sequence[Series], marks: Sequence[Mark], alpha: float, unit: Unit) -> Pane:
    least, most = _miss_range([(1 - drawn, 1 - even) for drawn, even in map(_values, series)], alpha)
    axis = chance_axis("Coverage probability", padded(1 - most, 1 - least), 1 - alpha, unit)
    level = level_text(1 - alpha)
    note = f"How often the interval holds the true rate. It should reach {level}."
    return Pane(title, axis, tuple(series), tuple(marks), (Rule(1 - alpha, f"Nominal {level}"),), note=note)


def _floor_text(pane: Pane, value: float) -> str:
    """For a coverage pane, whose rule is the level."""
    return guarantee_text(value, pane.rules[0].value, pane.y.unit or PERCENT)


def with_minima(pane: Pane, minima: dict[str, Extreme], start: float, *, multiples: bool) -> Pane:
    """Mark each named series' minimum, at `start` if it lies before a log axis. Few are labelled in an overlay."""
    marks = []
    for own in sorted(pane.series, key=lambda series: not series.emphasised):
        if least := minima.get(own.name):
            value, text = _floor_text(pane, least.value), ""
            if own.emphasised or multiples:
                text = f"min {value}"
            elif least.value < pane.y.span[0] and len(pane.series) <= 6:
                text = f"{own.name} covers {value}"
            marks.append(Mark(own.name, own.style, max(least.p, start), least.value, text))
    return replace(pane, marks=tuple(marks))


def with_lost_curves(pane: Pane, *, multiples: bool) -> Pane:
    """Point at each curve that lies mostly below the pane, and say how far down it goes."""
    lost = [own for own in pane.series if _quantile(own.curve.line.y, 0.5) < pane.y.span[0]]
    marks = []
    for place, own in enumerate(lost):
        line = own.curve.line
        text = _floor_text(pane, float(line.y.min()))
        if np.ptp(line.y):
            text = f"down to {text}"
        x = float(np.interp(0.1 if multiples else (place + 0.1) / len(lost), (0, 1), line.x[[0, -1]]))
        text = text if multiples else f"{own.name} covers {text}"
        marks.append(Mark(own.name, own.style, x, float(line.y.min()), text))
    return replace(pane, marks=(*marks, *pane.marks))


def misses_pane(title: str, series: Sequence[Series], nominal: float, unit: Unit) -> Pane:
    most = _miss_range([_values(own) for own in series], nominal)[1]
    axis = chance_axis("Chance of missing p", padded(0, most), nominal, unit)
    return Pane(title, axis, tuple(series), rules=(Rule(nominal, f"Nominal {level_text(nominal)} a side"),))


def value_span(series: Sequence[Series]) -> Pair:
    values = np.concatenate([own.curve.line.y for own in series] or [np.array([0.0, 1.0])])
    low, high = float(values.min()), float(values.max())
    if low < 0.3 * high:
        return 0.0, padded(0, high)[1]
    # A trifling difference must not fill the pane.
    lacking = max(_LEAST_SPREAD * high - (high - low), 0.0) / 2
    return padded(low - lacking, high + lacking)


def length_name(side: str) -> str:
    return "length" if side == "two-sided" else "distance to the bound"


def length_pane(title: str, series: Sequence[Series], unit: Unit, side: str) -> Pane:
    label = "Upper − lower limit" if side == "two-sided" else "Distance from x/n"
    return Pane(title, rate_axis(label, value_span(series), unit), tuple(series))


def ratio_pane(title: str, series: Sequence[Series]) -> Pane:
    # Where the reference collapses to a point the ratio has no bound, and must not set the scale.
    values = np.concatenate([own.curve.line.y for own in series] + [np.array([0.98, 1.02])])
    span = padded(float(values.min()), max(min(float(values.max()), 1.5 * _quantile(values, 0.98)), 1.02))
    return Pane(title, Axis("Ratio of lengths", span, read=plain_text), tuple(series), rules=(Rule(1.0, ""),))


def case_rules(marked: Sequence[tuple[float, str, str]], axis: Axis) -> tuple[Rule, ...]:
    """Upright lines for the user's own values, each given with its name and stroke."""
    low, high = axis.span
    return tuple(
        Rule(value, name if low <= value <= high else f"{name}, off the plot", vertical=True, stroke=stroke)
        for value, name, stroke in marked
    )


def chosen(panes: Sequence[Pane], choice: str) -> tuple[Pane, ...]:
    return tuple({"both": panes, "first": panes[:1], "second": panes[-1:]}[choice])


def figure_sheet(figure: Figure) -> Sheet:
    """Each series on its plain grid; a jagged one also as it is drawn, with both sides of each jump."""
    series = [own for pane in figure.panes for own in pane.series]
    keys = list(dict.fromkeys(key for own in series for key in own.facts))
    axes = list(dict.fromkeys((pane.x or figure.x).name for pane in figure.panes))

    def rows() -> Iterator[list[Any]]:
        for axis, own in (((pane.x or figure.x).name, own) for pane in figure.panes for own in pane.series):
            curve, stated = own.curve, [own.facts.get(key) for key in keys]
            drawn = "_floor" if curve.ceiling else "_drawn" if curve.samples else ""
            for suffix, line in (("", curve.samples), (drawn, curve.line), ("_ceiling", curve.ceiling)):
                if line is not None:
                    points = zip(line.x.tolist(), line.y.tolist(), strict=True)
                    for x, y in points:
                        yield [*stated, own.quantity + suffix, *(x if name == axis else None for name in axes), y]

    return Sheet("Curves", [*keys, "quantity", *axes, "value"], rows)
