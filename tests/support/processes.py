"""Launching the real program in a process of its own, and closing it while it works."""

import random
import subprocess
import sys

HEAVY_WORK = [
    ("one-sample", {"n": 10**6, "range_kind": "all", "methods": ["mid-p", "hpd-uniform"], "columns": ["coverage_mae"]}),
    ("across-n", {"sweep_view": "groups", "sweep_to": 2000, "methods": ["blaker", "santner", "wald"]}),
    ("which-method", {"n": 10**5}),
    ("precision", {"precision_worst": True, "precision_length": 0.003, "methods": ["mid-p"]}),
    ("across-n", {"sweep_view": "heat-map", "sweep_to": 2000, "selected": "santner"}),
]


def close_in_mid_work(folder, seed):
    """The timeout only catches a hang: the work itself would run far longer."""
    command = [sys.executable, __file__, str(folder), str(seed)]
    return subprocess.run(command, capture_output=True, text=True, timeout=60)


def main(folder, seed):
    from pathlib import Path

    from PySide6.QtCore import QTimer, qInstallMessageHandler

    from binomscope_gui.shell import application, frame

    open_window = application.open_window
    # The offscreen platform remarks on what it does not support.
    qInstallMessageHandler(lambda kind, context, text: "plugin does not" in text or print(text, file=sys.stderr))

    def open_and_work(_, shown):
        window = open_window(Path(folder, str(seed)), shown)
        kind, values = HEAVY_WORK[seed % len(HEAVY_WORK)]
        window.workspace.add(window.analyses.empty(kind).changed(values), is_fresh=True)

        def close():
            print("busy" if window.view.job.busy else "idle")
            window.quit()

        QTimer.singleShot(random.Random(seed).randrange(500), close)
        return window

    application.open_window = open_and_work
    return application.run(frame.show_frame(), None)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2])))
