"""The figures of the control chart and of lot sizes."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QApplication

from benchmarks.measuring import Figure, cold
from benchmarks.window import timed
from binomscope._control import control_limits
from binomscope_gui.shell.application import Application, open_window, prepare
from support.driving import User
from support.lots_tab import used

LOTS = 10**6


def figures():
    random = np.random.default_rng(1)
    n = random.integers(50, 2000, LOTS)
    x = random.binomial(n, 0.02)
    yield Figure("Exact control limits for 1,000,000 lots", cold(partial(control_limits, x, n), 3))

    prepare(QApplication.instance() or Application([]))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lots.csv")
        days = np.datetime_as_string(np.datetime64("2024-01-01") + np.arange(LOTS) // 1000).tolist()
        lots = enumerate(zip(days, n.tolist(), x.tolist(), strict=True))
        lines = (f"L{i},{day},S{i % 3},{5 * size},{size},{own}\n" for i, (day, size, own) in lots)
        path.write_text("Lot,Date,Supplier,Lot size,Inspected,Defective\n" + "".join(lines))
        user = User(open_window(Path(folder))).settle()
        user.window.documents.open(path)
        used(user.settle())
        canvas, pick = user.settle().view.canvas, partial(user.pick, settle=False)
        actions = {
            "chart": partial(pick, "Plot of the lots", "Control chart"),
            "zoom the chart of": partial(canvas.zoom_by, 0.8),
            "a panel for each supplier of": partial(pick, "Group by", "Supplier"),
            "set a baseline in": partial(user.store.set, {"chart_centre": "baseline", "baseline_date": "2024-12-31"}),
            "chart the weeks of": partial(pick, "Points of the chart", "Each week"),
            "go back to the forest plot of": partial(pick, "Plot of the lots", "Forest plot"),
            "use the sizes of": partial(pick, "Lot sizes", "From “Lot size”"),
        }
        for name, action in actions.items():
            total, stall = timed(user, action)
            yield Figure(f"Window: {name} 1,000,000 lots", total)
            yield Figure("The same: longest stall", stall, 1 / 5)
        user.dispose()
