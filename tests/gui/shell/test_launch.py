"""What the launch leaves unloaded, and that the window misses none of it."""

import os
import subprocess
import sys

from binomscope._reading import Options, read_whole
from binomscope_gui.shell.examples import example_study
from binomscope_gui.tabs.registry import DEFAULTS
from binomscope_resources import resource

LAUNCH = """
import sys
from binomscope_gui.shell.quick_imports import import_pyqtgraph_quickly, import_scipy_quickly
import_scipy_quickly()
import_pyqtgraph_quickly()
"""

TOUR = """
from pathlib import Path
from PySide6 import QtWidgets
from binomscope_gui.export.images import figure_image
from binomscope_gui.shell.application import open_window, prepare
from binomscope_gui.tabs.registry import TABS

application = QtWidgets.QApplication([])
prepare(application)
window = open_window(Path(sys.argv[1]))
assert not {"binomscope_gui.tabs.lots.page", "binomscope._reading.interpreting"} & sys.modules.keys()
for name in TABS:
    window.store.set({"tab": name})
    while not window.view.is_settled:
        application.processEvents()
    assert window.view.request is not None
    window.view.canvas.zoom_step(0.5)
    window.grab()
    if figure := window.view.page.figure:
        figure_image(figure, 72)
assert not {"scipy.special._basic", "pyqtgraph.graphicsItems.PlotItem"} & sys.modules.keys()
assert "QWizard" in dir(QtWidgets)
window.runner.shutdown()
"""

REST_OF_SCIPY = """
import scipy.special
early = dict(vars(scipy.special))
assert scipy.special.comb(5, 2) == 10
assert all(early[name] is getattr(scipy.special, name) for name in ("betainc", "expit", "gammaln", "ndtri", "xlogy"))
"""


def complaints(script, *arguments):
    command = [sys.executable, "-c", LAUNCH + script, *arguments]
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    finished = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=120)
    # Qt prints an error in a slot or a paint event, and goes on.
    return finished.stderr if "Traceback" in finished.stderr else finished.returncode


def test_every_tab_is_drawn_without_what_the_launch_leaves_out(tmp_path):
    assert not complaints(TOUR, str(tmp_path))


def test_the_rest_of_scipy_loads_on_demand_and_has_the_same_functions():
    assert not complaints(REST_OF_SCIPY)


def test_the_example_lots_are_those_that_the_reader_finds():
    own, read = example_study(DEFAULTS).lots, read_whole(resource("example-lots.csv"), Options())[0]
    assert list(own) == list(read)
    assert vars(own.further) == vars(read.further)
