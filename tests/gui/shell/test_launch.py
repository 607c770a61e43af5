"""The window is on screen before the engine loads, and a kind's code is loaded when it is first used."""

import os
import subprocess
import sys

from binomscope._reading import Options, read_whole
from binomscope_gui.tabs.lots.example import example_lots
from binomscope_resources import resource

LAUNCH = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow
from binomscope_gui.shell import frame, launch

frame.settings_folder = lambda folder=frame.Path(sys.argv.pop()): folder

def before_loading(shown, load, wait_for=frame.Frame.wait_for):
    print(shown.isVisible(), {"numpy", "binomscope", "pyqtgraph"} & sys.modules.keys())
    wait_for(shown, load)
    QTimer.singleShot(0, lambda: once_filled(shown))

def once_filled(shown):
    window = shown.findChild(QMainWindow)
    print([own for own in QApplication.topLevelWidgets() if own.isVisible()] == [shown], shown.windowTitle())
    print(shown.focusWidget().accessibleName(), "binomscope_gui.tabs.lots.page" in sys.modules)
    shown.resize(1000, 600)
    window.quit()

frame.Frame.wait_for = before_loading
sys.exit(launch.main())
"""


def test_the_frame_comes_first_and_then_holds_the_window(tmp_path):
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    command = [sys.executable, "-c", LAUNCH, tmp_path]
    finished = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=120)
    assert finished.stdout.splitlines() == ["True set()", "True Binomscope[*]", "Failures x False"]
    assert (finished.returncode, '"geometry"' in (tmp_path / "settings.json").read_text()) == (0, True)


def test_the_example_lots_are_those_that_the_reader_finds():
    own, read = example_lots(), read_whole(resource("example-lots.csv"), Options())[0]
    assert list(own) == list(read)
    assert vars(own.further) == vars(read.further)
