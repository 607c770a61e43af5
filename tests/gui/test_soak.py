"""5,000 seeded actions over all kinds of analysis, and 50 launches closed in mid-work."""

import ctypes
import gc
import os
import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from binomscope import InputError
from binomscope._comparison import tables
from binomscope_gui.shell.examples import examples
from binomscope_gui.tabs.registry import KINDS
from binomscope_gui.widgets.dialogs import Button
from binomscope_gui.work.tasks import Results
from support.driving import pause
from support.files import DATA, LOTS
from support.monkey import Editor
from support.processes import close_in_mid_work

pytestmark = pytest.mark.soak

KEYS = [Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Down, Qt.Key.Key_Up, Qt.Key.Key_Return, Qt.Key.Key_Space]
KEYS += [Qt.Key.Key_Delete, Qt.Key.Key_4, Qt.Key.Key_Tab]
COMMANDS = ["Zoom in", "Zoom in", "Zoom out", "Reset zoom", "Cancel the work", "Resume the work", "Copy answer"]
COMMANDS += ["Copy table", "Undo", "Undo", "Redo", "Paste lots", "Duplicate analysis", "Close analysis"]
COMMANDS += ["Move analysis left", "Make this method my default"]
RARE_COMMANDS = ["Copy plot", "PDF report…", "Save study", "Export to Excel…", "Light", "Dark", "New study"]
RARE_COMMANDS += ["Rename analysis…", "Find a method…"]
# Views that random typing would seldom reach.
SCENES = [
    ("one-sample", {"lot_size": 200}),
    ("one-sample", {"n": 10**9}),
    ("one-sample", {"x": 1, "n": 10**9, "spec_kind": "at-least", "spec_at_least": 0.99}),
    ("acceptance", {"plan_kind": "own-plan", "found_1": 2, "found_2": 0}),
    ("acceptance", {"plan_kind": "acceptance", "rql": 0.05, "plan_lot_size": 50, "risks_for": "lot"}),
    ("acceptance", {"shows_inspections": True, "shows_zero_plan": True}),
    ("acceptance", {"plan_inspection": "reduced", "plan_found": 2}),
    ("lots", {"lots_view": "chart"}),
    ("lots", {"lots_view": "groups", "group_by": "Lot name"}),
    ("lots", {"lots_view": "coverage"}),
    ("lots", {"spec_kind": "at-most", "spec_at_most": 0.04, "side": "upper"}),
    ("lots", {"leading": "pooled", "only": [["Lot name", ["2401", "2402", "2403"]]]}),
    ("two-samples", {"with_margin": True, "side": "upper", "difference_margin": 0.01}),
    *((kind, {}) for kind in KINDS),
]
MOST_OPEN = 12


class Monkey(Editor):
    def __init__(self, user, folder, seed):
        super().__init__(user, seed)
        self.folder = folder
        self.window.dialogs.ask = lambda *_, **__: self.chance.choice([Button.Discard, Button.Cancel, Button.Save])
        self.window.dialogs.save_path = lambda title, name, kind: folder / name
        self.closer = QTimer(self.window, interval=5)
        self.closer.timeout.connect(self.end_dialog)
        self.closer.start()
        self.suppliers = folder / "suppliers.csv"
        lots = (f"L{i},{'ABC'[i % 3]},2026-0{1 + i // 9}-{13 + i % 9},{100 + i},50,{i * i % 7}\n" for i in range(54))
        self.suppliers.write_text("Lot,Supplier,Date,Lot size,Inspected,Defective\n" + "".join(lots))
        often = [self.type] * 7 + [self.pick] * 5 + [self.switch, self.command, self.point, self.press] * 2
        self.actions = [*often, self.click, self.flag, self.tick, self.open_something, self.rarely, self.edit_lots]
        self.actions.append(self.accept_table)

    def end_dialog(self):
        if dialog := QApplication.activeModalWidget():
            dialog.done(self.chance.random() < 0.8)

    def command(self):
        self.user.menu(self.chance.choice(COMMANDS), settle=False)

    def point(self):
        area = self.chance.choice([self.user.view.canvas, self.user.view.table]).viewport()
        spot = QPoint(self.chance.randrange(max(area.width(), 1)), self.chance.randrange(max(area.height(), 1)))
        if area.isVisible():
            QTest.mouseMove(area, spot)
            QTest.mouseClick(area, Qt.MouseButton.LeftButton, pos=spot)

    def press(self):
        if (widget := self.chance.choice([self.user.view.canvas, self.user.view.table])).isVisible():
            widget.setFocus()
            for key in self.chance.choices(KEYS, k=3):
                QTest.keyClick(self.window.focusWidget() or widget, key)

    def click(self):
        if (button := self.any_of(QPushButton)) and button.text() != "Open file…":
            self.chance.choice(button.menu().actions()).trigger() if button.menu() else button.click()

    def open_something(self):
        # A copy, because Save writes to the study that is open.
        study = Path(shutil.copy(DATA / f"version-{self.chance.choice((1, 2))}.binomscope", self.folder))
        everyday = self.chance.sample(sorted((DATA / "everyday").iterdir()), 5)
        files = [*sorted(LOTS.iterdir()), *everyday, study, self.folder / "absent.csv"]
        if (draw := self.chance.random()) < 0.3:
            self.window.documents.open(self.chance.choice(files))
        elif draw < 0.45:
            self.window.documents.open(self.suppliers)
        elif draw < 0.85:
            kind, values = self.chance.choice(SCENES)
            self.window.analyses.new(kind)
            self.user.store.set(values)
        else:
            self.window.analyses.show_example(self.chance.choice(examples()))
        for store in self.window.workspace.stores[:-MOST_OPEN]:
            self.window.analyses.close(store)

    def accept_table(self):
        if (importer := getattr(self.user.view, "importer", None)) and importer.pending:
            importer.accept()

    def rarely(self):
        if self.chance.random() < 0.4:
            self.user.menu(self.chance.choice(RARE_COMMANDS), settle=False)
        else:
            self.window.resize(self.chance.randrange(700, 1500), self.chance.randrange(400, 900))


