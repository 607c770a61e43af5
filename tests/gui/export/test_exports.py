"""Files and the clipboard."""

from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

import binomscope as bs
from binomscope_gui.plots.theme import LIGHT
from binomscope_gui.tabs.registry import KINDS
from support.files import records
from support.formats import system_locale


def export_plot(user, path, dpi=96, pane=0):
    def choose(dialog):
        dialog.kind.setCurrentIndex(dialog.kind.findData(path.suffix[1:]))
        dialog.panes.setCurrentIndex(pane)
        dialog.dpi.setValue(dpi)

    assert not user.answering(choose, path).menu("Export plot…").complaint
    return path


def share_near(image, colour):
    pixels = np.frombuffer((rgb := image.convertToFormat(QImage.Format.Format_RGBA8888)).constBits(), np.uint8)
    return (np.abs(pixels.reshape(rgb.height(), -1, 4) - np.array(QColor(colour).getRgb())).max(axis=2) < 40).mean()


def test_csv_has_full_precision_and_says_what_it_is(user, tmp_path):
    user.methods("wilson")
    for name in ("intervals", "summary table", "curves"):
        user.answering(tmp_path / f"{name}.csv").menu(f"Export {name} as CSV…")
    table, (interval, *_), (summary, *_) = (
        bs.limits(50),
        records(tmp_path / "intervals.csv"),
        records(tmp_path / "summary table.csv"),
    )
    assert [interval[key] for key in ("method", "x", "n", "alpha", "side")] == [
        "wilson",
        "3",
        "50",
        "0.05",
        "two-sided",
    ]
    assert (float(interval["lower"]), summary["p_low"], summary["p_high"]) == (table.lower[3], "0.006", "0.22")
    assert float(summary["min_coverage"]) == table.min_coverage(p_range=(0.006, 0.22)).value
    assert float(summary["min_coverage_all_p"]) == table.min_coverage().value
    curves = [row for row in records(tmp_path / "curves.csv") if row["method"] == "wilson"]
    for quantity, function in (("coverage", table.coverage), ("expected_length", table.expected_length)):
        p, values = np.array(
            [(float(row["p"]), float(row["value"])) for row in curves if row["quantity"] == quantity]
        ).T
        np.testing.assert_allclose(values, function(p), rtol=1e-13)
    drawn = [float(row["value"]) for row in curves if row["quantity"] == "coverage_drawn"]
    assert min(drawn) == pytest.approx(0.89445, abs=1e-5)


def test_csv_suits_a_german_excel(user, tmp_path):
    with system_locale("de_DE"):
        user.answering(tmp_path / "a.csv").menu("Export intervals as CSV…")
    assert records(tmp_path / "a.csv", ";")[0]["estimate"] == "0,06"


def test_png_is_white_in_the_dark_and_scales_with_its_resolution(user, tmp_path):
    user.menu("Dark")
    small, large = (QImage(str(export_plot(user, tmp_path / f"{dpi}.png", dpi))) for dpi in (96, 384))
    assert (large.width(), round(large.dotsPerMeterX() * 0.0254)) == (4 * small.width(), 384)
    assert share_near(large, "white") > 0.8
    # Lines and letters keep their share of the picture instead of staying a pixel thin.
    assert 1 - share_near(large, "white") > 0.6 * (1 - share_near(small, "white"))
    assert share_near(large, LIGHT.series[1]) > 0.005
    assert QImage(str(export_plot(user, tmp_path / "one.png", pane=2))).width() < small.width()


@pytest.mark.parametrize("tab", KINDS)
def test_every_plot_exports_to_every_format(user, tmp_path, tab):
    page = user.tab(tab).view.page
    figure = page.printed_figure or page.figure
    png, svg, pdf = (export_plot(user, tmp_path / f"a.{kind}") for kind in ("png", "svg", "pdf"))
    words = "".join(ElementTree.parse(svg).getroot().itertext())
    assert figure.title.startswith("Example numbers")
    assert all(text in words for text in (figure.title, figure.x.label, figure.panes[0].title))
    assert all(series.name in words for series in figure.panes[0].series)
    image = QImage(str(png))
    rendered = QImage(image.size(), QImage.Format.Format_RGB32)
    rendered.fill("black")
    with QPainter(rendered) as painter:
        QSvgRenderer(str(svg)).render(painter)
    assert 0.7 < share_near(image, "white") < 0.995
    assert share_near(rendered, "white") == pytest.approx(share_near(image, "white"), abs=0.05)
    assert pdf.read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("tab", KINDS)
def test_every_tab_exports_its_numbers(user, tmp_path, tab):
    for sheet in user.tab(tab).view.page.sheets:
        user.answering(tmp_path / f"{sheet.name}.csv").menu(f"Export {sheet.name.lower()} as CSV…")
        assert records(tmp_path / f"{sheet.name}.csv")[0]["data"] == "example numbers"


def test_the_clipboard(user):
    clipboard = QApplication.clipboard()
    user.click("Copy")
    assert clipboard.text() == user.answer.text
    user.menu("Copy table")
    assert float(records(clipboard.text(), "\t")[0]["upper"]) == bs.interval(3, 50, "clopper-pearson").upper
    user.menu("Copy plot")
    assert share_near(clipboard.image(), LIGHT.series[1]) > 0.003
    clipboard.clear()


def test_a_failed_write_says_why(user, tmp_path, monkeypatch):
    monkeypatch.setattr(user.window.dialogs, "save_path", lambda *_: tmp_path / "gone" / "a.csv")
    assert "Cannot write" in user.menu("Export curves as CSV…").complaint
    assert "no plot" in user.tab("lots").click("New table").menu("Export plot…").complaint
