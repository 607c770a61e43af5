"""From values to the pixels of one plotting area."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from PySide6.QtCore import QPointF, QRectF

from binomscope._checks import Pair
from binomscope_gui.content.figure import Axis, Pane
from binomscope_gui.plots import scales
from binomscope_gui.plots.theme import Look


@dataclass(frozen=True)
class Frame:
    pane: Pane
    x_axis: Axis
    span: Pair
    width: float
    height: float
    look: Look
    is_on_screen: bool

    @property
    def area(self) -> QRectF:
        return QRectF(0, 0, self.width, self.height)

    @property
    def pales(self) -> bool:
        """Whether all but the selected curve go pale. Paper has no pointer to bring one back."""
        return self.is_on_screen and self.pane.is_crowded

    @cached_property
    def places(self) -> Pair:
        return scales.positions(self.x_axis, self.span)

    def along(self, place: Any) -> Any:
        low, high = self.places
        return (place - low) * (self.width / (high - low))

    def pixel_x(self, value: Any) -> Any:
        return self.along(scales.position(self.x_axis, value))

    def pixel_y(self, value: Any) -> Any:
        low, high = self.pane.y.span
        return (high - value) * (self.height / (high - low))

    def spot(self, x: float, y: float) -> QPointF:
        """Where a mark is drawn: one below the pane sits on its edge."""
        return QPointF(self.pixel_x(x), self.height - 5 if y < self.pane.y.span[0] else self.pixel_y(y))

    def values_at(self, point: QPointF) -> Pair:
        (left, right), (low, high) = self.places, self.pane.y.span
        x = scales.value_at(self.x_axis, left + point.x() / self.width * (right - left))
        return x, high - point.y() / self.height * (high - low)
