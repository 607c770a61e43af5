"""High contrast, which no test screen offers, so the system's answer is simulated."""

import pytest
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from binomscope_gui.plots import theme
from binomscope_gui.plots.theme import DARK, LIGHT, apply_theme, current_look


@pytest.fixture(autouse=True)
def restored(application):
    yield
    apply_theme("light")


def test_high_contrast_takes_our_palette_away_unless_a_theme_was_chosen(monkeypatch):
    QApplication.setPalette(QPalette())
    system = QApplication.palette().window().color()
    apply_theme("system")
    assert (current_look(), QApplication.palette().window().color() == system) == (LIGHT, False)
    monkeypatch.setattr(theme, "_wants_high_contrast", lambda: True)
    apply_theme("dark")
    assert current_look() == DARK
    apply_theme("system")
    assert (QApplication.palette().window().color(), QApplication.instance().styleSheet()) == (system, "")


@pytest.mark.parametrize(("paper", "ink", "like"), [("#000000", "#ffff00", DARK), ("#fffaef", "#3d3d3d", LIGHT)])
def test_plots_and_labels_take_the_colours_of_the_system(paper, ink, like):
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Base, QColor(paper))
    palette.setColor(QPalette.ColorRole.Text, QColor(ink))
    QApplication.setPalette(palette)
    look = current_look()
    assert (look.paper, look.ink, look.faint, look.tone("faint"), look.series) == (paper, ink, ink, ink, like.series)
    assert abs(QColor(look.selection).lightness() - QColor(paper).lightness()) < 80
