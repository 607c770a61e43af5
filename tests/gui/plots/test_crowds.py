"""Twenty methods at once."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from binomscope._methods import BY_ID, PIRES_AMADO
from binomscope_gui.content.figure import method_style
from binomscope_gui.plots.legend import legend
from binomscope_gui.plots.theme import LIGHT

NAMES = {BY_ID[method].name for method in PIRES_AMADO}


@pytest.fixture
def crowd(user):
    user.window.set_theme("light")
    user.store.set({"methods": PIRES_AMADO, "selected": "clopper-pearson", "n": 20})
    return user.settle()


def is_in_colour(canvas, method):
    image = canvas.grab().toImage()
    return QColor(LIGHT.series[method_style(method).colour]).rgb() in image.constBits().cast("I")


def test_only_the_selected_method_and_the_one_pointed_at_have_colour(crowd):
    canvas, table = crowd.view.canvas, crowd.view.table
    assert (is_in_colour(canvas, "clopper-pearson"), is_in_colour(canvas, "wald")) == (True, False)
    wald = table.model().index(PIRES_AMADO.index("wald"), 0)
    table.scrollTo(wald)
    QTest.mouseMove(table.viewport(), table.visualRect(wald).center())
    assert (canvas.spotlight.name, is_in_colour(canvas, "wald")) == ("Wald", True)

    panel = canvas.panels[1]
    longest = max(panel.pane.series, key=lambda series: series.curve.line.y[250])
    spot = QPointF(panel.pixel_x(longest.curve.line.x[250]), panel.pixel_y(longest.curve.line.y[250]) - 2)
    QTest.mouseMove(canvas.viewport(), (panel.pos() + spot).toPoint())
    assert crowd.view.readout.text().split("    ")[1].startswith(f"{longest.name}: ")
    assert canvas.spotlight.name == longest.name
    QTest.mouseMove(canvas.viewport(), QPoint(1, 1))
    assert not canvas.spotlight.isVisible()


def test_paper_names_every_method_and_the_screen_counts_the_others(crowd):
    figure = crowd.view.canvas.figure
    assert {key.name for key in legend(figure, printed=True)} >= NAMES
    assert legend(figure, printed=False)[-1].name.startswith("19 others")


def test_small_multiples_keep_their_size_and_scroll(crowd):
    canvas, seen = crowd.pick("Layout", "Small multiples: both").view.canvas, set()
    assert canvas.scroll_bar.isVisible()
    for _ in range(canvas.scroll_bar.maximum() + 1):
        assert min(panel.width() for panel in canvas.panels) >= 150
        assert min(panel.height() for panel in canvas.panels) >= 60
        assert len({pane.y.span for pane in crowd.panes}) == 2
        seen |= {text.text for text in canvas._lettering.layout.texts}
        QTest.keyClick(canvas, Qt.Key.Key_Down)
    assert seen >= NAMES
    crowd.store.set({"selected": PIRES_AMADO[4]})
    assert BY_ID[PIRES_AMADO[4]].name in [pane.title for pane in crowd.settle().panes]
