"""Figures that no single tab exercises."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QSizeF
from PySide6.QtGui import QColor, QFont, QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from binomscope._evaluation import Curve, Line
from binomscope_gui.content.figure import OWN_CASE, Axis, Bar, Figure, Heat, Mark, Pane, Series, nth_style
from binomscope_gui.content.panes import figure_sheet
from binomscope_gui.plots.layout import lay_out, plain_font
from binomscope_gui.plots.theme import LIGHT
from support.driving import wait_until

UNIT = Axis("p", (0.0, 1.0), "p")


def line_pane(end, axis=None):
    curve = Curve(Line(np.array([0.0, end]), np.array([0.0, 1.0])))
    return Pane("", UNIT, (Series("A", nth_style(0), curve, "rise", {}),), x=axis)


def test_a_pane_with_its_own_axis_keeps_it_in_a_zoom_and_in_the_sheet(user):
    figure, canvas = Figure("", UNIT, (line_pane(9.0, Axis("k", (0.0, 9.0), "k")), line_pane(1.0))), user.view.canvas
    canvas.show_figure(figure, LIGHT)
    canvas.zoom_by(0.5)
    assert [panel.span for panel in canvas.panels] == [(0, 9), (0.25, 0.75)]
    sheet = figure_sheet(figure)
    assert sheet.header == ["quantity", "k", "p", "value"]
    assert list(sheet.rows())[1::2] == [["rise", 9, None, 1], ["rise", None, 1, 1]]


def test_a_solid_mark_shows_on_a_heat_map(user):
    grid, canvas = np.linspace(0, 1, 5), user.view.canvas
    mark = Mark("", OWN_CASE, 0.3, 0.6, is_solid=True)
    pane = Pane("", UNIT, marks=(mark,), heat=Heat(grid, grid, np.zeros((5, 5)), UNIT))
    canvas.show_figure(Figure("", UNIT, (pane,)), LIGHT)
    panel = canvas.panels[0]
    spot = panel.pos() + QPointF(panel.pixel_x(0.3), panel.pixel_y(0.6))
    assert canvas.grab().toImage().pixelColor(spot.toPoint()) == QColor(LIGHT.ink)


def test_an_interval_that_runs_off_the_axis_ends_in_an_arrowhead(user):
    canvas, bars = user.view.canvas, (Bar(0.3, -1, 0.5, 1, "", "circle"), Bar(0.7, 0, 0.5, np.inf, "", "circle"))
    canvas.show_figure(Figure("", UNIT, (Pane("", UNIT, bars=bars),)), LIGHT)
    panel, image = canvas.panels[0], canvas.grab().toImage()
    barbs = [QPointF(x, panel.pixel_y(y) - 2) for y in (0.3, 0.7) for x in (6, panel.frame.width - 7)]
    inked = [image.pixelColor((panel.pos() + barb).toPoint()) == QColor(LIGHT.ink) for barb in barbs]
    assert inked == [True, False, False, True]


def test_a_note_stands_above_its_plot_and_keeps_the_panes_level(application):
    figure = Figure("", UNIT, (replace(line_pane(1.0), note="How often it is right"), line_pane(1.0)))
    layout = lay_out(figure, QSizeF(800, 300), plain_font(QFont(), 12), printed=False)
    (note,) = [text for text in layout.texts if text.faint]
    assert note.text == "How often it is right"
    assert note.box.bottom() <= layout.cells[0].area.top() == layout.cells[1].area.top()


def test_a_term_in_a_title_explains_itself(user):
    canvas = user.view.canvas
    canvas.show_figure(Figure("", UNIT, (replace(line_pane(1.0), title="Coverage"),)), LIGHT)
    spot = canvas._lettering.layout.texts[0].box.center().toPoint()
    QApplication.sendEvent(canvas.viewport(), QHelpEvent(QEvent.Type.ToolTip, spot, canvas.mapToGlobal(spot)))
    assert "Coverage: How often" in QToolTip.text()
    QToolTip.hideText()
    wait_until(lambda: not QToolTip.isVisible())
