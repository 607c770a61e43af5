"""Rewrite the generated parts of docs/: the page of methods and the pictures. Needs a screen."""

import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtGui import QImage

from binomscope._methods import methods_page
from binomscope_gui.shell.application import open_window, prepare
from binomscope_gui.shell.frame import USUAL_SIZE, Application
from binomscope_gui.shell.window import MainWindow
from binomscope_gui.tabs.lots.controls import LotsView
from environment import ROOT

DOCS = ROOT / "docs"
# The guide's worked examples, by kind of analysis.
WORKED: dict[str, dict[str, object]] = {
    "one-sample": {"x": 0, "n": 250, "spec_kind": "at-most", "spec_at_most": 0.01, "side": "upper"},
    "two-samples": {
        "first_name": "Before", "first_x": 18, "first_n": 400, "second_name": "After", "second_x": 6, "second_n": 380,
    },
    "demonstration": {"reliability": 0.99, "true_rate": 0.002},
    "precision": {"precision_p": 0.05, "precision_length": 0.02},
    "change": {"power_from": 0.04, "power_to": 0.02},
    "acceptance": {"plan_lot_size": 3000, "aql": 0.01},
    "defects-per-unit": {"events": 7, "exposure": 120.0, "exposure_unit": "m"},
    "which-method": {"n": 80, "p_low": 0.01, "p_high": 0.1},
    "across-n": {"sweep_p": 0.01, "sweep_from": 20, "sweep_to": 500},
}  # fmt: skip
LOTS_FILE = ROOT / "tests" / "data" / "logs" / "incoming.csv"


def _wait_until(condition: Callable[[], bool]) -> None:
    loop = QEventLoop()
    timer = QTimer(interval=300)
    timer.timeout.connect(lambda: loop.quit() if condition() else None)
    timer.start()
    loop.exec()
    # The layout follows the last result by a turn of the loop.
    QTimer.singleShot(200, loop, loop.quit)
    timer.stop()
    loop.exec()


def _settle(window: MainWindow) -> None:
    _wait_until(lambda: window.view.is_settled and not window.file_work.activity)


def _in_256_colours(image: QImage) -> QImage:
    """The pictures ship with the program, and this halves them. Qt's own palette would dither."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    pixels = np.frombuffer(image.constBits(), np.uint32)
    colours, places, counts = np.unique(pixels, return_inverse=True, return_counts=True)
    channels = colours.view(np.uint8).reshape(-1, 4).astype(float)
    palette, nearest, error = [], np.zeros(colours.size, np.uint8), np.full(colours.size, 1e6)
    for index in range(256):
        worst = np.argmax(counts * error)
        palette.append(int(colours[worst]))
        distance = ((channels - channels[worst]) ** 2).sum(axis=1)
        nearest[distance < error] = index
        error = np.minimum(error, distance)
    indices = nearest[places].tobytes()
    reduced = QImage(indices, image.width(), image.height(), image.width(), QImage.Format.Format_Indexed8).copy()
    reduced.setColorTable(palette)
    return reduced


def _photograph(window: MainWindow, name: str) -> None:
    _settle(window)
    _in_256_colours(window.grab().toImage()).save(str(DOCS / "images" / f"{name}.png"))


def _take_pictures(window: MainWindow) -> None:
    _photograph(window, "first-screen")
    for kind, values in WORKED.items():
        window.analyses.new(kind)
        window.workspace.current.set(values)
        _photograph(window, kind)
        window.analyses.close(window.workspace.current)
    window.documents.open(LOTS_FILE)
    _settle(window)
    assert isinstance(window.view, LotsView)
    window.view.importer.accept()
    _settle(window)
    window.workspace.current.set({"group_by": "Supplier", "lots_view": "groups"})
    _photograph(window, "lots")
    window.workspace.current.set({"lots_view": "chart"})
    _photograph(window, "control-chart")


def main() -> None:
    (DOCS / "methods.md").write_bytes(methods_page().encode())
    prepare(Application([]))
    with tempfile.TemporaryDirectory() as folder:
        window = open_window(Path(folder))
        window.resize(USUAL_SIZE)
        _take_pictures(window)
        window.runner.shutdown()


if __name__ == "__main__":
    main()