def shows_the_truth(user):
    """Compare the screen with a page computed afresh from the settings. False if there is none to compare."""
    view, store = user.view, user.store
    if not view.is_settled or user.window.file_work.activity or view.job.cancelled:
        return False
    if store.settings.kind == "lots" and view.importer.pending:
        assert view.import_view.isVisible() and not view.table.isVisible()
        return False
    if view.inputs(view.settings) & (store.problems.keys() | store.analysis.blank):
        assert not user.conclusion and not user.panes
        return False
    try:
        request = view.make_request(view.settings)
    except InputError:
        assert view.request is None
        return False
    if sum(task.cost for task in request.tasks) > 2e6:
        return False
    fresh = Results()
    for task in request.tasks:
        try:
            fresh.values[task] = task.function(*task.arguments)
        except InputError as error:
            fresh.errors[task] = str(error)
    is_grouped = getattr(store.settings, "lots_view", "") == "groups"
    page, model = request.page(fresh), (view.group_table if is_grouped else view.table).rows
    assert (user.answer.conclusion, user.answer.sentence) == (page.answer.conclusion, page.answer.sentence)
    rows = [page.table.row(i) for i in range(page.table.length)] if page.table else []
    assert {row.id: row for row in map(model.row, range(model.table.length))} == {row.id: row for row in rows}
    assert view.canvas.figure.title.endswith(page.figure.title) if page.figure else view.canvas.figure is None
    assert "nan" not in " ".join(cell.text for row in rows for cell in row.cells[4:]).split()
    return True


def megabytes_outside_the_caches(user):
    """With the same study open each time, and without the freed blocks that the allocator holds on to."""
    window = user.menu("Cancel the work").window
    window.workspace.start_with(window.analyses.first())
    user.settle().window.runner.cache.clear()
    tables._tables.clear()
    pause(200)
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


@pytest.mark.skipif(not Path("/proc/self/statm").exists(), reason="memory is read from Linux's /proc")
def test_random_use(user, tmp_path):
    monkey, compared, memory = Monkey(user, tmp_path, int(os.environ.get("SOAK_SEED", 1))), 0, []
    for step in range(1, 5001):
        in_view, before = user.store, {store: store.state for store in user.window.workspace.stores}
        (action := monkey.chance.choice(monkey.actions))()
        changed = [store for store, state in before.items() if store.state is not state]
        assert len(changed) <= 1 and (action == monkey.command or changed in ([], [in_view])), action
        pause(monkey.chance.choice([0, 0, 2, 20]))
        if step % 5 == 0:
            pause(120)
            compared += shows_the_truth(user)
        if step % 500 == 0:
            memory.append(megabytes_outside_the_caches(user))
    QApplication.clipboard().clear()
    print(f"{compared} comparisons; MB after each 500 actions: {[round(size) for size in memory]}")
    assert compared > 200
    assert min(memory[-3:]) < max(memory[:5]) + 50


@pytest.mark.parametrize("seed", range(50))
def test_closing_in_mid_work(tmp_path, seed):
    finished = close_in_mid_work(tmp_path, seed)
    assert (finished.returncode, finished.stdout.strip(), finished.stderr) == (0, "busy", "")
