"""What a figure's legend lists, and how that breaks into rows."""

import math
from dataclasses import dataclass

from PySide6.QtGui import QFontMetricsF

from binomscope._wording import counted
from binomscope_gui.content.figure import INK, Figure, Pane, Style
from binomscope_gui.content.traces import COLOUR, SHAPE, Traces

KEY_WIDTH = 26.0


@dataclass(frozen=True)
class Key:
    """`kind` is a stroke, or one of pale, dot, band, ring, bar, symbol and text."""

    name: str
    kind: str
    style: Style | None = None
    tone: str = ""
    shape: str = ""


def _has_rings(pane: Pane) -> bool:
    return any(not mark.is_solid for mark in pane.marks) or any(point.is_ringed for point in pane.points)


def _trace_keys(traces: Traces) -> list[Key]:
    keys = [Key(traces.name, "solid", Style(COLOUR, SHAPE)), Key("Centre", "solid"), Key("Control limits", "dashed")]
    return keys + [Key(own.name, "symbol", tone="bad", shape=own.shape) for own in traces.signals if own.x.size]


def legend(figure: Figure, *, printed: bool) -> list[Key]:
    panes = [own for pane in figure.panes for own in pane.panels or (pane,) if not own.is_empty]
    series = [own for pane in panes for own in pane.series]
    keys = [Key(rule.name, rule.stroke) for pane in panes for rule in pane.rules if rule.name]
    for band in (band for pane in panes for band in pane.bands):
        keys.append(Key(band.name, "band", Style(INK, "") if figure.multiples else band.style))
    keys += [Key(figure.mark_name, "ring") for pane in panes if figure.mark_name and _has_rings(pane)]
    keys += [Key(figure.pale_name, "dot") for pane in panes for point in pane.points if point.is_pale]
    keys += [Key(own.variant, "dotted") for own in series if own.variant]
    keys += [Key(bar.name, "bar", tone=bar.tone, shape=bar.shape) for pane in panes for bar in pane.bars if bar.name]
    keys += [key for pane in panes if pane.traces for key in _trace_keys(pane.traces)]
    if figure.multiples:
        return list(dict.fromkeys(keys))
    if not printed and any(pane.is_crowded for pane in panes):
        others = counted(len({own.name for own in series if not own.emphasised}), "other")
        keys += [Key(own.name, "solid", own.style) for own in series if own.emphasised]
        keys.append(Key(f"{others}: point at one to name it", "pale"))
    else:
        keys += [Key(own.name, "solid", own.style) for own in series]
    return list(dict.fromkeys(keys))


def legend_rows(keys: list[Key], metrics: QFontMetricsF, width: float, most: int) -> list[list[tuple[float, Key]]]:
    rows: list[list[tuple[float, Key]]] = []
    used = math.inf
    for index, key in enumerate(keys):
        own = KEY_WIDTH + metrics.horizontalAdvance(key.name) + 14
        if len(rows) == most and used + own > width - (80 if index < len(keys) - 1 else 0):
            rows[-1].append((80, Key(f"+ {len(keys) - index} more", "text")))
            break
        if used + own > width:
            rows.append([])
            used = 0
        rows[-1].append((own, key))
        used += own
    return rows
