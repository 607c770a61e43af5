"""5,000 seeded actions over all tabs, and 50 launches closed in mid-work."""

import gc
import os
import random
import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QPushButton, QSpinBox

from binomscope import InputError
from binomscope._comparison import tables
from binomscope._methods.lookup import BY_ID
from binomscope_gui.shell.examples import examples
from binomscope_gui.tabs.registry import DEFAULTS, TABS
from binomscope_gui.widgets.dialogs import Button
from binomscope_gui.widgets.fields import Combo, TextField
from binomscope_gui.work.tasks import Results
from support.driving import pause
from support.files import DATA, LOTS
from support.processes import close_in_mid_work

pytestmark = pytest.mark.soak

TEXTS = ["0", "1", "2", "3", "7", "12", "20", "50", "95", "99.9", "150", "0.5", "0,05", "5%", "10 ppm", "1e-12"]
TEXTS += ["", "-1", "abc", "1e9", "1e400", "100", "99.9999999999", "0.001", "<b>", "1000", "1e-300", "#"]
KEYS = [Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Down, Qt.Key.Key_Up, Qt.Key.Key_Return, Qt.Key.Key_Space]
KEYS += [Qt.Key.Key_Delete, Qt.Key.Key_4, Qt.Key.Key_Tab]
COMMANDS = ["Zoom in", "Zoom in", "Zoom out", "Reset zoom", "Cancel the work", "Resume the work", "Copy answer"]
COMMANDS += ["Copy table", "Undo", "Paste lots", "Recommended", "Only the selected one", "New study"]
RARE_COMMANDS = ["Copy plot", "PDF report…", "Save study", "Export to Excel…", "Light", "Dark"]
# Views that random typing would seldom reach.
SCENES = [
    {"tab": "compare", "x": 3, "n": 50, "lot_size": 200},
    {"tab": "compare", "x": 3, "n": 10**9, "lot_size": 0},
    {"tab": "compare", "x": 10**9 - 3, "n": 10**9, "lot_size": 0},
    {"tab": "plan", "plan_kind": "own-plan", "found_1": 2, "found_2": 0},
    {"tab": "plan", "plan_kind": "acceptance", "plan_lot_size": 500},
    {"tab": "lots", "lots_view": "chart"},
]


class Monkey:
    def __init__(self, user, folder, seed):
        self.user, self.window, self.folder, self.chance = user, user.window, folder, random.Random(seed)
        self.window.dialogs.ask = lambda *_, **__: self.chance.choice([Button.Discard, Button.Cancel, Button.Save])
        self.window.dialogs.save_path = lambda title, name, kind: folder / name
        self.suppliers = folder / "suppliers.csv"
        lots = (f"L{i},{'AB'[i % 2]},{100 + i},50,{i * i % 7}\n" for i in range(54))
        self.suppliers.write_text("Lot,Supplier,Lot size,Inspected,Defective\n" + "".join(lots))
        often = [self.type] * 7 + [self.pick] * 5 + [self.switch_tab, self.command, self.point, self.press] * 2
        self.actions = [*often, self.click, self.tick, self.open_something, self.rarely, self.edit_lots]

    def any_of(self, kind):
        shown = [widget for widget in self.window.centralWidget().findChildren(kind) if widget.isVisible()]
        return self.chance.choice(shown) if shown else None

    def type(self):
        field = self.any_of(TextField)
        # Bad text is mended more often than not, or no result would ever show.
        for other in self.window.findChildren(TextField):
            if other.keys[0] in self.window.store.problems and self.chance.random() < 0.8:
                self.window.store.set({other.keys[0]: DEFAULTS[other.keys[0]]})
        if field:
            field.setText(self.chance.choice(TEXTS))

    def pick(self):
        if (combo := self.any_of(Combo)).count():
            combo.setCurrentIndex(index := self.chance.randrange(combo.count()))
            combo.activated.emit(index)

    def switch_tab(self):
        self.window.tabs.setCurrentIndex(self.chance.randrange(len(TABS)))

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
        button = self.any_of(self.chance.choice([QCheckBox, QPushButton]))
        if button and not (isinstance(button, QPushButton) and (button.menu() or button.text().endswith("…"))):
            button.click()

    def tick(self):
        item = self.view.sidebar.methods.items[self.chance.choice(list(BY_ID))]
        item.setCheckState(0, self.chance.choice([Qt.CheckState.Checked, Qt.CheckState.Unchecked]))

    def open_something(self):
        # A copy, because Save writes to the study that is open.
        study = Path(shutil.copy(DATA / "version-1.binomscope", self.folder))
        everyday = self.chance.sample(sorted((DATA / "everyday").iterdir()), 5)
        files = [*sorted(LOTS.iterdir()), *everyday, study, self.folder / "absent.csv"]
        if (draw := self.chance.random()) < 0.3:
            self.window.documents.open(self.chance.choice(files))
        elif draw < 0.45:
            self.window.documents.open(self.suppliers)
        elif draw < 0.75:
            self.window.store.set(self.chance.choice(SCENES))
        else:
            self.window.analyses.show_example(self.chance.choice(examples()))

    def edit_lots(self):
        if box := self.any_of(QSpinBox):
            box.setValue(self.chance.randrange(60))
        model = self.user.view.table.model()
        if model.table.is_editable and self.user.view.table.isVisible():
            cell = model.index(self.chance.randrange(model.rowCount()), self.chance.choice(model.editable_columns))
            model.setData(cell, self.chance.choice(TEXTS))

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
    if store.settings["tab"] == "lots" and view.importer.pending:
        assert view.import_view.isVisible() and not view.table.isVisible()
        return False
    if view.inputs(view.settings) & store.problems.keys():
        assert "No result" in user.headline and not user.panes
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
    page, model = request.page(fresh), view.table.rows
    assert user.headline.endswith(page.remarks[0].text)
    rows = [page.table.row(i) for i in range(page.table.length)] if page.table else []
    assert {row.id: row for row in map(model.row, range(model.table.length))} == {row.id: row for row in rows}
    assert (view.canvas.figure and view.canvas.figure.title) == (page.figure and page.figure.title)
    assert "nan" not in " ".join(cell.text for row in rows for cell in row.cells[4:]).split()
    return True


def megabytes_outside_the_caches(user):
    user.menu("Cancel the work").window.runner.cache.clear()
    tables._tables.clear()
    pause(200)
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


@pytest.mark.skipif(not Path("/proc/self/statm").exists(), reason="memory is read from Linux's /proc")
def test_random_use(user, tmp_path):
    monkey, compared, memory = Monkey(user, tmp_path, int(os.environ.get("SOAK_SEED", 1))), 0, []
    for step in range(1, 5001):
        monkey.chance.choice(monkey.actions)()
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
