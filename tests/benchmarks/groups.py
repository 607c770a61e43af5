"""The figures of groups of lots, and of the process."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QApplication

import binomscope as bs
from benchmarks.measuring import Figure, cold
from benchmarks.window import timed
from binomscope._lots import Scope, grouped, process_coverage, scope, scoped
from binomscope._methods import Procedure
from binomscope._reading import Options, read_whole
from binomscope_gui.shell.application import Application, open_window, prepare
from support.driving import User
from support.lots_tab import used

ROWS = 10**6


def files(folder):
    """A table of lots, and a log of units with a timestamp each."""
    random = np.random.default_rng(1)
    n = random.integers(50, 1000, ROWS)
    x, supplier = random.binomial(n, random.beta(2, 98, ROWS)), random.integers(0, 8, ROWS)
    times = np.datetime_as_string(np.datetime64("2026-01-01") + np.arange(ROWS) * np.timedelta64(31, "s"))
    rows = list(enumerate(zip(times.tolist(), supplier.tolist(), n.tolist(), x.tolist(), strict=True)))
    lots, units = Path(folder, "lots.csv"), Path(folder, "units.csv")
    lines = (f"L{i},{time[:10]},Supplier {own},{size},{bad}\n" for i, (time, own, size, bad) in rows)
    lots.write_text("Lot,Date,Supplier,Inspected,Defective\n" + "".join(lines))
    lines = (f"L{i // 500},{time},Supplier {own},{'PASS' if bad else 'FAIL'}\n" for i, (time, own, _, bad) in rows)
    units.write_text("Lot,Date,Supplier,Result\n" + "".join(lines))
    return {"lots": lots, "units": units}


def group(rows, *by):
    scope._days_of_texts.clear()
    grouped(scoped(rows, Scope()), *by).compared(0.05)


def in_the_window(path, kind):
    prepare(QApplication.instance() or Application([]))
    user = User(open_window(path.parent / kind)).settle()
    user.window.documents.open(path)
    used(user.settle())
    for by in ("Supplier", "Month"):
        total, stall = timed(user, partial(user.pick, "Group by", by, settle=False))
        yield Figure(f"Window: group 1,000,000 {kind} by {by.lower()}", total, 2)
        yield Figure("The same: longest stall", stall, 1 / 5)
    user.dispose()


def figures():
    random = np.random.default_rng(2)
    n = random.integers(50, 1000, ROWS)
    x = random.binomial(n, random.beta(2, 98, ROWS))
    compare = partial(bs.compare_groups, x[:4000], n[:4000], np.arange(4000) % 200)
    yield Figure("Compare 200 groups of 20 lots", cold(compare), 1)
    simulate = partial(process_coverage, x, n, Procedure("clopper-pearson"))
    yield Figure("Simulate the process's coverage for 1,000,000 lots", cold(simulate, 3))
    with tempfile.TemporaryDirectory() as folder:
        for kind, path in files(folder).items():
            rows = read_whole(path, Options())[0]
            for name, by in (("supplier", ("Supplier",)), ("month", ("Date", "month"))):
                yield Figure(f"Group 1,000,000 {kind} by {name}", cold(partial(group, rows, *by), 3), 2)
            yield from in_the_window(path, kind)
