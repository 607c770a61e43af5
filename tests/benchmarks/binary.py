"""The built Linux program's figures. Run packaging/build.py first."""

import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.measuring import Figure
from support.files import ROOT
from support.screen import eventually, running, virtual_screen

DIST = ROOT / "dist"


def seconds_to_window_and_curves(screen):
    eventually(lambda: not screen.shows_window())
    started = time.perf_counter()
    with running([DIST / "Binomscope" / "binomscope"], env=screen.environment):
        eventually(screen.shows_window, interval=0.01)
        on_screen = time.perf_counter() - started
        eventually(screen.shows_curves, interval=0.02)
        return on_screen, time.perf_counter() - started


def figures():
    unpacked = sum(file.lstat().st_size for file in (DIST / "Binomscope").rglob("*"))
    yield Figure("Linux binary: unpacked", unpacked / 1e6, 190, "MB")
    yield Figure("Linux binary: packed", next(DIST.glob("*.tar.xz")).stat().st_size / 1e6, 75, "MB")
    with tempfile.TemporaryDirectory() as folder, virtual_screen(Path(folder)) as screen:
        # The first launch only warms the disk cache.
        times = [seconds_to_window_and_curves(screen) for _ in range(8)][1:]
    window, curves = map(statistics.median, zip(*times, strict=True))
    yield Figure("Linux binary: launch to the window on screen, warm", window, 1)
    yield Figure("Linux binary: launch to the first curves on screen, warm", curves, 1.8)
