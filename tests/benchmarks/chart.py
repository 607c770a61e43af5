"""The figures of the control chart and of lot sizes."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QApplication

from benchmarks.measuring import Figure, cold
from benchmarks.window import timed
from binomscope._control import control_limits
from binomscope_gui.shell.application import open_window, prepare
from support.driving import User

LOTS = 10**6


def figures():
    random = np.random.default_rng(1)
    n = random.integers(50, 2000, LOTS)
    x = random.binomial(n, 0.02)
    yield Figure("Exact control limits for 1,000,000 lots", cold(partial(control_limits, x, n), 3))

    prepare(QApplication.instance() or QApplication([]))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lots.csv")
        lines = (f"L{i},S{i % 3},{5 * size},{size},{own}\n" for i, (size, own) in enumerate(zip(n, x, strict=True)))
        path.write_text("Lot,Supplier,Lot size,Inspected,Defective\n" + "".join(lines))
        user = User(open_window(Path(folder))).settle()
        user.window.documents.open(path)
        canvas, pick = user.settle().view.canvas, partial(user.pick, settle=False)
        actions = {
            "chart": partial(pick, "Plot of the lots", "Control chart"),
            "zoom the chart of": partial(canvas.zoom_by, 0.8),
            "split by supplier": partial(pick, "Split", "By “Supplier”"),
            "go back to the forest plot of": partial(pick, "Plot of the lots", "Forest plot"),
            "use the sizes of": partial(pick, "Lot sizes", "From “Lot size”"),
        }
        for name, action in actions.items():
            total, stall = timed(user, action)
            yield Figure(f"Window: {name} 1,000,000 lots", total)
            yield Figure("The same: longest stall", stall, 1 / 5)
        user.dispose()
