"""Rewrite the generated parts of docs/: the page of methods and the pictures. Needs a screen."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from binomscope._methods import methods_page
from binomscope_gui.export.images import figure_image
from binomscope_gui.shell.application import open_window, prepare
from binomscope_gui.shell.examples import examples
from binomscope_gui.shell.window import MainWindow
from binomscope_gui.tabs.registry import DEFAULTS
from environment import ROOT

DOCS = ROOT / "docs"
SCREENSHOTS: dict[str, dict[str, object]] = {
    "compare": {},
    "advice": {"tab": "advice", "p_high": 0.1},
    "lots": {
        "tab": "lots",
        "spec_kind": "at-most",
        "spec_at_most": 0.03,
        "side": "upper",
        "selected": "clopper-pearson",
    },
    "control-chart": {"tab": "lots", "lots_view": "chart"},
    "acceptance": {"tab": "plan", "plan_kind": "own-plan", "found_1": 2, "found_2": 0},
    "two-samples": {"tab": "two-samples"},
}
FIGURES = {"four-methods": "Figure 5: Wald and three", "unlucky-n": "Figure 2: Wald against n"}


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


def _take_pictures(window: MainWindow) -> None:
    for name, settings in SCREENSHOTS.items():
        window.store.replace(DEFAULTS.changed(settings))
        _wait_until(lambda: window.view.is_settled)
        window.grab().save(str(DOCS / "images" / f"{name}.png"))
    for name, title in FIGURES.items():
        window.show_example(next(example for example in examples() if example.title.startswith(title)))
        _wait_until(lambda: window.view.is_settled)
        assert window.view.page.figure is not None
        figure_image(window.view.page.figure, 110).save(str(DOCS / "images" / f"{name}.png"))


def main() -> None:
    (DOCS / "methods.md").write_bytes(methods_page().encode())
    prepare(QApplication([]))
    with tempfile.TemporaryDirectory() as folder:
        window = open_window(Path(folder))
        window.resize(1280, 720)
        _take_pictures(window)
        window.runner.shutdown()


if __name__ == "__main__":
    main()
