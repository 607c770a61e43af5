"""The window's figures."""

import statistics
import tempfile
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from benchmarks.measuring import Figure, empty_caches
from binomscope._methods.lookup import BY_ID, RECOMMENDED
from binomscope_gui.content.plausible import plausible_range
from binomscope_gui.shell.application import Application, open_window, prepare
from binomscope_gui.study.analysis import Study
from binomscope_gui.study.study_file import save_study
from binomscope_gui.tabs.registry import KINDS
from support.driving import User, pause
from support.lots_tab import used

CLASSICS = ("wilson", "clopper-pearson", "wald", "agresti-coull", "jeffreys")


def timed(user, action, *, heartbeat=True):
    """Seconds until the result is painted, and the longest that the window's thread was held meanwhile.

    The heartbeat that finds stalls also slows the workers, so a short latency is measured without it.
    """
    empty_caches()
    plausible_range.cache_clear()
    user.window.runner.cache.clear()
    loop, heart, beats = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer), [time.perf_counter()]

    def stop_if_done():
        if user.view.is_settled and not user.window.file_work.activity:
            loop.quit()

    heart.timeout.connect(lambda: (beats.append(time.perf_counter()), stop_if_done()))
    job = user.view.job
    if not heartbeat:
        job.advanced.connect(stop_if_done)
    if heartbeat:
        heart.start()
    action()
    loop.exec()
    # The scene asks for its repaint through the event loop, and is painted on the turn after.
    for _ in range(3):
        QApplication.processEvents()
    beats.append(time.perf_counter())
    heart.stop()
    if not heartbeat:
        job.advanced.disconnect(stop_if_done)
    return beats[-1] - beats[0], float(np.diff(beats).max())


def change_of_n(user, methods, n, repeats, *, heartbeat):
    user.store.set({"methods": methods, "selected": methods[0]})
    field, runs = user.control("Sample size n"), []
    for _ in range(repeats):
        user.type("Sample size n", str(n - 1))
        pause(100)
        runs.append(timed(user, lambda: field.setText(str(n)), heartbeat=heartbeat))
    return [statistics.median(column) for column in zip(*runs, strict=True)]


def lots_file(path, count):
    random = np.random.default_rng(1)
    n = random.integers(50, 2000, count)
    rows = [("lot", "defective", "inspected")]
    rows += zip((f"L{i}" for i in range(count)), random.binomial(n, 0.02).tolist(), n.tolist(), strict=True)
    if path.suffix == ".csv":
        path.write_text("".join(f"{a},{b},{c}\n" for a, b, c in rows))
    else:
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        book.save(path)
    return path


def load_and_scroll(user, path):
    def action():
        user.window.documents.open(path)
        used(user.settle())
        bar = user.view.table.verticalScrollBar()
        for step in range(1, 6):
            bar.setValue(bar.maximum() * step // 5)
            pause(1)

    return timed(user, action)


def study_figures(user, folder):
    """A study of 100 analyses has ten of each kind, and opens on One sample, as that of one does."""
    workspace, opening = user.window.workspace, {}
    examples = [replace(kind.example({}), name=f"{name} {copy}") for copy in range(10) for name, kind in KINDS.items()]
    for count in (1, 100):
        save_study(path := folder / f"{count}.binomscope", Study(tuple(examples[:count])))
        times = []
        for _ in range(7):
            workspace.start_with(examples[0])
            times.append(timed(user.settle(), partial(user.window.documents.open, path))[0])
        opening[count] = statistics.median(times)
    yield Figure("Window: open a study of one analysis", opening[1])
    yield Figure("Window: open a study of 100 analyses", opening[100])
    yield Figure("The same, against one", opening[100] / opening[1], 2, "×")

    def switch_to(store):
        started = time.perf_counter()
        workspace.show(store)
        for _ in range(3):
            QApplication.processEvents()
        seconds = time.perf_counter() - started
        user.settle()
        return seconds

    # The first round also imports each kind's code.
    rounds = [list(map(switch_to, workspace.stores[start : start + 10])) for start in range(0, 60, 10)][1:]
    first = max(map(statistics.median, zip(*rounds, strict=True)))
    yield Figure("Window: switch to an analysis not shown before, until it is drawn: the slowest kind", first, 1 / 10)
    rounds = [list(map(switch_to, workspace.stores[:10])) for _ in range(5)]
    again = max(map(statistics.median, zip(*rounds, strict=True)))
    yield Figure("The same, to one that was shown before", again, 1 / 10)
    stall = timed(user, lambda: (workspace.start_with(examples[0]), pause(2000)))[1]
    yield Figure("Window: longest stall, closing a study of which 60 analyses were shown", stall)


def figures():
    application = QApplication.instance() or Application([])
    prepare(application)
    with tempfile.TemporaryDirectory() as folder:
        user = User(open_window(Path(folder))).settle()
        for name, methods in (("the papers' main five", CLASSICS), ("the Recommended five, with Blaker", RECOMMENDED)):
            seconds = change_of_n(user, methods, 100, 15, heartbeat=False)[0]
            yield Figure(f"Window: change of n to repainted plots, n = 100, {name}", seconds, 1 / 20)
        stall = change_of_n(user, tuple(BY_ID), 1000, 5, heartbeat=True)[1]
        yield Figure("Window: longest stall, all methods, n = 1000", stall, 1 / 8)
        user.pick("Layout", "Small multiples: both")
        stall = change_of_n(user, tuple(BY_ID), 1000, 5, heartbeat=True)[1]
        yield Figure("The same, as small multiples with both panes", stall, 1 / 10)
        yield from study_figures(user, Path(folder))
        loads = (("a.csv", 10**5, 4, None), ("b.xlsx", 10**5, 4, None), ("c.csv", 10**6, 40, 1 / 5))
        for name, count, target, longest_stall in loads:
            path = lots_file(Path(folder, name), count)
            total, stall = load_and_scroll(user, path)
            yield Figure(f"Window: load, compute and scroll {count:,} lots ({path.suffix[1:]})", total, target)
            yield Figure("The same: longest stall", stall, longest_stall)
        lots = user.store.lots
        total = timed(user, lambda: user.window.workspace.duplicate(user.store))[0]
        yield Figure("Window: duplicate 1,000,000 lots, until their results show", total)
        yield Figure("The same: lots copied", 0 if user.store.lots is lots else lots.x.nbytes / 1e6, 0, "MB")
        user.dispose()
